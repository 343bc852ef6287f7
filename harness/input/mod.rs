//! Reads target files, suites and tables. Every mistake is reported with its place.

mod address;
mod baseline;
mod calls;
mod carriage;
mod csv;
mod error;
mod expect;
mod interface;
mod list;
mod provision;
mod ptn;
mod roles;
pub(crate) mod schema;
mod scope;
mod select;
mod settings;
mod sip_peer;
mod source;
mod suite;
mod table;
mod target;
mod values;
mod variables;
mod workbook;
mod yaml;
mod zone;

use std::collections::HashMap;
use std::path::Path;

use include_dir::{Dir, include_dir};

pub(crate) use self::address::AddressPattern;
pub(crate) use self::baseline::{Baseline, Known};
pub(crate) use self::error::{InputError, suggest};
pub(crate) use self::interface::{Library, Sip};
pub(crate) use self::list::{LIST_COLUMNS, ListLayout};
pub(crate) use self::provision::Entry;
pub(crate) use self::ptn::USERS;
pub(crate) use self::roles::ROLES;
pub(crate) use self::select::selects;
pub(crate) use self::sip_peer::{SendTo, SipPeer, Tls, Transport};
use self::source::Source;
pub(crate) use self::target::{PeerSpec, Target};
pub(crate) use self::values::{LONGEST_TEXT, parse_duration};
use self::yaml::Node;
use crate::call::Suite;

type Result<T> = std::result::Result<T, InputError>;

static BUILT_IN: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/suites");

/// The version of the target and suite formats that this release writes and reads.
const FORMAT: u32 = 1;

/// Whether a table that we wrote is within the limits on one that we read.
pub(crate) fn check_written_table(path: &Path) -> Result<()> {
    let cure = "it was written whole, but must be split before it can be run";
    Source::read_table(path).map(drop).map_err(|error| error.help(cure))
}

fn is_yaml(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("yaml") || extension.eq_ignore_ascii_case("yml")
}

/// The files of a built-in suite, each with its name.
pub(crate) fn built_in_files(name: &str) -> impl Iterator<Item = (&'static Path, &'static [u8])> {
    let files = BUILT_IN.get_dir(name).into_iter().flat_map(Dir::files);
    files.filter_map(|file| Some((Path::new(file.path().file_name()?), file.contents())))
}

pub(crate) fn built_in_names() -> impl Iterator<Item = &'static str> {
    BUILT_IN.dirs().filter_map(|dir| dir.path().to_str())
}

fn built_in(name: &str) -> Option<Result<Vec<Node>>> {
    let mut files: Vec<_> = BUILT_IN.get_dir(name)?.files().filter(|f| is_yaml(f.path())).collect();
    files.sort_by_key(|file| file.path());
    let parse = |file: &include_dir::File<'_>| {
        yaml::parse(&Source::decode(&format!("suites/{}", file.path().display()), file.contents())?)
    };
    Some(files.into_iter().map(parse).collect())
}

fn folder(path: &Path) -> Result<Vec<Node>> {
    let unreadable =
        |cause: std::io::Error| InputError::in_file(path, format!("cannot be read: {cause}"));
    let entries = std::fs::read_dir(path).map_err(unreadable)?;
    let mut files = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<std::io::Result<Vec<_>>>()
        .map_err(unreadable)?;
    files.retain(|file| is_yaml(file));
    files.sort();
    if files.is_empty() {
        return Err(
            InputError::in_file(path, "holds no YAML file").help("a folder is read as one suite")
        );
    }
    files.iter().map(|file| yaml::parse(&Source::read(file)?)).collect()
}

/// Loads a file, a folder that holds one suite, or a built-in suite by its name.
fn load_one(input: &Path, target: &Target) -> Result<Suite> {
    let stem = input.file_stem().unwrap_or_default().to_string_lossy();
    if !input.exists() {
        let name = input.to_string_lossy();
        let missing = || {
            let error = InputError::in_file(input, "is neither a file nor a built-in suite");
            error.help(suggest(&name, built_in_names()))
        };
        return suite::read(&built_in(&name).ok_or_else(missing)??, &name, target);
    }
    if input.is_dir() {
        return suite::read(&folder(input)?, &stem, target);
    }
    let (source, marks) = if is_yaml(input) {
        (Source::read(input)?, Default::default())
    } else {
        Source::read_table(input)?
    };
    read_file(&source, &marks, target)
}

/// Loads a suite or table that is already in memory. `name` says which kind of file it is.
#[cfg(any(test, feature = "fuzzing"))]
pub(crate) fn from_bytes(name: &str, bytes: &[u8], target: &Target) -> Result<Suite> {
    read_file(&Source::decode(name, bytes)?, &Default::default(), target)
}

fn read_file(
    source: &std::sync::Arc<Source>,
    marks: &workbook::Marks,
    target: &Target,
) -> Result<Suite> {
    let input = Path::new(&*source.name);
    let stem = input.file_stem().unwrap_or_default().to_string_lossy();
    if !is_yaml(input) {
        return csv::read(source, marks, &stem, target);
    }
    let document = yaml::parse(source)?;
    if target::is_target(&document) {
        let error = InputError::in_file(input, "is a target file, not a suite or a table");
        return Err(error.help(format!("give it as `--target {}`", input.display())));
    }
    match document.entry("rows") {
        Some(_) => table::read_yaml(&document, &stem, target),
        None => suite::read(&[document], &stem, target),
    }
}

/// Whether `path` is a target file, as opposed to a suite or a table.
pub(crate) fn is_target_file(path: &Path) -> Result<bool> {
    Ok(path.is_file() && is_yaml(path) && target::is_target(&yaml::parse(&Source::read(path)?)?))
}

/// Loads `inputs`, or with none every built-in suite that has a case for one of the target's roles.
pub(crate) fn load(inputs: &[impl AsRef<Path>], target: &Target) -> Result<Vec<Suite>> {
    load_with(inputs, None, target)
}

/// The same. With a `layout`, an input may also be a bare list of numbers.
pub(crate) fn load_with(
    inputs: &[impl AsRef<Path>],
    layout: Option<&ListLayout>,
    target: &Target,
) -> Result<Vec<Suite>> {
    let mut suites = Vec::new();
    for input in inputs.iter().map(AsRef::as_ref) {
        let layout = layout.filter(|_| input.is_file() && !is_yaml(input));
        let list = layout.map(|layout| list::read(input, layout, target)).transpose()?.flatten();
        suites.push(list.map_or_else(|| load_one(input, target), Ok)?);
    }
    for name in built_in_names().filter(|_| inputs.is_empty()) {
        if target.roles.iter().any(|role| role.suite == name) {
            suites.extend(
                built_in(name).map(|files| suite::read(&files?, name, target)).transpose()?,
            );
        }
    }
    let mut places = HashMap::new();
    for case in suites.iter().flat_map(|suite| &suite.cases).filter(|_| suites.len() > 1) {
        if let Some(first) = places.insert(&case.id, &case.place) {
            let message = format!("the id `{}` is also used at {first}", case.id);
            let error = InputError::in_file(Path::new(&case.place.to_string()), message);
            return Err(
                error.help("a table's ids start with its file's stem, so rename one of the files")
            );
        }
    }
    Ok(suites)
}

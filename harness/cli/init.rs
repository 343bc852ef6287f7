//! `dialproof init`.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::{Error, say};
use crate::call::Verdict;
use crate::input::{self, ROLES};

pub(super) const DEFAULT_ROLE: &str = "ngn-network";

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The target file to write. A sample table or C adapter goes beside it
    #[arg(value_name = "FILE", default_value = "target.yaml")]
    path: PathBuf,

    /// The role that the system plays
    #[arg(long, default_value = DEFAULT_ROLE, value_parser = clap::builder::PossibleValuesParser::new(ROLES.iter().map(|role| role.name)))]
    role: String,
    /// Copy a built-in suite into the folder my-NAME, to edit, in place of writing a target
    #[arg(long, value_name = "NAME", conflicts_with_all = ["path", "role"], value_parser = clap::builder::PossibleValuesParser::new(input::built_in_names()))]
    suite: Option<String>,
}

/// The target file for `role`. In the template, a line that starts with `[a b] ` is for those roles only.
pub(super) fn target_file(role: &str) -> String {
    let keep =
        |line: &'static str| match line.strip_prefix('[').and_then(|rest| rest.split_once("] ")) {
            Some((roles, rest)) => roles.split(' ').any(|own| own == role).then_some(rest),
            None => Some(line),
        };
    let template = match role {
        "ngn-ue" | "number-library" => include_str!("templates/library.txt"),
        _ if role.starts_with("isdn-") => include_str!("templates/isdn.txt"),
        _ if role.starts_with("etns-") => include_str!("templates/etns.txt"),
        _ if role.starts_with("ptn-") => include_str!("templates/ptn.txt"),
        _ if role.starts_with("inra-") => include_str!("templates/inra.txt"),
        _ => include_str!("templates/ngn.txt"),
    };
    template.split_inclusive('\n').filter_map(keep).collect::<String>().replace("ROLE", role)
}

fn create(path: &Path, text: &str) -> Result<(), Error> {
    let written = std::fs::File::create_new(path).and_then(|mut file| {
        file.write_all(text.as_bytes()).inspect_err(|_| drop(std::fs::remove_file(path)))
    });
    written.map_err(|cause| Error::Usage(format!("cannot write {}: {cause}", path.display())))?;
    say(&format!("Wrote {}\n", path.display()));
    Ok(())
}

/// The files that go beside the target file, and what to do next.
fn companions(role: &str) -> (&'static [(&'static str, &'static str)], &'static str) {
    const HEADER: (&str, &str) = ("dialproof.h", include_str!("../include/dialproof.h"));
    const ADAPT: &str = "Make adapter.c call your code, then:\n  dialproof run --target TARGET\n";
    match role {
        "number-library" => (&[HEADER, ("adapter.c", include_str!("templates/parser.c"))], ADAPT),
        "ngn-ue" => (&[HEADER, ("adapter.c", include_str!("templates/terminal.c"))], ADAPT),
        "ptn-terminal" => (
            &[],
            "Put in your terminal's addresses and arrangement, then:\n  dialproof run --target TARGET\n",
        ),
        _ if !role.starts_with("ng") => (
            &[],
            "Put in your system's addresses and numbers, then:\n  dialproof provision --target TARGET    what your system must hold\n  \
             dialproof run --target TARGET\n",
        ),
        _ => (
            &[("dialplan.csv", include_str!("templates/dialplan.csv"))],
            "Put in your system's addresses and numbers, then:\n  dialproof run --target TARGET\n  \
             dialproof run dialplan.csv --target TARGET\n\
             To try the files as they are, start `dialproof reference --target TARGET` first.\n",
        ),
    }
}

/// The folder's name differs from the suite's, which would otherwise hide the built-in one.
fn copy_suite(name: &str) -> Result<Verdict, Error> {
    let folder = PathBuf::from(format!("my-{name}"));
    std::fs::create_dir(&folder)
        .map_err(|cause| Error::Usage(format!("cannot make {}: {cause}", folder.display())))?;
    for (file, bytes) in input::built_in_files(name) {
        create(&folder.join(file), &String::from_utf8_lossy(bytes))?;
    }
    say(&format!("\nEdit the files, then:\n  dialproof run {}\n", folder.display()));
    Ok(Verdict::Pass)
}

pub(super) fn run(arguments: &Arguments) -> Result<Verdict, Error> {
    if let Some(name) = &arguments.suite {
        return copy_suite(name);
    }
    create(&arguments.path, &target_file(&arguments.role))?;
    let (files, advice) = companions(&arguments.role);
    for (name, text) in files {
        let path = arguments.path.with_file_name(name);
        if !path.exists() {
            create(&path, text)?;
        }
    }
    say(&format!("\n{}", advice.replace("TARGET", &arguments.path.to_string_lossy())));
    Ok(Verdict::Pass)
}

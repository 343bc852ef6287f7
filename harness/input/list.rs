//! Bare lists of numbers, and SIPp's injection files: calls with no expectation yet.

use std::path::Path;

use super::csv::clean;
use super::source::{At, Source};
use super::table::{Cell, Column, Table};
use super::{InputError, Result, Target};
use crate::call::Suite;

/// The words that start an injection file.
const ORDERS: [&str; 3] = ["SEQUENTIAL", "RANDOM", "USER"];
pub(crate) const LIST_COLUMNS: [&str; 4] = ["dial", "caller", "from", "-"];

/// How a list is to be read.
#[derive(Debug, Clone, Default)]
pub(crate) struct ListLayout {
    /// Some of [`LIST_COLUMNS`]. With none, a line is just a number.
    pub columns: Vec<String>,
    /// The peer that calls, where no column says.
    pub from: Option<String>,
}

/// `None` if the file is a table, with a heading of its own. Each case expects a rejection, which
/// the caller replaces.
pub(super) fn read(path: &Path, layout: &ListLayout, target: &Target) -> Result<Option<Suite>> {
    let (source, marks) = Source::read_table(path)?;
    if super::csv::is_table(&source.text) {
        return Ok(None);
    }
    marks.check_gaps(|_, _| true).map_err(|why| InputError::in_file(path, why))?;
    let usual = target.peer("caller").or(target.peers.first()).map_or("", |spec| &spec.peer.name);
    let (from, stem) = (
        layout.from.as_deref().unwrap_or(usual),
        path.file_stem().unwrap_or_default().to_string_lossy(),
    );
    let names = if layout.columns.is_empty() { &["dial".to_owned()][..] } else { &layout.columns };
    let (mut table, mut seen, mut start) =
        (Table::new(&stem, target), std::collections::HashSet::new(), 0);
    for line in source.text.split_inclusive('\n') {
        let at = At::new(&source, start..start + line.trim_end().len());
        start += line.len();
        let texts: Vec<&str> =
            line.trim().trim_end_matches([';', ',']).split([';', ',', '\t']).map(clean).collect();
        let is_heading = seen.is_empty()
            && (ORDERS.contains(&texts[0])
                || texts.iter().any(|text| {
                    ["dial", "number"].iter().any(|word| text.eq_ignore_ascii_case(word))
                }));
        if is_heading && line.contains("PRINTF") {
            return Err(at
                .error("PRINTF is not expanded")
                .help("write the numbers out, or as a range such as 0161496{0000..0999}"));
        }
        // `#31#` can be dialled, so a comment has a space or a letter after its `#`.
        let is_comment = texts[0].strip_prefix('#').is_some_and(|rest| {
            !rest.starts_with(|c: char| c.is_ascii_digit() || "*#".contains(c))
        });
        if is_heading || is_comment || texts == [""] {
            continue;
        }
        let line_index = at.place().line - 1;
        if let Some(column) = (0..names.len()).find(|&column| {
            names[column] != "-" && marks.quantities.contains(&(line_index, column))
        }) {
            return Err(super::workbook::spoilt(&at, column));
        }
        // A URI may hold the delimiters, so it stands alone on its line.
        let texts = if layout.columns.is_empty() && super::values::is_uri(texts[0]) {
            vec![clean(line)]
        } else {
            texts
        };
        if texts.len() < names.len() || (layout.columns.is_empty() && texts.len() > 1) {
            let error = at.error(format!(
                "this line has {} fields, and {} are named",
                texts.len(),
                names.len()
            ));
            return Err(error.help("name them in order, as in `--columns caller,-,dial`"));
        }
        let given = names.iter().zip(texts).filter_map(|(name, text)| {
            let column =
                [("dial", &Column::Dial), ("caller", &Column::Caller), ("from", &Column::From)]
                    .into_iter()
                    .find(|(own, _)| own == name)?
                    .1;
            (!text.is_empty()).then_some((column, text))
        });
        let all: Vec<_> = given.chain([(&Column::From, from), (&Column::To, "reject")]).collect();
        let plain = |text: &str| super::values::dialled(&at, text).unwrap_or_else(|_| text.into());
        if seen.insert(all.iter().map(|(_, text)| plain(text)).collect::<Vec<_>>()) {
            let cells: Vec<Cell<'_>> = all
                .into_iter()
                .map(|(column, text)| Cell { column, at: at.clone(), text })
                .collect();
            table.add_row(&at, &cells)?;
        }
    }
    if seen.is_empty() {
        return Err(InputError::in_file(path, "holds no number"));
    }
    Ok(Some(table.finish(&At::new(&source, 0..0))))
}

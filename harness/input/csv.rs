//! Finds the heading and the cells of a table saved as CSV.

use std::ops::Range;
use std::sync::Arc;

use super::source::{At, Source};
use super::suite::MOST_CASES;
use super::table::{Cell, Column, REQUIRED, Table};
use super::workbook::{Marks, spoilt};
use super::{InputError, Result, Target};
use crate::call::Suite;

/// How far down the heading may stand, below a title or a `sep=` line.
const MOST_LINES_ABOVE: usize = 20;
const LONGEST_LINE: usize = 1 << 20;

/// A cell's text, without padding and without the marks that keep a spreadsheet from reading it as
/// a quantity.
pub(super) fn clean(cell: &str) -> &str {
    let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}');
    let formula = cell.strip_prefix("=\"").and_then(|inner| inner.strip_suffix('"'));
    let quoted = cell
        .strip_prefix('"')
        .and_then(|inner| inner.strip_suffix('"'))
        .filter(|inner| !inner.contains('"'));
    formula.or(quoted).or(cell.strip_prefix('\'')).unwrap_or(cell)
}

/// Where the heading starts, and its delimiter: the first line that names the most required columns.
fn find_heading(text: &str) -> Option<(usize, u8)> {
    let (mut best, mut start) = (None, 0);
    for line in text.split_inclusive('\n').take(MOST_LINES_ABOVE) {
        for delimiter in [b',', b';', b'\t', b'|'] {
            let cells = || line.split(char::from(delimiter)).map(clean);
            let named = REQUIRED
                .iter()
                .filter(|(_, name)| cells().any(|cell| cell.eq_ignore_ascii_case(name)))
                .count();
            if named > best.map_or(0, |(named, _)| named) {
                best = Some((named, (start, delimiter)));
            }
        }
        start += line.len();
    }
    best.map(|(_, heading)| heading)
}

/// Whether the text has a heading with a `to` column, which a bare list of numbers lacks.
pub(super) fn is_table(text: &str) -> bool {
    let heading = find_heading(text).and_then(|(start, delimiter)| {
        Some((text[start..].lines().next()?, char::from(delimiter)))
    });
    heading.is_some_and(|(line, delimiter)| {
        line.split(delimiter).any(|cell| clean(cell).eq_ignore_ascii_case("to"))
    })
}

/// Where each cell of the record at `start` stands, and whether every quote in it is closed.
fn spans(text: &str, start: usize, delimiter: u8) -> (Vec<Range<usize>>, bool) {
    let bytes = text.as_bytes();
    let mut from = start + bytes[start..].iter().take_while(|&&byte| byte == b'\n').count();
    let (mut spans, mut quoted, mut end) = (Vec::new(), false, bytes.len());
    for (at, &byte) in bytes.iter().enumerate().skip(from) {
        if byte == b'"' && bytes[from] == b'"' {
            quoted = !quoted;
        } else if !quoted && byte == b'\n' {
            end = at;
            break;
        } else if !quoted && byte == delimiter {
            spans.push(from..at);
            from = at + 1;
        }
    }
    spans.push(from..end);
    (spans, !quoted)
}

fn read_heading<'a>(
    row: &At,
    cells: impl Iterator<Item = (At, &'a str)>,
    ignored: &mut Vec<String>,
) -> Result<Vec<Option<Column>>> {
    let mut columns = Vec::new();
    for (at, heading) in cells {
        let column = match (!heading.is_empty()).then(|| Column::named(&at, heading)).transpose() {
            Err(_) if !Column::resembles_one(heading) => {
                ignored.push(format!(
                    "{}: the column `{heading}` is not one of Dialproof's, and is ignored.",
                    at.place()
                ));
                Some(Column::Note)
            }
            named => named?,
        };
        if column.as_ref().is_some_and(|column| *column != Column::Note)
            && columns.contains(&column)
        {
            return Err(at.error(format!("the column `{heading}` appears twice")));
        }
        columns.push(column);
    }
    match REQUIRED
        .into_iter()
        .find(|(column, _)| !columns.iter().flatten().any(|own| own == column))
    {
        Some((_, name)) => Err(row.error(format!("the heading has no `{name}` column"))),
        None => Ok(columns),
    }
}

/// Refuses what is too large before any of it is built.
pub(super) fn check_size(source: &Source) -> Result<()> {
    let whole = |message: String| InputError::in_file(source.name.as_ref().as_ref(), message);
    if let Some(at) = source.text.lines().position(|line| line.len() > LONGEST_LINE) {
        return Err(whole(format!("line {} is over {} MB", at + 1, LONGEST_LINE >> 20)));
    }
    let mut rows = source.text.lines().filter(|line| line.contains(char::is_alphanumeric));
    match rows.nth(MOST_CASES + MOST_LINES_ABOVE) {
        Some(_) => {
            Err(whole(format!("has more than {MOST_CASES} rows"))
                .help("split it into several tables"))
        }
        None => Ok(()),
    }
}

pub(super) fn read(
    source: &Arc<Source>,
    marks: &Marks,
    stem: &str,
    target: &Target,
) -> Result<Suite> {
    let whole = |message: String| InputError::in_file(source.name.as_ref().as_ref(), message);
    let (offset, delimiter) = find_heading(&source.text).ok_or_else(|| {
        whole("has no heading".into())
            .help("a table starts with a line such as `id,from,dial,to,called`; `run --record` makes one of a bare list")
    })?;
    let text = &source.text[offset..];
    let mut builder = csv::ReaderBuilder::new();
    let mut reader =
        builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());

    let mut table = Table::new(stem, target);
    let mut heading: Option<Vec<Option<Column>>> = None;
    let mut record = csv::StringRecord::new();
    while reader.read_record(&mut record).map_err(|cause| whole(cause.to_string()))? {
        let start = record.position().map_or(0, |position| position.byte() as usize);
        let (spans, closed) = spans(&source.text, offset + start, delimiter);
        let at = |index: usize| At::new(source, spans[index.min(spans.len() - 1)].clone());
        if !closed {
            return Err(
                at(usize::MAX).error("this quote is never closed, so it swallows the rows below")
            );
        }
        let row = At::new(source, spans[0].start..spans[spans.len() - 1].end);
        let texts = record.iter().map(clean).enumerate();
        let Some(columns) = &heading else {
            let columns =
                read_heading(&row, texts.map(|(index, text)| (at(index), text)), &mut table.notes)?;
            let matters = |line: usize, index: usize| {
                line >= row.place().line
                    && columns
                        .get(index)
                        .is_some_and(|own| own.as_ref().is_some_and(|own| *own != Column::Note))
            };
            marks.check_gaps(matters).map_err(whole)?;
            heading = Some(columns);
            continue;
        };
        // `#31#` can be dialled, so only `#` and a space start a comment.
        if record
            .iter()
            .map(clean)
            .find(|text| !text.is_empty())
            .is_none_or(|first| first.starts_with("# "))
        {
            continue;
        }
        let mut cells = Vec::new();
        for (index, text) in texts.filter(|(_, text)| !text.is_empty()) {
            let Some(column) = columns.get(index).and_then(Option::as_ref) else {
                return Err(at(index)
                    .error("this cell has no heading")
                    .help("a cell that holds the delimiter needs quotes"));
            };
            if column.holds_number()
                && !marks.quantities.is_empty()
                && marks.quantities.contains(&(row.place().line - 1, index))
            {
                return Err(spoilt(&at(index), index));
            }
            cells.push(Cell { column, at: at(index), text });
        }
        table.add_row(&row, &cells)?;
    }
    Ok(table.finish(&At::new(source, 0..0)))
}

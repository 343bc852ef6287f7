//! Reads an xlsx workbook as the CSV that it stands for, with a line for each row.

use std::collections::HashSet;
use std::io::{Cursor, Read};
use std::path::Path;
use std::sync::Arc;

use calamine::{DataRef, Reader, Xlsx};

use super::source::{LARGEST_FILE, Source};
use super::{InputError, Result};

const LARGEST_UNPACKED: u64 = 1 << 30;
const MOST_COLUMNS: u32 = 1024;
const MOST_ROWS: u32 = 1 << 20;

/// What a workbook's CSV does not show. Cells are given by line and column, from 0.
#[derive(Debug, Default)]
pub(super) struct Marks {
    /// The cells that hold a quantity and not text.
    pub quantities: HashSet<(usize, usize)>,
    /// The cells that read as empty though the user sees a value, and why.
    gaps: Vec<(usize, usize, &'static str)>,
}

impl Marks {
    /// An error if a gap is in a cell that `matters`, where it would lose a check.
    pub(super) fn check_gaps(
        &self,
        matters: impl Fn(usize, usize) -> bool,
    ) -> std::result::Result<(), String> {
        let gap = self.gaps.iter().find(|&&(line, column, _)| matters(line, column));
        gap.map_or(Ok(()), |&(line, column, why)| {
            Err(format!("cell {} {why}", cell_name(line, column)))
        })
    }
}

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// A cell's name, such as `C2`.
pub(super) fn cell_name(line: usize, column: usize) -> String {
    let places = std::iter::successors(Some(column), |rest| (rest / 26).checked_sub(1));
    let letters: Vec<char> = places.map(|rest| char::from(b'A' + (rest % 26) as u8)).collect();
    format!("{}{}", letters.iter().rev().collect::<String>(), line + 1)
}

/// Unpacks it all once and keeps nothing, since an archive can lie about its sizes.
fn check_size(bytes: &[u8]) -> std::result::Result<(), String> {
    let mut archive =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(|cause| cause.to_string())?;
    let mut room = LARGEST_UNPACKED;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(|cause| cause.to_string())?;
        let length = match part.size() {
            declared if declared > room => declared,
            _ => std::io::copy(&mut part.take(room + 1), &mut std::io::sink())
                .map_err(|cause| cause.to_string())?,
        };
        room = room
            .checked_sub(length)
            .ok_or(format!("it unpacks to more than {} MB", LARGEST_UNPACKED >> 20))?;
    }
    Ok(())
}

fn sheet(
    book: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
) -> std::result::Result<(String, Marks), String> {
    const MERGED: &str = "is merged with the one above; unmerge them, and give each row its value";
    const UNSAVED: &str =
        "has a formula with no saved value; open the workbook in a spreadsheet and save it";
    let merged = book.merge_cells_by_sheet_name(name).map_err(|cause| cause.to_string())?;
    let tall = merged.iter().filter(|own| own.end.0 > own.start.0);
    let gaps = tall.map(|own| (own.start.0 as usize + 1, own.start.1 as usize, MERGED)).collect();
    let mut cells = book.worksheet_cells_reader(name).map_err(|cause| cause.to_string())?;
    let (mut text, mut marks, mut at) = (String::new(), Marks { gaps, ..Marks::default() }, (0, 0));
    while let Some(cell) = cells.next_cell_with_formula().map_err(|cause| cause.to_string())? {
        let (row, column) = cell.pos;
        let (value, is_text) = match &cell.value {
            DataRef::Empty => {
                marks.gaps.extend(cell.formula.map(|_| (row as usize, column as usize, UNSAVED)));
                continue;
            }
            DataRef::String(own) => (own.clone(), true),
            DataRef::SharedString(own) => (own.to_string(), true),
            other => (calamine::Data::from(other.clone()).to_string(), false),
        };
        if row >= MOST_ROWS
            || column >= MOST_COLUMNS
            || (row, column) < at
            || text.len() as u64 > LARGEST_FILE
        {
            return Err(format!(
                "sheet `{name}` is too large or out of order at {}",
                cell_name(row as usize, column as usize)
            ));
        }
        text.extend(std::iter::repeat_n('\n', (row - at.0) as usize));
        text.extend(std::iter::repeat_n(
            ',',
            (column - if row > at.0 { 0 } else { at.1 }) as usize,
        ));
        at = (row, column);
        let value = value.replace(['\r', '\n', '\0'], " ");
        text += &if value.contains([',', '"']) {
            format!("\"{}\"", value.replace('"', "\"\""))
        } else {
            value
        };
        marks.quantities.extend((!is_text).then_some((row as usize, column as usize)));
    }
    Ok((text, marks))
}

/// The one sheet that has a table's heading, or else the first.
pub(super) fn read(path: &Path, bytes: &[u8]) -> Result<(Arc<Source>, Marks)> {
    let wrong = |cause: String| {
        InputError::in_file(path, format!("cannot be read as an xlsx workbook: {cause}"))
    };
    check_size(bytes).map_err(wrong)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(|cause| wrong(cause.to_string()))?;
    let sheets =
        book.sheets_metadata().iter().filter(|own| own.typ == calamine::SheetType::WorkSheet);
    let mut chosen: Option<(String, bool, String, Marks)> = None;
    for name in sheets.map(|own| own.name.clone()).collect::<Vec<_>>() {
        let (text, marks) = sheet(&mut book, &name).map_err(wrong)?;
        match (&chosen, super::csv::is_table(&text)) {
            (Some((first, true, ..)), true) => {
                let error = InputError::in_file(
                    path,
                    format!("has a table in sheet `{first}` and another in `{name}`"),
                );
                return Err(error.help("save each as a file of its own"));
            }
            (Some(_), false) => {}
            (_, is_table) => chosen = Some((name, is_table, text, marks)),
        }
    }
    let (_, _, text, marks) = chosen.ok_or_else(|| wrong("it has no sheet".into()))?;
    Ok((Source::decode(&path.display().to_string(), text.as_bytes())?, marks))
}

/// The error for a number that the spreadsheet has stored as a quantity.
pub(super) fn spoilt(at: &super::source::At, column: usize) -> InputError {
    let name = cell_name(at.place().line - 1, column);
    at.error(format!(
        "cell {name} is stored as a quantity, so it may have lost a + or leading zeros"
    ))
    .help("format the column as text and type the number again, or type ' before it")
}

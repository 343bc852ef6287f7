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

/// The cells that hold a quantity and not text, by line and column from 0.
pub(super) type Quantities = HashSet<(usize, usize)>;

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
) -> std::result::Result<(String, Quantities), String> {
    let mut cells = book.worksheet_cells_reader(name).map_err(|cause| cause.to_string())?;
    let (mut text, mut quantities, mut at) = (String::new(), Quantities::new(), (0, 0));
    while let Some(cell) = cells.next_cell().map_err(|cause| cause.to_string())? {
        let (value, is_text) = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::String(own) => (own.clone(), true),
            DataRef::SharedString(own) => (own.to_string(), true),
            other => (calamine::Data::from(other.clone()).to_string(), false),
        };
        let (row, column) = cell.get_position();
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
        quantities.extend((!is_text).then_some((row as usize, column as usize)));
    }
    Ok((text, quantities))
}

/// The one sheet that has a table's heading, or else the first.
pub(super) fn read(path: &Path, bytes: &[u8]) -> Result<(Arc<Source>, Quantities)> {
    let wrong = |cause: String| {
        InputError::in_file(path, format!("cannot be read as an xlsx workbook: {cause}"))
    };
    check_size(bytes).map_err(wrong)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(|cause| wrong(cause.to_string()))?;
    let sheets =
        book.sheets_metadata().iter().filter(|own| own.typ == calamine::SheetType::WorkSheet);
    let mut chosen: Option<(String, bool, String, Quantities)> = None;
    for name in sheets.map(|own| own.name.clone()).collect::<Vec<_>>() {
        let (text, quantities) = sheet(&mut book, &name).map_err(wrong)?;
        match (&chosen, super::csv::is_table(&text)) {
            (Some((first, true, ..)), true) => {
                let error = InputError::in_file(
                    path,
                    format!("has a table in sheet `{first}` and another in `{name}`"),
                );
                return Err(error.help("save each as a file of its own"));
            }
            (Some(_), false) => {}
            (_, is_table) => chosen = Some((name, is_table, text, quantities)),
        }
    }
    let (_, _, text, quantities) = chosen.ok_or_else(|| wrong("it has no sheet".into()))?;
    Ok((Source::decode(&path.display().to_string(), text.as_bytes())?, quantities))
}

/// The error for a number that the spreadsheet has stored as a quantity.
pub(super) fn spoilt(at: &super::source::At, column: usize) -> InputError {
    let name = cell_name(at.place().line - 1, column);
    at.error(format!(
        "cell {name} is stored as a quantity, so it may have lost a + or leading zeros"
    ))
    .help("format the column as text and type the number again, or type ' before it")
}

//! The text of a user's file, and places in it.

use std::io::Read;
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use sha2::{Digest, Sha256};

use super::Result;
use super::error::{Excerpt, InputError};
use super::workbook::{self, Marks};
use crate::call::Place;

pub(super) const LARGEST_FILE: u64 = 256 << 20;
const MOST_LINES: usize = 8_000_000;
/// How much of a line an error shows, on each side of its place.
const CONTEXT: usize = 10_000;

#[derive(Debug)]
pub(super) struct Source {
    pub name: Arc<str>,
    /// In UTF-8, with every line ended by `\n`.
    pub text: String,
    line_starts: Vec<usize>,
}

pub(super) fn check_length(path: &Path, length: u64) -> Result<()> {
    if length > LARGEST_FILE {
        return Err(InputError::in_file(path, format!("is over {} MB", LARGEST_FILE >> 20)));
    }
    Ok(())
}

impl Source {
    fn bytes(path: &Path) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let read = std::fs::File::open(path).and_then(|file| match file.metadata()?.len() {
            length if length > LARGEST_FILE => Ok(length),
            _ => file.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map(|length| length as u64),
        });
        let unread = |cause| InputError::in_file(path, format!("cannot be read: {cause}"));
        check_length(path, read.map_err(unread)?)?;
        Ok(bytes)
    }

    pub(super) fn read(path: &Path) -> Result<Arc<Self>> {
        Self::decode(&path.display().to_string(), &Self::bytes(path)?)
    }

    /// The same for a table, which may be a workbook.
    pub(super) fn read_table(path: &Path) -> Result<(Arc<Self>, Marks)> {
        let (source, marks) = match Self::bytes(path)? {
            bytes if workbook::is_workbook(&bytes) => workbook::read(path, &bytes)?,
            bytes => (Self::decode(&path.display().to_string(), &bytes)?, Marks::default()),
        };
        super::csv::check_size(&source)?;
        Ok((source, marks))
    }

    /// Takes UTF-8 or UTF-16, and reads anything else as Windows-1252. Numbers, URIs and names are
    /// ASCII in every code page, so a wrong guess can touch only free text.
    pub(super) fn decode(name: &str, bytes: &[u8]) -> Result<Arc<Self>> {
        let encoding: &'static Encoding = match bytes {
            [0, 1..=255, ..] => UTF_16BE,
            [1..=255, 0, ..] => UTF_16LE,
            _ if str::from_utf8(bytes).is_ok() => UTF_8,
            _ => WINDOWS_1252,
        };
        let (text, _, _) = encoding.decode(bytes);
        if text.contains('\0') {
            let error = InputError::in_file(Path::new(name), "is not a text file");
            return Err(error.help("save a workbook as xlsx or CSV"));
        }
        // A final Ctrl-Z is the end-of-file mark of DOS tools.
        let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let breaks = memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at + 1);
        let line_starts: Vec<usize> = [0].into_iter().chain(breaks).take(MOST_LINES + 2).collect();
        if line_starts.len() > MOST_LINES + 1 {
            return Err(InputError::in_file(
                Path::new(name),
                format!("has more than {MOST_LINES} lines"),
            ));
        }
        Ok(Arc::new(Self { name: name.into(), text, line_starts }))
    }
}

/// The SHA-256 of the files' text, end to end.
pub(super) fn digest<'a>(places: impl IntoIterator<Item = &'a At>) -> String {
    let add = |sum: Sha256, at: &At| sum.chain_update(&at.source.text);
    hex::encode(places.into_iter().fold(Sha256::new(), add).finalize())
}

/// A stretch of a file.
#[derive(Debug, Clone)]
pub(super) struct At {
    source: Arc<Source>,
    span: Range<usize>,
}

impl At {
    pub(super) fn new(source: &Arc<Source>, span: Range<usize>) -> Self {
        Self { source: source.clone(), span }
    }

    fn line(&self) -> usize {
        self.source.line_starts.partition_point(|&start| start <= self.span.start)
    }

    pub(super) fn follows(&self, other: &Self) -> bool {
        self.span.start > other.span.start
    }

    pub(super) fn place(&self) -> Place {
        Place { file: self.source.name.clone(), line: self.line() }
    }

    /// The rest of the line, from the start of this stretch.
    pub(super) fn rest_of_line(&self) -> &str {
        self.source.text.get(self.span.start..).and_then(|rest| rest.lines().next()).unwrap_or("")
    }

    pub(super) fn error(&self, message: impl Into<String>) -> InputError {
        let line = self.line();
        let all = &self.source.text;
        let start = self.source.line_starts[line - 1]
            .max(all.floor_char_boundary(self.span.start.saturating_sub(CONTEXT)));
        let end = all.floor_char_boundary(self.span.start + CONTEXT);
        let text = all[start..end].lines().next().unwrap_or("").to_owned();
        let within = |offset: usize| text.floor_char_boundary(offset.saturating_sub(start));
        let span = within(self.span.start)..within(self.span.end);
        InputError::at(&self.source.name, Excerpt { line, text, span }, message.into())
    }
}

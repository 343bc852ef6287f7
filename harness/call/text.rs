//! Text that may hold number ranges, such as `02079460{100..999}`.

use std::borrow::Cow;
use std::fmt;

use crate::number::is_digits;

/// Which value of its ranges a call takes. Ranges of equal length step together.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Draw {
    Nth(u64),
    Last,
}

impl Draw {
    pub(crate) const FIRST: Self = Self::Nth(0);
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Range {
    /// Where `{first..last}` stands in the text.
    span: std::ops::Range<usize>,
    first: u64,
    count: u64,
    width: usize,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Text {
    text: Box<str>,
    ranges: Box<[Range]>,
}

#[derive(Debug, thiserror::Error)]
#[error("`{0}` is not a range: its ends need the same number of digits, lowest first")]
pub(crate) struct BadRange(String);

impl Text {
    pub(crate) fn literal(text: impl Into<Box<str>>) -> Self {
        Self { text: text.into(), ranges: Box::default() }
    }

    pub(crate) fn parse(text: &str) -> Result<Self, BadRange> {
        let mut ranges = Vec::new();
        for (start, _) in text.match_indices('{') {
            let Some((inner, _)) = text[start + 1..].split_once('}') else { break };
            let Some((low, high)) = inner.split_once("..") else { continue };
            let span = start..start + inner.len() + 2;
            let end = |digits: &str| {
                let valid = is_digits(digits) && digits.len() == low.len() && digits.len() <= 18;
                digits.parse::<u64>().ok().filter(|_| valid)
            };
            let (first, last) = (end(low).zip(end(high)).filter(|(first, last)| first <= last))
                .ok_or_else(|| BadRange(text[span.clone()].to_owned()))?;
            ranges.push(Range { span, first, count: last - first + 1, width: low.len() });
        }
        Ok(Self { text: text.into(), ranges: ranges.into() })
    }

    /// The text as written, with any ranges still in it.
    pub(crate) fn as_str(&self) -> &str {
        &self.text
    }

    pub(crate) fn has_range(&self) -> bool {
        !self.ranges.is_empty()
    }

    /// How many values each range has.
    pub(crate) fn range_lengths(&self) -> impl Iterator<Item = u64> {
        self.ranges.iter().map(|range| range.count)
    }

    pub(crate) fn at(&self, draw: Draw) -> Cow<'_, str> {
        if self.ranges.is_empty() {
            return Cow::Borrowed(&self.text);
        }
        let mut filled = String::with_capacity(self.text.len());
        let mut copied = 0;
        for range in &self.ranges {
            let offset = match draw {
                Draw::Nth(n) => n % range.count,
                Draw::Last => range.count - 1,
            };
            filled.push_str(&self.text[copied..range.span.start]);
            let mut buffer = itoa::Buffer::new();
            let digits = buffer.format(range.first + offset);
            filled.extend(std::iter::repeat_n('0', range.width - digits.len()));
            filled.push_str(digits);
            copied = range.span.end;
        }
        Cow::Owned(filled + &self.text[copied..])
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

//! Lines and numbers. A line ends at LF, CR LF or CR, so no reader needs a normalised copy.

use std::borrow::Cow;

use super::error::{Fault, quoted};
pub(super) use super::position::{line_end, line_number};

/// Room for any double written out in full.
const LONGEST_NUMBER: usize = 1100;

/// A line without its end.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub(super) offset: usize,
    pub(super) text: &'a str,
}

impl Line<'_> {
    pub(super) fn end(&self) -> usize {
        self.offset + self.text.len()
    }

    /// Where a slice of this line starts in the whole text.
    pub(super) fn offset_of(&self, part: &str) -> usize {
        self.offset + (part.as_ptr().addr() - self.text.as_ptr().addr())
    }
}

/// The lines from `offset` on that are not blank, trimmed.
pub(super) fn lines(text: &str, mut offset: usize) -> impl Iterator<Item = Line<'_>> + Clone {
    std::iter::from_fn(move || {
        let rest = text[offset..].trim_start_matches(is_blank);
        let start = text.len() - rest.len();
        offset = line_end(text, start);
        (!rest.is_empty()).then(|| Line { offset: start, text: text[start..offset].trim_end() })
    })
}

/// White space, or the byte-order mark that joining two files leaves in the middle.
#[inline]
pub(super) fn is_blank(character: char) -> bool {
    character.is_whitespace() || character == '\u{feff}'
}

pub(super) fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// The rest of `text` after an ASCII `prefix` in any letter case.
pub(super) fn after_prefix<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The value of a run of digits; `usize::MAX` if it is larger than that.
#[inline]
pub(super) fn whole_number(word: &str) -> Option<usize> {
    let push = |value: usize, byte: u8| {
        byte.is_ascii_digit()
            .then(|| value.saturating_mul(10).saturating_add(usize::from(byte - b'0')))
    };
    word.bytes().try_fold(0, push).filter(|_| !word.is_empty())
}

/// The value of a decimal number, which may have a decimal comma or Fortran's `D` exponent.
pub(super) fn number(word: &str) -> Option<f64> {
    let starts_well =
        word.starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first));
    if !starts_well || word.len() > LONGEST_NUMBER {
        return None;
    }
    word.parse().or_else(|_| word.replace(',', ".").replace(['d', 'D'], "e").parse()).ok()
}

pub(super) fn is_number(word: &str) -> bool {
    number(word).is_some()
}

pub(super) fn no_number(line: Line, word: &str) -> Fault {
    Fault::at(line.offset_of(word), format!("expected a number, found {}", quoted(word)))
}

/// The vertex, from 0, that a word of a line gives by its number from 1 to `count`.
#[inline]
pub(super) fn vertex_number(line: Line, word: Option<&str>, count: usize) -> Result<u32, Fault> {
    let word = word.ok_or_else(|| Fault::at(line.end(), "the edge lacks an end"))?;
    let number = whole_number(word).filter(|number| (1..=count).contains(number));
    number.map(|number| number as u32 - 1).ok_or_else(|| {
        Fault::at(line.offset_of(word), format!("vertex {} is outside 1 to {count}", quoted(word)))
    })
}

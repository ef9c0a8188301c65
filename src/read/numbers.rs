//! A column of numbers as people write them, with decimal commas and thousands separators.
//!
//! Most spellings have one reading. `1,200` and `1.200` have two, and take the decimal mark that
//! the rest of their column shows.

use super::DecimalMark::{self, Comma, Point};
use super::error::{Fault, quoted};

/// What data tools write for a missing value.
const MISSING: [&str; 12] =
    ["NA", "NaN", "nan", "NAN", "N/A", "n/a", "#N/A", "<NA>", "NULL", "null", "None", "\\N"];
/// What people type for a number that they do not have.
const BLANKS: [&str; 9] = ["", "-", "–", "—", ".", "?", "na", "n.a.", "none"];
/// Thousands separators that are never a decimal mark.
const GAPS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];
const LONGEST_NUMBER: usize = 400;

#[inline]
pub(super) fn is_missing(text: &str) -> bool {
    !text.starts_with(|first: char| first.is_ascii_digit()) && MISSING.contains(&text)
}

/// Whether a text is a number in any spelling.
pub(super) fn is_number(text: &str) -> bool {
    reading(text).is_some()
}

/// What is known of the decimal mark from outside the column.
#[derive(Clone, Copy)]
pub(super) enum Convention {
    /// The user or the format says.
    Known(DecimalMark),
    /// A table with this separator. A spreadsheet saves one with commas where the decimal mark is a
    /// point, and one with semicolons mostly where it is a comma.
    Table(Option<u8>),
}

#[derive(Default)]
pub(super) struct Numbers {
    /// A missing value is NaN. A doubtful one is read as if its mark were the decimal one.
    values: Vec<f64>,
    /// The values with two readings, and their marks.
    doubtful: Vec<(u32, DecimalMark)>,
    /// For a point and for a comma: whether it is some value's decimal mark for certain.
    is_shown: [bool; 2],
    /// For a point and for a comma: the first doubtful value that has it, and its offset.
    first_doubtful: [Option<(usize, String)>; 2],
    /// The first text that is no number.
    fault: Option<Fault>,
}

enum Reading {
    /// With the decimal mark that its spelling implies.
    Certain(f64, Option<DecimalMark>),
    /// One mark, then three digits; the value is that with a decimal mark.
    Doubtful(f64, DecimalMark),
}

impl Numbers {
    pub(super) fn has_number(&self) -> bool {
        !self.values.is_empty()
    }

    pub(super) fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// Sets the value at `index`, unless the text stands for none.
    #[inline]
    pub(super) fn set(&mut self, index: usize, text: &str, offset: usize) {
        self.set_cell(index, text, false, offset);
    }

    /// The same for a cell that `is_exact` if a workbook stores it as a number. Its point is then a
    /// decimal one, and says nothing about the cells that are text.
    #[inline]
    pub(super) fn set_cell(&mut self, index: usize, text: &str, is_exact: bool, offset: usize) {
        let value = match reading(text) {
            Some(Reading::Certain(value, _) | Reading::Doubtful(value, _)) if is_exact => value,
            Some(Reading::Certain(value, mark)) => {
                mark.into_iter().for_each(|mark| self.is_shown[mark as usize] = true);
                value
            }
            Some(Reading::Doubtful(value, mark)) => {
                self.first_doubtful[mark as usize].get_or_insert_with(|| (offset, text.into()));
                if self.doubtful.last().is_none_or(|&(last, _)| last as usize != index) {
                    self.doubtful.push((index as u32, mark));
                }
                value
            }
            None if BLANKS.contains(&text.trim()) || is_missing(text) => return,
            None => {
                let cause = || format!("{} is not a number", quoted(text));
                self.fault.get_or_insert_with(|| Fault::at(offset, cause()));
                return;
            }
        };
        self.values.resize(self.values.len().max(index + 1), f64::NAN);
        self.values[index] = value;
    }

    /// The first `count` values, with NaN for each that is missing.
    pub(super) fn finish(
        mut self,
        count: usize,
        convention: Convention,
    ) -> Result<Vec<f64>, Fault> {
        self.fault.take().map_or(Ok(()), Err)?;
        if let Some((offset, text)) = self.first_doubtful.iter().flatten().min() {
            let decimal = self.decimal_mark(convention).ok_or_else(|| {
                let cause =
                    format!("{} may have a decimal mark or a thousands separator", quoted(text));
                Fault::at(*offset, cause).hint("say which with {decimal=point} or {decimal=comma}")
            })?;
            for &(index, _) in self.doubtful.iter().filter(|&&(_, mark)| mark != decimal) {
                self.values[index as usize] = (self.values[index as usize] * 1000.0).round();
            }
        }
        self.values.resize(count, f64::NAN);
        Ok(self.values)
    }

    fn decimal_mark(&self, convention: Convention) -> Option<DecimalMark> {
        let is_doubtful = [Point, Comma].map(|mark| self.first_doubtful[mark as usize].is_some());
        match (convention, self.is_shown, is_doubtful) {
            (Convention::Known(mark), ..) => Some(mark),
            (_, [true, false], _) => Some(Point),
            (_, [false, true], _) => Some(Comma),
            (_, [true, true], _) | (_, _, [true, true]) => None,
            (Convention::Table(Some(b',')), ..) => Some(Point),
            (Convention::Table(Some(b';')), ..) | (_, _, [_, true]) => None,
            _ => Some(Point),
        }
    }
}

#[inline]
fn reading(text: &str) -> Option<Reading> {
    let Ok(value) = text.parse::<f64>() else { return local_reading(text) };
    value.is_finite().then(|| match text.bytes().position(|byte| byte == b'.') {
        Some(at) if text.len() == at + 4 && with_mark(text, Comma).is_some() => {
            Reading::Doubtful(value, Point)
        }
        at => Reading::Certain(value, at.map(|_| Point)),
    })
}

#[cold]
fn local_reading(text: &str) -> Option<Reading> {
    if text.len() > LONGEST_NUMBER {
        return None;
    }
    let text = text.trim().replace('−', "-");
    Some(match (with_mark(&text, Point), with_mark(&text, Comma)) {
        (Some(point), Some(comma)) if point == comma => Reading::Certain(point, None),
        (Some(point), Some(_)) if text.contains('.') => Reading::Doubtful(point, Point),
        (Some(_), Some(comma)) => Reading::Doubtful(comma, Comma),
        (Some(point), None) => Reading::Certain(point, Some(Point)),
        (None, comma) => Reading::Certain(comma?, Some(Comma)),
    })
}

/// The value of a number with this decimal mark, if its thousands are parted as they should be.
fn with_mark(text: &str, mark: DecimalMark) -> Option<f64> {
    let (decimal, other) = if mark == Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, "0"));
    let digits = whole.trim_start_matches(['+', '-']);
    let separator = digits.chars().find(|c| *c == other || GAPS.contains(c));
    if let Some(separator) = separator {
        // India has groups of two before the last three.
        let (first, rest) = digits.split_once(separator)?;
        let mut groups = rest.rsplit(separator).map(str::len);
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups.next() == Some(3)
            && groups.all(|length| length == 2 || length == 3);
        is_grouped.then_some(())?;
    }
    let whole = whole.replace(separator.as_slice(), "");
    let has_digit = text.contains(|c: char| c.is_ascii_digit());
    format!("{whole}.{fraction}").parse().ok().filter(|value: &f64| has_digit && value.is_finite())
}

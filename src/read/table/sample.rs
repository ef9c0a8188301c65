//! The opening rows of a table, from which its form is judged.

use super::comments;
use super::rows::{Row, Rows, Separator};
use crate::read::error::{Fault, Warnings};
use crate::read::{numbers, scan};

/// Enough rows to outvote a title block, and few enough to compare each with all the others.
pub(super) const SAMPLE_ROWS: usize = 100;
/// The sample stops early once it has covered this many bytes and a few rows.
const SAMPLE_BYTES: usize = 1 << 20;
const FEWEST_ROWS: usize = 3;

pub(super) struct Sample<'a> {
    pub(super) text: &'a str,
    /// Where the table starts, comments included.
    pub(super) start: usize,
    /// Never empty.
    pub(super) rows: Vec<Row<'a>>,
    /// Whether the table has no more rows.
    pub(super) is_whole: bool,
    source: Rows<'a>,
}

impl<'a> Sample<'a> {
    pub(super) fn take(mut source: Rows<'a>) -> Result<Self, Fault> {
        let Rows { text, position: start, .. } = source;
        let (mut rows, mut row, mut bytes) = (Vec::new(), Row::default(), 0);
        while rows.len() < SAMPLE_ROWS
            && (bytes < SAMPLE_BYTES || rows.len() < FEWEST_ROWS)
            && source.next(&mut row, &mut Warnings::default())?
        {
            bytes += row.end - row.offset;
            rows.push(std::mem::take(&mut row));
        }
        if rows.is_empty() {
            let fault = Fault::whole("the file is empty but for comments and separators");
            let has_tags = scan::lines(text, start).any(|line| comments::tag(line.text).is_some());
            return Err(if has_tags {
                fault.hint("quote a name that starts with `#` or `%`")
            } else {
                fault
            });
        }
        let is_whole = !source.next(&mut row, &mut Warnings::default())?;
        source.width = widest(&rows);
        Ok(Self { text, start, rows, is_whole, source })
    }

    pub(super) fn separator(&self) -> Separator {
        self.source.separator
    }

    /// All the table's rows from an offset on.
    pub(super) fn rows_from(&self, offset: usize) -> Rows<'a> {
        let mut rows = self.source.clone();
        rows.position = offset;
        rows
    }

    /// Warns of the comments above `offset` that could be edges.
    pub(super) fn check_comments(&self, offset: usize, warnings: &mut Warnings) {
        self.rows_from(self.start).check_comments(offset, warnings);
    }

    /// The row as it is written.
    pub(super) fn spelling(&self, row: &Row) -> &'a str {
        self.text[row.offset..row.end].trim()
    }
}

/// The fields of a column that are not empty.
pub(super) fn column<'r>(rows: &'r [Row], column: usize) -> impl Iterator<Item = &'r str> + Clone {
    rows.iter().map(move |row| row.field(column)).filter(|field| !field.is_empty())
}

/// Whether a column has numbers, and otherwise only missing values.
pub(super) fn is_numeric(rows: &[Row], index: usize) -> bool {
    let mut values = column(rows, index).filter(|value| !numbers::is_missing(value)).peekable();
    values.peek().is_some()
        && values.all(|value| scan::is_number(value) || numbers::is_number(value))
}

/// Whether the first column numbers the rows, from 0 or 1.
pub(super) fn is_numbered(rows: &[Row]) -> bool {
    let numbers = || rows.iter().map(|row| scan::whole_number(row.field(0)));
    !rows.is_empty() && (0..2).any(|first| numbers().eq((first..first + rows.len()).map(Some)))
}

pub(super) fn mentions(rows: &[Row], name: &str) -> bool {
    rows.iter().any(|row| row.filled().any(|field| field == name))
}

pub(super) fn widest(rows: &[Row]) -> usize {
    rows.iter().map(|row| row.fields.len()).max().unwrap_or(0)
}

pub(super) fn is_ragged(rows: &[Row]) -> bool {
    rows.windows(2).any(|pair| pair[0].fields.len() != pair[1].fields.len())
}

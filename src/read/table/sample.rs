//! The opening rows of a table, from which its form is judged.

use foldhash::HashSet;

use super::rows::{Row, Rows, Separator};
use super::{Origin, comments, vocabulary};
use crate::read::error::Fault;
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
    pub(super) is_sheet: bool,
    source: Rows<'a>,
}

impl<'a> Sample<'a> {
    pub(super) fn of(source: Rows<'a>, origin: Origin) -> Result<Self, Fault> {
        Ok(Self { is_sheet: origin.is_sheet, ..Self::take(source)? })
    }

    pub(super) fn take(mut source: Rows<'a>) -> Result<Self, Fault> {
        let Rows { text, position: start, .. } = source;
        let (mut rows, mut row, mut bytes) = (Vec::new(), Row::default(), 0);
        while rows.len() < SAMPLE_ROWS
            && (bytes < SAMPLE_BYTES || rows.len() < FEWEST_ROWS)
            && source.next(&mut row)?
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
        let is_terminated = |row: &Row| {
            let last = row.field(row.fields.len() - 1);
            last.len() > 1 && last.ends_with([';', ',']) && !row.is_quoted(row.fields.len() - 1)
        };
        let may_be_terminated = source.separator == Separator::Spaces && !source.has_terminator;
        if may_be_terminated && rows.len() > 1 && rows.iter().all(is_terminated) {
            (source.position, source.has_terminator) = (start, true);
            return Self::take(source);
        }
        let is_whole = !source.next(&mut row)?;
        Ok(Self { text, start, rows, is_whole, is_sheet: false, source })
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

    /// The rows under a header, in which the columns up to `last_column` hold names.
    pub(super) fn rows_under(&self, header: &Row, last_column: usize) -> Rows<'a> {
        let mut rows = self.rows_from(header.end);
        (rows.has_header, rows.last_column) = (true, last_column);
        rows
    }

    /// The columns that a header has, those at its end that have no heading included.
    pub(super) fn width_under(&self, header: &Row) -> usize {
        let is_separator = |byte: &u8| Some(*byte) == self.separator().character();
        let unheaded = self.text[..header.end].bytes().rev().take_while(is_separator).count();
        header.fields.len() + unheaded
    }

    /// Whether a field of an opening row comes again anywhere below it. A copy of the row does not
    /// count, and neither does a column that the row heads as a property, such as `type`.
    pub(super) fn recurs(&self, index: usize, name: &str) -> bool {
        let own = &self.rows[index];
        let has_name = |row: &Row| {
            let is_name = |(column, field): (usize, &str)| {
                field == name && (column < 2 || !vocabulary::is_property(own.field(column)))
            };
            row.fields.iter().map(|field| &**field).enumerate().any(is_name)
                && row.fields != own.fields
        };
        let (mut rows, mut row) = (self.rows_from(own.end), Row::default());
        // Most headings stand nowhere else, which a search of the text shows sooner than its rows.
        if memchr::memmem::find(&self.text.as_bytes()[own.end..], name.as_bytes()).is_none() {
            return false;
        }
        std::iter::from_fn(|| rows.next(&mut row).ok()?.then(|| has_name(&row))).any(|found| found)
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

/// Whether no two rows have the same field in a column, and none has an empty one.
pub(super) fn is_distinct(rows: &[Row], index: usize) -> bool {
    column(rows, index).collect::<HashSet<_>>().len() == rows.len()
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

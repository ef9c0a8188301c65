//! Tells a matrix from other tables, and finds the names of its rows and columns.

use foldhash::HashSet;

use super::margins::Margins;
use crate::read::builder::is_same_name;
use crate::read::error::Fault;
use crate::read::table::rows::Row;
use crate::read::table::sample::{self, Sample};
use crate::read::table::{spellings, vocabulary};
use crate::read::{Options, numbers, scan};

/// A smaller square of bare numbers could well be edges with weights.
const SMALLEST_BARE: usize = 4;
/// An edge list seldom has more numbers in a row than two ends, a weight and a time.
const MOST_NUMBERS_OF_AN_EDGE: usize = 4;

/// Where the names are.
pub(in crate::read::table) struct Frame {
    pub(super) margins: Margins,
    /// If the columns have names, the fields before the first: one over the rows' names, or none.
    pub(super) corner: Option<usize>,
    pub(super) has_row_names: bool,
}

/// A cell's number; `None` if it is empty.
pub(super) fn value(cell: &str) -> Option<&str> {
    match cell {
        "TRUE" | "True" | "true" | "x" | "X" => Some("1"),
        "FALSE" | "False" | "false" => Some("0"),
        "" | "-" | "." => None,
        _ => (!numbers::is_missing(cell)).then_some(cell),
    }
}

pub(super) fn is_cell(field: &str) -> bool {
    value(field).is_none_or(numbers::is_number)
}

/// R writes the column `East Asia` as `East.Asia`, and `1` as `X1`; its rows keep their names.
pub(super) fn is_same_vertex(row: &str, column: &str) -> bool {
    is_same_name(row, column) || spellings::dotted(row).is_some_and(|dotted| dotted == column)
}

impl Frame {
    /// The frame of a table that is known to be a matrix.
    pub(in crate::read::table) fn of(sample: &Sample, options: &Options) -> Self {
        let margins = Margins::of(&sample.rows);
        let rows = margins.inside(&sample.rows);
        let (first, below) = (&rows[0], &rows[1..]);
        let width = first.fields.len();
        let is_word = |row: &Row| row.is_quoted(0) || !is_cell(row.field(0)) || row.field(0) == "x";
        let is_one_wider = sample::widest(below) == width + 1 && below[0].fields.len() > 2;
        let repeats_row_names = |corner: usize| {
            let mut pairs = below.iter().zip(first.fields.iter().skip(corner));
            let are_distinct =
                first.filled().collect::<HashSet<_>>().len() == first.filled().count();
            below.len() > 1
                && are_distinct
                && pairs.all(|(row, name)| is_same_vertex(row.field(0), name))
        };
        let has_header = options.header.unwrap_or_else(|| {
            first.field(0).is_empty() && below.iter().all(|row| !row.field(0).is_empty())
                || !first.filled().skip(1).all(is_cell)
                || (is_one_wider && repeats_row_names(0))
                || (!is_cell(first.field(0)) && repeats_row_names(1))
                || (sample.is_whole && below.len() == width && sample::widest(below) == width)
        });
        let has_row_names = below.iter().chain((!has_header).then_some(first)).any(is_word)
            || (has_header && (first.field(0).is_empty() || is_one_wider || repeats_row_names(1)));
        let is_as_wide = sample::widest(below) <= width && !repeats_row_names(0);
        let corner = has_row_names && (first.field(0).is_empty() || is_as_wide);
        Self { margins, corner: has_header.then_some(usize::from(corner)), has_row_names }
    }

    /// The frame if the table is a matrix, and an error if it may be one.
    pub(in crate::read::table) fn recognise(
        sample: &Sample,
        options: &Options,
    ) -> Result<Option<Self>, Fault> {
        let frame = Self::of(sample, options);
        let rows = frame.margins.inside(&sample.rows);
        let (first, data) = (&rows[0], &rows[usize::from(frame.corner.is_some())..]);
        match frame.verdict(first, data, sample.is_whole) {
            Verdict::Matrix => Ok(Some(frame)),
            Verdict::Other => Ok(None),
            Verdict::Either => {
                Err(Fault::at(first.offset, "this table may be a matrix or a list of edges")
                    .hint("use {from=matrix}, or name the ends of the edges with {columns}"))
            }
        }
    }

    fn verdict(&self, first: &Row, data: &[Row], is_whole: bool) -> Verdict {
        let skip = usize::from(self.has_row_names);
        let has_names = !self.has_row_names || sample::is_distinct(data, 0);
        let row_names: HashSet<&str> = sample::column(data, 0).collect();
        let (width, size) = (sample::widest(data).saturating_sub(skip), data.len());
        if size < 2 {
            return Verdict::Other;
        }
        let names = &first.fields[self.corner.unwrap_or(0).min(first.fields.len())..];
        let is_column = |row: &&&str| names.iter().any(|name| is_same_vertex(row, name));
        let names_rows = self.corner.is_some()
            && self.has_row_names
            && 2 * row_names.iter().filter(is_column).count() > size;
        let has_word_names = !names.iter().any(|name| numbers::is_number(name));
        let cells = || data.iter().flat_map(|row| row.fields.iter().skip(skip));
        let words = || cells().filter(|field| !is_cell(field));
        if words().next().is_some() || !has_names {
            // A stray word or a `5%` in what is plainly a matrix must get an error, and not pass
            // for a name.
            let lettered = words().filter(|word| word.starts_with(char::is_alphabetic)).count();
            let are_few = (if has_word_names { 2 } else { 4 }) * lettered < cells().count();
            return Verdict::matrix_if(names_rows && words().next().is_some() && are_few);
        }
        let columns = if self.corner.is_some() { names.len() } else { width };
        let is_square = size == columns || (size < columns && !is_whole);
        let square = Square { rows: data, skip };
        if names_rows {
            // `,0,1,2` also heads three unnamed columns of pandas, and so three rows are doubtful.
            let is_large = size >= SMALLEST_BARE || (size > 2 && square.seems_adjacency());
            return Verdict::matrix_if(!numbers::is_number(&names[0]) || (is_square && is_large));
        }
        let names_ends = self.corner.is_some()
            && vocabulary::find_ends(first)
                .is_some_and(|ends| ends.is_plain || columns < SMALLEST_BARE);
        let has_property = self.corner.is_some() && first.filled().any(vocabulary::is_property);
        let is_bare = self.corner.is_none() && !self.has_row_names;
        let is_large = size >= SMALLEST_BARE || (size > 2 && (!is_bare || square.is_plain()));
        let has_word_rows =
            self.has_row_names && !row_names.iter().any(|name| numbers::is_number(name));
        let is_cornered =
            !self.margins.has_names_last && (first.field(0).is_empty() || self.corner == Some(0));
        let is_binary = || cells().all(|cell| matches!(number(cell), Some(0.0 | 1.0)));
        if names_ends || cells().next().is_none() {
            Verdict::Other
        } else if is_square && is_large && square.seems_adjacency() {
            Verdict::Matrix
        } else if self.corner.is_some() && has_word_rows && columns > 1 && !has_property {
            // Rows and columns may be the two sides of a bipartite graph.
            if is_cornered || is_binary() { Verdict::Matrix } else { Verdict::Either }
        } else {
            let has_fractions = data.iter().any(|row| {
                (skip..2).any(|it| number(row.field(it)).is_some_and(|it| it.fract() != 0.0))
            });
            let is_wide = width + skip > MOST_NUMBERS_OF_AN_EDGE && !sample::is_ragged(data);
            let is_odd = (is_square && size > 2 && has_fractions && !has_property)
                || (is_wide && (is_square || has_word_rows || is_binary()));
            if is_odd { Verdict::Either } else { Verdict::Other }
        }
    }
}

enum Verdict {
    Matrix,
    Either,
    Other,
}

impl Verdict {
    fn matrix_if(is_matrix: bool) -> Self {
        if is_matrix { Self::Matrix } else { Self::Other }
    }
}

/// A cell's number, with 0 for an empty one.
fn number(cell: &str) -> Option<f64> {
    value(cell).map_or(Some(0.0), scan::number)
}

/// The square of cells that the opening rows have after `skip` columns.
struct Square<'r, 'a> {
    rows: &'r [Row<'a>],
    skip: usize,
}

impl Square<'_, '_> {
    fn at(&self, row: usize, column: usize) -> Option<f64> {
        number(self.rows[row].field(self.skip + column))
    }

    fn all(&self, holds: impl Fn(usize, usize) -> bool) -> bool {
        (0..self.rows.len()).all(|row| (0..self.rows.len()).all(|column| holds(row, column)))
    }

    fn is_binary(&self) -> bool {
        self.all(|row, column| matches!(self.at(row, column), Some(0.0 | 1.0)))
    }

    fn is_symmetric(&self) -> bool {
        self.all(|row, column| self.at(row, column) == self.at(column, row))
    }

    fn has_diagonal(&self, value: f64) -> bool {
        (0..self.rows.len()).all(|index| self.at(index, index) == Some(value))
    }

    fn seems_adjacency(&self) -> bool {
        self.is_binary() || self.has_diagonal(0.0) || self.is_symmetric()
    }

    /// More than three edges with weights would show by chance.
    fn is_plain(&self) -> bool {
        self.is_binary()
            || (self.is_symmetric() && (self.has_diagonal(0.0) || self.has_diagonal(1.0)))
    }
}

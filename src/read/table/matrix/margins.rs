//! What stands round a matrix: titles above it, units under its header, an index or remarks beside
//! it, and the rows' names, which need not come first.

use foldhash::HashSet;

use super::frame::{is_cell, value};
use crate::read::numbers;
use crate::read::table::rows::Row;
use crate::read::table::sample;
use crate::read::table::vocabulary::{self, HEADER_ROWS};

/// The columns that can stand before the rows' names, such as an index and a group.
const MOST_LEADING: usize = 2;

#[derive(Clone, Default)]
pub(super) struct Margins {
    /// The rows above the matrix.
    pub(super) titles: usize,
    /// The rows without numbers between the header and the cells.
    pub(super) units: usize,
    /// The column that has the rows' names, if they have any.
    names: usize,
    /// Whether that column follows the cells.
    pub(super) has_names_last: bool,
    /// The columns that hold neither names nor cells, in order.
    pub(super) others: Vec<usize>,
}

impl Margins {
    pub(super) fn of(rows: &[Row]) -> Self {
        let named =
            (0..rows.len().min(HEADER_ROWS)).find_map(|titles| Self::round_names(rows, titles));
        let is_named = named.is_some();
        let mut margins = named.unwrap_or_else(|| Self::round_cells(rows));
        let rows = margins.inside(rows);
        let is_units = |row: &&Row| {
            let is_column = rows[0].filled().any(|name| name == row.field(0));
            let has_words = row.fields.iter().skip(1).any(|cell| !is_cell(cell));
            let is_no_vertex =
                row.field(0).is_empty() || if is_named { !is_column } else { has_words };
            is_no_vertex && !has_number(row) && vocabulary::find_ends(row).is_none()
        };
        let units = rows[1..].iter().take_while(is_units).count();
        let below = &rows[1 + units..];
        if below.len() > units
            && below.iter().all(|row| row.fields.iter().skip(1).all(|it| is_cell(it)))
        {
            margins.units = units;
        }
        margins
    }

    /// For a header under so many `titles`, if most rows have one of its words in the same column.
    fn round_names(rows: &[Row], titles: usize) -> Option<Self> {
        let (header, below) = (&rows[titles], &rows[titles + 1..]);
        let last = sample::widest(below).checked_sub(1).filter(|&last| last >= 2)?;
        let words: HashSet<String> = header.filled().map(str::to_lowercase).collect();
        let row_names = |column| -> HashSet<String> {
            sample::column(below, column).map(str::to_lowercase).collect()
        };
        let has_numbers = header.filled().any(numbers::is_number);
        let matches = |&column: &usize| {
            if has_numbers {
                column == last
                    && !numbers::is_number(header.field(last))
                    && sample::is_distinct(below, last)
                    && last > 2
                    && sample::column(below, last).eq((0..last).map(|it| header.field(it)))
            } else {
                2 * row_names(column).intersection(&words).count() > below.len().max(2)
            }
        };
        let names =
            [0, last].into_iter().chain(1..=MOST_LEADING).chain([last - 1]).find(matches)?;
        let row_names = row_names(names);
        let is_other = |&column: &usize| {
            let cells = || sample::column(below, column);
            let is_remarks = 2 * cells()
                .filter(|it| it.starts_with(char::is_alphabetic) && !is_cell(it))
                .count()
                > cells().count();
            let is_leading = column < names && names <= MOST_LEADING;
            column != names
                && (is_remarks || is_leading)
                && !row_names.contains(&header.field(column).to_lowercase())
        };
        let others = (0..=last).filter(is_other).collect();
        Some(Self { titles, names, others, ..Self::default() })
    }

    /// For a matrix whose header does not name its rows. Their names come first, or are a last column
    /// of different words.
    fn round_cells(rows: &[Row]) -> Self {
        let titles = rows.windows(2).take_while(|pair| is_title(&pair[0], &pair[1])).count();
        let (below, last) = (&rows[titles + 1..], sample::widest(rows).saturating_sub(1));
        let first =
            (0..last).find(|&it| sample::column(&rows[titles..], it).next().is_some()).unwrap_or(0);
        let is_named =
            |row: &Row| !is_cell(row.field(last)) && (0..last).all(|it| is_cell(row.field(it)));
        let has_names_last =
            last > first + 2 && below.iter().all(is_named) && sample::is_distinct(below, last);
        let names = if has_names_last { last } else { first };
        Self { titles, units: 0, names, has_names_last, others: (0..first).collect() }
    }

    /// The rows of the matrix itself, each with any name first.
    pub(super) fn inside<'a>(&self, rows: &[Row<'a>]) -> Vec<Row<'a>> {
        let mut rows = rows[self.titles..].to_vec();
        rows.drain(1..=self.units);
        rows.iter_mut().for_each(|row| self.trim(row));
        rows
    }

    /// Leaves a row its name, and then its cells.
    pub(super) fn trim(&self, row: &mut Row) {
        if self.names > 0 || !self.others.is_empty() {
            let is_cell = |column: &usize| {
                *column != self.names && self.others.binary_search(column).is_err()
            };
            row.select([self.names].into_iter().chain((0..row.fields.len()).filter(is_cell)));
        }
    }
}

/// Whether any cell after the first field has a value.
pub(super) fn has_number(row: &Row) -> bool {
    row.fields.iter().skip(1).any(|cell| value(cell).is_some_and(numbers::is_number))
}

fn is_title(row: &Row, next: &Row) -> bool {
    let is_sentence = row.fields.len() != next.fields.len()
        && !next.filled().skip(1).all(is_cell)
        && !row.filled().any(numbers::is_number)
        && !next.filled().any(numbers::is_number);
    let is_word = row.filled().count() == 1 && !row.filled().any(is_cell);
    (is_word && next.fields.len() > 2) || is_sentence
}

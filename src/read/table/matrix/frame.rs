//! Tells a matrix from other tables, and finds the names of its rows and columns.

use foldhash::HashSet;

use crate::read::builder::is_same_name;
use crate::read::error::Warnings;
use crate::read::table::rows::Row;
use crate::read::table::sample::{self, Sample};
use crate::read::table::{spellings, vocabulary};
use crate::read::{Options, numbers, scan};

/// A smaller square of bare numbers could well be edges with weights.
const SMALLEST_BARE: usize = 4;

/// Where the names are.
#[derive(Clone, Copy)]
pub(in crate::read::table) struct Frame {
    /// The rows above the matrix.
    pub(super) titles: usize,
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

fn is_cell(field: &str) -> bool {
    value(field).is_none_or(numbers::is_number)
}

/// R writes the column `East Asia` as `East.Asia`, and `1` as `X1`; its rows keep their names.
pub(super) fn is_same_vertex(row: &str, column: &str) -> bool {
    is_same_name(row, column) || spellings::dotted(row).is_some_and(|dotted| dotted == column)
}

impl Frame {
    /// The frame of a table that is known to be a matrix.
    pub(in crate::read::table) fn of(sample: &Sample, options: &Options) -> Self {
        let is_title = |pair: &&[Row]| {
            let [row, next] = [&pair[0], &pair[1]];
            let is_sentence = row.fields.len() != next.fields.len()
                && !next.filled().skip(1).all(is_cell)
                && !row.filled().any(numbers::is_number);
            (row.fields.len() == 1 && next.fields.len() > 2 && !is_cell(row.field(0)))
                || is_sentence
        };
        let titles = sample.rows.windows(2).take_while(is_title).count();
        let (first, below) = (&sample.rows[titles], &sample.rows[titles + 1..]);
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
                || (sample.is_whole && below.len() == width && sample::widest(below) == width)
        });
        let has_row_names = below.iter().chain((!has_header).then_some(first)).any(is_word)
            || (has_header && (first.field(0).is_empty() || is_one_wider || repeats_row_names(1)));
        let is_as_wide = sample::widest(below) <= width && !repeats_row_names(0);
        let corner = has_row_names && (first.field(0).is_empty() || is_as_wide);
        Self { titles, corner: has_header.then_some(usize::from(corner)), has_row_names }
    }

    /// The frame, if the table is a matrix.
    pub(in crate::read::table) fn recognise(
        sample: &Sample,
        options: &Options,
        warnings: &mut Warnings,
    ) -> Option<Self> {
        let frame = Self::of(sample, options);
        let first = &sample.rows[frame.titles];
        let data = &sample.rows[frame.titles + usize::from(frame.corner.is_some())..];
        let skip = usize::from(frame.has_row_names);
        let row_names: HashSet<&str> = sample::column(data, 0).collect();
        if data.len() < 2 {
            return None;
        }
        let (width, size) = (sample::widest(data) - skip, data.len());
        let is_square = |width| size == width || (size < width && !sample.is_whole);
        let names = &first.fields[frame.corner.unwrap_or(0).min(first.fields.len())..];
        let names_rows = || {
            let is_column = |row: &&&str| names.iter().any(|name| is_same_vertex(row, name));
            2 * row_names.iter().filter(is_column).count() > size
        };
        let cells = || data.iter().flat_map(|row| row.fields.iter().skip(skip));
        let words = cells().filter(|field| !is_cell(field)).count();
        if words > 0 || (frame.has_row_names && row_names.len() < data.len()) {
            // A stray word in what is plainly a matrix must get an error, and not pass for a name.
            let is_plain = frame.corner.is_some() && frame.has_row_names && names_rows();
            return (is_plain && words > 0 && 4 * words < cells().count()).then_some(frame);
        }
        let is_likely = match frame.corner {
            Some(_) if frame.has_row_names && names_rows() => {
                let has_words = !numbers::is_number(&names[0]);
                let is_certain = has_words || (is_square(names.len()) && size > 2);
                // `,0,1,2` also heads three unnamed columns of pandas, and so three rows are doubtful.
                if is_certain && (has_words || size >= SMALLEST_BARE) {
                    return Some(frame);
                }
                is_certain && seems_adjacency(data, skip)
            }
            Some(_)
                if vocabulary::find_ends(first)
                    .is_some_and(|ends| ends.is_plain || names.len() < SMALLEST_BARE) =>
            {
                false
            }
            Some(_) if frame.has_row_names => {
                let has_word_rows = !row_names.iter().any(|name| numbers::is_number(name));
                let is_cornered = first.field(0).is_empty() || frame.corner == Some(0);
                let has_values = !first.filled().any(vocabulary::is_property);
                let is_table = has_word_rows && is_cornered && has_values && names.len() > 1;
                is_table || (is_square(names.len()) && size > 2 && seems_adjacency(data, skip))
            }
            Some(_) => is_square(names.len()) && size > 2 && seems_adjacency(data, skip),
            None => {
                let is_large = size >= SMALLEST_BARE || frame.has_row_names;
                is_square(width) && is_large && seems_adjacency(data, skip)
            }
        };
        is_likely.then(|| {
            warnings.add("form", first.offset, || {
                "this is read as an adjacency matrix; settle it with --from matrix or --from edges".into()
            });
            frame
        })
    }
}

/// Whether a square of cells has only zeros and ones, a diagonal of zeros, or symmetry.
fn seems_adjacency(rows: &[Row], skip: usize) -> bool {
    let at = |row: usize, column: usize| {
        let cell = value(rows[row].field(skip + column));
        cell.map_or(Some(0.0), scan::number)
    };
    let cells = || (0..rows.len()).flat_map(|row| (0..rows.len()).map(move |column| (row, column)));
    cells().all(|(row, column)| matches!(at(row, column), Some(0.0 | 1.0)))
        || (0..rows.len()).all(|index| at(index, index) == Some(0.0))
        || cells().all(|(row, column)| at(row, column) == at(column, row))
}

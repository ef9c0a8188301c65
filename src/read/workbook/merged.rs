//! Gives the value of a merged range to each of its cells.
//!
//! Merging is also layout, so three kinds of cell stay empty:
//!
//! - Those in a row or column that has nothing else: the range only makes a cell taller or wider.
//! - Those beside a value that has its row to itself, or that says `Total`.
//! - Those beside the words in the opening rows, which are titles and headings.
//!
//! A matrix can have merged headings above and beside its names. These are left out, and so is a
//! heading that is merged across a row among the edges.

use std::collections::{BTreeMap, BTreeSet};

use foldhash::HashMap;

use super::text::{Position, SheetText, cell_name};
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::{scan, table};

/// The rows among which a matrix must begin.
const OPENING_ROWS: usize = 20;

/// The last cell of each merged range, by its first.
pub(super) type Ranges = HashMap<Position, Position>;

/// A range that has begun.
struct Open<'a> {
    field: &'a str,
    bottom: u32,
    right: u32,
    /// The last column that gets the value.
    reach: u32,
}

/// The `text` of a sheet with its ranges filled in, if that has `room`.
pub(super) fn fill(
    text: &str,
    ranges: &Ranges,
    room: usize,
    warnings: &mut Warnings,
) -> Result<String, Fault> {
    let used: BTreeSet<u32> = text.lines().flat_map(fields).map(|(column, _)| column).collect();
    let mut filled = SheetText::new(room);
    // By first column. No two share a column.
    let mut open = BTreeMap::<u32, Open>::new();
    let (top, margin) = matrix_corner(text, ranges).unwrap_or_default();
    let mut is_opening = true;
    for (row, line) in (0..).zip(text.lines()) {
        // A covered cell can keep a value, which the sheet does not show.
        let is_shown = |&(column, _): &(u32, &str)| {
            let nearest = open.range(..=column).next_back();
            nearest.is_none_or(|(_, range)| range.right < column || range.bottom < row)
        };
        let mut own = fields(line).filter(is_shown).collect::<Vec<_>>().into_iter().peekable();
        if own.peek().is_none() {
            continue;
        }
        open.retain(|_, range| range.bottom >= row);
        let (mut cells, mut wide) = (Vec::new(), Vec::new());
        while let Some((column, field)) = own.next() {
            if row < top || column < margin {
                warnings.count("matrix heading", None, || {
                    let (cell, value) = (cell_name((row, column)), quoted(field));
                    format!("{value} in {cell} is left out: it stands outside the matrix")
                });
                continue;
            }
            let Some(&(bottom, right)) = ranges.get(&(row, column)) else {
                cells.push((column, field));
                continue;
            };
            let right = open.range(column..).next().map_or(right, |(next, _)| right.min(next - 1));
            while own.next_if(|&(covered, _)| covered <= right).is_some() {}
            open.insert(column, Open { field, bottom, right, reach: right });
            wide.extend((right > column).then_some(column));
        }
        let is_alone = cells.len() + open.len() == 1;
        is_opening &= is_alone || wide.iter().any(|column| !scan::is_number(open[column].field));
        for column in wide {
            let Some(range) = open.get_mut(&column) else { continue };
            if is_alone || is_opening || table::is_total(range.field) {
                range.reach = column;
            }
            if is_alone && !is_opening {
                warnings.count("merged row", None, || {
                    let (cell, value) = (cell_name((row, column)), quoted(range.field));
                    format!("{value} in {cell} is left out: it is a heading, merged across its row")
                });
                range.field = "";
            }
        }
        for (&left, range) in &open {
            cells.extend(used.range(left..=range.reach).map(|&column| (column, range.field)));
        }
        cells.sort_unstable();
        cells
            .into_iter()
            .try_for_each(|(column, field)| filled.put((row, column - margin), field))?;
    }
    Ok(filled.text)
}

/// The empty corner of a matrix: the two words beside it come again under it.
fn matrix_corner(text: &str, ranges: &Ranges) -> Option<Position> {
    let filled = (0..).zip(text.lines()).filter(|(_, line)| !line.is_empty());
    let lines = Vec::from_iter(filled.take(OPENING_ROWS));
    lines.array_windows().find_map(|&[(row, header), (_, first), (_, second)]| {
        let mut names = fields(header);
        let ((next, one), (_, other)) = (names.next()?, names.next()?);
        let column = next.checked_sub(1)?;
        let names_row =
            |line, name| !scan::is_number(name) && fields(line).any(|it| it == (column, name));
        // In a list of edges, the cell would be part of a merged source.
        let is_covered = ranges.iter().any(|(&(top, left), &(bottom, right))| {
            (top..=bottom).contains(&row) && (left..=right).contains(&column) && left == right
        });
        (names_row(first, one) && names_row(second, other) && !is_covered).then_some((row, column))
    })
}

/// The fields of a line that are not empty, with their columns and in their quotes.
fn fields(line: &str) -> impl Iterator<Item = (u32, &str)> {
    let mut is_quoted = false;
    let all = line.split(move |character| {
        is_quoted ^= character == '"';
        character == ',' && !is_quoted
    });
    (0..).zip(all).filter(|(_, field)| !field.is_empty())
}

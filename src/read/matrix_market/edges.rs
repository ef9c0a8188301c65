//! From a matrix's entries to the edges of its graph.

use std::cell::Cell;

use super::Entry;
use super::header::{Header, Stored};
use crate::graph::MatrixCell;
use crate::read::repeats::{drop_marked, merge_repeats};

/// Values this close, as a share of their size, are one value that was rounded twice.
const ROUNDING: f64 = 1e-9;

/// Leaves one entry for each edge, and gives the cells that those do not tell. `values` is by entry,
/// with NaN for none, or is empty. The ends of an entry are vertices.
///
/// The repeats of a cell add up, as in SciPy. Without direction, a cell and its mirror image are one
/// edge: of their value if the matrix is symmetric, and otherwise of the sum of their magnitudes, so
/// that opposite entries do not cancel.
pub(super) fn merge(
    entries: &mut Vec<Entry>,
    values: &mut Vec<f64>,
    header: &Header,
    directed: bool,
) -> Vec<MatrixCell> {
    let stored = header.stored;
    let sum = |a: f64, b: f64| (a + b).clamp(f64::MIN, f64::MAX);
    // Most files run column by column, and so show that they have no repeats.
    if stored == Stored::Triangle
        || !entries.iter().map(|&(a, b)| (b, a)).is_sorted_by(|a, b| a < b)
    {
        merge_repeats(entries, values, stored != Stored::Triangle, sum);
    }
    if !header.is_square() {
        return Vec::new();
    }
    let cell = |(index, &entry): (usize, &Entry)| {
        MatrixCell::new(entry, values.get(index).copied().unwrap_or(1.0))
    };
    let merges_mirrors = !directed && stored != Stored::Triangle;
    let is_kept = |cell: &MatrixCell| cell.is_diagonal() || !directed && stored == Stored::Whole;
    let mut cells = Vec::from_iter(entries.iter().enumerate().map(cell).filter(is_kept));
    if cells.iter().any(MatrixCell::is_diagonal) {
        let is_diagonal = Vec::from_iter(entries.iter().map(|(row, column)| row == column));
        drop_marked(entries, &is_diagonal);
        drop_marked(values, &is_diagonal);
    }
    if merges_mirrors {
        let (count, mirrors_agree) = (entries.len(), Cell::new(true));
        merge_repeats(entries, values, false, |a, b| {
            mirrors_agree.set(
                mirrors_agree.get()
                    && (a.is_nan() && b.is_nan() || (a - b).abs() <= ROUNDING * a.abs()),
            );
            sum(a.abs(), b.abs()).copysign(a + b)
        });
        if stored == Stored::Whole && mirrors_agree.get() && count == 2 * entries.len() {
            values.iter_mut().for_each(|value| *value /= 2.0);
            cells.retain(MatrixCell::is_diagonal);
            cells.shrink_to_fit();
        }
    }
    cells
}

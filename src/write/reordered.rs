//! The order of the vertices, and the matrix in that order, for other programs.

use std::borrow::Cow;
use std::collections::BTreeMap;

use crate::graph::{Matrix, Symmetry};
use crate::{Graph, Layout};

/// The names of the vertices in order of slot, one a line. A line break in a name becomes a space.
pub(crate) fn order(graph: &Graph, layout: &Layout) -> String {
    let line = |vertex: u32| graph.name_of(vertex as usize).replace(['\n', '\r'], " ") + "\n";
    layout.embedding.order().into_iter().map(line).collect()
}

/// A Matrix Market coordinate file whose row and column `i` are line `i` of [`order`].
///
/// A graph that was read with [`keep_matrix`](crate::read::Options::keep_matrix) gives its own
/// matrix, with every entry and its value as they were written, and the symmetry; if that is not
/// square, its rows and its columns each keep their order. Any other graph gives its adjacency
/// matrix, with the weights of parallel edges added.
pub(crate) fn matrix_market(graph: &Graph, layout: &Layout) -> String {
    let matrix =
        graph.matrix.as_deref().map_or_else(|| Cow::Owned(adjacency(graph)), Cow::Borrowed);
    let Matrix { rows, columns, field, symmetry, .. } = *matrix;
    let first_column = if rows == columns { 0 } else { rows };
    let (mut numbers, mut counts) = (vec![0; graph.vertex_count()], [0; 2]);
    for vertex in layout.embedding.order().into_iter().map(|vertex| vertex as usize) {
        if vertex < first_column + columns {
            let count = &mut counts[usize::from(vertex >= rows)];
            *count += 1;
            numbers[vertex] = *count;
        }
    }
    let moved = matrix.entries.iter().map(|(row, column, value)| {
        let (row, column) = (numbers[*row as usize], numbers[first_column + *column as usize]);
        match symmetry {
            _ if row >= column => (column, row, Cow::from(value)),
            Symmetry::General => (column, row, value.into()),
            Symmetry::Symmetric => (row, column, value.into()),
            Symmetry::Skew => (row, column, negated(value, 0).into()),
            Symmetry::Hermitian => (row, column, negated(value, 1).into()),
        }
    });
    let mut entries: Vec<(usize, usize, _)> = moved.collect();
    entries.sort();
    let symmetry = match symmetry {
        Symmetry::General => "general",
        Symmetry::Symmetric => "symmetric",
        Symmetry::Skew => "skew-symmetric",
        Symmetry::Hermitian => "hermitian",
    };
    let count = entries.len();
    let mut out =
        format!("%%MatrixMarket matrix coordinate {field} {symmetry}\n{rows} {columns} {count}\n");
    out.extend(entries.into_iter().map(|(column, row, value)| format!("{row} {column}{value}\n")));
    out
}

/// A value with the signs of its parts changed, from the `first` on.
fn negated(value: &str, first: usize) -> String {
    let part = |(index, part): (usize, &str)| match part.strip_prefix('-') {
        _ if index < first => format!(" {part}"),
        Some(magnitude) => format!(" {magnitude}"),
        None => format!(" -{}", part.trim_start_matches('+')),
    };
    value.split_whitespace().enumerate().map(part).collect()
}

fn adjacency(graph: &Graph) -> Matrix {
    let has_weights = (0..graph.edges.len()).any(|edge| graph.weight(edge).is_some());
    let mut sums = BTreeMap::new();
    for (index, edge) in graph.edges.iter().enumerate() {
        let (a, b) = (edge.source, edge.target);
        let cell = if graph.directed { (a, b) } else { (a.max(b), a.min(b)) };
        *sums.entry(cell).or_insert(0.0) +=
            if graph.lacks_weight(index) { f64::NAN } else { graph.counted_weight(index) };
    }
    for cell in graph.cells.iter().filter(|cell| cell.is_diagonal()) {
        *sums.entry(cell.ends.into()).or_insert(0.0) += cell.value.unwrap_or(f64::NAN);
    }
    let is_pattern = !has_weights && sums.values().all(|&sum| sum == 1.0);
    let value = |sum: f64| match sum.abs() {
        _ if is_pattern => String::new(),
        0.0 | 1e-6..1e15 => format!(" {sum}"),
        _ => format!(" {sum:e}"),
    };
    Matrix {
        rows: graph.vertex_count(),
        columns: graph.vertex_count(),
        field: if is_pattern { "pattern" } else { "real" },
        symmetry: if graph.directed { Symmetry::General } else { Symmetry::Symmetric },
        entries: sums.into_iter().map(|((row, column), sum)| (row, column, value(sum))).collect(),
    }
}

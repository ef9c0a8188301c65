//! A whole mesh of squares, with or without diagonals, laid on a grid as it is.
//!
//! From a corner it fills one antidiagonal after another. An inner cell takes the one new vertex
//! that is joined to the cell above it and to that on its left, and a border cell a new neighbour of
//! the one before. It takes O(n + m) for each corner that it tries, and gives up at the first cell
//! that does not fit.

use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Topology};
use crate::search::model::NONE;

/// The highest degree in such a mesh, and the number of vertices that are tried as its corner.
const MOST_DEGREE: usize = 8;
const CORNERS: usize = 4;

/// `None` unless the graph is such a mesh, and the host has rows and columns that hold it.
pub(in crate::search::auto) fn sheet(
    graph: &Adjacency,
    host: &Topology,
    meter: &mut Meter,
) -> Option<Embedding> {
    let (rows, columns) = host.rows_and_columns().filter(|_| graph.max_degree() <= MOST_DEGREE)?;
    let corners =
        [2, 3].into_iter().flat_map(|it| graph.vertices().filter(move |&v| graph.degree(v) == it));
    let mut sides = corners.take(CORNERS).flat_map(|corner| {
        let others = graph.neighbours(corner);
        (0..others.len()).map(move |at| [corner, others[at], others[(at + 1) % others.len()]])
    });
    let cells = sides.find_map(|first| cells(graph, first, meter))?;
    let size = [0, 1].map(|axis| cells.iter().map(|cell| cell[axis] + 1).max().unwrap_or(0));
    let down = (0..2).find(|&axis| size[axis] <= rows && size[1 - axis] <= columns)?;
    let corner = (rows - size[down]) / 2 * columns + (columns - size[1 - down]) / 2;
    Some(Embedding::new(
        host,
        cells.iter().map(|cell| corner + cell[down] * columns + cell[1 - down]).collect(),
    ))
}

/// By vertex its row and column, from a corner and its neighbours in the first row and column.
fn cells(
    graph: &Adjacency,
    [corner, right, below]: [u32; 3],
    meter: &mut Meter,
) -> Option<Vec<[u32; 2]>> {
    let mut cells = vec![[NONE; 2]; graph.vertex_count()];
    for (vertex, cell) in [(corner, [0, 0]), (right, [0, 1]), (below, [1, 0])] {
        cells[vertex as usize] = cell;
    }
    let (mut front, mut placed) = (vec![right, below], 3);
    while !front.is_empty() {
        let mut next = Vec::with_capacity(front.len() + 1);
        for &[above, left] in front.array_windows() {
            let is_new = |&&it: &&u32| cells[it as usize][0] == NONE && graph.has_edge(left, it);
            let vertex = *graph.neighbours(above).iter().find(is_new)?;
            cells[vertex as usize] = [cells[left as usize][0], cells[above as usize][1]];
            next.push(vertex);
        }
        for (axis, last) in [(1, front[0]), (0, front[front.len() - 1])] {
            let mut cell = cells[last as usize];
            // Of two, the other is on a diagonal: nearer to the inner cell, and to more vertices.
            let inner = if axis == 1 { next.first() } else { next.last() };
            let is_inward = |vertex: u32| {
                let around =
                    graph.neighbours(vertex).iter().map(|&next| graph.degree(next)).sum::<usize>();
                (inner.is_some_and(|&inner| graph.has_edge(inner, vertex)), around)
            };
            let new = graph.neighbours(last).iter().filter(|&&it| cells[it as usize][0] == NONE);
            if let Some(&vertex) =
                new.min_by_key(|&&next| is_inward(next)).filter(|_| cell[1 - axis] == 0)
            {
                cell[axis] += 1;
                cells[vertex as usize] = cell;
                next.insert(if axis == 1 { 0 } else { next.len() }, vertex);
            }
        }
        meter.spend(100 * next.len() as u64);
        (placed, front) = (placed + next.len(), next);
    }
    (placed == cells.len()).then_some(cells)
}

//! Upper bounds on the shortest edge.
//!
//! Each test asks whether every edge can be at least `length` long. One that fails rules out
//! that length and all greater ones.

use super::cliques::Cliques;
use super::cores::Peeling;
use super::layers::odd_walk;
use super::{Capacity, first_passing, pairs_among};
use crate::budget::Meter;
use crate::graph::Adjacency;

pub(super) fn bound(graph: &Adjacency, capacity: &Capacity, meter: &mut Meter) -> u64 {
    let peeling = Peeling::new(graph);
    let mut cliques = Cliques::new(graph, &peeling);
    let largest = cliques.largest(meter);
    let odd_walk = odd_walk(graph);
    let colours = match largest.len() as u64 {
        3 if has_odd_wheel(graph, meter) => 4,
        size => size,
    };
    let ceiling = by_colours(capacity, colours, largest.len() as u64, odd_walk);
    let sizes = cliques.vertex_disjoint(&largest, meter);
    let mut degrees: Vec<_> = graph.vertices().map(|vertex| graph.degree(vertex) as u64).collect();
    degrees.retain(|&degree| degree > 0);
    degrees.sort_unstable_by(|a, b| b.cmp(a));
    // Counting down, the search ends next to a length that fails, or at the ceiling.
    let passes =
        |length| cliques_fit(capacity, &sizes, length) && degrees_fit(capacity, &degrees, length);
    ceiling - first_passing(0, |less| less + 1 >= ceiling || passes(ceiling - less))
}

/// `colours` are needed for some vertex and its neighbours, and `clique` is a clique's size.
fn by_colours(capacity: &Capacity, colours: u64, clique: u64, odd_walk: Option<u64>) -> u64 {
    let slots = capacity.slots();
    if capacity.cyclic {
        // A vertex's neighbours lie on an arc of `slots - 2 length + 1` slots, which splits into
        // `slots / length - 1` independent runs. Going clockwise, the 2j + 1 steps of an odd
        // closed walk, or of its reverse, make at most j turns and are each `length` or more.
        let by_walk = odd_walk.map_or(slots, |steps| slots * (steps / 2) / steps);
        return by_walk.min(slots / colours);
    }
    // Tiles whose diameter is below the length are independent sets, so they colour the graph.
    let colours = colours.max(if odd_walk.is_some() { 3 } else { 2 });
    let too_few_tiles = |length: u64| {
        let tiles =
            |rows: u64| capacity.rows.div_ceil(rows) * capacity.columns.div_ceil(length + 1 - rows);
        (1..=capacity.rows.min(length)).any(|rows| tiles(rows) < colours)
    };
    // Each gap between two rows or columns is spanned by at most q²/4 edges of a q-clique.
    let by_spans =
        (capacity.rows + capacity.columns - 2) * (clique * clique / 4) / pairs_among(clique);
    by_spans.min(first_passing(1, too_few_tiles) - 1)
}

/// Whether the neighbours of some vertex hold an odd cycle, and so need three colours.
fn has_odd_wheel(graph: &Adjacency, meter: &mut Meter) -> bool {
    graph.vertices().filter(|&hub| graph.degree(hub) >= 5).any(|hub| {
        if meter.is_exhausted() {
            return false;
        }
        let rim = graph.neighbours(hub);
        meter.spend(rim.iter().map(|&vertex| 100 + 10 * graph.degree(vertex) as u64).sum());
        let edges = rim.iter().zip(0..).flat_map(|(&vertex, a)| {
            let others = graph.neighbours(vertex).iter();
            others.filter_map(move |other| Some((a, rim.binary_search(other).ok()? as u32)))
        });
        odd_walk(&Adjacency::new(rim.len(), edges)).is_some()
    })
}

/// Slots that are all closer than `length` hold at most one vertex of a clique. Lay out such
/// windows side by side: what the disjoint cliques have beyond one vertex a window needs slots
/// outside them all.
fn cliques_fit(capacity: &Capacity, sizes: &[u64], length: u64) -> bool {
    let (windows, window) = if capacity.is_grid() {
        (1, capacity.ball((length - 1) / 2))
    } else {
        (capacity.slots() / length, length)
    };
    let outside: u64 = sizes.iter().map(|size| size.saturating_sub(windows)).sum();
    outside + windows * window <= capacity.slots()
}

/// A vertex needs a slot with as many slots `length` or more away as it has neighbours, so the
/// i-th greatest degree is at most the i-th greatest such count.
fn degrees_fit(capacity: &Capacity, degrees: &[u64], length: u64) -> bool {
    if capacity.cyclic {
        return degrees[0] + 2 * length - 1 <= capacity.slots();
    }
    // The count never rises toward the middle of a row or column, so the best n slots are mirror
    // images of those with (row + 1)(column + 1) ≤ n.
    let mirrors = |index: u64, side: u64| if 2 * index + 1 == side { 1 } else { 2 };
    let needed = degrees.len() as u64;
    let mut slots_by_count = vec![0; degrees[0] as usize + 1];
    for row in 0..capacity.rows.div_ceil(2) {
        for column in 0..capacity.columns.div_ceil(2).min(needed / (row + 1)) {
            let count =
                degrees[0].min(capacity.slots() - capacity.nearer_than((row, column), length));
            slots_by_count[count as usize] +=
                mirrors(row, capacity.rows) * mirrors(column, capacity.columns);
        }
    }
    let counts = slots_by_count.iter().enumerate().rev();
    let mut counts = counts.flat_map(|(count, &slots)| std::iter::repeat_n(count as u64, slots));
    degrees.iter().all(|&degree| counts.next().is_some_and(|count| degree <= count))
}

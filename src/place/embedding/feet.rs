//! Where the edges of one shape stand on it: side by side, in the order that keeps them apart.

/// The distance between two feet, in units of [`Elements::unit`](super::Elements::unit).
pub(super) const SPACING: f64 = 0.62;

/// One end of an edge.
pub(super) struct Foot {
    pub(super) vertex: u32,
    /// What the feet of a vertex are sorted by.
    pub(super) rank: f64,
    pub(super) edge: u32,
    /// Which end of its multiedge it is at.
    pub(super) end: usize,
}

/// By edge, how far its feet stand from the middle of their rows. They are
/// `spacing` apart, or closer if that is what fits the `width` of their vertex.
pub(super) fn offsets(
    mut feet: Vec<Foot>,
    edges: usize,
    spacing: f64,
    width: impl Fn(u32) -> f64,
) -> Vec<[f64; 2]> {
    let mut offsets = vec![[0.0; 2]; if feet.is_empty() { 0 } else { edges }];
    feet.sort_by(|a, b| a.vertex.cmp(&b.vertex).then(a.rank.total_cmp(&b.rank)));
    for row in feet.chunk_by(|a, b| a.vertex == b.vertex) {
        let count = row.len() as f64;
        let spacing = spacing.min(width(row[0].vertex) / count);
        for (index, foot) in row.iter().enumerate() {
            offsets[foot.edge as usize][foot.end] = spacing * (index as f64 - (count - 1.0) / 2.0);
        }
    }
    offsets
}

//! Crossings of straight lines between cells, which stand in for those of the routes.

use super::terms::Span;
use crate::place::diagram::cells::Cell;

/// The lines of the spans, one array a coordinate so that a count is one vectorised loop, O(m).
pub(super) struct Lines {
    /// The x and y of the tails, and of the heads.
    coordinates: [Vec<f32>; 4],
}

impl Lines {
    /// `count` lines, none of them laid yet.
    pub(super) fn new(count: usize) -> Self {
        Self { coordinates: [(); 4].map(|()| vec![0.0; count.next_multiple_of(8)]) }
    }

    /// Lays a line, and returns how many of the others it crosses.
    pub(super) fn lay(&mut self, index: usize, span: &Span, cells: &[Cell]) -> u32 {
        self.put(index, span, cells);
        self.count(self.line(index))
    }

    /// Lays a line without counting. An invisible one is a point.
    pub(super) fn put(&mut self, index: usize, span: &Span, cells: &[Cell]) {
        for (part, coordinates) in
            self.coordinates.iter_mut().enumerate().filter(|_| span.blocked > 0.0)
        {
            let (end, axis) = (part / 2, part % 2);
            coordinates[index] = cells[span.ends[end]][axis] as f32 + span.offsets[end][axis];
        }
    }

    /// Takes a line away, and returns how many of the others it crossed.
    pub(super) fn lift(&mut self, index: usize) -> u32 {
        let count = self.count(self.line(index));
        self.coordinates.iter_mut().for_each(|coordinates| coordinates[index] = 0.0);
        count
    }

    fn line(&self, index: usize) -> [f32; 4] {
        self.coordinates.each_ref().map(|coordinates| coordinates[index])
    }

    /// Lines that only share an end give a product of exactly 0, and do not count.
    fn count(&self, [ax, ay, bx, by]: [f32; 4]) -> u32 {
        let [cx, cy, dx, dy] = &self.coordinates;
        let (along_x, along_y) = (bx - ax, by - ay);
        let crosses = |(((&cx, &cy), &dx), &dy): (((&f32, &f32), &f32), &f32)| {
            let (other_x, other_y) = (dx - cx, dy - cy);
            let own = (along_x * (cy - ay) - along_y * (cx - ax))
                * (along_x * (dy - ay) - along_y * (dx - ax));
            let other = (other_x * (ay - cy) - other_y * (ax - cx))
                * (other_x * (by - cy) - other_y * (bx - cx));
            u32::from((own < 0.0) & (other < 0.0))
        };
        cx.iter().zip(cy).zip(dx).zip(dy).map(crosses).sum()
    }
}

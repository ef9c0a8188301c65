//! Ways to fill a rectangle of a grid: from an order, or from points of the plane.

use super::smooth::Point;
use crate::problem::{Embedding, Topology};
use crate::random::Random;
use crate::search::annealing::any_scale;

/// The centred part of a grid that a start fills.
#[derive(Clone, Copy)]
pub(in crate::search::auto) struct Patch {
    grid: (usize, usize),
    pub(super) rows: usize,
    pub(super) columns: usize,
}

impl Patch {
    /// Just large enough for `count` vertices, and about `aspect` times as wide as high.
    pub(in crate::search::auto) fn new(grid: (usize, usize), count: usize, aspect: f32) -> Self {
        let wanted = (count as f32 * aspect).sqrt().round() as usize;
        let columns = wanted.clamp(count.div_ceil(grid.0), grid.1.min(count));
        Self { grid, rows: count.div_ceil(columns), columns }
    }

    fn embed(self, cells: impl Iterator<Item = (u32, usize, usize)>, count: usize) -> Embedding {
        let (top, left) = ((self.grid.0 - self.rows) / 2, (self.grid.1 - self.columns) / 2);
        let mut slots = vec![0; count];
        for (vertex, row, column) in cells {
            slots[vertex as usize] = ((top + row) * self.grid.1 + left + column) as u32;
        }
        Embedding::new(&Topology::grid(self.grid.0 as u32, self.grid.1 as u32), slots)
    }

    /// Runs an order back and forth across the patch, in bands of a random height.
    pub(in crate::search::auto) fn snake(self, order: &[u32], random: &mut Random) -> Embedding {
        let bands = any_scale(self.rows, random);
        let cells = (0..bands).flat_map(|band| {
            let (top, bottom) = (band * self.rows / bands, (band + 1) * self.rows / bands);
            (0..self.columns).flat_map(move |step| {
                let column = if band % 2 == 0 { step } else { self.columns - 1 - step };
                (top..bottom).map(move |row| {
                    (if step % 2 == 0 { row } else { top + bottom - 1 - row }, column)
                })
            })
        });
        self.embed(
            order.iter().zip(cells).map(|(&vertex, (row, column))| (vertex, row, column)),
            order.len(),
        )
    }

    /// Halves the patch again and again, and the points with it. Unlike [`cut`](Self::cut), this
    /// keeps rounding errors local, but it needs evenly spread points.
    pub(super) fn bisect(self, points: &[Point]) -> Embedding {
        let mut members: Vec<_> = points.iter().copied().zip(0..).collect();
        let mut cells = Vec::with_capacity(points.len());
        let mut pending = vec![(&mut members[..], [0, 0], [self.columns, self.rows])];
        while let Some((members, corner, size)) = pending.pop() {
            if members.is_empty() || size == [1, 1] {
                cells.extend(members.iter().map(|&(_, vertex)| (vertex, corner[1], corner[0])));
                continue;
            }
            let axis = usize::from(size[1] > size[0]);
            let (mut near_size, mut far_corner, mut far_size) = (size, corner, size);
            near_size[axis] /= 2;
            far_corner[axis] += near_size[axis];
            far_size[axis] -= near_size[axis];
            let taken = (members.len() * near_size[axis] + size[axis] / 2) / size[axis];
            if taken < members.len() {
                members.select_nth_unstable_by(taken, |a, b| {
                    a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1))
                });
            }
            let (near, far) = members.split_at_mut(taken);
            pending.extend([(near, corner, near_size), (far, far_corner, far_size)]);
        }
        self.embed(cells.into_iter(), points.len())
    }

    /// Cuts points into equal columns and sorts each; or likewise into rows.
    pub(super) fn cut(self, points: &[Point], into_rows: bool) -> Embedding {
        let count = points.len();
        let (strips, depth) =
            if into_rows { (self.rows, self.columns) } else { (self.columns, self.rows) };
        let key = |vertex: u32, axis: bool| {
            let bits = points[vertex as usize][usize::from(axis)].to_bits();
            u64::from(if bits >> 31 == 1 { !bits } else { bits | 1 << 31 }) << 32
                | u64::from(vertex)
        };
        let mut sorted: Vec<_> = (0..count as u32).map(|vertex| key(vertex, into_rows)).collect();
        sorted.sort_unstable();
        let mut cells = Vec::with_capacity(count);
        for strip in 0..strips {
            let members = &mut sorted[strip * count / strips..(strip + 1) * count / strips];
            members.iter_mut().for_each(|member| *member = key(*member as u32, !into_rows));
            members.sort_unstable();
            for (&member, place) in members.iter().zip((depth - members.len()) / 2..) {
                cells.push(if into_rows {
                    (member as u32, strip, place)
                } else {
                    (member as u32, place, strip)
                });
            }
        }
        self.embed(cells.into_iter(), count)
    }
}

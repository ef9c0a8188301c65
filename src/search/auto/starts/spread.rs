//! Starts on a grid: points of the plane cut into columns, and orders laid along a snake.

use std::f32::consts::{FRAC_PI_2, PI};

use super::axes::Axes;
use super::smooth::Point;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Shape};
use crate::random::Random;
use crate::search::auto::moves::heat::any_scale;
use crate::search::budget::Meter;

/// The centred part of a grid that a start fills.
#[derive(Clone, Copy)]
pub(in crate::search::auto) struct Patch {
    grid: (usize, usize),
    rows: usize,
    columns: usize,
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
        Embedding::new(Shape::Grid { rows: self.grid.0 as u32, columns: self.grid.1 as u32 }, slots)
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

    /// Cuts points into equal columns and sorts each; or likewise into rows.
    fn cut(self, points: &[Point], into_rows: bool) -> Embedding {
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

/// How the graph is looked at before it is cut.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::search::auto) enum View {
    Settled,
    Plain,
    Askew,
}

/// Cuts a view of the graph at many angles, for about `work`, and keeps the shortest edges.
pub(in crate::search::auto) fn spread(graph: &Adjacency, axes: &Axes, grid: (usize, usize), view: View, work: u64, meter: &mut Meter) -> Embedding {
    const MOST_CUTS: u64 = 64;
    let count = graph.vertex_count();
    let cut_work = (70 * count + 10 * graph.edge_count()) as u64;
    let view = if view == View::Settled { axes.settled.clone() } else { axes.view(graph, view == View::Askew, meter) };
    let cut = |angle: f32, meter: &mut Meter| {
        let (sin, cos) = libm::sincosf(angle);
        let mut points: Vec<_> = view.iter().map(|&[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect();
        let patch = Patch::new(grid, count, aspect(graph, &points, &mut meter.random));
        tile(&mut points, &axes.components, [(0.0, patch.columns as f32), (0.0, patch.rows as f32)]);
        let embedding = patch.cut(&points, meter.random.coin());
        meter.spend(cut_work);
        let squares: u128 = graph.edges().map(|(a, b)| u128::from(embedding.length(a, b)).pow(2)).sum();
        (squares, angle, embedding)
    };
    let square = squaring_angle(&view, &axes.components[0]);
    let mut best = cut(square, meter);
    for index in 1..(work / cut_work).clamp(4, MOST_CUTS) {
        let swing = meter.random.unit() as f32 - 0.5;
        let angle = match index {
            _ if meter.is_exhausted() => break,
            1..4 => [square + FRAC_PI_2, 0.0, FRAC_PI_2][index as usize - 1],
            _ if index % 2 == 0 => PI * swing,
            _ => best.1 + swing * swing * swing,
        };
        best = std::cmp::min_by_key(best, cut(angle, meter), |found| found.0);
    }
    best.2
}

/// A guess at how many times more columns than rows the points want: the more edges it takes to
/// cross them along an axis, the more cells.
fn aspect(graph: &Adjacency, points: &[Point], random: &mut Random) -> f32 {
    let [across, down] = [0, 1].map(|axis| {
        let value = |vertex: u32| points[vertex as usize][axis];
        let mean = graph.vertices().map(|vertex| value(vertex).abs()).sum::<f32>();
        mean / graph.edges().map(|(a, b)| (value(a) - value(b)).abs()).sum::<f32>().max(1e-20)
    });
    libm::powf((across / down.max(1e-20)).clamp(0.01, 100.0), 1.3 * random.unit() as f32)
}

/// The turn that puts the corners of a squarish cloud on the diagonals; 0 for a long one.
fn squaring_angle(points: &[Point], vertices: &[u32]) -> f32 {
    let [(_, width), (_, height)] = bounds(points, vertices);
    let mut sum = (0.0, 0.0);
    for &vertex in vertices {
        // The fourth power of the point as a complex number, which is negative on a diagonal.
        let [x, y] = points[vertex as usize];
        let (x, y) = (f64::from(x / width), f64::from(y / height));
        let (real, imaginary) = (x * x - y * y, 2.0 * x * y);
        sum = (sum.0 + real * real - imaginary * imaginary, sum.1 + 2.0 * real * imaginary);
    }
    if width > 1.3 * height { 0.0 } else { -libm::atan2(-sum.1, -sum.0) as f32 / 4.0 }
}

/// The least coordinate and the extent, along each axis.
type Bounds = [(f32, f32); 2];

fn bounds(points: &[Point], vertices: &[u32]) -> Bounds {
    [0, 1].map(|axis| {
        let values = vertices.iter().map(|&vertex| points[vertex as usize][axis]);
        let (low, high) = values
            .fold((f32::MAX, f32::MIN), |(low, high), value| (low.min(value), high.max(value)));
        (low, (high - low).max(1e-6))
    })
}

/// Fits each component into its own part of a rectangle, with an area in step with its size.
fn tile(points: &mut [Point], components: &[Vec<u32>], area: Bounds) {
    if let [component] = components {
        let own = bounds(points, component);
        for (&vertex, axis) in component.iter().flat_map(|vertex| [(vertex, 0), (vertex, 1)]) {
            let value = &mut points[vertex as usize][axis];
            *value =
                area[axis].0 + area[axis].1 * (0.05 + 0.9 * (*value - own[axis].0) / own[axis].1);
        }
        return;
    }
    let total: usize = components.iter().map(Vec::len).sum();
    let (mut taken, mut size) = (1, components[0].len());
    while 2 * (size + components[taken].len()) <= total {
        (taken, size) = (taken + 1, size + components[taken].len());
    }
    let axis = usize::from(area[1].1 > area[0].1);
    let (mut first, mut rest) = (area, area);
    first[axis].1 *= size as f32 / total as f32;
    rest[axis] = (area[axis].0 + first[axis].1, area[axis].1 - first[axis].1);
    tile(points, &components[..taken], first);
    tile(points, &components[taken..], rest);
}

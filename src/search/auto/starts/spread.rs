//! Starts on a grid from a picture of the graph: turned, cut into cells, and straightened.

use std::cmp::min_by_key;
use std::f32::consts::{FRAC_PI_2, PI};

use super::axes::Axes;
use super::patch::Patch;
use super::smooth::{Point, smooth, whiten};
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::Embedding;
use crate::random::Random;
use crate::search::annealing::any_scale;

/// The most angles to try, and the most times to straighten.
const MOST_TRIES: usize = 40;

/// How the graph is looked at before it is cut.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::search::auto) enum Projection {
    Settled,
    Plain,
    Askew,
}

#[derive(Clone)]
struct Filling {
    /// The sum of the squared edge lengths.
    squares: u128,
    patch: Patch,
    embedding: Embedding,
}

/// Cuts a view of the graph at many angles and straightens the best, for about `work`.
pub(in crate::search::auto) fn spread(
    graph: &Adjacency,
    axes: &Axes,
    grid: (usize, usize),
    view: Projection,
    work: u64,
    meter: &mut Meter,
) -> Embedding {
    let (count, began) = (graph.vertex_count(), meter.spent());
    let is_settled = view == Projection::Settled;
    let mut view = if is_settled {
        axes.settled.clone()
    } else {
        axes.view(graph, view == Projection::Askew, meter)
    };
    whiten(&mut view);
    let measure = |patch, embedding: Embedding, meter: &mut Meter| {
        meter.spend((count * (20 + 8 * count.ilog2() as usize) + 10 * graph.edge_count()) as u64);
        let squares = graph.edges().map(|(a, b)| u128::from(embedding.length(a, b)).pow(2)).sum();
        Filling { squares, patch, embedding }
    };
    let straighten = |filling: &Filling, steps: usize, meter: &mut Meter| {
        let cell = |&slot: &u32| [(slot as usize % grid.1) as f32, (slot as usize / grid.1) as f32];
        let mut points: Vec<_> = filling.embedding.slots.iter().map(cell).collect();
        smooth(graph, &mut points, steps, meter);
        measure(filling.patch, filling.patch.bisect(&points), meter)
    };
    let cut = |angle: f32, meter: &mut Meter| {
        let (sin, cos) = libm::sincosf(angle);
        let mut points: Vec<_> =
            view.iter().map(|&[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect();
        let patch = Patch::new(grid, count, aspect(graph, &points, &mut meter.random));
        tile(
            &mut points,
            &axes.components,
            [(0.0, patch.columns as f32), (0.0, patch.rows as f32)],
        );
        // A cut that is nearly, but not quite, along a mesh's rows looks far worse than it is.
        let rough = measure(patch, patch.cut(&points, meter.random.coin()), meter);
        (
            angle,
            min_by_key(straighten(&rough, 2 + count.isqrt() / 10, meter), rough, |it| it.squares),
        )
    };
    let square = squaring_angle(&view, &axes.components[0]);
    let mut best = cut(square, meter);
    for index in 0..MOST_TRIES {
        let swing = meter.random.unit() as f32 - 0.5;
        let angle = match index {
            _ if meter.is_exhausted()
                || meter.spent() - began > work / if index == 0 { 2 } else { 4 } =>
            {
                break;
            }
            0 => square + FRAC_PI_2,
            // Before it is straightened, a mesh can look better set diagonally than square.
            _ if is_settled => best.0 + swing * swing * swing,
            1 | 2 => FRAC_PI_2 * (index - 1) as f32,
            _ if index % 2 == 0 => PI * swing,
            _ => best.0 + swing * swing * swing,
        };
        best = min_by_key(best, cut(angle, meter), |(_, it)| it.squares);
    }
    let (_, mut best) = best;
    let mut current = best.clone();
    for _ in 0..MOST_TRIES {
        if meter.is_exhausted() || meter.spent() - began > work {
            break;
        }
        let most = count.isqrt() / 3 + 1;
        current = straighten(&current, 1 + most / any_scale(3, &mut meter.random), meter);
        if current.squares < best.squares {
            best = current.clone();
        }
    }
    best.embedding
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

/// The turn that puts the corners of a squarish cloud on the diagonals.
fn squaring_angle(points: &[Point], vertices: &[u32]) -> f32 {
    let mut sum = (0.0, 0.0);
    for &vertex in vertices {
        // The fourth power of the point as a complex number, which is negative on a diagonal.
        let [x, y] = points[vertex as usize].map(f64::from);
        let (real, imaginary) = (x * x - y * y, 2.0 * x * y);
        sum = (sum.0 + real * real - imaginary * imaginary, sum.1 + 2.0 * real * imaginary);
    }
    -libm::atan2(-sum.1, -sum.0) as f32 / 4.0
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

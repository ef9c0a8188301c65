//! Which vertices become one on the next level.

use std::array::from_fn;
use std::ops::Range;

use crate::budget::Meter;
use crate::search::auto::moves::level::Level;
use crate::search::auto::moves::order::Order;
use crate::search::model::NONE;

/// The dimensions of algebraic distance.
const VECTORS: usize = 8;
/// Smoothing takes one part in this many of the work, within a range of steps.
const SMOOTHING_PART: u64 = 8;
const STEPS: Range<u64> = 4..20;
/// Ties vary by this share at random, so that no two coarsenings are alike.
const NOISE: f32 = 0.3;
/// No pair is made along a tie under this share of a vertex's strongest. Pairs across the border of
/// two regions cost more than a slower coarsening does.
const WEAKEST_TIE: f32 = 0.7;
/// No pair is larger than this, in mean volumes.
const LARGEST_VOLUME: f32 = 5.0;

/// By vertex, its mate or [`NONE`]. An edge's *tie* is its weight, over the distance between its ends
/// and the roots of their volumes. The distance is that in the order, and without one the square of the
/// algebraic distance. O(m + n log n).
pub(super) fn mates(level: Level, line: Option<&Order>, meter: &mut Meter) -> Vec<u32> {
    let factor = |it| (1.0 + NOISE * meter.random.unit() as f32) / (level.volume(it) as f32).sqrt();
    let factors = Vec::from_iter(level.graph.vertices().map(factor));
    let points = if line.is_none() { smoothed_noise(level, meter) } else { Vec::new() };
    let distance = |a: u32, b: u32| match line {
        Some(line) => line.offset(line.slot(a), line.slot(b)).abs() as f32,
        None => {
            let (a, b) = (points[a as usize], points[b as usize]);
            1e-12 + (0..VECTORS).map(|at| (a[at] - b[at]) * (a[at] - b[at])).sum::<f32>()
        }
    };
    let ties = |a: u32| {
        let (factors, distance) = (&factors, &distance);
        level.links(a).map(move |(b, weight)| {
            (weight as f32 * factors[a as usize] * factors[b as usize] / distance(a, b), b)
        })
    };
    let stronger = |a: (f32, u32), b: (f32, u32)| if b.0 > a.0 { b } else { a };
    let strongest =
        Vec::from_iter(level.graph.vertices().map(|it| ties(it).fold((0.0, NONE), stronger)));
    // A positive float's bits are in its order.
    let key = |it: u32| u64::from(!strongest[it as usize].0.to_bits()) << 32 | u64::from(it);
    let mut keys = Vec::from_iter(level.graph.vertices().map(key));
    keys.sort_unstable();
    let visits = Vec::from_iter(keys.into_iter().map(|key| key as u32));

    let whole: i32 = level.graph.vertices().map(|vertex| level.volume(vertex)).sum();
    let largest = (LARGEST_VOLUME * whole as f32 / level.len() as f32) as i32;
    let mut mates = vec![NONE; level.len()];
    for &vertex in &visits {
        let is_free = |other: u32| mates[other as usize] == NONE;
        if is_free(vertex) {
            let fits = |other: u32| level.volume(vertex) + level.volume(other) <= largest;
            let free = ties(vertex).filter(|&(_, other)| is_free(other) && fits(other));
            let (_, other) =
                free.fold((WEAKEST_TIE * strongest[vertex as usize].0, NONE), stronger);
            if other != NONE {
                (mates[vertex as usize], mates[other as usize]) = (other, vertex);
            }
        }
    }
    // The rest pair off by their strongest neighbour, as the leaves of a hub do, or by having none.
    let mut waiting = vec![NONE; level.len() + 1];
    for &vertex in line.map_or(&visits, |line| &line.order) {
        if mates[vertex as usize] == NONE && 2 * level.volume(vertex) <= largest {
            let place = &mut waiting[level.len().min(strongest[vertex as usize].1 as usize)];
            let other = std::mem::replace(place, vertex);
            if other != NONE {
                (mates[vertex as usize], mates[other as usize], *place) = (other, vertex, NONE);
            }
        }
    }
    mates
}

/// Random points, each drawn a few times halfway to the mean of its neighbours. Those that many short
/// paths join come together first, so the distances that are left tell the edges within a region from
/// those between two: the *algebraic distance* (Ron, Safro and Brandt, 2011).
fn smoothed_noise(level: Level, meter: &mut Meter) -> Vec<[f32; VECTORS]> {
    let mut points =
        Vec::from_iter((0..level.len()).map(|_| meter.random.bits().to_le_bytes().map(f32::from)));
    let mut next = points.clone();
    let steps = (meter.left() / SMOOTHING_PART / level.pass_work()).clamp(STEPS.start, STEPS.end);
    for _ in 0..steps {
        for (vertex, moved) in level.graph.vertices().zip(&mut next) {
            let (own, mut pull, mut weights) = (points[vertex as usize], [0.0; VECTORS], 1e-9);
            for (other, weight) in level.links(vertex) {
                let other = points[other as usize];
                pull = from_fn(|at| pull[at] + weight as f32 * (other[at] - own[at]));
                weights += weight as f32;
            }
            let rate = 0.5 / weights;
            *moved = from_fn(|at| own[at] + rate * pull[at]);
        }
        std::mem::swap(&mut points, &mut next);
    }
    meter.spend(steps * level.pass_work());
    points
}

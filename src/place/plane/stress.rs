//! Places a graph so that distances on the page follow those in the graph.
//!
//! Stress is lowered by stochastic gradient descent (Zheng, Pawar and Goodman, 2019). In a large
//! component a vertex heeds only its neighbours and a few pivots, each weighted by the vertices
//! that it stands for (Ortmann, Klimenta and Brandes, 2016), so the work is linear.

use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

use crate::geometry::{Bounds, Point, point, rows};
use crate::graph::Adjacency;
use crate::random::Random;

/// The number of pivots falls within this range as the graph grows, to keep the work level.
const PIVOTS: Range<usize> = 16..200;
const DISTANCES_KEPT: usize = 600_000;
const ROUNDS: u32 = 40;
/// The last round's step, as a share of an edge's error.
const LAST_STEP: f64 = 0.03;
/// A small component is placed several times, as descent can end in a fold.
const MOST_ATTEMPTS: usize = 8;
const DISTANCES_AN_ATTEMPT: usize = 10_000;
/// The angles that are tried within a quarter turn.
const TURNS: u32 = 90;
/// The width against the height that the packing of components aims at.
const WANTED_ASPECT: f64 = 1.3;
/// Rounds in which boxes that are too close push each other away.
const PUSHES: usize = 200;

/// A point for each vertex; an edge is about 1 long.
pub(crate) fn centres(graph: &Adjacency) -> Vec<Point> {
    let mut components = graph.components();
    components.sort_by_key(|component| std::cmp::Reverse(component.len()));
    let mut local = vec![0; graph.vertex_count()];
    let mut random = Random::new(1);
    let place = |component: &Vec<u32>| {
        // Lone vertices can be very many.
        if component.len() == 1 {
            return vec![Point::ORIGIN];
        }
        component.iter().zip(0..).for_each(|(&vertex, index)| local[vertex as usize] = index);
        let edges =
            component.iter().flat_map(|&a| graph.neighbours(a).iter().map(move |&b| (a, b)));
        let part = Adjacency::new(
            component.len(),
            edges.map(|(a, b)| (local[a as usize], local[b as usize])),
        );
        Stress::new(&part, graph.vertex_count()).lowest(&mut random)
    };
    let parts: Vec<Vec<Point>> = components.iter().map(place).collect();
    let mut centres = vec![Point::ORIGIN; graph.vertex_count()];
    for ((component, part), shift) in components.iter().zip(&parts).zip(shelve(&parts)) {
        component.iter().zip(part).for_each(|(&vertex, &at)| centres[vertex as usize] = at + shift);
    }
    centres
}

/// The shifts that put the parts side by side in rows.
fn shelve(parts: &[Vec<Point>]) -> Vec<Point> {
    let boxes: Vec<Bounds> =
        parts.iter().map(|part| Bounds::of_points(part.iter().copied()).grown(0.5)).collect();
    let area: f64 = boxes.iter().map(|bounds| bounds.size().x * bounds.size().y).sum();
    let width =
        boxes.iter().map(|bounds| bounds.size().x).fold((WANTED_ASPECT * area).sqrt(), f64::max);
    let (mut shifts, mut top) = (Vec::with_capacity(parts.len()), 0.0);
    for row in rows(&boxes, width + 0.5, 0.0, |bounds| bounds.size().x) {
        let mut pen = point(0.0, top);
        for bounds in row {
            shifts.push(pen - bounds.min);
            pen.x += bounds.size().x;
            top = top.max(pen.y + bounds.size().y);
        }
    }
    shifts
}

/// The distances that a connected graph's placement should have.
struct Stress<'a> {
    graph: &'a Adjacency,
    pivots: Vec<usize>,
    /// By vertex, then by pivot.
    distances: Vec<u32>,
    /// By pivot and radius: how many of the vertices nearest to it lie within that radius.
    regions: Vec<Vec<u32>>,
    attempts: usize,
}

impl<'a> Stress<'a> {
    /// Each pivot is as far as can be from those before. The work is set by the `whole` graph's
    /// size.
    fn new(graph: &'a Adjacency, whole: usize) -> Self {
        let count = graph.vertex_count();
        let wanted = (DISTANCES_KEPT / whole).clamp(PIVOTS.start, PIVOTS.end).min(count);
        let mut distances = vec![0; count * wanted];
        let mut nearest = vec![(u32::MAX, 0); count];
        let mut pivots = Vec::new();
        for index in 0..wanted {
            let pivot = (0..count).max_by_key(|&vertex| nearest[vertex].0).unwrap_or(0);
            for (vertex, distance) in graph.depths([pivot as u32]).into_iter().enumerate() {
                distances[vertex * wanted + index] = distance;
                nearest[vertex] = nearest[vertex].min((distance, index));
            }
            pivots.push(pivot);
        }
        let mut regions = vec![Vec::new(); wanted];
        nearest.sort_unstable();
        for (distance, pivot) in nearest {
            let region = &mut regions[pivot];
            region.resize(distance as usize + 1, region.last().copied().unwrap_or(0));
            region[distance as usize] += 1;
        }
        let attempts = (DISTANCES_AN_ATTEMPT / (whole * wanted)).clamp(1, MOST_ATTEMPTS);
        Self { graph, pivots, distances, regions, attempts }
    }

    /// Each vertex that one vertex heeds, with the wanted distance and its weight.
    fn terms(&self, vertex: usize, first_pivot: usize) -> impl Iterator<Item = (usize, f64, f64)> {
        let count = self.pivots.len();
        let pivots = (first_pivot..count).chain(0..first_pivot).filter_map(move |index| {
            let distance = self.distances[vertex * count + index];
            let region = &self.regions[index];
            let stands_for = region[(distance as usize / 2).min(region.len() - 1)];
            let length = f64::from(distance);
            (distance > 1)
                .then(|| (self.pivots[index], length, f64::from(stands_for) / (length * length)))
        });
        pivots.chain(
            self.graph.neighbours(vertex as u32).iter().map(|&other| (other as usize, 1.0, 1.0)),
        )
    }

    fn lowest(&self, random: &mut Random) -> Vec<Point> {
        let stress = |at: &[Point]| -> f64 {
            let error = |vertex: usize, (other, length, weight): (usize, f64, f64)| {
                let error = (at[vertex] - at[other]).length() - length;
                weight * error * error
            };
            (0..at.len())
                .flat_map(|vertex| self.terms(vertex, 0).map(move |term| error(vertex, term)))
                .sum()
        };
        let attempts = (0..self.attempts).map(|_| self.descend(random)).map(|at| (stress(&at), at));
        level(attempts.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default().1)
    }

    fn descend(&self, random: &mut Random) -> Vec<Point> {
        let count = self.graph.vertex_count();
        let diameter = f64::from(self.distances.iter().copied().max().unwrap_or(0).max(1));
        let mut at: Vec<Point> =
            (0..count).map(|_| point(random.unit(), random.unit()) * diameter).collect();
        let mut order: Vec<usize> = (0..count).collect();
        let first_step = diameter * diameter;
        for round in 0..ROUNDS {
            let step = first_step
                * libm::pow(LAST_STEP / first_step, f64::from(round) / f64::from(ROUNDS - 1));
            random.shuffle(&mut order);
            for &vertex in &order {
                let mut here = at[vertex];
                for (other, length, weight) in self.terms(vertex, random.below(self.pivots.len())) {
                    let wanted = at[other] + (here - at[other]).unit() * length;
                    here = here.toward(wanted, (weight * step).min(1.0) / 2.0);
                }
                at[vertex] = here;
            }
        }
        at
    }
}

/// Lowers the stress of given points by moving one `free` vertex at a time to where its distances ask
/// for (Gansner, Koren and North, 2004). A distance of 1 is `unit` long. A round takes O(n) for each
/// free vertex.
pub(crate) fn relax(
    points: &mut [Point],
    free: &[usize],
    rounds: usize,
    unit: f64,
    distance: impl Fn(usize, usize) -> f64,
) {
    for &vertex in std::iter::repeat_n(free, rounds).flatten() {
        let (mut sum, mut total) = (Point::ORIGIN, 0.0);
        for (other, &at) in points.iter().enumerate().filter(|&(other, _)| other != vertex) {
            let length = distance(vertex, other);
            let weight = (length * length).recip();
            sum = sum + (at + (points[vertex] - at).unit() * (length * unit)) * weight;
            total += weight;
        }
        points[vertex] = sum * total.recip();
    }
}

/// Turns the points to fit the smallest box, which lies on its longer side.
fn level(points: Vec<Point>) -> Vec<Point> {
    let turned = |way: Point| points.iter().map(move |at| point(at.dot(way), way.cross(*at)));
    let size = |way: Point| Bounds::of_points(turned(way)).grown(0.5).size();
    let ways =
        (0..TURNS).map(|turn| Point::on_dial(FRAC_PI_2 * f64::from(turn) / f64::from(TURNS)));
    let sizes = ways.map(|way| (way, size(way)));
    let smallest = sizes.min_by(|(_, a), (_, b)| (a.x * a.y).total_cmp(&(b.x * b.y)));
    let (way, size) = smallest.unwrap_or_default();
    turned(if size.x < size.y { way.turned() } else { way }).collect()
}

/// Moves boxes apart until each has `room` round it. It compares all pairs, of which there are few.
pub(crate) fn separate(centres: &mut [Point], sizes: &[Point], room: f64) {
    let pairs = || (0..sizes.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    // The factor by which the way between two centres must grow.
    let lack = |way: Point, a: usize, b: usize| {
        let needed = (sizes[a] + sizes[b]) * 0.5 + point(room, room);
        (needed.x / way.x.abs()).min(needed.y / way.y.abs())
    };
    for _ in 0..PUSHES {
        for (a, b) in pairs() {
            let way = centres[b] - centres[a];
            let way = if way.length() < 1.0 { Point::on_dial(a as f64) } else { way };
            let push = way * ((lack(way, a, b) - 1.0).max(0.0) / 2.0);
            (centres[a], centres[b]) = (centres[a] - push, centres[b] + push);
        }
    }
    let zoom = pairs().map(|(a, b)| lack(centres[b] - centres[a], a, b)).fold(1.0, f64::max);
    centres.iter_mut().for_each(|at| *at = *at * zoom);
}

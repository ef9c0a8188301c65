//! The main axes of a graph, by pivot scaling (Brandes and Pich, 2006).
//!
//! Distances from a few far-apart vertices give every vertex coordinates. Their principal
//! components show the graph's overall shape: a line, a ring or a sheet.

use super::smooth::{Point, settle, smooth};
use crate::budget::Meter;
use crate::graph::{Adjacency, UNREACHED};
use crate::random::Random;

const AXES: usize = 4;
const PIVOTS: usize = 24;
/// Fewer pivots are used where their distances would exceed this many numbers.
const MOST_DISTANCES: usize = 1 << 23;
const POWER_STEPS: usize = 30;

pub(in crate::search::auto) struct Axes {
    /// Largest first.
    pub(in crate::search::auto) components: Vec<Vec<u32>>,
    /// By vertex; each component is centred on the origin.
    pub(super) coordinates: Vec<[f32; AXES]>,
    /// The two main axes once [`settle`](Self::settle)d; until then empty.
    pub(super) settled: Vec<Point>,
}

impl Axes {
    pub(in crate::search::auto) fn new(graph: &Adjacency, meter: &mut Meter) -> Self {
        let mut components = graph.components();
        components.sort_by_key(|component| std::cmp::Reverse(component.len()));
        let mut coordinates = vec![[0.0; AXES]; graph.vertex_count()];
        let mut depths = vec![UNREACHED; graph.vertex_count()];
        for component in components.iter().filter(|component| component.len() > 1) {
            let columns = pivot_distances(graph, component, &mut depths, meter);
            for (axis, direction) in principal_directions(&columns, meter).iter().enumerate() {
                for (column, &weight) in columns.iter().zip(direction) {
                    for (&vertex, &value) in component.iter().zip(column) {
                        coordinates[vertex as usize][axis] += weight as f32 * value;
                    }
                }
            }
        }
        Self { components, coordinates, settled: Vec::new() }
    }

    /// Works out a more exact view, for starts on a grid.
    pub(in crate::search::auto) fn settle(
        &mut self,
        graph: &Adjacency,
        work: u64,
        meter: &mut Meter,
    ) {
        self.settled = self.view(graph, false, meter);
        settle(graph, &mut self.settled, work, meter);
    }

    /// The graph seen along its two main axes, or, if `askew`, from a random side.
    pub(super) fn view(&self, graph: &Adjacency, askew: bool, meter: &mut Meter) -> Vec<Point> {
        let sides: [[f32; AXES]; 2] = std::array::from_fn(|side| {
            std::array::from_fn(|axis| {
                if askew { meter.random.unit() as f32 - 0.5 } else { f32::from(axis == side) }
            })
        });
        let project = |point: &[f32; AXES]| {
            sides.map(|side| side.iter().zip(point).map(|(a, b)| a * b).sum())
        };
        let mut points: Vec<Point> = self.coordinates.iter().map(project).collect();
        smooth(graph, &mut points, 2 + meter.random.below(6), meter);
        points
    }

    /// The components in turn, each sorted along an axis; the largest by angle if `ring`.
    pub(in crate::search::auto) fn order(
        &self,
        graph: &Adjacency,
        ring: bool,
        askew: bool,
        meter: &mut Meter,
    ) -> Vec<u32> {
        let points = self.view(graph, askew, meter);
        let mut keys: Vec<f32> = points.iter().map(|point| point[0]).collect();
        for &vertex in self.components[0].iter().filter(|_| ring) {
            keys[vertex as usize] =
                libm::atan2f(points[vertex as usize][1], points[vertex as usize][0]);
        }
        let mut order = Vec::with_capacity(keys.len());
        for component in &self.components {
            let begin = order.len();
            order.extend(component);
            order[begin..]
                .sort_by(|&a: &u32, &b: &u32| keys[a as usize].total_cmp(&keys[b as usize]));
        }
        meter.spend(100 * keys.len() as u64);
        order
    }
}

/// For each pivot, the squared distances to the component's vertices, centred both ways.
fn pivot_distances(
    graph: &Adjacency,
    component: &[u32],
    depths: &mut [u32],
    meter: &mut Meter,
) -> Vec<Vec<f32>> {
    let size = component.len();
    let mut columns: Vec<Vec<f32>> = Vec::new();
    let (mut nearest, mut pivot) = (vec![UNREACHED; size], component[size - 1]);
    let search_work = component.iter().map(|&vertex| 20 + 2 * graph.degree(vertex) as u64).sum();
    while columns.len() < PIVOTS.min(size).min((MOST_DISTANCES / size).max(AXES))
        && (columns.len() < 2 || !meter.is_exhausted())
    {
        graph.fill_depths(&[pivot], depths);
        meter.spend(search_work);
        let mut column = Vec::with_capacity(size);
        for (&vertex, nearest) in component.iter().zip(&mut nearest) {
            let depth = std::mem::replace(&mut depths[vertex as usize], UNREACHED);
            *nearest = depth.min(*nearest);
            column.push(depth as f32 * depth as f32);
        }
        let mean = column.iter().map(|&value| f64::from(value)).sum::<f64>() / size as f64;
        column.iter_mut().for_each(|value| *value -= mean as f32);
        columns.push(column);
        pivot = component[(0..size).max_by_key(|&index| nearest[index]).unwrap_or(0)];
    }
    for index in 0..size {
        let mean = columns.iter().map(|column| column[index]).sum::<f32>() / columns.len() as f32;
        columns.iter_mut().for_each(|column| column[index] -= mean);
    }
    columns
}

/// The leading eigenvectors of the columns' Gram matrix, by power iteration. They are scaled so
/// that the graph's extent along each keeps its proportion.
fn principal_directions(columns: &[Vec<f32>], meter: &mut Meter) -> Vec<Vec<f64>> {
    let count = columns.len();
    let product = |a: &[f32], b: &[f32]| {
        a.iter().zip(b).map(|(&a, &b)| f64::from(a) * f64::from(b)).sum::<f64>()
    };
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut gram = vec![vec![0.0; count]; count];
    for (row, column) in (0..count).flat_map(|row| (0..=row).map(move |column| (row, column))) {
        gram[row][column] = product(&columns[row], &columns[column]);
        gram[column][row] = gram[row][column];
    }
    meter.spend((count * count * (columns[0].len() / 2 + AXES * POWER_STEPS)) as u64);
    let mut random = Random::new(0);
    let mut found: Vec<(Vec<f64>, f64)> = Vec::new();
    for _ in 0..AXES.min(count - 1) {
        let (mut direction, mut eigenvalue) =
            ((0..count).map(|_| random.unit() - 0.5).collect::<Vec<_>>(), 0.0);
        for _ in 0..POWER_STEPS.min(2 * count) {
            direction = gram.iter().map(|row| dot(row, &direction)).collect();
            for (earlier, _) in &found {
                let overlap = dot(earlier, &direction);
                direction
                    .iter_mut()
                    .zip(earlier)
                    .for_each(|(value, earlier)| *value -= overlap * earlier);
            }
            eigenvalue = dot(&direction, &direction).sqrt().max(1e-9);
            direction.iter_mut().for_each(|value| *value /= eigenvalue);
        }
        found.push((direction, eigenvalue));
    }
    found
        .into_iter()
        .map(|(direction, eigenvalue)| {
            direction.iter().map(|value| value / eigenvalue.sqrt().sqrt()).collect()
        })
        .collect()
}

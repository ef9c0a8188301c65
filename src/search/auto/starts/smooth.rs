//! Smoothing of coordinates over the edges of a graph.

use crate::budget::Meter;
use crate::graph::Adjacency;

pub(super) type Point = [f32; 2];

/// The share of the way to its neighbours that a point goes in a step; above 2/3 it is unstable.
const RATE: f32 = 0.6;

/// Draws each point toward the mean of its neighbours, with Nesterov's momentum: `steps` steps
/// even out about as many edges' distance, where plain averaging would need `steps` squared.
pub(super) fn smooth(graph: &Adjacency, points: &mut [Point], steps: usize, meter: &mut Meter) {
    let usual_degree = usual_degree(graph);
    let mut ahead = points.to_vec();
    let mut next = ahead.clone();
    for step in 0..steps {
        if meter.is_exhausted() {
            return;
        }
        let momentum = step as f32 / (step + 5) as f32;
        for vertex in graph.vertices() {
            let (index, degree) = (vertex as usize, graph.degree(vertex) as f32);
            let mut sum = [0.0; 2];
            for &other in graph.neighbours(vertex) {
                sum = [sum[0] + ahead[other as usize][0], sum[1] + ahead[other as usize][1]];
            }
            for axis in 0..2 {
                let own = ahead[index][axis];
                let moved = own + RATE * (sum[axis] - degree * own) / degree.max(usual_degree);
                next[index][axis] = moved + momentum * (moved - points[index][axis]);
                points[index][axis] = moved;
            }
        }
        std::mem::swap(&mut ahead, &mut next);
        meter.spend(step_work(graph));
    }
}

/// Smooths centred points toward the Laplacian's two lowest eigenvectors, for at most `work`.
/// In those, the rows and columns of a mesh are exactly straight.
pub(super) fn settle(graph: &Adjacency, points: &mut [Point], work: u64, meter: &mut Meter) {
    const PASSES: u64 = 8;
    /// The filter's strength: it leaves the lowest wave about 60% of its height.
    const PHASE: f64 = 3.5;
    let most_steps = work / PASSES / step_work(graph);
    for _ in 0..PASSES {
        let mut roughness = 0.0;
        for axis in 0..2 {
            let value = |vertex: u32| f64::from(points[vertex as usize][axis]);
            let mean = graph.vertices().map(value).sum::<f64>() / points.len() as f64;
            let spread: f64 = graph
                .vertices()
                .map(|vertex| (value(vertex) - mean) * (value(vertex) - mean))
                .sum();
            let tension: f64 =
                graph.edges().map(|(a, b)| (value(a) - value(b)) * (value(a) - value(b))).sum();
            roughness = f64::max(roughness, tension / spread.max(1e-30));
            points.iter_mut().for_each(|point| point[axis] -= mean as f32);
        }
        let frequency = (roughness * f64::from(RATE / usual_degree(graph))).sqrt();
        smooth(graph, points, ((PHASE / frequency) as u64).min(most_steps) as usize, meter);
    }
}

/// Makes the axes uncorrelated and equally wide.
pub(super) fn whiten(points: &mut [Point]) {
    let moment = |points: &[Point], a: usize, b: usize| {
        points.iter().map(|point| f64::from(point[a]) * f64::from(point[b])).sum::<f64>()
    };
    let lean = (moment(points, 0, 1) / moment(points, 0, 0).max(1e-30)) as f32;
    points.iter_mut().for_each(|point| point[1] -= lean * point[0]);
    let widths = [0, 1].map(|axis| moment(points, axis, axis).sqrt().max(1e-15) as f32);
    points.iter_mut().for_each(|point| *point = [point[0] / widths[0], point[1] / widths[1]]);
}

/// Vertices of lower degree move as slowly as these, so that a border does not curl.
fn usual_degree(graph: &Adjacency) -> f32 {
    (2 * graph.edge_count()).div_ceil(graph.vertex_count()).max(1) as f32
}

fn step_work(graph: &Adjacency) -> u64 {
    (5 * graph.vertex_count() + 2 * graph.edge_count()) as u64
}

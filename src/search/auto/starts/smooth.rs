//! Smoothing of coordinates over the edges of a graph.

use crate::graph::Adjacency;
use crate::search::budget::Meter;

pub(super) type Point = [f32; 2];

/// Draws each point toward the mean of its neighbours, with Nesterov's momentum: `steps` steps
/// even out about as many edges' distance, where plain averaging would need `steps` squared.
pub(super) fn smooth(graph: &Adjacency, points: &mut [Point], steps: usize, meter: &mut Meter) {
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
                let moved = if degree > 0.0 { 0.4 * own + 0.6 * sum[axis] / degree } else { own };
                next[index][axis] = moved + momentum * (moved - points[index][axis]);
                points[index][axis] = moved;
            }
        }
        std::mem::swap(&mut ahead, &mut next);
        meter.spend((5 * graph.vertex_count() + 2 * graph.edge_count()) as u64);
    }
}

//! Starts for antibandwidth: colour classes, one after another.
//!
//! Each class keeps the sequence of an order with short edges. If the classes fill evenly along
//! that order, neighbours stand at about the same place within theirs, and so a whole class apart.

use std::ops::Range;

use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::random::Random;
use crate::search::annealing::{Anneal, Schedule, sample_log_uniform, tolerance};
use crate::search::model::NONE;

/// What a class costs in a stretch where it has its fair share, beside 1 for a clash.
const EVENNESS: Range<f32> = 0.12..0.6;
/// In a sweep, what a clashing edge gains in weight, and what any other keeps of its gains.
const RAISE: f32 = 0.3;
const FADE: f32 = 0.99;

/// The number of colours that the greedy colouring along an order takes.
pub(in crate::search::auto) fn enough(graph: &Adjacency, order: &[u32]) -> usize {
    let (mut colours, mut barred_for) = (vec![NONE; order.len()], Vec::new());
    for &vertex in order {
        for &other in graph.neighbours(vertex) {
            if let Some(barred) = barred_for.get_mut(colours[other as usize] as usize) {
                *barred = vertex;
            }
        }
        let colour =
            barred_for.iter().position(|&barred| barred != vertex).unwrap_or(barred_for.len());
        barred_for.resize(barred_for.len().max(colour + 1), NONE);
        colours[vertex as usize] = colour as u32;
    }
    barred_for.len()
}

/// If the graph is bipartite, an order along which two colours do: breadth first.
pub(in crate::search::auto) fn bipartite_order(graph: &Adjacency) -> Option<Vec<u32>> {
    Some(graph.components().concat()).filter(|order| enough(graph, order) <= 2)
}

/// Colours the vertices greedily along `short`, and then repairs clashes for at most `work`.
pub(in crate::search::auto) fn order(
    graph: &Adjacency,
    short: &[u32],
    colours: usize,
    work: u64,
    meter: &mut Meter,
) -> Vec<u32> {
    let stretch = (colours << (2 + meter.random.below(5))).min(short.len());
    let mut stretches = vec![0; short.len()];
    short
        .iter()
        .enumerate()
        .for_each(|(place, &vertex)| stretches[vertex as usize] = place / stretch * colours);
    let mut colouring = Colouring {
        graph,
        colours: vec![NONE; short.len()],
        stretches,
        sizes: vec![0; short.len().div_ceil(stretch) * colours],
        evenness: sample_log_uniform(EVENNESS, meter) * colours as f32 / stretch as f32,
        weights: vec![1.0; 2 * graph.edge_count()],
        costs: vec![0.0; colours],
        best: (usize::MAX, Vec::new()),
    };
    let by_levels = (colours == 2).then(|| bipartite_order(graph)).flatten();
    for &vertex in by_levels.as_deref().unwrap_or(short) {
        let spent = colouring.visit(vertex, 0.0, &mut meter.random);
        meter.spend(spent);
    }
    colouring.review(0.0);
    colouring.anneal(Schedule { hot: 0.15, cold: 0.1, work }, meter);
    let mut order = short.to_vec();
    order.sort_by_key(|&vertex| colouring.best.1[vertex as usize]);
    order
}

struct Colouring<'a> {
    graph: &'a Adjacency,
    /// By vertex.
    colours: Vec<u32>,
    /// By vertex: where `sizes` counts the classes in its stretch of the order.
    stretches: Vec<usize>,
    sizes: Vec<u32>,
    /// What each classmate in the same stretch costs, beside 1 for a clash.
    evenness: f32,
    /// By half-edge; they grow while the ends clash.
    weights: Vec<f32>,
    costs: Vec<f32>,
    /// The fewest clashes, and those colours.
    best: (usize, Vec<u32>),
}

impl Anneal for Colouring<'_> {
    fn vertex_count(&self) -> usize {
        self.colours.len()
    }

    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        let sizes = &mut self.sizes[self.stretches[vertex as usize]..][..self.costs.len()];
        if let Some(size) = sizes.get_mut(self.colours[vertex as usize] as usize) {
            *size -= 1;
        }
        for (cost, &size) in self.costs.iter_mut().zip(&*sizes) {
            *cost = self.evenness * size as f32 - tolerance(temperature, random);
        }
        for (&other, weight) in
            self.graph.neighbours(vertex).iter().zip(&self.weights[self.graph.half_edges(vertex)])
        {
            if let Some(cost) = self.costs.get_mut(self.colours[other as usize] as usize) {
                *cost += weight;
            }
        }
        let colour =
            (0..sizes.len()).min_by(|&a, &b| self.costs[a].total_cmp(&self.costs[b])).unwrap_or(0);
        sizes[colour] += 1;
        self.colours[vertex as usize] = colour as u32;
        (25 + 5 * sizes.len() + 2 * self.graph.degree(vertex)) as u64
    }

    fn review(&mut self, _progress: f32) -> u64 {
        let mut clashes = 0;
        for vertex in self.graph.vertices() {
            for (other, half) in self.graph.halves(vertex) {
                let weight = &mut self.weights[half];
                let clash = self.colours[vertex as usize] == self.colours[other as usize];
                *weight = if clash { *weight + RAISE } else { 1.0 + (*weight - 1.0) * FADE };
                clashes += usize::from(clash);
            }
        }
        if clashes < self.best.0 {
            self.best = (clashes, self.colours.clone());
        }
        (5 * self.colours.len() + 2 * self.weights.len()) as u64
    }

    fn is_done(&self) -> bool {
        self.best.0 == 0
    }
}

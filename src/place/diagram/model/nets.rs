//! Which edges may share a trunk.
//!
//! A net is a set of edges with one common end, its hub, and one style. An edge is in one net
//! only, so every connected set of lines has a single source or a single target, and no path
//! along the lines joins two vertices that the graph does not. Nets are taken greedily, the
//! largest first, in O(m log m).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::{DiagramEdge, DiagramModel};
use crate::measure::sizes::MIDDLE;
use crate::settings::Edges;

/// Fewer labelled edges than this read better on lines of their own.
const FEWEST_LABELLED: usize = 4;

pub(crate) struct Net {
    /// 0 if the edges share their tail, 1 if their head.
    pub(crate) hub: usize,
    pub(crate) edges: Vec<usize>,
}

pub(super) fn of(model: &DiagramModel) -> Vec<Net> {
    let (edges, mut nets) = (&model.edges, Vec::new());
    let mut is_taken = vec![false; edges.len()];
    // A child's label has the last stretch to itself, but a diamond's edges leave from its tips.
    let is_branch = |edge: &DiagramEdge| {
        model.degrees[edge.ends[1]][1] == 1
            && !model.vertices[edge.ends[0]].is_pointed(model.along())
    };
    if model.is_directed && model.settings.form == Edges::Ortho {
        let mut candidates = candidates(edges, &model.degrees);
        let priority = |net: &Net, index| (net.edges.len(), Reverse(net.hub), Reverse(index));
        let mut queue: BinaryHeap<_> =
            candidates.iter().enumerate().map(|(index, net)| priority(net, index)).collect();
        while let Some((size, _, Reverse(index))) = queue.pop() {
            let net = &mut candidates[index];
            net.edges.retain(|&edge| !is_taken[edge]);
            if net.edges.len() < FEWEST_LABELLED {
                net.edges.retain(|&edge| {
                    let own = &edges[edge];
                    // A diamond has too few tips for each edge that enters.
                    let meets_diamond = net.hub == 1 && model.vertices[own.ends[1]].is_diamond;
                    own.size.labels[MIDDLE].is_none() || is_branch(own) || meets_diamond
                });
            }
            if net.edges.len() < size {
                queue.push(priority(net, index));
            } else if size > 1 {
                net.edges.iter().for_each(|&edge| is_taken[edge] = true);
                nets.push(Net { hub: net.hub, edges: std::mem::take(&mut net.edges) });
            }
        }
    }
    let alone = (0..edges.len()).filter(|&edge| !is_taken[edge] && edges[edge].size.is_visible);
    nets.extend(alone.map(|edge| Net { hub: 0, edges: vec![edge] }));
    nets
}

/// For each end of each vertex, port and style, the edges that could share it.
fn candidates(edges: &[DiagramEdge], degrees: &[[usize; 2]]) -> Vec<Net> {
    let visible = || edges.iter().enumerate().filter(|(_, edge)| edge.size.is_visible);
    let mut between = BTreeMap::new();
    let port = |edge: &DiagramEdge, end: usize| {
        edge.size.ports[end].map(|port| port.0.map(|span| Some(span?.map(f64::to_bits))))
    };
    // Edges between the same two vertices are parallel unless their ports tell them apart.
    let pair = |edge: &DiagramEdge| {
        let [tail, head] = [0, 1].map(|end| (edge.ends[end], port(edge, end)));
        (tail.min(head), tail.max(head))
    };
    for (_, edge) in visible() {
        *between.entry(pair(edge)).or_insert(0) += 1;
    }
    let mut groups = BTreeMap::new();
    for (index, edge) in visible() {
        let size = edge.size;
        let is_plain = edge.ends[0] != edge.ends[1] && edge.stops == [None; 2];
        for hub in (0..2).filter(|_| is_plain && between[&pair(edge)] == 1) {
            // Unless arrowheads tell its ends apart, a trunk is clear only in a tree. Dashes keep
            // in step only from a common start.
            let is_clear =
                size.arrows[0] != size.arrows[1] || (hub == 0 && degrees[edge.ends[1]][1] == 1);
            if is_clear && size.labels[hub].is_none() && !(size.is_dashed && hub == 1) {
                let net = groups.entry((edge.ends[hub], hub, size.style, port(edge, hub)));
                net.or_insert(Net { hub, edges: Vec::new() }).edges.push(index);
            }
        }
    }
    groups.into_values().collect()
}

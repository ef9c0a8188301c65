//! Which edges may share a trunk.
//!
//! A net is a set of links with one common end, its hub, and one style. A link is in one net
//! only, so every connected set of lines has a single source or a single target, and no path
//! along the lines joins two vertices that the graph does not. Nets are taken greedily, the
//! largest first, in O(m log m).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::Edges;
use super::model::Link;
use super::sizes::MIDDLE;

/// Fewer labelled edges than this read better on lines of their own.
const FEWEST_LABELLED: usize = 4;

pub(crate) struct Net {
    /// 0 if the links share their tail, 1 if their head.
    pub(crate) hub: usize,
    pub(crate) links: Vec<usize>,
}

/// `links` are in order of their ends.
pub(super) fn of(links: &[Link], vertices: usize, directed: bool, edges: Edges) -> Vec<Net> {
    let mut is_taken = vec![false; links.len()];
    let mut nets = Vec::new();
    if directed && edges == Edges::Ortho {
        let mut candidates = candidates(links, vertices);
        let priority = |net: &Net, index| (net.links.len(), Reverse(net.hub), Reverse(index));
        let mut queue: BinaryHeap<_> =
            candidates.iter().enumerate().map(|(index, net)| priority(net, index)).collect();
        while let Some((size, _, Reverse(index))) = queue.pop() {
            let net = &mut candidates[index];
            net.links.retain(|&link| !is_taken[link]);
            if net.links.len() < FEWEST_LABELLED {
                net.links.retain(|&link| links[link].size.labels[MIDDLE].is_none());
            }
            if net.links.len() < size {
                queue.push(priority(net, index));
            } else if size > 1 {
                net.links.iter().for_each(|&link| is_taken[link] = true);
                nets.push(Net { hub: net.hub, links: std::mem::take(&mut net.links) });
            }
        }
    }
    let alone = (0..links.len()).filter(|&link| !is_taken[link] && links[link].size.is_visible);
    nets.extend(alone.map(|link| Net { hub: 0, links: vec![link] }));
    nets
}

/// For each end of each vertex, port and style, the links that could share it.
fn candidates(links: &[Link], vertices: usize) -> Vec<Net> {
    let visible = || links.iter().enumerate().filter(|(_, link)| link.size.is_visible);
    let mut entering = vec![0; vertices];
    let mut between = BTreeMap::new();
    let port = |link: &Link, end: usize| {
        link.size.ports[end].map(|port| port.0.map(|span| Some(span?.map(f64::to_bits))))
    };
    // Links between the same two vertices are parallel unless their ports tell them apart.
    let pair = |link: &Link| {
        let [tail, head] = [0, 1].map(|end| (link.ends[end], port(link, end)));
        (tail.min(head), tail.max(head))
    };
    for (_, link) in visible() {
        entering[link.ends[1]] += 1;
        *between.entry(pair(link)).or_insert(0) += 1;
    }
    let mut groups = BTreeMap::new();
    for (index, link) in visible() {
        let size = link.size;
        let is_plain = link.ends[0] != link.ends[1] && link.stops == [None; 2];
        for hub in (0..2).filter(|_| is_plain && between[&pair(link)] == 1) {
            // Unless arrowheads tell its ends apart, a trunk is clear only in a tree. Dashes keep
            // in step only from a common start.
            let is_clear =
                size.arrows[0] != size.arrows[1] || (hub == 0 && entering[link.ends[1]] == 1);
            if is_clear && size.labels[hub].is_none() && !(size.is_dashed && hub == 1) {
                let net = groups.entry((link.ends[hub], hub, size.style, port(link, hub)));
                net.or_insert(Net { hub, links: Vec::new() }).links.push(index);
            }
        }
    }
    groups.into_values().collect()
}

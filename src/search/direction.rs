//! Among equally good orders of a cycle or path, one with few backward edges.
//!
//! An edge is backward if its target has an earlier slot than its source.

use super::model::{Model, NONE};
use crate::problem::{Embedding, Objective};

/// The work that [`forward`] may take, in vertices and edges that it visits.
const WORK: u64 = 12_000_000;
/// Only a move of a whole component takes more vertices than this.
const LONGEST_MOVE: usize = 64;
/// The edges together may grow by this many slots for each that turns forward.
const LENGTH_PAID: i64 = 8;

/// From a source to a target.
pub(super) type Arrow = (u32, u32);

pub(super) fn backward(slots: &[u32], arrows: &[Arrow]) -> usize {
    arrows.iter().filter(|&&(from, to)| slots[to as usize] < slots[from as usize]).count()
}

/// By vertex, whether edges leave it and none enters it.
pub(super) fn sources(count: usize, arrows: &[Arrow]) -> Vec<bool> {
    let mut sources = vec![false; count];
    arrows.iter().for_each(|&(from, _)| sources[from as usize] = true);
    arrows.iter().for_each(|&(_, to)| sources[to as usize] = false);
    sources
}

/// By vertex, the number of its component.
fn components(model: &Model) -> Vec<usize> {
    let mut numbers = vec![0; model.graph.vertex_count()];
    for (number, vertices) in model.graph.components().into_iter().enumerate() {
        vertices.into_iter().for_each(|vertex| numbers[vertex as usize] = number);
    }
    numbers
}

/// The slot of a cycle that should come first. It cuts no cluster and, if it can, no component;
/// then it leaves the fewest backward edges, holds a source, and has the earliest of `names`.
/// Takes O(n + m).
pub(super) fn best_start(model: &Model, image: &Embedding, names: &[u32], arrows: &[Arrow]) -> u32 {
    let (order, count) = (image.order(), image.slots.len());
    // By slot, how the number of backward edges changes when its vertex goes to the end.
    let mut changes = vec![0_i64; count];
    for &(from, to) in arrows {
        changes[image.slots[from as usize] as usize] += 1;
        changes[image.slots[to as usize] as usize] -= 1;
    }
    let mut sum = 0;
    changes.iter_mut().for_each(|change| sum += std::mem::replace(change, sum));
    let (components, sources) = (components(model), sources(count, arrows));
    let cluster = |vertex: u32| model.constraints.clusters.outermost(vertex);
    let key = |&vertex: &u32| {
        let slot = image.slots[vertex as usize] as usize;
        let before = order[(slot + count - 1) % count];
        let cuts_cluster = cluster(vertex) != NONE && cluster(vertex) == cluster(before);
        let cuts_component = components[vertex as usize] == components[before as usize];
        (cuts_cluster, cuts_component, changes[slot], !sources[vertex as usize])
    };
    names.iter().copied().min_by_key(key).map_or(0, |vertex| image.slots[vertex as usize])
}

/// Turns backward edges forward wherever that changes no cost, keeps the constraints and adds
/// little length.
///
/// For each backward edge it tries to reverse or rotate its component, or a run of that which
/// ends at one of its ends and holds the other. It takes the first move that helps, until none does or a fixed
/// amount of work is spent, so the result is the same on every machine.
pub(super) fn forward(model: &Model, mut embedding: Embedding, arrows: &[Arrow]) -> Embedding {
    let has_routes =
        embedding.topology.is_cycle() && model.objectives.contains(&Objective::Cutwidth);
    let visit = (embedding.slots.len() + arrows.len()) as u64;
    if arrows.is_empty() || !embedding.topology.is_line() || has_routes || 200 * visit > WORK {
        return embedding;
    }
    let (costs, components) = (model.costs(&embedding), components(model));
    let mut length_now = model.score(&embedding).tie;
    let (mut fewest, mut work, mut idle) = (backward(&embedding.slots, arrows), 0, 0);
    for &(from, to) in arrows.iter().cycle() {
        idle += 1;
        if idle > arrows.len() || work > WORK {
            break;
        }
        let [low, high] = [to, from].map(|vertex| embedding.slots[vertex as usize] as usize);
        if high < low {
            continue;
        }
        let order = embedding.order();
        work += visit;
        let is_mate = |&slot: &usize| components[order[slot] as usize] == components[to as usize];
        let first = low - (0..low).rev().take_while(is_mate).count();
        let last = high + (high + 1..order.len()).take_while(is_mate).count();
        let room = LONGEST_MOVE.saturating_sub(high - low);
        // A run, and how far it is rotated; 0 reverses it.
        let whole = [(first, last, high - first), (first, last, low + 1 - first), (first, last, 0)];
        let own = (0..=high - low).filter(|_| room > 0).map(|turn| (low, high, turn));
        let before =
            (first..low).rev().take(room).flat_map(|it| [(it, high, 0), (it, high, high - it)]);
        let after = (high + 1..=last).take(room).flat_map(|to| [(low, to, 0), (low, to, 1)]);
        let moves = own.chain(before).chain(after).chain(whole);
        let mut other = embedding.clone();
        for (first, last, turn) in moves {
            other.slots.copy_from_slice(&embedding.slots);
            let length = last - first + 1;
            for (offset, &vertex) in order[first..=last].iter().enumerate() {
                let offset =
                    if turn == 0 { length - 1 - offset } else { (offset + length - turn) % length };
                other.slots[vertex as usize] = (first + offset) as u32;
            }
            let count = backward(&other.slots, arrows);
            work += visit + if count < fewest { 8 * visit } else { 0 };
            let is_worth =
                || model.score(&other).tie - length_now <= LENGTH_PAID * (fewest - count) as i64;
            if count < fewest
                && model.costs(&other) == costs
                && model.constraints.allow(&other)
                && is_worth()
            {
                length_now = model.score(&other).tie;
                (embedding, fewest, idle) = (other, count, 0);
                break;
            }
        }
    }
    embedding
}

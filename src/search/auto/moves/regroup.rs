//! Large moves under rules: whole clusters, and jumps over pinned vertices.
//!
//! The incremental evaluators cannot make these, so each is priced by the plain definition.

use super::heat::any_scale;
use crate::problem::Embedding;
use crate::random::Random;
use crate::search::budget::Meter;
use crate::search::instance::{Instance, NONE};

/// Tries random rearrangements of a cycle or path, and keeps those that are no worse.
pub(in crate::search::auto) fn regroup(
    instance: &Instance,
    start: Embedding,
    work: u64,
    meter: &mut Meter,
) -> Embedding {
    let until = meter.spent() + work;
    let (mut score, mut order, mut best) = (instance.score(&start), start.order(), start);
    while meter.spent() < until && !meter.is_exhausted() {
        let mut changed = order.clone();
        rearrange(instance, &mut changed, &mut meter.random);
        let mut embedding = Embedding::from_order(instance.shape, &changed);
        embedding.flipped.clone_from(&best.flipped);
        meter.spend(200 + 8 * order.len() as u64);
        if instance.rules.allow(&embedding) {
            let new_score = instance.score(&embedding);
            meter.spend(instance.scoring_work());
            if new_score <= score {
                (score, order, best) = (new_score, changed, embedding);
            }
        }
    }
    best
}

fn rearrange(instance: &Instance, order: &mut [u32], random: &mut Random) {
    let count = order.len();
    let cluster = |vertex: u32| instance.rules.cluster_of(vertex);
    // The first gap from a slot on that splits no cluster.
    let gap_from = |order: &[u32], slot: usize| {
        let splits = |gap: usize| {
            gap > 0 && cluster(order[gap]) != NONE && cluster(order[gap]) == cluster(order[gap - 1])
        };
        (slot..count).find(|&gap| !splits(gap)).unwrap_or(count)
    };
    let (kind, slot) = (random.below(8), random.below(count));
    if kind == 0 {
        return order.swap(slot, random.below(count));
    }
    let first = gap_from(order, slot) % count;
    let middle =
        gap_from(order, first + if random.coin() { 1 } else { any_scale(count - first, random) });
    let last = gap_from(order, middle + random.below(count - middle + 1));
    match kind {
        1 | 2 => order[first..middle].reverse(),
        3 => order[slot.min(first)..slot.max(first)].reverse(),
        _ => {
            // The block goes forward to a later gap, or back to an earlier one.
            let earlier = gap_from(order, random.below(first + 1));
            if random.coin() {
                order[first..middle].reverse();
            }
            if random.coin() {
                order[first..last].rotate_left(middle - first);
            } else {
                order[earlier..middle].rotate_right(middle - first);
            }
        }
    }
}

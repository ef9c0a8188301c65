//! Large moves under constraints: whole clusters, and jumps over pinned vertices.
//!
//! The incremental evaluators cannot make these, so each is priced by the plain definition.

use crate::budget::Meter;
use crate::problem::Embedding;
use crate::random::Random;
use crate::search::annealing::any_scale;
use crate::search::model::{Model, NONE};

/// Tries random rearrangements of a cycle or path, and keeps those that are no worse.
pub(in crate::search::auto) fn regroup(
    model: &Model,
    start: Embedding,
    work: u64,
    meter: &mut Meter,
) -> Embedding {
    let until = meter.spent() + work;
    let (mut score, mut order, mut best) = (model.score(&start), start.order(), start);
    while meter.spent() < until && !meter.is_exhausted() {
        let mut changed = order.clone();
        rearrange(model, &mut changed, &mut meter.random);
        let mut embedding = Embedding::from_order(&model.topology, &changed);
        embedding.flipped.clone_from(&best.flipped);
        meter.spend(200 + 8 * order.len() as u64);
        if model.constraints.allow(&embedding) {
            let new_score = model.score(&embedding);
            meter.spend(model.scoring_work());
            if new_score <= score {
                (score, order, best) = (new_score, changed, embedding);
            }
        }
    }
    best
}

fn rearrange(model: &Model, order: &mut [u32], random: &mut Random) {
    let clusters = &model.constraints.clusters;
    // Among nested clusters, half the moves are of the children of one.
    let parent = if clusters.is_nested() && random.coin() {
        random.below(clusters.len()) as u32
    } else {
        NONE
    };
    let inside = order.split_mut(|&vertex| !clusters.holds(parent, vertex));
    let Some(order) = inside.max_by_key(|run| run.len()) else { return };
    let count = order.len();
    // The first gap from a slot on that splits no cluster.
    let gap_from = |order: &[u32], slot: usize| {
        let splits =
            |gap: usize| gap > 0 && clusters.is_split_between(parent, order[gap - 1], order[gap]);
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

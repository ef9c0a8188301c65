//! The least crossings of a graph as the sum of those of its blocks.
//!
//! No order does better than that sum, and [`join`] reaches it.

use super::sets::MOST_VERTICES;
use super::{Known, narrow};
use crate::problem::Embedding;
use crate::search::blocks::{blocks, join};
use crate::search::bounds::bound;
use crate::search::run::Run;

/// The work of finding and scoring the blocks, for each vertex and each edge.
const WORK_OF_BLOCKS: u64 = 300;

/// Narrows each block in turn, smallest first. A block that is too large keeps its order.
pub(super) fn narrow_by_blocks(run: &mut Run, known: &mut Known, until: u64) {
    let whole = run.model;
    let setting_up =
        WORK_OF_BLOCKS * (whole.graph.vertex_count() + whole.graph.edge_count()) as u64;
    if run.spent + setting_up > until || run.remaining() == 0 {
        return;
    }
    run.spent += setting_up;
    let blocks = blocks(&whole.graph);
    let any = || Embedding::new(&whole.topology, whole.graph.vertices().collect());
    let best = known.best.take().unwrap_or_else(any);
    let mut parts: Vec<_> = blocks
        .iter()
        .map(|block| {
            let part = block.model();
            let best = Some(Embedding::from_order(&part.topology, &block.order_in(&best)));
            (part, Known { bound: 0, best })
        })
        .collect();
    let mut open: Vec<_> =
        parts.iter_mut().filter(|(part, _)| part.graph.vertex_count() > 3).collect();
    open.sort_by_key(|(part, _)| part.graph.vertex_count());
    let share = until.saturating_sub(run.spent) / (20 * open.len().max(1) as u64);
    run.round(&mut open, share, |(part, known), task| known.bound = bound(part, &mut task.meter));
    for (part, known) in
        open.into_iter().take_while(|(part, _)| part.graph.vertex_count() <= MOST_VERTICES)
    {
        narrow(run, part, known, until);
    }
    known.bound = parts.iter().map(|(_, known)| known.bound).sum();
    let orders: Vec<_> =
        parts.iter().flat_map(|(_, known)| &known.best).map(Embedding::order).collect();
    known.best = Some(join(whole, &blocks, &orders));
}

//! Crossings, block by block.
//!
//! A block that stands beside its cut vertex crosses no other, so the least crossings of a graph
//! are the sum of those of its blocks. Trees and outerplanar graphs need no search.

use super::tournament::Tournament;
use crate::problem::Embedding;
use crate::search::blocks::{blocks, join, outer_cycle};
use crate::search::bounds::bound;
use crate::search::run::Run;

/// Searches each block on a share of the remaining work, and returns the joined order, which
/// ignores the model's constraints.
pub(super) fn search(run: &mut Run, first: &Embedding, share: f64) -> Embedding {
    let whole = run.model;
    let blocks = blocks(&whole.graph);
    let (mut orders, mut open) = (Vec::new(), Vec::new());
    for (index, block) in blocks.iter().enumerate() {
        orders.push(outer_cycle(&block.graph).unwrap_or_else(|| {
            open.push(index);
            block.order_in(first)
        }));
    }
    run.spent += 3 * whole.scoring_work();
    // Smallest first, so that what they leave unspent goes to the larger ones.
    let claim = |index: usize| {
        blocks[index].graph.edge_count() as f64 * (blocks[index].vertices.len() as f64).sqrt()
    };
    open.sort_by(|&a, &b| claim(a).total_cmp(&claim(b)));
    let mut claims: f64 = open.iter().map(|&index| claim(index)).sum();
    let reserve = run.reserve_after(share);
    for index in open {
        let (remaining, graph) = (run.remaining() as f64, &blocks[index].graph);
        let work = run.left_above(reserve) as f64 * claim(index) / claims.max(claim(index));
        claims -= claim(index);
        if work < 1.0 {
            break;
        }
        let part = blocks[index].model();
        let least =
            if graph.edge_count() == whole.graph.edge_count() && whole.constraints.is_empty() {
                run.bound()
            } else {
                run.alone(work as u64 / 20, |meter| bound(&part, meter))
            };
        let is_major = 4 * graph.edge_count() > whole.graph.edge_count();
        let first = Embedding::from_order(&part.topology, &orders[index]);
        let tournament = Tournament::new(
            run,
            &part,
            first,
            least,
            run.reserve_after(work / remaining.max(work)),
        );
        let best = tournament.search(run, &mut |run, embedding| {
            if is_major {
                orders[index] = embedding.order();
                run.offer(join(whole, &blocks, &orders));
            }
        });
        orders[index] = best.order();
    }
    join(whole, &blocks, &orders)
}

//! The least crossings of a graph as the sum of those of its blocks.
//!
//! No order does better than that sum. It is reached by putting each block's order, turned to
//! begin with its cut vertex, right after that vertex, where it crosses no other block.

use super::sets::MOST_VERTICES;
use super::{Known, narrow};
use crate::problem::{Embedding, Objective, Shape};
use crate::search::bounds::{Block, blocks, bound};
use crate::search::instance::{Instance, NONE};
use crate::search::run::Run;

/// The work of finding and scoring the blocks, for each vertex and each edge.
const WORK_OF_BLOCKS: u64 = 300;

/// Narrows each block in turn, smallest first. A block that is too large keeps its order.
pub(super) fn narrow_by_blocks(run: &mut Run, known: &mut Known, until: u64) {
    let whole = run.instance;
    let setting_up =
        WORK_OF_BLOCKS * (whole.graph.vertex_count() + whole.graph.edge_count()) as u64;
    if run.spent + setting_up > until || run.remaining() == 0 {
        return;
    }
    run.spent += setting_up;
    let slot = |vertex: u32| known.best.as_ref().map_or(vertex, |best| best.slots[vertex as usize]);
    let mut parts: Vec<_> =
        blocks(&whole.graph).into_iter().map(|it| Part::new(it, slot)).collect();
    let mut open: Vec<_> = parts.iter_mut().filter(|part| part.vertices.len() > 3).collect();
    open.sort_by_key(|part| part.vertices.len());
    let share = until.saturating_sub(run.spent) / (20 * open.len().max(1) as u64);
    run.round(&mut open, share, |part, task| {
        part.known.bound = bound(&part.instance, &mut task.meter)
    });
    for part in open.into_iter().take_while(|part| part.vertices.len() <= MOST_VERTICES) {
        narrow(run, &part.instance, &mut part.known, until);
    }
    known.bound = parts.iter().map(|part| part.known.bound).sum();
    known.best =
        Some(Embedding::from_order(whole.shape, &joined(&parts, whole.graph.vertex_count())));
}

/// A block as an instance of its own.
struct Part {
    vertices: Vec<u32>,
    instance: Instance,
    known: Known,
}

impl Part {
    fn new(Block { vertices, graph }: Block, slot: impl Fn(u32) -> u32) -> Self {
        let shape = Shape::Cycle(vertices.len() as u32);
        let mut order: Vec<_> = graph.vertices().collect();
        order.sort_by_key(|&index| slot(vertices[index as usize]));
        let known = Known { bound: 0, best: Some(Embedding::from_order(shape, &order)) };
        Self { vertices, instance: Instance::new(graph, shape, Objective::Crossings), known }
    }
}

/// One order of all the vertices in which no two blocks cross.
fn joined(parts: &[Part], count: usize) -> Vec<u32> {
    // Linked lists, one for each component. A block's cut vertex is placed before its turn.
    let (mut next, mut heads) = (vec![NONE; count], vec![true; count]);
    for part in parts.iter().rev() {
        let Some(best) = &part.known.best else { continue };
        let mut order = best.order();
        order.rotate_left(best.slots[0] as usize);
        for pair in order.windows(2) {
            let [before, vertex] = [pair[0], pair[1]].map(|index| part.vertices[index as usize]);
            next[vertex as usize] = std::mem::replace(&mut next[before as usize], vertex);
            heads[vertex as usize] = false;
        }
    }
    let following = |&vertex: &u32| Some(next[vertex as usize]).filter(|&next| next != NONE);
    let heads = (0..count as u32).filter(|&vertex| heads[vertex as usize]);
    heads.flat_map(|head| std::iter::successors(Some(head), following)).collect()
}

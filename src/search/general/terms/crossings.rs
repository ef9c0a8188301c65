//! Crossings. An edge costs the degrees of the vertices on its shorter side.

use super::{Partial, Summary, Term, Total};
use crate::search::model::NONE;

pub(super) struct CrossingCount(pub(super) Total);

impl Term for CrossingCount {
    fn count(&mut self, partial: &Partial, edge: usize, sign: i64) -> (f64, u64) {
        let ([a, b], slots) = (partial.slots_of(edge), partial.occupants.len() as u32);
        let (low, high) = (a.min(b), a.max(b));
        let is_inner_shorter = 2 * (high - low) <= slots;
        let side = if is_inner_shorter {
            (low + 1..high).chain(0..0)
        } else {
            (0..low).chain(high + 1..slots)
        };
        let (mut crossed, mut work) = (0, 15);
        for vertex in side.map(|slot| partial.occupants[slot as usize]).filter(|&it| it != NONE) {
            for (other, other_edge) in partial.laid_edges(vertex) {
                let slot = partial.slots[other as usize];
                let is_across = if is_inner_shorter {
                    slot < low || slot > high
                } else {
                    low < slot && slot < high
                };
                crossed += i64::from(is_across) * other_edge.weight;
            }
            work += 6 + 3 * partial.model.graph.degree(vertex) as u64;
        }
        (self.0.change(0, sign * crossed * partial.edges[edge].weight), work)
    }

    fn is_met(&self) -> bool {
        self.0.is_met()
    }
}

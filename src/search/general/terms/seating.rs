//! Seating errors, summed or at their worst. An edge costs the degrees of its ends.

use super::{Partial, Summary, Term};
use crate::problem::seating::{Direction, Tally};
use crate::search::model::Model;

pub(super) struct SeatingErrors<S> {
    /// By vertex.
    tallies: Vec<Tally>,
    summary: S,
}

impl<S: Summary> SeatingErrors<S> {
    pub(super) fn new(model: &Model, summary: S) -> Self {
        Self { tallies: vec![Tally::default(); model.graph.vertex_count()], summary }
    }
}

impl<S: Summary> Term for SeatingErrors<S> {
    fn count(&mut self, partial: &Partial, edge: usize, sign: i64) -> (f64, u64) {
        let (edge, line) = (&partial.edges[edge], partial.model.topology.axes()[0]);
        let (mut change, mut work) = (0.0, 30);
        for [vertex, other] in [edge.ends, [edge.ends[1], edge.ends[0]]] {
            let seen = |other: u32| {
                let (from, to) = (partial.slots[vertex as usize], partial.slots[other as usize]);
                (Direction::of(line, from, to), line.distance(from, to))
            };
            let (direction, distance) = seen(other);
            // A friend pairs with nearer enemies, and an enemy with farther friends.
            let mut paired = 0;
            for (third, third_edge) in
                partial.laid_edges(vertex).filter(|(_, it)| it.sign * edge.sign < 0)
            {
                let (its_direction, its_distance) = seen(third);
                if its_direction == direction && (its_distance < distance) == (edge.sign > 0) {
                    paired += third_edge.weight;
                }
            }
            let tally = &mut self.tallies[vertex as usize];
            let old = tally.errors();
            tally.count(direction, i64::from(edge.sign) * edge.weight, paired, sign);
            change += self.summary.change(old, tally.errors());
            work += 4 * partial.model.graph.degree(vertex) as u64;
        }
        (change, work)
    }

    fn is_met(&self) -> bool {
        self.summary.is_met()
    }
}

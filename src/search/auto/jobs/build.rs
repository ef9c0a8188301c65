//! Jobs that begin from nothing.

use std::cmp::Reverse;

use super::{FACTOR_WORK, JobContext, SKETCH_SHARE, START_SHARE, share};
use crate::budget::Meter;
use crate::problem::{Embedding, Objective};
use crate::search::auto::moves::order::Order;
use crate::search::auto::starts::springs;
use crate::search::constraints::repair;

impl JobContext<'_> {
    /// Builds an embedding; `None` if the constraints could not be met. The first jobs, by `index`,
    /// take the most promising starts. `record` is the best value so far.
    pub(in crate::search::auto) fn build(
        &self,
        index: usize,
        record: Option<u64>,
        meter: &mut Meter,
    ) -> Option<Embedding> {
        let start = if self.model.objective().maximises() {
            self.scattered(index, record, meter)
        } else if self.is_line() {
            Embedding::from_order(&self.model.topology, &self.start_on_line(index, meter))
        } else {
            self.start_off_line(index, meter)
        };
        Some(self.improve(repair(self.model, start, &mut meter.random)?, record, meter))
    }

    fn start_on_line(&self, index: usize, meter: &mut Meter) -> Vec<u32> {
        let cyclic = self.is_cyclic();
        if index % 8 == 1 && (index == 1 || !self.is_large) && !self.factors.is_empty() {
            return self.factor_by_factor(index, meter);
        }
        // The least total length rounds off the corners of a mesh, which widens it in the middle.
        let stays_rough = index > 1 && !self.is_large && meter.random.below(3) == 0;
        let work = match self.model.objective() {
            Objective::BandwidthSum if self.filter.is_none() => meter.left(),
            _ if self.is_large && index > 1 => meter.left(),
            Objective::Bandwidth | Objective::Cutwidth if stays_rough => 0,
            Objective::Bandwidth | Objective::Seating | Objective::SeatingMax => {
                share(meter, SKETCH_SHARE)
            }
            _ => share(meter, START_SHARE),
        };
        if self.has_long_edges && work > 0 && !index.is_multiple_of(8) {
            return self.by_bins(cyclic, work, meter);
        }
        let order = self.short_order(cyclic, index, work, meter);
        if self.model.objective() != Objective::Bandwidth {
            return order;
        }
        springs::relax(
            &self.model.graph,
            Order::new(order, cyclic),
            share(meter, START_SHARE),
            meter,
        )
    }

    /// For a product: by the place in one factor, then by that in the next, and so on. The first job
    /// takes the largest factor first, whose layers are the smallest.
    fn factor_by_factor(&self, index: usize, meter: &mut Meter) -> Vec<u32> {
        let mut factors = Vec::from_iter(&self.factors);
        factors.sort_by_key(|factor| Reverse(factor.graph.vertex_count()));
        if index > 1 {
            meter.random.shuffle(&mut factors);
        }
        let mut slots = vec![0; self.graph.vertex_count()];
        for (rank, factor) in factors.into_iter().enumerate() {
            let work =
                share(meter, SKETCH_SHARE).min(FACTOR_WORK * factor.graph.edge_count() as u64);
            let cyclic = rank == 0 && self.is_cyclic();
            let own = Order::new(self.order_of_part(&factor.graph, cyclic, work, meter), cyclic);
            for (slot, &vertex) in slots.iter_mut().zip(&factor.coordinates) {
                *slot = *slot * own.len() as u32 + own.slots[vertex as usize];
            }
        }
        Embedding::new(&self.model.topology, slots).order()
    }

    pub(super) fn sketch(&self, cyclic: bool, index: usize, meter: &mut Meter) -> Vec<u32> {
        self.short_order(cyclic, index, share(meter, SKETCH_SHARE), meter)
    }
}

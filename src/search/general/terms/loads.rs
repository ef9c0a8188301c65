//! Cutwidth; O(length) an edge.

use super::{Limit, Partial, Peak, Summary, Term};
use crate::search::model::Model;

/// Loads have a price from this share of the limit below it, which keeps room for detours.
const RUN_UP: f64 = 0.6;

pub(super) struct HighestLoad {
    /// By link.
    loads: Vec<i32>,
    peak: Peak,
}

impl HighestLoad {
    pub(super) fn new(model: &Model, limit: Limit) -> Self {
        Self { loads: vec![0; model.topology.link_numbers()], peak: Peak::new(limit, RUN_UP) }
    }
}

impl Term for HighestLoad {
    fn count(&mut self, partial: &Partial, edge: usize, sign: i64) -> (f64, u64) {
        let (route, weight) = (&partial.routes[edge], (sign * partial.edges[edge].weight) as i32);
        let mut change = 0.0;
        for hop in route {
            let load = &mut self.loads[hop.link as usize];
            change += self.peak.change((*load).into(), (*load + weight).into());
            *load += weight;
        }
        (change, 5 + 6 * route.len() as u64)
    }

    fn is_met(&self) -> bool {
        self.peak.is_met()
    }

    #[inline]
    fn link_price(&self, link: u32, weight: i64) -> f64 {
        let load = i64::from(self.loads[link as usize]);
        self.peak.price(load + weight) - self.peak.price(load)
    }
}

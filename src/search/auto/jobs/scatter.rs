//! Starts with long edges, for antibandwidth.

use super::{JobContext, START_SHARE, share};
use crate::budget::Meter;
use crate::problem::Embedding;
use crate::search::annealing::Schedule;
use crate::search::auto::starts::{bins, classes};
use crate::search::model::Model;

/// With more colours than this, classes are too small to keep neighbours apart.
const MOST_COLOURS: usize = 256;
/// Bins start from nothing, which is too slow for more vertices than these.
const VERTICES_IN_BINS: std::ops::Range<usize> = 32..2048;
/// A limit must span this many bins.
const SHORTEST_LIMIT: f32 = 2.0;
/// The first and last temperature for bins, in the cost of an edge within one bin.
const BINS_HOT: f32 = 0.28;
const BINS_COLD: f32 = 0.14;
/// The price of a bin of the mean size, in the same unit.
const CROWDING: f32 = 0.7;
const BIN_SHARE: f32 = 0.5;

/// Whether starts for antibandwidth are annealed in bins. Two colour classes do better for a
/// bipartite graph.
pub(super) fn suits_bins(model: &Model) -> bool {
    model.objective().maximises()
        && model.topology.is_line()
        && !model.graph.is_weighted()
        && VERTICES_IN_BINS.contains(&model.graph.vertex_count())
        && classes::bipartite_order(&model.graph).is_none()
}

impl JobContext<'_> {
    pub(super) fn scattered(
        &self,
        index: usize,
        record: Option<u64>,
        meter: &mut Meter,
    ) -> Embedding {
        let record_for_bins = record.filter(|_| self.scatters_in_bins && !index.is_multiple_of(4));
        let by_bins = record_for_bins.and_then(|record| {
            let coarsest =
                (index % 2 == 1).then(|| self.by_bins_beyond::<16>(record, meter)).flatten();
            coarsest
                .or_else(|| self.by_bins_beyond::<32>(record, meter))
                .or_else(|| self.by_bins_beyond::<64>(record, meter))
        });
        by_bins.unwrap_or_else(|| self.by_classes(index, record, meter))
    }

    /// Anneals the shortfall from a length just beyond the record, unless the bins are too wide.
    fn by_bins_beyond<const BINS: usize>(
        &self,
        record: u64,
        meter: &mut Meter,
    ) -> Option<Embedding> {
        let graph = &*self.graph;
        let limit = (record + 1) as f32 * BINS as f32 / graph.vertex_count() as f32 + 0.1;
        (limit >= SHORTEST_LIMIT).then(|| {
            let cost = |gap: usize| (1.0 - gap as f32 / limit).max(0.0).sqrt();
            let schedule =
                Schedule { hot: BINS_HOT, cold: BINS_COLD, work: share(meter, BIN_SHARE) };
            let order = bins::order::<BINS>(
                (graph, &self.weights),
                self.is_cyclic(),
                (cost, CROWDING),
                schedule,
                meter,
            );
            Embedding::from_order(&self.model.topology, &order)
        })
    }

    /// Colour classes, spread evenly over the slots.
    fn by_classes(&self, index: usize, record: Option<u64>, meter: &mut Meter) -> Embedding {
        let (graph, topology) = (&self.model.graph, &self.model.topology);
        let count = graph.vertex_count();
        let short = self.sketch(self.is_cyclic() && index.is_multiple_of(2), index, meter);
        // Classes of `length` vertices keep neighbours about that far apart.
        let colours_for = |length: u64| {
            if !self.is_line() {
                2
            } else {
                (count / (length / self.unit as u64).max(1) as usize).max(2)
            }
        };
        let fewest = colours_for(self.goal);
        let colours = match record.map(|record| colours_for(record + 1).max(fewest)) {
            Some(needed) if index.is_multiple_of(2) && self.is_line() => needed,
            Some(needed) if self.is_line() => {
                fewest + meter.random.below((needed + 2 - fewest).min(8))
            }
            None if index % 2 == 1 => usize::MAX,
            _ => fewest + index / 2 % 4,
        };
        let colours = colours.min(classes::enough(graph, &short).max(fewest));
        let order = classes::order(
            graph,
            &short,
            colours.min(MOST_COLOURS),
            share(meter, START_SHARE),
            meter,
        );
        let mut embedding = Embedding::from_order(topology, &order);
        for slot in &mut embedding.slots {
            *slot = (u64::from(*slot) * topology.slot_count() as u64 / count as u64) as u32;
        }
        embedding
    }
}

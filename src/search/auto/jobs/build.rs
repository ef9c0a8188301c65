//! Jobs that begin from nothing.

use super::{JobContext, draw, share};
use crate::problem::{Embedding, Objective, evaluate};
use crate::search::auto::moves::anneal::Schedule;
use crate::search::auto::moves::order::Order;
use crate::search::auto::moves::swaps::{Penalty, SwapPlan};
use crate::search::auto::starts::patch::Patch;
use crate::search::auto::starts::spread::{Projection, spread};
use crate::search::auto::starts::{classes, springs};
use crate::search::budget::Meter;
use crate::search::constraints::repair;

/// The share of a job that goes to its start, before its own objective takes over.
const START_SHARE: f32 = 0.4;
/// The share that goes to an order which is only the makings of a start.
const SKETCH_SHARE: f32 = 0.1;
/// Temperatures for evening out lengths on a grid, in squared mean lengths.
const EVENING_TEMPERATURE: [f32; 2] = [0.3, 3.0];
/// With more colours than this, classes are too small to keep neighbours apart.
const MOST_COLOURS: usize = 256;

impl JobContext<'_> {
    /// Builds an embedding; `None` if the constraints could not be met. The first jobs, by `index`, take
    /// the most promising starts. `record` is the best value so far.
    pub(in crate::search::auto) fn build(
        &self,
        index: usize,
        record: Option<u64>,
        meter: &mut Meter,
    ) -> Option<Embedding> {
        let start = match (self.model.objective(), self.model.topology.rows_and_columns()) {
            (Objective::Antibandwidth, _) => self.scattered(index, record, meter),
            (_, Some((rows, columns))) => {
                self.on_grid((rows as usize, columns as usize), index, meter)
            }
            (_, None) => Embedding::from_order(&self.model.topology, &self.on_line(index, meter)),
        };
        Some(self.improve(repair(self.model, start, &mut meter.random)?, record, meter))
    }

    fn on_line(&self, index: usize, meter: &mut Meter) -> Vec<u32> {
        let cyclic = self.is_cyclic();
        let order = self.rough_order(cyclic, index, meter);
        // The least total length rounds off the corners of a mesh, which widens it in the middle.
        let stays_rough = index > 1 && meter.random.below(3) == 0;
        let work = match self.model.objective() {
            Objective::BandwidthSum if self.filter.is_none() => meter.left(),
            Objective::Bandwidth | Objective::Cutwidth if stays_rough => 0,
            Objective::Bandwidth => share(meter, SKETCH_SHARE),
            _ => share(meter, START_SHARE),
        };
        let order = self.shorten(order, cyclic, index > 1, work, meter);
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

    fn sketch(&self, cyclic: bool, index: usize, meter: &mut Meter) -> Vec<u32> {
        let order = self.rough_order(cyclic, index, meter);
        self.shorten(order, cyclic, index > 1, share(meter, SKETCH_SHARE), meter)
    }

    fn on_grid(&self, grid: (usize, usize), index: usize, meter: &mut Meter) -> Embedding {
        let graph = &self.model.graph;
        let start = if index % 3 == 1 {
            let order = self.sketch(false, index / 3, meter);
            Patch::new(grid, order.len(), 1.0).snake(&order, &mut meter.random)
        } else {
            let view = match index % 6 {
                0 => Projection::Settled,
                5 => Projection::Askew,
                _ => Projection::Plain,
            };
            spread(graph, &self.axes, grid, view, share(meter, START_SHARE), meter)
        };
        if self.model.objective() != Objective::Bandwidth || self.model.value(&start) == self.goal {
            return start;
        }
        let mean = evaluate::total_length(graph, &start) as f32 / graph.edge_count() as f32;
        let hot = draw(EVENING_TEMPERATURE, meter) * mean * mean;
        let schedule = Schedule { hot, cold: hot / 5.0, work: share(meter, START_SHARE) };
        SwapPlan::new(Penalty::Square, schedule, 0).run(graph, None, &start, meter).best
    }

    /// Colour classes, spread evenly over the slots.
    fn scattered(&self, index: usize, record: Option<u64>, meter: &mut Meter) -> Embedding {
        let (graph, topology) = (&self.model.graph, &self.model.topology);
        let count = graph.vertex_count();
        let short = self.sketch(self.is_cyclic() && index.is_multiple_of(2), index, meter);
        // Classes of `length` vertices keep neighbours about that far apart.
        let colours_for =
            |length: u64| if self.is_grid() { 2 } else { (count / length.max(1) as usize).max(2) };
        let fewest = colours_for(self.goal);
        let colours = match record.map(|record| colours_for(record + 1).max(fewest)) {
            Some(needed) if index.is_multiple_of(2) && !self.is_grid() => needed,
            Some(needed) if !self.is_grid() => {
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

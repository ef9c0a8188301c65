//! Jobs that reheat an embedding and anneal its own objective.

use super::shorten::frozen;
use super::{JobContext, draw, share};
use crate::problem::{Embedding, Objective};
use crate::search::auto::moves::anneal::{Anneal, Schedule};
use crate::search::auto::moves::crossings::CrossingSearch;
use crate::search::auto::moves::loads::{Aim, LoadSearch};
use crate::search::auto::moves::order::Order;
use crate::search::auto::moves::regroup::regroup;
use crate::search::auto::moves::sum::SumSearch;
use crate::search::auto::moves::swaps::{Penalty, SwapPlan};
use crate::search::budget::Meter;
use crate::search::model::Model;

// First temperatures, as multiples of the value for each vertex. They loosen the detail of an
// embedding and leave its overall arrangement.
const LINE_TEMPERATURE: [f32; 2] = [0.04, 0.4];
const GRID_TEMPERATURE: [f32; 2] = [0.1, 0.5];
const CROSSINGS_TEMPERATURE: [f32; 2] = [0.4, 2.5];
/// The bumps that a sift for crossings walks over, in squared mean degrees. Low ones suit meshes,
/// and high ones let a vertex of a sparse graph jump to a far neighbour.
const CROSSINGS_RIDGE: [f32; 2] = [1.0, 12.0];
// For cutwidth, as multiples of the highest load. A soft price lets the order flow, and a steep
// one finds the rows of a torus.
const LOAD_TEMPERATURE: [f32; 2] = [0.006, 0.07];
const SOFTNESS: [f32; 2] = [0.008, 0.12];
const LAST_SOFTNESS: [f32; 2] = [0.004, 0.014];
/// The share of a job under constraints that goes to moving whole clusters and jumping over pins.
const REGROUP_SHARE: f32 = 0.4;

impl JobContext<'_> {
    /// Improves an embedding that keeps the constraints. `record` is the best value so far.
    pub(in crate::search::auto) fn improve(
        &self,
        mut start: Embedding,
        record: Option<u64>,
        meter: &mut Meter,
    ) -> Embedding {
        let (Model { graph, topology, .. }, objective) = (self.model, self.model.objective());
        let filter = self.filter.as_ref();
        if filter.is_some() && !self.is_grid() {
            start = regroup(self.model, start, share(meter, REGROUP_SHARE), meter);
        }
        let value = self.model.value(&start);
        meter.spend(self.model.scoring_work());
        if value == self.goal || meter.is_exhausted() {
            return start;
        }
        let (per_vertex, work) = (value as f32 / graph.vertex_count() as f32, meter.left());
        let line = || Order::new(start.order(), self.is_cyclic());
        match objective {
            Objective::BandwidthSum if self.is_grid() => {
                let schedule =
                    Schedule { hot: draw(GRID_TEMPERATURE, meter) * per_vertex, cold: 0.15, work };
                SwapPlan::new(Penalty::Length, schedule, self.goal)
                    .run(graph, filter, &start, meter)
                    .best
            }
            Objective::BandwidthSum | Objective::Diagram => {
                let mut sum = SumSearch::new(graph, &self.unit_weights, filter, line(), self.goal);
                let hot = draw(LINE_TEMPERATURE, meter) * per_vertex;
                sum.anneal(Schedule { hot, cold: frozen(hot), work }, meter);
                Embedding::from_order(topology, &sum.into_best())
            }
            Objective::Crossings => {
                let mut crossings = CrossingSearch::<false>::new(
                    graph,
                    filter,
                    line(),
                    draw(CROSSINGS_RIDGE, meter),
                    [value, self.goal],
                );
                let hot = draw(CROSSINGS_TEMPERATURE, meter) * (per_vertex + 1.0);
                crossings.anneal(Schedule { hot, cold: 0.25, work }, meter);
                Embedding::from_order(topology, &crossings.into_best())
            }
            Objective::Cutwidth => {
                let top = record.map_or(value, |record| record.min(value)) as f32;
                let softness = (
                    (draw(SOFTNESS, meter) * top).max(1.0),
                    (draw(LAST_SOFTNESS, meter) * top).max(0.6),
                );
                let mut loads =
                    LoadSearch::new(graph, filter, start, Aim::Lower { softness, goal: self.goal });
                let schedule = Schedule {
                    hot: draw(LOAD_TEMPERATURE, meter) * top,
                    cold: draw([0.1, 0.7], meter),
                    work,
                };
                loads.anneal(schedule, meter);
                loads.into_best()
            }
            Objective::Bandwidth | Objective::Antibandwidth => {
                self.meet_limit(start, value, record, meter)
            }
        }
    }
}

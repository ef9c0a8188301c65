//! Jobs that reheat an embedding and anneal its own objective.

use super::shorten::frozen;
use super::{Workshop, draw, share};
use crate::problem::{Embedding, Objective};
use crate::search::auto::moves::crossings::Crossings;
use crate::search::auto::moves::heat::{Anneal, Schedule};
use crate::search::auto::moves::line::Line;
use crate::search::auto::moves::loads::{Aim, Loads};
use crate::search::auto::moves::regroup::regroup;
use crate::search::auto::moves::sum::Sum;
use crate::search::auto::moves::swaps::{Penalty, Plan};
use crate::search::budget::Meter;
use crate::search::instance::Instance;

// First temperatures, as multiples of the value for each vertex. They loosen the detail of an
// embedding and leave its overall arrangement.
const LINE_HEAT: [f32; 2] = [0.04, 0.4];
const GRID_HEAT: [f32; 2] = [0.1, 0.5];
const CROSSINGS_HEAT: [f32; 2] = [0.4, 2.5];
/// The bumps that a sift for crossings walks over, in squared mean degrees. Low ones suit meshes,
/// and high ones let a vertex of a sparse graph jump to a far neighbour.
const CROSSINGS_RIDGE: [f32; 2] = [1.0, 12.0];
// For cutwidth, as multiples of the highest load. A soft price lets the order flow, and a steep
// one finds the rows of a torus.
const LOAD_HEAT: [f32; 2] = [0.006, 0.07];
const SOFTNESS: [f32; 2] = [0.008, 0.12];
const LAST_SOFTNESS: [f32; 2] = [0.004, 0.014];
/// The share of a job under rules that goes to moving whole clusters and jumping over pins.
const REGROUP_SHARE: f32 = 0.4;

impl Workshop<'_> {
    /// Improves an embedding that keeps the rules. `record` is the best value so far.
    pub(in crate::search::auto) fn improve(
        &self,
        mut start: Embedding,
        record: Option<u64>,
        meter: &mut Meter,
    ) -> Embedding {
        let Instance { graph, shape, objective, .. } = self.instance;
        let guard = self.guard.as_ref();
        if guard.is_some() && !self.is_grid() {
            start = regroup(self.instance, start, share(meter, REGROUP_SHARE), meter);
        }
        let value = self.instance.value(&start);
        meter.spend(self.instance.scoring_work());
        if value == self.goal || meter.is_exhausted() {
            return start;
        }
        let (per_vertex, work) = (value as f32 / graph.vertex_count() as f32, meter.left());
        let line = || Line::new(start.order(), self.is_cyclic());
        match objective {
            Objective::BandwidthSum if self.is_grid() => {
                let schedule =
                    Schedule { hot: draw(GRID_HEAT, meter) * per_vertex, cold: 0.15, work };
                Plan::new(Penalty::Length, schedule, self.goal)
                    .run(graph, guard, &start, meter)
                    .best
            }
            Objective::BandwidthSum | Objective::Diagram => {
                let mut sum = Sum::new(graph, &self.unit_weights, guard, line(), self.goal);
                let hot = draw(LINE_HEAT, meter) * per_vertex;
                sum.anneal(Schedule { hot, cold: frozen(hot), work }, meter);
                Embedding::from_order(*shape, &sum.into_best())
            }
            Objective::Crossings => {
                let mut crossings = Crossings::<false>::new(
                    graph,
                    guard,
                    line(),
                    draw(CROSSINGS_RIDGE, meter),
                    [value, self.goal],
                );
                let hot = draw(CROSSINGS_HEAT, meter) * (per_vertex + 1.0);
                crossings.anneal(Schedule { hot, cold: 0.25, work }, meter);
                Embedding::from_order(*shape, &crossings.into_best())
            }
            Objective::Cutwidth => {
                let top = record.map_or(value, |record| record.min(value)) as f32;
                let softness = (
                    (draw(SOFTNESS, meter) * top).max(1.0),
                    (draw(LAST_SOFTNESS, meter) * top).max(0.6),
                );
                let mut loads =
                    Loads::new(graph, guard, start, Aim::Lower { softness, goal: self.goal });
                let schedule = Schedule {
                    hot: draw(LOAD_HEAT, meter) * top,
                    cold: draw([0.1, 0.7], meter),
                    work,
                };
                loads.anneal(schedule, meter);
                loads.into_best()
            }
            Objective::Bandwidth | Objective::Antibandwidth => {
                self.squeeze(start, value, record, meter)
            }
        }
    }
}

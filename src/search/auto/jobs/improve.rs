//! Jobs that reheat an embedding and anneal its own objective.

use std::ops::Range;

use super::{JobContext, sample_log_uniform, share};
use crate::budget::Meter;
use crate::problem::{Embedding, Objective};
use crate::search::annealing::{Anneal, Schedule};
use crate::search::auto::moves::loads::{Aim, LoadSearch};
use crate::search::auto::moves::order::Order;
use crate::search::auto::moves::regroup::regroup;
use crate::search::auto::moves::seating::SeatingSearch;
use crate::search::auto::moves::{crossings, sum};
use crate::search::auto::multilevel::frozen;
use crate::search::general;
use crate::search::model::{Model, NO_LIMIT};

// First temperatures, as multiples of the value for each vertex. They loosen the detail of an
// embedding and leave its overall arrangement.
const LINE_TEMPERATURE: Range<f32> = 0.08..0.8;
/// For an eighth of the jobs on long edges.
const MILD_TEMPERATURE: Range<f32> = 0.04..0.4;
/// Where edges are long, a vertex passes many others at little cost, and the detail is finer.
const LONG_EDGE_TEMPERATURE: Range<f32> = 0.002..0.02;
const CROSSINGS_TEMPERATURE: Range<f32> = 0.4..2.5;
/// The bumps that a sift for crossings walks over, in squared mean degrees. Low ones suit meshes,
/// and high ones let a vertex of a sparse graph jump to a far neighbour.
const CROSSINGS_RIDGE: Range<f32> = 1.0..12.0;
// For cutwidth, as multiples of the highest load. A soft price lets the order flow, and a steep
// one finds the rows of a torus.
const LOAD_TEMPERATURE: Range<f32> = 0.006..0.07;
const SOFTNESS: Range<f32> = 0.02..0.12;
const LAST_SOFTNESS: Range<f32> = 0.004..0.014;
/// The last temperature for cutwidth, in light edges.
const LAST_LOAD_TEMPERATURE: Range<f32> = 0.1..0.7;
/// For seating, in the square root of a vertex's errors: first temperatures, the last against the
/// first, and how far below the worst vertex errors have a price at first and at last.
const SEATING_TEMPERATURE: Range<f32> = 0.1..0.8;
const SEATING_COOLING: f32 = 0.05;
const RUN_UP: Range<f32> = 0.5..4.0;
const LAST_RUN_UP: Range<f32> = 0.2..1.5;
/// The share of a job under constraints that goes to moving whole clusters and jumping over pins.
const REGROUP_SHARE: f32 = 0.4;
/// The share of the jobs that are V-cycles, unless the graph is large.
const V_CYCLE_CHANCE: f64 = 0.4;
/// The same for the cutwidth of a large graph, where the other jobs work at the few highest loads.
const LARGE_CUTWIDTH_V_CYCLE_CHANCE: f64 = 0.8;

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
        if filter.is_some() && self.is_line() {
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
            Objective::BandwidthSum if !self.is_line() => {
                self.shorten_by_swaps(&start, filter, self.goal, work, meter)
            }
            Objective::Seating | Objective::SeatingMax => {
                self.improve_seating(&start, value, meter)
            }
            _ if self.has_levels() && meter.random.unit() < self.v_cycle_chance() => {
                let method = self.multilevel(objective, self.is_cyclic(), meter);
                Embedding::from_order(topology, &method.cycle(self.level(), line(), meter).order)
            }
            Objective::BandwidthSum => {
                let is_fine = self.has_long_edges && meter.random.below(8) > 0;
                let range = match self.has_long_edges {
                    true if is_fine => LONG_EDGE_TEMPERATURE,
                    true => MILD_TEMPERATURE,
                    false => LINE_TEMPERATURE,
                };
                let hot = sample_log_uniform(range, meter) * per_vertex;
                let cold = frozen(if is_fine { 0.0 } else { hot }, self.unit);
                let aim = (Schedule { hot, cold, work }, self.goal);
                Embedding::from_order(
                    topology,
                    &sum::anneal(self.level(), filter, line(), aim, meter),
                )
            }
            Objective::Crossings => {
                let (ridge, unit) =
                    (sample_log_uniform(CROSSINGS_RIDGE, meter), self.unit * self.unit);
                let hot = sample_log_uniform(CROSSINGS_TEMPERATURE, meter) * (per_vertex + unit);
                let (schedule, values) =
                    (Schedule { hot, cold: 0.25 * unit, work }, [value, self.goal]);
                let order = crossings::anneal::<false>(
                    graph,
                    filter,
                    line(),
                    (schedule, ridge),
                    values,
                    meter,
                );
                Embedding::from_order(topology, &order)
            }
            Objective::Cutwidth if self.is_line() => {
                let top = record.map_or(value, |record| record.min(value)) as f32;
                let softness = [SOFTNESS, LAST_SOFTNESS].map(|it| sample_log_uniform(it, meter));
                let aim = Aim::lower(softness, top, self.unit, self.goal);
                let mut loads = LoadSearch::new(graph, filter, start, aim);
                let schedule = Schedule {
                    hot: sample_log_uniform(LOAD_TEMPERATURE, meter) * top,
                    cold: sample_log_uniform(LAST_LOAD_TEMPERATURE, meter) * self.unit,
                    work,
                };
                loads.anneal(schedule, meter);
                loads.into_best()
            }
            Objective::Bandwidth | Objective::Antibandwidth => {
                self.meet_limit(start, value, record, meter)
            }
            _ => self.improve_generally(start, value, meter),
        }
    }

    fn v_cycle_chance(&self) -> f64 {
        match (self.has_long_edges, self.is_large, self.model.objective()) {
            (true, ..) => 0.0,
            (_, false, _) => V_CYCLE_CHANCE,
            (_, true, Objective::Cutwidth) => LARGE_CUTWIDTH_V_CYCLE_CHANCE,
            (_, true, _) => 1.0,
        }
    }

    /// For a model without a tuned move, such as cutwidth on a host that is no line.
    fn improve_generally(&self, mut best: Embedding, value: u64, meter: &mut Meter) -> Embedding {
        let objective = self.model.objective();
        let limits = [objective.cost(value) - 1, NO_LIMIT, NO_LIMIT];
        let aim = general::Aim {
            limits,
            minimised_objective: 0,
            goal: objective.cost(self.goal),
            reports_all: false,
        };
        general::anneal(self.model, &best.clone(), aim, meter, &mut |_, embedding| {
            best = embedding
        });
        best
    }

    fn improve_seating(&self, start: &Embedding, value: u64, meter: &mut Meter) -> Embedding {
        let (graph, is_worst) =
            (&self.model.graph, self.model.objective() == Objective::SeatingMax);
        let unit = self.unit * self.unit;
        let errors = value as f32 / if is_worst { 1.0 } else { graph.vertex_count() as f32 };
        let spread = (errors / unit + 1.0).sqrt() * unit;
        let mut sample = |range| sample_log_uniform(range, meter) * spread;
        let run_up = is_worst.then(|| (sample(RUN_UP), sample(LAST_RUN_UP)));
        let order = Order::new(start.order(), self.is_cyclic());
        let mut search = SeatingSearch::new(graph, self.filter.as_ref(), order, run_up, self.goal);
        meter.spend(2 * self.model.scoring_work());
        let hot = sample_log_uniform(SEATING_TEMPERATURE, meter) * spread;
        search.anneal(Schedule { hot, cold: SEATING_COOLING * hot, work: meter.left() }, meter);
        Embedding::from_order(&self.model.topology, &search.into_best())
    }
}

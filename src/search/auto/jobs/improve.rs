//! Jobs that reheat an embedding and anneal its own objective.

use super::shorten::{frozen, in_windows};
use super::{JobContext, sample_log_uniform, share};
use crate::budget::Meter;
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective, Topology, evaluate};
use crate::search::annealing::{Anneal, Schedule};
use crate::search::auto::moves::loads::{Aim, LoadSearch};
use crate::search::auto::moves::order::Order;
use crate::search::auto::moves::regroup::regroup;
use crate::search::auto::moves::seating::SeatingSearch;
use crate::search::auto::moves::sum::SumSearch;
use crate::search::auto::moves::{crossings, windows};
use crate::search::general;
use crate::search::model::{Model, NO_LIMIT};

// First temperatures, as multiples of the value for each vertex. They loosen the detail of an
// embedding and leave its overall arrangement.
const LINE_TEMPERATURE: [f32; 2] = [0.08, 0.8];
/// For windows, which get few sweeps, and for a quarter of the jobs on long edges.
const MILD_TEMPERATURE: [f32; 2] = [0.04, 0.4];
/// Where edges are long, a vertex passes many others at little cost, and the detail is finer.
const LONG_EDGE_TEMPERATURE: [f32; 2] = [0.005, 0.06];
const CROSSINGS_TEMPERATURE: [f32; 2] = [0.4, 2.5];
/// The bumps that a sift for crossings walks over, in squared mean degrees. Low ones suit meshes,
/// and high ones let a vertex of a sparse graph jump to a far neighbour.
const CROSSINGS_RIDGE: [f32; 2] = [1.0, 12.0];
/// A long order gets few sweeps, which would not cool it from so hot, and should be short.
const WINDOW_TEMPERATURE: [f32; 2] = [0.25, 1.0];
const WINDOW_RIDGE: [f32; 2] = [0.3, 2.0];
// For cutwidth, as multiples of the highest load. A soft price lets the order flow, and a steep
// one finds the rows of a torus.
const LOAD_TEMPERATURE: [f32; 2] = [0.006, 0.07];
const SOFTNESS: [f32; 2] = [0.02, 0.12];
const LAST_SOFTNESS: [f32; 2] = [0.004, 0.014];
/// For seating, in the square root of a vertex's errors: first temperatures, the last against the
/// first, and how far below the worst vertex errors have a price at first and at last.
const SEATING_TEMPERATURE: [f32; 2] = [0.1, 0.8];
const SEATING_COOLING: f32 = 0.05;
const RUN_UP: [f32; 2] = [0.5, 4.0];
const LAST_RUN_UP: [f32; 2] = [0.2, 1.5];
/// The share of a job under constraints that goes to moving whole clusters and jumping over pins.
const REGROUP_SHARE: f32 = 0.4;
/// The share of the jobs on a total length that begin on a coarser graph.
const COARSENING_CHANCE: f64 = 0.4;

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
            Objective::Seating | Objective::SeatingMax => self.reseat(&start, value, meter),
            Objective::BandwidthSum if self.has_windows() => {
                let temperatures = |meter: &mut Meter| {
                    let hot = sample_log_uniform(MILD_TEMPERATURE, meter) * per_vertex;
                    [hot, frozen(hot, self.unit)]
                };
                let order = in_windows((graph, &self.weights), &line(), temperatures, work, meter);
                Embedding::from_order(topology, &order)
            }
            Objective::BandwidthSum
                if filter.is_none()
                    && !self.has_long_edges
                    && meter.random.unit() < COARSENING_CHANCE =>
            {
                Embedding::from_order(topology, &self.shorten_again(start.order(), meter))
            }
            Objective::BandwidthSum => {
                let is_fine = self.has_long_edges && meter.random.below(4) > 0;
                let range = match self.has_long_edges {
                    true if is_fine => LONG_EDGE_TEMPERATURE,
                    true => MILD_TEMPERATURE,
                    false => LINE_TEMPERATURE,
                };
                let hot = sample_log_uniform(range, meter) * per_vertex;
                let mut sum = SumSearch::new(graph, &self.weights, filter, line(), self.goal);
                let cold = frozen(if is_fine { 0.0 } else { hot }, self.unit);
                sum.anneal(Schedule { hot, cold, work }, meter);
                Embedding::from_order(topology, &sum.into_best())
            }
            Objective::Crossings => {
                let [heats, ridges] = match self.has_windows() {
                    true => [WINDOW_TEMPERATURE, WINDOW_RIDGE],
                    false => [CROSSINGS_TEMPERATURE, CROSSINGS_RIDGE],
                };
                let uncross =
                    |graph: &Adjacency, line: Order, values: [u64; 2], meter: &mut Meter| {
                        let (ridge, unit) =
                            (sample_log_uniform(ridges, meter), self.unit * self.unit);
                        let hot = sample_log_uniform(heats, meter) * (per_vertex + unit);
                        let schedule = Schedule { hot, cold: 0.25 * unit, work: meter.left() };
                        crossings::anneal::<false>(
                            graph,
                            filter,
                            line,
                            (schedule, ridge),
                            values,
                            meter,
                        )
                    };
                let order = match self.has_windows() {
                    true => windows::anneal(
                        (graph, &self.weights),
                        &line(),
                        work,
                        meter,
                        |part, line, meter| {
                            let own = Embedding::from_order(
                                &Topology::path(line.len() as u32),
                                &line.order,
                            );
                            uncross(
                                &part.graph,
                                line,
                                [evaluate::value(objective, &part.graph, &own), 0],
                                meter,
                            )
                        },
                    ),
                    false => uncross(graph, line(), [value, self.goal], meter),
                };
                Embedding::from_order(topology, &order)
            }
            Objective::Cutwidth if self.is_line() => {
                let top = record.map_or(value, |record| record.min(value)) as f32;
                let softness = (
                    (sample_log_uniform(SOFTNESS, meter) * top)
                        .max(self.unit.min(0.1 * top).max(1.0)),
                    (sample_log_uniform(LAST_SOFTNESS, meter) * top)
                        .max(0.6 * self.unit.min(0.1 * top).max(1.0)),
                );
                let mut loads =
                    LoadSearch::new(graph, filter, start, Aim::Lower { softness, goal: self.goal });
                let schedule = Schedule {
                    hot: sample_log_uniform(LOAD_TEMPERATURE, meter) * top,
                    cold: sample_log_uniform([0.1, 0.7], meter) * self.unit,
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

    fn reseat(&self, start: &Embedding, value: u64, meter: &mut Meter) -> Embedding {
        let (graph, is_worst) =
            (&self.model.graph, self.model.objective() == Objective::SeatingMax);
        let unit = self.unit * self.unit;
        let errors = value as f32 / if is_worst { 1.0 } else { graph.vertex_count() as f32 };
        let spread = (errors / unit + 1.0).sqrt() * unit;
        let run_up = is_worst.then(|| {
            (
                sample_log_uniform(RUN_UP, meter) * spread,
                sample_log_uniform(LAST_RUN_UP, meter) * spread,
            )
        });
        let order = Order::new(start.order(), self.is_cyclic());
        let mut search = SeatingSearch::new(graph, self.filter.as_ref(), order, run_up, self.goal);
        meter.spend(2 * self.model.scoring_work());
        let hot = sample_log_uniform(SEATING_TEMPERATURE, meter) * spread;
        search.anneal(Schedule { hot, cold: SEATING_COOLING * hot, work: meter.left() }, meter);
        Embedding::from_order(&self.model.topology, &search.into_best())
    }
}

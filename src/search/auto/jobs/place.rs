//! Starts with short edges on hosts that are no lines.

use std::ops::Range;

use super::{FACTOR_WORK, JobContext, SKETCH_SHARE, START_SHARE, sample_log_uniform, share};
use crate::budget::Meter;
use crate::problem::{Embedding, Objective, evaluate};
use crate::search::annealing::Schedule;
use crate::search::auto::moves::swaps::{Penalty, SwapPlan};
use crate::search::auto::moves::table;
use crate::search::auto::starts::branches;
use crate::search::auto::starts::factors::product;
use crate::search::auto::starts::grow::grow;
use crate::search::auto::starts::lattice::{Snake, bisect, share_axes};
use crate::search::auto::starts::patch::Patch;
use crate::search::auto::starts::spread::{Projection, spread};
use crate::search::constraints::MoveFilter;

/// First temperatures for the total length, as multiples of the length for each vertex.
const LENGTH_TEMPERATURE: Range<f32> = 0.1..0.5;
/// With a table, first temperatures as shares of the mean change of a swap, and the last against
/// the first.
const TABLE_TEMPERATURE: Range<f32> = 0.018..0.075;
const TABLE_COOLING: f32 = 0.15;
/// The share of a job that goes to spreading a view over a grid, and to evening out the lengths.
const SPREAD_SHARE: f32 = 0.3;
const EVENING_SHARE: f32 = 0.25;
/// Temperatures for evening out lengths, in cubed mean lengths.
const EVENING_TEMPERATURE: Range<f32> = 0.3..3.0;

impl JobContext<'_> {
    /// A start, made ready for the model's objective.
    pub(super) fn start_off_line(&self, index: usize, meter: &mut Meter) -> Embedding {
        let (model, start) = (self.model, self.start_for_host(index, meter));
        match model.objective() {
            _ if model.value(&start) == self.goal => start,
            Objective::Bandwidth if model.has_plain_lengths() => {
                let mean = evaluate::total_length(&model.graph, &start) as f32
                    / model.graph.edge_count() as f32;
                let hot = sample_log_uniform(EVENING_TEMPERATURE, meter) * mean * mean * mean;
                let schedule = Schedule { hot, cold: hot / 5.0, work: share(meter, EVENING_SHARE) };
                SwapPlan::new(Penalty::Cube, schedule, 0).run(model, None, &start, meter).best
            }
            Objective::Bandwidth | Objective::Cutwidth => {
                self.shorten_by_swaps(&start, None, 0, share(meter, START_SHARE), meter)
            }
            _ => start,
        }
    }

    /// The start that suits the host, varied by the job's `index`.
    fn start_for_host(&self, index: usize, meter: &mut Meter) -> Embedding {
        let (graph, topology) = (&self.model.graph, &self.model.topology);
        let by_factors = (index % 4 == 1).then(|| self.by_factors(meter)).flatten();
        if let Some(start) = by_factors {
            return start;
        }
        if let Some(tree) = topology.tree().filter(|_| !index.is_multiple_of(4)) {
            meter.spend(100 * (graph.vertex_count() * topology.diameter() as usize) as u64);
            return branches::split(&self.axes, topology, tree);
        }
        let axes = topology.axes().len();
        match index % 4 {
            _ if topology.is_grid() => self.on_sheet(index, meter),
            _ if axes < 2 => grow(graph, topology, index.is_multiple_of(2), meter),
            1 => self.along_snake(index / 4, meter),
            2 => grow(graph, topology, meter.random.coin(), meter),
            0 if axes == 3 && topology.slot_count() <= 2 * graph.vertex_count() => {
                meter.spend(500 * graph.vertex_count() as u64);
                bisect(&self.axes, topology)
            }
            _ => self.on_sheet(index / 2, meter),
        }
    }

    /// A start on a flat grid, which is then folded into the host.
    fn on_sheet(&self, index: usize, meter: &mut Meter) -> Embedding {
        let (graph, topology) = (&self.model.graph, &self.model.topology);
        let axes = topology.axes().len();
        let middle = if axes % 2 == 1 && meter.random.coin() { axes / 2 + 1 } else { axes / 2 };
        let [down, across] = [0..middle, middle..axes].map(|range| Snake(range.collect()));
        let grid = (down.len(topology), across.len(topology));
        let flat = if index % 3 == 2 {
            let order = self.sketch(false, index / 3, meter);
            Patch::new(grid, order.len(), 1.0).snake(&order, &mut meter.random)
        } else {
            let view = match index % 6 {
                0 => Projection::Settled,
                4 => Projection::Askew,
                _ => Projection::Plain,
            };
            spread(graph, &self.axes, grid, view, share(meter, SPREAD_SHARE), meter)
        };
        let columns = grid.1 as u32;
        let folded = |slot: &u32| {
            down.offset(topology, slot / columns) + across.offset(topology, slot % columns)
        };
        Embedding::new(topology, flat.slots.iter().map(folded).collect())
    }

    /// A short order, wound through all the axes.
    fn along_snake(&self, index: usize, meter: &mut Meter) -> Embedding {
        let topology = &self.model.topology;
        let axes = meter.random.permutation(topology.axes().len());
        let snake = Snake(axes.into_iter().map(|axis| axis as usize).collect());
        let is_closed =
            snake.is_closed(topology) && topology.slot_count() == self.graph.vertex_count();
        let mut start = Embedding::from_order(topology, &self.sketch(is_closed, index, meter));
        start.slots.iter_mut().for_each(|slot| *slot = snake.offset(topology, *slot));
        start
    }

    /// If the graph is a product: groups of its factors, each in a short order along its own axes.
    fn by_factors(&self, meter: &mut Meter) -> Option<Embedding> {
        let topology = &self.model.topology;
        let groups = share_axes(&self.factors, topology, &mut meter.random);
        let work = share(meter, 3.0 * SKETCH_SHARE) / groups.len().max(1) as u64;
        let mut slots = vec![0; self.graph.vertex_count()];
        for (factors, snake) in &groups {
            let part = product(factors);
            let (size, edges) = (part.graph.vertex_count(), part.graph.edge_count());
            let cyclic = snake.is_closed(topology) && size == snake.len(topology);
            let order = self.order_of_part(
                &part.graph,
                cyclic,
                work.min(FACTOR_WORK * edges as u64),
                meter,
            );
            let mut offsets = vec![0; size];
            order
                .into_iter()
                .zip(0..)
                .for_each(|(it, place)| offsets[it as usize] = snake.offset(topology, place));
            slots
                .iter_mut()
                .zip(&part.coordinates)
                .for_each(|(slot, &it)| *slot += offsets[it as usize]);
        }
        (!groups.is_empty()).then(|| Embedding::new(topology, slots))
    }

    /// Anneals the total length until it reaches `goal`.
    pub(super) fn shorten_by_swaps(
        &self,
        start: &Embedding,
        filter: Option<&MoveFilter>,
        goal: u64,
        work: u64,
        meter: &mut Meter,
    ) -> Embedding {
        let model = self.model;
        if table::suits(model) && !model.is_classic() {
            let hot = sample_log_uniform(TABLE_TEMPERATURE, meter);
            return table::anneal(
                model,
                start,
                Schedule { hot, cold: TABLE_COOLING * hot, work },
                goal,
                meter,
            );
        }
        let per_vertex =
            evaluate::total_length(&model.graph, start) as f32 / model.graph.vertex_count() as f32;
        let schedule = Schedule {
            hot: sample_log_uniform(LENGTH_TEMPERATURE, meter) * per_vertex,
            cold: 0.15 * self.unit,
            work,
        };
        SwapPlan::new(Penalty::Length, schedule, goal).run(model, filter, start, meter).best
    }
}

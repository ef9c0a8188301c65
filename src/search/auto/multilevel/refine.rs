//! Annealing one level. Temperatures are multiples of the value for each vertex, and for cutwidth of
//! the value itself.
//!
//! Only the total length needs the vertices' volumes. Crossings and loads depend on the order alone,
//! but for the way that a long edge takes round a cycle, which a coarse level guesses.

use super::Multilevel;
use crate::budget::Meter;
use crate::problem::{Embedding, Objective, Topology, evaluate};
use crate::search::annealing::{Anneal, Schedule};
use crate::search::auto::moves::level::Level;
use crate::search::auto::moves::loads::{Aim, LoadSearch};
use crate::search::auto::moves::order::Order;
use crate::search::auto::moves::{crossings, sum, windows};

/// A coarse level's last temperature against its first. The next level undoes any finer detail.
const COOLING: f32 = 0.1;
/// The bumps that a sift for crossings walks over, in squared mean degrees; coarser levels make the
/// far jumps.
const RIDGE: f32 = 1.0;
/// The softness of a load's price, in highest loads: at first, and at last on a coarse and on the finest
/// level. A coarse level hides the loads within its vertices, so a steep price would mislead it.
const SOFTNESS: f32 = 0.12;
const LAST_COARSE_SOFTNESS: f32 = 0.07;
const LAST_FINEST_SOFTNESS: f32 = 0.008;

/// The last temperature for a total length. Below a 200th of the first little is gained.
pub(in crate::search::auto) fn frozen(hot: f32, unit: f32) -> f32 {
    (hot / 200.0).max(0.2 * unit)
}

fn embedding(line: &Order) -> Embedding {
    let count = line.len() as u32;
    let topology = if line.cyclic { Topology::cycle(count) } else { Topology::path(count) };
    Embedding::new(&topology, line.slots.clone())
}

impl Multilevel {
    pub(super) fn cost(self, level: Level, line: &Order) -> u64 {
        match self.objective {
            Objective::BandwidthSum => level.total_length(line) as u64,
            objective => evaluate::value(objective, level.graph, &embedding(line)),
        }
    }

    pub(in crate::search::auto) fn refine(
        self,
        level: Level,
        line: Order,
        work: u64,
        meter: &mut Meter,
    ) -> Order {
        if work == 0 || meter.is_exhausted() {
            return line;
        }
        let cost = self.cost(level, &line);
        meter.spend(3 * level.pass_work());
        let per_vertex = cost as f32 / level.len() as f32;
        let in_window = |window: Level, line: Order, meter: &mut Meter| {
            let cost = self.cost(window, &line);
            Self { goal: 0, ..self }.anneal(window, line, (cost, per_vertex), meter.left(), meter)
        };
        let order = if windows::suit(self.objective, level.len()) {
            windows::anneal(level, &line, work.min(meter.left()), meter, in_window)
        } else {
            self.anneal(level, line, (cost, per_vertex), work, meter)
        };
        Order::new(order, self.cyclic)
    }

    fn anneal(
        self,
        level: Level,
        line: Order,
        (cost, per_vertex): (u64, f32),
        work: u64,
        meter: &mut Meter,
    ) -> Vec<u32> {
        let is_finest = level.volumes.is_empty();
        let goal = if is_finest { self.goal } else { 0 };
        let schedule = |hot: f32, frozen: f32| Schedule {
            hot,
            cold: if is_finest { frozen } else { COOLING * hot },
            work,
        };
        match self.objective {
            Objective::Crossings => {
                let unit = self.unit * self.unit;
                let schedule = schedule(self.temperature * (per_vertex + unit), 0.25 * unit);
                crossings::anneal::<false>(
                    level.graph,
                    None,
                    line,
                    (schedule, RIDGE),
                    [cost, goal],
                    meter,
                )
            }
            Objective::Cutwidth => {
                let top = cost as f32;
                let last = if is_finest { LAST_FINEST_SOFTNESS } else { LAST_COARSE_SOFTNESS };
                let aim = Aim::lower([SOFTNESS, last], top, self.unit, goal);
                let mut loads = LoadSearch::new(level.graph, None, embedding(&line), aim);
                let hot = self.temperature * top;
                loads.anneal(schedule(hot, (0.3 * self.unit).min(hot / 3.0)), meter);
                loads.into_best().order()
            }
            _ => {
                let hot = self.temperature * per_vertex;
                sum::anneal(level, None, line, (schedule(hot, frozen(hot, self.unit)), goal), meter)
            }
        }
    }
}

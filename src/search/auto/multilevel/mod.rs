//! The multilevel method for orders on a cycle or path (after Safro, Ron and Brandt, 2006 and 2009).
//!
//! A graph is [coarsened](coarsen) level by level, each to about half the size. A move on a coarse
//! level carries a whole region, so [annealing](refine) the levels from the coarsest up settles the
//! arrangement that moves of single vertices cannot change. The levels shrink geometrically, so time and
//! memory are linear in the graph.

mod coarsen;
mod pairing;
mod refine;

use super::moves::level::Level;
use super::moves::order::Order;
use crate::budget::Meter;
use crate::problem::Objective;
use coarsen::Coarse;
pub(super) use refine::frozen;

/// A level of this many vertices is annealed from a melt.
const COARSEST: usize = 12;
/// The coarser levels get the work times their share of the vertices to this power. It is lower for an
/// order from nothing, where they decide most, than in a V-cycle.
const COARSE_WORK_POWER: f32 = 0.45;
const V_CYCLE_WORK_POWER: f32 = 0.8;
/// At this interval of levels the coarser ones are solved twice side by side, and the better try goes on.
const LEVELS_A_FORK: usize = 3;
/// The fewest passes over its edges that each of those tries must get.
const PASSES_A_TRY: u64 = 150;
/// Coarsening takes about half of this many passes over the edges. With fewer the method is of no use.
pub(super) const FEWEST_PASSES: u64 = 60;
/// The share of a level's work that goes to the total length, where that comes before the objective.
const LENGTH_SHARE: f32 = 0.4;
const LENGTH_TEMPERATURE: f32 = 0.07;

#[derive(Clone, Copy)]
pub(super) struct Multilevel {
    /// The total length, the crossings or the cutwidth.
    pub(super) objective: Objective,
    pub(super) cyclic: bool,
    /// The first temperature of each level, in the objective's [own scale](refine).
    pub(super) temperature: f32,
    /// The value at which the finest level stops, and its unit of weight.
    pub(super) goal: u64,
    pub(super) unit: f32,
    /// Whether [`solve`](Self::solve) shortens the edges of every level before it anneals another
    /// objective. That straightens the fronts across a mesh, and is wasted among hubs.
    pub(super) shortens_first: bool,
}

impl Multilevel {
    /// An order from nothing.
    pub(super) fn solve(self, level: Level, work: u64, meter: &mut Meter) -> Order {
        meter.within(work, |meter| self.solve_at(level, 1, meter))
    }

    fn solve_at(self, level: Level, depth: usize, meter: &mut Meter) -> Order {
        let for_length =
            |temperature| Self { objective: Objective::BandwidthSum, temperature, goal: 0, ..self };
        let Some((coarse, work)) = coarser(level, None, meter) else {
            let line = Order::new(meter.random.permutation(level.len()), self.cyclic);
            return for_length(1.0).refine(level, line, meter.left(), meter);
        };
        let forks = depth.is_multiple_of(LEVELS_A_FORK)
            && work > 2 * PASSES_A_TRY * coarse.level().pass_work();
        let tries = if forks { vec![((), work / 2); 2] } else { vec![((), work)] };
        let mut found =
            meter.side_by_side(tries, |(), meter| self.solve_at(coarse.level(), depth + 1, meter));
        found.sort_by_cached_key(|line| self.cost(coarse.level(), line));
        let mut line = coarse.expand(level, &found[0]);
        drop((coarse, found));
        if self.shortens_first && self.objective != Objective::BandwidthSum {
            let work = (meter.left() as f32 * LENGTH_SHARE) as u64;
            line = for_length(LENGTH_TEMPERATURE).refine(level, line, work, meter);
        }
        self.refine(level, line, meter.left(), meter)
    }

    /// A V-cycle on the rest of the work, through a random number of levels. They pair vertices that
    /// are near in the order, so each starts from much the same order. The result may be worse.
    pub(super) fn cycle(self, level: Level, line: Order, meter: &mut Meter) -> Order {
        let depth = match meter.left() / level.pass_work() {
            ..FEWEST_PASSES => 0,
            _ => 1 + meter.random.below((level.len() / COARSEST).max(2).ilog2() as usize),
        };
        self.cycle_through(level, line, depth, meter)
    }

    fn cycle_through(
        self,
        level: Level,
        mut line: Order,
        depth: usize,
        meter: &mut Meter,
    ) -> Order {
        if depth > 0
            && let Some((coarse, work)) = coarser(level, Some(&line), meter)
        {
            let start = coarse.shrink(level, &line);
            let found = meter
                .within(work, |meter| self.cycle_through(coarse.level(), start, depth - 1, meter));
            line = coarse.expand(level, &found);
        }
        self.refine(level, line, meter.left(), meter)
    }
}

/// The next level with its share of the work, unless it would hardly be smaller.
fn coarser(level: Level, line: Option<&Order>, meter: &mut Meter) -> Option<(Coarse, u64)> {
    if level.len() <= COARSEST || meter.is_exhausted() {
        return None;
    }
    let coarse = Coarse::new(level, line, meter);
    let ratio = coarse.level().len() as f32 / level.len() as f32;
    let share =
        libm::powf(ratio, if line.is_some() { V_CYCLE_WORK_POWER } else { COARSE_WORK_POWER });
    (ratio < 0.95).then(|| (coarse, (meter.left() as f32 * share) as u64))
}

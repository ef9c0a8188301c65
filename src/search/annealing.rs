//! Simulated annealing: the cooling schedule, the loop and its random thresholds.

use std::ops::Range;
use std::sync::LazyLock;

use crate::budget::Meter;
use crate::random::Random;

pub(super) const NOISE_SIZE: usize = 2048;

/// Shuffled quantiles of the exponential distribution, which spare a logarithm a move.
static EXPONENTIAL: LazyLock<[f32; NOISE_SIZE]> = LazyLock::new(|| {
    let mut table =
        std::array::from_fn(|index| -libm::logf((index as f32 + 0.5) / NOISE_SIZE as f32));
    Random::new(0).shuffle(&mut table);
    table
});

/// Negated Gumbel noise. Of several costs, each plus `temperature` times a draw, the least is a
/// sample by Boltzmann weight.
pub(super) static GUMBEL: LazyLock<[f32; NOISE_SIZE]> =
    LazyLock::new(|| EXPONENTIAL.map(libm::logf));

/// What [`tolerance`] draws from, at a temperature of 1.
pub(super) fn tolerances() -> &'static [f32; NOISE_SIZE] {
    &EXPONENTIAL
}

/// The greatest rise in cost that the Metropolis rule accepts this time.
#[inline]
pub(super) fn tolerance(temperature: f32, random: &mut Random) -> f32 {
    temperature * EXPONENTIAL[random.below(NOISE_SIZE)]
}

/// A number in `1..=most`, about as likely to fall in one octave as in another.
#[inline]
pub(super) fn any_scale(most: usize, random: &mut Random) -> usize {
    let octave = random.below(most.ilog2() as usize + 1);
    1 + random.below(most.min(2 << octave))
}

/// The point a share of the way from `first` to `last`, on a logarithmic scale.
pub(super) fn between(first: f32, last: f32, share: f32) -> f32 {
    if first == last { first } else { first * libm::powf(last / first, share) }
}

/// A random number in a range, on a logarithmic scale.
pub(super) fn sample_log_uniform(range: Range<f32>, meter: &mut Meter) -> f32 {
    between(range.start, range.end, meter.random.unit() as f32)
}

/// Geometric cooling over an amount of work.
#[derive(Clone, Copy, Debug)]
pub(super) struct Schedule {
    pub(super) hot: f32,
    pub(super) cold: f32,
    pub(super) work: u64,
}

/// A state that can be annealed.
pub(super) trait Anneal {
    fn vertex_count(&self) -> usize;

    /// Tries to move a vertex, and returns the work that it took.
    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64;

    /// Runs after each sweep, to note a new best. `progress` goes from 0 to 1. Returns the work
    /// that it took.
    fn review(&mut self, progress: f32) -> u64;

    /// Whether nothing is left to gain.
    fn is_done(&self) -> bool;

    /// Sweeps over the vertices until the schedule's work is spent.
    fn anneal(&mut self, schedule: Schedule, meter: &mut Meter) {
        /// Visits between two updates of the temperature.
        const BATCH: usize = 128;
        let (began, work) = (meter.spent(), schedule.work.min(meter.left()));
        let progress = |meter: &Meter| (meter.spent() - began) as f32 / work as f32;
        let is_over = |meter: &Meter| meter.spent() - began >= work || meter.is_exhausted();
        let count = self.vertex_count();
        while !is_over(meter) && !self.is_done() {
            for first in (0..count).step_by(BATCH) {
                let hot = schedule.hot.max(schedule.cold);
                let temperature = between(hot, schedule.cold, progress(meter));
                let mut spent = 30;
                for vertex in first..count.min(first + BATCH) {
                    spent += self.visit(vertex as u32, temperature, &mut meter.random);
                }
                meter.spend(spent);
                if is_over(meter) {
                    break;
                }
            }
            let spent = self.review(progress(meter).min(1.0));
            meter.spend(spent);
        }
    }
}

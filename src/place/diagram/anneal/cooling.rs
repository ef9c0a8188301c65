//! Simulated annealing of a placement's estimate.

use std::ops::Range;

use super::moves::Mover;
use super::placement::Placement;
use crate::budget::Meter;

/// In crossings. At this temperature nearly every move that is taken is a gain.
const COLDEST: f64 = 0.04;
const STAGES: u32 = 40;
/// Counting crossings takes most of a move's time. A run that could try fewer moves a vertex than
/// this with them counts them only below a temperature, once the rough shape is found.
const ENOUGH_MOVES: u64 = 800;
const CROSSINGS_BELOW: f64 = 0.45;
/// The price of a cell in two clusters at the first stage and the last. While it is low, clusters
/// can pass through each other.
const OVERLAP_PRICE: Range<f64> = 0.6..40.0;

/// Cools from a temperature over an amount of work. Pinned vertices stay.
pub(super) fn anneal(
    placement: &mut Placement,
    is_pinned: &[bool],
    hottest: f64,
    work: u64,
    meter: &mut Meter,
) {
    let (vertices, spans) = (placement.cells.len() as u64, placement.terms.spans.len() as u64);
    let a_move = 300 + 4 * spans * spans / vertices.max(1);
    let is_short = work / a_move < ENOUGH_MOVES * vertices;
    let (start, mut mover, mut is_counting) = (meter.spent(), Mover::default(), false);
    for stage in 0..STAGES {
        let progress = f64::from(stage) / f64::from(STAGES - 1);
        let temperature = hottest * libm::pow(COLDEST / hottest, progress);
        let Range { start: first, end: last } = OVERLAP_PRICE;
        placement.overlap_price =
            (first / hottest.min(1.0)) * libm::pow(last / first, progress * progress.sqrt());
        if !is_counting && (!is_short || temperature < CROSSINGS_BELOW) {
            is_counting = true;
            placement.count_crossings();
        }
        let end = start + work * u64::from(stage + 1) / u64::from(STAGES);
        while meter.spent() < end && !meter.is_exhausted() {
            step(placement, is_pinned, temperature, &mut mover, meter);
        }
    }
}

/// Makes one or two moves that the temperature allows.
pub(super) fn nudge(
    placement: &mut Placement,
    is_pinned: &[bool],
    temperature: f64,
    meter: &mut Meter,
) {
    const MOST_DRAWS: usize = 400;
    placement.overlap_price = OVERLAP_PRICE.end;
    placement.count_crossings();
    let (mut mover, moves) = (Mover::default(), 1 + meter.random.below(2));
    let made =
        (0..MOST_DRAWS).filter(|_| step(placement, is_pinned, temperature, &mut mover, meter));
    made.take(moves).for_each(drop);
}

/// Samples a move, and says whether it was made.
fn step(
    placement: &mut Placement,
    is_pinned: &[bool],
    temperature: f64,
    mover: &mut Mover,
    meter: &mut Meter,
) -> bool {
    mover.sample(placement, &mut meter.random);
    let is_free =
        !mover.moves.is_empty() && !mover.moves.iter().any(|&(vertex, _)| is_pinned[vertex]);
    let is_made = is_free && {
        let allowed = -temperature * libm::log(1.0 - meter.random.unit());
        placement.attempt(&mover.moves, allowed).is_some()
    };
    meter.spend(50 + std::mem::take(&mut placement.work) as u64);
    is_made
}

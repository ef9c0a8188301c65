//! The walk of a vertex along a line, and the draw of its new place by Boltzmann weight.

use super::order::Order;
use crate::random::Random;
use crate::search::annealing::{GUMBEL, NOISE_SIZE};
use crate::search::constraints::{MoveFilter, Verdict};
use crate::search::model::NONE;

/// Ends a walk over level ground, which would otherwise make a sweep quadratic.
const LONGEST_WALK: usize = 1024;

pub(super) struct Sift<'a> {
    line: &'a Order,
    filter: Option<&'a MoveFilter>,
    first: usize,
    size: usize,
    temperature: f32,
    /// A walk turns back once the cost has risen by this much.
    ceiling: f32,
    noise: &'a [f32; NOISE_SIZE],
    draw: usize,
    least: f32,
    pub(super) choice: Choice,
}

/// The place that was drawn.
#[derive(Clone, Copy, Default)]
pub(super) struct Choice {
    pub(super) offset: i32,
    /// What moving there adds to the cost.
    pub(super) change: f32,
    /// How many places were priced.
    pub(super) steps: u64,
}

impl<'a> Sift<'a> {
    /// Sifts the `size` vertices from slot `first` on. `ridge` is the height of the bumps in the
    /// cost that a walk should cross; now and then it crosses far higher ones.
    #[inline]
    pub(super) fn new(
        line: &'a Order,
        filter: Option<&'a MoveFilter>,
        (first, size): (usize, usize),
        (temperature, ridge): (f32, f32),
        random: &mut Random,
    ) -> Self {
        let bits = random.bits();
        let boldness = if bits >> 60 == 0 { 8.0 } else { 1.0 };
        let ceiling = 3.0 * temperature + boldness * ridge;
        let (noise, draw) = (&*GUMBEL, bits as usize % NOISE_SIZE);
        let (least, choice) = (temperature * noise[draw], Choice::default());
        Self { line, filter, first, size, temperature, ceiling, noise, draw, least, choice }
    }

    /// Makes staying put change the cost too.
    pub(super) fn credit_staying(&mut self, change: f32) {
        self.least += change;
        self.choice.change = change;
    }

    /// Walks forward (`way` is 1) or back (-1), at most `most` slots. `pass` is given each slot
    /// that is passed, and returns the change in cost since the start.
    #[inline]
    pub(super) fn walk(&mut self, way: i32, most: usize, mut pass: impl FnMut(usize) -> f32) {
        let line = self.line;
        let room = line.room(self.first, self.size, way);
        let mut slot = line.step(self.first, if way > 0 { self.size as i32 - 1 } else { 0 });
        let (mut least, mut draw, mut choice) = (self.least, self.draw, self.choice);
        for steps in 1..room.min(most).min(LONGEST_WALK) + 1 {
            slot = line.step(slot, way);
            let change = pass(slot);
            draw += 1;
            if let Some(filter) = self.filter {
                let at_end = !line.cyclic && steps == room;
                let beyond = if at_end { NONE } else { line.order[line.step(slot, way)] };
                match filter.judge(line.order[self.first], line.order[slot], beyond) {
                    Verdict::Stay => {}
                    Verdict::PassThrough => continue,
                    Verdict::TurnBack => break,
                }
            }
            if change > self.ceiling {
                break;
            }
            let noisy = change + self.temperature * self.noise[draw % NOISE_SIZE];
            if noisy < least {
                (least, choice.offset, choice.change) = (noisy, way * steps as i32, change);
            }
        }
        choice.steps += (draw - self.draw) as u64;
        (self.least, self.draw, self.choice) = (least, draw, choice);
    }
}

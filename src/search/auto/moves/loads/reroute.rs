//! The moves for cutwidth that may send edges round the other side of the cycle.

use super::LoadSearch;
use crate::problem::evaluate;
use crate::random::Random;
use crate::search::annealing::tolerance;

impl LoadSearch<'_> {
    /// Adds (`sign` is 1) or removes (-1) the routes from a slot to the neighbours of a vertex,
    /// save one. Returns the change in the load of the gap before slot 0.
    #[inline]
    fn lay_routes(&mut self, vertex: u32, slot: usize, save: u32, sign: i32) -> i32 {
        let (mut wrapped, mut pull) = (0, 0);
        for (other, weight) in self.graph.weighted_neighbours(vertex).filter(|it| it.0 != save) {
            let weight = weight as i32;
            let end = self.line.slot(other);
            let gap = slot.abs_diff(end);
            let wraps = gap as i32 > self.line.half
                || (gap == self.flipped.len() && self.flipped[slot.min(end)]);
            let leaving = if (slot < end) != wraps { sign * weight } else { -sign * weight };
            self.steps[end] -= leaving;
            pull += leaving;
            wrapped += weight * i32::from(wraps);
            self.span = (self.span.0.min(end), self.span.1.max(end));
        }
        self.steps[slot] += pull;
        self.span = (self.span.0.min(slot), self.span.1.max(slot));
        sign * wrapped
    }

    /// Tries trading two slots, and flipping their diameters at random.
    pub(super) fn swap(
        &mut self,
        from: usize,
        to: usize,
        temperature: f32,
        random: &mut Random,
    ) -> u64 {
        let (vertex, other, half) =
            (self.line.order[from], self.line.order[to], self.flipped.len());
        if from == to || self.filter.is_some_and(|filter| !filter.allows_swap(vertex, other)) {
            return 10;
        }
        let flips = [from, to].map(|slot| {
            (half > 0 && from.abs_diff(to) != half && random.coin()).then(|| slot % half)
        });
        let toggle =
            |flipped: &mut [bool]| flips.iter().flatten().for_each(|&index| flipped[index] ^= true);
        let mut wrapped =
            self.lay_routes(vertex, from, other, -1) + self.lay_routes(other, to, vertex, -1);
        toggle(&mut self.flipped);
        wrapped += self.lay_routes(vertex, to, other, 1) + self.lay_routes(other, from, vertex, 1);
        let (accepted, work) = self.settle(wrapped, tolerance(temperature, random));
        if accepted {
            self.line.put(vertex, to);
            self.line.put(other, from);
        } else {
            toggle(&mut self.flipped);
        }
        work + 60 + 6 * (self.graph.degree(vertex) + self.graph.degree(other)) as u64
    }

    /// Tries sending the diameter at a slot, if there is one, round the other side.
    pub(super) fn flip(&mut self, slot: usize, temperature: f32, random: &mut Random) -> u64 {
        let half = self.flipped.len();
        let near = if slot < half { slot } else { slot - half };
        let weight =
            self.graph.weight_between(self.line.order[near], self.line.order[near + half]) as i32;
        if weight == 0 {
            return 10;
        }
        let wrapped = if self.flipped[near] { -weight } else { weight };
        (self.steps[near], self.steps[near + half]) = (-2 * wrapped, 2 * wrapped);
        self.span = (near, near + half);
        let (accepted, work) = self.settle(wrapped, tolerance(temperature, random));
        self.flipped[near] ^= accepted;
        work + 30
    }

    /// Tries carrying a vertex from near a busy gap far round the cycle, where its edges bypass it.
    /// That reroutes edges all over, so it is priced by the plain definition.
    pub(super) fn move_far(&mut self, temperature: f32, random: &mut Random) -> u64 {
        let count = self.line.len();
        let busy = (0..count.min(64))
            .map(|_| random.below(count))
            .max_by_key(|&gap| self.loads[gap])
            .unwrap_or(0);
        let from = self.line.step(busy, random.below(count / 8 + 2) as i32 - (count / 16) as i32);
        let distance = (count / 4 + random.below(count / 4 + 1)) as i32;
        let offset = if random.coin() { distance } else { -distance };
        self.line.shift(from, offset, |_, _| ());
        let loads = evaluate::loads(self.graph, &self.embedding());
        let change: f32 = loads
            .iter()
            .zip(&self.loads)
            .map(|(&new, &old)| self.prices.of(new as i32) - self.prices.of(old))
            .sum();
        if change <= tolerance(temperature, random)
            || loads.iter().all(|&load| (load as i32) < self.top)
        {
            loads.into_iter().enumerate().for_each(|(gap, load)| self.set_load(gap, load as i32));
        } else {
            self.line.shift(self.line.step(from, offset), -offset, |_, _| ());
        }
        (200 + 15 * count + 8 * self.graph.edge_count()) as u64
    }

    /// Prices the pending `steps`, and applies them if they cost no more than the tolerance.
    fn settle(&mut self, wrapped: i32, tolerance: f32) -> (bool, u64) {
        let count = self.line.len();
        let (low, high) = std::mem::replace(&mut self.span, (count, 0));
        let gaps = if wrapped == 0 { low..high + 1 } else { 0..count };
        let (mut rise, mut change) = (wrapped, 0.0);
        for (&step, &load) in self.steps[gaps.clone()].iter().zip(&self.loads[gaps.clone()]) {
            rise += step;
            change += self.prices.of(load + rise) - self.prices.of(load);
        }
        let accepted = change <= tolerance;
        if accepted {
            let mut rise = wrapped;
            for gap in gaps.clone() {
                rise += self.steps[gap];
                self.set_load(gap, self.loads[gap] + rise);
            }
        }
        self.steps[gaps.clone()].fill(0);
        (accepted, gaps.len() as u64 * (2 + u64::from(accepted)))
    }
}

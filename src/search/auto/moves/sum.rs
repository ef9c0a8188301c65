//! Sifting for the total weighted edge length on a cycle or path.
//!
//! A vertex's *pull* is the weight of its edges that lead forward less those that lead back.
//! Trading two adjacent vertices changes the total by the difference of their pulls, so a walk
//! costs O(1) a step (Cavero, Pardo, Duarte and Rodriguez-Tello, 2022). A block of vertices walks
//! the same way, and may turn round. Where vertices have volumes, each moves by that of the other.
//!
//! On a cycle, an edge that grows past half a turn changes direction unseen until one of its
//! ends is next visited. The running total is thus an estimate; a best is always measured anew.

use super::level::Level;
use super::order::Order;
use super::sift::Sift;
use crate::budget::Meter;
use crate::random::Random;
use crate::search::annealing::{Anneal, Schedule, any_scale};
use crate::search::constraints::MoveFilter;

/// Sweeps after which the running total is measured anew.
const MEASURE_EVERY: u32 = 16;
const LARGEST_BLOCK: usize = 512;
/// Single vertices get this many times the work of blocks.
const SIFTS_A_BLOCK: i64 = 4;

/// Anneals an order until its total length is `goal`, and returns the best.
pub(in crate::search::auto) fn anneal(
    level: Level,
    filter: Option<&MoveFilter>,
    line: Order,
    (schedule, goal): (Schedule, u64),
    meter: &mut Meter,
) -> Vec<u32> {
    if level.volumes.is_empty() {
        SumSearch::<false>::new(level, filter, line, goal).run(schedule, meter)
    } else {
        SumSearch::<true>::new(level, filter, line, goal).run(schedule, meter)
    }
}

struct SumSearch<'a, const HAS_VOLUMES: bool> {
    level: Level<'a>,
    filter: Option<&'a MoveFilter>,
    line: Order,
    /// By slot.
    pulls: Vec<i32>,
    volumes: Vec<i32>,
    /// By slot: the weight of the edges to whatever is being sifted.
    ties: Vec<i32>,
    /// By slot: how much those edges lengthen when the sifted block passes forward.
    leans: Vec<i64>,
    moved: Vec<u32>,
    ridge: f32,
    /// Work owed to block moves, which get a fixed share.
    block_credit: i64,

    sweeps: u32,
    total: i64,
    goal: i64,
    best: (i64, Vec<u32>),
}

impl<'a, const HAS_VOLUMES: bool> SumSearch<'a, HAS_VOLUMES> {
    fn new(level: Level<'a>, filter: Option<&'a MoveFilter>, line: Order, goal: u64) -> Self {
        let count = line.len();
        let weight: i64 =
            level.weights[line.free_halves(level.graph)].iter().map(|&it| i64::from(it)).sum();
        let ridge = 0.7 * weight as f32 / line.free.len() as f32;
        let mut sum = Self {
            level,
            filter,
            line,
            pulls: vec![0; count],
            volumes: vec![0; if HAS_VOLUMES { count } else { 0 }],
            ties: vec![0; count],
            leans: vec![0; count],
            moved: Vec::new(),
            ridge,
            block_credit: 0,

            sweeps: 0,
            total: 0,
            goal: goal as i64,
            best: (i64::MAX, Vec::new()),
        };
        sum.measure();
        sum
    }

    fn run(mut self, schedule: Schedule, meter: &mut Meter) -> Vec<u32> {
        self.anneal(schedule, meter);
        self.best.1
    }

    #[inline]
    fn volume(&self, slot: usize) -> i64 {
        if HAS_VOLUMES { self.volumes[slot].into() } else { 1 }
    }

    /// The slot and weight of each of a vertex's neighbours.
    #[inline]
    fn links<'b>(
        &self,
        line: &'b Order,
        vertex: u32,
    ) -> impl Iterator<Item = (usize, i32)> + use<'a, 'b, HAS_VOLUMES> {
        self.level.links(vertex).map(|(other, weight)| (line.slot(other), weight))
    }

    /// Works out the pull in a slot, and returns the weighted length of the edges there.
    #[inline]
    fn refresh(&mut self, slot: usize) -> i64 {
        let (mut pull, mut length) = (0, 0);
        for (other, weight) in self.links(&self.line, self.line.order[slot]) {
            let offset = self.line.offset(slot, other);
            pull += if offset > 0 { weight } else { -weight };
            length += i64::from(offset.abs()) * i64::from(weight);
        }
        self.pulls[slot] = pull;
        if HAS_VOLUMES {
            self.volumes[slot] = self.level.volume(self.line.order[slot]);
        }
        length
    }

    fn measure(&mut self) {
        self.total = (0..self.line.len()).map(|slot| self.refresh(slot)).sum::<i64>() / 2;
        if HAS_VOLUMES {
            self.total = self.level.total_length(&self.line);
        }
        if self.total < self.best.0 {
            self.best.0 = self.total;
            self.best.1.clone_from(&self.line.order);
        }
    }

    fn sift_vertex(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        let (from, mut pull) = (self.line.slot(vertex), 0);
        for (other, weight) in self.links(&self.line, vertex) {
            pull += if self.line.offset(from, other) > 0 { weight } else { -weight };
            self.ties[other] = weight;
        }
        let volume = self.volume(from);
        let ridge = self.ridge * volume as f32;
        let mut sift = Sift::new(&self.line, self.filter, (from, 1), (temperature, ridge), random);
        for way in [1, -1] {
            let (mut ahead, mut change) = (way * pull, 0i64);
            sift.walk(way, usize::MAX, |slot| {
                let tie = self.ties[slot];
                change += volume * i64::from(way * self.pulls[slot] + tie)
                    - self.volume(slot) * i64::from(ahead - tie);
                ahead -= 2 * tie;
                change as f32
            });
        }
        let choice = sift.choice;
        let twice = 2 * choice.offset.signum();
        self.line.shift(from, choice.offset, |entered, left| {
            let tie = std::mem::take(&mut self.ties[left]);
            self.pulls[entered] = self.pulls[left] + twice * tie;
            pull -= twice * tie;
            if HAS_VOLUMES {
                self.volumes.swap(entered, left);
            }
        });
        self.pulls[self.line.slot(vertex)] = pull;
        for &other in self.level.graph.neighbours(vertex) {
            self.ties[self.line.slot(other)] = 0;
        }
        self.total += choice.change as i64;
        45 + 3 * self.level.graph.degree(vertex) as u64
            + 2 * choice.steps
            + 2 * u64::from(choice.offset.unsigned_abs())
    }

    /// A run of slots near a given one, whose ends lie at lightly loaded gaps.
    fn pick_block(&self, near: usize, random: &mut Random) -> (usize, usize) {
        let line = &self.line;
        let reach = any_scale((line.len() / 4).clamp(1, LARGEST_BLOCK / 2), random);
        let lightest = |way: i32| {
            let (mut load, mut best) = (0, (i32::MAX, 0));
            for steps in 0..=reach.min(line.room(near, 1, way)) {
                load += way * self.pulls[line.step(near, way * steps as i32)];
                if 4 * steps >= reach || steps == line.room(near, 1, way) {
                    best = best.min((load, steps));
                }
            }
            best.1
        };
        let (before, after) = (lightest(-1), lightest(1));
        (line.step(near, -(before as i32)), before + 1 + after)
    }

    fn sift_block(&mut self, near: usize, temperature: f32, random: &mut Random) -> u64 {
        let (first, size) = self.pick_block(near, random);
        let line = &self.line;
        // `turn` is what reversing the block would add.
        let (mut pull, mut turn, mut work) = (0, 0, 80 + 6 * size as u64);
        let slots = (0..size).map(|index| line.step(first, index as i32));
        let (volume, mut before) = (slots.clone().map(|slot| self.volume(slot)).sum::<i64>(), 0);
        self.moved.clear();
        for slot in slots {
            // Twice as far as it lies beyond the block's middle.
            let lean = 2 * before + self.volume(slot) - volume;
            before += self.volume(slot);
            for (other, weight) in self.links(line, line.order[slot]) {
                work += 3;
                if line.step(other, -(first as i32)) >= size {
                    let signed = i64::from(weight * line.offset(slot, other).signum());
                    (pull, turn) = (pull + signed, turn + signed * lean);
                    self.ties[other] += weight;
                    self.leans[other] += i64::from(weight) * lean;
                    self.moved.push(other as u32);
                }
            }
        }
        let temperature_and_ridge = (temperature, self.ridge * volume as f32);
        let mut sift = Sift::new(line, None, (first, size), temperature_and_ridge, random);
        sift.credit_staying(turn.min(0) as f32);
        for way in [1, -1] {
            let sign = i64::from(way);
            let (mut ahead, mut turn, mut change) = (sign * pull, turn, 0);
            sift.walk(way, usize::MAX, |slot| {
                let (tie, lean) = (i64::from(self.ties[slot]), sign * self.leans[slot]);
                change += (sign * i64::from(self.pulls[slot]) + tie) * volume
                    - self.volume(slot) * (ahead - tie)
                    + lean;
                (ahead, turn) = (ahead - 2 * tie, turn - 2 * lean);
                (change + turn.min(0)) as f32
            });
        }
        let choice = sift.choice;
        let (way, passed) = (choice.offset.signum(), choice.offset.unsigned_abs() as usize);
        let begin = line.step(first, choice.offset.min(0));
        let skipped = if way > 0 { size } else { 0 };
        for index in skipped..skipped + passed {
            turn -= 2 * i64::from(way) * self.leans[line.step(begin, index as i32)];
        }
        for slot in self.moved.drain(..) {
            (self.ties[slot as usize], self.leans[slot as usize]) = (0, 0);
        }
        if passed > 0 || turn < 0 {
            self.moved
                .extend((0..size + passed).map(|index| line.order[line.step(begin, index as i32)]));
            if turn < 0 {
                self.moved[passed * usize::from(way < 0)..][..size].reverse();
            }
            self.moved.rotate_left(if way > 0 { size } else { passed });
            work += self.rewrite(begin);
            self.total += choice.change as i64;
        }
        work + 3 * choice.steps
    }

    /// Puts `moved` in the slots from `begin` on.
    fn rewrite(&mut self, begin: usize) -> u64 {
        for (&vertex, index) in self.moved.iter().zip(0..) {
            self.line.put(vertex, self.line.step(begin, index));
        }
        for index in 0..self.moved.len() {
            self.refresh(self.line.step(begin, index as i32));
        }
        self.moved.iter().map(|&vertex| 10 + 2 * self.level.graph.degree(vertex) as u64).sum()
    }
}

impl<const HAS_VOLUMES: bool> Anneal for SumSearch<'_, HAS_VOLUMES> {
    fn vertex_count(&self) -> usize {
        self.line.free.len()
    }

    #[inline]
    fn visit(&mut self, vertex: u32, temperature: f32, random: &mut Random) -> u64 {
        let vertex = vertex + self.line.free.start as u32;
        let work = self.sift_vertex(vertex, temperature, random);
        self.block_credit += work as i64;
        if self.block_credit < 0 || self.filter.is_some() {
            return work;
        }
        let block_work = self.sift_block(self.line.slot(vertex), temperature, random);
        self.block_credit -= SIFTS_A_BLOCK * block_work as i64;
        work + block_work
    }

    fn review(&mut self, progress: f32) -> u64 {
        self.sweeps += 1;
        if self.total >= self.best.0 && !self.sweeps.is_multiple_of(MEASURE_EVERY) && progress < 1.0
        {
            return 0;
        }
        self.measure();
        self.level.pass_work() << u8::from(HAS_VOLUMES)
    }

    fn is_done(&self) -> bool {
        self.best.0 <= self.goal
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::graph::Adjacency;
    use crate::search::exact::samples;

    fn check_on_a_path<const HAS_VOLUMES: bool>() {
        let mut random = Random::new(1);
        for count in 2..40 {
            let graph = &samples::graph(count, &mut random);
            let weights = graph
                .vertices()
                .flat_map(|a| graph.neighbours(a).iter().map(move |b| 1 + (a + b) as i32 % 3));
            let volumes = (0..count).filter(|_| HAS_VOLUMES).map(|_| 1 + random.below(5) as i32);
            let level = Level {
                graph,
                weights: &Vec::from_iter(weights),
                volumes: &Vec::from_iter(volumes),
            };
            let line = Order::new(random.permutation(count), false);
            let mut sum = SumSearch::<HAS_VOLUMES>::new(level, None, line, 0);
            for _ in 0..200 {
                let vertex = random.below(count);
                sum.sift_vertex(vertex as u32, 3.0, &mut random);
                sum.sift_block(vertex, 9.0, &mut random);
                assert_eq!(sum.total, level.total_length(&sum.line));
            }
        }
    }

    #[test]
    fn the_running_total_is_the_weighted_length_on_a_path() {
        check_on_a_path::<false>();
        check_on_a_path::<true>();
    }

    #[test]
    fn the_running_total_is_the_length_on_a_cycle_while_edges_are_short() {
        let (mut random, count) = (Random::new(2), 200);
        let edges = (0..count).flat_map(|a| [(a, (a + 1) % count), (a, (a + 2 + a % 3) % count)]);
        let graph = Adjacency::new(count as usize, edges);
        let weights = vec![1; 2 * graph.edge_count()];
        let (level, line) =
            (Level::finest(&graph, &weights), Order::new(graph.vertices().collect(), true));
        let mut sum = SumSearch::<false>::new(level, None, line, 0);
        for vertex in graph.vertices().cycle().take(2000) {
            sum.visit(vertex, 2.0, &mut random);
            assert_eq!(sum.total, level.total_length(&sum.line));
        }
        assert!(!sum.line.order.is_sorted());
    }
}

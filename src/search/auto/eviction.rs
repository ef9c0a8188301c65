//! Bandwidth under a short limit on a crowded host, by a search of partial embeddings.
//!
//! Swaps stall there: with almost every slot taken and every edge near its limit, any swap stretches
//! several edges at once. Here no edge is ever too long, and a few vertices wait outside instead. A
//! step puts one of them in its cheapest slot, and evicts the slot's occupant and the neighbours that
//! are now too far. So the gap travels, and draws a whole chain or branch after it. The idea is that of
//! partial colourings (Blöchliger and Zufferey, 2008). A step costs the degree times the slots within
//! the limit.

use std::hint::select_unpredictable;

use crate::budget::{Meter, Reserve};
use crate::graph::Adjacency;
use crate::problem::{Embedding, Objective};
use crate::search::model::{Model, NONE};
use crate::search::run::Run;

/// Swaps do better on larger hosts, and where the vertices times the slots within the limit are more.
const MOST_SLOTS: usize = 400;
const MOST_CHOICES: usize = 3600;
/// The work of a try for each vertex. Beyond it, a new try is as likely to succeed.
const WORK_A_VERTEX: u64 = 2_000_000;
/// The work of a step, beside that for each slot.
const STEP_WORK: usize = 170;
/// A vertex weighs one more than its degree, and gains this each time that it is placed, so that one
/// which is hard to place is left alone.
const RAISE: f32 = 0.03;
/// The share of those gains that fades, and the steps between two fadings.
const FADE_SHARE: f32 = 0.004;
const FADE_PERIOD: u64 = 64;
/// Keeping a neighbour is worth these shares of its weight and of the waiting vertex's. Evicting the
/// occupant costs its whole weight.
const KEPT_NEIGHBOUR_SHARE: f32 = 0.6;
const KEPT_OWN_SHARE: f32 = 0.5;
/// The steps in which an empty slot's bonus grows by the waiting vertex's weight, and the most such
/// weights. Without it the spare slots end in the corners, where they are of no use.
const VACANCY_STEPS: f32 = 400.0;
const MOST_VACANCY_BONUS: f32 = 5.0;
/// A slot at the host's border costs up to this share of the weight for each edge above the mean degree.
const BORDER: f32 = 0.14;

pub(super) fn suits(model: &Model) -> bool {
    model.objective() == Objective::Bandwidth
        && model.has_plain_lengths()
        && model.constraints.is_empty()
        && !model.topology.is_line()
        && model.topology.slot_count() <= MOST_SLOTS
}

/// Lowers the run's best value while there is work above the reserve.
pub(super) fn search(run: &mut Run, reserve: Reserve) {
    let (model, count) = (run.model, run.model.graph.vertex_count());
    while let Some(value) = run.best_value().filter(|_| !run.is_finished()) {
        let near = NearSlots::new(model, value as u32 - 1);
        run.spent += 5 * (near.slots.len() as u64).pow(2);
        let mut tries = vec![(); run.width(2)];
        let work = (run.left_above(reserve) / tries.len() as u64).min(WORK_A_VERTEX * count as u64);
        if work < model.sweep_work() || count * near.most > MOST_CHOICES {
            return;
        }
        run.round(&mut tries, work, |(), task| {
            if let Some(found) = PartialEmbedding::new(model, &near).complete(&mut task.meter) {
                task.offer(model.value(&found), || found);
            }
        });
    }
}

/// Where the neighbours of each slot's vertex may be.
struct NearSlots {
    limit: u32,
    slots: Vec<Vec<u32>>,
    /// The longest of those lists.
    most: usize,
}

impl NearSlots {
    fn new(model: &Model, limit: u32) -> Self {
        let all = 0..model.topology.slot_count() as u32;
        let is_near = |a, b| a != b && model.topology.distance(a, b) <= limit;
        let near = |a| all.clone().filter(|&b| is_near(a, b)).collect();
        let slots: Vec<Vec<u32>> = all.clone().map(near).collect();
        Self { limit, most: slots.iter().map(Vec::len).fold(1, usize::max), slots }
    }
}

struct PartialEmbedding<'a> {
    model: &'a Model,
    near: &'a NearSlots,
    /// By vertex: its slot, or its last one if it waits; and its weight.
    slots: Vec<u32>,
    weights: Vec<f32>,
    waiting: Vec<u32>,
    /// By slot: its vertex, and the step at which it was last left.
    occupants: Vec<u32>,
    left_at: Vec<u64>,
    step: u64,
    /// Scratch space: what the neighbours that a slot keeps are worth, and the slots near any.
    kept: Vec<f32>,
    candidates: Vec<u32>,
}

fn least_weight(graph: &Adjacency, vertex: u32) -> f32 {
    1.0 + graph.degree(vertex) as f32
}

impl<'a> PartialEmbedding<'a> {
    /// With every vertex waiting.
    fn new(model: &'a Model, near: &'a NearSlots) -> Self {
        let (graph, slots) = (&model.graph, near.slots.len());
        Self {
            model,
            near,
            slots: vec![NONE; graph.vertex_count()],
            weights: graph.vertices().map(|vertex| least_weight(graph, vertex)).collect(),
            waiting: graph.vertices().collect(),
            occupants: vec![NONE; slots],
            left_at: vec![0; slots],
            step: 0,
            kept: vec![0.0; slots],
            candidates: vec![0; slots + 1],
        }
    }

    /// Steps until no vertex waits, or the work is spent.
    fn complete(mut self, meter: &mut Meter) -> Option<Embedding> {
        let Model { graph, topology, .. } = self.model;
        while !self.waiting.is_empty() && !meter.is_exhausted() {
            self.step += 1;
            if self.step.is_multiple_of(FADE_PERIOD) {
                for (weight, vertex) in self.weights.iter_mut().zip(0..) {
                    *weight += FADE_SHARE * (least_weight(graph, vertex) - *weight);
                }
            }
            let vertex = self.waiting.swap_remove(meter.random.below(self.waiting.len()));
            let slot = self.cheapest_slot(vertex, meter);
            self.place(vertex, slot);
        }
        self.waiting.is_empty().then(|| Embedding::new(topology, self.slots))
    }

    fn is_placed(&self, vertex: u32) -> bool {
        self.occupants.get(self.slots[vertex as usize] as usize) == Some(&vertex)
    }

    /// Lists the slots near a neighbour, or near where a waiting one was; failing those, all. Returns
    /// how many they are.
    fn find_candidates(&mut self, vertex: u32) -> usize {
        let (neighbours, mut count) = (self.model.graph.neighbours(vertex), 0);
        for &other in neighbours {
            let Some(near) = self.near.slots.get(self.slots[other as usize] as usize) else {
                continue;
            };
            let [its, own] = [other, vertex].map(|end| self.weights[end as usize]);
            let worth = if self.is_placed(other) {
                KEPT_NEIGHBOUR_SHARE * its + KEPT_OWN_SHARE * own
            } else {
                f32::EPSILON
            };
            for &slot in near {
                self.candidates[count] = slot;
                count += usize::from(self.kept[slot as usize] == 0.0);
                self.kept[slot as usize] += worth;
            }
        }
        // A neighbour in the slot itself is paid for once, by not being kept.
        for &other in neighbours {
            let slot = self.slots[other as usize] as usize;
            if self.is_placed(other) && self.kept[slot] > 0.0 {
                self.kept[slot] += self.weights[other as usize];
            }
        }
        if count == 0 {
            self.candidates.iter_mut().zip(0..).for_each(|(candidate, slot)| *candidate = slot);
            count = self.occupants.len();
        }
        count
    }

    /// Each price has noise as large as the vertex's weight, so the search needs no tabu list.
    fn cheapest_slot(&mut self, vertex: u32, meter: &mut Meter) -> u32 {
        let (graph, own) = (&self.model.graph, self.weights[vertex as usize]);
        let count = self.find_candidates(vertex);
        meter.spend((STEP_WORK + 7 * count + 2 * graph.degree(vertex) * self.near.most) as u64);
        let mean_degree = 2.0 * graph.edge_count() as f32 / graph.vertex_count() as f32;
        let border = BORDER * (graph.degree(vertex) as f32 - mean_degree) / self.near.most as f32;
        let mut cheapest = (f32::MAX, NONE);
        for slot in self.candidates[..count].iter().map(|&slot| slot as usize) {
            let taking = match self.occupants[slot] {
                NONE => {
                    -own * ((self.step - self.left_at[slot]) as f32 / VACANCY_STEPS)
                        .min(MOST_VACANCY_BONUS)
                }
                other => self.weights[other as usize],
            };
            let beyond_border = (self.near.most - self.near.slots[slot].len()) as u32 as f32;
            let price = taking - std::mem::take(&mut self.kept[slot])
                + own * (border * beyond_border + meter.random.unit() as f32);
            cheapest = select_unpredictable(price < cheapest.0, (price, slot as u32), cheapest);
        }
        cheapest.1
    }

    fn place(&mut self, vertex: u32, slot: u32) {
        let Model { graph, topology, .. } = self.model;
        self.evict(slot);
        for &other in graph.neighbours(vertex) {
            let at = self.slots[other as usize];
            if self.is_placed(other) && topology.distance(slot, at) > self.near.limit {
                self.evict(at);
            }
        }
        (self.slots[vertex as usize], self.occupants[slot as usize]) = (slot, vertex);
        self.weights[vertex as usize] += RAISE;
    }

    fn evict(&mut self, slot: u32) {
        let occupant = std::mem::replace(&mut self.occupants[slot as usize], NONE);
        self.waiting.extend((occupant != NONE).then_some(occupant));
        self.left_at[slot as usize] = self.step;
    }
}

//! The exact search that serves every model: depth first through the slots of each vertex and the
//! routes of each edge, turning back where the edges so far miss a limit.
//!
//! It knows no better bound than that, and so reaches about ten vertices.

use super::walk::Answer;
use crate::budget::Meter;
use crate::problem::Hop;
use crate::search::general::Evaluator;
use crate::search::model::{Costs, Model, NONE};
use crate::search::run::Run;
use crate::search::several::{Front, Member};

/// The recursion is as deep as there are vertices and edges.
const MOST_VERTICES: usize = 32;
const MOST_SLOTS: usize = 1024;
/// Pruning leaves about so little work for each placement that there is.
const WORK_A_PLACEMENT: f64 = 1.0;

/// Whether a proof is likely within the allowance.
pub(in crate::search) fn is_worth_enumerating(model: &Model, allowance: u64) -> bool {
    let (vertices, slots) = (model.graph.vertex_count(), model.topology.slot_count());
    vertices <= MOST_VERTICES
        && (0..vertices).map(|placed| (slots - placed) as f64).product::<f64>() * WORK_A_PLACEMENT
            <= allowance as f64
}

/// Improves the front, and proves its open regions empty, with at most `allowance` work.
pub(in crate::search) fn close_regions(run: &mut Run, front: &mut Front, allowance: u64) {
    let (model, until) = (run.model, run.spent.saturating_add(allowance));
    while let Some(&limits) = front.open.last() {
        match decide(run, model, limits, until) {
            Answer::No => front.close(limits),
            Answer::Yes(embedding) => {
                if !front.offer(Member { costs: model.costs(&embedding), embedding }) {
                    return;
                }
            }
            Answer::Unknown => return,
        }
    }
}

/// Looks for an embedding within the limits, until the run has spent `until`.
pub(super) fn decide(run: &mut Run, model: &Model, limits: Costs, until: u64) -> Answer {
    if model.graph.vertex_count() > MOST_VERTICES || model.topology.slot_count() > MOST_SLOTS {
        return Answer::Unknown;
    }
    let mut pins = vec![NONE; model.graph.vertex_count()];
    model.constraints.pins.iter().for_each(|&(vertex, slot)| pins[vertex as usize] = slot);
    let order = order(model, &pins);
    run.alone(until.saturating_sub(run.spent), |meter| {
        let evaluator = Evaluator::new(model, limits, None);
        Enumeration { model, evaluator, order, pins, meter }.place(0)
    })
}

/// The pinned vertices, and then each time the one with the most weight to those before it.
fn order(model: &Model, pins: &[u32]) -> Vec<u32> {
    let (graph, mut order) = (&model.graph, Vec::new());
    while order.len() < graph.vertex_count() {
        let urgency = |&vertex: &u32| {
            let placed =
                graph.weighted_neighbours(vertex).filter(|(other, _)| order.contains(other));
            (
                pins[vertex as usize] != NONE,
                placed.map(|edge| edge.1).sum::<u64>(),
                graph.degree(vertex),
            )
        };
        let next = graph.vertices().filter(|vertex| !order.contains(vertex)).max_by_key(urgency);
        order.extend(next);
    }
    order
}

struct Enumeration<'a, 'b> {
    model: &'a Model,
    evaluator: Evaluator<'a>,
    order: Vec<u32>,
    /// By vertex, its slot or [`NONE`].
    pins: Vec<u32>,
    meter: &'a mut Meter<'b>,
}

impl Enumeration<'_, '_> {
    /// Tries every slot for the vertex at this place in the order.
    fn place(&mut self, index: usize) -> Answer {
        let (topology, constraints) = (&self.model.topology, &self.model.constraints);
        let Some(&vertex) = self.order.get(index) else {
            let embedding = self.evaluator.embedding();
            self.meter.spend(self.model.scoring_work());
            return if constraints.allow(&embedding) { Answer::Yes(embedding) } else { Answer::No };
        };
        let slots = match self.pins[vertex as usize] {
            NONE => 0..topology.slot_count() as u32,
            pin => pin..pin + 1,
        };
        let uses_symmetry = index == 0 && !constraints.holds_vertices();
        for slot in slots.filter(|&slot| !uses_symmetry || topology.is_representative(slot)) {
            let partial = &mut self.evaluator.partial;
            if partial.occupants[slot as usize] != NONE {
                continue;
            }
            (partial.slots[vertex as usize], partial.occupants[slot as usize]) = (slot, vertex);
            match self.lay(index, 0) {
                Answer::No => {}
                answer => return answer,
            }
            let partial = &mut self.evaluator.partial;
            (partial.slots[vertex as usize], partial.occupants[slot as usize]) = (NONE, NONE);
        }
        Answer::No
    }

    /// Tries every route for the next edge from that vertex to a placed one, after `skipped` of
    /// its neighbours.
    fn lay(&mut self, index: usize, skipped: usize) -> Answer {
        self.meter.spend(25 + std::mem::take(&mut self.evaluator.work));
        if !self.evaluator.is_met() {
            return Answer::No;
        } else if self.meter.is_exhausted() {
            return Answer::Unknown;
        }
        let (graph, vertex, partial) =
            (&self.model.graph, self.order[index], &self.evaluator.partial);
        let is_placed =
            |&rank: &usize| partial.slots[graph.neighbours(vertex)[rank] as usize] != NONE;
        let Some(rank) = (skipped..graph.degree(vertex)).find(is_placed) else {
            return self.place(index + 1);
        };
        let edge = partial.edge_numbers[graph.half_edges(vertex).start + rank] as usize;
        let mut pending = Vec::new();
        self.evaluator.partial.routes[edge].clear();
        loop {
            self.complete_route(edge, &mut pending);
            self.evaluator.lay(edge);
            match self.lay(index, rank + 1) {
                Answer::No => self.evaluator.lift(edge),
                answer => return answer,
            }
            let Some((hops, hop)) = pending.pop() else { return Answer::No };
            if self.meter.is_exhausted() {
                return Answer::Unknown;
            }
            self.evaluator.partial.routes[edge].truncate(hops);
            self.evaluator.partial.routes[edge].push(hop);
        }
    }

    /// Leads an edge's route on to its end, if it needs one. Each hop that it could have taken
    /// instead goes to `pending`, with the number of hops before it.
    fn complete_route(&mut self, edge: usize, pending: &mut Vec<(usize, Hop)>) {
        let [from, to] = self.evaluator.partial.slots_of(edge);
        while self.evaluator.is_routed() {
            let route = &mut self.evaluator.partial.routes[edge];
            let (at, hops) = (route.last().map_or(from, |hop| hop.slot), route.len());
            if at == to {
                return;
            }
            self.model.topology.hops_toward(at, to, |hop| pending.push((hops, hop)));
            route.extend(pending.pop().map(|(_, hop)| hop));
            self.evaluator.work += 40;
        }
    }
}

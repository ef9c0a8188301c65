//! The best embeddings so far for several objectives, and the costs that would improve on them.

use crate::problem::{Embedding, MOST_OBJECTIVES};
use crate::search::model::{Costs, Model, NO_LIMIT};

/// A front grows to at most this many members, and this many slots in all of them.
const MOST_MEMBERS: usize = 1000;
const MOST_PLACES: usize = 20_000_000;

#[derive(Clone)]
pub(in crate::search) struct Member {
    pub(in crate::search) costs: Costs,
    pub(in crate::search) embedding: Embedding,
}

/// For objectives in order it has one member, and otherwise those that no other dominates.
///
/// What would improve on them is a union of *regions*, each all the costs within some limits
/// (Klamroth, Lacour and Vanderpooten, 2015).
pub(in crate::search) struct Front {
    is_pareto: bool,
    objectives: usize,
    capacity: usize,
    /// By objective, a cost that cannot be beaten.
    pub(in crate::search) goals: Costs,
    /// By costs.
    pub(in crate::search) members: Vec<Member>,
    /// The limits of the regions that may hold an embedding, and of those proven empty.
    pub(in crate::search) open: Vec<Costs>,
    empty: Vec<Costs>,
}

fn is_within(costs: &Costs, limits: &Costs) -> bool {
    costs.iter().zip(limits).all(|(cost, limit)| cost <= limit)
}

impl Front {
    pub(in crate::search) fn new(model: &Model, goals: Costs) -> Self {
        let places = model.graph.vertex_count()
            + 10 * usize::from(model.is_routed()) * model.graph.edge_count();
        Self {
            is_pareto: model.is_pareto,
            objectives: model.objectives.len(),
            capacity: (MOST_PLACES / places.max(1)).clamp(8, MOST_MEMBERS),
            goals,
            members: Vec::new(),
            open: vec![[NO_LIMIT; MOST_OBJECTIVES]],
            empty: Vec::new(),
        }
    }

    /// Whether an embedding with these costs would improve the front.
    pub(in crate::search) fn wants(&self, costs: &Costs) -> bool {
        self.open.iter().any(|limits| is_within(costs, limits))
    }

    /// Takes a member if it is wanted and there is room, and tells whether it did.
    pub(in crate::search) fn offer(&mut self, member: Member) -> bool {
        let costs = member.costs;
        if !self.wants(&costs) {
            return false;
        }
        self.members.retain(|old| self.is_pareto && !is_within(&costs, &old.costs));
        if self.members.len() == self.capacity {
            return false;
        }
        self.members.insert(self.members.partition_point(|old| old.costs < costs), member);
        let lowered = |mut limits: Costs, objective: usize| {
            limits[objective] = costs[objective] - 1;
            limits
        };
        let mut parts = Vec::new();
        if self.is_pareto {
            for limits in self.open.extract_if(.., |limits| is_within(&costs, limits)) {
                parts.extend((0..self.objectives).map(|objective| lowered(limits, objective)));
            }
        } else {
            self.open.clear();
            let held =
                |count| std::array::from_fn(|it| if it < count { costs[it] } else { NO_LIMIT });
            parts.extend((0..self.objectives).map(|objective| lowered(held(objective), objective)));
        }
        // A region sorts after any that it holds.
        parts.sort_unstable();
        for limits in parts.into_iter().rev() {
            let is_covered =
                self.open.iter().chain(&self.empty).any(|other| is_within(&limits, other));
            if is_within(&self.goals, &limits) && !is_covered {
                self.open.push(limits);
            }
        }
        true
    }

    /// Whether no embedding beats the first member in the first objective.
    pub(super) fn is_first_proven(&self) -> bool {
        !self.open.iter().any(|limits| limits[1..].iter().all(|&limit| limit == NO_LIMIT))
    }

    /// Notes the proof that no embedding is within these limits.
    pub(in crate::search) fn close(&mut self, limits: Costs) {
        self.open.retain(|other| !is_within(other, &limits));
        self.empty.push(limits);
    }
}

//! The constraints of a model, in a form that a single move can be checked against.

use super::Clusters;
use crate::search::model::Model;

pub(in crate::search) struct MoveFilter {
    clusters: Clusters,
    /// By vertex.
    roles: Vec<Role>,
}

#[derive(Clone, Copy, Default)]
struct Role {
    is_pinned: bool,
    is_chained: bool,
}

/// What a sifted vertex may do at the next place.
#[derive(PartialEq)]
pub(in crate::search) enum Verdict {
    Stay,
    PassThrough,
    TurnBack,
}

impl MoveFilter {
    /// `None` for a model without constraints.
    pub(in crate::search) fn new(model: &Model) -> Option<Self> {
        let constraints = &model.constraints;
        if constraints.is_empty() {
            return None;
        }
        let mut roles = vec![Role::default(); model.graph.vertex_count()];
        constraints.pins.iter().for_each(|&(vertex, _)| roles[vertex as usize].is_pinned = true);
        constraints.chain.iter().for_each(|&vertex| roles[vertex as usize].is_chained = true);
        Some(Self { clusters: constraints.clusters.clone(), roles })
    }

    /// Whether a vertex may trade slots with another, or with an empty slot ([`NONE`]).
    pub(in crate::search) fn allows_swap(&self, vertex: u32, other: u32) -> bool {
        let is_free = |vertex: u32| {
            self.roles.get(vertex as usize).is_none_or(|role| !(role.is_pinned || role.is_chained))
        };
        is_free(vertex)
            && is_free(other)
            && self.clusters.innermost(vertex) == self.clusters.innermost(other)
    }

    /// Judges the place between `passed` and `beyond`, which is [`NONE`] at the end of a path.
    pub(in crate::search) fn judge(&self, vertex: u32, passed: u32, beyond: u32) -> Verdict {
        let (own, other) = (self.roles[vertex as usize], self.roles[passed as usize]);
        let cluster = self.clusters.innermost(vertex);
        if own.is_pinned
            || other.is_pinned
            || (own.is_chained && other.is_chained)
            || !self.clusters.holds(cluster, passed)
        {
            Verdict::TurnBack
        } else if self.clusters.is_split_between(cluster, passed, beyond) {
            Verdict::PassThrough
        } else {
            Verdict::Stay
        }
    }
}

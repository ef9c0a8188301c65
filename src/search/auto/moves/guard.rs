//! The rules of an instance, in a form that a single move can be checked against.

use crate::search::instance::{Instance, NONE};

pub(in crate::search::auto) struct Guard(Vec<Role>);

#[derive(Clone, Copy)]
struct Role {
    cluster: u32,
    pinned: bool,
    chained: bool,
}

/// What a sifted vertex may do at the next place.
#[derive(PartialEq)]
pub(super) enum Verdict {
    Stay,
    PassThrough,
    TurnBack,
}

impl Guard {
    /// `None` for an instance without rules.
    pub(in crate::search::auto) fn new(instance: &Instance) -> Option<Self> {
        let rules = &instance.rules;
        if rules.is_empty() {
            return None;
        }
        let free = Role { cluster: NONE, pinned: false, chained: false };
        let mut roles = vec![free; instance.graph.vertex_count()];
        roles.iter_mut().zip(&rules.clusters).for_each(|(role, &cluster)| role.cluster = cluster);
        rules.pins.iter().for_each(|&(vertex, _)| roles[vertex as usize].pinned = true);
        rules.chain.iter().for_each(|&vertex| roles[vertex as usize].chained = true);
        Some(Self(roles))
    }

    /// Whether a vertex may trade slots with another, or with an empty slot ([`NONE`]).
    pub(super) fn allows_swap(&self, vertex: u32, other: u32) -> bool {
        let role = self.0[vertex as usize];
        let other = if other == NONE { role } else { self.0[other as usize] };
        role.cluster == other.cluster
            && !(role.pinned || role.chained || other.pinned || other.chained)
    }

    /// Judges the place between `passed` and `beyond`, which is [`NONE`] at the end of a path.
    pub(super) fn judge(&self, vertex: u32, passed: u32, beyond: u32) -> Verdict {
        let (role, passed) = (self.0[vertex as usize], self.0[passed as usize]);
        let leaves_cluster = role.cluster != NONE && role.cluster != passed.cluster;
        if role.pinned || passed.pinned || (role.chained && passed.chained) || leaves_cluster {
            Verdict::TurnBack
        } else if role.cluster != passed.cluster
            && beyond != NONE
            && self.0[beyond as usize].cluster == passed.cluster
        {
            Verdict::PassThrough
        } else {
            Verdict::Stay
        }
    }
}

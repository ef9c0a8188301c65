//! The tree of clusters that must each take consecutive slots.

use std::cmp::Reverse;

use crate::problem::Embedding;
use crate::search::model::NONE;

/// Clusters are numbered from 0, a parent before its children. On a cycle, a cluster may run past
/// the last slot to the first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Clusters {
    /// By vertex, or [`NONE`]; empty without clusters.
    innermost: Vec<u32>,
    /// By cluster, or [`NONE`].
    parents: Vec<u32>,
}

impl Clusters {
    /// From each cluster's members, those of nested ones included. Two clusters are disjoint unless
    /// one holds the other. The order in which they are given does not matter.
    pub(crate) fn new(vertex_count: usize, mut members: Vec<Vec<u32>>) -> Self {
        members.retain(|members| !members.is_empty());
        members
            .sort_by_cached_key(|members| (Reverse(members.len()), members.iter().min().copied()));
        let mut innermost = vec![NONE; if members.is_empty() { 0 } else { vertex_count }];
        let mut parents = Vec::new();
        for (members, cluster) in members.iter().zip(0..) {
            parents.push(innermost[members[0] as usize]);
            members.iter().for_each(|&vertex| innermost[vertex as usize] = cluster);
        }
        Self { innermost, parents }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.parents.is_empty()
    }

    pub(crate) fn len(&self) -> usize {
        self.parents.len()
    }

    pub(crate) fn is_nested(&self) -> bool {
        self.parents.iter().any(|&parent| parent != NONE)
    }

    /// A vertex's smallest cluster, or [`NONE`].
    #[inline]
    pub(crate) fn innermost(&self, vertex: u32) -> u32 {
        self.innermost.get(vertex as usize).copied().unwrap_or(NONE)
    }

    /// A vertex's largest cluster, or [`NONE`].
    pub(crate) fn outermost(&self, vertex: u32) -> u32 {
        self.outward(vertex).last().unwrap_or(NONE)
    }

    /// A vertex's clusters, from the inside out.
    #[inline]
    pub(crate) fn outward(&self, vertex: u32) -> impl Iterator<Item = u32> + Clone + '_ {
        let some = |cluster: u32| (cluster != NONE).then_some(cluster);
        std::iter::successors(some(self.innermost(vertex)), move |&cluster| {
            some(self.parents[cluster as usize])
        })
    }

    /// Whether a vertex lies in a cluster. All lie in [`NONE`].
    #[inline]
    pub(crate) fn holds(&self, cluster: u32, vertex: u32) -> bool {
        cluster == NONE || self.outward(vertex).any(|own| own == cluster)
    }

    /// The smallest cluster that holds both vertices, or [`NONE`].
    #[inline]
    pub(crate) fn shared(&self, a: u32, b: u32) -> u32 {
        let (mut a, mut b) = (self.innermost(a), self.innermost(b));
        while a != b && a != NONE && b != NONE {
            let later = if a > b { &mut a } else { &mut b };
            *later = self.parents[*later as usize];
        }
        a.max(b)
    }

    /// Whether a vertex of `cluster` would split one of its children by standing between two
    /// others.
    #[inline]
    pub(crate) fn is_split_between(&self, cluster: u32, a: u32, b: u32) -> bool {
        let shared = self.shared(a, b);
        shared != NONE && (cluster == NONE || shared > cluster)
    }

    /// Whether each cluster takes consecutive slots.
    pub(crate) fn are_whole(&self, embedding: &Embedding) -> bool {
        if self.is_empty() {
            return true;
        }
        let order = embedding.order();
        let mut has_begun = vec![false; self.len()];
        let mut previous = order.last().copied().filter(|_| embedding.topology.is_cycle());
        order.iter().all(|&vertex| {
            let shared = previous.replace(vertex).map_or(NONE, |other| self.shared(vertex, other));
            let mut beginning = self.outward(vertex).take_while(|&cluster| cluster != shared);
            beginning.all(|cluster| !std::mem::replace(&mut has_begun[cluster as usize], true))
        })
    }
}

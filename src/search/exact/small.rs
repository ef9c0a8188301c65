//! A model with so few vertices that a set of them is one word.

use super::constraints::PartialCheck;
use super::sets::{MOST_VERTICES, Set, first, has, members};
use crate::problem::Embedding;
use crate::search::model::Model;

/// The slot of each vertex, or [`UNPLACED`].
pub(super) type Slots = [u8; MOST_VERTICES];

pub(super) const UNPLACED: u8 = u8::MAX;

pub(super) struct Small<'a> {
    pub(super) model: &'a Model,
    pub(super) count: usize,
    pub(super) all: Set,
    pub(super) neighbours: Vec<Set>,
    pub(super) degrees: Vec<u32>,
    /// By vertex: the others that it can swap with, since the graph and the constraints treat them
    /// alike.
    pub(super) twins: Vec<Set>,
    /// The vertices, each with as many neighbours as possible among those before it.
    pub(super) order: Vec<usize>,
    pub(super) check: PartialCheck,
}

impl<'a> Small<'a> {
    /// `None` if there are too many vertices.
    pub(super) fn new(model: &'a Model) -> Option<Self> {
        let Model { graph, constraints, .. } = model;
        let count = Some(graph.vertex_count()).filter(|&count| count <= MOST_VERTICES)?;
        let set_of = |vertex| graph.neighbours(vertex).iter().map(|&other| 1 << other).sum();
        let neighbours: Vec<Set> = graph.vertices().map(set_of).collect();
        let degrees = neighbours.iter().map(|set| set.count_ones()).collect();
        let held = constraints.pins.iter().map(|pin| &pin.0).chain(&constraints.chain);
        let held = held.fold(0, |set: Set, &vertex| set | 1 << vertex);
        let are_twins = |a: usize, b: usize| {
            let both = 1 << a | 1 << b;
            (a != b
                && held & both == 0
                && constraints.clusters.innermost(a as u32)
                    == constraints.clusters.innermost(b as u32))
                && neighbours[a] | both == neighbours[b] | both
        };
        let twins_of = |a| (0..count).filter(|&b| are_twins(a, b)).map(|b| 1 << b).sum();
        let twins = (0..count).map(twins_of).collect();
        let (order, check) = (connected_order(&neighbours), PartialCheck::new(model));
        Some(Self { model, count, all: first(count), neighbours, degrees, twins, order, check })
    }

    pub(super) fn work_of_setting_up(&self) -> u64 {
        (2_000 + self.count * (10 * self.count + 2 * self.model.graph.edge_count())) as u64
    }

    /// How many of a vertex's neighbours are in a set.
    #[inline]
    pub(super) fn links(&self, vertex: usize, set: Set) -> u32 {
        (self.neighbours[vertex] & set).count_ones()
    }

    /// The vertices of a set that have no smaller twin in it.
    #[inline]
    pub(super) fn without_twins(&self, set: Set) -> impl Iterator<Item = usize> + '_ {
        members(set).filter(move |&vertex| self.twins[vertex] & set & first(vertex) == 0)
    }

    /// Whether nothing is lost by using the first slots of a path, if short edges are the aim.
    pub(super) fn is_on_line(&self) -> bool {
        match self.model.topology.rows_and_columns() {
            Some((rows, columns)) => rows.min(columns) == 1 && self.model.constraints.is_empty(),
            None => self.model.topology.is_path(),
        }
    }

    /// The embedding with these slots, if it keeps the constraints.
    pub(super) fn embedding(
        &self,
        slots: impl Iterator<Item = impl Into<u32>>,
    ) -> Option<Embedding> {
        let slots = slots.take(self.count).map(Into::into).collect();
        Some(Embedding::new(&self.model.topology, slots))
            .filter(|found| self.model.constraints.allow(found))
    }
}

fn connected_order(neighbours: &[Set]) -> Vec<usize> {
    let mut placed = 0;
    let next = || {
        let vertex =
            (0..neighbours.len()).filter(|&vertex| !has(placed, vertex)).max_by_key(|&v| {
                // After the links to placed vertices come those to their neighbours, which close
                // cycles.
                let near =
                    members(neighbours[v] & !placed).filter(|&w| neighbours[w] & placed != 0);
                let links = (neighbours[v] & placed).count_ones();
                (links, near.count() as u32 + neighbours[v].count_ones())
            })?;
        placed |= 1 << vertex;
        Some(vertex)
    };
    std::iter::from_fn(next).collect()
}

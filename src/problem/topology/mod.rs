//! A host of known size: its slots, the distance between two of them, its links and its symmetries.
//!
//! Most hosts are products of paths and rings, and need only a list of [`Axis`]. No code outside
//! this folder tells one [`Form`] from another.

mod axis;
pub(super) mod host_graph;
mod links;
mod symmetry;
#[cfg(test)]
mod tests;
mod tree;

use std::sync::Arc;

use super::{DecimalUnit, Host};
pub(crate) use axis::Axis;
pub use host_graph::HostGraph;
pub(crate) use links::Hop;
pub(crate) use symmetry::Symmetry;
pub(crate) use tree::Tree;

/// Those of the largest hypercube.
const MOST_AXES: usize = super::host::MOST_SLOTS.ilog2() as usize;

/// A slot's place along each axis; the rest is 0.
pub(crate) type Position = [u32; MOST_AXES];

/// Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Topology {
    host: Host,
    form: Form,
    slots: u32,
    diameter: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Form {
    /// The last axis changes fastest with the slot.
    Product(Arc<[Axis]>),
    /// A product of paths of two slots, in which a distance is a count of bits.
    Hypercube(Arc<[Axis]>),
    Tree(Tree),
    Graph(HostGraph),
}

impl Topology {
    pub(super) fn product(host: Host, axes: &[Axis]) -> Self {
        let is_cube = axes.len() != 1 && axes.iter().all(|&axis| axis == Axis::path(2));
        Self {
            host,
            form: if is_cube { Form::Hypercube(axes.into()) } else { Form::Product(axes.into()) },
            slots: axes.iter().map(|axis| axis.size).product(),
            diameter: axes.iter().map(|axis| axis.diameter()).sum(),
        }
    }

    pub(crate) fn cycle(slots: u32) -> Self {
        Self::product(Host::Cycle, &[Axis::ring(slots)])
    }

    pub(crate) fn path(slots: u32) -> Self {
        Self::product(Host::Path, &[Axis::path(slots)])
    }

    pub(crate) fn grid(rows: u32, columns: u32) -> Self {
        let host = Host::SizedGrid { rows: rows as usize, columns: columns as usize };
        Self::product(host, &[rows, columns].map(Axis::path))
    }

    pub(super) fn of_tree(tree: Tree) -> Self {
        let host = Host::Tree { arity: tree.arity as usize };
        Self { host, form: Form::Tree(tree), slots: tree.slots, diameter: tree.diameter() }
    }

    pub(super) fn of_graph(graph: &HostGraph) -> Self {
        let (slots, diameter) = (graph.names().len() as u32, graph.diameter());
        Self { host: Host::Graph, form: Form::Graph(graph.clone()), slots, diameter }
    }

    /// With its size, where a host can have one.
    pub(crate) fn host(&self) -> Host {
        self.host
    }

    #[inline]
    pub(crate) fn is_cycle(&self) -> bool {
        matches!(self.host, Host::Cycle)
    }

    pub(crate) fn is_path(&self) -> bool {
        matches!(self.host, Host::Path)
    }

    /// Whether it is a cycle or a path, where an embedding is an order of the vertices.
    pub(crate) fn is_line(&self) -> bool {
        self.host.is_line()
    }

    /// Whether it is a flat grid without rings.
    pub(crate) fn is_grid(&self) -> bool {
        self.host.is_grid()
    }

    /// Of a host with two axes.
    pub(crate) fn rows_and_columns(&self) -> Option<(u32, u32)> {
        match self.axes() {
            [rows, columns] => Some((rows.size, columns.size)),
            _ => None,
        }
    }

    /// None unless it is a product.
    #[inline]
    pub(crate) fn axes(&self) -> &[Axis] {
        match &self.form {
            Form::Product(axes) | Form::Hypercube(axes) => axes,
            Form::Tree(_) | Form::Graph(_) => &[],
        }
    }

    pub(crate) fn tree(&self) -> Option<Tree> {
        if let Form::Tree(tree) = self.form { Some(tree) } else { None }
    }

    pub(crate) fn host_graph(&self) -> Option<&HostGraph> {
        if let Form::Graph(graph) = &self.form { Some(graph) } else { None }
    }

    pub(crate) fn position(&self, mut slot: u32) -> Position {
        let mut position = [0; MOST_AXES];
        for (at, axis) in position.iter_mut().zip(self.axes()).rev() {
            (*at, slot) = (slot % axis.size, slot / axis.size);
        }
        position
    }

    pub(crate) fn slot_at(&self, position: &[u32]) -> u32 {
        self.axes().iter().zip(position).fold(0, |slot, (axis, at)| slot * axis.size + at)
    }

    #[inline]
    pub(crate) fn slot_count(&self) -> usize {
        self.slots as usize
    }

    /// In the [`length_unit`](Self::length_unit).
    #[inline]
    pub(crate) fn distance(&self, mut a: u32, mut b: u32) -> u32 {
        match &self.form {
            Form::Product(axes) => {
                let mut distance = 0;
                for axis in axes[1..].iter().rev() {
                    distance += axis.distance(a % axis.size, b % axis.size);
                    (a, b) = (a / axis.size, b / axis.size);
                }
                distance + axes[0].distance(a, b)
            }
            Form::Hypercube(_) => (a ^ b).count_ones(),
            Form::Tree(tree) => tree.distance(a, b),
            Form::Graph(graph) => graph.distances(a)[b as usize],
        }
    }

    /// The time of a [`distance`](Self::distance), against that on a grid.
    pub(crate) fn distance_work(&self) -> u64 {
        match self.form {
            Form::Tree(Tree { arity: 2, .. }) => 2,
            Form::Tree(_) => 1 + u64::from(self.diameter) / 2,
            _ => 1,
        }
    }

    /// The greatest distance between two slots.
    pub(crate) fn diameter(&self) -> u32 {
        self.diameter
    }

    /// What a distance of 1 stands for.
    pub(crate) fn length_unit(&self) -> DecimalUnit {
        self.host_graph().map(HostGraph::unit).unwrap_or_default()
    }

    /// The mean length of a link, rounded up. It is 1 only if every link's is.
    pub(crate) fn step(&self) -> u32 {
        let mean = |graph: &HostGraph| {
            let links = graph.links();
            links.total_weight().div_ceil(links.edge_count().max(1) as u64).max(1) as u32
        };
        self.host_graph().map_or(1, mean)
    }

    pub(crate) fn shortest_link(&self) -> u32 {
        let shortest = |graph: &HostGraph| graph.links().weights.iter().min().map(|&it| it as u32);
        self.host_graph().and_then(shortest).unwrap_or(1)
    }

    /// A slot from which the others are nearest.
    pub(crate) fn centre(&self) -> u32 {
        match &self.form {
            Form::Product(axes) | Form::Hypercube(axes) => {
                self.slot_at(&Vec::from_iter(axes.iter().map(|axis| axis.size / 2)))
            }
            Form::Tree(_) => 0,
            Form::Graph(graph) => {
                let total = |&slot: &u32| {
                    graph.distances(slot).iter().map(|&length| u64::from(length)).sum::<u64>()
                };
                (0..self.slots).min_by_key(total).unwrap_or(0)
            }
        }
    }

    /// For each `k` below `count`: no slot has `k + 1` others that are all nearer than this.
    ///
    /// In a product, no ball is larger than the one round the centre. In a tree, each step outward
    /// multiplies the slots by at most the arity.
    pub(crate) fn nearest_distances(&self, count: usize) -> Vec<u32> {
        let sorted_from = |from: u32| {
            let mut distances: Vec<_> = (0..self.slots).map(|to| self.distance(from, to)).collect();
            distances.sort_unstable();
            distances.into_iter().skip(1).take(count).collect::<Vec<_>>()
        };
        match &self.form {
            Form::Product(_) | Form::Hypercube(_) => sorted_from(self.centre()),
            Form::Tree(tree) => {
                let arity = tree.arity as usize;
                let spheres =
                    std::iter::successors(Some(arity + 1), |size| Some(size.saturating_mul(arity)));
                let distances =
                    spheres.zip(1..).flat_map(|(size, radius)| std::iter::repeat_n(radius, size));
                distances.take(count).collect()
            }
            Form::Graph(_) => {
                let nearer = |a: Vec<u32>, b: Vec<u32>| {
                    a.into_iter().zip(b).map(|(a, b)| a.min(b)).collect()
                };
                (0..self.slots).map(sorted_from).reduce(nearer).unwrap_or_default()
            }
        }
    }
}

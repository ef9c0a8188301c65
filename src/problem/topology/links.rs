//! The edges of a host, which are called links to tell them from the graph's, and routes over them.

use super::{Form, HostGraph, Topology};
use crate::random::Random;

/// A link as it is seen from one end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Hop {
    /// The other end.
    pub(crate) slot: u32,
    /// The link's number, the same from both ends, and below [`Topology::link_numbers`].
    pub(crate) link: u32,
}

impl Hop {
    /// A link of a host graph has the number of its half-edge from the lower slot.
    fn on_graph(graph: &HostGraph, from: u32, to: u32) -> Self {
        let link = graph.links().half_edge(from.min(to), from.max(to));
        Self { slot: to, link: link.unwrap_or_default() as u32 }
    }
}

impl Topology {
    /// Some of the numbers below this may belong to no link. On a line, a link has the number of
    /// the slot before it.
    pub(crate) fn link_numbers(&self) -> usize {
        match &self.form {
            Form::Product(axes) | Form::Hypercube(axes) => self.slot_count() * axes.len(),
            Form::Tree(tree) => tree.slots as usize,
            Form::Graph(graph) => 2 * graph.links().edge_count(),
        }
    }

    /// The most links at one slot.
    pub(crate) fn max_degree(&self) -> usize {
        match &self.form {
            Form::Product(axes) | Form::Hypercube(axes) => {
                axes.iter().map(|axis| axis.size.clamp(1, 3) as usize - 1).sum()
            }
            Form::Tree(tree) => {
                (0..2).map(|slot| tree.children(slot).len() + slot as usize).max().unwrap_or(0)
            }
            Form::Graph(graph) => graph.links().max_degree(),
        }
    }

    /// Shows `visit` each link of a slot.
    pub(crate) fn hops(&self, slot: u32, mut visit: impl FnMut(Hop)) {
        match &self.form {
            Form::Product(_) | Form::Hypercube(_) => self.hops_along_axes(slot, None, visit),
            Form::Tree(tree) => {
                if slot > 0 {
                    visit(Hop { slot: tree.parent(slot), link: slot });
                }
                tree.children(slot).for_each(|child| visit(Hop { slot: child, link: child }));
            }
            Form::Graph(graph) => {
                for &next in graph.links().neighbours(slot) {
                    visit(Hop::on_graph(graph, slot, next));
                }
            }
        }
    }

    /// Shows `visit` each link that begins a shortest route from one slot to another. The first is
    /// along the last axis that needs a step.
    #[inline]
    pub(crate) fn hops_toward(&self, from: u32, to: u32, mut visit: impl FnMut(Hop)) {
        match &self.form {
            _ if from == to => {}
            Form::Product(_) | Form::Hypercube(_) => self.hops_along_axes(from, Some(to), visit),
            Form::Tree(tree) => {
                let slot = tree.step_toward(from, to);
                visit(Hop { slot, link: slot.max(from) });
            }
            Form::Graph(graph) => {
                let (links, left) = (graph.links(), graph.distances(to));
                for (next, length) in links.weighted_neighbours(from) {
                    if u64::from(left[next as usize]) + length == u64::from(left[from as usize]) {
                        visit(Hop::on_graph(graph, from, next));
                    }
                }
            }
        }
    }

    #[inline]
    fn hops_along_axes(&self, slot: u32, target: Option<u32>, mut visit: impl FnMut(Hop)) {
        let axes = self.axes();
        let mut stride = 1;
        for (axis, index) in axes.iter().zip(0..axes.len() as u32).rev() {
            let at = slot / stride % axis.size;
            let goal = target.map(|target| target / stride % axis.size);
            for (next, is_forward) in axis.neighbours(at) {
                if goal.is_none_or(|goal| axis.distance(next, goal) < axis.distance(at, goal)) {
                    let other = slot - at * stride + next * stride;
                    let link = if is_forward { slot } else { other } * axes.len() as u32 + index;
                    visit(Hop { slot: other, link });
                }
            }
            stride *= axis.size;
        }
    }

    /// A random slot within about `radius` links of another.
    #[inline]
    pub(crate) fn near(&self, slot: u32, radius: usize, random: &mut Random) -> u32 {
        /// A longer walk costs more than it tells.
        const LONGEST_WALK: usize = 6;
        let Form::Product(axes) = &self.form else {
            return match radius {
                ..=LONGEST_WALK => {
                    (0..radius).fold(slot, |slot, _| self.random_neighbour(slot, random))
                }
                _ => random.below(self.slot_count()) as u32,
            };
        };
        let mut position = self.position(slot);
        position
            .iter_mut()
            .zip(axes.iter())
            .for_each(|(at, axis)| *at = axis.near(*at, radius as u32, random));
        self.slot_at(&position)
    }

    /// A slot beside another in a host that is no [`Form::Product`]; the same if there is no other.
    #[inline]
    fn random_neighbour(&self, slot: u32, random: &mut Random) -> u32 {
        match &self.form {
            Form::Hypercube(axes) if !axes.is_empty() => slot ^ 1 << random.below(axes.len()),
            Form::Graph(graph) if self.slot_count() > 1 => {
                random.pick(graph.links().neighbours(slot))
            }
            Form::Tree(tree) => {
                let children = tree.children(slot);
                match random.below(children.len() + usize::from(slot > 0)) {
                    index if index < children.len() => children.start + index as u32,
                    _ => slot.saturating_sub(1) / tree.arity,
                }
            }
            _ => slot,
        }
    }

    /// The shortest route that an edge takes unless the search chose one: the first hop each time.
    pub(crate) fn default_route(&self, from: u32, to: u32) -> Vec<Hop> {
        let first_hop = |from: u32| {
            let mut first = None;
            self.hops_toward(from, to, |hop| _ = first.get_or_insert(hop));
            first
        };
        std::iter::successors(first_hop(from), |hop| first_hop(hop.slot)).collect()
    }

    /// The hops through these slots, if they are a shortest route from the first to the last.
    pub(crate) fn route_through(&self, slots: &[u32]) -> Option<Vec<Hop>> {
        let last = *slots.last()?;
        let hop = |pair: &[u32]| {
            let mut found = None;
            self.hops_toward(pair[0], last, |hop| {
                found = found.or((hop.slot == pair[1]).then_some(hop))
            });
            found
        };
        let are_slots = slots.iter().all(|&slot| (slot as usize) < self.slot_count());
        are_slots.then(|| slots.windows(2).map(hop).collect())?
    }
}

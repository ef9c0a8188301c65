//! A partial embedding, with its objectives kept up to date as edges are laid and lifted.

use super::router::Router;
use super::terms::{Limit, Term, term};
use crate::problem::{Embedding, Hop, MOST_OBJECTIVES, Objective};
use crate::random::Random;
use crate::search::model::{Costs, Model, NO_LIMIT, NONE};

/// By objective.
pub(super) type Prices = [f64; MOST_OBJECTIVES];

#[derive(Clone, Copy)]
pub(in crate::search) struct Edge {
    pub(in crate::search) ends: [u32; 2],
    pub(super) weight: i64,
    pub(super) sign: i8,
    pub(super) is_laid: bool,
}

/// Vertices in slots. Only the edges that are *laid* count, and both their ends have slots.
pub(in crate::search) struct Partial<'a> {
    pub(super) model: &'a Model,
    /// By vertex, and by slot; [`NONE`] for none.
    pub(in crate::search) slots: Vec<u32>,
    pub(in crate::search) occupants: Vec<u32>,
    pub(in crate::search) edges: Vec<Edge>,
    /// By half-edge.
    pub(in crate::search) edge_numbers: Vec<u32>,
    /// By edge, from its first end; all empty unless cutwidth has a limit.
    pub(in crate::search) routes: Vec<Vec<Hop>>,
}

impl Partial<'_> {
    #[inline]
    pub(in crate::search) fn slots_of(&self, edge: usize) -> [u32; 2] {
        self.edges[edge].ends.map(|end| self.slots[end as usize])
    }

    #[inline]
    pub(super) fn length(&self, edge: usize) -> i64 {
        let [a, b] = self.slots_of(edge);
        self.model.topology.distance(a, b).into()
    }

    /// Each with its other end.
    #[inline]
    pub(super) fn laid_edges(&self, vertex: u32) -> impl Iterator<Item = (u32, &Edge)> {
        let graph = &self.model.graph;
        let edges =
            self.edge_numbers[graph.half_edges(vertex)].iter().map(|&it| &self.edges[it as usize]);
        graph.neighbours(vertex).iter().copied().zip(edges).filter(|(_, edge)| edge.is_laid)
    }
}

pub(in crate::search) struct Evaluator<'a> {
    pub(in crate::search) partial: Partial<'a>,
    /// By objective; `None` for one without a limit.
    terms: Vec<Option<Box<dyn Term>>>,
    /// The place of cutwidth in `terms`, if it has a limit.
    routed: Option<usize>,
    router: Router,
    /// How each price has changed since this was last cleared.
    pub(super) changes: Prices,
    /// Since this was last cleared.
    pub(in crate::search) work: u64,
}

impl<'a> Evaluator<'a> {
    /// With no vertex placed. The `minimised_objective`, if any, is lowered beyond its limit.
    pub(in crate::search) fn new(
        model: &'a Model,
        limits: Costs,
        minimised_objective: Option<usize>,
    ) -> Self {
        let graph = &model.graph;
        let (mut edges, mut edge_numbers) = (Vec::new(), vec![0; 2 * graph.edge_count()]);
        for (a, b, weight) in graph.weighted_edges() {
            graph.halves_between(a, b).for_each(|half| edge_numbers[half] = edges.len() as u32);
            let sign = graph.half_edge(a, b).map_or(0, |half| graph.sign(half));
            edges.push(Edge { ends: [a, b], weight: weight as i64, sign, is_laid: false });
        }
        let partial = Partial {
            model,
            slots: vec![NONE; graph.vertex_count()],
            occupants: vec![NONE; model.topology.slot_count()],
            routes: vec![Vec::new(); edges.len()],
            edges,
            edge_numbers,
        };
        let work = 1000 + 80 * graph.edge_count() as u64;
        let (terms, router, changes) = (Vec::new(), Router::default(), Prices::default());
        let mut evaluator = Self { partial, terms, routed: None, router, changes, work };
        evaluator.set_limits(limits, minimised_objective);
        evaluator
    }

    /// Counts the laid edges anew. The same objectives must have limits as before.
    pub(super) fn set_limits(&mut self, limits: Costs, minimised_objective: Option<usize>) {
        let model = self.partial.model;
        let limited = |(index, &objective): (usize, &Objective)| {
            let limit =
                Limit { cost: limits[index], is_minimised: minimised_objective == Some(index) };
            (limit.cost != NO_LIMIT).then(|| term(model, objective, limit))
        };
        self.terms = model.objectives.iter().enumerate().map(limited).collect();
        let cutwidth = model.objectives.iter().position(|&own| own == Objective::Cutwidth);
        self.routed = cutwidth.filter(|&index| self.terms[index].is_some());
        self.work += 200 + model.topology.link_numbers() as u64;
        let edges = self.partial.edges.iter_mut().enumerate();
        let laid: Vec<_> = edges
            .filter_map(|(it, edge)| std::mem::take(&mut edge.is_laid).then_some(it))
            .collect();
        laid.into_iter().for_each(|edge| self.lay(edge));
    }

    /// Places all the vertices and lays all the edges, along the embedding's routes.
    pub(super) fn fill(&mut self, embedding: &Embedding) {
        (self.partial.slots, self.partial.occupants) =
            (embedding.slots.clone(), embedding.occupants());
        for edge in 0..self.partial.edges.len() {
            if self.is_routed() {
                let [a, b] = self.partial.edges[edge].ends;
                let slots = embedding.route(a as usize, b as usize).unwrap_or_default();
                let slots: Vec<_> = slots.into_iter().map(|slot| slot as u32).collect();
                self.work += 150 + 60 * slots.len() as u64;
                self.partial.routes[edge] =
                    embedding.topology.route_through(&slots).unwrap_or_default();
            }
            self.lay(edge);
        }
    }

    /// Whether an edge needs a route before it is laid.
    pub(in crate::search) fn is_routed(&self) -> bool {
        self.routed.is_some()
    }

    /// Gives an edge that is not laid a cheap route, if it needs one.
    #[inline]
    pub(super) fn route(&mut self, edge: usize, random: &mut Random) {
        let Some(term) = self.routed.and_then(|index| self.terms[index].as_deref()) else { return };
        let (ends, weight) = (self.partial.slots_of(edge), self.partial.edges[edge].weight);
        let (topology, route) = (&self.partial.model.topology, &mut self.partial.routes[edge]);
        self.work +=
            self.router.find(topology, ends, |link| term.link_price(link, weight), route, random);
    }

    #[inline]
    pub(in crate::search) fn lay(&mut self, edge: usize) {
        self.count(edge, 1);
        self.partial.edges[edge].is_laid = true;
    }

    #[inline]
    pub(in crate::search) fn lift(&mut self, edge: usize) {
        self.partial.edges[edge].is_laid = false;
        self.count(edge, -1);
    }

    #[inline]
    fn count(&mut self, edge: usize, sign: i64) {
        for (term, total) in self.terms.iter_mut().zip(&mut self.changes) {
            if let Some(term) = term {
                let (change, work) = term.count(&self.partial, edge, sign);
                *total += change;
                self.work += work;
            }
        }
    }

    /// By objective, whether the laid edges are within its limit.
    pub(super) fn met(&self) -> impl Iterator<Item = bool> {
        self.terms.iter().map(|term| term.as_ref().is_none_or(|term| term.is_met()))
    }

    pub(in crate::search) fn is_met(&self) -> bool {
        self.met().all(|is_met| is_met)
    }

    /// All the edges must be laid.
    pub(in crate::search) fn embedding(&self) -> Embedding {
        let mut embedding =
            Embedding::new(&self.partial.model.topology, self.partial.slots.clone());
        for (edge, route) in self.partial.routes.iter().enumerate().filter(|_| self.is_routed()) {
            let first = self.partial.slots_of(edge)[0];
            embedding.set_route(
                std::iter::once(first).chain(route.iter().map(|hop| hop.slot)).collect(),
            );
        }
        embedding
    }
}

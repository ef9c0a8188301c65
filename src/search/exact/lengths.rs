//! Bandwidth and antibandwidth on any host, as a constraint problem.
//!
//! The target says which pairs of cells an edge may join. Each vertex keeps only the cells that
//! suit some cell of every neighbour, and all the vertices must still be able to get distinct
//! cells.

use std::sync::Arc;

use super::cells::CellGrid;
use super::partial::{Choice, Partial};
use super::sets::{Cells, MOST_VERTICES, Set, members};
use super::small::{Small, UNPLACED};
use super::walk::SearchTree;
use crate::budget::Meter;
use crate::problem::Embedding;

const SHARED_DEPTH: u32 = 3;

#[derive(Clone)]
pub(super) struct Lengths<'a, const WORDS: usize> {
    small: &'a Small<'a>,
    grid: &'a CellGrid,
    /// By cell: the cells that an edge may join it to.
    partners: Arc<[Cells<WORDS>]>,
    /// By vertex: its degree, and one more for each dead end that it took part in.
    weights: Vec<u64>,
    /// Scratch space for the matching: the vertex in each cell.
    holders: Vec<u8>,
    work: u64,
}

impl<'a, const WORDS: usize> Lengths<'a, WORDS> {
    /// The work of one operation on a set of cells.
    const STEP: u64 = 2 + WORDS as u64 / 2;

    pub(super) fn new(small: &'a Small, grid: &'a CellGrid, target: u32) -> Self {
        let lengths =
            if small.model.objective().maximises() { target.max(1)..=u32::MAX } else { 1..=target };
        let partners_of =
            |a| (0..grid.len()).filter(|&b| lengths.contains(&grid.distance(a, b))).collect();
        let partners = (0..grid.len()).map(partners_of).collect();
        let weights = small.degrees.iter().map(|&degree| degree.into()).collect();
        Self { small, grid, partners, weights, holders: vec![0; grid.len()], work: 0 }
    }

    /// Narrows the domains until nothing changes. `None` at a dead end.
    fn propagate(&mut self, domains: &mut [Cells<WORDS>], mut changed: Set) -> Option<()> {
        while changed != 0 {
            while let Some(vertex) = members(changed).next() {
                changed = changed & !(1 << vertex) | self.revise(domains, vertex)?;
            }
            changed = self.fill_cells(domains)?;
        }
        Some(())
    }

    /// Narrows the other domains by a vertex's, and returns those that changed.
    fn revise(&mut self, domains: &mut [Cells<WORDS>], vertex: usize) -> Option<Set> {
        let (domain, neighbours) = (domains[vertex], self.small.neighbours[vertex]);
        let mut unsuited =
            members(neighbours).fold(Cells::EMPTY, |all, other| all.or(domains[other]));
        self.work += Self::STEP * (6 + 2 * u64::from(self.small.degrees[vertex]));
        for cell in domain.iter() {
            self.work += Self::STEP;
            unsuited = unsuited.without(self.partners[cell]);
            if unsuited == Cells::EMPTY {
                break;
            }
        }
        let taken = if domain.single().is_some() { self.small.all & !(1 << vertex) } else { 0 };
        self.work += Self::STEP * u64::from(taken.count_ones());
        let mut changed = 0;
        for (others, lost) in [(neighbours, unsuited), (taken, domain)] {
            for other in members(others) {
                let narrowed = domains[other].without(lost);
                if narrowed == Cells::EMPTY {
                    self.weights[vertex] += 1;
                    self.weights[other] += 1;
                    return None;
                }
                changed |= Set::from(narrowed != domains[other]) << other;
                domains[other] = narrowed;
            }
        }
        Some(changed)
    }

    /// With no cell to spare, a cell that only one vertex can take goes to that vertex.
    fn fill_cells(&mut self, domains: &mut [Cells<WORDS>]) -> Option<Set> {
        self.work += 3 * Self::STEP * domains.len() as u64;
        let (mut once, mut twice) = (Cells::EMPTY, Cells::EMPTY);
        for &domain in &*domains {
            (once, twice) = (once.or(domain), twice.or(once.and(domain)));
        }
        let mut changed = 0;
        if once.len().checked_sub(domains.len())? == 0 {
            for (vertex, domain) in domains.iter_mut().enumerate() {
                let own = domain.without(twice);
                if own != Cells::EMPTY {
                    own.single()?;
                    changed |= Set::from(std::mem::replace(domain, own) != own) << vertex;
                }
            }
        }
        Some(changed)
    }

    /// Whether the vertices can all have distinct cells, by augmenting paths.
    fn has_matching(&mut self, domains: &[Cells<WORDS>], open: Set) -> bool {
        let mut held = Cells::EMPTY;
        members(open).all(|vertex| self.augment(domains, vertex, &mut held, &mut { Cells::EMPTY }))
    }

    /// Recurses at most once for each vertex.
    fn augment(
        &mut self,
        domains: &[Cells<WORDS>],
        vertex: usize,
        held: &mut Cells<WORDS>,
        tried: &mut Cells<WORDS>,
    ) -> bool {
        self.work += 5 * Self::STEP;
        let free = domains[vertex].without(*held).iter().next();
        let cell = free.or_else(|| {
            let untried = domains[vertex].without(*tried);
            *tried = tried.or(untried);
            untried
                .iter()
                .find(|&cell| self.augment(domains, self.holders[cell].into(), held, tried))
        });
        cell.inspect(|&cell| {
            held.insert(cell);
            self.holders[cell] = vertex as u8;
        })
        .is_some()
    }

    fn may_keep_constraints(&mut self, domains: &[Cells<WORDS>]) -> bool {
        let Small { check, model, .. } = self.small;
        if !check.relates_vertices() || !model.topology.is_line() {
            return true;
        }
        self.work += check.work();
        let mut slots = [UNPLACED; MOST_VERTICES];
        for (slot, domain) in slots.iter_mut().zip(domains) {
            *slot = domain.single().map_or(UNPLACED, |cell| cell as u8);
        }
        check.admits(&slots)
    }

    /// The open vertex with the fewest cells for its weight (Boussemart, Hemery, Lecoutre and
    /// Sais). Where tasks must agree on the tree, the weight is the degree alone.
    fn hardest(&self, partial: &Partial<WORDS>, open: Set) -> Option<usize> {
        let learns = partial.chosen.count_ones() >= SHARED_DEPTH;
        let weight = |v: usize| if learns { self.weights[v] } else { self.small.degrees[v].into() };
        let ranked = members(open).map(|v| (v, partial.domains[v].len() as u64, weight(v)));
        ranked.min_by(|a, b| (a.1 * b.2).cmp(&(b.1 * a.2))).map(|(vertex, ..)| vertex)
    }

    fn visit(
        &mut self,
        choice: Choice<WORDS>,
        children: &mut Vec<Choice<WORDS>>,
    ) -> Option<Embedding> {
        let (mut partial, changed) = choice.make(self.small, self.grid);
        let domains = &mut partial.domains;
        members(changed).all(|vertex| domains[vertex] != Cells::EMPTY).then_some(())?;
        self.propagate(domains, changed)?;
        let open = members(self.small.all).filter(|&vertex| domains[vertex].single().is_none());
        let open = open.map(|vertex| 1 << vertex).sum();
        (self.has_matching(domains, open) && self.may_keep_constraints(domains)).then_some(())?;
        let Some(vertex) = self.hardest(&partial, open) else {
            return self.grid.embedding(self.small, &partial.domains);
        };
        self.work += 25 * partial.domains[vertex].len() as u64;
        partial.branch(self.grid, vertex, |_| 0, children);
        None
    }
}

impl<const WORDS: usize> SearchTree for Lengths<'_, WORDS> {
    type Node = Choice<WORDS>;

    fn root(&self) -> Self::Node {
        Choice::root(self.small, self.grid)
    }

    fn shared_depth(&self) -> Option<u32> {
        Some(SHARED_DEPTH)
    }

    fn expand(
        &mut self,
        choice: Self::Node,
        children: &mut Vec<Self::Node>,
        meter: &mut Meter,
    ) -> Option<Embedding> {
        let found = self.visit(choice, children);
        meter.spend(60 + std::mem::take(&mut self.work));
        found
    }
}

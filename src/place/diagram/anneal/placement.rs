//! Vertices in the cells of a grid, with an estimate of their picture's cost that follows each move.

use super::crossings::Lines;
use super::groups::Groups;
use super::terms::{Span, Terms};
use crate::geometry::{Point, on_axis};
use crate::graph::ClusterTree;
use crate::place::diagram::cells::Cell;
use crate::place::diagram::cost::size_cost;
use crate::settings::Edges;

/// In crossings: a row or column of a cluster and of a component, and a cell that two components
/// both span.
const CLUSTER_GIRTH: f64 = 0.25;
const COMPONENT_GIRTH: f64 = 0.15;
const COMPONENT_OVERLAP_COST: f64 = 0.8;
/// The gain, beyond crossings, that a move is given the chance of before it is looked at closely.
const EARLY_REJECT_MARGIN: f64 = 1.2;
/// Compaction brings an extent from the sum of the tracks toward that of the fullest line of cells.
/// This is how far, across the flow and along it.
const COMPACTION_ACROSS: f32 = 0.65;
const COMPACTION_ALONG: f32 = 0.3;

pub(super) const EMPTY: usize = usize::MAX;

/// A vertex and the cell that it goes to.
pub(super) type Move = (usize, Cell);

pub(super) struct Placement<'a> {
    pub(super) terms: &'a Terms<'a>,
    /// Columns and rows.
    pub(super) grid: [i32; 2],
    pub(super) cells: Vec<Cell>,
    /// By cell: its vertex, and what the edges that pass over it charge for one.
    occupants: Vec<usize>,
    tolls: Vec<f32>,
    /// By axis and track: its largest vertex on that axis, and the sum of them on the other.
    largest: [Vec<f32>; 2],
    sums: [Vec<f32>; 2],
    size_cost: f64,
    pub(super) clusters: Groups<'a>,
    pub(super) components: Groups<'a>,
    /// The price of a cell in two clusters.
    pub(super) overlap_price: f64,
    /// `None` while crossings do not count.
    lines: Option<Lines>,
    /// By span, its crossings when they were last counted.
    last_crossings: Vec<u32>,
    /// The spans and rules of the move at hand, and the moves that undo it.
    spans: Vec<usize>,
    rules: Vec<usize>,
    undo: Vec<Move>,
    is_moving: Vec<bool>,
    /// In about nanoseconds, since it was last taken.
    pub(super) work: usize,
}

impl<'a> Placement<'a> {
    pub(super) fn new(
        terms: &'a Terms,
        components: &'a ClusterTree,
        grid: [i32; 2],
        cells: Vec<Cell>,
    ) -> Self {
        let area = (grid[0] * grid[1]) as usize;
        let mut placement = Self {
            terms,
            grid,
            occupants: vec![EMPTY; area],
            tolls: vec![0.0; area],
            largest: grid.map(|tracks| vec![0.0; tracks as usize]),
            sums: grid.map(|tracks| vec![0.0; tracks as usize]),
            size_cost: 0.0,
            clusters: Groups::new(&terms.model.tree, &cells),
            components: Groups::new(components, &cells),
            overlap_price: 0.0,
            lines: None,
            last_crossings: vec![0; terms.spans.len()],
            spans: Vec::new(),
            rules: Vec::new(),
            undo: Vec::new(),
            is_moving: vec![false; cells.len()],
            work: 2 * area + 100 * cells.len(),
            cells,
        };
        (0..placement.cells.len()).for_each(|vertex| _ = placement.enter(vertex));
        terms.spans.iter().for_each(|span| _ = placement.charge(span, 1.0));
        placement.size_cost = placement.estimate_size_cost();
        placement
    }

    /// From now on crossings count. Returns their number.
    pub(super) fn count_crossings(&mut self) -> u32 {
        let (spans, mut lines) = (&self.terms.spans, Lines::new(self.terms.spans.len()));
        let total =
            spans.iter().enumerate().map(|(index, span)| lines.lay(index, span, &self.cells)).sum();
        for (index, span) in spans.iter().enumerate() {
            self.last_crossings[index] = lines.lay(index, span, &self.cells);
        }
        self.work += 2 * spans.len() * spans.len();
        self.lines = Some(lines);
        total
    }

    fn index(&self, [x, y]: Cell) -> usize {
        (y * self.grid[0] + x) as usize
    }

    pub(super) fn contains(&self, cell: Cell) -> bool {
        (0..2).all(|axis| (0..self.grid[axis]).contains(&cell[axis]))
    }

    /// The vertex in a cell of the grid, or [`EMPTY`].
    pub(super) fn occupant(&self, cell: Cell) -> usize {
        self.occupants[self.index(cell)]
    }

    /// Makes the moves if they add less than `allowed` to the estimate, and returns what they add.
    /// They must leave each vertex a cell of its own.
    pub(super) fn attempt(&mut self, moves: &[Move], allowed: f64) -> Option<f64> {
        self.gather(moves);
        let before = self.local_cost();
        moves.iter().for_each(|&(vertex, cell)| self.cells[vertex] = cell);
        let mut change = self.local_cost() - before;
        self.undo.iter().for_each(|&(vertex, cell)| self.cells[vertex] = cell);
        let crossed: u32 = self.spans.iter().map(|&span| self.last_crossings[span]).sum();
        let margin = EARLY_REJECT_MARGIN
            + 0.02 * self.size_cost
            + self.overlap_price * f64::from(self.clusters.overlap.min(3));
        self.work += 60 + 22 * (self.spans.len() + self.rules.len());
        if change - f64::from(crossed) - margin > allowed {
            return None;
        }
        let size_cost = self.size_cost;
        change += self.shift(moves);
        self.size_cost = self.estimate_size_cost();
        change += self.size_cost - size_cost;
        let crossings =
            (change - f64::from(crossed) <= allowed).then(|| self.recross(allowed - change));
        if let Some(Some(crossings)) = crossings {
            return Some(change + crossings);
        }
        let undo = std::mem::take(&mut self.undo);
        self.shift(&undo);
        (self.undo, self.size_cost) = (undo, size_cost);
        if let Some(lines) = self.lines.as_mut().filter(|_| crossings.is_some()) {
            self.spans
                .iter()
                .for_each(|&index| lines.put(index, &self.terms.spans[index], &self.cells));
        }
        None
    }

    /// Lists the spans and rules that some moves touch, each once, and how to undo them.
    fn gather(&mut self, moves: &[Move]) {
        let terms = self.terms;
        self.spans.clear();
        self.rules.clear();
        self.undo.clear();
        for &(vertex, _) in moves {
            let is_new = |ends: [usize; 2]| !self.is_moving[ends[0]] && !self.is_moving[ends[1]];
            self.spans.extend(
                terms.spans_at[vertex].iter().filter(|&&span| is_new(terms.spans[span].ends)),
            );
            self.rules.extend(
                terms.rules_at[vertex]
                    .iter()
                    .filter(|&&rule| is_new(terms.model.rules.all[rule].ends)),
            );
            self.undo.push((vertex, self.cells[vertex]));
            self.is_moving[vertex] = true;
        }
        moves.iter().for_each(|&(vertex, _)| self.is_moving[vertex] = false);
    }

    fn local_cost(&self) -> f64 {
        let terms = self.terms;
        let spans = self.spans.iter().map(|&span| terms.span_cost(&terms.spans[span], &self.cells));
        let rules = self.rules.iter().map(|&rule| terms.rule_cost(rule, &self.cells));
        f64::from(spans.chain(rules).sum::<f32>())
    }

    /// Moves the vertices, and returns the change in the cost of tolls and groups.
    fn shift(&mut self, moves: &[Move]) -> f64 {
        let (terms, spans, before) =
            (self.terms, std::mem::take(&mut self.spans), self.group_cost());
        let mut change: f32 = spans.iter().map(|&span| self.charge(&terms.spans[span], -1.0)).sum();
        change -= moves.iter().map(|&(vertex, _)| self.leave(vertex)).sum::<f32>();
        for &(vertex, cell) in moves {
            let from = std::mem::replace(&mut self.cells[vertex], cell);
            self.work += 40 + self.clusters.follow(vertex, from, &self.cells);
            self.work += self.components.follow(vertex, from, &self.cells);
            change += self.enter(vertex);
        }
        change += spans.iter().map(|&span| self.charge(&terms.spans[span], 1.0)).sum::<f32>();
        self.spans = spans;
        f64::from(change) + self.group_cost() - before
    }

    fn group_cost(&self) -> f64 {
        CLUSTER_GIRTH * f64::from(self.clusters.girth)
            + self.overlap_price * f64::from(self.clusters.overlap)
            + COMPONENT_GIRTH * f64::from(self.components.girth)
            + COMPONENT_OVERLAP_COST * f64::from(self.components.overlap)
    }

    /// Puts a vertex in its cell, and returns the toll there.
    fn enter(&mut self, vertex: usize) -> f32 {
        let (cell, bulk) = (self.cells[vertex], self.terms.bulk[vertex]);
        for (axis, track) in cell.map(|track| track as usize).into_iter().enumerate() {
            self.largest[axis][track] = self.largest[axis][track].max(bulk[axis]);
            self.sums[axis][track] += bulk[1 - axis];
        }
        let index = self.index(cell);
        self.occupants[index] = vertex;
        self.tolls[index]
    }

    /// Takes a vertex out of its cell, and returns the toll there.
    fn leave(&mut self, vertex: usize) -> f32 {
        let (cell, bulk, index) =
            (self.cells[vertex], &self.terms.bulk, self.index(self.cells[vertex]));
        self.occupants[index] = EMPTY;
        for (axis, track) in cell.map(|track| track as usize).into_iter().enumerate() {
            self.sums[axis][track] -= bulk[vertex][1 - axis];
            if bulk[vertex][axis] >= self.largest[axis][track] {
                let others =
                    (0..self.grid[1 - axis]).map(|at| self.occupant(on_axis(axis, cell[axis], at)));
                let sizes = others.filter(|&other| other != EMPTY).map(|other| bulk[other][axis]);
                self.largest[axis][track] = sizes.fold(0.0, f32::max);
                self.work += 2 * self.grid[1 - axis] as usize;
            }
        }
        self.tolls[index]
    }

    /// Adds a span's toll to the cells that it passes over (`sign` 1) or takes it off (-1), and
    /// returns what the vertices in them pay more.
    fn charge(&mut self, span: &Span, sign: f32) -> f32 {
        let [tail, head] = span.ends.map(|end| self.cells[end]);
        let offset = [head[0] - tail[0], head[1] - tail[1]];
        let is_slanting = offset[0] != 0 && offset[1] != 0;
        let is_routed = is_slanting && self.terms.model.settings.form == Edges::Ortho;
        let axis = if is_routed {
            self.terms.along
        } else {
            usize::from(offset[1].abs() > offset[0].abs())
        };
        let (steps, toll) =
            (offset[axis].abs(), sign * span.blocked * if is_routed { 0.4 } else { 1.0 });
        let mut paid = 0.0;
        for step in 1..steps {
            let mut across = [tail, head][span.runs_to][1 - axis];
            if is_slanting && !is_routed {
                across =
                    tail[1 - axis] + (2 * step * offset[1 - axis] + steps).div_euclid(2 * steps);
                if 3 * ((across - tail[1 - axis]) * steps - step * offset[1 - axis]).abs() > steps {
                    continue;
                }
            }
            let index =
                self.index(on_axis(axis, tail[axis] + step * offset[axis].signum(), across));
            self.tolls[index] += toll;
            paid += if self.occupants[index] == EMPTY { 0.0 } else { toll };
        }
        self.work += 10 + 4 * steps as usize;
        paid
    }

    fn estimate_size_cost(&mut self) -> f64 {
        let extent = |axis: usize| {
            let fullest = self.sums[1 - axis].iter().copied().fold(0.0, f32::max);
            let share = if axis == self.terms.along { COMPACTION_ALONG } else { COMPACTION_ACROSS };
            f64::from(share * fullest + (1.0 - share) * self.largest[axis].iter().sum::<f32>())
        };
        self.work += 40 + 3 * (self.grid[0] + self.grid[1]) as usize;
        size_cost(self.terms.model, Point::by_axis(extent))
    }

    /// Lays the moved lines anew, and returns the change in crossings unless it is over `allowed`.
    fn recross(&mut self, allowed: f64) -> Option<f64> {
        let Some(lines) = &mut self.lines else { return (allowed >= 0.0).then_some(0.0) };
        let (spans, effort) = (&self.terms.spans, 15 + self.terms.spans.len());
        let mut change = 0.0;
        for &index in &self.spans {
            self.last_crossings[index] = lines.lift(index);
            change -= f64::from(self.last_crossings[index]);
            self.work += effort;
        }
        let mut counts = Vec::new();
        for &index in &self.spans {
            if change > allowed {
                return None;
            }
            counts.push(lines.lay(index, &spans[index], &self.cells));
            change += f64::from(counts[counts.len() - 1]);
            self.work += effort;
        }
        (change <= allowed).then(|| {
            self.spans
                .iter()
                .zip(counts)
                .for_each(|(&index, count)| self.last_crossings[index] = count);
            change
        })
    }

    /// The whole estimate, worked out from the cells alone.
    #[cfg(test)]
    pub(super) fn plain_cost(&self) -> f64 {
        let mut fresh = Self::new(self.terms, self.components.tree, self.grid, self.cells.clone());
        fresh.overlap_price = self.overlap_price;
        fresh.spans = (0..self.terms.spans.len()).collect();
        fresh.rules = (0..self.terms.model.rules.all.len()).collect();
        let tolls: f32 = fresh.cells.iter().map(|&cell| fresh.tolls[fresh.index(cell)]).sum();
        let crossings = f64::from(fresh.count_crossings());
        fresh.local_cost() + f64::from(tolls) + fresh.group_cost() + fresh.size_cost + crossings
    }
}

//! Total length on a grid, a quadratic assignment problem, with the bound of Gilmore and Lawler.
//!
//! In a given cell, a vertex pays for its edges to placed vertices, and half of the least that its
//! other edges can cost, which is to reach the nearest free cells. The cheapest assignment of
//! cells at those costs is a bound. All costs are doubled to keep them whole.

use std::sync::Arc;

use super::assignment::{Assignment, FORBIDDEN};
use super::cells::CellGrid;
use super::partial::{Choice, Partial};
use super::sets::{Cells, MOST_VERTICES, Set, members};
use super::small::Small;
use super::walk::SearchTree;
use crate::budget::Meter;
use crate::problem::Embedding;

/// An edge whose ends have more pairs of cells is left out of the forest, to keep a node short.
const MOST_PAIRS: usize = 20_000;

#[derive(Clone)]
pub(super) struct GridSum<'a, const WORDS: usize> {
    small: &'a Small<'a>,
    grid: &'a CellGrid,
    target: i32,
    /// For each cell in turn: the distances and numbers of the n - 1 nearest other cells.
    nearest: Arc<[(u16, u16)]>,
    /// Rows are the vertices still to place, and columns the cells of `live`.
    table: Assignment,
    live: Vec<usize>,
    /// Laid out like the table: the distance of the furthest cell that the vertex paid to reach.
    radii: Vec<i32>,
    /// By vertex: the cells that the slack leaves it.
    options: Vec<Vec<Candidate>>,
    work: u64,
}

#[derive(Clone, Copy)]
struct Candidate {
    cell: usize,
    radius: i32,
    /// How far the cell takes the total above the bound, at least.
    surcharge: i32,
}

impl<'a, const WORDS: usize> GridSum<'a, WORDS> {
    pub(super) fn new(small: &'a Small, grid: &'a CellGrid, target: u32) -> Self {
        let nearest_to = |cell| {
            let others = (0..grid.len()).map(|it| (grid.distance(cell, it) as u16, it as u16));
            let mut others: Vec<_> = others.collect();
            others.select_nth_unstable(small.count - 1);
            others[..small.count].sort_unstable();
            others.into_iter().take(small.count).skip(1)
        };
        Self {
            small,
            grid,
            target: target as i32,
            nearest: (0..grid.len()).flat_map(nearest_to).collect(),
            table: Assignment::default(),
            live: Vec::new(),
            radii: Vec::new(),
            options: vec![Vec::new(); small.count],
            work: 0,
        }
    }

    /// Fills the table; `cells` has the cell of each placed vertex.
    fn price(&mut self, partial: &Partial<WORDS>, cells: &[usize], live: Cells<WORDS>) {
        let (small, open) = (self.small, self.small.all & !partial.chosen);
        let mut inside = [0; MOST_VERTICES];
        members(open).for_each(|vertex| inside[vertex] = small.links(vertex, open) as usize);
        let most = inside[..small.count].iter().copied().max().unwrap_or(0);
        let (rows, columns) = (open.count_ones() as usize, self.live.len());
        self.table.reset(rows, columns);
        self.radii.resize(rows * columns, 0);
        let (mut stars, mut distances) = ([0; MOST_VERTICES], [0; MOST_VERTICES]);
        for (column, &cell) in self.live.iter().enumerate() {
            let nearest = &self.nearest[cell * (small.count - 1)..][..small.count - 1];
            let free = nearest.iter().filter(|near| live.contains(near.1.into()));
            // If the live cells among the nearest run out, the others are no nearer than the last.
            let free = free.chain(nearest.last().into_iter().cycle());
            for (index, near) in free.take(most).enumerate() {
                stars[index + 1] = stars[index] + u32::from(near.0);
            }
            members(partial.chosen).for_each(|v| distances[v] = self.grid.distance(cell, cells[v]));
            self.work += 8 * small.count as u64;
            for (row, vertex) in members(open).enumerate() {
                if partial.domains[vertex].contains(cell) {
                    let placed = members(small.neighbours[vertex] & partial.chosen);
                    let fixed: u32 = placed.map(|other| distances[other]).sum();
                    let star = stars[inside[vertex]];
                    self.table.set(row, column, (2 * fixed + star) as i32);
                    self.radii[row * columns + column] =
                        (star - stars[inside[vertex].saturating_sub(1)]) as i32;
                    self.work += 10 + u64::from(small.degrees[vertex]) - inside[vertex] as u64;
                }
            }
        }
    }

    /// Keeps the cells whose surcharge is within the slack.
    fn list_options(&mut self, open: Set, slack: i32) {
        for (row, vertex) in members(open).enumerate() {
            let candidates = self.live.iter().enumerate().map(|(column, &cell)| {
                let radius = self.radii[row * self.live.len() + column];
                Candidate { cell, radius, surcharge: self.table.surcharge(row, column) }
            });
            self.options[vertex].clear();
            self.options[vertex]
                .extend(candidates.filter(|candidate| candidate.surcharge <= slack));
        }
    }

    /// The vertex with the fewest cells for its edges to open vertices, which it would make firm.
    fn tightest(&self, open: Set) -> Option<usize> {
        let ranked = members(open).map(|vertex| {
            (vertex, self.options[vertex].len() as u32, 8 * self.small.links(vertex, open) + 1)
        });
        ranked.min_by(|a, b| (a.1 * b.2).cmp(&(b.1 * a.2))).map(|(vertex, ..)| vertex)
    }

    /// The open vertices breadth first from `root`, each with its parent; a root is its own.
    fn forest(&self, root: usize, open: Set) -> [(u8, u8); MOST_VERTICES] {
        let mut forest = [(root as u8, root as u8); MOST_VERTICES];
        let (mut length, mut unseen) = (1, open & !(1 << root));
        for next in 0..open.count_ones() as usize {
            if next == length {
                let first = unseen.trailing_zeros() as u8;
                forest[length] = (first, first);
                length += 1;
                unseen &= !(1 << first);
            }
            let parent = forest[next].0;
            let children = self.small.neighbours[usize::from(parent)] & unseen;
            unseen &= !children;
            for child in members(children) {
                forest[length] = (child as u8, parent);
                length += 1;
            }
        }
        forest
    }

    /// An edge that reaches beyond the radius that one of its ends paid for costs that end the
    /// difference as well. Over a spanning forest of the open vertices, the least sum of those
    /// costs and the surcharges follows from the leaves up. Leaves the result in `root`'s options.
    fn stretch(&mut self, root: usize, open: Set, mut slack: i32) -> Option<()> {
        let forest = self.forest(root, open);
        for &(child, parent) in forest[1..open.count_ones() as usize].iter().rev() {
            let (child, parent) = (usize::from(child), usize::from(parent));
            let ends = self.options.get_disjoint_mut([child, parent]).ok();
            let Some([below, above]) = ends.filter(|[a, b]| a.len() * b.len() <= MOST_PAIRS) else {
                slack -= self.options[child].iter().map(|option| option.surcharge).min()?;
                continue;
            };
            self.work += 30 + 5 * (below.len() * above.len()) as u64;
            above.retain_mut(|upper| {
                let costs = below.iter().filter(|lower| lower.cell != upper.cell).map(|lower| {
                    let length = self.grid.distance(upper.cell, lower.cell) as i32;
                    lower.surcharge
                        + (length - lower.radius).max(0)
                        + (length - upper.radius).max(0)
                });
                upper.surcharge += costs.min().unwrap_or(FORBIDDEN);
                upper.surcharge <= slack
            });
        }
        self.options[root].retain(|candidate| candidate.surcharge <= slack);
        (!self.options[root].is_empty()).then_some(())
    }

    fn visit(
        &mut self,
        choice: Choice<WORDS>,
        children: &mut Vec<Choice<WORDS>>,
    ) -> Option<Embedding> {
        let (small, grid) = (self.small, self.grid);
        let (mut partial, _) = choice.make(small, grid);
        let (mut cells, mut taken, mut paid) = ([0; MOST_VERTICES], Cells::EMPTY, 0);
        for vertex in members(partial.chosen) {
            cells[vertex] = partial.domains[vertex].iter().next()?;
            taken.insert(cells[vertex]);
            let placed = members(small.neighbours[vertex] & partial.chosen);
            let earlier = placed.take_while(|&other| other < vertex);
            paid += earlier.map(|other| grid.distance(cells[vertex], cells[other])).sum::<u32>();
        }
        let (open, limit) = (small.all & !partial.chosen, 2 * (self.target - paid as i32));
        if open == 0 {
            return grid.embedding(small, &partial.domains).filter(|_| limit >= 0);
        }
        let live = members(open).fold(Cells::EMPTY, |all, vertex| all.or(partial.domains[vertex]));
        let live = live.without(taken);
        self.live.clear();
        self.live.extend(live.iter());
        self.live.len().checked_sub(open.count_ones() as usize)?;
        self.price(&partial, &cells, live);
        let slack = limit - self.table.solve(limit)?;
        self.list_options(open, slack);
        let vertex = self.tightest(open)?;
        self.stretch(vertex, open, slack)?;
        for other in members(open) {
            partial.domains[other] = self.options[other].iter().map(|option| option.cell).collect();
        }
        let options = &self.options[vertex];
        let price = |cell| options[options.partition_point(|option| option.cell < cell)].surcharge;
        partial.branch(grid, vertex, price, children);
        None
    }
}

impl<const WORDS: usize> SearchTree for GridSum<'_, WORDS> {
    type Node = Choice<WORDS>;

    fn root(&self) -> Self::Node {
        Choice::root(self.small, self.grid)
    }

    fn shared_depth(&self) -> Option<u32> {
        Some(4)
    }

    fn expand(
        &mut self,
        choice: Self::Node,
        children: &mut Vec<Self::Node>,
        meter: &mut Meter,
    ) -> Option<Embedding> {
        let found = self.visit(choice, children);
        let steps = std::mem::take(&mut self.table.steps);
        meter
            .spend(400 + 40 * self.small.count as u64 + std::mem::take(&mut self.work) + 7 * steps);
        found
    }
}

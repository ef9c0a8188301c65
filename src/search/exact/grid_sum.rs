//! Total length on a grid, a quadratic assignment problem, with the bound of Gilmore and Lawler.
//!
//! In a given cell, a vertex pays for its edges to placed vertices, and half of the least that its
//! other edges can cost, which is to reach the nearest free cells. The cheapest assignment of
//! cells at those costs is a bound. All costs are doubled to keep them whole.

use std::sync::Arc;

use super::assignment::Assignment;
use super::board::{Board, Choice, Partial};
use super::sets::{Cells, MOST_VERTICES, Set, members};
use super::small::Small;
use super::walk::Tree;
use crate::problem::Embedding;
use crate::search::budget::Meter;

#[derive(Clone)]
pub(super) struct GridSum<'a, const WORDS: usize> {
    small: &'a Small<'a>,
    board: &'a Board,
    target: i32,
    /// For each cell in turn: the n - 1 nearest other cells, and their distances.
    nearest: Arc<[(u16, u16)]>,
    /// Rows are the vertices still to place, and columns the cells of `live`.
    table: Assignment,
    live: Vec<usize>,
}

impl<'a, const WORDS: usize> GridSum<'a, WORDS> {
    pub(super) fn new(small: &'a Small, board: &'a Board, target: u32) -> Self {
        let nearest_to = |cell| {
            let mut others: Vec<_> =
                (0..board.len()).map(|it| (board.distance(cell, it) as u16, it as u16)).collect();
            others.select_nth_unstable(small.count - 1);
            others[..small.count].sort_unstable();
            others.into_iter().take(small.count).skip(1)
        };
        let nearest = (0..board.len()).flat_map(nearest_to).collect();
        Self {
            small,
            board,
            target: target as i32,
            nearest,
            table: Assignment::default(),
            live: Vec::new(),
        }
    }

    /// Fills the table, and returns the work done.
    fn price(&mut self, partial: &Partial<WORDS>, cells: &[usize], taken: Cells<WORDS>) -> u64 {
        let (small, open) = (self.small, self.small.all & !partial.chosen);
        let mut inside = [0; MOST_VERTICES];
        members(open).for_each(|vertex| inside[vertex] = small.links(vertex, open) as usize);
        let most = inside[..small.count].iter().copied().max().unwrap_or(0);
        self.table.reset(open.count_ones() as usize, self.live.len());
        let (mut stars, mut distances, mut work) = ([0; MOST_VERTICES], [0; MOST_VERTICES], 0);
        for (column, &cell) in self.live.iter().enumerate() {
            let nearest = self.nearest[cell * (small.count - 1)..][..small.count - 1].iter();
            let free = nearest.filter(|&&(_, other)| !taken.contains(other.into()));
            for (index, &(distance, _)) in free.take(most).enumerate() {
                stars[index + 1] = stars[index] + u32::from(distance);
            }
            members(partial.chosen)
                .for_each(|v| distances[v] = self.board.distance(cell, cells[v]));
            work += 4 * small.count as u64;
            for (row, vertex) in members(open).enumerate() {
                if partial.domains[vertex].contains(cell) {
                    let placed = members(small.neighbours[vertex] & partial.chosen);
                    let fixed: u32 = placed.map(|other| distances[other]).sum();
                    self.table.set(row, column, (2 * fixed + stars[inside[vertex]]) as i32);
                    work += 4 + u64::from(small.degrees[vertex]) - inside[vertex] as u64;
                }
            }
        }
        work
    }

    /// Drops the cells whose surcharge is more than the slack, and returns the row and vertex to
    /// branch on: the one with the fewest cells left for its degree.
    fn narrow(
        &self,
        partial: &mut Partial<WORDS>,
        open: Set,
        slack: i32,
    ) -> Option<(usize, usize)> {
        let ranked = members(open).enumerate().map(|(row, vertex)| {
            let mut room = 0;
            for (column, &cell) in self.live.iter().enumerate() {
                match slack - self.table.surcharge(row, column) {
                    ..0 => partial.domains[vertex].remove(cell),
                    left => room += left as u64 + 1,
                }
            }
            (row, vertex, room, u64::from(self.small.degrees[vertex]))
        });
        ranked.min_by(|a, b| (a.2 * b.3).cmp(&(b.2 * a.3))).map(|(row, vertex, ..)| (row, vertex))
    }
}

impl<const WORDS: usize> Tree for GridSum<'_, WORDS> {
    type Node = Choice<WORDS>;

    fn root(&self) -> Self::Node {
        Choice::root(self.small, self.board)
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
        let (small, board) = (self.small, self.board);
        let (mut partial, _) = choice.make(small, board);
        meter.spend(100 + (10 + WORDS as u64) * small.count as u64);
        let (mut cells, mut taken, mut paid) = ([0; MOST_VERTICES], Cells::EMPTY, 0);
        for vertex in members(partial.chosen) {
            cells[vertex] = partial.domains[vertex].iter().next()?;
            taken.insert(cells[vertex]);
            let earlier =
                members(small.neighbours[vertex] & partial.chosen).take_while(|&it| it < vertex);
            paid += earlier.map(|other| board.distance(cells[vertex], cells[other])).sum::<u32>();
        }
        let (open, limit) = (small.all & !partial.chosen, 2 * (self.target - paid as i32));
        if open == 0 {
            return board.embedding(small, &partial.domains).filter(|_| limit >= 0);
        }
        let mut live = Cells::EMPTY;
        for vertex in members(open) {
            partial.domains[vertex] = partial.domains[vertex].without(taken);
            live = live.or(partial.domains[vertex]);
        }
        self.live.clear();
        self.live.extend(live.iter());
        self.live.len().checked_sub(open.count_ones() as usize)?;
        let work = self.price(&partial, &cells, taken);
        let least = self.table.solve(limit);
        meter.spend(work + 4 * std::mem::take(&mut self.table.steps));
        let (row, vertex) = self.narrow(&mut partial, open, limit - least?)?;
        let price = |cell| self.table.surcharge(row, self.live.partition_point(|&it| it < cell));
        partial.branch(board, vertex, price, children);
        None
    }
}

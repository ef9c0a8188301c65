//! The random moves of the annealing: of one vertex, a run, a branch, a group or a block of cells.

use super::placement::{EMPTY, Move, Placement};
use super::terms::Terms;
use crate::geometry::{Side, on_axis};
use crate::place::diagram::cells::{Cell, CellRange};
use crate::random::Random;

/// The most vertices in a branch that moves as one.
const LARGEST_BRANCH: usize = 16;

/// Samples moves, and keeps their buffers.
#[derive(Default)]
pub(super) struct Mover {
    pub(super) moves: Vec<Move>,
    set: Vec<usize>,
    is_in_set: Vec<bool>,
}

impl Mover {
    /// Fills [`moves`](Self::moves); they stay empty if the move would leave the grid.
    pub(super) fn sample(&mut self, placement: &Placement, random: &mut Random) {
        self.moves.clear();
        self.set.clear();
        self.is_in_set.resize(placement.cells.len(), false);
        let vertex = random.below(placement.cells.len());
        let (from, side) = (placement.cells[vertex], random.pick(&Side::ALL));
        let mut step = [0; 2];
        step[side.axis()] = side.sign();
        match random.below(100) {
            0..30 => self.swap(placement, vertex, plus(from, jitter(random, 1))),
            30..40 => self.swap(placement, vertex, plus(from, jitter(random, 3))),
            40..44 => self.swap(
                placement,
                vertex,
                placement.grid.map(|n| random.below(n as usize) as i32),
            ),
            44..72 => {
                let to = beside_neighbour(placement, vertex, random);
                self.swap(placement, vertex, to);
            }
            72..78 => self.push(placement, vertex, step),
            78..82 => self.shift_level(placement, vertex, random.below(2)),
            82..92 => {
                self.gather_branch(placement, vertex, random);
                let to = if random.coin() {
                    plus(from, step)
                } else {
                    beside_neighbour(placement, vertex, random)
                };
                self.slide(placement, minus(to, from));
            }
            92..96 => self.move_group(placement, vertex, step, random),
            _ => {
                let corners = [from, plus(from, jitter(random, 4))];
                self.move_block(placement, CellRange::of(corners), step, random);
            }
        }
        self.set.iter().for_each(|&member| self.is_in_set[member] = false);
    }

    fn swap(&mut self, placement: &Placement, vertex: usize, to: Cell) {
        if placement.contains(to) && to != placement.cells[vertex] {
            self.moves.push((vertex, to));
            let other = placement.occupant(to);
            self.moves.extend((other != EMPTY).then(|| (other, placement.cells[vertex])));
        }
    }

    /// A vertex takes one step, and pushes those before it into the next empty cell.
    fn push(&mut self, placement: &Placement, mut vertex: usize, step: Cell) {
        while vertex != EMPTY {
            let to = plus(placement.cells[vertex], step);
            if !placement.contains(to) {
                return self.moves.clear();
            }
            self.moves.push((vertex, to));
            vertex = placement.occupant(to);
        }
    }

    fn include(&mut self, vertex: usize) {
        if !std::mem::replace(&mut self.is_in_set[vertex], true) {
            self.set.push(vertex);
        }
    }

    /// Gathers about `most` vertices, breadth first from a root toward its edges' tails (`end` 0) or
    /// heads, as far as each next vertex `joins` the one before.
    fn gather(
        &mut self,
        terms: &Terms,
        root: usize,
        end: usize,
        most: usize,
        joins: impl Fn(usize, usize) -> bool,
    ) {
        self.include(root);
        let mut next = 0;
        while let Some(&vertex) = self.set.get(next).filter(|_| self.set.len() < most) {
            next += 1;
            let others = terms.spans_at[vertex].iter().map(|&span| terms.spans[span].ends[end]);
            others.filter(|&other| joins(vertex, other)).for_each(|other| self.include(other));
        }
    }

    /// A vertex with what hangs from it, downstream or upstream, by few other edges.
    fn gather_branch(&mut self, placement: &Placement, root: usize, random: &mut Random) {
        let (terms, end) = (placement.terms, usize::from(random.below(3) > 0));
        let (most, most_parents) = (2 + random.below(LARGEST_BRANCH - 1), 1 + random.below(2));
        self.gather(terms, root, end, most, |_, other| {
            let parents =
                terms.spans_at[other].iter().filter(|&&s| terms.spans[s].ends[end] == other);
            parents.take(3).count() <= most_parents
        });
    }

    /// A vertex moves a level toward its edges' tails (`end` 0) or heads, with all that would
    /// otherwise come level with it.
    fn shift_level(&mut self, placement: &Placement, root: usize, end: usize) {
        let (terms, cells, along) = (placement.terms, &placement.cells, placement.terms.along);
        let step = terms.model.flow.map_or(1, Side::sign) * if end == 1 { 1 } else { -1 };
        let is_next =
            |vertex: usize, other: usize| cells[other][along] == cells[vertex][along] + step;
        self.gather(terms, root, end, LARGEST_BRANCH, is_next);
        self.slide(placement, on_axis(along, step, 0));
    }

    /// The set moves by an offset, and those in its way go to the cells that it leaves.
    fn slide(&mut self, placement: &Placement, offset: Cell) {
        let cells = &placement.cells;
        if offset == [0; 2] || self.set.iter().any(|&v| !placement.contains(plus(cells[v], offset)))
        {
            return;
        }
        let is_member = |cell: Cell| {
            placement.contains(cell) && self.is_in_set.get(placement.occupant(cell)) == Some(&true)
        };
        for &vertex in &self.set {
            let to = plus(cells[vertex], offset);
            self.moves.push((vertex, to));
            if placement.occupant(to) != EMPTY && !is_member(to) {
                let mut left = cells[vertex];
                while is_member(minus(left, offset)) {
                    left = minus(left, offset);
                }
                self.moves.push((placement.occupant(to), left));
            }
        }
    }

    /// A cluster or a component steps, jumps or is mirrored.
    fn move_group(
        &mut self,
        placement: &Placement,
        vertex: usize,
        step: Cell,
        random: &mut Random,
    ) {
        let groups = if random.below(3) > 0 { &placement.clusters } else { &placement.components };
        let around = groups.tree.outward(groups.tree.innermost[vertex]);
        let Some(group) = around.clone().nth(random.below(around.count())) else { return };
        if random.below(4) == 0 {
            return self.mirror(placement, groups.ranges[group], 1 - placement.terms.along);
        }
        groups.tree.clusters[group]
            .vertices
            .iter()
            .for_each(|&member| self.include(member as usize));
        let size = groups.ranges[group].size();
        let anywhere = [0, 1].map(|axis| {
            random.below((placement.grid[axis] - size[axis] + 1) as usize) as i32
                - groups.ranges[group].0[axis][0]
        });
        self.slide(placement, if random.coin() { step } else { anywhere });
    }

    fn move_block(
        &mut self,
        placement: &Placement,
        mut block: CellRange,
        step: Cell,
        random: &mut Random,
    ) {
        let axis = usize::from(step[1] != 0);
        for (range, tracks) in block.0.iter_mut().zip(placement.grid) {
            *range = range.map(|track| track.clamp(0, tracks - 1));
        }
        if random.coin() {
            let axis = placement.terms.model.flow.map_or(axis, |flow| 1 - flow.axis());
            return self.mirror(placement, block, axis);
        }
        occupants(placement, block).for_each(|vertex| self.include(vertex));
        self.slide(placement, step);
    }

    fn mirror(&mut self, placement: &Placement, block: CellRange, axis: usize) {
        for vertex in occupants(placement, block) {
            let mut to = placement.cells[vertex];
            to[axis] = block.0[axis][0] + block.0[axis][1] - to[axis];
            self.moves.extend((to != placement.cells[vertex]).then_some((vertex, to)));
        }
    }
}

fn occupants<'a>(
    placement: &'a Placement,
    CellRange([[left, right], [top, bottom]]): CellRange,
) -> impl Iterator<Item = usize> + 'a {
    let cells = (top..=bottom).flat_map(move |y| (left..=right).map(move |x| [x, y]));
    cells.map(|cell| placement.occupant(cell)).filter(|&vertex| vertex != EMPTY)
}

/// A cell next to one of a vertex's neighbours, mostly on the side that the flow asks for.
fn beside_neighbour(placement: &Placement, vertex: usize, random: &mut Random) -> Cell {
    let terms = placement.terms;
    let mut offset = jitter(random, 1);
    if terms.spans_at[vertex].is_empty() {
        return plus(random.pick(&placement.cells), offset);
    }
    let [tail, head] = terms.spans[random.pick(&terms.spans_at[vertex])].ends;
    if let Some(flow) = terms.model.flow.filter(|_| random.below(4) > 0) {
        offset[flow.axis()] = if vertex == head { flow.sign() } else { -flow.sign() };
    }
    plus(placement.cells[tail + head - vertex], offset)
}

fn jitter(random: &mut Random, radius: i32) -> Cell {
    [(); 2].map(|()| random.below(2 * radius as usize + 1) as i32 - radius)
}

fn plus(a: Cell, b: Cell) -> Cell {
    [a[0] + b[0], a[1] + b[1]]
}

fn minus(a: Cell, b: Cell) -> Cell {
    [a[0] - b[0], a[1] - b[1]]
}

//! Vertices that stand in levels, at coordinates across the flow, and move as one.

use crate::geometry::{Point, Side, on_axis};
use crate::graph::Adjacency;
use crate::measure::sizes::MIDDLE;
use crate::place::diagram::cells::{Cell, without_empty_tracks};
use crate::place::diagram::model::DiagramModel;

/// In ems, about what the compactor leaves between two vertices: across the flow and along it.
const GAP_ACROSS: f64 = 1.1;
const GAP_ALONG: f64 = 2.6;
/// In ems. Two neighbours that are less out of line than this may share a column.
const IN_LINE: f64 = 0.5;

#[derive(Clone, Debug, Default)]
pub(in crate::place::diagram) struct Block {
    pub(in crate::place::diagram) seats: Vec<Seat>,
    /// Long edges and borders, which keep vertices out of their column.
    pub(in crate::place::diagram) walls: Vec<Wall>,
    /// Coordinates run from 0 to this.
    pub(in crate::place::diagram) width: f64,
    /// The cluster that it lies directly in.
    pub(in crate::place::diagram) cluster: Option<usize>,
    /// Whether its vertices hang from one parent, whose trunk reaches them all.
    pub(in crate::place::diagram) is_family: bool,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::place::diagram) struct Seat {
    pub(in crate::place::diagram) vertex: usize,
    pub(in crate::place::diagram) level: i32,
    pub(in crate::place::diagram) at: f64,
}

#[derive(Clone, Copy, Debug)]
pub(in crate::place::diagram) struct Wall {
    pub(super) levels: [i32; 2],
    pub(super) at: f64,
}

/// By vertex, the room that it takes with its loops, labels and gaps: across a flow, and along it.
pub(in crate::place::diagram) fn footprints(model: &DiagramModel, flow: Side) -> Vec<[f64; 2]> {
    let turned = |size: Point| [size[1 - flow.axis()], size[flow.axis()]];
    let mut sizes = Vec::from_iter(model.vertices.iter().map(|vertex| turned(vertex.size)));
    let mut labels = vec![[0.0_f64; 2]; sizes.len()];
    for edge in model.edges.iter().filter(|edge| edge.size.is_visible) {
        let ([across, along], head) =
            (turned(edge.size.labels[MIDDLE].unwrap_or_default()), edge.ends[1]);
        if edge.is_loop() {
            sizes[head][0] += 1.5 * model.em + across
        } else {
            labels[head] = [labels[head][0] + across, labels[head][1].max(along)]
        }
    }
    let gap = |given: Option<f64>, ems: f64| given.unwrap_or(0.0).max(ems * model.em);
    let gaps = [gap(model.gaps[0], GAP_ACROSS), gap(model.gaps[1], GAP_ALONG)];
    let room = |(size, label): (&[f64; 2], &[f64; 2])| {
        [size[0].max(label[0]) + gaps[0], size[1] + label[1] + gaps[1]]
    };
    sizes.iter().zip(&labels).map(room).collect()
}

impl Block {
    pub(in crate::place::diagram) fn of_vertex(
        model: &DiagramModel,
        vertex: usize,
        width: f64,
    ) -> Self {
        let seats = vec![Seat { vertex, level: 0, at: width / 2.0 }];
        Self { seats, width, cluster: model.tree.innermost[vertex], ..Self::default() }
    }

    /// Vertices in their cells, as a scope with another flow sees them.
    pub(super) fn of_cells(placed: &[(usize, Cell)], flow: Side, footprints: &[[f64; 2]]) -> Self {
        let (along, across) = (flow.axis(), 1 - flow.axis());
        let (cells, tracks) = without_empty_tracks(&Vec::from_iter(placed.iter().map(|it| it.1)));
        let mut widths = vec![0.0_f64; tracks[across] as usize];
        for (&(vertex, _), cell) in placed.iter().zip(&cells) {
            let width = &mut widths[cell[across] as usize];
            *width = width.max(footprints[vertex][0]);
        }
        let mut block = Self::default();
        let mut middles = Vec::new();
        for width in widths {
            middles.push(block.width + width / 2.0);
            block.width += width;
            block.walls.push(Wall { levels: [0, tracks[along] - 1], at: block.width });
        }
        for (&(vertex, _), cell) in placed.iter().zip(&cells) {
            let level = if flow.end() == 1 { cell[along] } else { tracks[along] - 1 - cell[along] };
            block.seats.push(Seat { vertex, level, at: middles[cell[across] as usize] });
        }
        block
    }

    /// Blocks in a row, each in its own levels.
    pub(in crate::place::diagram) fn side_by_side<'a>(
        blocks: impl IntoIterator<Item = &'a Self>,
    ) -> Self {
        let mut row = Self::default();
        for block in blocks {
            row.insert(block, 0, row.width);
        }
        row.walls.extend(row.borders_of_all());
        row
    }

    fn borders_of_all(&self) -> [Wall; 2] {
        [0.0, self.width].map(|at| Wall { levels: self.levels(), at })
    }

    /// Takes in another block, moved on by `levels` and with its low side at a coordinate.
    pub(in crate::place::diagram) fn insert(&mut self, other: &Self, levels: i32, at: f64) {
        let seat = |seat: &Seat| Seat { level: seat.level + levels, at: seat.at + at, ..*seat };
        let wall =
            |wall: &Wall| Wall { levels: wall.levels.map(|it| it + levels), at: wall.at + at };
        self.seats.extend(other.seats.iter().map(seat));
        self.walls.extend(other.walls.iter().map(wall));
        self.walls
            .extend(other.borders_of_all().iter().filter(|_| other.seats.len() > 1).map(wall));
        self.width = self.width.max(at + other.width);
    }

    /// Reverses the order of its levels.
    pub(in crate::place::diagram) fn turn_over(&mut self) {
        let last = self.levels()[1];
        self.seats.iter_mut().for_each(|seat| seat.level = last - seat.level);
        self.walls
            .iter_mut()
            .for_each(|wall| wall.levels = [last - wall.levels[1], last - wall.levels[0]]);
    }

    /// The first and the last.
    pub(in crate::place::diagram) fn levels(&self) -> [i32; 2] {
        let levels = || self.seats.iter().map(|seat| seat.level);
        [levels().min().unwrap_or(0), levels().max().unwrap_or(0)]
    }

    /// About the size of its picture.
    pub(in crate::place::diagram) fn size(&self, flow: Side, footprints: &[[f64; 2]]) -> Point {
        let [first, last] = self.levels();
        let mut heights = vec![0.0_f64; (last - first + 1) as usize];
        for seat in &self.seats {
            let height = &mut heights[(seat.level - first) as usize];
            *height = height.max(footprints[seat.vertex][1]);
        }
        Point::on_axis(flow.axis(), heights.iter().sum(), self.width)
    }

    /// Each vertex with its cell, in as few columns as keep all that stand side by side in their
    /// order, and each vertex on its side of its neighbours and siblings. O(n log n + m) beside the walls.
    pub(in crate::place::diagram) fn cells(
        &self,
        model: &DiagramModel,
        flow: Side,
    ) -> Vec<(usize, Cell)> {
        let [first, last] = self.levels();
        let ordered = model.rules.all.iter().filter(|rule| rule.orders()).map(|rule| rule.ends);
        let pairs = model.edges.iter().map(|edge| edge.ends).chain(ordered);
        let neighbours =
            Adjacency::new(model.vertices.len(), pairs.map(|[a, b]| (a as u32, b as u32)));
        let seats = self.seats.iter().map(|seat| (seat.at, [seat.level; 2], Some(seat.vertex)));
        let mut all =
            Vec::from_iter(seats.chain(self.walls.iter().map(|wall| (wall.at, wall.levels, None))));
        all.sort_by(|a, b| a.0.total_cmp(&b.0));
        // By level, the last column with a vertex, and with a vertex or a wall.
        let mut taken = vec![[-1; 2]; (last - first + 1) as usize];
        let (mut places, mut column, mut cells) =
            (vec![(-1, 0.0); model.vertices.len()], 0, Vec::new());
        let range = |[low, high]: [i32; 2]| {
            (low.max(first) - first) as usize..(high.min(last) + 1 - first).max(0) as usize
        };
        for in_line in all.chunk_by(|a, b| b.0 - a.0 < 0.1) {
            let needs_column = in_line.iter().any(|&(at, levels, vertex)| {
                let is_aside = |&other: &u32| {
                    places[other as usize].0 == column
                        && at - places[other as usize].1 > IN_LINE * model.em
                };
                range(levels).any(|level| taken[level][usize::from(vertex.is_some())] == column)
                    || vertex.is_some_and(|vertex| {
                        neighbours.neighbours(vertex as u32).iter().any(is_aside)
                    })
            });
            column += i32::from(needs_column);
            for &(at, levels, vertex) in in_line {
                range(levels)
                    .for_each(|level| taken[level][usize::from(vertex.is_none())..].fill(column));
                let Some(vertex) = vertex else { continue };
                places[vertex] = (column, at);
                let track = if flow.end() == 1 { levels[0] - first } else { last - levels[0] };
                cells.push((vertex, on_axis(flow.axis(), track, column)));
            }
        }
        cells
    }
}

//! The lines that edges run along: one through each row and column, and lanes between them.
//!
//! A channel has one lane, and one more for each level of cluster that ends or begins beside it,
//! so that the border of a cluster runs between two lanes.

use crate::geometry::Side;
use crate::place::diagram::cells::{Cell, CellRange, without_empty_tracks};
use crate::place::diagram::model::DiagramModel;

/// Where two lines meet, numbered row by row.
pub(super) type Node = usize;

pub(in crate::place::diagram) struct Lattice {
    /// By axis and line, whether it runs through a track and not a channel.
    pub(super) is_track: [Vec<bool>; 2],
    /// By vertex, its cell once the empty tracks are gone.
    pub(in crate::place::diagram) cells: Vec<Cell>,
    /// By vertex, its line on each axis.
    pub(in crate::place::diagram) vertices: Vec<Cell>,
    /// By cluster, the lines within it.
    pub(in crate::place::diagram) clusters: Vec<CellRange>,
    /// By node, whether a vertex stands on it.
    pub(super) is_taken: Vec<bool>,
    /// By node, the innermost cluster round it.
    pub(super) regions: Vec<Option<usize>>,
}

impl Lattice {
    pub(super) fn new(model: &DiagramModel, cells: &[Cell]) -> Self {
        let (cells, tracks) = without_empty_tracks(cells);
        let ranges = model.cluster_ranges(|vertex| Some(cells[vertex]));
        let depths = border_depths(model, &ranges);
        let mut is_track = [Vec::new(), Vec::new()];
        let lines = [0, 1].map(|axis| {
            // By track, the lanes that clusters need before and after it.
            let mut lanes = vec![[0; 2]; tracks[axis] as usize];
            for (range, depth) in ranges.iter().zip(&depths) {
                for end in 0..2 {
                    let own = &mut lanes[range.0[axis][end] as usize][end];
                    *own = depth[axis][end].max(*own);
                }
            }
            let kinds = &mut is_track[axis];
            let mut lines = Vec::new();
            for [before, after] in lanes {
                kinds.resize(kinds.len() + 1 + before as usize, false);
                lines.push(kinds.len() as i32);
                kinds.push(true);
                kinds.resize(kinds.len() + after as usize, false);
            }
            kinds.push(false);
            lines
        });
        let within = |(range, depth): (&CellRange, &[[i32; 2]; 2])| {
            CellRange([0, 1].map(|axis| {
                let [first, last] = range.0[axis].map(|track| lines[axis][track as usize]);
                [first - depth[axis][0], last + depth[axis][1]]
            }))
        };
        let nodes = is_track[0].len() * is_track[1].len();
        let mut lattice = Self {
            vertices: cells.iter().map(|c| [0, 1].map(|a| lines[a][c[a] as usize])).collect(),
            clusters: ranges.iter().zip(&depths).map(within).collect(),
            is_track,
            cells,
            is_taken: vec![false; nodes],
            regions: vec![None; nodes],
        };
        lattice.mark_nodes();
        lattice
    }

    fn mark_nodes(&mut self) {
        let width = self.is_track[0].len();
        for &[x, y] in &self.vertices {
            self.is_taken[y as usize * width + x as usize] = true;
        }
        for (cluster, &CellRange([[left, right], [top, bottom]])) in
            self.clusters.iter().enumerate()
        {
            for row in (top..=bottom).map(|y| y as usize * width) {
                self.regions[row + left as usize..=row + right as usize].fill(Some(cluster));
            }
        }
    }

    pub(super) fn node(&self, [x, y]: Cell) -> Node {
        y as usize * self.is_track[0].len() + x as usize
    }

    /// The node one step away, if the lattice goes on.
    pub(super) fn step(&self, mut at: Cell, side: Side) -> Option<Cell> {
        at[side.axis()] += side.sign();
        (0..self.is_track[side.axis()].len() as i32).contains(&at[side.axis()]).then_some(at)
    }
}

/// For each side of each cluster, how many borders lie between its last track and the outside.
fn border_depths(model: &DiagramModel, ranges: &[CellRange]) -> Vec<[[i32; 2]; 2]> {
    let mut depths = vec![[[1; 2]; 2]; ranges.len()];
    for (index, cluster) in model.tree.clusters.iter().enumerate().rev() {
        let Some(parent) = cluster.parent else { continue };
        for (axis, end) in Side::ALL.map(|side| (side.axis(), side.end())) {
            if ranges[index].0[axis][end] == ranges[parent].0[axis][end] {
                depths[parent][axis][end] =
                    depths[parent][axis][end].max(depths[index][axis][end] + 1);
            }
        }
    }
    depths
}

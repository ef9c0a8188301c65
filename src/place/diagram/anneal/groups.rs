//! Nested groups of vertices that should each fill a block of cells of their own.

use crate::graph::{Adjacency, ClusterTree};
use crate::place::diagram::cells::{Cell, CellRange};
use crate::place::diagram::model::DiagramModel;

/// The blocks of a tree of groups, and their overlap, kept up to date as vertices move.
pub(super) struct Groups<'a> {
    pub(super) tree: &'a ClusterTree,
    pub(super) ranges: Vec<CellRange>,
    /// By group, and last for the top level: the groups and the vertices directly in it.
    children: Vec<(Vec<usize>, Vec<usize>)>,
    /// The cells that a block shares with a sibling's block or with a vertex beside it.
    pub(super) overlap: i32,
    /// The columns and rows of all blocks.
    pub(super) girth: i32,
}

impl<'a> Groups<'a> {
    pub(super) fn new(tree: &'a ClusterTree, cells: &[Cell]) -> Self {
        let top = tree.clusters.len();
        let mut children = vec![(Vec::new(), Vec::new()); top + 1];
        for (index, group) in tree.clusters.iter().enumerate() {
            children[group.parent.unwrap_or(top)].0.push(index);
        }
        for (vertex, own) in tree.innermost.iter().enumerate() {
            children[own.unwrap_or(top)].1.push(vertex);
        }
        let mut groups =
            Self { tree, ranges: vec![CellRange::of([]); top], children, overlap: 0, girth: 0 };
        (0..top).for_each(|group| _ = groups.renew(group, cells));
        groups
    }

    fn within(&self, group: Option<usize>) -> &(Vec<usize>, Vec<usize>) {
        &self.children[group.unwrap_or(self.ranges.len())]
    }

    /// Takes in that one vertex has come from a cell, and returns the work that it took.
    pub(super) fn follow(&mut self, vertex: usize, from: Cell, cells: &[Cell]) -> usize {
        if self.ranges.is_empty() {
            return 0;
        }
        let [old, new] = [from, cells[vertex]].map(|cell| CellRange::of([cell]));
        let beside = &self.within(self.tree.innermost[vertex]).0;
        let mut work = 20 + 4 * beside.len();
        let change =
            beside.iter().map(|&g| self.ranges[g].overlap(new) - self.ranges[g].overlap(old));
        self.overlap += change.sum::<i32>();
        for group in self.tree.outward(self.tree.innermost[vertex]) {
            let range = self.ranges[group];
            if range.overlap(new) == 0 || (0..2).any(|axis| range.0[axis].contains(&from[axis])) {
                work += self.renew(group, cells);
            }
        }
        work
    }

    fn renew(&mut self, group: usize, cells: &[Cell]) -> usize {
        let own = &self.tree.clusters[group];
        let new = CellRange::of(own.vertices.iter().map(|&vertex| cells[vertex as usize]));
        let old = std::mem::replace(&mut self.ranges[group], new);
        if old == new {
            return 2 * own.vertices.len();
        }
        let (groups, vertices) = self.within(own.parent);
        let work = 2 * own.vertices.len() + 4 * (groups.len() + vertices.len());
        let siblings =
            groups.iter().filter(|&&other| other != group).map(|&other| self.ranges[other]);
        let others = siblings.chain(vertices.iter().map(|&vertex| CellRange::of([cells[vertex]])));
        self.overlap += others.map(|other| new.overlap(other) - old.overlap(other)).sum::<i32>();
        self.girth += new.size().iter().sum::<i32>() - old.size().iter().sum::<i32>();
        work
    }
}

/// The parts of a graph that no edge or cluster joins, with the lone vertices as one part. A graph
/// in one part has none.
pub(super) fn components(model: &DiagramModel) -> ClusterTree {
    let count = model.vertices.len();
    let edges = model.edges.iter().map(|edge| (edge.ends[0] as u32, edge.ends[1] as u32));
    let members = model.tree.clusters.iter().flat_map(|cluster| cluster.vertices.array_windows());
    let parts = Adjacency::new(count, edges.chain(members.map(|&[a, b]| (a, b)))).components();
    let mut tree = ClusterTree::flat(count);
    if parts.len() > 1 {
        let (lone, mut parts): (Vec<_>, Vec<_>) =
            parts.into_iter().partition(|part| part.len() == 1);
        parts.push(lone.concat());
        parts.iter().for_each(|part| _ = tree.add(0, None, part));
    }
    tree
}

/// A placement with its clusters pushed apart, if they overlap.
pub(in crate::place::diagram) fn with_clusters_apart(
    model: &DiagramModel,
    mut cells: Vec<Cell>,
) -> Vec<Cell> {
    if !model.keeps_clusters(&model.with_empty_clusters(&cells)) {
        separate(&model.tree, &mut cells);
    }
    cells
}

/// Pushes blocks and vertices right or down, from the innermost groups out, until none overlap.
pub(super) fn separate(tree: &ClusterTree, cells: &mut [Cell]) {
    let children = Groups::new(tree, cells).children;
    let inside_out = children[..tree.clusters.len()].iter().rev().chain(children.last());
    for (groups, vertices) in inside_out {
        let members =
            |&group: &usize| tree.clusters[group].vertices.iter().map(|&v| v as usize).collect();
        let mut items: Vec<Vec<usize>> =
            groups.iter().map(members).chain(vertices.iter().map(|&v| vec![v])).collect();
        let range = |item: &[usize], cells: &[Cell]| CellRange::of(item.iter().map(|&v| cells[v]));
        items.sort_by_cached_key(|item| range(item, cells).0.as_flattened().iter().sum::<i32>());
        let mut placed: Vec<CellRange> = Vec::new();
        for item in items {
            let mut own = range(&item, cells);
            while let Some(other) = placed.iter().find(|other| other.overlap(own) > 0) {
                let shifts = [0, 1].map(|axis| other.0[axis][1] + 1 - own.0[axis][0]);
                let axis = usize::from(shifts[1] < shifts[0]);
                item.iter().for_each(|&vertex| cells[vertex][axis] += shifts[axis]);
                own = range(&item, cells);
            }
            placed.push(own);
        }
    }
}

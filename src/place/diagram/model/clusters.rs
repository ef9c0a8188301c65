//! A diagram's clusters: their members, the empty ones, those that an edge names, and those that
//! have a flow of their own.

use super::{DiagramModel, Part, Scope};
use crate::geometry::{Flow, Side};
use crate::graph::{ClusterTree, Graph};
use crate::place::diagram::cells::{Cell, CellRange};
use crate::resolve::label::Label;
use crate::resolve::{Resolved, Styles};

/// The model's vertices, and the clusters that they are in.
pub(super) struct Members {
    pub(super) originals: Vec<u32>,
    /// By vertex of the graph, its number in the model. One that names a cluster has a number only
    /// if it holds that cluster's place.
    pub(super) numbers: Vec<Option<usize>>,
    /// By vertex of the graph, the cluster that it names.
    pub(super) named: Vec<Option<usize>>,
    pub(super) tree: ClusterTree,
}

impl Members {
    /// `order` lists the graph's vertices as they are to be numbered.
    pub(super) fn new(resolved: &Resolved, order: &[usize], part: Part) -> Self {
        let (graph, count) = (resolved.graph, resolved.graph.subgraphs.len());
        let is_cluster = |&index: &usize| part.has_cluster(graph, index);
        // By vertex, the subgraph that it names.
        let mut names = vec![None; order.len()];
        for index in (0..count).rev().filter(is_cluster) {
            name_of(resolved, index).into_iter().for_each(|vertex| names[vertex] = Some(index));
        }
        let is_plain = |vertex: &u32| names[*vertex as usize].is_none();
        let mut lists: Vec<Vec<u32>> = graph
            .subgraphs
            .iter()
            .map(|subgraph| subgraph.vertices.iter().copied().filter(is_plain).collect())
            .collect();
        // An empty cluster gets one member: the vertex that names it, or else a new one.
        let (mut is_kept, mut next) = (part.vertices(graph), order.len());
        is_kept.iter_mut().zip(&names).for_each(|(is_kept, name)| *is_kept &= name.is_none());
        for index in (0..count).rev().filter(is_cluster) {
            let name = || names.iter().position(|&named| named == Some(index));
            if lists[index].is_empty()
                && (!resolved.styles.subgraphs[index].look.is_invisible || name().is_some())
            {
                let member = name().inspect(|&own| is_kept[own] = true).unwrap_or(next);
                next += usize::from(member == next);
                outward(graph, index).for_each(|around| lists[around].push(member as u32));
            }
        }
        let originals =
            Vec::from_iter(order.iter().filter(|&&it| is_kept[it]).map(|&vertex| vertex as u32));
        let mut numbers = vec![None; next];
        let members = originals.iter().map(|&it| it as usize).chain((order.len()..next).rev());
        members.enumerate().for_each(|(number, own)| numbers[own] = Some(number));
        for list in &mut lists {
            *list = list.iter().filter_map(|&it| Some(numbers[it as usize]? as u32)).collect();
        }
        let vertices = numbers.iter().flatten().count();
        let tree = if part != Part::WithoutClusters {
            in_order(&ClusterTree::with_members(graph, vertices, |index| &lists[index]))
        } else {
            ClusterTree::flat(vertices)
        };
        let cluster = |index| tree.clusters.iter().position(|cluster| cluster.subgraph == index);
        let named = Vec::from_iter(names.iter().map(|&name| cluster(name?)));
        Self { originals, numbers, named, tree }
    }
}

/// A subgraph and those round it.
fn outward(graph: &Graph, subgraph: usize) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(subgraph), |&own| graph.subgraphs[own].parent)
}

/// The vertex that has a cluster's name and is there only to end edges at it: it has no label, and
/// its edges come from outside.
fn name_of(Resolved { graph, styles, .. }: &Resolved, subgraph: usize) -> Option<usize> {
    let own = &graph.subgraphs[subgraph];
    let vertex = graph.vertex(&own.name)?;
    let is_within = |other: usize| {
        let nests = |index: usize| {
            outward(graph, index).any(|outer| outer == subgraph)
                || outward(graph, subgraph).any(|outer| outer == index)
        };
        let mut names = graph.subgraphs.iter().enumerate();
        own.vertices.contains(&(other as u32))
            || names.any(|(index, it)| it.name == graph.name_of(other) && nests(index))
    };
    let ends = graph.edges.iter().map(|edge| [edge.source(), edge.target()]);
    let others =
        Vec::from_iter(ends.filter(|pair| pair.contains(&vertex)).map(|[a, b]| a + b - vertex));
    let is_labelled = !styles.vertices[vertex].look.label.as_ref().is_some_and(Label::is_name);
    let is_taken = !own.vertices.is_empty() && !has_own_member(graph, subgraph);
    (!is_labelled
        && !is_taken
        && !others.is_empty()
        && !own.vertices.contains(&(vertex as u32))
        && !others.into_iter().any(is_within))
    .then_some(vertex)
}

/// A cluster loses those of its vertices that an earlier one has declared.
fn has_own_member(graph: &Graph, subgraph: usize) -> bool {
    ClusterTree::of(graph).clusters.iter().any(|cluster| cluster.subgraph == subgraph)
}

/// The same clusters, each level in order of first member.
fn in_order(written: &ClusterTree) -> ClusterTree {
    let mut order: Vec<usize> = (0..written.clusters.len()).collect();
    order.sort_by_cached_key(|&at| {
        (written.outward(Some(at)).count(), written.clusters[at].vertices[0])
    });
    let (mut tree, mut renumbered) =
        (ClusterTree::flat(written.innermost.len()), vec![None; order.len()]);
    for index in order {
        let cluster = &written.clusters[index];
        let parent = cluster.parent.and_then(|parent| renumbered[parent]);
        renumbered[index] = tree.add(cluster.subgraph, parent, &cluster.vertices);
    }
    tree
}

/// A subgraph starts with the attributes of the one round it, so only a `rankdir` that differs from
/// that is its own.
pub(super) fn scopes(styles: &Styles, tree: &ClusterTree, flow: Side) -> Vec<Scope> {
    let mut scopes = vec![Scope { cluster: None, flow }];
    let mut flows: Vec<Side> = Vec::new();
    for (index, cluster) in tree.clusters.iter().enumerate() {
        let flow_of = |cluster: usize| styles.subgraphs[tree.clusters[cluster].subgraph].flow;
        let (inherited, own) = (cluster.parent.map_or(styles.graph.flow, flow_of), flow_of(index));
        let outer = cluster.parent.map_or(flow, |parent| flows[parent]);
        let flow = own.filter(|_| own != inherited).and_then(Flow::side).unwrap_or(outer);
        scopes.extend((flow != outer).then_some(Scope { cluster: Some(index), flow }));
        flows.push(flow);
    }
    scopes.reverse();
    scopes
}

impl DiagramModel {
    /// The cells of all vertices, from those of the graph's own. A layout file has no cell for an
    /// empty cluster, so each gets a new track: in the first level of the cluster round it, before
    /// or after the rest as its turn in the file is.
    pub(crate) fn with_empty_clusters(&self, cells: &[Cell]) -> Vec<Cell> {
        let (mut cells, across) = (cells[..self.originals.len()].to_vec(), 1 - self.along());
        for vertex in self.originals.len()..self.vertices.len() {
            let clusters = &self.tree.clusters;
            let is_placed = |&cluster: &usize| (clusters[cluster].vertices[0] as usize) < vertex;
            let around = self.tree.outward(self.tree.innermost[vertex]).find(is_placed);
            let is_inside = |&other: &usize| around.is_none_or(|it| self.tree.holds(it, other));
            let range = CellRange::of((0..vertex).filter(is_inside).map(|other| cells[other]));
            let own = self.tree.innermost[vertex].map_or(0, |cluster| clusters[cluster].subgraph);
            let is_later = |other: usize| {
                self.tree.innermost[other].is_some_and(|cluster| clusters[cluster].subgraph > own)
            };
            let mut cell = [0; 2];
            if vertex > 0 {
                cell[1 - across] = range.0[1 - across][self.flow.map_or(0, |flow| 1 - flow.end())];
                cell[across] = if (0..vertex).filter(is_inside).all(is_later) {
                    range.0[across][0]
                } else {
                    range.0[across][1] + 1
                };
            }
            cell[across] = self.track_of_empty_lane(vertex, &cells).unwrap_or(cell[across]);
            cells.iter_mut().for_each(|it| it[across] += i32::from(it[across] >= cell[across]));
            cells.push(cell);
        }
        cells
    }
}

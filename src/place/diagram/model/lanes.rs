//! Swimlanes: top-level clusters as bands that run the whole length of the flow, side by side in the
//! order of the file.
//!
//! The vertices that are in no lane stand beside them all: before the first lane if the file starts
//! with one of them, and otherwise after the last.

use super::{DiagramEdge, DiagramModel};
use crate::place::diagram::cells::{Cell, CellRange};

impl DiagramModel {
    /// A lane follows the flow of the whole, whatever its own `rankdir`.
    pub(super) fn make_lanes(&mut self) {
        self.has_lanes = self.flow.is_some() && !self.tree.clusters.is_empty();
        let clusters = &self.tree.clusters;
        self.scopes.retain(|scope| scope.cluster.is_none_or(|it| clusters[it].parent.is_some()));
    }

    pub(in crate::place::diagram) fn is_lane(&self, cluster: usize) -> bool {
        self.has_lanes && self.tree.clusters[cluster].parent.is_none()
    }

    /// Whether an edge leads from one band to another, so that it cannot be straight.
    pub(in crate::place::diagram) fn changes_lane(&self, edge: &DiagramEdge) -> bool {
        let lane = |end: usize| self.tree.outward(self.tree.innermost[edge.ends[end]]).last();
        self.has_lanes && lane(0) != lane(1)
    }

    /// The clusters that are lanes, in their order.
    pub(in crate::place::diagram) fn lanes(&self) -> Vec<usize> {
        let mut lanes =
            Vec::from_iter((0..self.tree.clusters.len()).filter(|&it| self.is_lane(it)));
        lanes.sort_by_key(|&lane| self.tree.clusters[lane].subgraph);
        lanes
    }

    /// The vertices of each lane, and those that are in none, in their order across the flow.
    pub(in crate::place::diagram) fn bands(&self) -> Vec<Vec<usize>> {
        let members =
            |lane: usize| self.tree.clusters[lane].vertices.iter().map(|&it| it as usize).collect();
        let mut bands: Vec<Vec<usize>> = self.lanes().into_iter().map(members).collect();
        let is_outside = |&vertex: &usize| self.has_lanes && self.tree.innermost[vertex].is_none();
        let outside = Vec::from_iter((0..self.vertices.len()).filter(is_outside));
        match outside.first() {
            Some(0) => bands.insert(0, outside),
            Some(_) => bands.push(outside),
            None => {}
        }
        bands
    }

    /// Pairs of vertices, the first before the second, that put the bands in their order.
    pub(in crate::place::diagram) fn lane_order(&self) -> Vec<[usize; 2]> {
        // One member stands for a whole lane.
        let needed = |band: &[usize]| self.tree.innermost[band[0]].map_or(band.len(), |_| 1);
        let mut pairs = Vec::new();
        for [before, after] in self.bands().array_windows() {
            for &first in &before[..needed(before)] {
                pairs.extend(after[..needed(after)].iter().map(|&second| [first, second]));
            }
        }
        pairs
    }

    /// The blocks of the clusters, with those of lanes drawn out over all levels.
    pub(super) fn with_whole_lanes(
        &self,
        mut ranges: Vec<CellRange>,
        cell: impl Fn(usize) -> Option<Cell>,
    ) -> Vec<CellRange> {
        if self.has_lanes {
            let levels = CellRange::of((0..self.vertices.len()).filter_map(cell)).0[self.along()];
            for lane in self.lanes() {
                let is_placed = ranges[lane].size()[0] > 0;
                ranges[lane].0[self.along()] = if is_placed { levels } else { [0, -1] };
            }
        }
        ranges
    }

    /// The number of vertices that stand no further on than one of an earlier band.
    pub(super) fn lane_disorder(&self, cell: impl Fn(usize) -> Option<Cell>) -> i64 {
        let (mut reached, mut count) = (None, 0);
        for band in self.bands() {
            let tracks = band.iter().filter_map(|&vertex| Some(cell(vertex)?[1 - self.along()]));
            count += tracks.clone().filter(|&track| Some(track) <= reached).count() as i64;
            reached = reached.max(tracks.max());
        }
        count
    }

    /// For the vertex that holds the place of an empty lane, the track after the bands before it.
    /// `cells` are those of the vertices before it.
    pub(super) fn track_of_empty_lane(&self, vertex: usize, cells: &[Cell]) -> Option<i32> {
        let bands = self.bands();
        let own = bands.iter().position(|band| band[0] == vertex)?;
        let before = bands[..own].iter().flatten().filter_map(|&other| cells.get(other));
        Some(before.map(|cell| cell[1 - self.along()] + 1).max().unwrap_or(0))
    }

    /// Whether an edge has no business in a cluster, or outside them all. It may cross any lane, and
    /// keeps within the lanes if its ends do.
    pub(in crate::place::diagram) fn trespasses(
        &self,
        edge: &DiagramEdge,
        region: Option<usize>,
    ) -> bool {
        match region {
            Some(own) => {
                !self.is_lane(own) && !edge.ends.iter().any(|&it| self.tree.holds(own, it))
            }
            None => self.has_lanes && edge.ends.iter().all(|&it| self.tree.innermost[it].is_some()),
        }
    }
}

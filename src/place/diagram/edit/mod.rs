//! Keeps a diagram as it was through an edit of its graph.
//!
//! The old vertices keep the order of their rows and columns. A new one takes a free cell near its
//! neighbours, or one in a row or column that is put in for it: first the best by a quick estimate,
//! and then, while the work lasts, the best of the likeliest few by their pictures. What the edit asks of
//! old vertices is then [mended](mend). An unchanged graph keeps every cell. The estimate takes
//! O(n + m) for each cell that is tried.

mod mend;

use std::collections::BTreeSet;

use super::candidates::Candidates;
use super::cells::{Cell, CellRange, without_empty_tracks};
use super::grid::Earlier;
use super::model::{DiagramEdge, DiagramModel};
use crate::graph::Adjacency;

/// A new vertex is tried within this many half tracks of a neighbour, for this many neighbours.
const REACH: i32 = 5;
const MOST_ANCHORS: usize = 4;
/// The most pictures for each new vertex, and the fewest in all, whatever the work.
const MOST_PICTURES: usize = 24;
const FEWEST_PICTURES: usize = 8;
/// The factor on the most pictures and on the work while the edit has added several crossings. Old
/// edges are routed anew, so a less likely cell often spares them.
const PATIENCE: u64 = 4;
/// If more vertices than this must leave their cells for their clusters' sake, it is a new diagram.
const MOST_EVICTED: usize = 12;
/// The estimate, in tracks of length: a broken rule, an edge that does not advance with the flow, a
/// crossing, a vertex in an edge's way, and a new track.
const BROKEN_RULE: i64 = 1000;
const NO_ADVANCE: i64 = 12;
const CROSSING: i64 = 6;
const OBSTACLE: i64 = 4;
const NEW_TRACK: i64 = 1;

/// A placement in the making. Its tracks are even, and an odd one stands for a new track between two.
#[derive(Clone)]
struct Partial<'a> {
    model: &'a DiagramModel,
    cells: Vec<Option<Cell>>,
}

/// Offers the placements that keep the old one. It offers none if too little of that is left.
pub(super) fn offer(candidates: &mut Candidates, earlier: &Earlier, work: u64) {
    let model = candidates.model;
    let Some((partial, new)) = Partial::new(model, earlier.cells.clone()).completed() else {
        return;
    };
    candidates.offer(partial.whole());
    let mut pictures = 0;
    for &vertex in &new {
        let Some(mut rest) = Partial::of_best(candidates) else { return };
        rest.cells[vertex] = None;
        let rest = Partial::new(model, rest.cells);
        for (tried, place) in rest.places(vertex).into_iter().enumerate() {
            let crossings = earlier.crossings.zip(candidates.best().map(|it| it.summary.crossings));
            let is_tangled =
                crossings.is_some_and(|(old, new)| new > old.saturating_add(old / 20 + 1));
            let factor = if is_tangled { PATIENCE } else { 1 };
            if tried >= MOST_PICTURES * factor as usize
                || pictures >= FEWEST_PICTURES && candidates.spent > work * factor
                || !candidates.has_time()
            {
                break;
            }
            pictures += 1;
            candidates.offer(rest.with(vertex, place).whole());
        }
    }
    mend::offer(candidates, &earlier.new_edges);
}

impl<'a> Partial<'a> {
    /// From cells with any numbers for their tracks.
    fn new(model: &'a DiagramModel, cells: Vec<Option<Cell>>) -> Self {
        let (packed, _) = without_empty_tracks(&Vec::from_iter(cells.iter().flatten().copied()));
        let mut packed = packed.into_iter().map(|cell| cell.map(|track| 2 * track));
        Self { model, cells: cells.iter().map(|cell| cell.and_then(|_| packed.next())).collect() }
    }

    fn of_best(candidates: &Candidates<'a>) -> Option<Self> {
        let (model, best) = (candidates.model, candidates.best()?);
        Some(Self::new(
            model,
            best.cells[..model.originals.len()].iter().copied().map(Some).collect(),
        ))
    }

    /// With a cell for every vertex and the clusters apart, and the vertices that were placed for
    /// that. `None` if they are too many.
    fn completed(mut self) -> Option<(Self, Vec<usize>)> {
        self.evict_for_clusters().then_some(())?;
        // Each comes after a neighbour if it can. Vertices beyond the graph's own never get a cell here.
        let (count, adjacency) = (self.cells.len() as u32, self.model.adjacency());
        let own =
            Adjacency::new(count as usize, adjacency.edges().filter(|&(_, high)| high < count));
        let new = own.newcomers(|vertex| self.cells[vertex as usize].is_some());
        let new = Vec::from_iter(new.into_iter().map(|(vertex, _)| vertex as usize));
        (2 * new.len() <= self.cells.len() + 2).then_some(())?;
        for &vertex in &new {
            self = self.with(vertex, *self.places(vertex).first()?);
        }
        Some((self, new))
    }

    fn with(&self, vertex: usize, place: Cell) -> Self {
        let mut cells = self.cells.clone();
        cells[vertex] = Some(place);
        Self::new(self.model, cells)
    }

    /// Once every vertex has a cell.
    fn whole(&self) -> Vec<Cell> {
        let (cells, _) =
            without_empty_tracks(&Vec::from_iter(self.cells.iter().flatten().copied()));
        self.model.with_empty_clusters(&cells)
    }

    fn cell(&self, vertex: usize) -> Option<Cell> {
        self.cells.get(vertex).copied().flatten()
    }

    fn cluster_overlap(&self) -> i64 {
        self.model.cluster_overlap(|vertex| self.cell(vertex))
    }

    /// Takes their cells from the vertices that have changed cluster, as far as one can tell: those
    /// without which the clusters overlap least. False if they are too many.
    fn evict_for_clusters(&mut self) -> bool {
        for _ in 0..MOST_EVICTED {
            if self.cluster_overlap() == 0 {
                break;
            }
            let without = |vertex: usize| {
                let mut rest = self.clone();
                rest.cells[vertex] = None;
                rest
            };
            let options = (0..self.cells.len()).filter(|&it| self.cells[it].is_some()).map(without);
            let Some(best) = options.min_by_key(Self::cluster_overlap) else { break };
            *self = best;
        }
        self.cluster_overlap() == 0
    }

    /// The cells that a vertex may take, the likeliest first.
    fn places(&self, vertex: usize) -> Vec<Cell> {
        let (model, ranges) = (self.model, self.model.cluster_ranges(|vertex| self.cell(vertex)));
        let edges = Vec::from_iter(model.edges.iter().filter(|edge| edge.ends.contains(&vertex)));
        let mut anchors =
            Vec::from_iter(edges.iter().flat_map(|it| it.ends).filter_map(|end| self.cell(end)));
        anchors.truncate(MOST_ANCHORS);
        // Beyond a corner of its cluster, or of the whole, there is always room.
        let around = model.tree.outward(model.tree.innermost[vertex]).map(|it| ranges[it]);
        let whole = CellRange::of(self.cells.iter().flatten().copied());
        let home = around.chain([whole]).find(|range| range.size()[0] > 0);
        let [[left, right], [top, bottom]] = home.map_or([[0; 2]; 2], |range| range.0);
        if anchors.is_empty() || model.tree.innermost[vertex].is_some() {
            anchors.extend([[right, top], [left, bottom]]);
        }
        let near = |&[x, y]: &Cell| {
            (-REACH..=REACH).flat_map(move |dx| (-REACH..=REACH).map(move |dy| [x + dx, y + dy]))
        };
        let mut places = BTreeSet::from_iter(anchors.iter().flat_map(near));
        places.extend([[right + 1, bottom + 1], [right + 1, top], [left - 1, top - 1]]);
        let is_inside = |place: &Cell| {
            (0..2).all(|axis| (whole.0[axis][0] - 1..=whole.0[axis][1] + 1).contains(&place[axis]))
        };
        places.retain(|place| home.is_none() || is_inside(place));
        self.cells.iter().flatten().for_each(|taken| _ = places.remove(taken));
        let mut trial = self.clone();
        let mut scored = Vec::from_iter(places.into_iter().filter_map(|place| {
            trial.cells[vertex] = Some(place);
            (trial.cluster_overlap() == 0).then(|| (trial.estimate(vertex, &edges), place))
        }));
        // Of equals, the later in reading order, where a person would add it.
        scored.sort_by_key(|&(cost, [x, y])| (cost, y.rem_euclid(2), -x, y));
        scored.into_iter().map(|(_, place)| place).collect()
    }

    /// About what a vertex and its edges add to the cost of the picture.
    fn estimate(&self, vertex: usize, edges: &[&DiagramEdge]) -> i64 {
        let cells = Vec::from_iter(
            (0..self.model.vertices.len()).map(|vertex| self.cell(vertex).unwrap_or_default()),
        );
        let are_placed = |ends: [usize; 2]| ends.iter().all(|&end| self.cell(end).is_some());
        let rules = self
            .model
            .rules
            .all
            .iter()
            .filter(|rule| rule.ends.contains(&vertex) && are_placed(rule.ends));
        let mut cost = BROKEN_RULE * rules.filter(|rule| !rule.holds(&cells)).count() as i64;
        cost +=
            NEW_TRACK * i64::from(cells[vertex][0].rem_euclid(2) + cells[vertex][1].rem_euclid(2));
        for edge in
            self.model.edges.iter().filter(|it| are_placed(it.ends) && !it.ends.contains(&vertex))
        {
            cost +=
                OBSTACLE * i64::from(lies_between(cells[vertex], edge.ends.map(|end| cells[end])));
        }
        for edge in edges.iter().filter(|edge| are_placed(edge.ends) && !edge.is_loop()) {
            let line @ [from, to] = edge.ends.map(|end| cells[end]);
            // A new track is as wide as any.
            cost += (0..2)
                .map(|axis| i64::from(((to[axis] - from[axis]).abs() + 1) / 2) * 2)
                .sum::<i64>();
            let advance = edge.advance(&cells).map(|it| if edge.closes_cycle { -it } else { it });
            cost += NO_ADVANCE * advance.map_or(0, |it| i64::from(it <= 0) + i64::from(it < 0));
            let others =
                self.model.edges.iter().filter(|it| it.size.is_visible && are_placed(it.ends));
            let crossed = others.filter(|other| cross(line, other.ends.map(|end| cells[end])));
            let passed = self.cells.iter().flatten().filter(|&&cell| lies_between(cell, line));
            cost += CROSSING * crossed.count() as i64 + OBSTACLE * passed.count() as i64;
        }
        cost
    }
}

/// Which side of a line a cell lies on: -1, 0 or 1.
fn side([from, to]: [Cell; 2], cell: Cell) -> i64 {
    let [line, offset] = [to, cell].map(|end| [0, 1].map(|axis| i64::from(end[axis] - from[axis])));
    (line[0] * offset[1] - line[1] * offset[0]).signum()
}

fn cross(one: [Cell; 2], other: [Cell; 2]) -> bool {
    side(one, other[0]) * side(one, other[1]) < 0 && side(other, one[0]) * side(other, one[1]) < 0
}

fn lies_between(cell: Cell, line: [Cell; 2]) -> bool {
    !line.contains(&cell)
        && side(line, cell) == 0
        && CellRange::of(line).overlap(CellRange::of([cell])) > 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::budget::{Budget, Limit};
    use crate::place::diagram::grid::Grid;
    use crate::place::diagram::samples;

    /// The best cells after an edit, unless it is too large for the old ones to be kept.
    fn edited(
        model: &DiagramModel,
        cells: Vec<Option<Cell>>,
        new_edges: Vec<usize>,
    ) -> Option<Vec<Cell>> {
        let free = vec![None; cells.len()];
        let grid = Grid::new(model, None, free.clone(), free, false);
        let budget = Budget::new(Limit::Work(u64::MAX), Default::default());
        let mut candidates = Candidates::new(model, &grid, &budget);
        offer(&mut candidates, &Earlier { cells, new_edges, crossings: None }, 0);
        Some(candidates.best()?.cells.clone())
    }

    #[test]
    fn an_unchanged_graph_keeps_every_cell() {
        for (dot, model) in samples::random_models(30, 10) {
            let (cells, _) = without_empty_tracks(&samples::layered(&model));
            let earlier = cells.iter().copied().map(Some).collect();
            assert_eq!(edited(&model, earlier, Vec::new()), Some(cells), "{dot}");
        }
    }

    #[test]
    fn a_new_vertex_leaves_the_order_of_the_others() {
        for (dot, model) in samples::random_models(20, 10) {
            let before = samples::layered(&model);
            let mut earlier = Vec::from_iter(before.iter().copied().map(Some));
            earlier[0] = None;
            let after = edited(&model, earlier, Vec::new()).unwrap();
            assert!(!after[1..].contains(&after[0]) && model.keeps_clusters(&after), "{dot}");
            assert_eq!(
                without_empty_tracks(&after[1..]),
                without_empty_tracks(&before[1..]),
                "{dot}"
            );
        }
    }

    #[test]
    fn a_new_edge_against_the_flow_moves_its_head_on() {
        let model = samples::model("digraph { a -> b; c; b -> c }");
        let cells =
            edited(&model, vec![Some([0, 0]), Some([0, 1]), Some([1, 0])], vec![1]).unwrap();
        assert!(cells[0][1] < cells[1][1] && cells[1][1] < cells[2][1], "{cells:?}");
    }

    #[test]
    fn a_graph_that_is_mostly_new_is_not_kept() {
        let model = samples::model("digraph { a -> b -> c -> d -> e }");
        assert_eq!(edited(&model, vec![Some([0, 0]), None, None, None, None], Vec::new()), None);
    }
}

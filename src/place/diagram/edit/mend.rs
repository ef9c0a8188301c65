//! Meets what an edit asks of old vertices, with the least change: a new rank, a new order, or a new
//! edge that runs against the flow.
//!
//! Levels come from a linear programme for the fewest steps from the old ones, in which the rules hold
//! and every edge that advanced still does. Two vertices in the wrong order are swapped, alone or with
//! all that hangs from them, or one passes the other; their pictures decide which.

use super::Partial;
use crate::geometry::Side;
use crate::place::diagram::candidates::Candidates;
use crate::place::diagram::cells::CellRange;
use crate::place::diagram::model::DiagramEdge;
use crate::place::diagram::model::rule::{Kind, Rule};
use crate::place::diagram::rules;
use crate::place::diagram::simplex::SeparationConstraints;

/// In hundredths of a crossing, what a picture must gain for each old vertex that moves.
const MOVE_PRICE: u64 = 10;
/// With more pairs in the wrong order, it is a new diagram.
const MOST_SWAPS: usize = 12;
// The price of a level, each more than all vertices together pay of the next.
const RULE: i64 = 1 << 28;
const ADVANCE: i64 = 1 << 15;
/// A vertex rather moves on than back, so that the start of the figure stays.
const MOVE_BACK: i64 = 3;
const MOVE_ON: i64 = 2;

/// Improves on the best candidate, or drops them all if no small change keeps the rules.
pub(super) fn offer(candidates: &mut Candidates, new_edges: &[usize]) {
    let (model, binding) = (candidates.model, rules::binding(candidates.model));
    let is_broken = |candidates: &Candidates, rule: &Rule| {
        candidates.best().is_some_and(|best| !rule.holds(&best.cells))
    };
    for flow in model.scopes.iter().map(|scope| scope.flow) {
        let is_of_levels = |rule: &&Rule| rule.flow == flow && !rule.orders();
        if binding.iter().filter(is_of_levels).any(|rule| is_broken(candidates, rule)) {
            improve(candidates, |old| vec![old.relevelled(flow, &binding, None)]);
        }
    }
    for edge in new_edges.iter().map(|&edge| &model.edges[edge]) {
        let lags = candidates.best().and_then(|best| edge.advance(&best.cells)) < Some(1);
        if let Some(flow) = edge.flow.filter(|_| lags && model.is_directed && !edge.closes_cycle) {
            improve(candidates, |old| vec![old.relevelled(flow, &binding, Some(edge))]);
        }
    }
    let orders = || binding.iter().filter(|rule| rule.orders());
    // One swap may clear the way for another. Each that is taken lowers the rank, so this ends.
    let mut has_changed = orders().filter(|rule| is_broken(candidates, rule)).count() <= MOST_SWAPS;
    while std::mem::take(&mut has_changed) {
        for rule in orders() {
            has_changed |=
                is_broken(candidates, rule) && improve(candidates, |old| old.reordered(rule));
        }
    }
    // The edges meet their ports in any order.
    if binding.iter().any(|rule| rule.kind != Kind::Ports && is_broken(candidates, rule)) {
        candidates.records.clear();
        candidates.all.clear();
    }
}

/// Keeps the best of some changes to the best candidate, each with the number of vertices that it
/// moves, if that beats it. Says whether it did.
fn improve<'a>(
    candidates: &mut Candidates<'a>,
    changes: impl Fn(&Partial<'a>) -> Vec<(Partial<'a>, usize)>,
) -> bool {
    let (Some(old), Some(best)) = (Partial::of_best(candidates), candidates.best()) else {
        return false;
    };
    let judged = changes(&old).into_iter().filter_map(|(changed, moved)| {
        let (changed, evicted) = changed.completed()?;
        let found = candidates.judge(changed.whole())?;
        Some(((found.rank().0, found.value + MOVE_PRICE * (moved + evicted.len()) as u64), found))
    });
    let found = judged.filter(|own| own.0 < best.rank()).min_by_key(|own| own.0);
    found.map(|own| candidates.keep(own.1)).is_some()
}

impl Partial<'_> {
    /// With levels in which the rules of a flow hold, and a `lagging` edge advances.
    fn relevelled(
        &self,
        flow: Side,
        rules: &[Rule],
        lagging: Option<&DiagramEdge>,
    ) -> (Self, usize) {
        let (cells, axis) = (Vec::from_iter(self.cells.iter().flatten().copied()), flow.axis());
        let (origin, mut constraints) = (cells.len(), SeparationConstraints::default());
        let mut levels =
            Vec::from_iter(cells.iter().map(|it| f64::from(flow.sign() * it[axis] / 2)));
        for (vertex, &level) in levels.iter().enumerate() {
            constraints.at_least(origin, vertex, level, MOVE_BACK);
            constraints.at_most(origin, vertex, level, MOVE_ON);
        }
        let mut at_least = |[first, second]: [usize; 2], gap: bool, price: i64| {
            // The place of an empty cluster follows from the rest.
            if first.max(second) < origin {
                constraints.at_least(first, second, f64::from(gap), price);
            }
        };
        for &Rule { kind, ends, .. } in rules.iter().filter(|rule| rule.flow == flow) {
            match kind {
                Kind::SameRank => {
                    at_least(ends, false, RULE);
                    at_least([ends[1], ends[0]], false, RULE);
                }
                Kind::Edge { is_strict } | Kind::Extreme { is_strict } => {
                    at_least(ends, is_strict, RULE)
                }
                _ => {}
            }
        }
        let whole = self.whole();
        for edge in self.model.edges.iter().filter(|it| it.flow == Some(flow) && !it.closes_cycle) {
            // One that lay within its level may stay there.
            let advance = edge.advance(&whole).unwrap_or(0);
            let is_bound = || rules.iter().any(|rule| rule.ends == edge.ends);
            if advance > 0 || advance < 0 && is_bound() {
                at_least(edge.ends, true, ADVANCE);
            }
        }
        lagging.into_iter().for_each(|edge| at_least(edge.ends, true, ADVANCE));
        levels.push(0.0);
        constraints.solve(&mut levels);
        let track =
            |vertex: usize| 2 * flow.sign() * (levels[vertex] - levels[origin]).round() as i32;
        self.moved((0..origin).map(|vertex| (vertex, track(vertex))), axis, 1 - axis)
    }

    /// The ways to put the ends of a rule in their order.
    fn reordered(&self, rule: &Rule) -> Vec<(Self, usize)> {
        let across = 1 - rule.flow.axis();
        let track = |vertex: usize| self.cell(vertex).map_or(0, |cell| cell[across]);
        let [first, second] = rule.ends;
        let distance = track(first) - track(second);
        let swapped = |[firsts, seconds]: [Vec<usize>; 2]| {
            let back = firsts.into_iter().map(|vertex| (vertex, track(vertex) - distance));
            Vec::from_iter(back.chain(seconds.into_iter().map(|it| (it, track(it) + distance))))
        };
        let ways = [
            swapped(rule.ends.map(|end| vec![end])),
            swapped(rule.ends.map(|end| self.with_descendants(end))),
            vec![(first, track(second) - 1)],
            vec![(second, track(first) + 1)],
        ];
        ways.into_iter().map(|way| self.moved(way, across, across)).collect()
    }

    /// A vertex, and those that the flow reaches only through it. O(m) for each.
    fn with_descendants(&self, root: usize) -> Vec<usize> {
        let edges = || self.model.edges.iter().filter_map(DiagramEdge::ranked_ends);
        let (mut found, mut waiting) = (vec![root], vec![0; self.model.vertices.len()]);
        edges().for_each(|[_, head]| waiting[head] += 1);
        let mut next = 0;
        while let Some(&vertex) = found.get(next) {
            next += 1;
            for [_, head] in edges().filter(|&[tail, head]| tail == vertex && head != root) {
                waiting[head] -= 1;
                found.extend((waiting[head] == 0).then_some(head));
            }
        }
        found
    }

    /// With some vertices in other tracks of an axis, and how many have moved. One that then shares
    /// its cell or upsets a cluster takes the likeliest place `across` its level.
    fn moved(
        &self,
        tracks: impl IntoIterator<Item = (usize, i32)>,
        axis: usize,
        across: usize,
    ) -> (Self, usize) {
        let (mut cells, mut moved) = (self.cells.clone(), Vec::new());
        for (vertex, track) in tracks {
            let Some(Some(cell)) = cells.get_mut(vertex) else { continue };
            moved.extend((std::mem::replace(&mut cell[axis], track) != track).then_some(vertex));
        }
        let mut changed = Self::new(self.model, cells);
        for &vertex in &moved {
            let shares =
                changed.cells.iter().filter(|&&it| it == changed.cells[vertex]).count() > 1;
            if shares || changed.cluster_overlap() > 0 {
                changed = changed.reseated(vertex, across);
            }
        }
        (changed, moved.len())
    }

    fn reseated(&self, vertex: usize, across: usize) -> Self {
        let Some(own) = self.cell(vertex) else { return self.clone() };
        let edges = Vec::from_iter(self.model.edges.iter().filter(|it| it.ends.contains(&vertex)));
        let mut trial = self.clone();
        trial.cells[vertex] = None;
        let taken = Vec::from_iter(trial.cells.iter().flatten().copied());
        let last = CellRange::of(taken.iter().copied()).0[across][1].max(own[across]);
        let places = (-1..=last + 1).rev().map(|track| {
            let mut place = own;
            place[across] = track;
            place
        });
        let best = places.filter(|place| !taken.contains(place)).min_by_key(|&place| {
            trial.cells[vertex] = Some(place);
            let distance = i64::from((place[across] - own[across]).abs());
            (trial.cluster_overlap(), trial.estimate(vertex, &edges) + distance)
        });
        self.with(vertex, best.unwrap_or(own))
    }
}

//! Orders the items of all levels for few crossings.
//!
//! There is one order for all levels: that of the items within each cluster. So clusters keep their
//! sides, and a rule is a pair that no step may swap. The first run starts from the file's order,
//! and later ones from random orders; each [sweeps](sweep) and then [sifts](sift). A later result
//! must have fewer crossings to win, so the file's order stands wherever it does no harm.

mod sift;
mod sweep;

use std::ops::Range;

use super::graph::{Content, LayerGraph, ROOT, Segment};
use crate::budget::Meter;
use crate::graph::post_order;

/// The most sweeps of a run, and the most runs without a gain.
const SWEEPS: usize = 6;
const PATIENCE: usize = 24;

/// The order that later runs must beat.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::place::diagram) enum Start {
    File,
    Random,
}

/// An order of a graph's items.
#[derive(Clone)]
pub(super) struct Sequence {
    /// By item, those directly within it, in order.
    children: Vec<Vec<usize>>,
    /// By item, its place and the one after all that it holds.
    pub(super) places: Vec<[usize; 2]>,
}

/// An end of a segment, as the item at it sees it.
#[derive(Clone, Copy)]
struct HalfSegment {
    /// Three times the item's level, plus 0 if it leads to the level before, 1 if it stays in the
    /// level, and 2 if it leads to the next.
    gap: usize,
    own: usize,
    other: usize,
    offset: f64,
    own_offset: f64,
    weight: i64,
}

/// The graph, with the tables that the steps share.
struct Sorter<'a> {
    graph: &'a LayerGraph,
    rows: Vec<Vec<usize>>,
    /// By item, with those of all that it holds, in order of their gaps.
    halves: Vec<Vec<HalfSegment>>,
    segment_count: usize,
    has_flat: bool,
}

/// Spends the meter's allowance at most, beside the first sweep.
pub(super) fn order(graph: &LayerGraph, start: Start, meter: &mut Meter) -> Sequence {
    let sorter = Sorter::new(graph);
    let mut turns = Vec::from_iter(graph.items.iter().map(|item| item.turn));
    if start == Start::Random {
        meter.random.shuffle(&mut turns);
    }
    let mut best = sorter.improved(sorter.depth_first(&turns, true), true, meter);
    let (mut run, mut last_gain) = (1, 0);
    while best.0 > 0 && run <= last_gain + PATIENCE && !meter.is_exhausted() {
        if run > 1 {
            meter.random.shuffle(&mut turns);
        }
        let is_down = run % 2 == 0;
        let found = sorter.improved(sorter.depth_first(&turns, is_down), is_down, meter);
        if found.0 < best.0 {
            (best, last_gain) = (found, run);
        }
        run += 1;
    }
    best.1
}

impl<'a> Sorter<'a> {
    fn new(graph: &'a LayerGraph) -> Self {
        let mut halves = vec![Vec::new(); graph.items.len()];
        let mut add = |segment: &Segment, gaps: [usize; 2]| {
            for (end, gap) in gaps.into_iter().enumerate() {
                let (other, offset) = (segment.ends[1 - end], segment.offsets[1 - end]);
                let half = HalfSegment {
                    gap,
                    own: segment.ends[end],
                    other,
                    offset,
                    own_offset: segment.offsets[end],
                    weight: segment.weight,
                };
                let around = std::iter::successors(Some(segment.ends[end]), |&item| {
                    Some(graph.items[item].parent)
                });
                around.take_while(|&item| item != ROOT).for_each(|item| halves[item].push(half));
            }
        };
        for (level, (segments, flat)) in graph.segments.iter().zip(&graph.flat).enumerate() {
            flat.iter().for_each(|segment| add(segment, [3 * level + 1; 2]));
            segments.iter().for_each(|segment| add(segment, [3 * level + 2, 3 * level + 3]));
        }
        halves.iter_mut().for_each(|own| own.sort_by_key(|half| half.gap));
        let segment_count = graph.segments.iter().chain(&graph.flat).map(Vec::len).sum();
        let has_flat = graph.flat.iter().any(|row| !row.is_empty());
        Self { graph, rows: graph.rows(), halves, segment_count, has_flat }
    }

    /// The items as a search meets them that starts from the first level or from the last, and takes
    /// the ways on from each item by their ports and turns. It gives a tree no crossing.
    fn depth_first(&self, turns: &[usize], is_down: bool) -> Sequence {
        let (items, onward) = (&self.graph.items, if is_down { 2 } else { 0 });
        let ways = |item: usize, way: usize| {
            self.halves[item].iter().filter(move |half| half.gap % 3 == way && half.other != item)
        };
        let mut stack =
            Vec::from_iter((0..items.len()).filter(|&it| items[it].content != Content::Cluster));
        stack.sort_by_key(|&item| {
            std::cmp::Reverse((ways(item, 2 - onward).next().is_some(), turns[item], item))
        });
        let is_lone =
            |item: &mut usize| self.halves[*item].is_empty() && items[*item].parent != ROOT;
        let lone = Vec::from_iter(stack.extract_if(.., is_lone));
        stack.splice(..0, lone.iter().copied());
        let (mut is_met, mut met) = (vec![false; items.len()], Vec::new());
        while let Some(item) = stack.pop() {
            if is_met[item] {
                continue;
            }
            let around = std::iter::successors(Some(item), |&item| Some(items[item].parent));
            met.extend(
                around.take_while(|&it| it != ROOT && !std::mem::replace(&mut is_met[it], true)),
            );
            let mut next = Vec::from_iter(ways(item, onward));
            next.sort_by(|a, b| {
                b.own_offset.total_cmp(&a.own_offset).then(turns[b.other].cmp(&turns[a.other]))
            });
            stack.extend(next.iter().map(|half| half.other));
        }
        // A member without edges has only its turn to go by.
        for &item in lone.iter().rev() {
            met.retain(|&other| other != item);
            let is_later =
                |&it: &usize| items[it].parent == items[item].parent && turns[it] > turns[item];
            met.insert(met.iter().position(is_later).unwrap_or(met.len()), item);
        }
        self.sequence(&met)
    }

    /// All items but the root, in the order given as far as the rules allow.
    fn sequence(&self, wanted: &[usize]) -> Sequence {
        let (items, rules) = (&self.graph.items, &self.graph.precedence.neighbours);
        let mut sequence =
            Sequence { children: vec![Vec::new(); items.len()], places: vec![[0; 2]; items.len()] };
        for item in post_order(wanted, &mut vec![true; items.len()], |item| &rules[item][0]) {
            sequence.children[items[item].parent].push(item);
        }
        sequence.number(ROOT, 0);
        sequence
    }

    /// The best order of one run, with its crossings.
    fn improved(
        &self,
        mut sequence: Sequence,
        is_down: bool,
        meter: &mut Meter,
    ) -> (i64, Sequence) {
        let mut best = (self.crossings(&sequence, meter), sequence.clone());
        let mut idle = 0;
        for sweep in 0..SWEEPS {
            if best.0 == 0 || idle == 2 || (sweep > 1 && meter.is_exhausted()) {
                break;
            }
            sequence = self.sweep(&sequence, is_down == (sweep % 2 == 0));
            meter.spend(120 * (self.segment_count + self.graph.items.len()) as u64);
            let crossings = self.crossings(&sequence, meter);
            idle += 1;
            if crossings < best.0 {
                (best, idle) = ((crossings, sequence.clone()), 0);
            }
        }
        while best.0 > 0 {
            match self.sift_all(&mut best.1, meter) {
                0 => break,
                gain => best.0 -= gain,
            }
        }
        best
    }

    /// Two segments that cross count the product of their weights. One within a level crosses all
    /// that stand between its ends. O(m + c) for c crossings, beside sorting.
    fn crossings(&self, sequence: &Sequence, meter: &mut Meter) -> i64 {
        let (mut total, mut work) = (0, 40 * self.segment_count);
        let (mut ends, mut passed) = (Vec::new(), Vec::new());
        for (level, segments) in self.graph.segments.iter().enumerate() {
            let end = |it: &Segment, end: usize| sequence.spot(it.ends[end], it.offsets[end]);
            ends.clear();
            ends.extend(segments.iter().map(|it| (end(it, 0), end(it, 1), it.weight)));
            ends.sort_unstable();
            passed.clear();
            for &(_, bottom, weight) in &ends {
                let place = passed.partition_point(|&(other, _)| other <= bottom);
                total += weight * passed[place..].iter().map(|it: &(i64, i64)| it.1).sum::<i64>();
                work += passed.len() - place;
                passed.insert(place, (bottom, weight));
            }
            for segment in &self.graph.flat[level] {
                let [a, b] = segment.ends.map(|end| sequence.places[end][0]);
                total += FLAT_WEIGHT
                    * segment.weight
                    * self.leaves_in(sequence, level, a.min(b) + 1..a.max(b));
            }
        }
        meter.spend(work as u64);
        total
    }

    /// How many blocks and long edges of a level stand in some places.
    fn leaves_in(&self, sequence: &Sequence, level: usize, places: Range<usize>) -> i64 {
        let leaves =
            self.rows[level].iter().filter(|&&it| self.graph.items[it].content != Content::Cluster);
        leaves.filter(|&&item| places.contains(&sequence.places[item][0])).count() as i64
    }
}

/// What a segment within a level pays for each item between its ends, beside its own weight: as
/// much as for crossing an edge.
const FLAT_WEIGHT: i64 = super::graph::EDGE_WEIGHT;

impl Sequence {
    /// Gives places from `first` on to an item and all that it holds, and returns the next.
    fn number(&mut self, item: usize, first: usize) -> usize {
        let mut next = first + 1;
        for index in 0..self.children[item].len() {
            next = self.number(self.children[item][index], next);
        }
        self.places[item] = [first, next];
        next
    }

    /// A number that rises with an item's place, and within that with an offset in points.
    fn spot(&self, item: usize, offset: f64) -> i64 {
        ((self.places[item][0] as i64) << 24) + offset as i64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::place::diagram::layers::tests::layer_graphs;
    use crate::place::diagram::samples;

    /// Each pair of segments by itself.
    fn plain_crossings(graph: &LayerGraph, sequence: &Sequence) -> i64 {
        let place = |segment: &Segment, end: usize| sequence.places[segment.ends[end]][0];
        let pairs = graph
            .segments
            .iter()
            .flat_map(|row| row.iter().flat_map(move |a| row.iter().map(move |b| (a, b))));
        pairs
            .filter(|(a, b)| place(a, 0) < place(b, 0) && place(a, 1) > place(b, 1))
            .map(|(a, b)| a.weight * b.weight)
            .sum()
    }

    #[test]
    fn sifting_saves_the_crossings_that_it_reports_and_no_step_breaks_a_rule() {
        let mut saved = 0;
        for (dot, graph) in samples::random_models(300, 20)
            .flat_map(|(dot, it)| std::iter::repeat(dot).zip(layer_graphs(&it)))
        {
            samples::with_meter(|mut meter| {
                let (sorter, mut turns) =
                    (Sorter::new(&graph), Vec::from_iter(0..graph.items.len()));
                meter.random.shuffle(&mut turns);
                let mut sequence =
                    sorter.sweep(&sorter.depth_first(&turns, true), meter.random.coin());
                let before = sorter.crossings(&sequence, &mut meter);
                assert!(sorter.has_flat || before == plain_crossings(&graph, &sequence), "{dot}");
                let gain = sorter.sift_all(&mut sequence, &mut meter);
                assert_eq!(before - gain, sorter.crossings(&sequence, &mut meter), "{dot}");
                for (item, [earlier, _]) in graph.precedence.neighbours.iter().enumerate() {
                    assert!(
                        earlier.iter().all(|&it| sequence.places[it] < sequence.places[item]),
                        "{dot}"
                    );
                }
                saved += gain;
            });
        }
        assert!(saved > 1000, "{saved}");
    }

    #[test]
    fn an_order_without_crossings_is_found() {
        let dot = "digraph { a; b; c; x; y; z; a -> {x z}; b -> y; c -> {y z}; x -> end; y -> end; b -> end }";
        let graph = &layer_graphs(&samples::model(dot))[0];
        assert_eq!(
            plain_crossings(
                graph,
                &samples::with_meter(|mut it| order(graph, Start::File, &mut it))
            ),
            0
        );
    }
}

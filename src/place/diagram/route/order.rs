//! The order of the segments that share a line, chosen for few crossings.
//!
//! Whether one segment should come before another depends on where their legs branch off, and so,
//! where two legs share a line, on the order there. Each pair first holds an opinion, which may be
//! undecided, and a few sweeps carry the opinions along stretches that two routes have in common.
//! Each line is then sorted by insertion, and sorted again in the light of the others. A sweep
//! takes O(k²) for a line of k segments.

use std::collections::BTreeMap;

use super::wiring::{Joint, Wiring};
use crate::place::diagram::model::DiagramModel;

const OPINION_SWEEPS: usize = 3;
const SORTING_SWEEPS: usize = 3;
/// Against one crossing: two ports in the wrong order, and two legs that would pass side by side
/// where they could lie in line.
const SWAPPED_PORTS: f32 = 50.0;
const PASSING_LEGS: f32 = 0.3;

struct Line {
    /// In their present order.
    segments: Vec<usize>,
    /// Those that overlap.
    pairs: Vec<[usize; 2]>,
    /// By the numbers of two segments, the chance that the first comes before the second.
    before: Vec<f32>,
}

struct SegmentOrder<'a> {
    model: &'a DiagramModel,
    wiring: &'a Wiring,
    lines: Vec<Line>,
    /// By segment, its line and its number there.
    homes: Vec<(usize, usize)>,
}

pub(super) fn order(model: &DiagramModel, wiring: &mut Wiring, work: &mut u64) {
    let mut order = SegmentOrder::new(model, wiring);
    for sweep in 0..OPINION_SWEEPS + SORTING_SWEEPS {
        for line in 0..order.lines.len() {
            let Line { segments, pairs, .. } = &order.lines[line];
            *work += (150 * pairs.len() + 8 * segments.len() * segments.len()) as u64;
            if sweep < OPINION_SWEEPS { order.form_opinions(line) } else { order.sort(line) }
        }
    }
    for Line { segments, .. } in order.lines {
        for (rank, &segment) in segments.iter().enumerate() {
            wiring.segments[segment].rank = (rank + 1) as f64 / (segments.len() + 1) as f64;
        }
    }
}

impl<'a> SegmentOrder<'a> {
    fn new(model: &'a DiagramModel, wiring: &'a Wiring) -> Self {
        let mut by_line = BTreeMap::<_, Vec<usize>>::new();
        for (index, segment) in wiring.segments.iter().enumerate() {
            by_line.entry((segment.axis, segment.line)).or_default().push(index);
        }
        let extent = |segment: usize| {
            let places = wiring.segments[segment].joints.iter().map(|&joint| wiring.place(joint));
            places.fold([i32::MAX, i32::MIN], |[low, high], at| [low.min(at), high.max(at)])
        };
        let extents: Vec<_> = (0..wiring.segments.len()).map(extent).collect();
        let mut order =
            Self { model, wiring, lines: Vec::new(), homes: vec![(0, 0); extents.len()] };
        for segments in by_line.into_values() {
            let mut pairs = Vec::new();
            for (number, &a) in segments.iter().enumerate() {
                order.homes[a] = (order.lines.len(), number);
                let meets =
                    |&&b: &&usize| extents[a][0] <= extents[b][1] && extents[b][0] <= extents[a][1];
                pairs.extend(segments[..number].iter().filter(meets).map(|&b| [b, a]));
            }
            let before = vec![0.5; segments.len() * segments.len()];
            order.lines.push(Line { segments, pairs, before });
        }
        order
    }

    /// The place of two segments of one line in its tables.
    fn entry(&self, a: usize, b: usize) -> usize {
        let (line, first) = self.homes[a];
        first * self.lines[line].segments.len() + self.homes[b].1
    }

    fn set_before(&mut self, a: usize, b: usize, chance: f32) {
        let (line, entries) = (self.homes[a].0, [self.entry(a, b), self.entry(b, a)]);
        self.lines[line].before[entries[0]] = chance;
        self.lines[line].before[entries[1]] = 1.0 - chance;
    }

    /// The chance that a segment comes before a joint on its axis.
    fn precedes(&self, segment: usize, joint: Joint) -> f32 {
        let (own, other) = (2 * self.wiring.segments[segment].line, self.wiring.place(joint));
        match joint {
            Joint::Segment(next) if own == other => {
                self.lines[self.homes[segment].0].before[self.entry(segment, next)]
            }
            _ => f32::from(own < other),
        }
    }

    /// The crossings to expect between the legs of `a` and `b`, if `a` is on the low side of `b`
    /// (`is_first`) or on its high side.
    fn legs_across(&self, a: usize, b: usize, is_first: bool) -> f32 {
        let segments = &self.wiring.segments;
        let mut crossings = 0.0;
        for leg in self.wiring.legs(a) {
            let (mut below_all, mut above_all) = (1.0, 1.0);
            for &joint in &segments[b].joints {
                let chance = self.precedes(leg, joint);
                (below_all, above_all) = (below_all * chance, above_all * (1.0 - chance));
            }
            let mut falls_short = 1.0;
            for &joint in segments[leg].joints.iter().filter(|&&joint| joint != Joint::Segment(a)) {
                let chance = self.precedes(b, joint);
                falls_short *= if is_first { 1.0 - chance } else { chance };
            }
            if segments[b].joints.contains(&Joint::Segment(leg)) {
                continue;
            }
            let is_in_line =
                self.wiring.legs(b).any(|own| segments[own].line == segments[leg].line);
            let weight = 1.0 + 0.1 * (segments[leg].edges.len() + segments[b].edges.len()) as f32;
            crossings += (1.0 - falls_short)
                * (weight * (1.0 - below_all - above_all) + PASSING_LEGS * f32::from(is_in_line));
        }
        crossings
    }

    /// What is saved with `a` before `b`.
    fn gain(&self, a: usize, b: usize) -> f32 {
        let mut gain = self.legs_across(a, b, false) + self.legs_across(b, a, true)
            - self.legs_across(a, b, true)
            - self.legs_across(b, a, false);
        for first in self.wiring.ends_of(a) {
            let beside =
                self.wiring.ends_of(b).filter(|b| (b.body, b.side) == (first.body, first.side));
            for (a, b) in
                beside.filter_map(|second| first.span(self.model).zip(second.span(self.model)))
            {
                gain += SWAPPED_PORTS * (f32::from(a[1] < b[0]) - f32::from(b[1] < a[0]));
            }
        }
        gain
    }

    fn form_opinions(&mut self, line: usize) {
        for pair in 0..self.lines[line].pairs.len() {
            let [a, b] = self.lines[line].pairs[pair];
            self.set_before(a, b, (0.5 + 2.0 * self.gain(a, b)).clamp(0.0, 1.0));
        }
    }

    /// Moves each segment in turn to its best place, until none moves.
    fn sort(&mut self, line: usize) {
        const MOST_PASSES: usize = 6;
        let mut gains = vec![0.0; self.lines[line].before.len()];
        for &[a, b] in &self.lines[line].pairs {
            let gain = self.gain(a, b);
            (gains[self.entry(a, b)], gains[self.entry(b, a)]) = (gain, -gain);
        }
        let mut segments = self.lines[line].segments.clone();
        for _ in 0..MOST_PASSES {
            let earlier = segments.clone();
            for &segment in &earlier {
                let from = segments.iter().take_while(|&&other| other != segment).count();
                segments.remove(from);
                let (mut loss, mut best) = (0.0, (0.0, 0));
                for (passed, &other) in (1..).zip(&segments) {
                    loss += gains[self.entry(segment, other)];
                    // Of equally good places the middle one would be best, and its own is near.
                    if loss < best.0 - 1e-3 || (passed <= from && loss < best.0 + 1e-3) {
                        best = (loss, passed);
                    }
                }
                segments.insert(best.1, segment);
            }
            if segments == earlier {
                break;
            }
        }
        for (rank, &a) in segments.iter().enumerate() {
            segments[rank + 1..].iter().for_each(|&b| self.set_before(a, b, 1.0));
        }
        self.lines[line].segments = segments;
    }
}

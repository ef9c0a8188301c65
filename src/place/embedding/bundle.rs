//! Hierarchical edge bundles (Holten, 2006).
//!
//! The items of a cycle or path are the leaves of a tree. Its inner nodes are the bands, and runs
//! of neighbours wherever a node would have more than three children. An edge follows the path
//! between its ends in the tree as a B-spline, drawn a little toward the straight line so that the
//! edges of a bundle stay apart. One edge takes time in proportion to the depth of the tree.

use super::band::Span;
use super::sequence::Sequence;
use crate::geometry::{Cubic, Curve, Point};

/// How closely an edge follows the tree, from 0 to 1, and the factor for each parallel edge.
const STRENGTH: f64 = 0.87;
const PARALLEL: f64 = 0.93;
const MOST_CHILDREN: usize = 3;

/// The nodes are numbered items first, and each comes before its parent.
pub(super) struct Hierarchy {
    /// By node; the root is its own.
    parents: Vec<usize>,
    /// By node that is no item.
    points: Vec<Point>,
    items: usize,
}

impl Hierarchy {
    /// `point` gives the place of the node that holds some items. Only where the sequence
    /// `is_closed` may those run on from its last item to its first.
    pub(super) fn new(sequence: &Sequence, is_closed: bool, point: impl Fn(Span) -> Point) -> Self {
        let (items, bands) = (sequence.len(), &sequence.slot_order.bands);
        let mut tree = Self { parents: (0..items).collect(), points: Vec::new(), items };
        // By item, the node without a parent that starts there, and its length.
        let mut tops: Vec<(usize, usize)> = (0..items).map(|item| (item, 1)).collect();
        let outermost = (0..bands.len()).find(|&band| sequence.spans[band].length < items);
        let first = outermost.filter(|_| is_closed).map_or(0, |band| sequence.spans[band].first);
        let inner = sequence.spans.iter().rev().copied().filter(|span| span.length < items);
        for span in inner.chain([Span { first, length: items }]) {
            let (mut children, mut done) = (Vec::new(), 0);
            while done < span.length {
                let first = (span.first + done) % items;
                children.push((tops[first].0, Span { first, length: tops[first].1 }));
                done += tops[first].1;
            }
            if !children.is_empty() {
                tops[span.first] = (tree.join(&children, &point), span.length);
            }
        }
        tree
    }

    /// The node above some neighbouring nodes.
    fn join(&mut self, children: &[(usize, Span)], point: &impl Fn(Span) -> Point) -> usize {
        if let [(only, _)] = children {
            return *only;
        }
        let parts = MOST_CHILDREN.min(children.len());
        let border = |part: usize| part * children.len() / parts;
        let nodes: Vec<usize> = (0..parts)
            .map(|part| self.join(&children[border(part)..border(part + 1)], point))
            .collect();
        let (node, length) = (self.parents.len(), children.iter().map(|it| it.1.length).sum());
        nodes.into_iter().for_each(|child| self.parents[child] = node);
        self.parents.push(node);
        self.points.push(point(Span { first: children[0].1.first, length }));
        node
    }

    /// The curve of the `rank`-th edge between two items, from one point to another. If it
    /// `cuts_corner`, it leaves out the highest node of a long path, which all would share.
    pub(super) fn curve(
        &self,
        mut ends: [usize; 2],
        [from, to]: [Point; 2],
        rank: usize,
        cuts_corner: bool,
    ) -> Curve {
        let mut ways = [vec![from], vec![to]];
        while ends[0] != ends[1] {
            let lower = usize::from(ends[1] < ends[0]);
            ways[lower].extend(ends[lower].checked_sub(self.items).map(|node| self.points[node]));
            ends[lower] = self.parents[ends[lower]];
        }
        let [mut way, back] = ways;
        if !cuts_corner || way.len() == 1 || back.len() == 1 {
            way.push(self.points[ends[0] - self.items]);
        }
        way.extend(back.into_iter().rev());
        let (strength, last) = (STRENGTH * libm::pow(PARALLEL, rank as f64), way.len() - 1);
        let straightened = |(index, &at): (usize, &Point)| {
            from.toward(to, index as f64 / last as f64).toward(at, strength)
        };
        spline(&Vec::from_iter(way.iter().enumerate().map(straightened)))
    }
}

/// The quadratic B-spline of three or more control points, from the first to the last.
fn spline(points: &[Point]) -> Curve {
    let last = points.len() - 3;
    let piece = |(index, &[before, at, after]): (usize, &[Point; 3])| {
        let from = if index == 0 { before } else { before.toward(at, 0.5) };
        let to = if index == last { after } else { at.toward(after, 0.5) };
        Cubic([from, from.toward(at, 2.0 / 3.0), to.toward(at, 2.0 / 3.0), to])
    };
    Curve(points.array_windows().enumerate().map(piece).collect())
}

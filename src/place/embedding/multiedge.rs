//! The edges between each pair of vertices, and how they fan out.

use std::collections::BTreeMap;

use crate::geometry::{Cubic, Curve, Point};
use crate::graph::pair;
use crate::measure::context::Context;
use crate::measure::label::TextBlock;

/// The limits of a fan, in radians: between two of its edges, and from the first to the last.
const WIDEST_STEP: f64 = 0.6;
const WIDEST_FAN: f64 = 1.5;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Strand {
    /// Lower vertex first.
    ends: (u32, u32),
    pub(crate) edge: u32,
}

/// All the visible edges, by their ends.
pub(crate) struct Multiedges {
    strands: Vec<Strand>,
    /// By edge.
    pub(crate) labels: BTreeMap<u32, TextBlock>,
}

/// The edges between two vertices, in either direction, or the loops of one.
#[derive(Clone, Copy)]
pub(crate) struct Multiedge<'a> {
    pub(crate) ends: [u32; 2],
    pub(crate) strands: &'a [Strand],
    /// The width and height that hold any one of their labels.
    pub(crate) label: Point,
}

impl Multiedges {
    pub(crate) fn new(context: &Context, labelled: bool) -> Self {
        let edges = &context.graph.edges;
        let mut multiedges =
            Self { strands: Vec::with_capacity(edges.len()), labels: BTreeMap::new() };
        for (edge, number) in edges.iter().zip(0..) {
            let style = context.edge(number as usize);
            if style.is_invisible {
                continue;
            }
            multiedges.strands.push(Strand { ends: pair(edge.source, edge.target), edge: number });
            if labelled && let Some(label) = TextBlock::of_edge(style) {
                multiedges.labels.insert(number, label);
            }
        }
        multiedges.strands.sort_unstable();
        multiedges
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.strands.len()
    }

    fn all(&self) -> impl Iterator<Item = Multiedge<'_>> {
        self.strands.chunk_by(|a, b| a.ends == b.ends).map(|strands| self.multiedge(strands))
    }

    /// Those between two different vertices.
    pub(crate) fn links(&self) -> impl Iterator<Item = Multiedge<'_>> {
        self.all().filter(|multiedge| multiedge.ends[0] != multiedge.ends[1])
    }

    pub(crate) fn loops(&self) -> impl Iterator<Item = Multiedge<'_>> {
        self.all().filter(|multiedge| multiedge.ends[0] == multiedge.ends[1])
    }

    pub(crate) fn between(&self, a: u32, b: u32) -> Option<Multiedge<'_>> {
        let ends = pair(a, b);
        let rest = &self.strands[self.strands.partition_point(|strand| strand.ends < ends)..];
        let count = rest.partition_point(|strand| strand.ends == ends);
        (count > 0).then(|| self.multiedge(&rest[..count]))
    }

    fn multiedge<'a>(&self, strands: &'a [Strand]) -> Multiedge<'a> {
        let labels = strands.iter().filter_map(|strand| self.labels.get(&strand.edge));
        let label = labels.fold(Point::ORIGIN, |all, label| all.max(label.size));
        Multiedge { ends: strands[0].ends.into(), strands, label }
    }
}

/// Parallel edges between two points.
#[derive(Clone, Copy)]
pub(crate) struct Fan {
    pub(crate) from: Point,
    pub(crate) to: Point,
    pub(crate) count: usize,
    /// How far apart two neighbours start, and how far apart they are halfway.
    pub(crate) at_ends: f64,
    pub(crate) at_middle: f64,
}

impl Fan {
    /// The angle from the middle of the fan to its outermost edge.
    pub(crate) fn half_angle(self) -> f64 {
        self.step() * (self.count - 1) as f64 / 2.0
    }

    fn step(self) -> f64 {
        let wanted = 4.0 * (self.at_middle - self.at_ends) / (self.to - self.from).length();
        wanted.min(WIDEST_STEP).min(WIDEST_FAN / (self.count - 1).max(1) as f64)
    }

    /// The edges, about one that leaves at an angle clockwise of the straight line.
    pub(crate) fn bowed(self, angle: f64) -> Vec<Curve> {
        let across = (self.to - self.from).unit().turned() * self.at_ends;
        let strand = |rank: usize| {
            let place = rank as f64 - (self.count - 1) as f64 / 2.0;
            let shift = across * place;
            Cubic::bow(self.from + shift, self.to + shift, angle + place * self.step()).into()
        };
        (0..self.count).map(strand).collect()
    }
}

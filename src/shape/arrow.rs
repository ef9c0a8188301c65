//! Arrowheads, by Graphviz's grammar: up to four shapes, each perhaps open or halved.

use crate::geometry::{Cubic, Outline, Point, Segment, point};
use crate::scene::{Mark, Paint, Stroke};

/// Half the width of a head, as a fraction of the arrow size.
const HALF_WIDTH: f64 = 0.36;
const MOST_SHAPES: usize = 4;

const NAMES: [(&str, Kind); 11] = [
    ("normal", Kind::Normal),
    ("inv", Kind::Inverted),
    ("vee", Kind::Vee),
    ("crow", Kind::Crow),
    ("diamond", Kind::Diamond),
    ("box", Kind::Box),
    ("dot", Kind::Dot),
    ("tee", Kind::Tee),
    ("curve", Kind::Curve),
    ("icurve", Kind::InvertedCurve),
    ("none", Kind::Gap),
];
const OLD_NAMES: [(&str, &str); 5] = [
    ("open", "vee"),
    ("halfopen", "lvee"),
    ("empty", "onormal"),
    ("invempty", "oinv"),
    ("ediamond", "odiamond"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Normal,
    Inverted,
    Vee,
    Crow,
    Diamond,
    Box,
    Dot,
    Tee,
    Curve,
    InvertedCurve,
    Gap,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Head {
    kind: Kind,
    open: bool,
    /// The sides that are drawn: -1 to 1 for both.
    sides: (f64, f64),
}

/// The shapes at one end of an edge, from the tip back.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Arrow(Vec<Head>);

impl Arrow {
    pub(crate) fn normal() -> Self {
        Self(vec![Head { kind: Kind::Normal, open: false, sides: (-1.0, 1.0) }])
    }

    pub(crate) fn is_hollow(&self) -> bool {
        self.0.iter().any(|head| head.open)
    }

    /// Whether it is one solid head that shows a direction and no more.
    pub(crate) fn only_points(&self) -> bool {
        matches!(self.0[..], [Head { kind: Kind::Normal | Kind::Vee, open: false, .. }])
    }

    pub(crate) fn named(name: &str) -> Option<Self> {
        let mut rest = OLD_NAMES.iter().find(|(old, _)| *old == name).map_or(name, |(_, new)| new);
        let mut heads = Vec::new();
        while !rest.is_empty() && heads.len() < MOST_SHAPES {
            let mut take =
                |prefix: &str| rest.strip_prefix(prefix).map(|after| rest = after).is_some();
            let open = take("o");
            let sides = if take("l") {
                (0.0, 1.0)
            } else if take("r") {
                (-1.0, 0.0)
            } else {
                (-1.0, 1.0)
            };
            heads.push(Head { kind: NAMES.iter().find(|(name, _)| take(name))?.1, open, sides });
        }
        while heads.last().is_some_and(|head| head.kind == Kind::Gap) {
            heads.pop();
        }
        rest.is_empty().then_some(Self(heads))
    }

    /// In arrow sizes.
    pub(crate) fn length(&self) -> f64 {
        self.0.iter().map(|head| head.length()).sum()
    }

    /// The marks between the tip and the point where the edge's line stops. Solid heads may have a
    /// `fill` of their own.
    pub(crate) fn marks(
        &self,
        mut tip: Point,
        base: Point,
        line: Stroke,
        fill: Option<Paint>,
    ) -> Vec<Mark> {
        let back = (base - tip) * (1.0 / self.length());
        let mut marks = Vec::new();
        for head in &self.0 {
            head.draw(tip, back, Stroke { dash: None, ..line }, fill, &mut marks);
            tip = tip + back * head.length();
        }
        marks
    }
}

impl Head {
    fn length(self) -> f64 {
        match self.kind {
            Kind::Diamond => 1.3,
            Kind::Box | Kind::Dot => 2.0 * HALF_WIDTH,
            Kind::Tee | Kind::Gap => 0.5,
            _ => 1.0,
        }
    }

    /// `back` runs from the tip along the edge, and is one arrow size long.
    fn draw(
        self,
        tip: Point,
        back: Point,
        line: Stroke,
        fill: Option<Paint>,
        marks: &mut Vec<Mark>,
    ) {
        let place = |at: Point| {
            tip + back * (at.x * self.length())
                + back.turned() * (HALF_WIDTH * at.y.clamp(self.sides.0, self.sides.1))
        };
        let stroked = |outline| Mark::Figure { outline, fill: None, stroke: Some(line) };
        // One side of the outline from tip to base, and how near to the tip the shaft runs.
        let (side, shaft): (&[(f64, f64)], _) = match self.kind {
            Kind::Normal => (&[(0., 0.), (1., 1.)], None),
            Kind::Inverted => {
                (&[(0., 1.), (1., 0.)], (!self.open && fill.is_none()).then_some(0.5))
            }
            Kind::Vee => (&[(0., 0.), (1., 1.2), (0.65, 0.)], Some(0.5)),
            Kind::Diamond => {
                (&[(0., 0.), (0.5, 1.), (1., 0.)], (!self.open && fill.is_none()).then_some(0.5))
            }
            Kind::Box => (&[(0., 1.), (1., 1.)], None),
            Kind::Tee => (&[(0.4, 1.3), (0.75, 1.3)], Some(0.0)),
            Kind::Dot => (&[], None),
            Kind::Crow | Kind::Curve | Kind::InvertedCurve | Kind::Gap => (&[], Some(0.0)),
        };
        marks.extend(
            shaft.map(|from| stroked(Outline::polyline([from, 1.0].map(|x| place(point(x, 0.0)))))),
        );
        let outline = match self.kind {
            Kind::Gap => return,
            Kind::Crow => {
                return marks.push(stroked(Outline::polyline(
                    [(0., 1.3), (1., 0.), (0., -1.3)].map(|(x, y)| place(point(x, y))),
                )));
            }
            Kind::Curve | Kind::InvertedCurve => {
                let (ends, belly) = if self.kind == Kind::Curve { (0.6, -0.1) } else { (0.1, 0.8) };
                let arch =
                    [point(ends, 1.3), point(belly, 1.3), point(belly, -1.3), point(ends, -1.3)];
                let Cubic([from, a, b, to]) = Cubic(arch.map(place));
                return marks.push(stroked(Outline::Path(vec![
                    Segment::Move(from),
                    Segment::Cubic(a, b, to),
                ])));
            }
            Kind::Dot => Outline::circle(place(point(0.5, 0.0)), HALF_WIDTH * back.length()),
            _ => {
                let mirrored =
                    side.iter().rev().filter(|&&(_, y)| y > 0.0).map(|&(x, y)| point(x, -y));
                Outline::polygon(side.iter().map(|&(x, y)| point(x, y)).chain(mirrored).map(place))
            }
        };
        marks.push(if self.open {
            stroked(outline)
        } else if let Some(fill) = fill.filter(|&fill| fill != line.paint) {
            Mark::Figure { outline, fill: fill.visible(), stroke: Some(line) }
        } else {
            Mark::Figure { outline, fill: Some(line.paint), stroke: None }
        });
    }
}

//! The shapes that are arrows, and the signs of synthetic biology, which stand over their labels.

use crate::geometry::{Bounds, Curve, Outline, Point, point};

/// The height of a sign, in points.
pub(super) const HEIGHT: f64 = 18.0;

/// Polylines about the middle of a sign's base line, in halves of its height, with y running up.
pub(super) type Lines = &'static [&'static [(f64, f64)]];

const fn bar(left: f64, right: f64, low: f64, high: f64) -> [(f64, f64); 5] {
    [(left, low), (right, low), (right, high), (left, high), (left, low)]
}

const STEM: [(f64, f64); 2] = [(0.0, 0.0), (0.0, 0.9)];
const WAVY_STEM: [(f64, f64); 5] =
    [(0.0, 0.0), (0.15, 0.2), (-0.15, 0.45), (0.15, 0.7), (0.0, 0.9)];
const CROSS: [[(f64, f64); 2]; 2] = [[(-0.35, 0.9), (0.35, 1.6)], [(-0.35, 1.6), (0.35, 0.9)]];
const KNOB: [(f64, f64); 9] = [
    (0.0, 0.9),
    (0.25, 1.0),
    (0.35, 1.25),
    (0.25, 1.5),
    (0.0, 1.6),
    (-0.25, 1.5),
    (-0.35, 1.25),
    (-0.25, 1.0),
    (0.0, 0.9),
];

pub(super) fn named(name: &str) -> Option<Lines> {
    Some(match name {
        "promoter" => {
            &[&[(-0.6, 0.0), (-0.6, 1.2), (0.9, 1.2)], &[(0.5, 1.55), (0.9, 1.2), (0.5, 0.85)]]
        }
        "terminator" => &[&[(0.0, 0.0), (0.0, 1.4)], &[(-0.6, 1.4), (0.6, 1.4)]],
        "utr" => &[&[(-0.7, 0.0), (-0.6, 0.5), (-0.25, 0.8), (0.25, 0.8), (0.6, 0.5), (0.7, 0.0)]],
        "primersite" => &[&[(-0.9, 0.45), (0.9, 0.45), (0.3, 1.0)]],
        "restrictionsite" => &[&[(-0.6, 0.7), (-0.6, 0.2), (0.6, 0.2), (0.6, -0.3)]],
        "fivepoverhang" => const { &[&bar(-1.2, 0.6, 0.6, 0.9), &bar(-0.3, 0.6, 0.15, 0.45)] },
        "threepoverhang" => const { &[&bar(-0.6, 1.2, 0.6, 0.9), &bar(-0.6, 0.3, 0.15, 0.45)] },
        "noverhang" => {
            const {
                &[
                    &bar(-1.0, -0.1, 0.6, 0.9),
                    &bar(-1.0, -0.1, 0.15, 0.45),
                    &bar(0.1, 1.0, 0.6, 0.9),
                    &bar(0.1, 1.0, 0.15, 0.45),
                ]
            }
        }
        "assembly" => const { &[&bar(-0.9, 0.9, 0.6, 0.9), &bar(-0.9, 0.9, 0.15, 0.45)] },
        "signature" => {
            const {
                &[
                    &bar(-1.3, 1.3, 0.0, 1.3),
                    &[(-1.0, 0.4), (-0.5, 0.9)],
                    &[(-1.0, 0.9), (-0.5, 0.4)],
                    &[(-0.3, 0.3), (1.0, 0.3)],
                ]
            }
        }
        "insulator" => const { &[&bar(-0.7, 0.7, 0.0, 1.4), &bar(-0.35, 0.35, 0.35, 1.05)] },
        "ribosite" => &[&WAVY_STEM, &CROSS[0], &CROSS[1]],
        "proteasesite" => &[&STEM, &CROSS[0], &CROSS[1]],
        "rnastab" => &[&WAVY_STEM, &KNOB],
        "proteinstab" => &[&STEM, &KNOB],
        _ => return None,
    })
}

/// A sign and its base line at the top of a shape of a size.
pub(super) fn outlines(lines: Lines, size: Point) -> Vec<Outline> {
    let base = point(0.0, 0.85 * HEIGHT - size.y / 2.0);
    let place = |&(x, y): &(f64, f64)| base + point(x, -y) * (HEIGHT / 2.0);
    let line = Outline::polyline([-0.5, 0.5].map(|side| base + point(side * size.x, 0.0)));
    lines.iter().map(|line| Outline::polyline(line.iter().map(place))).chain([line]).collect()
}

/// An arrow that holds its label.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pointer {
    /// 1 if it points to the right, -1 to the left.
    pub(super) way: f64,
    /// How far its head stands out above and below, and its foot below, in points.
    pub(super) barb: f64,
    has_foot: bool,
}

impl Pointer {
    /// The length of the head, in points.
    pub(super) const HEAD: f64 = 13.0;

    pub(super) fn named(name: &str) -> Option<Self> {
        let way = if name.starts_with('l') { -1.0 } else { 1.0 };
        match name {
            "cds" => Some(Self { way, barb: 0.0, has_foot: false }),
            "larrow" | "rarrow" => Some(Self { way, barb: 5.0, has_foot: false }),
            "lpromoter" | "rpromoter" => Some(Self { way, barb: 5.0, has_foot: true }),
            _ => None,
        }
    }

    /// Clockwise.
    pub(super) fn corners(self, size: Point) -> Vec<Point> {
        let Bounds { min, max } = Bounds::around(Point::ORIGIN, size);
        let (neck, shaft) =
            (max.x - Self::HEAD.min(size.x / 2.0), max.y - self.barb.min(size.y / 4.0));
        let heel = min.x + Self::HEAD.min(size.x / 3.0);
        let mut corners = vec![
            (min.x, -shaft),
            (neck, -shaft),
            (neck, min.y),
            (max.x, 0.0),
            (neck, max.y),
            (neck, shaft),
        ];
        corners.extend(
            [(heel, shaft), (heel, max.y), (min.x, max.y)].into_iter().filter(|_| self.has_foot),
        );
        corners.extend((!self.has_foot).then_some((min.x, shaft)));
        corners.dedup();
        if self.way < 0.0 {
            corners.reverse();
        }
        corners.into_iter().map(|(x, y)| point(self.way * x, y)).collect()
    }
}

/// An ellipse that is wider low down.
pub(super) fn egg(size: Point) -> Curve {
    let warped = |at: Point| point(at.x * (0.97 + 0.2 * at.y), at.y).scaled(size * 0.5);
    Curve::arc(Point::ORIGIN, 1.0, 0.0, std::f64::consts::TAU).mapped(warped)
}

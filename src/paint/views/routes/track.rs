//! A cycle or a path as one line with two sides: routes lie outside it, and edges inside.

use std::f64::consts::{PI, TAU};

use crate::geometry::{Cubic, Curve, Point, point};

/// How an arc's height over a path grows with its length: slowly, to keep the figure low.
const ARC_GROWTH: f64 = 0.75;

/// Places are counted in slots, and heights in points outward.
#[derive(Clone, Copy)]
pub(super) enum Track {
    Ring {
        radius: f64,
        slots: f64,
    },
    /// Outward is down.
    Line {
        pitch: f64,
    },
}

impl Track {
    /// A ring on which neighbours are at least `pitch` apart in a straight line.
    pub(super) fn ring(slots: usize, pitch: f64, least_radius: f64) -> Self {
        let slots = slots.max(1) as f64;
        let radius = pitch / (2.0 * libm::sin(PI / slots.max(2.0)));
        Self::Ring { radius: radius.max(least_radius), slots }
    }

    pub(super) fn outward(self, place: f64) -> Point {
        match self {
            Self::Ring { slots, .. } => Point::on_dial(TAU * place / slots),
            Self::Line { .. } => point(0.0, 1.0),
        }
    }

    pub(super) fn at(self, place: f64, height: f64) -> Point {
        match self {
            Self::Ring { radius, .. } => self.outward(place) * (radius + height),
            Self::Line { pitch } => point(place * pitch, height),
        }
    }

    /// The way from one slot to the next at a height.
    pub(super) fn pitch(self, height: f64) -> f64 {
        match self {
            Self::Ring { radius, slots } => TAU * (radius + height) / slots,
            Self::Line { pitch } => pitch,
        }
    }

    pub(super) fn along(self, from: f64, to: f64, height: f64) -> Curve {
        match self {
            Self::Ring { radius, slots } => {
                Curve::arc(Point::ORIGIN, radius + height, TAU * from / slots, TAU * to / slots)
            }
            Self::Line { .. } => Cubic::line(self.at(from, height), self.at(to, height)).into(),
        }
    }

    /// Rises from `base` at one place, runs along at `height`, and comes down at another. The
    /// corners have at most the radius `round`.
    pub(super) fn bracket(self, [from, to]: [f64; 2], base: f64, height: f64, round: f64) -> Curve {
        let pitch = self.pitch(height);
        let round = round.min(height - base).min(0.45 * (to - from) * pitch);
        let foot = |place: f64, onward: f64| {
            let (corner, turn) = (self.at(place, height), self.at(place, height - round));
            let end = self.at(place + onward * round / pitch, height);
            let bend = Cubic([turn, turn.toward(corner, 0.55), end.toward(corner, 0.55), end]);
            Curve(vec![Cubic::line(self.at(place, base), turn), bend])
        };
        let (mut curve, mut down) = (foot(from, 1.0), foot(to, -1.0));
        down.reverse();
        curve.0.extend(self.along(from + round / pitch, to - round / pitch, height).0);
        curve.0.extend(down.0);
        curve
    }

    /// An edge on the inner side, clear of the slots that it passes.
    pub(super) fn chord(self, from: f64, length: f64) -> Curve {
        let (a, b) = (self.at(from, 0.0), self.at(from + length, 0.0));
        let controls = match self {
            Self::Ring { radius, slots } => {
                // Between the straight chord and the circle that meets the ring at right angles.
                let half = (PI * length / slots).min(PI / 2.0 - 1e-6);
                let handle = 4.0 / 3.0 * libm::tan(PI / 4.0 - half / 2.0) * libm::tan(half);
                let bend = (slots / 18.0).clamp(0.25, 0.8);
                let control = |end: Point, other| {
                    end.toward(other, 1.0 / 3.0).toward(end - end.unit() * (handle * radius), bend)
                };
                [control(a, b), control(b, a)]
            }
            Self::Line { pitch } => {
                [a, b].map(|end| end - point(0.0, 0.62 * pitch * libm::pow(length, ARC_GROWTH)))
            }
        };
        Cubic([a, controls[0], controls[1], b]).into()
    }
}

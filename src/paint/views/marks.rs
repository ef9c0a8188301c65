//! The plain marks that the views are made of.

use crate::geometry::{Outline, Point};
use crate::scene::{Anchor, Font, Group, Mark, Paint, Role, Stroke, Text};
use crate::theme::Theme;

/// The size of numbers and other lesser text, against the theme's font.
const SMALL: f64 = 0.76;

pub(super) fn small_font(theme: &Theme) -> Font {
    theme.font.scaled(SMALL)
}

pub(super) fn solid(paint: Paint, width: f64) -> Stroke {
    Stroke { paint, width, dash: None }
}

/// For rules and spokes, which guide the eye and are not read.
pub(super) fn faint(theme: &Theme) -> Stroke {
    solid(theme.muted.faded(0.25), 0.6)
}

pub(super) fn stroked(outline: Outline, stroke: Stroke) -> Mark {
    Mark::Figure { outline, fill: None, stroke: Some(stroke) }
}

pub(super) fn filled(outline: Outline, paint: Paint) -> Mark {
    Mark::Figure { outline, fill: Some(paint), stroke: None }
}

pub(super) fn line(from: Point, to: Point, stroke: Stroke) -> Mark {
    stroked(Outline::polyline([from, to]), stroke)
}

/// A level line of text; `at` is halfway up it.
pub(super) fn text(content: &str, at: Point, anchor: Anchor, font: Font, paint: Paint) -> Mark {
    Mark::Text(Text::new(content, at, anchor, font, paint))
}

/// Text that runs from `at` in a direction, never upside down.
pub(super) fn text_along(
    content: &str,
    at: Point,
    direction: Point,
    font: Font,
    paint: Paint,
) -> Mark {
    let (reading, anchor) =
        if direction.x < -1e-6 { (-direction, Anchor::End) } else { (direction, Anchor::Start) };
    turned(Text::new(content, at, anchor, font, paint), at, reading)
}

/// Level text turned about a point, so that it reads in a direction.
pub(super) fn turned(text: Text, about: Point, reading: Point) -> Mark {
    let angle = libm::atan2(reading.y, reading.x);
    Mark::Text(Text {
        at: about + (text.at - about).rotated(angle),
        angle: angle.to_degrees(),
        ..text
    })
}

pub(super) fn group(role: Role, class: &str, marks: Vec<Mark>) -> Group {
    Group { role, classes: class.into(), marks, ..Group::default() }
}

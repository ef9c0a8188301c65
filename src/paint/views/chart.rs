//! The frame of a plot: two axes with their ticks and names.

use super::axis::Axis;
use super::caption::count;
use super::marks::{faint, line, small_font, solid, stroked, text, turned};
use crate::geometry::{Outline, Point, point};
use crate::measure::context::Context;
use crate::scene::{Anchor, Mark, Text};

/// The plot's width and height, in ems, and the share of them that still holds its ticks.
const SIZE: Point = point(21.0, 14.0);
const LEAST_SHARE: f64 = 0.5;

pub(super) struct Chart<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) across: Axis,
    pub(super) up: Axis,
}

impl Chart<'_> {
    pub(super) fn point(&self, across: f64, up: f64) -> Point {
        self.at(self.across.share(across), self.up.share(up))
    }

    /// From shares of the axes; the origin is the bottom left corner.
    pub(super) fn at(&self, across: f64, up: f64) -> Point {
        point(across * SIZE.x, -up * SIZE.y)
            * (self.context.fit.spacing.max(LEAST_SHARE) * self.context.theme.font.size)
    }

    pub(super) fn axes(&self, across_name: &str, up_name: &str) -> Vec<Mark> {
        let (theme, font) = (&self.context.theme, small_font(&self.context.theme));
        let (pen, em) = (solid(theme.muted, theme.host.width), font.size);
        let mut marks = Vec::new();
        let mut widest: f64 = 0.0;
        for &tick in &self.up.ticks {
            let (up, label) = (self.up.share(tick.to_f64()), count(tick));
            marks.push(line(self.at(0.0, up), self.at(1.0, up), faint(theme)));
            marks.push(text(
                &label,
                self.at(0.0, up) - point(0.6 * em, 0.0),
                Anchor::End,
                font,
                theme.muted,
            ));
            widest = widest.max(font.width(&label));
        }
        for &tick in &self.across.ticks {
            let foot = self.at(self.across.share(tick.to_f64()), 0.0);
            marks.push(line(foot, foot + point(0.0, 0.35 * em), pen));
            if !self.across.is_logarithmic {
                marks.push(text(
                    &count(tick),
                    foot + point(0.0, 1.3 * em),
                    Anchor::Middle,
                    font,
                    theme.muted,
                ));
                continue;
            }
            // An exponent of its own, since TeX's fonts have no raised digits.
            let base = foot + point(0.3 * em, 1.3 * em);
            marks.push(text("10", base, Anchor::End, font, theme.muted));
            let raised = base - point(0.0, 0.35 * em);
            marks.push(text(
                &libm::log10(tick.to_f64()).round().to_string(),
                raised,
                Anchor::Start,
                font.scaled(0.75),
                theme.muted,
            ));
        }
        marks.push(stroked(
            Outline::polyline([self.at(0.0, 1.0), self.at(0.0, 0.0), self.at(1.0, 0.0)]),
            pen,
        ));
        marks.push(text(
            across_name,
            self.at(0.5, 0.0) + point(0.0, 2.8 * em),
            Anchor::Middle,
            font,
            theme.text,
        ));
        let side = self.at(0.0, 0.5) - point(widest + 1.8 * em, 0.0);
        marks.push(turned(
            Text::new(up_name, side, Anchor::Middle, font, theme.text),
            side,
            point(0.0, -1.0),
        ));
        marks
    }
}

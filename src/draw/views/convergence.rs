//! The best value against the work that the search counted.

use super::axis::Axis;
use super::caption::{self, count};
use super::marks::{faint, filled, group, line, small_font, solid, stroked, text, turned};
use super::panel::Panel;
use crate::draw::Theme;
use crate::draw::geometry::point;
use crate::draw::scene::{Anchor, Mark, Outline, Point, Role, Stroke, Text};
use crate::problem::Layout;

/// The plot's width and height, in ems.
const SIZE: Point = point(21.0, 14.0);
/// Values that differ by more than this factor get a logarithmic axis.
const WIDE_RANGE: u64 = 30;
/// With more improvements than this, their dots would run together.
const MOST_DOTS: usize = 40;

struct Chart<'a> {
    theme: &'a Theme,
    work: Axis,
    value: Axis,
}

pub(super) fn panel(theme: &Theme, layout: &Layout) -> Panel {
    let mut finds: Vec<(u64, u64)> =
        layout.steps.iter().map(|step| (step.work, step.value)).collect();
    if finds.last().is_none_or(|&(_, value)| value != layout.value) {
        finds.push((layout.work, layout.value));
    }
    let chart = Chart::new(theme, layout, &finds);
    let groups = vec![
        group(Role::Note, "axis", chart.axes(&caption::objective_name(layout.objective))),
        group(Role::Note, "bound", chart.bound(layout)),
        group(Role::Note, "curve", chart.staircase(&finds, layout.work)),
    ];
    Panel { can_grow: true, ..Panel::new(groups, caption::result(layout)) }
}

impl<'a> Chart<'a> {
    fn new(theme: &'a Theme, layout: &Layout, finds: &[(u64, u64)]) -> Self {
        let first_work = finds.iter().map(|&(work, _)| work).find(|&work| work > 0);
        let last_work = layout.work.max(finds[finds.len() - 1].0);
        // What was found without work stands at the left end, a decade before the next find.
        let first_work =
            first_work.unwrap_or(last_work / 100) / if finds[0].0 == 0 { 3 } else { 1 };
        let (low, high) = (finds[0].1.min(layout.value), finds[0].1.max(layout.value));
        // A bound that is far off would flatten the curve; the caption still gives it.
        let near = layout.bound.abs_diff(layout.value) <= 2 * (high - low).max(1);
        let bound = if near { layout.bound } else { layout.value };
        let value = if low > 0 && high / low > WIDE_RANGE {
            Axis::logarithmic(low, high)
        } else {
            Axis::linear(low.min(bound), high.max(bound))
        };
        Self { theme, work: Axis::logarithmic(first_work, last_work), value }
    }

    /// From shares of the axes; the origin is the bottom left corner.
    fn at(&self, across: f64, up: f64) -> Point {
        point(across * SIZE.x, -up * SIZE.y) * self.theme.font.size
    }

    fn axes(&self, value_name: &str) -> Vec<Mark> {
        let (theme, font) = (self.theme, small_font(self.theme));
        let (pen, em) = (solid(theme.muted, theme.host.width), font.size);
        let mut marks = Vec::new();
        let mut widest: f64 = 0.0;
        for &tick in &self.value.ticks {
            let (up, label) = (self.value.share(tick), count(tick));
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
        for &tick in &self.work.ticks {
            let foot = self.at(self.work.share(tick), 0.0);
            marks.push(line(foot, foot + point(0.0, 0.35 * em), pen));
            // An exponent of its own, since TeX's fonts have no raised digits.
            let base = foot + point(0.3 * em, 1.3 * em);
            marks.push(text("10", base, Anchor::End, font, theme.muted));
            let raised = base - point(0.0, 0.35 * em);
            marks.push(text(
                &tick.ilog10().to_string(),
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
            "work",
            self.at(0.5, 0.0) + point(0.0, 2.8 * em),
            Anchor::Middle,
            font,
            theme.text,
        ));
        let side = self.at(0.0, 0.5) - point(widest + 1.8 * em, 0.0);
        marks.push(turned(
            Text::new(value_name, side, Anchor::Middle, font, theme.text),
            side,
            point(0.0, -1.0),
        ));
        marks
    }

    fn bound(&self, layout: &Layout) -> Vec<Mark> {
        let (theme, ticks) = (self.theme, &self.value.ticks);
        if !(ticks[0]..=ticks[ticks.len() - 1]).contains(&layout.bound) {
            return Vec::new();
        }
        let (up, font) = (self.value.share(layout.bound), small_font(theme));
        let label = self.at(1.0, up) + point(0.6 * font.size, 0.0);
        vec![
            line(self.at(0.0, up), self.at(1.0, up), Stroke { paint: theme.text, ..theme.host }),
            text("bound", label, Anchor::Start, font, theme.text),
        ]
    }

    fn staircase(&self, finds: &[(u64, u64)], last_work: u64) -> Vec<Mark> {
        let theme = self.theme;
        let corners: Vec<Point> = finds
            .iter()
            .map(|&(work, value)| self.at(self.work.share(work), self.value.share(value)))
            .collect();
        let ends = corners[1..]
            .iter()
            .map(|next| next.x)
            .chain([self.at(self.work.share(last_work), 0.0).x]);
        let treads = corners
            .iter()
            .zip(ends)
            .flat_map(|(&corner, end)| [corner, point(end.max(corner.x), corner.y)]);
        let width = 1.6 * theme.edge.width;
        let mut marks = vec![stroked(Outline::polyline(treads), solid(theme.accent, width))];
        let dotted = if corners.len() <= MOST_DOTS { 0 } else { corners.len() - 1 };
        marks.extend(
            corners[dotted..]
                .iter()
                .map(|&at| filled(Outline::circle(at, 1.3 * width), theme.accent)),
        );
        marks
    }
}

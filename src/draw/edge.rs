//! How one edge looks: its line, cut at the outlines of its ends, and its arrowheads.

use super::Theme;
use super::arrow::Arrow;
use super::context::Context;
use super::geometry::{Curve, Region};
use super::scene::{Group, Mark, Role, Stroke};
use super::style::Style;

/// How much wider an accented edge is, so that it still stands out in grey.
const ACCENT_WIDTH: f64 = 1.8;
/// However thin the other edges become, an accented one keeps this share of its width.
const LEAST_ACCENT_ZOOM: f64 = 0.55;
/// In points. A smaller arrowhead is a blot, and is left out.
const SMALLEST_ARROW: f64 = 1.2;
/// The share of an edge that its arrowheads may take.
const MOST_ARROW_SHARE: f64 = 0.8;

/// What the edges of one panel have in common.
#[derive(Clone, Copy)]
pub(super) struct Pen<'a> {
    context: &'a Context<'a>,
    /// Factors for line widths, arrowheads and opacity.
    pub(super) line_zoom: f64,
    pub(super) arrow_zoom: f64,
    pub(super) opacity: f64,
    /// A further factor for hollow arrowheads.
    pub(super) hollow_zoom: f64,
}

impl<'a> Pen<'a> {
    pub(super) fn new(context: &'a Context) -> Self {
        Self { context, line_zoom: 1.0, arrow_zoom: 1.0, opacity: 1.0, hollow_zoom: 1.0 }
    }

    /// An edge along a curve that runs from within its source to within its target.
    pub(super) fn group(
        self,
        edge: usize,
        mut curve: Curve,
        ends: [&Region; 2],
        accent: bool,
    ) -> Group {
        let style = Style::of_edge(self.context, edge);
        let mut group = style.group(Role::Edge(edge as u32));
        curve.cut_start(|at| ends[0].contains(at));
        curve.cut_end(|at| ends[1].contains(at));
        if style.is_invisible() {
            group.marks = vec![Mark::Figure { outline: curve.outline(), fill: None, stroke: None }];
            return group;
        }
        if accent {
            group
                .classes
                .insert_str(0, if group.classes.is_empty() { "accent" } else { "accent " });
        }
        let stroke = self.stroke(style, accent, self.usual(edge));
        let heads = self.arrowheads(style, &mut curve, stroke);
        let line = Mark::Figure { outline: curve.outline(), fill: None, stroke: stroke.visible() };
        group.marks = std::iter::once(line).chain(heads).collect();
        group
    }

    /// An edge's line unless it has the accent or the author says otherwise.
    fn usual(self, edge: usize) -> Stroke {
        let Context { theme, graph, shows_signs, .. } = self.context;
        if *shows_signs {
            sign_stroke(theme, graph.weight(edge).unwrap_or(1.0))
        } else {
            theme.edge
        }
    }

    /// The author's colour gives way to the accent only on an edge that was picked by name.
    fn stroke(self, style: Style, accent: bool, usual: Stroke) -> Stroke {
        let theme = &self.context.theme;
        if !accent {
            let stroke = style.stroke(usual, self.line_zoom);
            return Stroke { paint: stroke.paint.faded(self.opacity), ..stroke };
        }
        let usual = Stroke { paint: theme.accent, width: ACCENT_WIDTH * theme.edge.width, ..usual };
        let stroke = style.stroke(usual, self.line_zoom.max(LEAST_ACCENT_ZOOM));
        if self.context.highlight.is_empty() {
            Stroke { paint: stroke.paint.faded(self.opacity.sqrt().sqrt()), ..stroke }
        } else {
            Stroke { paint: theme.accent, ..stroke }
        }
    }

    /// An edge's stroke, and the lengths of the arrowheads at its tail and its head.
    pub(super) fn measure(self, style: Style) -> (Stroke, [f64; 2]) {
        let stroke = self.stroke(style, false, self.context.theme.edge);
        (stroke, arrows(style).map(|arrow| arrow.length() * self.arrow_size(style, stroke)))
    }

    fn arrow_size(self, style: Style, stroke: Stroke) -> f64 {
        let theme = &self.context.theme;
        // A head must stay wider than a thick line.
        let thickening = 1.8 * (stroke.width - self.line_zoom * theme.edge.width).max(0.0);
        let is_hollow = self.hollow_zoom != 1.0 && arrows(style).iter().any(Arrow::is_hollow);
        style.number("arrowsize", 0.0..=20.0).unwrap_or(1.0)
            * if is_hollow { self.hollow_zoom } else { 1.0 }
            * (theme.arrow_size * self.arrow_zoom + thickening)
    }

    /// Shortens the curve to make room for the arrowheads, and draws them.
    fn arrowheads(self, style: Style, curve: &mut Curve, stroke: Stroke) -> Vec<Mark> {
        let arrows = arrows(style);
        let lengths: f64 = arrows.iter().map(Arrow::length).sum();
        if lengths == 0.0 {
            return Vec::new();
        }
        let size = self.arrow_size(style, stroke).min(MOST_ARROW_SHARE * curve.length() / lengths);
        let mut marks = Vec::new();
        for arrow in arrows {
            if arrow.length() > 0.0 && size >= SMALLEST_ARROW {
                let (tip, length) = (curve.start(), size * arrow.length());
                curve.cut_start(|at| (at - tip).length() < length);
                marks.extend(arrow.marks(tip, curve.start(), stroke));
            }
            curve.reverse();
        }
        marks
    }
}

/// The line between friends, between enemies, or for a weight of 0 between neither.
pub(super) fn sign_stroke(theme: &Theme, weight: f64) -> Stroke {
    let width = theme.edge.width;
    match weight {
        0.0 => Stroke { paint: theme.edge.paint.faded(0.4), ..theme.edge },
        ..0.0 => Stroke { paint: theme.accent, width, dash: Some((4.0 * width, 3.0 * width)) },
        _ => Stroke { paint: theme.colour(0), ..theme.edge },
    }
}

/// The arrows at the tail and at the head.
fn arrows(style: Style) -> [Arrow; 2] {
    let usual = [false, style.context.graph.directed];
    let shown = match style.get("dir") {
        None => usual,
        Some("forward") => [false, true],
        Some("back") => [true, false],
        Some("both") => [true, true],
        Some("none") => [false, false],
        Some(other) => {
            style.context.undrawn(&format!("dir={other}"));
            usual
        }
    };
    let named = |attribute| {
        let name = style.get(attribute)?;
        Arrow::named(name).or_else(|| {
            style.context.undrawn(&format!("{attribute}={name}"));
            None
        })
    };
    [(shown[0], "arrowtail"), (shown[1], "arrowhead")].map(|(shown, attribute)| {
        if shown { named(attribute).unwrap_or_else(Arrow::normal) } else { Arrow::default() }
    })
}

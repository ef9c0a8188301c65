//! The host, and the route that each edge takes along it.

mod grid;
mod lanes;
mod network;
mod stack;
mod track;

use super::caption::{self, count};
use super::marks::{filled, group, small_font, solid, stroked, text};
use super::panel::Panel;
use crate::geometry::{Curve, Outline, Point, point};
use crate::graph::{Edge, pair};
use crate::layout::Layout;
use crate::measure::context::Context;
use crate::measure::edge::ACCENT_WIDTH;
use crate::paint::accent::accented;
use crate::paint::legend::Legend;
use crate::problem::{Objective, Value, WeightedGraph};
use crate::scene::{Anchor, Font, Group, Mark, Paint, Role, Stroke};
use crate::theme::Theme;

/// More routes than this cannot be told apart on a page; then only the accented ones are drawn.
const MOST_ROUTES: usize = 600;
/// Lengths are written in while there are at most so many routes, and lanes of them.
const MOST_LENGTHS: usize = 100;
const MOST_LANES_WITH_LENGTHS: usize = 10;
/// From one lane to the next where lengths are written in, in ems.
const WRITTEN_LANE: f64 = 0.95;

/// An edge as the objectives see it: no loop, and one for all that join the same vertices.
#[derive(Clone, Copy)]
struct RoutedEdge {
    /// The first of the graph's edges that it stands for.
    edge: u32,
    ends: (u32, u32),
    length: u32,
    accent: Option<Paint>,
}

/// What the hosts draw from.
struct Routes<'a> {
    context: &'a Context<'a>,
    layout: &'a Layout,
    weighted: WeightedGraph,
    links: Vec<RoutedEdge>,
    /// Those whose routes are drawn, shortest first, so that long routes enclose short ones.
    shown: Vec<RoutedEdge>,
}

pub(super) fn panel(context: &Context, layout: &Layout) -> Panel {
    let weighted = WeightedGraph::of(context.graph, layout.problem);
    let mut links = links(context, layout);
    links.retain(|link| weighted.graph.has_edge(link.ends.0, link.ends.1));
    let few = links.len() <= MOST_ROUTES;
    let wanted = links.iter().filter(|link| few || link.accent.is_some());
    let stride = wanted.clone().count().div_ceil(MOST_ROUTES).max(1);
    let mut shown: Vec<RoutedEdge> = wanted.step_by(stride).copied().collect();
    shown.sort_by_key(|link| link.length);
    let routes = Routes { context, layout, weighted, links, shown };
    let topology = &layout.embedding.topology;
    let omitted = || {
        let [shown, all] = [&routes.shown, &routes.links].map(|links| count(links.len() as u64));
        (!few).then(|| format!("{shown} of {all} routes drawn"))
    };
    let (mut groups, remark) = match topology.rows_and_columns() {
        _ if topology.is_line() => (stack::groups(&routes), omitted()),
        Some((rows, columns)) if topology.is_grid() && !layout.problem.is_routed() => {
            (grid::groups(&routes, rows, columns), omitted())
        }
        _ => network::groups(&routes),
    };
    Legend::new(context).put_under(&mut groups);
    let caption: Vec<_> = std::iter::once(caption::result(layout)).chain(remark).collect();
    Panel::new(groups, caption.join("; "))
}

/// Several chosen edges get a colour each, which ties an edge to its route.
fn accent_of(context: &Context, ends: (u32, u32)) -> Paint {
    match context.highlight.len() {
        0 | 1 => context.theme.accent,
        _ => context.theme.colour(context.highlight.range(..ends).count()),
    }
}

/// Gives the chosen edges of another panel the colours that they have in this one.
pub(super) fn match_colours(context: &Context, groups: &mut [Group]) {
    for group in groups {
        let Role::Edge(edge) = group.role else { continue };
        let edge = &context.graph.edges[edge as usize];
        let ends = pair(edge.source, edge.target);
        if !context.highlight.contains(&ends) {
            continue;
        }
        for mark in &mut group.marks {
            if let Mark::Figure { fill, stroke, .. } = mark {
                let paints = fill.iter_mut().chain(stroke.iter_mut().map(|line| &mut line.paint));
                paints.for_each(|paint| *paint = accent_of(context, ends));
            }
        }
    }
}

fn links(context: &Context, layout: &Layout) -> Vec<RoutedEdge> {
    let accents = accented(context, layout.problem, &layout.embedding);
    let link = |((edge, accent), index): ((&Edge, bool), u32)| {
        let ends = pair(edge.source, edge.target);
        let length = layout.embedding.length(ends.0, ends.1);
        RoutedEdge { edge: index, ends, length, accent: accent.then(|| accent_of(context, ends)) }
    };
    let mut links: Vec<RoutedEdge> =
        context.graph.edges.iter().zip(accents).zip(0..).map(link).collect();
    links.retain(|link| link.length > 0 && !context.is_hidden(Role::Edge(link.edge)));
    links.sort_by_key(|link| link.ends);
    links.dedup_by_key(|link| link.ends);
    links
}

impl RoutedEdge {
    /// A line in the link's colour; `plain` is for one without an accent.
    fn group(&self, role: Role, class: &str, curve: &Curve, plain: Stroke) -> Group {
        let (stroke, accent) = match self.accent {
            Some(paint) => (solid(paint, ACCENT_WIDTH * plain.width), " accent"),
            None => (plain, ""),
        };
        group(role, [class, accent].concat().trim_start(), vec![stroked(curve.outline(), stroke)])
    }
}

impl Routes<'_> {
    fn theme(&self) -> &Theme {
        &self.context.theme
    }

    /// Whether the vertices have their labels; `is_readable` says if a page could hold so many.
    fn is_labelled(&self, is_readable: bool) -> bool {
        let is_labelled = self.context.labels_all(is_readable);
        if !is_labelled {
            self.context.labels_only(0);
        }
        is_labelled
    }

    fn is_complete(&self) -> bool {
        self.shown.len() == self.links.len()
    }

    /// Whether the objective is made of lengths; if not, loads say more.
    fn measures_lengths(&self) -> bool {
        self.layout.objective() != Objective::Cutwidth && !self.layout.objective().counts_pairs()
    }

    fn writes_lengths(&self, lanes: usize) -> bool {
        self.measures_lengths()
            && self.shown.len() <= MOST_LENGTHS
            && lanes <= MOST_LANES_WITH_LENGTHS
    }

    /// The lines of the shown routes, the accented ones on top, and then their lengths if they
    /// have `places`.
    fn route_groups(&self, curves: &[Curve], places: &[Point], plain: Stroke) -> Vec<Group> {
        let mut routes: Vec<_> = self.shown.iter().zip(curves).collect();
        routes.sort_by_key(|(link, _)| link.accent.is_some());
        let lines = routes.iter().map(|(link, line)| link.group(Role::Note, "route", line, plain));
        let length = |(link, &at): (&RoutedEdge, _)| {
            let weight = self.weighted.graph.weight_between(link.ends.0, link.ends.1);
            self.number(
                "length",
                self.weighted.unit.value(u128::from(weight) * u128::from(link.length)),
                at,
                link.accent,
            )
        };
        lines.chain(self.shown.iter().zip(places).map(length)).collect()
    }

    /// A load, or a length times its weight, in a gap that it clears in the line under it. One that
    /// is the objective's value is bold.
    fn number(&self, class: &str, number: Value, at: Point, paint: Option<Paint>) -> Group {
        let (theme, layout) = (self.theme(), self.layout);
        let is_extreme =
            layout.objective() != Objective::BandwidthSum && !layout.objective().counts_pairs();
        let decides = is_extreme && number == layout.values[0];
        let accent = (decides && self.context.highlight.is_empty()).then_some(theme.accent);
        let (font, content) = (Font { bold: decides, ..small_font(theme) }, number.to_string());
        let radii = point(font.width(&content) / 2.0 + 0.22 * font.size, 0.56 * font.size);
        let gap = Outline::Ellipse { centre: at, radius_x: radii.x, radius_y: radii.y };
        let paint = paint.or(accent).unwrap_or(theme.text);
        let marks = [filled(gap, theme.ground()), text(&content, at, Anchor::Middle, font, paint)];
        group(Role::Note, class, marks.into())
    }

    /// Italics set the slots apart from other numbers.
    fn slot_font(&self) -> Font {
        Font { italic: true, ..small_font(self.theme()).scaled(0.9) }
    }

    fn slot_number(&self, slot: usize, at: Point, anchor: Anchor) -> Mark {
        text(&self.context.slot_number(slot), at, anchor, self.slot_font(), self.theme().muted)
    }
}

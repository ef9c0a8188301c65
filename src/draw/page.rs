//! Puts a figure on its page: the graph's own label, even margins, and words for screen readers.

use super::context::Context;
use super::geometry::{Bounds, point, translate};
use super::label::{Ink, TextBlock};
use super::scene::{Group, Mark, Names, Point, Role, Scene};
use super::style::Style;
use super::{DrawError, font};
use crate::Layout;

/// The size of the graph's label against the theme's font, and its distance from the figure.
const TITLE_SIZE: f64 = 1.15;
const TITLE_GAP: f64 = 1.0;
/// The label of a figure that is wider than this, in ems, grows with it.
const PAGE_WIDTH: f64 = 54.0;

pub(super) fn scene(
    context: &Context,
    layout: &Layout,
    mut groups: Vec<Group>,
) -> Result<Scene, DrawError> {
    let mut bounds = Bounds::of_groups(&groups);
    let label = label(context, bounds)?;
    let title = title(context, label.as_ref());
    if let Some(label) = label {
        bounds = bounds.union(Bounds::of_marks(&label.marks));
        groups.push(label);
    }
    // A page needs some size, even with nothing on it.
    let page = Bounds::around(
        bounds.centre(),
        bounds.grown(context.theme.margin).size().max(point(1.0, 1.0)),
    );
    translate(&mut groups, -page.min);
    let ends = context.graph.edges.iter().map(|edge| [edge.source, edge.target]);
    Ok(Scene {
        names: Names::new(context.graph.names(), ends.collect()),
        width: page.size().x,
        height: page.size().y,
        scale: 1.0,
        title,
        description: description(context, layout),
        background: context.theme.background,
        groups,
        ..Scene::default()
    })
}

/// The width and height that the margins and the graph's label add to a figure.
pub(super) fn frame(context: &Context) -> Result<Point, DrawError> {
    let nothing = Bounds::around(Point::ORIGIN, Point::ORIGIN);
    let label = label(context, nothing)?.map_or(nothing, |label| Bounds::of_marks(&label.marks));
    Ok(point(0.0, nothing.union(label).size().y) + point(2.0, 2.0) * context.theme.margin)
}

/// Under the figure, unless `labelloc` puts it on top.
fn label(context: &Context, figure: Bounds) -> Result<Option<Group>, DrawError> {
    let (theme, style) = (&context.theme, Style::of_graph(context));
    let mut group = style.group(Role::Title);
    let font =
        theme.font.scaled(TITLE_SIZE * (figure.size().x / (PAGE_WIDTH * theme.font.size)).max(1.0));
    let ink = Ink::new(style, font, theme.ground());
    let Some(block) = TextBlock::of(style, "label", ink)? else { return Ok(None) };
    let spare = (figure.size().x - block.size.x).max(0.0) / 2.0;
    let x = match style.initial("labeljust") {
        Some('l') => -spare,
        Some('r') => spare,
        _ => 0.0,
    };
    let distance = (figure.size().y + block.size.y) / 2.0 + TITLE_GAP * font.size;
    let y = if style.initial("labelloc") == Some('t') { -distance } else { distance };
    group.marks.extend(block.placed(figure.centre() + point(x, y), 0.0));
    Ok(Some(group))
}

/// The graph's label, or else its name.
fn title(context: &Context, label: Option<&Group>) -> String {
    let lines = label.into_iter().flat_map(|label| &label.marks).filter_map(|mark| match mark {
        Mark::Text(text) => Some(text.content.as_str()),
        Mark::Figure { .. } => None,
    });
    let names = [lines.collect::<Vec<_>>().join(" "), font::printable(&context.graph.name)];
    names.into_iter().find(|name| !name.trim().is_empty()).unwrap_or_else(|| "Graph".into())
}

fn description(context: &Context, layout: &Layout) -> String {
    let graph = context.graph;
    let counted = |count: usize, one: &str, many: &str| {
        format!("{count} {}", if count == 1 { one } else { many })
    };
    let host = layout.embedding.host().description(" by ");
    let result = match layout.diagram() {
        Some(summary) => format!("a diagram with {summary}"),
        None => format!("{} {}", layout.objective(), layout.values[0]),
    };
    format!(
        "{} graph of {} and {}, laid out on a {host}; {result}.",
        if graph.directed { "A directed" } else { "An undirected" },
        counted(graph.vertex_count(), "vertex", "vertices"),
        counted(graph.edges.len(), "edge", "edges"),
    )
}

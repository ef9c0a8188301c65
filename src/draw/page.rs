//! Puts a figure on its page: its title or the graph's own label, and even margins.

use std::collections::BTreeSet;

use super::context::Context;
use super::description::{description, title};
use super::label::{Ink, TextBlock};
use super::scene::{Group, Mark, Names, Role, Scene};
use super::style::Style;
use super::{DrawError, Wrap, fill};
use crate::Layout;
use crate::diagram::LineLimit;
use crate::draw::marks::translate;
use crate::geometry::{Bounds, Outline, Point, point};

/// The size of the graph's label against the theme's font, and its distance from the figure.
const TITLE_SIZE: f64 = 1.15;
const TITLE_GAP: f64 = 1.0;
/// The label of a figure that is wider than this, in ems, grows with it.
const PAGE_WIDTH: f64 = 54.0;
/// In points. Graphviz's `margin` is also meant for paper, and a wide one would only shrink the text.
const WIDEST_MARGIN: f64 = 36.0;
/// In ems: enough for ink that strays from its box.
const SLIM_MARGIN: f64 = 0.2;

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
    // A page needs some size, even with nothing on it; and programs that place it want whole points.
    let size = bounds.grown(context.theme.margin).size().max(point(1.0, 1.0));
    let scale =
        context.exact.map(|it| it.scale(size)).or_else(|| scale(context, size)).unwrap_or(1.0);
    let whole = |side: f64| (side * scale - 1e-6).ceil().max(1.0) / scale;
    let page = Bounds::around(bounds.centre(), point(whole(size.x), whole(size.y)));
    if let Some(ground) = gradient(Style::of_graph(context), page) {
        groups.insert(0, ground);
    }
    translate(&mut groups, -page.min);
    // Hidden things have had their say in the size, so that all selections of layers agree.
    let vertex_text_size = vertex_text_size(&groups);
    let mut hidden = Vec::from_iter(groups.extract_if(.., |group| context.is_hidden(group.role)));
    hidden.iter_mut().for_each(Group::hide);
    // An id names one element, so it stays with the graph or the first group that has it.
    let whole = Style::of_graph(context).group(Role::Note);
    let mut ids = BTreeSet::from_iter(whole.id.clone());
    for group in &mut groups {
        group.id.take_if(|id| !ids.insert(id.clone()));
    }
    let ends = context.graph.edges.iter().map(|edge| [edge.source, edge.target]);
    let names = (0..context.graph.vertex_count()).map(|vertex| context.shown_name(vertex));
    Ok(Scene {
        names: Names::new(names, ends.collect()),
        hidden,
        vertex_text_size,
        free_placing: context.free_placing.get(),
        width: page.size().x,
        height: page.size().y,
        scale,
        has_data_fills: context.mapping.colours.is_some(),
        has_exact_text: context.exact.is_some(),
        whole,
        title,
        description: description(context, layout)?,
        background: context.theme.background,
        groups,
        ..Scene::default()
    })
}

fn vertex_text_size(groups: &[Group]) -> Option<f64> {
    let vertices = groups.iter().filter(|group| matches!(group.role, Role::Vertex(_)));
    let texts = vertices.flat_map(|group| &group.marks).filter_map(Mark::text);
    let mut sizes: Vec<f64> = texts.map(|text| text.font.size).collect();
    sizes.sort_by(f64::total_cmp);
    sizes.get(sizes.len() / 2).copied()
}

/// The factor that makes a figure no larger than `size`; with a final `!`, just as large.
fn scale(context: &Context, figure: Point) -> Option<f64> {
    let (style, sides) = (Style::of_graph(context), context.largest?);
    let most = (sides.x.floor() / figure.x).min(sides.y.floor() / figure.y);
    (most > 0.0 && (most < 1.0 || style.get("size")?.ends_with('!'))).then_some(most)
}

/// The graph's `size`, in points.
pub(super) fn largest(context: &Context) -> Option<Point> {
    inches(Style::of_graph(context), "size").filter(|sides| sides.x >= 1.0 && sides.y >= 1.0)
}

/// One length or two, from inches to points.
fn inches(style: Style, name: &str) -> Option<Point> {
    let text = style.get(name)?;
    let (x, y) = text.split_once(',').unwrap_or((text, text));
    let [x, y] = [x, y].map(|side| style.read_number(name, side, 0.0..=10_000.0));
    Some(point(x?, y?) * 72.0)
}

/// The theme's margin, or what `pad` and `margin` ask for if that is more.
pub(super) fn margin(context: &Context) -> f64 {
    let asked = ["pad", "margin"].map(|name| inches(Style::of_graph(context), name));
    let asked: f64 = asked.into_iter().flatten().map(|sides| sides.x.min(sides.y)).sum();
    // A figure that is set in a column has the document's own white space round it.
    let most = context.exact.map_or(f64::MAX, |exact| SLIM_MARGIN * exact.em);
    context.theme.margin.min(most).max(asked.min(WIDEST_MARGIN))
}

/// The ground, if `bgcolor` is a list of colours.
fn gradient(style: Style, page: Bounds) -> Option<Group> {
    let figure =
        Mark::Figure { outline: Outline::polygon(page.corners()), fill: None, stroke: None };
    let marks = fill::of_subject(style, &figure, style.get("bgcolor"));
    (!marks.is_empty()).then(|| Group { classes: "background".into(), marks, ..Group::default() })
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
    let font = theme
        .font
        .scaled(TITLE_SIZE * context.enlargement(figure.size().x / (PAGE_WIDTH * theme.font.size)));
    // It may make the figure as wide as the page, and no wider.
    let page = context.exact.map_or(context.options.page.points(), |exact| exact.page);
    let width = match context.options.wrap {
        Wrap::None => f64::INFINITY,
        _ => figure.size().x.max(page.x - 2.0 * theme.margin),
    };
    if let Some(title) = &context.options.title {
        let block = TextBlock::paragraph(title, font, theme.text, width);
        let above = point(0.0, -(figure.size().y + block.size.y) / 2.0 - TITLE_GAP * font.size);
        let marks = Vec::from_iter(block.placed(figure.centre() + above, 0.0));
        let group = Group { classes: "title".into(), marks, ..Group::default() };
        return Ok(Some(group).filter(|group| !group.marks.is_empty()));
    }
    let mut group = Group { id: None, ..style.group(Role::Title) };
    let ink = Ink::new(style, font, theme.ground());
    let ink = ink.within(LineLimit::ems(width / ink.font.size));
    // Its lines are no reason to try shorter ones for the other labels.
    let widest_lines = context.widest_lines.get();
    let Some(block) = TextBlock::of(style, "label", ink)? else { return Ok(None) };
    context.widest_lines.set(widest_lines);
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

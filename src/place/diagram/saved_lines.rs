//! Keeps a diagram still when an edge or an outline gets another colour or width.
//!
//! Edges share a trunk only if they look alike, and gaps grow with lines and arrowheads. So a layout
//! saves what it took each line for, and a stable diagram is measured by that and painted as the file
//! now says. A marked edge then lies on top of its old trunk. O(m log m).

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use crate::geometry::Point;
use crate::layout::diagram::{Geometry, SavedLine, SavedOutline};
use crate::measure::sizes::{EdgeSize, Sizes, VertexSize};
use crate::resolve::Resolved;
use crate::search::SavedDiagram;

/// In hundredths of a point. A line that gains more width would touch its neighbours in the old gaps.
const MOST_WIDENING: u32 = 400;
/// The same for a vertex. The tips of a diamond move further than its outline widens.
const MOST_GROWTH: u32 = 2 * MOST_WIDENING;
/// In points, the width that stands for `style=bold`, as in Graphviz.
const BOLD: f64 = 2.0;

fn hundredths(points: f64) -> u32 {
    (100.0 * points).round() as u32
}

fn points(hundredths: u32) -> f64 {
    f64::from(hundredths) / 100.0
}

/// The diagram that must stay as it is.
fn stable_start<'a>(Resolved { settings, .. }: &Resolved<'a>) -> Option<&'a SavedDiagram> {
    settings.start.as_ref().filter(|_| settings.stable)?.diagram.as_ref()
}

/// By vertex of the graph. One that has the size that it was saved with keeps its saved width too.
pub(super) fn outlines(resolved: &Resolved, sizes: &Sizes) -> Vec<SavedOutline> {
    let outline = |(vertex, own): (usize, &VertexSize)| {
        let line = resolved.styles.vertices[vertex].look.line;
        let width = line.width.or(line.is_bold.then_some(BOLD)).map_or(0, hundredths);
        SavedOutline { width, size: [own.size.x, own.size.y].map(hundredths) }
    };
    let mut outlines = Vec::from_iter(sizes.vertices.iter().enumerate().map(outline));
    for (vertex, old) in earlier_outlines(resolved) {
        if old.size == outlines[vertex].size {
            outlines[vertex] = old;
        }
    }
    outlines
}

fn earlier_outlines(resolved: &Resolved) -> impl Iterator<Item = (usize, SavedOutline)> {
    let saved = stable_start(resolved).into_iter().flat_map(|diagram| &diagram.outlines);
    saved.filter_map(|(name, outline)| Some((resolved.graph.vertex(name)?, *outline)))
}

/// Under a stable start, gives the old vertices and edges the room that their lines had in it.
pub(crate) fn restore_lines(resolved: &Resolved, sizes: &mut Sizes) {
    let Some(diagram) = stable_start(resolved) else { return };
    let outlines = outlines(resolved, sizes);
    for (vertex, old) in earlier_outlines(resolved) {
        let (now, own) = (outlines[vertex], &mut sizes.vertices[vertex]);
        let is_near = |axis: usize| now.size[axis].abs_diff(old.size[axis]) <= MOST_GROWTH;
        if now.width != old.width && (0..2).all(|axis| is_near(axis) && old.size[axis] > 0) {
            let size = Point::by_axis(|axis| points(old.size[axis]));
            own.reach = Point::by_axis(|it| own.reach[it] * size[it] / own.size[it].max(size[it]));
            own.size = size;
        }
    }
    restore_edges(resolved, diagram, sizes);
}

/// By edge of the graph.
pub(super) fn of(sizes: &Sizes) -> Vec<SavedLine> {
    let styles = ranks(Vec::from_iter(sizes.edges.iter().map(|edge| edge.style)));
    sizes.edges.iter().zip(styles).map(|(size, style)| saved(size, style as u32)).collect()
}

fn saved(size: &EdgeSize, style: u32) -> SavedLine {
    SavedLine { style, width: hundredths(size.width), arrows: size.arrows.map(hundredths) }
}

/// Each value's place among the distinct ones.
fn ranks<Value: Ord>(values: Vec<Value>) -> Vec<u64> {
    let distinct = Vec::from_iter(BTreeSet::from_iter(&values));
    values.iter().map(|value| distinct.partition_point(|&other| other < value) as u64).collect()
}

/// Gives the old edges the styles and widths that they were laid out with. A new edge goes with an
/// old one that looks like it.
fn restore_edges(resolved: &Resolved, diagram: &SavedDiagram, sizes: &mut Sizes) {
    let (graph, mut by_ends) = (resolved.graph, BTreeMap::<_, VecDeque<_>>::new());
    for ((source, target), &line) in diagram.edges.iter().zip(&diagram.lines) {
        by_ends.entry([source, target].map(|name| graph.vertex(name))).or_default().extend(line);
    }
    let mut old_styles = BTreeMap::new();
    let mut earlier = Vec::new();
    for (edge, size) in graph.edges.iter().zip(&mut sizes.edges) {
        let lines = by_ends.get_mut(&[edge.source(), edge.target()].map(Some));
        let line = lines.and_then(VecDeque::pop_front).filter(|line| restore(size, *line));
        line.into_iter().for_each(|line| _ = old_styles.entry(size.style).or_insert(line.style));
        earlier.push(line);
    }
    // Other dashes or arrowheads would be hidden in a trunk, so they still part edges.
    let form = |edge: usize| {
        let style = &resolved.styles.edges[edge];
        (style.look.line.dash, style.arrow_size, style.ends.each_ref().map(|end| &end.arrow))
    };
    let mut forms = Vec::new();
    let style = |(edge, (size, line)): (usize, (&EdgeSize, Option<SavedLine>))| {
        let old = line.map(|line| line.style).or(old_styles.get(&size.style).copied());
        let known = forms.iter().position(|other| *other == form(edge)).unwrap_or_else(|| {
            forms.push(form(edge));
            forms.len() - 1
        });
        (old.ok_or(size.style), known)
    };
    let styles = ranks(sizes.edges.iter().zip(earlier).enumerate().map(style).collect());
    sizes.edges.iter_mut().zip(styles).for_each(|(size, style)| size.style = style);
}

/// Gives an edge its saved width, unless it has outgrown that or has gained or lost an arrowhead.
/// Says whether it has that width now.
fn restore(size: &mut EdgeSize, line: SavedLine) -> bool {
    let now = saved(size, line.style);
    let has_arrows = |line: SavedLine| line.arrows.map(|length| length > 0);
    let fits =
        now.width.abs_diff(line.width) <= MOST_WIDENING && has_arrows(now) == has_arrows(line);
    if fits && size.is_visible && now.width != line.width {
        // A file may hold any length, and no width makes an arrowhead four times as long.
        let arrow = |end: usize| points(line.arrows[end].min(now.arrows[end].saturating_mul(4)));
        (size.width, size.arrows) = (points(line.width), [0, 1].map(arrow));
    }
    fits
}

/// Where the edges of a trunk differ in colour or width, has those of the rarer looks painted last.
pub(super) fn lift_marked_edges(resolved: &Resolved, geometry: &mut Geometry) {
    let routes = &mut geometry.routes;
    let look = |route: usize| &resolved.styles.edges[routes[route].edge].line_key;
    let mut uses = BTreeMap::new();
    (0..routes.len()).for_each(|route| *uses.entry(look(route)).or_insert(0) += 1);
    let mut is_marked = vec![false; routes.len()];
    for trunk in &geometry.trunks {
        let plainest =
            trunk.iter().map(|own| look(own.0)).max_by_key(|&own| (uses[own], own.is_empty()));
        trunk.iter().for_each(|&(route, _)| is_marked[route] = Some(look(route)) != plainest);
    }
    let places = ranks(Vec::from_iter(is_marked.iter().zip(0..)));
    geometry.trunks.iter_mut().flatten().for_each(|own| own.0 = places[own.0] as usize);
    let mut is_marked = is_marked.into_iter();
    let marked = Vec::from_iter(routes.extract_if(.., |_| is_marked.next() == Some(true)));
    routes.extend(marked);
}

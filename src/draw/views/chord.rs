//! A chord diagram: each vertex is an arc as long as the sum of its weights, and each edge a ribbon.

use std::f64::consts::{PI, TAU};

use super::marks::{filled, group, line, small_font, solid, stroked, turned};
use crate::draw::accent::highlighted;
use crate::draw::context::Context;
use crate::draw::edge::weight_colour;
use crate::draw::hubs::hubs;
use crate::draw::label::TextBlock;
use crate::draw::legend::Legend;
use crate::draw::scene::{Anchor, Group, Mark, Paint, Role, Text};
use crate::draw::style::Style;
use crate::draw::theme::Labels;
use crate::draw::vertex::GlyphStyle;
use crate::draw::{DrawError, Theme, cluster, font, shape, weights};
use crate::geometry::{Bounds, Cubic, Curve, Outline, Point, point};
use crate::problem::Layout;

/// Beyond so many vertices, only so many hubs keep their labels; and so few may be level.
const MOST_LABELLED: usize = 120;
const MOST_HUBS: usize = 30;
const MOST_LEVEL: usize = 24;
/// In ems: the usual and the least radius, the width of an arc, the room between it and its ribbons and its
/// label, the gap between two arcs, and the length of a ribbon's point.
const RADIUS: f64 = 14.0;
const LEAST_RADIUS: f64 = 4.0;
const ARC_WIDTH: f64 = 0.7;
const CLEARANCE: f64 = 0.2;
const LABEL_GAP: f64 = 0.4;
const GAP: f64 = 0.45;
const POINT: f64 = 0.8;
/// In ems: a short tick, the least distance between two, and the depth of a long one with its number.
const TICK: f64 = 0.18;
const TICK_PITCH: f64 = 0.45;
const TICKS_DEPTH: f64 = 1.1;
/// Beyond the palette, its colours come again: so far toward the text, and so far toward the ground.
const SHADES: [f64; 2] = [0.45, 0.5];
/// The shares of the circle that labels, and the gaps, may take whatever the weights are.
const LABEL_SHARE: f64 = 0.72;
const GAP_SHARE: f64 = 0.12;
/// The opacity of the lightest and of the heaviest ribbon.
const OPACITY: [f64; 2] = [0.35, 0.72];

/// From one angle to another, clockwise from the top.
type Angles = [f64; 2];

pub(super) fn groups(context: &Context, layout: &Layout) -> Result<Vec<Group>, DrawError> {
    let (graph, em, order) = (context.graph, context.theme.font.size, layout.embedding.order());
    let mut edges: Vec<usize> = (0..graph.edges.len()).collect();
    edges.retain(|&edge| !context.is_hidden(Role::Edge(edge as u32)));
    let share = |edge: usize| context.weights.map_or(1.0, |scale| scale.share(scale.weight(edge)));
    let ends = |edge: usize| [graph.edges[edge].source(), graph.edges[edge].target()];
    let mut sums = vec![0.0; order.len()];
    edges.iter().for_each(|&edge| ends(edge).into_iter().for_each(|end| sums[end] += share(edge)));

    let labels = labels(context)?;
    let heights: Vec<f64> =
        labels.iter().map(|it| it.as_ref().map_or(0.0, |it| it.size.y)).collect();
    let radius = (context.spaced(RADIUS).max(LEAST_RADIUS) * em)
        .max(heights.iter().sum::<f64>() / LABEL_SHARE / TAU);
    let (arcs, unit) = arcs(&order, &sums, &heights, radius, em);
    let feet = feet(&edges, ends, |edge| unit * share(edge), &arcs);

    let clusters = cluster::coloured(context);
    let of_clusters = cluster::colours(context, &clusters);
    let colours = colours(context, &order, &cluster::by_vertex(context, &clusters, &of_clusters));
    let accents = highlighted(context);
    edges.sort_by(|&a, &b| accents[a].cmp(&accents[b]).then(share(a).total_cmp(&share(b))));
    let ribbon = |&edge: &usize| {
        let (style, [source, target]) = (Style::of_edge(context, edge), ends(edge));
        let owner = if graph.directed || sums[source] >= sums[target] { source } else { target };
        let usual = match context.weights.filter(|scale| scale.has_negatives) {
            Some(scale) => weight_colour(&context.theme, scale.weight(edge), true),
            None => colours[owner],
        };
        let strength = if context.weights.is_some() { share(edge).sqrt() } else { 0.4 };
        let paint = style
            .colour("color")
            .unwrap_or(usual)
            .faded(OPACITY[0] + (OPACITY[1] - OPACITY[0]) * strength);
        let outline = ribbon(
            feet[edge],
            radius - CLEARANCE * em,
            if graph.directed { POINT * em } else { 0.0 },
        );
        let mut group = style.group(Role::Edge(edge as u32));
        group.marks.push(filled(outline, if accents[edge] { context.theme.accent } else { paint }));
        group.tooltip.get_or_insert_with(|| tooltip(context, edge));
        group
    };
    let mut groups: Vec<Group> = edges.iter().map(ribbon).collect();
    let rim = radius + ARC_WIDTH * em;
    let ticks = ticks(context, &arcs, &sums, unit, rim);
    let depth = if ticks.is_empty() { 0.0 } else { TICKS_DEPTH };
    groups.extend((!ticks.is_empty()).then(|| group(Role::Note, "axis", ticks)));
    let places = label_places(&labels, &arcs, rim + (depth + LABEL_GAP) * em);
    for (vertex, (label, (centre, angle))) in labels.into_iter().zip(places).enumerate() {
        let style = Style::of_vertex(context, vertex);
        let mut group = style.group(Role::Vertex(vertex as u32));
        let [from, to] = arcs[vertex];
        let sides =
            [Curve::arc(Point::ORIGIN, rim, from, to), Curve::arc(Point::ORIGIN, radius, to, from)];
        let fill = Some(colours[vertex]).filter(|_| !style.is_invisible());
        group.marks.push(Mark::Figure { outline: shape::closed(sides), fill, stroke: None });
        match label {
            Some(label) => group.marks.extend(label.placed(centre, angle)),
            None => _ = group.tooltip.get_or_insert_with(|| font::printable(graph.name_of(vertex))),
        }
        groups.push(group);
    }
    let mut legend = Legend::new(context);
    legend.add_clusters(&clusters, &of_clusters, false)?;
    legend.add_scale(|weight| {
        let signed = context.weights.filter(|scale| scale.has_negatives);
        let paint =
            signed.map_or(context.theme.muted, |_| weight_colour(&context.theme, weight, true));
        let width = context.weights.map_or(0.0, |scale| scale.share(weight)) * unit * radius;
        stroked(
            Outline::polyline([Point::ORIGIN, point(0.0, em)]),
            solid(paint.faded(OPACITY[1]), width),
        )
    });
    legend.put_under(&mut groups);
    Ok(groups)
}

/// A scale of weight along each arc, with a number at every fifth or tenth tick. `sums` and `unit` are
/// in shares of the heaviest weight.
fn ticks(context: &Context, arcs: &[Angles], sums: &[f64], unit: f64, rim: f64) -> Vec<Mark> {
    let Some(scale) = context.weights.filter(|_| unit > 0.0) else { return Vec::new() };
    let (theme, font) = (&context.theme, small_font(&context.theme).scaled(0.85));
    // The angle of a weight of 1.
    let (em, turn) = (theme.font.size, unit * scale.share(1.0));
    let step = weights::round_above(TICK_PITCH * em / (turn * rim));
    let widest = font.width(&weights::written(15.0 * step)) + em;
    let is_five = (step / libm::pow(10.0, libm::log10(step).floor()) - 5.0).abs() < 0.1;
    let periods = if is_five { [4, 10, 20] } else { [5, 10, 25] };
    let period =
        periods.into_iter().find(|&it| it as f64 * step * turn * rim >= widest).unwrap_or(50);
    let mut marks = Vec::new();
    for (&[from, _], sum) in arcs.iter().zip(sums) {
        let count = (sum * unit / (step * turn) + 1e-9) as usize;
        for index in (0..=count).filter(|_| count > 0) {
            let (spoke, is_long) =
                (Point::on_dial(from + index as f64 * step * turn), index % period == 0);
            let tip = rim + TICK * em * if is_long { 2.0 } else { 1.0 };
            marks.push(line(spoke * rim, spoke * tip, solid(theme.muted, 0.7 * theme.host.width)));
            if is_long && index > 0 {
                let (number, at) =
                    (weights::written(index as f64 * step), spoke * (tip + 0.6 * font.size));
                let number = Text::new(&number, at, Anchor::Middle, font, theme.muted);
                marks.push(turned(number, at, spoke.turned() * -spoke.y.signum()));
            }
        }
    }
    marks
}

/// By vertex.
fn labels(context: &Context) -> Result<Vec<Option<TextBlock>>, DrawError> {
    let glyphs = match context.labels_all(context.graph.vertex_count() <= MOST_LABELLED) {
        true => GlyphStyle::new(context, Labels::Outside).glyphs(context)?,
        false => GlyphStyle::new(context, Labels::Hidden).with_hubs(
            context,
            &hubs(context, MOST_HUBS),
            false,
        )?,
    };
    Ok(glyphs.into_iter().map(|glyph| glyph.beside).collect())
}

/// By vertex, the centre and angle of its label outside a radius. They are level if they are few
/// and none then touches another.
fn label_places(labels: &[Option<TextBlock>], arcs: &[Angles], radius: f64) -> Vec<(Point, f64)> {
    let spokes = arcs.iter().map(|[from, to]| Point::on_dial((from + to) / 2.0));
    let all = || labels.iter().zip(spokes.clone());
    let level = |(label, spoke): (&Option<TextBlock>, Point)| {
        let size = label.as_ref().map_or(Point::ORIGIN, |label| label.size);
        Bounds::off(spoke * radius, spoke, size)
    };
    let boxes: Vec<Bounds> = all().take(MOST_LEVEL + 1).map(level).collect();
    let is_free = |index: usize| boxes[..index].iter().all(|other| !other.meets(boxes[index]));
    if boxes.len() <= MOST_LEVEL && (0..boxes.len()).all(is_free) {
        return boxes.into_iter().map(|bounds| (bounds.centre(), 0.0)).collect();
    }
    let radial = |(label, spoke): (&Option<TextBlock>, Point)| {
        label.as_ref().map_or((spoke, 0.0), |label| label.along_spoke(spoke * radius, spoke))
    };
    all().map(radial).collect()
}

/// By vertex: the colour of its data, or the author's, or its cluster's, or the palette's next.
fn colours(context: &Context, order: &[u32], of_clusters: &[Option<Paint>]) -> Vec<Paint> {
    let (theme, is_signed) =
        (&context.theme, context.weights.is_some_and(|scale| scale.has_negatives));
    let mut colours = vec![theme.muted; order.len()];
    for (place, vertex) in order.iter().map(|&vertex| vertex as usize).enumerate() {
        let style = Style::of_vertex(context, vertex);
        let usual = match of_clusters.get(vertex) {
            Some(&colour) => colour,
            None => (!is_signed).then(|| ring_colour(theme, place, order.len())),
        };
        let own = context.mapping.colour(theme, vertex).or(style.fill()).or(style.colour("color"));
        colours[vertex] = own.or(usual).unwrap_or(theme.muted);
    }
    colours
}

/// The colour of a place among so many round a circle: the palette's, then darker and then paler ones.
/// Only beyond those do they repeat, and then far from their twins.
fn ring_colour(theme: &Theme, place: usize, count: usize) -> Paint {
    let hues = theme.palette.len();
    // Greys have no shades of their own.
    let all = if theme.grey { hues } else { 3 * hues };
    // A short last round starts halfway, or its first colours would stand just before the same.
    let is_short = place >= all && place >= count - count % all && count % all <= all / 2;
    let number = (place + if is_short { (all - count % all).div_ceil(2) } else { 0 }) % all;
    // The shades start at another hue, such that the last is not that of the first.
    let hue = theme.colour(number + if (count + 1).is_multiple_of(hues) { 3 } else { 2 });
    match number / hues {
        0 => theme.colour(number),
        1 => hue.toward(theme.text, SHADES[0]),
        _ => hue.toward(theme.ground(), SHADES[1]),
    }
}

/// By vertex its arc, and the angle for each unit of weight. An arc that is shorter than its label
/// is high stands in the middle of that much room; bisection finds the largest unit that fits.
fn arcs(order: &[u32], sums: &[f64], heights: &[f64], radius: f64, em: f64) -> (Vec<Angles>, f64) {
    let gap = (GAP * em / radius).min(GAP_SHARE * TAU / order.len() as f64);
    let room = |vertex: usize, unit: f64| (unit * sums[vertex] + gap).max(heights[vertex] / radius);
    let total = |unit: f64| (0..order.len()).map(|vertex| room(vertex, unit)).sum::<f64>();
    let (mut unit, mut most) = (0.0, TAU / sums.iter().sum::<f64>().max(1e-9));
    for _ in 0..20 {
        let middle = (unit + most) / 2.0;
        *(if total(middle) <= TAU { &mut unit } else { &mut most }) = middle;
    }
    let (mut arcs, mut angle, stretch) = (vec![[0.0; 2]; order.len()], 0.0, TAU / total(unit));
    for vertex in order.iter().map(|&vertex| vertex as usize) {
        // Even a vertex with no edges shows.
        let (room, half) =
            (stretch * room(vertex, unit), (unit * sums[vertex]).max(gap / 4.0) / 2.0);
        arcs[vertex] = [-half, half].map(|side| angle + room / 2.0 + side);
        angle += room;
    }
    (arcs, unit)
}

/// By edge, its part of the arc at each end. The parts of an arc lie so that ribbons do not cross.
fn feet(
    edges: &[usize],
    ends: impl Fn(usize) -> [usize; 2],
    width: impl Fn(usize) -> f64,
    arcs: &[Angles],
) -> Vec<[Angles; 2]> {
    let mut all = Vec::with_capacity(2 * edges.len());
    for &edge in edges {
        let (ends, starts) = (ends(edge), ends(edge).map(|end| arcs[end][0]));
        for end in 0..2 {
            let behind = (starts[end] - starts[1 - end]).rem_euclid(TAU);
            // Parallel ribbons leave one arc in the order opposite to that at the other.
            let rank = if ends[end] <= ends[1 - end] { edge } else { !edge };
            all.push((ends[end], behind, rank, edge, end));
        }
    }
    all.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2)));
    let mut feet = vec![[[0.0; 2]; 2]; edges.iter().max().map_or(0, |last| last + 1)];
    for row in all.chunk_by(|a, b| a.0 == b.0) {
        let mut angle = arcs[row[0].0][0];
        for &(.., edge, end) in row {
            feet[edge][end] = [angle, angle + width(edge)];
            angle += width(edge);
        }
    }
    feet
}

/// A ribbon between two parts of a circle, which comes to a point of some length at the second.
fn ribbon([source, target]: [Angles; 2], radius: f64, point: f64) -> Outline {
    let side = |[from, to]: [Point; 2], turn: f64| {
        // A side between near places turns back before the middle.
        let turn = turn.rem_euclid(TAU);
        let pull = 0.68 * (turn.min(TAU - turn) / PI).sqrt();
        Curve::from(Cubic([from, from * (1.0 - pull), to * (1.0 - pull), to]))
    };
    let [a, b] = source.map(|angle| Point::on_dial(angle) * radius);
    let [c, d] = target.map(|angle| Point::on_dial(angle) * (radius - point));
    let tip = Point::on_dial((target[0] + target[1]) / 2.0) * radius;
    let end = match point > 0.0 {
        true => Curve(vec![Cubic::line(c, tip), Cubic::line(tip, d)]),
        false => Curve::arc(Point::ORIGIN, radius, target[0], target[1]),
    };
    let start = Curve::arc(Point::ORIGIN, radius, source[0], source[1]);
    shape::closed([
        start,
        side([b, c], target[0] - source[1]),
        end,
        side([d, a], source[0] - target[1]),
    ])
}

fn tooltip(context: &Context, edge: usize) -> String {
    let (graph, ends) = (context.graph, &context.graph.edges[edge]);
    let [source, target] = [ends.source(), ends.target()].map(|end| context.shown_name(end));
    let weight = context.weights.map(|scale| format!(": {}", weights::written(scale.weight(edge))));
    let link = if graph.directed { "→" } else { "–" };
    font::printable(&format!("{source} {link} {target}{}", weight.unwrap_or_default()))
}

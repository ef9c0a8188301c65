//! A chord diagram: each vertex is an arc as long as the sum of its weights, and each edge a ribbon.

use std::f64::consts::{PI, TAU};

use super::entries::{self, Entry};
use super::marks::{filled, group, line, small_font, solid, stroked, turned};
use crate::geometry::{Bounds, Cubic, Curve, Outline, Point, point};
use crate::layout::Layout;
use crate::measure::cluster;
use crate::measure::context::Context;
use crate::measure::edge::weight_colour;
use crate::measure::hubs::hubs;
use crate::measure::label::TextBlock;
use crate::measure::vertex::GlyphStyle;
use crate::paint::accent::highlighted;
use crate::paint::legend::Legend;
use crate::resolve::weights::{self, WeightScale};
use crate::scene::{Anchor, Group, Mark, Paint, Role, Stroke, Text};
use crate::theme::{Labels, Theme};
use crate::{font, shape};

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
/// Beyond the palette, its colours come again, mixed with these shares of the text's and of the ground's.
const DARKER: f64 = 0.45;
const PALER: f64 = 0.5;
/// The shares of the circle that labels, and the gaps, may take whatever the weights are.
const LABEL_SHARE: f64 = 0.72;
const GAP_SHARE: f64 = 0.12;
/// The opacity of the lightest and of the heaviest ribbon.
const LEAST_OPACITY: f64 = 0.35;
const MOST_OPACITY: f64 = 0.72;

/// From one angle to another, clockwise from the top.
type Angles = [f64; 2];

pub(super) fn groups(context: &Context, layout: &Layout) -> Vec<Group> {
    let (graph, em, order) = (context.graph, context.theme.font.size, layout.embedding.order());
    let flows = flows(context);
    let weights = Vec::from_iter(flows.iter().filter_map(|flow| flow.weight));
    let scale = WeightScale::of(&weights);
    let is_signed = scale.is_some_and(|scale| scale.has_negatives);
    let share = |flow: &Entry| flow.weight.map_or(0.0, |it| scale.map_or(1.0, |own| own.share(it)));
    let mut sums = vec![0.0; order.len()];
    for flow in &flows {
        footed_ends(flow, graph.directed).iter().for_each(|&end| sums[end] += share(flow));
    }

    let labels = labels(context);
    let heights: Vec<f64> =
        labels.iter().map(|it| it.as_ref().map_or(0.0, |it| it.size.y)).collect();
    let radius = (context.spaced(RADIUS).max(LEAST_RADIUS) * em)
        .max(heights.iter().sum::<f64>() / LABEL_SHARE / TAU);
    let (arcs, unit) = arcs(&order, &sums, &heights, radius, em);
    let feet = feet(&flows, graph.directed, |flow| unit * share(flow), &arcs);

    let clusters = cluster::coloured(context);
    let of_clusters = cluster::colours(context, &clusters);
    let by_vertex = cluster::by_vertex(context, &clusters, &of_clusters);
    let colours = colours(context, &order, &by_vertex, is_signed);
    let accents = highlighted(context);
    let is_accented = |flow: &Entry| flow.edge.is_some_and(|edge| accents[edge]);
    let mut ribbons = Vec::from_iter(flows.iter().zip(feet));
    ribbons.sort_by(|(a, _), (b, _)| {
        is_accented(a).cmp(&is_accented(b)).then(share(a).total_cmp(&share(b)))
    });
    let dot = context.theme.edge.width;
    let unweighed = Stroke { dash: Some((dot, 3.0 * dot)), ..solid(context.theme.muted, dot) };
    let ribbon = |(flow, feet): (&Entry, [Angles; 2])| {
        let (style, [source, target]) = (flow.edge.map(|it| context.edge(it)), flow.ends);
        let owner = if graph.directed || sums[source] >= sums[target] { source } else { target };
        let usual = match flow.weight.filter(|_| is_signed) {
            Some(weight) => weight_colour(&context.theme, weight, true),
            None => colours[owner],
        };
        let strength = if scale.is_some() { share(flow).sqrt() } else { 0.4 };
        let paint = style
            .and_then(|style| style.line.colour)
            .unwrap_or(usual)
            .faded(LEAST_OPACITY + (MOST_OPACITY - LEAST_OPACITY) * strength);
        let accent = is_accented(flow).then_some(context.theme.accent);
        let inner = radius - CLEARANCE * em;
        let mark = match (flow.weight, footed_ends(flow, graph.directed)) {
            (None, _) => {
                let paint = accent.unwrap_or(unweighed.paint);
                stroked(thread(feet.map(|foot| foot[0]), inner), Stroke { paint, ..unweighed })
            }
            (_, [_]) => filled(mound(feet[0], inner), accent.unwrap_or(paint)),
            _ => {
                let point = if graph.directed { POINT * em } else { 0.0 };
                filled(ribbon(feet, inner, point), accent.unwrap_or(paint))
            }
        };
        let mut group = match style {
            Some(style) => style.group(),
            None => group(Role::Note, "matrix", Vec::new()),
        };
        group.marks.push(mark);
        group.tooltip.get_or_insert_with(|| tooltip(context, flow));
        group
    };
    let mut groups: Vec<Group> = ribbons.into_iter().map(ribbon).collect();
    let rim = radius + ARC_WIDTH * em;
    let scale = scale.filter(|_| unit > 0.0);
    let ticks = scale.map_or(Vec::new(), |scale| ticks(context, scale, &arcs, &sums, unit, rim));
    let depth = if ticks.is_empty() { 0.0 } else { TICKS_DEPTH };
    groups.extend((!ticks.is_empty()).then(|| group(Role::Note, "axis", ticks)));
    let places = label_places(&labels, &arcs, rim + (depth + LABEL_GAP) * em);
    for (vertex, (label, (centre, angle))) in labels.into_iter().zip(places).enumerate() {
        let style = context.vertex(vertex);
        let mut group = style.group();
        let [from, to] = arcs[vertex];
        let sides =
            [Curve::arc(Point::ORIGIN, rim, from, to), Curve::arc(Point::ORIGIN, radius, to, from)];
        let fill = Some(colours[vertex]).filter(|_| !style.is_invisible);
        group.marks.push(Mark::Figure { outline: shape::closed(sides), fill, stroke: None });
        match label {
            Some(label) => group.marks.extend(label.placed(centre, angle)),
            None => _ = group.tooltip.get_or_insert_with(|| font::printable(graph.name_of(vertex))),
        }
        groups.push(group);
    }
    let mut legend = Legend::new(context);
    legend.add_clusters(&clusters, &of_clusters, false);
    if let Some(scale) = scale {
        legend.add_ribbons(scale, scale.share(1.0) * unit * radius, &groups, |weight| {
            let theme = &context.theme;
            if is_signed { weight_colour(theme, weight, true) } else { theme.muted }
                .faded(MOST_OPACITY)
        });
    }
    let sample = line(Point::ORIGIN, point(1.8 * em, 0.0), unweighed);
    legend.add_missing((weights.len() < flows.len()).then_some(sample));
    legend.put_under(&mut groups);
    groups
}

/// The edges, and the diagonal of a matrix whose values are shown. One of all ones is a correlation
/// matrix's, and says nothing.
fn flows(context: &Context) -> Vec<Entry> {
    let diagonal = Vec::from_iter(entries::diagonal(context));
    let ones = diagonal.iter().filter(|entry| entry.weight == Some(1.0)).count();
    let is_shown = entries::has_weights(context) && ones < context.graph.vertex_count();
    entries::edges(context).chain(diagonal.into_iter().filter(|_| is_shown)).collect()
}

/// The ends at which a flow takes a part of the arc. A loop without direction takes one, as a diagonal
/// entry counts once in its row's sum; with direction it both leaves and arrives.
fn footed_ends(flow: &Entry, is_directed: bool) -> &[usize] {
    if flow.is_diagonal() && !is_directed { &flow.ends[..1] } else { &flow.ends }
}

/// A scale of weight along each arc, with a number at every fifth or tenth tick. `sums` and `unit` are
/// in shares of the heaviest weight.
fn ticks(
    context: &Context,
    scale: WeightScale,
    arcs: &[Angles],
    sums: &[f64],
    unit: f64,
    rim: f64,
) -> Vec<Mark> {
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
fn labels(context: &Context) -> Vec<Option<TextBlock>> {
    let glyphs = if context.labels_all(context.graph.vertex_count() <= MOST_LABELLED) {
        GlyphStyle::new(context, Labels::Outside).glyphs(context)
    } else {
        GlyphStyle::new(context, Labels::Hidden).with_hubs(
            context,
            &hubs(context, MOST_HUBS),
            false,
        )
    };
    glyphs.into_iter().map(|glyph| glyph.beside).collect()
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
fn colours(
    context: &Context,
    order: &[u32],
    of_clusters: &[Option<Paint>],
    is_signed: bool,
) -> Vec<Paint> {
    let theme = &context.theme;
    let mut colours = vec![theme.muted; order.len()];
    for (place, vertex) in order.iter().map(|&vertex| vertex as usize).enumerate() {
        let style = context.vertex(vertex);
        let usual = match of_clusters.get(vertex) {
            Some(&colour) => colour,
            None => (!is_signed).then(|| ring_colour(theme, place, order.len())),
        };
        let own =
            context.mapping.colour(theme, vertex).or(style.fill_paint()).or(style.line.colour);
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
        1 => hue.toward(theme.text, DARKER),
        _ => hue.toward(theme.ground(), PALER),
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

/// By flow, its part of the arc at each end. The parts of an arc lie so that ribbons do not cross.
fn feet(
    flows: &[Entry],
    is_directed: bool,
    width: impl Fn(&Entry) -> f64,
    arcs: &[Angles],
) -> Vec<[Angles; 2]> {
    let mut all = Vec::with_capacity(2 * flows.len());
    for (index, flow) in flows.iter().enumerate() {
        let (ends, starts) = (flow.ends, flow.ends.map(|end| arcs[end][0]));
        for end in 0..footed_ends(flow, is_directed).len() {
            let behind = (starts[end] - starts[1 - end]).rem_euclid(TAU);
            // Parallel ribbons leave one arc in the order opposite to that at the other.
            let rank = if ends[end] <= ends[1 - end] { index } else { !index };
            all.push((ends[end], behind, rank, index, end));
        }
    }
    all.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2)));
    let mut feet = vec![[[0.0; 2]; 2]; flows.len()];
    for row in all.chunk_by(|a, b| a.0 == b.0) {
        let mut angle = arcs[row[0].0][0];
        for &(.., index, end) in row {
            let foot = [angle, angle + width(&flows[index])];
            match footed_ends(&flows[index], is_directed) {
                [_] => feet[index] = [foot; 2],
                _ => feet[index][end] = foot,
            }
            angle = foot[1];
        }
    }
    feet
}

/// A curve between two points of a circle that are a `turn` apart. One between near points turns back
/// before the middle.
fn side([from, to]: [Point; 2], turn: f64) -> Curve {
    let turn = turn.rem_euclid(TAU);
    let pull = 0.68 * (turn.min(TAU - turn) / PI).sqrt();
    Curve::from(Cubic([from, from * (1.0 - pull), to * (1.0 - pull), to]))
}

/// A ribbon of no width.
fn thread([from, to]: Angles, radius: f64) -> Outline {
    side([from, to].map(|angle| Point::on_dial(angle) * radius), to - from).outline()
}

/// The ribbon from a part of a circle to that same part.
fn mound([from, to]: Angles, radius: f64) -> Outline {
    let back = side([to, from].map(|angle| Point::on_dial(angle) * radius), to - from);
    shape::closed([Curve::arc(Point::ORIGIN, radius, from, to), back])
}

/// A ribbon between two parts of a circle, which comes to a point of some length at the second.
fn ribbon([source, target]: [Angles; 2], radius: f64, point: f64) -> Outline {
    let [a, b] = source.map(|angle| Point::on_dial(angle) * radius);
    let [c, d] = target.map(|angle| Point::on_dial(angle) * (radius - point));
    let tip = Point::on_dial((target[0] + target[1]) / 2.0) * radius;
    let end = if point > 0.0 {
        Curve(vec![Cubic::line(c, tip), Cubic::line(tip, d)])
    } else {
        Curve::arc(Point::ORIGIN, radius, target[0], target[1])
    };
    let start = Curve::arc(Point::ORIGIN, radius, source[0], source[1]);
    shape::closed([
        start,
        side([b, c], target[0] - source[1]),
        end,
        side([d, a], source[0] - target[1]),
    ])
}

fn tooltip(context: &Context, flow: &Entry) -> String {
    let graph = context.graph;
    let [source, target] = flow.ends.map(|end| context.shown_name(end));
    let weight = || format!(": {}", flow.weight.map_or("no data".into(), weights::written));
    let weight = entries::has_weights(context).then(weight);
    let link = if graph.directed { "→" } else { "–" };
    font::printable(&format!("{source} {link} {target}{}", weight.unwrap_or_default()))
}

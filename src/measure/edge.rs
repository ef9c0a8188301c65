//! How one edge looks: its line, cut at the outlines of its ends, and its arrowheads.

use std::collections::BTreeMap;

use super::context::Context;
use super::label::{Ink, TextBlock};
use crate::geometry::{Bounds, Curve, Point, Region};
use crate::resolve::Resolved;
use crate::resolve::edge::EdgeStyle;
use crate::resolve::mapping::{Measurements, scale_colour};
use crate::scene::{Area, EdgeParts, Group, Mark, Paint, Part, Role, Stroke};
use crate::shape::arrow::Arrow;
use crate::shape::fill;
use crate::theme::Theme;

/// How much wider an accented edge is, so that it still stands out in grey.
pub(crate) const ACCENT_WIDTH: f64 = 1.8;
/// However thin the other edges become, an accented one keeps this share of its width.
const LEAST_ACCENT_ZOOM: f64 = 0.55;
/// In points. A smaller arrowhead is a blot, and is left out.
const SMALLEST_ARROW: f64 = 1.2;
/// The share of an edge that its arrowheads may take.
const MOST_ARROW_SHARE: f64 = 0.8;

/// The widths of an edge of no weight and of the heaviest, against the theme's.
const THINNEST: f64 = 0.35;
const THICKEST: f64 = 5.0;
/// The opacity of an edge of no weight against that of an unweighted one, and that of the heaviest.
const FAINTEST: f64 = 0.42;
const STRONGEST: f64 = 0.9;
/// An arrowhead that would touch another moves back along its edge, by up to so many of its
/// lengths and this share of the edge.
const MOST_STEPS_BACK: u8 = 5;
const MOST_SHARE_BACK: f64 = 0.4;

/// By vertex, the middle and the length of each arrowhead that has been drawn there.
#[derive(Default)]
pub(crate) struct Arrowheads(BTreeMap<u32, Vec<(Point, f64)>>);

impl Arrowheads {
    /// The rest of a curve from the first place where an arrowhead touches no other; `None` if that
    /// is its start, or if there is no such place.
    fn set_back(&mut self, vertex: u32, curve: &Curve, length: f64) -> Option<Curve> {
        let (taken, tip) = (self.0.entry(vertex).or_default(), curve.start());
        let rest = |distance: f64| {
            let mut rest = curve.clone();
            rest.cut_start(|at| (at - tip).length() < distance);
            rest
        };
        let middle = |distance: f64| rest(distance + 0.65 * length).start();
        let is_free = |&distance: &f64| {
            let at = middle(distance);
            taken.iter().all(|&(other, size)| (other - at).length() > 0.34 * (size + length))
        };
        let mut distances = (0..=2 * MOST_STEPS_BACK).map(|half| 0.6 * length * f64::from(half));
        let most = MOST_SHARE_BACK * curve.length() - length;
        let distance = distances.find(|it| (*it == 0.0 || *it <= most) && is_free(it))?;
        taken.push((middle(distance), length));
        (distance > 0.0).then(|| rest(distance))
    }
}

/// What the edges of one panel have in common.
#[derive(Clone, Copy)]
pub(crate) struct Pen<'a> {
    context: &'a Context<'a>,
    /// Factors for line widths, arrowheads and opacity.
    pub(crate) line_zoom: f64,
    pub(crate) arrow_zoom: f64,
    pub(crate) opacity: f64,
    /// A further factor for hollow arrowheads.
    pub(crate) hollow_zoom: f64,
    /// By vertex, the colour that the edges within its cluster take; may be empty.
    pub(crate) colours: &'a [Option<Paint>],
    /// By edge, if lines are shaded by their lengths.
    pub(crate) lengths: Option<&'a Measurements<'a>>,
}

impl<'a> Pen<'a> {
    pub(crate) fn new(context: &'a Context) -> Self {
        Self {
            context,
            line_zoom: 1.0,
            arrow_zoom: 1.0,
            opacity: 1.0,
            hollow_zoom: 1.0,
            colours: &[],
            lengths: None,
        }
    }

    /// An edge along a curve that runs from within its source to within its target. Its arrowheads
    /// keep clear of those in `drawn`.
    pub(crate) fn group(
        self,
        edge: usize,
        mut curve: Curve,
        ends: [&Region; 2],
        accent: bool,
        drawn: Option<&mut Arrowheads>,
    ) -> Group {
        let (style, own) = (self.context.edge(edge), &self.context.styles.edges[edge]);
        let mut group = style.group();
        curve.cut_start(|at| ends[0].contains(at));
        curve.cut_end(|at| ends[1].contains(at));
        if style.is_invisible {
            group.marks = vec![Mark::Figure { outline: curve.outline(), fill: None, stroke: None }];
            return group;
        }
        if accent {
            group
                .classes
                .insert_str(0, if group.classes.is_empty() { "accent" } else { "accent " });
        }
        let stroke = self.stroke(edge, accent);
        if let ([first, second, ..], [.., last], false) =
            (&own.colours[..], &own.colours[..], accent)
        {
            // As in Graphviz, lines side by side have the first at the head and the second at the tail.
            let is_split = own.colours.iter().any(|colour| colour.1.is_some());
            let paints = if is_split { [first.0, last.0] } else { [second.0, first.0] };
            let strokes = paints.map(|paint| Stroke { paint, ..stroke });
            let (heads, parts) = self.arrowheads(edge, &mut curve, strokes, drawn);
            let lines = in_colours(&curve, stroke, &own.colours, is_split);
            group.edge_parts =
                EdgeParts { further_strokes: lines.len().saturating_sub(1) as u8, ..parts };
            group.marks = [lines, heads].concat();
            return group;
        }
        let (heads, parts) = self.arrowheads(edge, &mut curve, [stroke; 2], drawn);
        let line = Mark::Figure { outline: curve.outline(), fill: None, stroke: stroke.visible() };
        (group.marks, group.edge_parts) = (std::iter::once(line).chain(heads).collect(), parts);
        group
    }

    /// The line of an edge of a weight: the heavier, the wider and the more opaque.
    pub(crate) fn weighted(self, weight: f64) -> Stroke {
        self.by_weight(weight, None)
    }

    /// The line of an edge whose weight is missing: dotted, so that its width is read as no weight.
    pub(crate) fn unmeasured(self) -> Stroke {
        let line = self.context.theme.edge;
        Stroke { dash: Some((line.width, 3.0 * line.width)), ..line }
    }

    /// From pale for the shortest edge to dark for the longest.
    pub(crate) fn length_colour(self, share: f64) -> Paint {
        // Most edges are short, and stay a quiet grey.
        let theme = &self.context.theme;
        let pale = theme.edge.paint.toward(theme.ground(), 0.5);
        pale.toward(scale_colour(theme, 0.2 + 0.8 * share), (2.5 * share).min(1.0))
    }

    fn by_weight(self, weight: f64, colour: Option<Paint>) -> Stroke {
        let Resolved { theme, weights, .. } = &**self.context;
        let Some(scale) = weights else { return theme.edge };
        let share = if scale.has_range() { scale.share(weight) } else { 0.3 };
        let between = |low: f64, high: f64, fraction: f64| low + (high - low) * fraction;
        let width = theme.edge.width * self.line_zoom.max(1.0) * between(THINNEST, THICKEST, share);
        // In a crowd, only the heaviest edges may rise from it.
        let strength = libm::pow(share, 2.4 - 1.9 * self.opacity);
        let opacity = between(FAINTEST * self.opacity * self.opacity.sqrt(), STRONGEST, strength);
        let dash = (weight < 0.0 && theme.grey).then_some((2.0 + 2.0 * width, 2.0 + 0.5 * width));
        let paint = colour.filter(|_| !scale.has_negatives);
        let paint = paint.unwrap_or_else(|| weight_colour(theme, weight, scale.has_negatives));
        Stroke { paint: paint.faded(opacity), width, dash }
    }

    /// The author's colour gives way to the accent only on an edge that was picked by name.
    fn stroke(self, edge: usize, accent: bool) -> Stroke {
        let Resolved { theme, graph, weights, highlight, .. } = &**self.context;
        let style = self.context.edge(edge);
        let ends = [graph.edges[edge].source(), graph.edges[edge].target()];
        let [own, other] = ends.map(|end| self.colours.get(end).copied().flatten());
        let colour = own.filter(|_| own == other);
        let length = self.lengths.and_then(|all| Some(all.share(all.values[edge]?)));
        let colour = length.map(|share| self.length_colour(share)).or(colour);
        let usual = match weights {
            _ if self.context.shows_signs => sign_stroke(theme, graph.weight(edge).unwrap_or(1.0)),
            Some(scale) if scale.measured(edge).is_none() => self.unmeasured(),
            Some(scale) if !accent => {
                return style.stroke(self.by_weight(scale.weight(edge), colour), 1.0);
            }
            Some(scale) => self.by_weight(scale.weight(edge), None),
            None => Stroke { paint: colour.unwrap_or(theme.edge.paint), ..theme.edge },
        };
        if !accent {
            let stroke = style.stroke(usual, self.line_zoom);
            return Stroke { paint: stroke.paint.faded(self.opacity), ..stroke };
        }
        let zoom = self.line_zoom.max(LEAST_ACCENT_ZOOM);
        let least = if weights.is_some() { usual.width / zoom } else { 0.0 };
        let width = (ACCENT_WIDTH * theme.edge.width).max(least);
        let stroke = style.stroke(Stroke { paint: theme.accent, width, ..usual }, zoom);
        if highlight.is_empty() {
            Stroke { paint: stroke.paint.faded(self.opacity.sqrt().sqrt()), ..stroke }
        } else {
            Stroke { paint: theme.accent, ..stroke }
        }
    }

    /// An edge's stroke, and the lengths of the arrowheads at its tail and its head.
    pub(crate) fn measure(self, edge: usize) -> (Stroke, [f64; 2]) {
        let (own, stroke) = (&self.context.styles.edges[edge], self.stroke(edge, false));
        (
            stroke,
            own.ends
                .each_ref()
                .map(|end| end.arrow.length() * self.arrow_size(own, &end.arrow, stroke)),
        )
    }

    fn arrow_size(self, own: &EdgeStyle, arrow: &Arrow, stroke: Stroke) -> f64 {
        let theme = &self.context.theme;
        // A head must stay wider than a thick line.
        let usual = self.line_zoom * theme.edge.width;
        let thickening = 1.8 * (stroke.width - usual).max(0.0);
        // That of a light edge must not outweigh its line.
        let has_weights = self.context.weights.is_some();
        let thinning = if has_weights { (stroke.width / usual).sqrt().min(1.0) } else { 1.0 };
        own.arrow_size
            * if arrow.is_hollow() { self.hollow_zoom } else { 1.0 }
            * (theme.arrow_size * self.arrow_zoom * thinning + thickening)
    }

    /// Shortens the curve to make room for the arrowheads, and draws them.
    fn arrowheads(
        self,
        edge: usize,
        curve: &mut Curve,
        strokes: [Stroke; 2],
        mut drawn: Option<&mut Arrowheads>,
    ) -> (Vec<Mark>, EdgeParts) {
        let (mut marks, mut parts) = (Vec::new(), EdgeParts::default());
        let (own, ends) = (&self.context.styles.edges[edge], &self.context.graph.edges[edge]);
        let arrows = own.ends.each_ref().map(|end| &end.arrow);
        let lengths: f64 = arrows.into_iter().map(Arrow::length).sum();
        if lengths == 0.0 {
            return (marks, parts);
        }
        let largest = MOST_ARROW_SHARE * curve.length() / lengths;
        for (end, (arrow, vertex)) in arrows.into_iter().zip([ends.source, ends.target]).enumerate()
        {
            let size = self.arrow_size(own, arrow, strokes[0]).min(largest);
            if arrow.length() > 0.0 && size >= SMALLEST_ARROW {
                let length = size * arrow.length();
                // Any other kind of head says something about its end, and stays there.
                let drawn = drawn.as_deref_mut().filter(|_| arrow.only_points());
                let mut rest = drawn.and_then(|drawn| drawn.set_back(vertex, curve, length));
                let is_at_end = rest.is_none();
                let line = rest.as_mut().unwrap_or(&mut *curve);
                let tip = line.start();
                line.cut_start(|at| (at - tip).length() < length);
                let before = marks.len();
                marks.extend(arrow.marks(tip, line.start(), strokes[end], own.arrow_fill));
                parts.arrowheads[end] = (marks.len() - before) as u8;
                parts.tips[end] = is_at_end.then(|| tip - line.start());
            }
            curve.reverse();
        }
        (marks, parts)
    }
}

/// An edge with a list of colours: one after the other if it `is_split`, or else side by side.
fn in_colours(
    curve: &Curve,
    stroke: Stroke,
    colours: &[(Paint, Option<f64>)],
    is_split: bool,
) -> Vec<Mark> {
    let line = |curve: Curve, paint| Mark::Figure {
        outline: curve.outline(),
        fill: None,
        stroke: Stroke { paint, ..stroke }.visible(),
    };
    if is_split {
        // The first runs on under the others, since it stands for the whole edge.
        let part = |(paint, [from, to]): (Paint, [f64; 2])| {
            line(curve.part([from, if from == 0.0 { 1.0 } else { to }]), paint)
        };
        return fill::shares(colours).into_iter().map(part).collect();
    }
    let offset =
        |index: usize| (index as f64 - (colours.len() - 1) as f64 / 2.0) * (stroke.width + 0.6);
    colours
        .iter()
        .enumerate()
        .map(|(index, colour)| line(curve.offset(offset(index)), colour.0))
        .collect()
}

/// The colour that stands for a weight's sign. Where there are no negatives, that of dots.
pub(crate) fn weight_colour(theme: &Theme, weight: f64, has_negatives: bool) -> Paint {
    match has_negatives {
        true if weight < 0.0 => theme.colour(1),
        true => theme.colour(0),
        false => theme.dot,
    }
}

/// The line between friends, between enemies, or for a weight of 0 between neither.
pub(crate) fn sign_stroke(theme: &Theme, weight: f64) -> Stroke {
    let width = theme.edge.width;
    match weight {
        0.0 => Stroke { paint: theme.edge.paint.faded(0.4), ..theme.edge },
        ..0.0 => Stroke { paint: theme.accent, width, dash: Some((4.0 * width, 3.0 * width)) },
        _ => Stroke { paint: theme.colour(0), ..theme.edge },
    }
}

/// Gives the labels of an edge the links and tooltips that they have apart from its line.
pub(crate) fn link_labels(context: &Context, group: &mut Group) {
    let Role::Edge(edge) = group.role else { return };
    let EdgeStyle { label_handles, ends: [tail, head], .. } = &context.styles.edges[edge as usize];
    for (part, handles) in
        [(Part::Label, label_handles), (Part::Head, &head.handles), (Part::Tail, &tail.handles)]
    {
        let hotspot =
            handles.as_ref().and_then(|handles| context.styled(group.role).hotspot(handles));
        let Some(Area::Hotspot { link, tooltip }) = hotspot else { continue };
        let texts = group.marks.iter().filter_map(Mark::text).filter(|text| text.part == part);
        let bounds = Bounds::of_points(texts.flat_map(|text| text.corners()));
        if bounds != Bounds::EMPTY {
            let (link, tooltip) = (link.or(group.link.clone()), tooltip.or(group.tooltip.clone()));
            group.marks.push(Mark::Area(bounds, Area::Hotspot { link, tooltip }));
        }
    }
}

/// The label at the tail (`end` 0) or the head of an edge, under the name of a port that is no field.
pub(crate) fn end_label(
    context: &Context,
    edge: usize,
    end: usize,
    port: Option<&str>,
) -> Option<TextBlock> {
    let (style, own) = (context.edge(edge), &context.styles.edges[edge]);
    let ink = Ink::lesser(style).with(style, own.end_text);
    let port = port.map(|name| {
        TextBlock::line(name.into(), ink.font, context.theme.muted).marked_as(Part::Port)
    });
    let label = TextBlock::of(style, &own.ends[end].label, ink);
    TextBlock::stacked([port, label.map(|label| label.marked_as([Part::Tail, Part::Head][end]))])
}

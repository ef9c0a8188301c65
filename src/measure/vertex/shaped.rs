//! A vertex as a shape round its label.

use std::f64::consts::FRAC_1_SQRT_2;
use std::sync::Arc;

use super::{DOT_RADIUS, Glyph, GlyphStyle, data_fill, data_outline, siblings};
use crate::font::LineLimit;
use crate::geometry::{Bounds, Outline, Point, Region, point};
use crate::measure::context::Context;
use crate::measure::label::{Ink, TextBlock};
use crate::measure::styled::Styled;
use crate::resolve::label::{Align, Label};
use crate::resolve::vertex::{VertexImage, VertexStyle};
use crate::scene::{Area, Image, Mark, Paint, Stroke, VertexKind, VertexParts};
use crate::settings::Wrap;
use crate::shape::{Form, Shape, fill};
use crate::theme::Labels;

/// The least height of a shape, alone and in a stack, in ems.
const LEAST_SIDE: f64 = 2.1;
const LEAST_STACKED_SIDE: f64 = 1.6;
/// The room round a label in a box, and in shapes whose corners leave room anyway, in ems.
const BOX_PADDING: Point = point(1.1, 0.5);
const ROUND_PADDING: Point = point(0.45, 0.0);
/// In points, between the outlines of a double shape.
const PERIPHERY_GAP: f64 = 3.5;
/// A short label's ellipse becomes a circle if it is at most this much wider than high.
const NEARLY_ROUND: f64 = 1.45;
/// The share of a fixed width that lines may take, in a round shape and in a box.
const FIXED_ROUND_SHARE: f64 = 0.75;
const FIXED_BOX_SHARE: f64 = 0.9;

/// By vertex.
pub(super) fn glyphs(context: &Context, look: GlyphStyle) -> Vec<Glyph> {
    let drafts = (0..context.graph.vertex_count()).map(|vertex| Draft::new(context, vertex, look));
    let mut drafts = Vec::from_iter(drafts);
    even_out(&mut drafts);
    if look.is_compact {
        let sizes = Vec::from_iter(drafts.iter().map(Draft::as_sibling));
        siblings::sizes(context, &sizes)
            .into_iter()
            .for_each(|(vertex, size)| drafts[vertex].size = size);
    }
    drafts.into_iter().map(Draft::finish).collect()
}

/// A vertex with its label inside, before its size is final.
struct Draft<'a> {
    style: Styled<'a>,
    own: &'a VertexStyle,
    shape: Shape,
    size: Point,
    label: TextBlock,
    fill: Option<Paint>,
    stroke: Stroke,
    /// The least size that holds the label.
    needed: Point,
    image: Option<Arc<Image>>,
    /// Whether it is an ellipse of our own sizing, which may become a circle like the others.
    is_free: bool,
}

impl<'a> Draft<'a> {
    fn new(context: &'a Context, vertex: usize, look: GlyphStyle) -> Self {
        let (theme, is_compact, colour) = (&context.theme, look.is_compact, look.colour(vertex));
        let (style, own) = (context.vertex(vertex), &context.styles.vertices[vertex]);
        let (mut shape, [width, height]) = (own.shape.clone(), own.size);
        if is_compact
            && !own.has_own_shape
            && own.image.is_none()
            && shape.form == Form::Ellipse
            && !shape.regular
        {
            shape.form = Form::Stadium;
        }
        let paint = colour.unwrap_or(theme.vertex.paint);
        let stroke =
            data_outline(context, vertex, style.stroke(Stroke { paint, ..theme.vertex }, 1.0));
        let of_data = data_fill(context, vertex);
        let fill = of_data.or(style.fill_paint());
        if shape.is_point {
            let side = own.size.into_iter().flatten().reduce(f64::min);
            let size = point(1.0, 1.0) * side.unwrap_or(2.0 * DOT_RADIUS * theme.font.size);
            let (label, fill) = (TextBlock::default(), fill.or(Some(stroke.paint)));
            return Self {
                style,
                own,
                shape,
                size,
                label,
                fill,
                stroke,
                needed: size,
                image: None,
                is_free: false,
            };
        }
        let fill = fill.or_else(|| usual_fill(style, &shape, colour));
        let ink = Ink::new(
            style,
            theme.font,
            fill.map_or(theme.ground(), |fill| fill.over(theme.ground())),
        );
        let ink = if of_data.is_some() { ink.in_black_or_white() } else { ink };
        let side = if look.is_stacked { LEAST_STACKED_SIDE } else { LEAST_SIDE };
        let usual = if shape.is_tight { 1.0 } else { side * ink.font.size };
        let least = match (width, height) {
            (Some(side), None) | (None, Some(side)) if shape.regular => point(side, side),
            _ => point(width.unwrap_or(usual), height.unwrap_or(usual)),
        };
        let holds = |label: &TextBlock| label.size.x <= least.x && label.size.y <= least.y;
        let mut label = TextBlock::within(style, ink, stroke, least);
        if own.is_fixed && !holds(&label) && context.settings.wrap.unwrap_or_default() == Wrap::Auto
        {
            let share = if shape.is_boxy() { FIXED_BOX_SHARE } else { FIXED_ROUND_SHARE };
            let ink = ink.within(LineLimit::ems(share * least.x / ink.font.size));
            label =
                Some(TextBlock::within(style, ink, stroke, least)).filter(holds).unwrap_or(label);
        }
        // An edge must reach a table that has nothing painted round it.
        let is_bare = is_compact && label.is_table() && shape.peripheries == 0 && fill.is_none();
        let image = own.image.as_ref().and_then(|image| context.image(&image.name));
        let text = padded(own, &shape, &label, ink);
        let content = match image.as_ref().map(|image| image.size) {
            Some(own) if label_side(style) != 0.0 => point(own.x.max(text.x), own.y + text.y),
            own => own.map_or(text, |own| own.max(text)),
        };
        let [fitted, needed] = if is_bare || matches!(style.label, Some(Label::Record(_))) {
            [label.size; 2]
        } else if is_compact && shape.is_slanted && !shape.regular && text.x > 2.0 * text.y {
            [shape.steepen(content, least); 2]
        } else {
            [shape.fit(content, least), shape.fit(text, Point::ORIGIN)]
        };
        let size = if own.is_fixed && holds(&label) { least } else { fitted };
        if own.justifies && shape.is_boxy() && matches!(style.label, Some(Label::Plain(_))) {
            label.justify((size.x - needed.x).max(0.0));
        }
        let is_free = matches!(shape.form, Form::Ellipse | Form::Stadium)
            && own.size == [None; 2]
            && image.is_none()
            && own.padding.is_none()
            && ink.font.size == theme.font.size;
        Self { style, own, shape, size, label, fill, stroke, needed, image, is_free }
    }

    /// `None` unless its size is ours to choose, and it would look the same if it were larger.
    fn as_sibling(&self) -> Option<(&Form, Point)> {
        let Self { own, shape, .. } = self;
        let is_plain = matches!(self.style.label, Some(Label::Plain(_))) && self.image.is_none();
        let is_free = !own.is_fixed && !shape.regular && !shape.is_point && !shape.is_slanted;
        let is_circle = shape.form == Form::Ellipse && self.size.x == self.size.y;
        let shows = shape.peripheries > 0 && !own.look.is_invisible;
        (is_plain && is_free && shows && !is_circle).then_some((&shape.form, self.size))
    }

    fn finish(self) -> Glyph {
        let Self { style, own, shape, size, label, fill, stroke, needed, image, .. } = self;
        let pen = stroke.visible();
        let line = pen.filter(|_| shape.peripheries > 0);
        let ring =
            |number: usize| shape.grown(size, number as f64 * (PERIPHERY_GAP + stroke.width / 2.0));
        let figure = |outline: Outline, fill| Mark::Figure { outline, fill, stroke: line };
        let rings = shape.peripheries.max(1);
        let mut marks: Vec<_> =
            (1..rings).rev().map(|number| figure(shape.outline(ring(number)), None)).collect();
        let stroke = line.filter(|_| !matches!(shape.form, Form::Sign(_)));
        let body = Mark::Figure {
            outline: shape.outline(size),
            fill: fill.and_then(Paint::visible),
            stroke,
        };
        let shows_own_fill = style.context.mapping.colours.is_none();
        marks.extend(fill::filled(body, style.fill.as_ref().filter(|_| shows_own_fill)));
        marks.extend(shape.details(size).into_iter().map(|outline| figure(outline, None)));
        let has_cells = label.is_table() || image.is_some();
        let within = size * if shape.is_boxy() { 1.0 } else { FRAC_1_SQRT_2 };
        let image = image.zip(own.image.as_ref());
        marks
            .extend(image.map(|(image, asked)| picture(style, within, label.size.y, image, asked)));
        // A round shape has no room for a label at its very top.
        let spare = (size.y - needed.y).max(0.0) * if shape.is_boxy() { 0.5 } else { 0.3 };
        let offset = shape.label_offset(size) + point(0.0, label_side(style) * spare);
        let moved = |(name, field): &(String, Bounds)| {
            (name.clone(), Bounds::around(field.centre() + offset, field.size()))
        };
        let fields = label.fields.iter().map(moved).collect();
        marks.extend(label.placed(offset, 0.0));
        let outer =
            shape.outline(shape.grown(ring(rings - 1), line.map_or(0.0, |line| line.width / 2.0)));
        let glyph = Glyph::new(own, Region::of(&outer), marks, Labels::Inside);
        let kind =
            if shape.form == Form::Stadium { VertexKind::Stadium } else { VertexKind::Shape };
        let parts = VertexParts { kind, rings: rings as u8 - 1, pen, ..glyph.parts };
        Glyph { has_cells, fields, parts, ..glyph }
    }
}

/// -1 if `labelloc` puts the label at the top, 1 at the bottom, and otherwise 0.
fn label_side(style: Styled) -> f64 {
    style.label_place[1].map_or(0.0, Align::sign)
}

/// An image within a size, clear of a label of a height at the top or the bottom.
fn picture(
    style: Styled,
    within: Point,
    label: f64,
    image: Arc<Image>,
    asked: &VertexImage,
) -> Mark {
    let side = label_side(style);
    let room = point(within.x, (within.y - side.abs() * label).max(within.y / 2.0));
    let own = image.fitted(room, asked.scaling);
    let centre = point(0.0, side * (room.y - within.y) / 2.0)
        + Point::by_axis(|axis| asked.place[axis].shift((room - own)[axis]));
    Mark::Area(Bounds::around(centre, own), Area::Image(image))
}

/// The fill of a vertex that has none of its own.
fn usual_fill(style: Styled, shape: &Shape, cluster: Option<Paint>) -> Option<Paint> {
    let theme = &style.context.theme;
    if let Some(colour) = cluster {
        Some(theme.cluster_fill(colour))
    } else if style.is_filled {
        Some(theme.vertex_fill.toward(theme.vertex.paint, 0.18))
    } else {
        // Text in a colour that was chosen for the page, as white for a dark one, keeps the page.
        let text = style.text.colour.map(|text| style.ink(text, theme.vertex_fill));
        let text = text.map(|text| text.deepened_on(theme.vertex_fill));
        let shows_text =
            text.is_none_or(|text| text.legible_on(theme.vertex_fill).colour == text.colour);
        let is_closed = shape.peripheries > 0 && !matches!(shape.form, Form::Sign(_));
        (is_closed && shows_text).then_some(theme.vertex_fill)
    }
}

/// The label's size with the room round it.
fn padded(own: &VertexStyle, shape: &Shape, label: &TextBlock, ink: Ink) -> Point {
    let usual = match shape.form {
        _ if label.marks.is_empty() => return Point::ORIGIN,
        _ if shape.peripheries == 0 && label.is_table() => Point::ORIGIN,
        Form::Ellipse | Form::Egg | Form::Polygon(..) => ROUND_PADDING,
        _ if shape.peripheries == 0 => ROUND_PADDING,
        _ => BOX_PADDING,
    };
    label.size + own.padding.unwrap_or(usual * ink.font.size)
}

/// Where all the ellipses have short labels, makes them circles of one size.
fn even_out(drafts: &mut [Draft]) {
    let free = || drafts.iter().filter(|draft| draft.is_free);
    let em = free().next().map_or(0.0, |draft| draft.style.context.theme.font.size);
    let widest =
        free().map(|draft| draft.label.size.length() + 0.3 * em).fold(LEAST_SIDE * em, f64::max);
    if widest <= NEARLY_ROUND * LEAST_SIDE * em {
        drafts.iter_mut().filter(|draft| draft.is_free).for_each(|draft| {
            (draft.size, draft.shape.form) = (point(widest, widest), Form::Ellipse)
        });
    }
}

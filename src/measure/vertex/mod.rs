//! How one vertex looks: a shape round its label, or a dot.

mod shaped;
mod siblings;

use super::context::Context;
use super::label::{Ink, TextBlock};
use crate::font::LineLimit;
use crate::geometry::{Bounds, Point, Region, point};
use crate::resolve::label::Label;
use crate::resolve::mapping::missing_colour;
use crate::resolve::vertex::VertexStyle;
use crate::scene::{Group, Mark, Paint, Part, Stroke, Text, VertexKind, VertexParts};
use crate::shape::{Form, Shape};
use crate::theme::Labels;

/// The radius of a labelled dot, in ems.
const DOT_RADIUS: f64 = 0.27;

/// A vertex's marks, centred on the origin.
#[derive(Clone, Debug)]
pub(crate) struct Glyph {
    /// What the outline covers, its line included.
    pub(crate) region: Region,
    marks: Vec<Mark>,
    parts: VertexParts,
    /// The label of a dot, which the host places.
    pub(crate) beside: Option<TextBlock>,
    /// Whether a dot would lose a shape or a size that the author chose.
    pub(crate) is_shaped: bool,
    /// Whether it holds a record, a table or an image.
    pub(crate) has_cells: bool,
    /// The fields and cells that have a port, by its name.
    pub(crate) fields: Vec<(String, Bounds)>,
    pub(crate) labels: Labels,
}

impl Glyph {
    /// The lines of text within it.
    pub(crate) fn texts(&self) -> impl Iterator<Item = &Text> {
        self.marks.iter().filter_map(Mark::text)
    }

    /// Whether it has neither text nor paint, as with `shape=none` and an empty label.
    pub(crate) fn is_blank(&self) -> bool {
        self.marks.iter().all(|mark| {
            matches!(mark, Mark::Figure { fill, stroke: None, .. } if fill.and_then(Paint::visible).is_none())
        })
    }

    pub(crate) fn size(&self) -> Point {
        self.region.bounds().size()
    }

    pub(crate) fn group(&self, context: &Context, vertex: usize, centre: Point) -> Group {
        let mut group = context.vertex(vertex).group();
        if self.labels == Labels::Hidden && group.tooltip.is_none() {
            group.tooltip = Some(crate::font::printable(context.graph.name_of(vertex)));
        }
        (group.marks, group.vertex_parts) = (self.marks.clone(), self.parts);
        group.marks.iter_mut().for_each(|mark| mark.translate(centre));
        group
    }

    /// An invisible vertex keeps its room, and an outline that is not painted.
    fn new(own: &VertexStyle, region: Region, mut marks: Vec<Mark>, labels: Labels) -> Self {
        if own.look.is_invisible {
            marks.truncate(1);
            if let Some(Mark::Figure { fill, stroke, .. }) = marks.first_mut() {
                (*fill, *stroke) = (None, None);
            }
        }
        let is_shaped = own.is_shaped();
        Self {
            region,
            marks,
            parts: VertexParts {
                is_filled: own.look.is_filled,
                is_record: matches!(own.look.label, Some(Label::Record(_))),
                has_plain_label: matches!(own.look.label, Some(Label::Plain(_))),
                ..VertexParts::default()
            },
            beside: None,
            is_shaped,
            has_cells: false,
            fields: Vec::new(),
            labels,
        }
    }
}

/// What the glyphs of one panel have in common.
#[derive(Clone, Copy)]
pub(crate) struct GlyphStyle<'a> {
    pub(crate) labels: Labels,
    pub(crate) dot_radius: f64,
    /// By vertex, the colour of its cluster; empty if clusters are not shown by colour.
    pub(crate) colours: &'a [Option<Paint>],
    /// Whether an ellipse that only the theme asks for becomes a stadium, and slanting sides steep.
    pub(crate) is_compact: bool,
    /// Whether shapes are as low as their labels allow, to stand in stacks.
    pub(crate) is_stacked: bool,
}

impl GlyphStyle<'_> {
    pub(crate) fn new(context: &Context, labels: Labels) -> Self {
        Self {
            labels,
            dot_radius: DOT_RADIUS * context.theme.font.size,
            colours: &[],
            is_compact: false,
            is_stacked: false,
        }
    }

    pub(crate) fn glyphs(self, context: &Context) -> Vec<Glyph> {
        let vertices = 0..context.graph.vertex_count();
        if self.labels != Labels::Inside {
            return vertices.map(|vertex| self.dot(context, vertex)).collect();
        }
        if context.mapping.sizes.is_some() {
            context.undrawn("sizes in the routes of this host");
        }
        shaped::glyphs(context, self)
    }

    /// Bare dots, but for these vertices, which have labels, and full dots if there is room
    /// for them to grow.
    pub(crate) fn with_hubs(self, context: &Context, hubs: &[u32], grows: bool) -> Vec<Glyph> {
        let mut glyphs = self.glyphs(context);
        let dot_radius = self.dot_radius.max(if grows && context.mapping.sizes.is_none() {
            0.8 * DOT_RADIUS * context.theme.font.size
        } else {
            0.0
        });
        let look = Self { labels: Labels::Outside, dot_radius, ..self };
        for hub in hubs.iter().map(|&hub| hub as usize) {
            glyphs[hub] = Glyph { labels: Labels::Hidden, ..look.dot(context, hub) };
        }
        glyphs
    }

    /// That of a vertex's cluster.
    fn colour(self, vertex: usize) -> Option<Paint> {
        self.colours.get(vertex).copied().flatten()
    }

    /// A dot keeps the author's colours and, if it is large enough to show, the form; data comes
    /// before both.
    fn dot(self, context: &Context, vertex: usize) -> Glyph {
        let (theme, style, own) =
            (&context.theme, context.vertex(vertex), &context.styles.vertices[vertex]);
        let (colour, zoom) = (self.colour(vertex), context.mapping.zoom(vertex));
        if own.image.is_some() {
            context.undrawn("images on dots");
        }
        let form = match &own.shape.form {
            _ if self.labels == Labels::Hidden || zoom.is_some() => Form::Ellipse,
            form @ Form::Polygon(..) => form.clone(),
            form if *form == Form::Ellipse || own.shape.peripheries == 0 => Form::Ellipse,
            _ => Form::Box,
        };
        let shape = Shape { form, ..Shape::BOX };
        let side =
            self.dot_radius * if matches!(shape.form, Form::Polygon(..)) { 2.5 } else { 2.0 };
        let line = Stroke { paint: colour.unwrap_or(theme.dot), ..theme.vertex };
        let line = Stroke { width: side / 9.0, dash: None, ..style.stroke(line, 1.0) };
        let side = side * zoom.unwrap_or(1.0);
        let fill = data_fill(context, vertex).or(style.fill_paint());
        let stroke = fill.map(|_| {
            data_outline(context, vertex, Stroke { width: line.width.min(side / 4.0), ..line })
        });
        let outline =
            shape.outline(point(1.0, 1.0) * (side - stroke.map_or(0.0, |line| line.width)));
        let marks =
            vec![Mark::Figure { outline, fill: fill.unwrap_or(line.paint).visible(), stroke }];
        let mut glyph =
            Glyph::new(own, Region::of(&shape.outline(point(side, side))), marks, self.labels);
        if shape.form != Form::Ellipse {
            glyph.parts.kind = VertexKind::ShapedDot;
        }
        if self.labels == Labels::Outside && !style.is_invisible && !own.shape.is_point {
            let mut ink = Ink::new(style, theme.font, theme.ground());
            if fill.is_some() {
                // Its colour was chosen to suit a fill that it no longer lies on.
                ink = ink.in_theme_colour();
            }
            glyph.beside = TextBlock::of(style, &style.label, ink)
                .map(|label| label.marked_as(Part::External));
        }
        glyph
    }
}

/// The glyph of each vertex.
pub(crate) fn glyphs(context: &Context, labels: Labels) -> Vec<Glyph> {
    GlyphStyle::new(context, labels).glyphs(context)
}

/// A vertex's label with none of our breaks in it, as the lines of text that it shows.
pub(crate) fn unbroken_label(context: &Context, vertex: usize) -> Vec<String> {
    let (theme, style) = (&context.theme, context.vertex(vertex));
    if context.is_hidden(style.role) || context.styles.vertices[vertex].shape.is_point {
        return Vec::new();
    }
    let ink = Ink::new(style, theme.font, theme.ground()).within(LineLimit::NONE);
    let marks = TextBlock::of(style, &style.label, ink).unwrap_or_default().marks;
    marks.iter().filter_map(Mark::text).map(|it| it.content.trim().into()).collect()
}

/// The median size of the text within the shapes.
pub(crate) fn usual_font_size(glyphs: &[Glyph]) -> Option<f64> {
    let mut sizes: Vec<_> = glyphs.iter().flat_map(Glyph::texts).map(|it| it.font.size).collect();
    sizes.sort_by(f64::total_cmp);
    sizes.get(sizes.len() / 2).copied()
}

/// The fill that a vertex's data gives it.
fn data_fill(context: &Context, vertex: usize) -> Option<Paint> {
    let (theme, mapping) = (&context.theme, &context.mapping);
    mapping.colour(theme, vertex).or(mapping.is_missing(vertex).then(|| missing_colour(theme)))
}

/// An outline, which is broken where a value is missing, since in print every fill is grey.
fn data_outline(context: &Context, vertex: usize, stroke: Stroke) -> Stroke {
    if context.mapping.is_missing(vertex) { stroke.broken() } else { stroke }
}

//! How one vertex looks: a shape round its label, or a dot.

mod shaped;

use super::DrawError;
use super::context::Context;
use super::label::{Ink, TextBlock};
use super::mapping::missing_colour;
use super::scene::{Group, Mark, Paint, Part, Role, Stroke, Text};
use super::shape::{Form, Shape};
use super::style::Style;
use super::theme::Labels;
use crate::diagram::LineLimit;
use crate::geometry::{Bounds, Point, Region, point};

/// The radius of a labelled dot, in ems.
const DOT_RADIUS: f64 = 0.27;

/// A vertex's marks, centred on the origin.
#[derive(Clone, Debug)]
pub(crate) struct Glyph {
    /// What the outline covers, its line included.
    pub(crate) region: Region,
    marks: Vec<Mark>,
    /// The label of a dot, which the host places.
    pub(super) beside: Option<TextBlock>,
    /// Whether a dot would lose a shape or a size that the author chose.
    pub(super) is_shaped: bool,
    /// Whether it holds a record, a table or an image.
    pub(super) has_cells: bool,
    /// The fields and cells that have a port, by its name.
    pub(super) fields: Vec<(String, Bounds)>,
    pub(super) labels: Labels,
}

impl Glyph {
    /// The lines of text within it.
    pub(super) fn texts(&self) -> impl Iterator<Item = &Text> {
        self.marks.iter().filter_map(Mark::text)
    }

    pub(crate) fn size(&self) -> Point {
        self.region.bounds().size()
    }

    pub(crate) fn group(&self, context: &Context, vertex: usize, centre: Point) -> Group {
        let mut group = Style::of_vertex(context, vertex).group(Role::Vertex(vertex as u32));
        if self.labels == Labels::Hidden && group.tooltip.is_none() {
            group.tooltip = Some(super::font::printable(context.graph.name_of(vertex)));
        }
        group.marks = self.marks.clone();
        group.marks.iter_mut().for_each(|mark| mark.translate(centre));
        group
    }

    /// An invisible vertex keeps its room, and an outline that is not painted.
    fn new(style: Style, region: Region, mut marks: Vec<Mark>, labels: Labels) -> Self {
        if style.is_invisible() {
            marks.truncate(1);
            if let Some(Mark::Figure { fill, stroke, .. }) = marks.first_mut() {
                (*fill, *stroke) = (None, None);
            }
        }
        let is_shaped = style.get("width").or(style.get("height")).is_some()
            || style
                .get("shape")
                .is_some_and(|name| !matches!(name, "ellipse" | "oval" | "circle" | "point"));
        Self {
            region,
            marks,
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
pub(super) struct GlyphStyle<'a> {
    pub(super) labels: Labels,
    pub(super) dot_radius: f64,
    /// By vertex, the colour of its cluster; empty if clusters are not shown by colour.
    pub(super) colours: &'a [Option<Paint>],
    /// Whether an ellipse that only the theme asks for becomes a stadium, and slanting sides steep.
    pub(super) is_compact: bool,
    /// Whether shapes are as low as their labels allow, to stand in stacks.
    pub(super) is_stacked: bool,
}

impl GlyphStyle<'_> {
    pub(super) fn new(context: &Context, labels: Labels) -> Self {
        Self {
            labels,
            dot_radius: DOT_RADIUS * context.theme.font.size,
            colours: &[],
            is_compact: false,
            is_stacked: false,
        }
    }

    pub(super) fn glyphs(self, context: &Context) -> Result<Vec<Glyph>, DrawError> {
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
    pub(super) fn with_hubs(
        self,
        context: &Context,
        hubs: &[u32],
        grows: bool,
    ) -> Result<Vec<Glyph>, DrawError> {
        let mut glyphs = self.glyphs(context)?;
        let dot_radius = self.dot_radius.max(if grows && context.mapping.sizes.is_none() {
            0.8 * DOT_RADIUS * context.theme.font.size
        } else {
            0.0
        });
        let look = Self { labels: Labels::Outside, dot_radius, ..self };
        for hub in hubs.iter().map(|&hub| hub as usize) {
            glyphs[hub] = Glyph { labels: Labels::Hidden, ..look.dot(context, hub)? };
        }
        Ok(glyphs)
    }

    /// That of a vertex's cluster.
    fn colour(self, vertex: usize) -> Option<Paint> {
        self.colours.get(vertex).copied().flatten()
    }

    /// A dot keeps the author's colours and, if it is large enough to show, the form; data comes
    /// before both.
    fn dot(self, context: &Context, vertex: usize) -> Result<Glyph, DrawError> {
        let (theme, style) = (&context.theme, Style::of_vertex(context, vertex));
        let (colour, zoom) = (self.colour(vertex), context.mapping.zoom(vertex));
        if style.get("image").is_some() {
            style.context.undrawn("images on dots");
        }
        let name = shape_name(style);
        let mut shape = Shape::named(
            if self.labels == Labels::Hidden || zoom.is_some() { "circle" } else { &name },
            style,
        );
        shape.rounded = false;
        shape.form = match shape.form {
            form @ Form::Polygon(..) => form,
            form if form == Form::Ellipse || shape.peripheries == 0 => Form::Ellipse,
            _ => Form::Box,
        };
        let side =
            self.dot_radius * if matches!(shape.form, Form::Polygon(..)) { 2.5 } else { 2.0 };
        let line = Stroke { paint: colour.unwrap_or(theme.dot), ..theme.vertex };
        let line = Stroke { width: side / 9.0, dash: None, ..style.stroke(line, 1.0) };
        let side = side * zoom.unwrap_or(1.0);
        let fill = data_fill(context, vertex).or(style.fill());
        let stroke = fill.map(|_| {
            data_outline(context, vertex, Stroke { width: line.width.min(side / 4.0), ..line })
        });
        let outline =
            shape.outline(point(1.0, 1.0) * (side - stroke.map_or(0.0, |line| line.width)));
        let marks =
            vec![Mark::Figure { outline, fill: fill.unwrap_or(line.paint).visible(), stroke }];
        let mut glyph =
            Glyph::new(style, Region::of(&shape.outline(point(side, side))), marks, self.labels);
        if self.labels == Labels::Outside && !style.is_invisible() && name != "point" {
            let mut ink = Ink::new(style, theme.font, theme.ground());
            if fill.is_some() {
                // Its colour was chosen to suit a fill that it no longer lies on.
                ink = ink.in_theme_colour();
            }
            let label = label(style, &name, ink, None, Point::ORIGIN)?;
            glyph.beside =
                Some(label.marked_as(Part::External)).filter(|label| !label.marks.is_empty());
        }
        Ok(glyph)
    }
}

/// The glyph of each vertex.
pub(crate) fn glyphs(context: &Context, labels: Labels) -> Result<Vec<Glyph>, DrawError> {
    GlyphStyle::new(context, labels).glyphs(context)
}

/// A vertex's label with none of our breaks in it, as the lines of text that it shows.
pub(super) fn unbroken_label(context: &Context, vertex: usize) -> Result<Vec<String>, DrawError> {
    let (theme, style) = (&context.theme, Style::of_vertex(context, vertex));
    let (name, ink) = (shape_name(style), Ink::new(style, theme.font, theme.ground()));
    if context.is_hidden(Role::Vertex(vertex as u32)) || name == "point" {
        return Ok(Vec::new());
    }
    let label = label(style, &name, ink.within(LineLimit::NONE), None, Point::ORIGIN)?;
    Ok(label.marks.iter().filter_map(Mark::text).map(|it| it.content.trim().into()).collect())
}

/// The median size of the text within the shapes.
pub(super) fn usual_font_size(glyphs: &[Glyph]) -> Option<f64> {
    let mut sizes: Vec<_> = glyphs.iter().flat_map(Glyph::texts).map(|it| it.font.size).collect();
    sizes.sort_by(f64::total_cmp);
    sizes.get(sizes.len() / 2).copied()
}

fn shape_name(style: Style) -> String {
    style.get("shape").unwrap_or(&style.context.theme.shape).to_ascii_lowercase()
}

fn label(
    style: Style,
    shape: &str,
    ink: Ink,
    rule: Option<Stroke>,
    least: Point,
) -> Result<TextBlock, DrawError> {
    if style.attributes.is_record(shape) {
        TextBlock::record(style, ink, rule, least)
    } else if style.attributes.find("label").is_some() {
        Ok(TextBlock::of(style, "label", ink)?.unwrap_or_default())
    } else {
        Ok(TextBlock::plain(style, r"\N", ink))
    }
}

/// The fill that a vertex's data gives it.
fn data_fill(context: &Context, vertex: usize) -> Option<Paint> {
    let Context { theme, mapping, .. } = context;
    mapping.colour(theme, vertex).or(mapping.is_missing(vertex).then(|| missing_colour(theme)))
}

/// An outline, which is broken where a value is missing, since in print every fill is grey.
fn data_outline(context: &Context, vertex: usize, stroke: Stroke) -> Stroke {
    if context.mapping.is_missing(vertex) { stroke.broken() } else { stroke }
}

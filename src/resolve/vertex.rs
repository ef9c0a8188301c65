//! The style of a vertex, and its position.

use super::graph::Ordering;
use super::label::{Align, Label};
use super::look::Look;
use super::values::{POINTS_AN_INCH, Resolver, TooDeep, Values};
use crate::geometry::{Flow, Point, point};
use crate::image::Scaling;
use crate::shape::{Shape, Warp};

/// In inches: the greatest width, height or margin, and the least width or height.
const LARGEST_SIDE: f64 = 100.0;
const LEAST_SIDE: f64 = 0.02;
/// How far from the origin a vertex may stand, in its own unit.
const FURTHEST: f64 = 1e6;

#[derive(Clone)]
pub(crate) struct VertexStyle {
    /// It has a label, which by default is the vertex's name.
    pub(crate) look: Look,
    pub(crate) shape: Shape,
    /// Whether the shape is the author's, and not the theme's.
    pub(crate) has_own_shape: bool,
    /// Its least width and height, in points.
    pub(crate) size: [Option<f64>; 2],
    /// Whether it should not grow beyond that.
    pub(crate) is_fixed: bool,
    /// The width and height that the room round its label adds, in points.
    pub(crate) padding: Option<Point>,
    /// Whether lines that are aligned to a side reach that side of the shape.
    pub(crate) justifies: bool,
    pub(crate) image: Option<VertexImage>,
    /// Vertices of one group stand in line.
    pub(crate) group: Option<Box<str>>,
    pub(crate) ordering: Option<Ordering>,
}

#[derive(Clone)]
pub(crate) struct VertexImage {
    pub(crate) name: String,
    pub(crate) scaling: Scaling,
    /// Across and down.
    pub(crate) place: [Align; 2],
}

/// A vertex's `pos`, with y running down.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) at: Point,
    pub(crate) is_pinned: bool,
}

impl VertexStyle {
    /// The graph's flow turns a record.
    pub(super) fn of(values: Values, flow: Option<Flow>) -> Result<Self, TooDeep> {
        let name = values.get("shape").unwrap_or(&values.resolver.theme.shape).to_ascii_lowercase();
        let mut look = Look::of(values)?;
        if values.attributes.is_record(&name) {
            look.label =
                Some(Label::record(values, !matches!(flow, Some(Flow::Left | Flow::Right)))?);
        }
        look.label.get_or_insert_with(|| Label::Plain(Label::NAME.into()));
        let shape = shape(values, &name);
        if shape.is_point {
            look.fill = values.fill("fillcolor").or(look.fill);
        }
        let side =
            |name| Some(POINTS_AN_INCH * values.number(name, 0.0..=LARGEST_SIDE)?.max(LEAST_SIDE));
        let size = ["width", "height"].map(side);
        Ok(Self {
            look,
            shape,
            has_own_shape: values.get("shape").is_some(),
            size,
            is_fixed: values.is_true("fixedsize") && size != [None; 2],
            padding: values
                .pair("margin", LARGEST_SIDE)
                .map(|sides| sides * (2.0 * POINTS_AN_INCH)),
            justifies: !values.is_true("nojustify"),
            image: values.get("image").map(|name| VertexImage::of(values, name)),
            group: values.get("group").map(Into::into),
            ordering: Ordering::of(values),
        })
    }

    /// Whether a dot would lose a shape or a size that the author chose.
    pub(crate) fn is_shaped(&self) -> bool {
        self.size != [None; 2] || self.has_own_shape && !self.shape.is_plain_ellipse()
    }
}

/// An unknown name is noted, and drawn as a box.
fn shape(values: Values, name: &str) -> Shape {
    let of_polygon =
        |name, range| (values.get("shape")? == "polygon").then(|| values.number(name, range))?;
    let warp = Warp {
        orientation: values.number("orientation", -360.0..=360.0).unwrap_or(0.0),
        sides: of_polygon("sides", 0.0..=100.0).map_or(4, |sides| sides as usize),
        skew: of_polygon("skew", -100.0..=100.0).unwrap_or(0.0),
        distortion: of_polygon("distortion", -100.0..=100.0).unwrap_or(0.0),
    };
    let mut shape = Shape::named(name, warp).unwrap_or_else(|| {
        values.undrawn(&format!("shape={name}"));
        Shape::BOX
    });
    shape.regular |= values.is_true("regular");
    shape.rounded |= values.has_style("rounded");
    shape.has_diagonals |= values.has_style("diagonals");
    shape.peripheries =
        values.number("peripheries", 0.0..=20.0).map_or(shape.peripheries, |it| it as usize);
    shape
}

impl VertexImage {
    fn of(values: Values, name: &str) -> Self {
        let place = values.get("imagepos").unwrap_or("");
        let align =
            |ends: [char; 2]| place.matches(ends).next().map(Align::named).unwrap_or_default();
        Self {
            name: values.image(name),
            scaling: Scaling::named(values.get("imagescale").unwrap_or("")),
            place: [align(['l', 'r']), align(['t', 'b'])],
        }
    }
}

/// By vertex; empty if none has one. A position is pinned by a final `!`, or by `pin`.
pub(super) fn positions(resolver: &Resolver) -> Vec<Option<Position>> {
    let lists = &resolver.graph.vertex_attributes;
    let position = |values: Values| {
        let text = values.get("pos")?;
        let mut numbers =
            text.split(',').map(|it| values.read_number("pos", it, -FURTHEST..=FURTHEST));
        let at = point(numbers.next()??, -numbers.next()??);
        Some(Position { at, is_pinned: text.ends_with('!') || values.is_true("pin") })
    };
    let has_any = lists.iter().any(|own| own.get("pos").is_some());
    lists.iter().filter(|_| has_any).map(|own| position(resolver.values(own))).collect()
}

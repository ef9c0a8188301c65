//! What the marks of a vertex or an edge mean, for the formats that describe a graph and not a picture.

use super::{Area, Group, Mark, Paint, Part, Role, Stroke, Text};
use crate::geometry::{Bounds, Outline, Point, Segment};

/// How a vertex is drawn. Its marks start with its outlines, from the outermost to the filled one.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct VertexParts {
    pub(crate) kind: VertexKind,
    /// The number of outlines round the filled one.
    pub(crate) rings: u8,
    /// That of its outline, and of the rules of its table even if it has no outline.
    pub(crate) pen: Option<Stroke>,
    /// Whether the author's style asks for a fill.
    pub(crate) is_filled: bool,
    pub(crate) is_record: bool,
    /// Whether its label is neither a record nor markup.
    pub(crate) has_plain_label: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum VertexKind {
    /// A round dot, with its label beside it or left out.
    #[default]
    Dot,
    /// The same in the form of its shape.
    ShapedDot,
    /// The author's shape, or else the theme's, round its label.
    Shape,
    /// A box with round ends, in place of the theme's ellipse.
    Stadium,
}

/// How the marks of an edge divide: its line, further strokes along that, the arrowheads at its tail
/// and its head, and last its labels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct EdgeParts {
    pub(crate) further_strokes: u8,
    /// Whether the line is clear, and the next mark paints what the others of its trunk do not.
    pub(crate) is_in_trunk: bool,
    /// The number of marks of each arrowhead.
    pub(crate) arrowheads: [u8; 2],
    /// The way from each end of the line to the tip of an arrowhead that stands there.
    pub(crate) tips: [Option<Point>; 2],
}

/// A vertex by its parts.
pub(crate) struct DrawnVertex {
    /// Round its outermost outline.
    pub(crate) bounds: Bounds,
    pub(crate) fill: Option<Paint>,
    pub(crate) stroke: Option<Stroke>,
}

/// An edge by its parts, apart from how a trunk is painted.
pub(crate) struct DrawnEdge<'a> {
    /// From its source to its target, without its arrowheads.
    pub(crate) line: &'a [Segment],
    pub(crate) stroke: Option<Stroke>,
    /// Its lines in further colours.
    pub(crate) further_lines: &'a [Mark],
    /// At its tail and its head.
    pub(crate) arrowheads: [&'a [Mark]; 2],
    /// As in [`EdgeParts`].
    pub(crate) tips: [Option<Point>; 2],
    /// With their grounds and leaders.
    pub(crate) labels: &'a [Mark],
}

impl Group {
    /// The outline of a vertex or a cluster, or the line of an edge.
    pub(crate) fn outline(&self) -> Option<&Outline> {
        match self.marks.first()? {
            Mark::Figure { outline, .. } => Some(outline),
            Mark::Text(_) | Mark::Area(..) => None,
        }
    }

    /// `None` unless it draws a vertex.
    pub(crate) fn vertex(&self) -> Option<DrawnVertex> {
        let bounds = self.outline().filter(|_| matches!(self.role, Role::Vertex(_)))?.bounds();
        Some(match self.marks.get(usize::from(self.vertex_parts.rings)) {
            Some(&Mark::Figure { fill, stroke, .. }) => DrawnVertex { bounds, fill, stroke },
            _ => DrawnVertex { bounds, fill: None, stroke: None },
        })
    }

    /// `None` unless it draws an edge along a path.
    pub(crate) fn edge(&self) -> Option<DrawnEdge<'_>> {
        let EdgeParts { further_strokes, is_in_trunk, arrowheads, tips } = self.edge_parts;
        let (Role::Edge(_), [Mark::Figure { outline: Outline::Path(line), stroke, .. }, rest @ ..]) =
            (self.role, &self.marks[..])
        else {
            return None;
        };
        let (strokes, rest) = rest.split_at_checked(further_strokes.into())?;
        let (at_tail, rest) = rest.split_at_checked(arrowheads[0].into())?;
        let (at_head, labels) = rest.split_at_checked(arrowheads[1].into())?;
        let (stroke, further_lines) = match strokes {
            [Mark::Figure { stroke, .. }, others @ ..] if is_in_trunk => (*stroke, others),
            _ => (*stroke, strokes),
        };
        let arrowheads = [at_tail, at_head];
        Some(DrawnEdge { line, stroke, further_lines, arrowheads, tips, labels })
    }

    /// The lines of one of its labels.
    pub(crate) fn lines(&self, part: Part) -> impl Iterator<Item = &Text> {
        self.marks.iter().filter_map(Mark::text).filter(move |text| text.part == part)
    }

    /// The box round one of its labels; `None` if that is not shown.
    pub(crate) fn label_bounds(&self, part: Part) -> Option<Bounds> {
        self.lines(part).map(|line| Bounds::of_points(line.corners())).reduce(Bounds::union)
    }

    /// Those of a record, in the order of its label.
    pub(crate) fn fields(&self) -> impl Iterator<Item = Bounds> {
        self.marks.iter().filter(|it| matches!(it, Mark::Area(_, Area::Field))).map(Mark::bounds)
    }

    /// Leaves its first outline, which says where it is, and paints nothing.
    pub(crate) fn hide(&mut self) {
        self.marks.truncate(1);
        (self.edge_parts, self.vertex_parts.pen) = (EdgeParts::default(), None);
        if let Some(Mark::Figure { fill, stroke, .. }) = self.marks.first_mut() {
            (*fill, *stroke) = (None, None);
        }
    }
}

//! A finished figure as shapes and text. Writers serialise it and compute no geometry.
//!
//! Lengths are in points (1/72 inch), with the origin at the top left and y running down.

pub(crate) mod colour;
pub(crate) mod facts;
pub(crate) mod marks;
mod parts;
mod places;

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::Warning;
use crate::font::{Language, Origin, Typeface};
use crate::geometry::{Bounds, Outline, Point};
use facts::Facts;
pub(crate) use parts::{DrawnEdge, DrawnVertex, EdgeParts, VertexKind, VertexParts};
pub use places::{EdgeLine, VertexBox};

/// A figure, ready for any writer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    pub(crate) width: f64,
    pub(crate) height: f64,
    /// The factor from the scene's points to those of the page.
    pub(crate) scale: f64,
    pub(crate) title: String,
    pub(crate) description: String,
    /// `None` is a transparent ground.
    pub(crate) background: Option<Paint>,
    /// Graphviz's name for the shape of a vertex that has none of its own.
    pub(crate) usual_shape: String,
    /// Whether its clusters are the boxes of a diagram.
    pub(crate) has_cluster_boxes: bool,
    /// Whether vertices have lost their labels for want of room.
    pub(crate) hides_labels: bool,
    /// The graph's own id, classes, tooltip and link; it has no marks.
    pub(crate) whole: Group,
    /// By index of a group, the TeX that stands for its label in TikZ.
    pub(crate) tex: BTreeMap<usize, String>,
    /// In painting order.
    pub(crate) groups: Vec<Group>,
    /// The vertices and edges that are invisible or in no selected layer. They have places, but no
    /// picture holds them.
    pub(crate) hidden: Vec<Group>,
    /// How the vertices were placed, if no panel shows the layout.
    pub(crate) free_placing: Option<FreePlacing>,
    /// The median size of the vertices' text, in the scene's points.
    pub(crate) vertex_text_size: Option<f64>,
    pub(crate) names: Names,
    /// Empty unless it is for a page.
    pub(crate) facts: Facts,
    /// That of its ideographs, if it has any.
    pub(crate) language: Option<Language>,
    /// Whether the size of its text on the page was asked for.
    pub(crate) has_exact_text: bool,
    /// Whether the fills of vertices show their data, in place of the author's.
    pub(crate) has_data_fills: bool,
    pub(crate) warnings: Vec<Warning>,
}

/// A way to place vertices that owes nothing to a layout.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FreePlacing {
    Given,
    /// That of the `input` view.
    Own,
}

impl fmt::Display for FreePlacing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Given => "at the given positions",
            Self::Own => "freely, on no host",
        })
    }
}

impl Scene {
    /// What could not be drawn as it was asked for.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Its width and height, in its own points.
    pub(crate) fn extent(&self) -> Point {
        Point { x: self.width, y: self.height }
    }

    /// The whole page.
    pub(crate) fn canvas(&self) -> Bounds {
        Bounds { min: Point::ORIGIN, max: self.extent() }
    }

    /// The typeface that was asked for, if it is not bundled and some text is set in it.
    pub(crate) fn own_typeface(&self) -> Option<Typeface> {
        self.texts().map(|text| text.font.typeface).find(|it| it.origin() != Origin::Bundled)
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &Text> {
        self.groups.iter().flat_map(|group| &group.marks).filter_map(Mark::text)
    }
}

/// The names of the vertices and the ends of the edges, by which programs find their groups.
/// That of a hidden vertex is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Names {
    text: String,
    /// By vertex, where its name ends in the text.
    limits: Vec<usize>,
    pub(crate) ends: Vec<[u32; 2]>,
}

impl Names {
    pub(crate) fn new<'a>(names: impl Iterator<Item = &'a str>, ends: Vec<[u32; 2]>) -> Self {
        let mut text = String::new();
        let limit = |name| {
            text.push_str(name);
            text.len()
        };
        let limits = names.map(limit).collect();
        Self { text, limits, ends }
    }

    pub(crate) fn of_vertex(&self, vertex: u32) -> Option<&str> {
        let end = *self.limits.get(vertex as usize)?;
        Some(&self.text[(vertex as usize).checked_sub(1).map_or(0, |it| self.limits[it])..end])
    }

    pub(crate) fn of_edge(&self, edge: u32) -> Option<[&str; 2]> {
        let [source, target] = *self.ends.get(edge as usize)?;
        Some([self.of_vertex(source)?, self.of_vertex(target)?])
    }
}

/// The marks that draw one thing.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Group {
    pub(crate) role: Role,
    /// CSS classes beyond the role's own, separated by spaces.
    pub(crate) classes: String,
    pub(crate) id: Option<String>,
    pub(crate) tooltip: Option<String>,
    pub(crate) link: Option<Box<Link>>,
    pub(crate) marks: Vec<Mark>,
    pub(crate) vertex_parts: VertexParts,
    pub(crate) edge_parts: EdgeParts,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Link {
    /// Checked to be http, https, mailto or relative.
    pub(crate) address: String,
    /// The window or frame that it opens in.
    pub(crate) window: Option<String>,
}

/// What a rectangle holds.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Area {
    Image(Arc<Image>),
    /// Nothing to see, but a field of a record.
    Field,
    /// Nothing to see, but a part of its group with a link or a tooltip of its own.
    Hotspot {
        link: Option<Box<Link>>,
        tooltip: Option<String>,
    },
}

/// A picture from a file.
#[derive(Debug, PartialEq)]
pub(crate) struct Image {
    pub(crate) kind: ImageKind,
    /// The file without its metadata, and so without its orientation.
    pub(crate) bytes: img_parts::Bytes,
    /// Its own width and height, when it stands upright.
    pub(crate) size: Point,
    pub(crate) orientation: crate::image::Orientation,
    /// Its ICC profile, which `bytes` has too.
    pub(crate) profile: Option<img_parts::Bytes>,
    /// Whether it is a CMYK JPEG without Adobe's marker, whose inks are thus not inverted.
    pub(crate) has_plain_inks: bool,
    /// The path as it was named, if TeX would copy no metadata from that file.
    pub(crate) bare_file: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ImageKind {
    Png,
    Jpeg,
    Svg,
}

/// What a group draws. Indices refer to the [`Graph`](crate::Graph).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Role {
    /// Its first mark is the vertex's outline, even if that is not painted.
    Vertex(u32),
    /// Its first mark is the edge's line, from source to target; arrowheads and a label follow.
    Edge(u32),
    /// By index of the subgraph.
    Cluster(u32),
    /// A vertex in a matrix. Its two marks, which are not painted, are its row and its column.
    Row(u32),
    /// The host's edges and slot numbers.
    Host,
    /// The graph's own label.
    Title,
    /// Captions, legends, axes and the like.
    #[default]
    Note,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Mark {
    Figure { outline: Outline, fill: Option<Paint>, stroke: Option<Stroke> },
    Text(Text),
    Area(Bounds, Area),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stroke {
    pub(crate) paint: Paint,
    pub(crate) width: f64,
    /// The lengths of a dash and of a gap.
    pub(crate) dash: Option<(f64, f64)>,
}

/// Red, green, blue and opacity.
pub(crate) type Rgba = [u8; 4];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Paint {
    pub(crate) colour: Rgba,
    /// The colour under a dark colour scheme, in formats that can follow the reader's.
    pub(crate) dark: Option<Rgba>,
}

/// One line of text.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    /// Free of control characters.
    pub(crate) content: String,
    /// The point of the baseline that `anchor` names.
    pub(crate) at: Point,
    pub(crate) anchor: Anchor,
    /// Degrees clockwise about `at`.
    pub(crate) angle: f64,
    /// The measured advance of the whole line.
    pub(crate) width: f64,
    pub(crate) font: Font,
    pub(crate) paint: Paint,
    pub(crate) part: Part,
    /// Whether its paragraph runs from right to left. The anchor's start is its left all the same.
    pub(crate) is_rtl: bool,
    /// Whether it is a part of a longer line of the author's.
    pub(crate) is_wrapped: bool,
}

/// The attribute that a line of text comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Part {
    #[default]
    Label,
    /// An `xlabel`, or the label of a vertex that is drawn as a dot.
    External,
    Head,
    Tail,
    /// The name of a port that is no field.
    Port,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    /// How much of a line lies to its left.
    pub(crate) fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Font {
    pub(crate) typeface: Typeface,
    pub(crate) size: f64,
    pub(crate) bold: bool,
    pub(crate) italic: bool,
    /// Whether it has a line under, through and over it.
    pub(crate) lines: [bool; 3],
}

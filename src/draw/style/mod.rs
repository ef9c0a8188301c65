//! Reads the DOT attributes of one graph, cluster, vertex or edge as paints, fonts and numbers.

mod names;

use std::ops::RangeInclusive;

use super::context::Context;
use super::scene::{Font, Group, Paint, Role, Stroke};
use super::{colour, font};
use crate::graph::Attributes;
pub(super) use names::{Subject, inline, tooltip, with_names};

/// Attributes that change how Graphviz paints, and that have no effect here. Those that only
/// steer its layout are passed over in silence.
const UNDRAWN: [&str; 9] = [
    "_background",
    "decorate",
    "landscape",
    "nojustify",
    "page",
    "rotate",
    "shapefile",
    "stylesheet",
    "viewport",
];
/// Those that do so when they are false, but in a diagram.
const CLIPS: [&str; 2] = ["headclip", "tailclip"];
/// Those that only the layout view draws.
const ENDS: [&str; 4] = ["headport", "lhead", "ltail", "tailport"];
const DRAWN_STYLES: [&str; 13] = [
    "bold",
    "dashed",
    "diagonals",
    "dotted",
    "filled",
    "invis",
    "invisible",
    "radial",
    "rounded",
    "setlinewidth",
    "solid",
    "striped",
    "wedged",
];

pub(super) const FONT_SIZES: RangeInclusive<f64> = 1.0..=500.0;
const LONGEST_COLOUR_LIST: usize = 64;
const PEN_WIDTHS: RangeInclusive<f64> = 0.0..=100.0;

/// The attributes of one thing. What is wrong with a value is noted in the context.
#[derive(Clone, Copy)]
pub(super) struct Style<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) attributes: &'a Attributes,
    pub(super) subject: Subject<'a>,
}

impl<'a> Style<'a> {
    pub(super) fn of_graph(context: &'a Context) -> Self {
        let graph = context.graph;
        Self { context, attributes: &graph.attributes, subject: Subject::Graph(&graph.name) }
    }

    pub(super) fn of_subgraph(context: &'a Context, index: usize) -> Self {
        let subgraph = &context.graph.subgraphs[index];
        Self { context, attributes: &subgraph.attributes, subject: Subject::Graph(&subgraph.name) }
    }

    pub(super) fn of_vertex(context: &'a Context, vertex: usize) -> Self {
        let subject = Subject::Vertex(context.graph.name_of(vertex));
        Self { context, attributes: &context.graph.vertex_attributes[vertex], subject }
    }

    pub(super) fn of_edge(context: &'a Context, index: usize) -> Self {
        let edge = &context.graph.edges[index];
        Self { context, attributes: &edge.attributes, subject: Subject::Edge(edge) }
    }

    /// That of what a group draws, unless it has no attributes.
    pub(super) fn of(context: &'a Context, role: Role) -> Option<Self> {
        let style = match role {
            Role::Vertex(vertex) => Self::of_vertex(context, vertex as usize),
            Role::Edge(edge) => Self::of_edge(context, edge as usize),
            Role::Cluster(subgraph) => Self::of_subgraph(context, subgraph as usize),
            Role::Row(_) | Role::Host | Role::Title | Role::Note => return None,
        };
        (!style.attributes.as_slice().is_empty()).then_some(style)
    }

    /// In DOT an empty value is an unset one.
    pub(super) fn get(self, name: &str) -> Option<&'a str> {
        self.attributes.get(name).map(str::trim).filter(|value| !value.is_empty())
    }

    /// The first letter of a value, in lower case.
    pub(super) fn initial(self, name: &str) -> Option<char> {
        self.get(name)?.chars().next().map(|letter| letter.to_ascii_lowercase())
    }

    pub(super) fn is_true(self, name: &str) -> bool {
        self.attributes.is_true(name)
    }

    pub(super) fn is_false(self, name: &str) -> bool {
        self.get(name).is_some() && !self.is_true(name)
    }

    pub(super) fn number(self, name: &str, range: RangeInclusive<f64>) -> Option<f64> {
        self.read_number(name, self.get(name)?, range)
    }

    /// A number, perhaps followed by a unit, brought into the range.
    pub(super) fn read_number(
        self,
        name: &str,
        text: &str,
        range: RangeInclusive<f64>,
    ) -> Option<f64> {
        let text = text.trim();
        let bare = text.trim_end_matches(|c: char| c.is_alphabetic() || "!% ".contains(c));
        let number = text.parse::<f64>().or_else(|_| bare.parse()).ok().filter(|n| !n.is_nan());
        if !number.is_some_and(|number| range.contains(&number)) {
            self.context.clamped(&format!("{name}={text}"));
        }
        number.map(|number| number.clamp(*range.start(), *range.end()))
    }

    pub(super) fn colour(self, name: &str) -> Option<Paint> {
        self.read_colour(self.get(name)?)
    }

    /// Of a list or gradient, the first colour.
    pub(super) fn read_colour(self, text: &str) -> Option<Paint> {
        let first = text.split([':', ';']).find(|part| !part.is_empty())?;
        let Some(colour) = colour::parse(first, self.get("colorscheme").unwrap_or("")) else {
            self.context.undrawn(&format!("the unknown colour `{first}`"));
            return None;
        };
        Some(if self.context.theme.grey { Paint::from(colour).grey() } else { colour.into() })
    }

    /// The colours of a list such as `red;0.3:blue`, each with its share if it has one; none if the
    /// text is a single colour.
    pub(super) fn colour_list(self, text: &str) -> Vec<(Paint, Option<f64>)> {
        let item = |item: &str| {
            let (colour, share) = item.split_once(';').map_or((item, None), |(a, b)| (a, Some(b)));
            let share = share.and_then(|share| self.read_number("color", share, 0.0..=1.0));
            Some((self.read_colour(colour)?, share))
        };
        let items = text.split(':').take(LONGEST_COLOUR_LIST).filter(|_| text.contains(':'));
        Some(items.filter_map(item).collect())
            .filter(|all: &Vec<_>| all.len() > 1)
            .unwrap_or_default()
    }

    /// A colour for lines or text on a ground that the theme may have made dark.
    pub(super) fn ink(self, text: &str, ground: Paint) -> Option<Paint> {
        let paint = self.read_colour(text)?;
        let theme = &self.context.theme;
        let themed =
            !self.context.own_ground && (ground == theme.ground() || ground == theme.vertex_fill);
        Some(if themed { paint.lifted_from(ground) } else { paint })
    }

    /// The items of the `style` attribute, each with its argument.
    fn styles(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let items = self.get("style").into_iter().flat_map(|list| list.split([',', ' ']));
        let items = items.filter(|item| !item.is_empty());
        items.map(|item| item.trim_end_matches(')').split_once('(').unwrap_or((item, "")))
    }

    pub(super) fn has_style(self, name: &str) -> bool {
        self.styles().any(|(item, _)| item.eq_ignore_ascii_case(name))
    }

    pub(super) fn is_invisible(self) -> bool {
        self.attributes.is_invisible()
    }

    pub(super) fn is_filled(self) -> bool {
        ["filled", "radial", "striped", "wedged"].iter().any(|name| self.has_style(name))
    }

    /// As in Graphviz, a fill colour needs `style=filled`.
    pub(super) fn fill(self) -> Option<Paint> {
        self.is_filled().then(|| self.colour("fillcolor").or_else(|| self.colour("color")))?
    }

    /// The text that [`fill`](Self::fill) comes from.
    pub(super) fn fill_text(self) -> Option<&'a str> {
        self.get("fillcolor").or(self.get("color")).filter(|_| self.is_filled())
    }

    /// The theme's stroke, changed by `color`, `penwidth` and `style`. `zoom` scales the widths.
    pub(super) fn stroke(self, mut stroke: Stroke, zoom: f64) -> Stroke {
        let colour = self.get("pencolor").or_else(|| self.get("color"));
        if let Some(paint) = colour.and_then(|text| self.ink(text, self.context.theme.ground())) {
            stroke.paint = paint;
        }
        for (item, argument) in self.styles() {
            if item.eq_ignore_ascii_case("bold") {
                stroke.width = stroke.width.max(2.2);
            } else if item == "setlinewidth" {
                stroke.width = self.read_number(item, argument, PEN_WIDTHS).unwrap_or(stroke.width);
            }
        }
        stroke.width = zoom * self.number("penwidth", PEN_WIDTHS).unwrap_or(stroke.width);
        let unit = stroke.width.max(zoom);
        if self.has_style("dashed") {
            stroke.dash = Some((4.5 * unit, 2.8 * unit));
        } else if self.has_style("dotted") {
            stroke.dash = Some((unit, 2.0 * unit));
        }
        stroke
    }

    /// `font` changed by the attributes with these names.
    pub(super) fn font(self, mut font: Font, name: &str, size: &str) -> Font {
        font.size = self.number(size, FONT_SIZES).unwrap_or(font.size);
        self.get(name).map_or(font, |name| font.named(name))
    }

    /// An empty group with the subject's classes, id, tooltip and link.
    pub(super) fn group(self, role: Role) -> Group {
        if self.attributes.as_slice().is_empty() {
            return Group { role, ..Group::default() };
        }
        self.note_undrawn();
        let is_edge = matches!(self.subject, Subject::Edge(_));
        let classes = self.get("class").map(|list| font::printable(&list.replace(',', " ")));
        Group {
            role,
            classes: classes.unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" "),
            id: self.get("id").map(|id| inline(self, id).replace(' ', "_")),
            tooltip: self
                .get("edgetooltip")
                .filter(|_| is_edge)
                .or(self.get("tooltip"))
                .map(|it| tooltip(self, it)),
            link: is_edge.then(|| self.link("edge")).flatten().or_else(|| self.link("")),
            ..Group::default()
        }
    }

    pub(super) fn note_undrawn(self) {
        let ends = ENDS.iter().filter(|_| !self.context.draws_ends);
        for name in UNDRAWN
            .iter()
            .chain(ends)
            .filter(|name| self.get(name).is_some_and(|v| v != "false" && v != "0"))
        {
            self.context.undrawn(if matches!(*name, "headport" | "tailport") {
                "ports"
            } else {
                name
            });
        }
        for name in CLIPS.iter().filter(|name| self.is_false(name) && !self.context.is_diagram) {
            self.context.undrawn(&format!("{name}=false"));
        }
        if matches!(self.subject, Subject::Graph(_)) && self.initial("orientation") == Some('l') {
            self.context.undrawn("landscape");
        }
        for (item, _) in self.styles() {
            if !DRAWN_STYLES.iter().any(|known| known.eq_ignore_ascii_case(item)) {
                self.context.undrawn(&format!("style={item}"));
            }
        }
    }
}

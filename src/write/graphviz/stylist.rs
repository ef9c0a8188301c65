//! The attributes that make Graphviz draw a vertex, an edge or the canvas as the scene has it.

use super::background::Background;
use super::look::Look;
use super::value::{colour, dash_style};
use super::{Drawn, LABELS};
use crate::graph::Attributes;
use crate::scene::{DrawnVertex, Group, Part, Role, VertexKind, VertexParts};
use crate::write::number::number;
use crate::write::page::POINTS_AN_INCH;

/// The length of Graphviz's arrowhead at `arrowsize=1`.
const ARROW_LENGTH: f64 = 10.0;
/// What each further outline adds to the width of a vertex in Graphviz.
const PERIPHERY: f64 = 8.0;
/// Graph attributes that would make Graphviz move, turn, cut or decode the picture otherwise,
/// with the values that do not.
const NEUTRAL: [(&str, &str); 11] = [
    ("ratio", ""),
    ("size", ""),
    ("page", ""),
    ("viewport", ""),
    ("margin", "0"),
    ("rotate", "0"),
    ("orientation", "portrait"),
    ("landscape", "false"),
    ("concentrate", "false"),
    ("normalize", "false"),
    ("charset", "UTF-8"),
];

/// Works out looks, and sends the marks that no attribute expresses to the background.
pub(super) struct Stylist<'a> {
    drawn: Drawn<'a>,
    background: Background,
}

impl<'a> Stylist<'a> {
    pub(super) fn new(drawn: Drawn<'a>) -> Self {
        let mut background = Background::new(drawn.scene);
        for group in &drawn.scene.groups {
            if !matches!(group.role, Role::Vertex(_) | Role::Edge(_) | Role::Title) {
                group.marks.iter().for_each(|mark| background.add(mark));
            }
        }
        Self { drawn, background }
    }

    /// Gives a label its position; or, if the scene leaves it out, hides it.
    fn place(
        &self,
        look: &mut Look,
        author: &Attributes,
        group: &Group,
        (part, label, position): (Part, &'static str, &'static str),
    ) {
        if let Some(bounds) = group.label_bounds(part) {
            look.force(position, self.drawn.point(bounds.centre()));
            if is_wrapped(author, label, group, part) {
                look.force(label, escaped(group, part));
            }
        } else if author.find(label).is_some() {
            look.force(label, "");
        }
    }

    pub(super) fn vertex(&mut self, vertex: usize, name: &str, author: &Attributes) -> Look {
        let (mut look, role) = (Look::default(), Role::Vertex(vertex as u32));
        let Some((group, Some(drawn))) = self.drawn.group(role).map(|it| (it, it.vertex())) else {
            return look;
        };
        let (parts, is_hidden) = (group.vertex_parts, self.drawn.hidden.contains(&role));
        look.force("pos", self.drawn.point(drawn.bounds.centre()));
        match parts.kind {
            VertexKind::Dot => look.force("shape", "point"),
            VertexKind::Stadium => look.suggest("shape", "box"),
            VertexKind::Shape | VertexKind::ShapedDot => {
                look.suggest("shape", &self.drawn.scene.usual_shape)
            }
        }
        match parts.kind {
            _ if is_hidden => {}
            VertexKind::Shape | VertexKind::Stadium => {
                label(&mut look, name, author, group);
                self.place(&mut look, author, group, LABELS[1]);
            }
            VertexKind::Dot | VertexKind::ShapedDot => {
                // Graphviz cannot turn an `xlabel`.
                group.marks[1..].iter().for_each(|mark| self.background.add(mark));
                self.place(&mut look, author, &Group::default(), LABELS[1]);
                if parts.kind == VertexKind::ShapedDot {
                    look.force("label", "");
                }
            }
        }
        size(&mut look, parts, &drawn);
        style(&mut look, author, parts, &drawn, self.drawn.scene.has_data_fills);
        look.stroke(drawn.stroke.or(parts.pen));
        // Markup makes its own parts bold or italic.
        let plainest = group.lines(Part::Label).min_by_key(|it| (it.font.bold, it.font.italic));
        look.font(plainest.or(group.lines(Part::External).next()));
        if is_hidden {
            look.hide(author);
        } else if plainest.is_none() && author.get("label") != Some("") {
            look.list_added(author);
        }
        look
    }

    pub(super) fn edge(&mut self, edge: usize, author: &Attributes) -> Look {
        let (mut look, role) = (Look::default(), Role::Edge(edge as u32));
        let Some((group, Some(edge))) = self.drawn.group(role).map(|it| (it, it.edge())) else {
            look.hide(author);
            return look;
        };
        // Graphviz has no arrowhead that stands back from the end of its line, and no leaders.
        let set_back = edge.arrowheads.into_iter().zip(edge.tips).filter(|(_, tip)| tip.is_none());
        let leaders = edge.labels.iter().take_while(|mark| mark.text().is_none());
        set_back.flat_map(|(marks, _)| marks).chain(leaders).for_each(|it| self.background.add(it));
        look.force("pos", self.drawn.splines(&edge));
        look.suggest("style", dash_style(edge.stroke));
        look.stroke(edge.stroke);
        if self.drawn.hidden.contains(&role) {
            look.hide(author);
            return look;
        }
        if let Some(way) = edge.tips[1].or(edge.tips[0]) {
            look.suggest("arrowsize", number(way.length() / ARROW_LENGTH));
        }
        LABELS.into_iter().for_each(|label| self.place(&mut look, author, group, label));
        group.lines(Part::Port).for_each(|name| self.background.text(name));
        look.font(LABELS.iter().find_map(|&(part, ..)| group.lines(part).next()));
        look
    }

    /// The graph's own look, once every vertex has added to the background.
    pub(super) fn canvas(self, author: &Attributes) -> Look {
        let (scene, mut look, untitled) = (self.drawn.scene, Look::default(), Group::default());
        look.force("layout", "nop2");
        look.force("pad", "0");
        look.force("bb", self.drawn.rectangle(scene.canvas()));
        look.suggest("outputorder", "edgesfirst");
        look.suggest("bgcolor", colour(scene.background));
        let scaled = scene.scale != 1.0;
        if scaled {
            let [width, height] = scene.size().map(inches);
            look.force("size", format!("{width},{height}!"));
        }
        for (name, value) in NEUTRAL {
            if author.find(name).is_some() && !(scaled && name == "size") {
                look.force(name, value);
            }
        }
        let title = self.drawn.group(Role::Title).unwrap_or(&untitled);
        self.place(&mut look, author, title, LABELS[0]);
        look.font(title.lines(Part::Label).next());
        look.force("_background", self.background.operations);
        look.list_added(author);
        look
    }
}

fn inches(points: f64) -> String {
    format!("{:.4}", points / POINTS_AN_INCH)
}

/// Spells out a vertex's label where Graphviz would show another text than the scene does.
fn label(look: &mut Look, name: &str, author: &Attributes, group: &Group) {
    if !group.vertex_parts.has_plain_label {
        return;
    }
    let is_literal = !name.contains(['\\', '&']) && !name.starts_with('%');
    let text = escaped(group, Part::Label);
    if text.is_empty() || is_wrapped(author, "label", group, Part::Label) {
        look.force("label", text);
    } else if !is_literal || text != name {
        look.suggest("label", text);
    }
}

/// Whether we have broken the lines of a plain label, which Graphviz would not.
fn is_wrapped(author: &Attributes, label: &str, group: &Group, part: Part) -> bool {
    author.find(label).is_some_and(|label| !label.html) && group.lines(part).any(|it| it.is_wrapped)
}

/// Lines as a plain label.
fn escaped(group: &Group, part: Part) -> String {
    let lines = group.lines(part).map(|it| it.content.replace('\\', "\\\\").replace('&', "&amp;"));
    Vec::from_iter(lines).join("\\n")
}

fn size(look: &mut Look, parts: VertexParts, drawn: &DrawnVertex) {
    let inner = |side: f64| inches((side - PERIPHERY * f64::from(parts.rings)).max(side / 4.0));
    look.force("width", inner(drawn.bounds.size().x));
    look.force("height", inner(drawn.bounds.size().y));
    // `true` warns of a label that Graphviz measures as wider, and records know no `shape`.
    look.force("fixedsize", if parts.is_record { "true" } else { "shape" });
}

/// The author's style with what the picture adds to it, and the fill.
fn style(
    look: &mut Look,
    author: &Attributes,
    parts: VertexParts,
    drawn: &DrawnVertex,
    has_data_fills: bool,
) {
    let theirs = author.get("style").unwrap_or_default();
    let words = [
        (!theirs.is_empty(), theirs),
        (drawn.fill.is_some() && !parts.is_filled, "filled"),
        (parts.kind == VertexKind::Stadium && !theirs.contains("rounded"), "rounded"),
        (theirs.is_empty(), dash_style(drawn.stroke)),
    ];
    let words = words.into_iter().filter_map(|(is_wanted, word)| is_wanted.then_some(word));
    look.force("style", Vec::from_iter(words).join(","));
    if parts.is_filled && !has_data_fills {
        look.suggest("fillcolor", colour(drawn.fill));
    } else if drawn.fill.is_some() {
        look.force("fillcolor", colour(drawn.fill));
    }
}

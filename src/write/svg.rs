//! SVG with real text.
//!
//! The look is in presentation attributes, which any CSS rule overrides. Nothing has an id but
//! what the author gave one, and the class that carries a dark colour is named after that colour,
//! so figures inlined in one page cannot restyle each other.

use std::collections::BTreeSet;

use super::markup::{attribute, element, escape};
use super::number::{Spell, opacity};
use crate::draw::scene::{
    Anchor, Family, Group, Mark, Names, Outline, Paint, Rgba, Role, Scene, Segment, Stroke, Text,
};

/// About the bytes of an edge, the commonest group.
const BYTES_A_GROUP: usize = 180;

/// The scene as an SVG document, which can also be pasted into HTML as it is.
pub fn svg(scene: &Scene) -> String {
    let out = String::with_capacity(1024 + BYTES_A_GROUP * scene.groups.len());
    let mut svg = Svg { out, dark: BTreeSet::new() };
    svg.head(scene);
    for group in &scene.groups {
        svg.group(group, &scene.names);
    }
    svg.dark_style();
    svg.out + "</svg>\n"
}

/// Verdana and Georgia are the common fonts nearest to DejaVu in width.
fn font_family(family: Family) -> &'static str {
    match family {
        Family::Sans => "'DejaVu Sans',Verdana,sans-serif",
        Family::Serif => "'DejaVu Serif',Georgia,serif",
        Family::Mono => "'DejaVu Sans Mono',Menlo,monospace",
    }
}

fn class(role: Role) -> &'static str {
    match role {
        Role::Vertex(_) => "vertex",
        Role::Edge(_) => "edge",
        Role::Cluster(_) => "cluster",
        Role::Host => "host",
        Role::Title => "title",
        Role::Note => "annotation",
    }
}

struct Svg {
    out: String,
    /// The properties and colours that the dark scheme needs rules for.
    dark: BTreeSet<(&'static str, Rgba)>,
}

impl Svg {
    fn head(&mut self, scene: &Scene) {
        let out = &mut self.out;
        out.put("<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"glpdraw\"");
        // A screen reader does not look for links inside an image.
        if scene.groups.iter().all(|group| group.link.is_none()) {
            out.put(" role=\"img\"");
        } else {
            out.put(" xmlns:xlink=\"http://www.w3.org/1999/xlink\"");
        }
        out.put(" width=\"").number(scene.width * scene.scale);
        out.put("pt\" height=\"").number(scene.height * scene.scale);
        out.put("pt\" viewBox=\"0 0 ").pair(scene.width, " ", scene.height);
        out.put("\" fill=\"none\" stroke-linejoin=\"round\"");
        attribute(out, "font-family", font_family(Family::Sans));
        out.put(">\n");
        for (name, text) in [("title", &scene.title), ("desc", &scene.description)] {
            element(out, name, text);
            out.push('\n');
        }
        if let Some(paint) = scene.background {
            out.put("<rect width=\"").pair(scene.width, "\" height=\"", scene.height).push('"');
            self.paints("background", Some(paint), None);
            self.out.put("/>\n");
        }
    }

    fn group(&mut self, group: &Group, names: &Names) {
        let out = &mut self.out;
        out.put("<g class=\"").put(class(group.role));
        if !group.classes.is_empty() {
            out.push(' ');
            escape(out, &group.classes);
        }
        out.push('"');
        if let Some(id) = &group.id {
            attribute(out, "id", id);
        }
        match group.role {
            Role::Vertex(vertex) => {
                names.of_vertex(vertex).into_iter().for_each(|name| attribute(out, "data-id", name))
            }
            Role::Edge(edge) => {
                let ends =
                    names.of_edge(edge).into_iter().flatten().zip(["data-source", "data-target"]);
                ends.for_each(|(name, end)| attribute(out, end, name));
            }
            _ => {}
        }
        out.push('>');
        if let Some(tooltip) = &group.tooltip {
            element(out, "title", tooltip);
        }
        if let Some(link) = &group.link {
            out.put("<a");
            // Sphinx mends a relative link when it moves the figure, but only in this spelling.
            attribute(out, "xlink:href", link);
            // In an <object>, the page would otherwise open inside the figure.
            out.put(" target=\"_top\" pointer-events=\"visible\">");
        }
        for mark in &group.marks {
            match mark {
                Mark::Figure { fill: None, stroke: None, .. } => {}
                Mark::Figure { outline, fill, stroke } => self.figure(outline, *fill, *stroke),
                Mark::Text(text) => self.text(text),
            }
        }
        self.out.put(if group.link.is_some() { "</a></g>\n" } else { "</g>\n" });
    }

    fn figure(&mut self, outline: &Outline, fill: Option<Paint>, stroke: Option<Stroke>) {
        let out = &mut self.out;
        match *outline {
            Outline::Ellipse { centre, radius_x, radius_y } => {
                out.put("<ellipse cx=\"").pair(centre.x, "\" cy=\"", centre.y);
                out.put("\" rx=\"").pair(radius_x, "\" ry=\"", radius_y);
            }
            Outline::Path(ref segments) => path_data(out.put("<path d=\""), segments),
        }
        out.push('"');
        self.paints("", fill, stroke.map(|stroke| stroke.paint));
        let out = &mut self.out;
        if let Some(stroke) = stroke {
            out.put(" stroke-width=\"").number(stroke.width).push('"');
            if let Some((dash, gap)) = stroke.dash {
                out.put(" stroke-dasharray=\"").pair(dash, " ", gap).push('"');
            }
        }
        out.put("/>");
    }

    fn text(&mut self, text: &Text) {
        let (out, font) = (&mut self.out, text.font);
        out.put("<text x=\"").pair(text.at.x, "\" y=\"", text.at.y);
        out.put("\" font-size=\"").number(font.size).push('"');
        if text.angle != 0.0 {
            out.put(" transform=\"rotate(").number(text.angle);
            out.put(" ").pair(text.at.x, " ", text.at.y).put(")\"");
        }
        let content = &text.content;
        let spaced = content.starts_with(' ') || content.ends_with(' ') || content.contains("  ");
        for (wanted, name, value) in [
            (text.anchor == Anchor::Middle, "text-anchor", "middle"),
            (text.anchor == Anchor::End, "text-anchor", "end"),
            (font.family != Family::Sans, "font-family", font_family(font.family)),
            (font.bold, "font-weight", "bold"),
            (font.italic, "font-style", "italic"),
            (spaced, "xml:space", "preserve"),
        ] {
            if wanted {
                attribute(out, name, value);
            }
        }
        self.paints("", Some(text.paint), None);
        self.out.push('>');
        escape(&mut self.out, content);
        self.out.put("</text>");
    }

    /// An element's colours, and its classes: `class` and those of its dark colours.
    fn paints(&mut self, class: &str, fill: Option<Paint>, stroke: Option<Paint>) {
        let mut classes = class.to_owned();
        for (property, paint) in [("fill", fill), ("stroke", stroke)] {
            let Some(Paint { colour, dark }) = paint else { continue };
            self.out.put(" ").put(property).put("=\"#").hex(colour).push('"');
            if colour[3] < u8::MAX {
                self.out.put(" ").put(property).put("-opacity=\"");
                self.out.number(opacity(colour)).push('"');
            }
            if let Some(dark) = dark.filter(|&dark| dark != colour) {
                self.dark.insert((property, dark));
                if !classes.is_empty() {
                    classes.push(' ');
                }
                dark_class(&mut classes, property, dark);
            }
        }
        if !classes.is_empty() {
            self.out.put(" class=\"").put(&classes).push('"');
        }
    }

    fn dark_style(&mut self) {
        if self.dark.is_empty() {
            return;
        }
        let out = self.out.put("<style>@media (prefers-color-scheme:dark){\n");
        for &(property, colour) in &self.dark {
            dark_class(out.put("."), property, colour);
            out.put("{").put(property).put(":#").hex(colour);
            out.put(";").put(property).put("-opacity:").number(opacity(colour)).put("}\n");
        }
        out.put("}</style>\n");
    }
}

fn dark_class(out: &mut String, property: &str, colour: Rgba) {
    out.put("glp-dark-").put(property).put("-").hex(colour);
    if colour[3] < u8::MAX {
        out.put("-").number(f64::from(colour[3]));
    }
}

fn path_data(out: &mut String, segments: &[Segment]) {
    for segment in segments {
        match *segment {
            Segment::Move(to) => out.put("M").pair(to.x, " ", to.y),
            Segment::Line(to) => out.put("L").pair(to.x, " ", to.y),
            Segment::Cubic(first, second, to) => {
                out.put("C").pair(first.x, " ", first.y);
                out.put(" ").pair(second.x, " ", second.y).put(" ").pair(to.x, " ", to.y)
            }
            Segment::Close => out.put("Z"),
        };
    }
}

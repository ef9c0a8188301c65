//! SVG with real text.
//!
//! The look is in presentation attributes, which any CSS rule overrides. What the author gave no id
//! has none, or one that is named after what it holds, as the few rules of the style sheet are. So
//! figures inlined in one page cannot disturb each other.
//!
//! The `svg` crate makes the images and the style sheet. The groups are written as text, through
//! [`Markup`]: for 150,000 of them its tree took 630 ms against 34, and it would sort the root's
//! attributes out of the order that Doxygen needs.

mod css;
mod images;
mod marks;
mod path;
mod web_font;

use std::collections::BTreeSet;

use super::markup::Markup;
use super::number::Spell;
use crate::Graph;
use crate::geometry::{Bounds, Point, point};
use crate::scene::{Area, Group, Link, Mark, Role, Scene};
use css::StyleSheet;
use images::Images;

/// About the bytes of an edge, the commonest group.
const BYTES_A_GROUP: usize = 180;

/// The scene as an SVG document, which can also be pasted into HTML as it is.
pub fn svg(scene: &Scene) -> String {
    let mut svg = Svg::new(scene, false);
    svg.head(scene.whole.id.as_deref());
    scene.groups.iter().for_each(|group| svg.group(group, group.id.as_deref(), None));
    svg.finish() + "</g>\n</g>\n</svg>\n"
}

/// The same as Graphviz has it, for programs that were written against that: the class `node`, ids
/// such as `node1`, a `<title>` that names each vertex, edge and cluster, polygons as `<polygon>`,
/// and every group directly in that of the graph, whose origin is at the bottom.
pub(crate) fn graphviz_svg(graph: &Graph, scene: &Scene) -> String {
    let mut svg = Svg::new(scene, true);
    svg.head(scene.whole.id.as_deref().or(Some("graph0")));
    let prefix = scene.whole.id.iter().find(|&id| id != "graph0").map(|id| format!("{id}_"));
    let (prefix, link) = (prefix.unwrap_or_default(), if graph.directed { "->" } else { "--" });
    let mut ids = BTreeSet::from_iter(scene.groups.iter().filter_map(|group| group.id.clone()));
    for group in &scene.groups {
        let handle = match group.role {
            Role::Vertex(it) => scene.names.of_vertex(it).map(|name| ("node", it, name.into())),
            Role::Edge(it) => scene.names.of_edge(it).map(|ends| ("edge", it, ends.join(link))),
            Role::Cluster(it) => {
                graph.subgraphs.get(it as usize).map(|own| ("clust", it, own.name.clone()))
            }
            Role::Row(_) | Role::Host | Role::Title | Role::Note => None,
        };
        let usual = handle.as_ref().map(|(kind, index, _)| format!("{prefix}{kind}{}", index + 1));
        // The author may have given that id to another.
        let id = group.id.clone().or_else(|| usual.filter(|id| ids.insert(id.clone())));
        svg.group(group, id.as_deref(), handle.as_ref().map(|(.., title)| title.as_str()));
    }
    svg.finish() + "</g>\n</svg>\n"
}

struct Svg<'a> {
    out: String,
    scene: &'a Scene,
    style: StyleSheet,
    images: Images<'a>,
    is_graphviz: bool,
    /// Where the scene's top left lies in the coordinates of the groups.
    origin: Point,
    /// The attributes that every mark inherits.
    inherited: String,
}

impl<'a> Svg<'a> {
    fn new(scene: &'a Scene, is_graphviz: bool) -> Self {
        let (style, images) = (StyleSheet::new(scene), Images::new(scene));
        let mut inherited = String::from(r#" direction="ltr" fill="none""#);
        inherited.attribute("font-family", &style.font_family(style.usual));
        inherited.attribute("stroke-linejoin", "round");
        inherited.optional("xml:lang", scene.language.map(|language| language.tag()));
        let origin = point(0.0, if is_graphviz { -scene.height } else { 0.0 });
        let out = String::with_capacity(1024 + BYTES_A_GROUP * scene.groups.len());
        Self { out, scene, style, images, is_graphviz, origin, inherited }
    }

    /// Doxygen and pprof want the size first. Doxygen's interactive mode replaces the root and the outer
    /// group, up to the line of that group's title, so what the marks inherit is on those within.
    fn head(&mut self, id: Option<&str>) {
        let (scene, whole, out) = (self.scene, &self.scene.whole, &mut self.out);
        let is_link = |it: &Mark| matches!(it, Mark::Area(_, Area::Hotspot { link: Some(_), .. }));
        let mut groups = scene.groups.iter().chain([whole]);
        let has_links = groups.any(|it| it.link.is_some() || it.marks.iter().any(is_link));
        let [width, height] = scene.size();
        out.put("<svg width=\"").pair(width, "pt\" height=\"", height);
        out.put("pt\" viewBox=\"0 0 ").pair(scene.width, " ", scene.height);
        // A screen reader does not look for links inside an image.
        out.put("\" class=\"glpdraw\"").optional("role", (!has_links).then_some("img"));
        out.attribute("xmlns", "http://www.w3.org/2000/svg");
        if has_links || !self.images.is_empty() {
            out.attribute("xmlns:xlink", "http://www.w3.org/1999/xlink");
        }
        // Doxygen would take a title on a later line for that of the graph's group.
        out.put(if self.is_graphviz { ">" } else { ">\n" });
        out.element("title", &scene.title).element("desc", &scene.description);
        // Later versions look for `<g id="graph`. All expect the origin at the bottom, as Graphviz has
        // it, and the inner group puts it back.
        let classes = joined("graph", &whole.classes);
        out.put("<g").optional("id", id).optional("class", self.is_graphviz.then_some(&classes));
        out.put(" transform=\"translate(0 ").number(scene.height).put(")\">\n");
        out.element("title", whole.tooltip.as_ref().unwrap_or(&scene.title));
        if !self.is_graphviz {
            out.put("<g").attribute("class", &classes).put(&self.inherited);
            out.put(" transform=\"translate(0 ").number(-scene.height).put(")\">\n");
        }
        if scene.background.is_some() {
            self.open("rect", "background", scene.background, None);
            self.out.paint("fill", scene.background).rectangle(scene.canvas(), self.origin);
            self.out.put("/>\n");
        }
        if whole.link.is_some() {
            self.hotspot(scene.canvas(), whole.link.as_deref(), None);
        }
    }

    fn group(&mut self, group: &'a Group, id: Option<&str>, title: Option<&str>) {
        let (names, out) = (&self.scene.names, &mut self.out);
        let class = match group.role {
            Role::Vertex(_) if self.is_graphviz => "node",
            Role::Vertex(_) => "vertex",
            Role::Edge(_) => "edge",
            Role::Cluster(_) => "cluster",
            Role::Row(_) => "row",
            Role::Host => "host",
            Role::Title => "title",
            Role::Note => "annotation",
        };
        out.put("<g").attribute("class", &joined(class, &group.classes));
        if let Role::Vertex(vertex) = group.role {
            out.optional("data-id", names.of_vertex(vertex));
        } else if let Role::Edge(edge) = group.role
            && let Some([source, target]) = names.of_edge(edge)
        {
            out.attribute("data-source", source).attribute("data-target", target);
        }
        out.optional("id", id).put(if self.is_graphviz { &self.inherited } else { "" }).put(">\n");
        title.into_iter().for_each(|title| _ = out.element("title", title));
        // An element shows one title, so a tooltip beside a name needs one of its own.
        let is_nested = title.is_some() && group.tooltip.is_some();
        out.put(if is_nested { "<g>\n" } else { "" });
        group.tooltip.iter().for_each(|tooltip| _ = out.element("title", tooltip));
        group.link.iter().for_each(|link| self.open_link(link));
        group.marks.iter().for_each(|mark| self.mark(mark));
        self.out.put(if group.link.is_some() { "</a>\n" } else { "" });
        // One link may not lie within another.
        for mark in &group.marks {
            if let Mark::Area(bounds, Area::Hotspot { link, tooltip }) = mark {
                let link = link.as_deref().or(group.link.as_deref());
                self.hotspot(*bounds, link, tooltip.as_deref());
            }
        }
        self.out.put(if is_nested { "</g>\n</g>\n" } else { "</g>\n" });
    }

    /// Each link has a line, since Doxygen mends one on each.
    fn open_link(&mut self, link: &Link) {
        self.out.put("<a pointer-events=\"visible\"");
        // In an <object>, the page would otherwise open inside the figure.
        self.out.attribute("target", link.window.as_deref().unwrap_or("_top"));
        // Sphinx mends a relative link when it moves the figure, but only in this spelling.
        self.out.attribute("xlink:href", &link.address).put(">\n");
    }

    fn hotspot(&mut self, bounds: Bounds, link: Option<&Link>, tooltip: Option<&str>) {
        link.into_iter().for_each(|link| self.open_link(link));
        let out = self.out.put("<rect fill=\"none\" pointer-events=\"all\"");
        out.rectangle(bounds, self.origin).put(">");
        tooltip.into_iter().for_each(|tooltip| _ = out.element("title", tooltip));
        out.put(if link.is_some() { "</rect>\n</a>\n" } else { "</rect>\n" });
    }

    /// With what the marks refer to.
    fn finish(mut self) -> String {
        let definitions = self.images.definitions().map(|element| format!("{element}\n"));
        self.out.extend(definitions);
        self.out.extend(self.style.element().map(|element| format!("{element}\n")));
        self.out
    }
}

fn joined(class: &str, others: &str) -> String {
    [class, if others.is_empty() { "" } else { " " }, others].concat()
}

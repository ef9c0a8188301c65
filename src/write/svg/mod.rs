//! SVG with real text.
//!
//! The look is in presentation attributes, which any CSS rule overrides. Nothing has an id but
//! what the author gave one, and the few rules of its style sheet are named after what they hold,
//! so figures inlined in one page cannot restyle each other.
//!
//! The `svg` crate writes the elements. It takes over a microsecond for each, so those that a figure
//! has by the thousand are written once for each look, with blanks for their numbers and names.

mod css;
mod form;
mod path;
mod web_font;

use foldhash::HashMap;
use svg::Node;
use svg::node::Text as Content;
use svg::node::element::Element;

use super::glyphs;
use super::image::{data_address, svg_place};
use super::markup::{attribute, escape};
use super::number::{Spell, opacity};
use crate::font::Typeface;
use crate::geometry::{Bounds, Outline, Point, point};
use crate::scene::{Anchor, Area, Group, Link, Mark, Names, Paint, Role, Scene, Stroke, Text};
use css::StyleSheet;
use form::{BLANK, Form, blank, element, form, number, rectangle, start_form};

/// About the bytes of an edge, the commonest group.
const BYTES_A_GROUP: usize = 180;
/// More looks than this are forgotten, as weights can make every edge differ.
const MOST_LOOKS: usize = 4096;

/// The scene as an SVG document, which can also be pasted into HTML as it is.
pub fn svg(scene: &Scene) -> String {
    let mut svg = Svg::new(scene, false);
    svg.head(scene);
    scene.groups.iter().for_each(|group| svg.group(group, &scene.names, None));
    svg.style.write(&mut svg.out);
    svg.out + "</g>\n</g>\n</svg>\n"
}

/// The same with Graphviz's structure. The groups must have their origin at the bottom, and `titles`
/// has a name for each that Graphviz gives one.
pub(super) fn with_titles(scene: &Scene, titles: &[Option<String>]) -> String {
    let mut svg = Svg::new(scene, true);
    svg.head(scene);
    for (group, title) in scene.groups.iter().zip(titles) {
        svg.group(group, &scene.names, title.as_deref());
    }
    svg.style.write(&mut svg.out);
    svg.out + "</g>\n</svg>\n"
}

fn class(role: Role) -> &'static str {
    match role {
        Role::Vertex(_) => "vertex",
        Role::Edge(_) => "edge",
        Role::Cluster(_) => "cluster",
        Role::Row(_) => "row",
        Role::Host => "host",
        Role::Title => "title",
        Role::Note => "annotation",
    }
}

/// All that decides a form. Numbers are by their bits.
#[derive(PartialEq, Eq, Hash)]
enum Look {
    /// Its class, how many names it has, and whether it has an id.
    Group(&'static str, usize, bool),
    /// `title` or `desc`.
    Words(&'static str),
    Figure {
        element: &'static str,
        fill: Option<Paint>,
        stroke: Option<(Paint, u64, Option<[u64; 2]>)>,
    },
    Text {
        paint: Paint,
        size: u64,
        typeface: Typeface,
        anchor: u8,
        flags: [bool; 5],
        lines: [bool; 3],
    },
}

struct Svg {
    out: String,
    style: StyleSheet,
    forms: HashMap<Look, Form>,
    /// Whether the groups stand directly in the graph's, and outlines are as Graphviz writes them.
    is_graphviz: bool,
    /// The attributes that every mark inherits.
    inherited: Vec<(&'static str, String)>,
}

impl Svg {
    fn new(scene: &Scene, is_graphviz: bool) -> Self {
        let style = StyleSheet::new(scene);
        let fixed = [("fill", "none"), ("stroke-linejoin", "round"), ("direction", "ltr")];
        let mut inherited = Vec::from(fixed.map(|(name, value)| (name, value.into())));
        inherited.push(("font-family", style.font_family(style.usual)));
        inherited.extend(scene.language.map(|language| ("xml:lang", language.tag().into())));
        let out = String::with_capacity(1024 + BYTES_A_GROUP * scene.groups.len());
        Self { out, style, forms: HashMap::default(), is_graphviz, inherited }
    }

    fn inheriting(&self, mut element: Element) -> Element {
        self.inherited.iter().for_each(|(name, value)| element.assign(*name, value.as_str()));
        element
    }

    fn form(&mut self, look: Look, make: impl FnOnce(&mut Self) -> Form) -> Form {
        if let Some(known) = self.forms.get(&look) {
            return known.clone();
        }
        if self.forms.len() > MOST_LOOKS {
            self.forms.clear();
        }
        let form = make(self);
        self.forms.insert(look, form.clone());
        form
    }

    /// Writes a form with users' text in its blanks, since the crate lets control characters through.
    fn fill<'a>(&mut self, form: &Form, texts: impl IntoIterator<Item = &'a str>) {
        self.out.put(&form[0]);
        for (text, after) in texts.into_iter().zip(&form[1..]) {
            escape(&mut self.out, text);
            self.out.put(after);
        }
    }

    fn words(&mut self, name: &'static str, text: &str) {
        let form = self.form(Look::Words(name), |_| {
            let mut element = Element::new(name);
            element.append(Content::new(BLANK));
            form(&element)
        });
        self.fill(&form, [text]);
        self.out.push('\n');
    }

    /// Doxygen and pprof want the size first. Doxygen's interactive mode replaces the root and the outer
    /// group, up to the line of that group's title, so what the marks inherit is on those within.
    fn head(&mut self, scene: &Scene) {
        let (whole, corner) = (&scene.whole, Point { x: scene.width, y: scene.height });
        let has_area = |group: &Group, is_wanted: fn(&Area) -> bool| {
            group.marks.iter().any(|mark| matches!(mark, Mark::Area(_, area) if is_wanted(area)))
        };
        let has_links = scene.groups.iter().chain([whole]).any(|group| {
            group.link.is_some()
                || has_area(group, |it| matches!(it, Area::Hotspot { link: Some(_), .. }))
        });
        let refers = has_links
            || scene.groups.iter().any(|it| has_area(it, |it| matches!(it, Area::Image(_))));
        let root = element(
            "svg",
            [
                ("xmlns", Some("http://www.w3.org/2000/svg".into())),
                ("xmlns:xlink", refers.then(|| "http://www.w3.org/1999/xlink".into())),
                ("class", Some("glpdraw".into())),
                // A screen reader does not look for links inside an image.
                ("role", (!has_links).then(|| "img".into())),
            ],
        );
        self.out.put("<svg width=\"").pair(
            corner.x * scene.scale,
            "pt\" height=\"",
            corner.y * scene.scale,
        );
        self.out.put("pt\" viewBox=\"0 0 ").pair(corner.x, " ", corner.y).put("\"");
        self.out.put(start_form(&root)[0].trim_start_matches("<svg"));
        // Doxygen would take a title on a later line for that of the graph's group.
        self.out.put(if self.is_graphviz { "" } else { "\n" });
        self.words("title", &scene.title);
        self.words("desc", &scene.description);
        // Later versions look for `<g id="graph`. All expect the origin at the bottom, as Graphviz has
        // it, and the inner group puts it back.
        let shift =
            |y: f64| ("transform", Some(format!("translate(0 {})", String::new().number(y))));
        let classes = ["graph", &whole.classes].join(" ");
        self.out.put("<g");
        whole.id.iter().for_each(|id| attribute(&mut self.out, "id", id));
        if self.is_graphviz {
            attribute(&mut self.out, "class", classes.trim_end());
        }
        self.out
            .put(start_form(&element("g", [shift(corner.y)]))[0].trim_start_matches("<g"))
            .push('\n');
        self.words("title", whole.tooltip.as_ref().unwrap_or(&scene.title));
        if !self.is_graphviz {
            let inner = self.inheriting(element("g", [("class", blank()), shift(-corner.y)]));
            self.fill(&start_form(&inner), [classes.trim_end()]);
            self.out.push('\n');
        }
        let top = point(0.0, if self.is_graphviz { -corner.y } else { 0.0 });
        let canvas = Bounds { min: top, max: top + corner };
        if let Some(paint) = scene.background {
            let ground = self.painted(rectangle("rect", canvas), "background", Some(paint), None);
            self.out.put(&ground.to_string()).push('\n');
        }
        if whole.link.is_some() {
            self.hotspot(canvas, whole.link.as_deref(), None);
        }
    }

    fn group(&mut self, group: &Group, names: &Names, title: Option<&str>) {
        let (ends, name) = match group.role {
            Role::Vertex(vertex) => (None, names.of_vertex(vertex)),
            Role::Edge(edge) => (names.of_edge(edge), None),
            _ => (None, None),
        };
        let (class, names) = (class(group.role), ends.into_iter().flatten().chain(name));
        let form =
            self.form(Look::Group(class, names.clone().count(), group.id.is_some()), |this| {
                let class = ("class", Some([class, BLANK].concat()));
                let [source, target] =
                    ["data-source", "data-target"].map(|end| (end, ends.and(blank())));
                let id = ("id", group.id.as_ref().and(blank()));
                let own = element("g", [class, ("data-id", name.and(blank())), source, target, id]);
                start_form(&if this.is_graphviz { this.inheriting(own) } else { own })
            });
        let classes =
            if group.classes.is_empty() { String::new() } else { [" ", &group.classes].concat() };
        self.fill(
            &form,
            [&*classes].into_iter().chain(names.map(|it| it as &str)).chain(group.id.as_deref()),
        );
        self.out.push('\n');
        title.into_iter().for_each(|title| self.words("title", title));
        // An element shows one title, so a tooltip beside a name needs one of its own.
        let is_nested = title.is_some() && group.tooltip.is_some();
        self.out.put(if is_nested { "<g>\n" } else { "" });
        group.tooltip.iter().for_each(|tooltip| self.words("title", tooltip));
        group.link.iter().for_each(|link| self.open_link(link));
        for mark in &group.marks {
            match mark {
                Mark::Figure { fill: None, stroke: None, .. }
                | Mark::Area(_, Area::Hotspot { .. }) => continue,
                Mark::Figure { outline, fill, stroke } => self.figure(outline, *fill, *stroke),
                Mark::Text(text) if self.style.is_outlined(text) => self.outlined(text),
                Mark::Text(text) => self.text(text),
                Mark::Area(bounds, Area::Image(image)) => {
                    let (bounds, transform) = svg_place(image, *bounds);
                    let mut element = rectangle("image", bounds);
                    transform.into_iter().for_each(|turn| element.assign("transform", turn));
                    element.assign("preserveAspectRatio", "none");
                    element.assign("xlink:href", data_address(image));
                    self.out.put(&element.to_string());
                }
            }
            self.out.push('\n');
        }
        self.out.put(if group.link.is_some() { "</a>\n" } else { "" });
        // One link may not lie within another.
        for mark in &group.marks {
            if let Mark::Area(bounds, Area::Hotspot { link, tooltip }) = mark {
                self.hotspot(
                    *bounds,
                    link.as_deref().or(group.link.as_deref()),
                    tooltip.as_deref(),
                );
            }
        }
        self.out.put(if is_nested { "</g>\n</g>\n" } else { "</g>\n" });
    }

    /// Each link has a line, since Doxygen mends one on each.
    fn open_link(&mut self, link: &Link) {
        let events = ("pointer-events", Some("visible".into()));
        // Sphinx mends a relative link when it moves the figure, but only in this spelling.
        let form =
            start_form(&element("a", [events, ("target", blank()), ("xlink:href", blank())]));
        // In an <object>, the page would otherwise open inside the figure.
        self.fill(&form, [link.window.as_deref().unwrap_or("_top"), &link.address]);
        self.out.push('\n');
    }

    fn hotspot(&mut self, bounds: Bounds, link: Option<&Link>, tooltip: Option<&str>) {
        link.into_iter().for_each(|link| self.open_link(link));
        let mut area = rectangle("rect", bounds);
        area.assign("pointer-events", "all");
        area.assign("fill", "none");
        self.fill(&start_form(&area), []);
        tooltip.into_iter().for_each(|tooltip| self.words("title", tooltip));
        self.out.put(if link.is_some() { "</rect>\n</a>\n" } else { "</rect>\n" });
    }

    fn figure(&mut self, outline: &Outline, fill: Option<Paint>, stroke: Option<Stroke>) {
        let (name, blanks) = match outline {
            Outline::Ellipse { .. } => ("ellipse", &["cx", "cy", "rx", "ry"][..]),
            Outline::Path(it) if self.is_graphviz && path::is_polygon(it) => {
                ("polygon", &["points"][..])
            }
            Outline::Path(_) => ("path", &["d"][..]),
        };
        let bits = |it: Stroke| {
            (it.paint, it.width.to_bits(), it.dash.map(|(a, b)| [a, b].map(f64::to_bits)))
        };
        let form =
            self.form(Look::Figure { element: name, fill, stroke: stroke.map(bits) }, |this| {
                let width = ("stroke-width", stroke.and_then(|stroke| number(stroke.width)));
                let dash = stroke
                    .and_then(|it| it.dash)
                    .map(|(dash, gap)| String::new().pair(dash, " ", gap).clone());
                let element = element(name, [width, ("stroke-dasharray", dash)]);
                let tag =
                    this.painted(element, "", fill, stroke.map(|stroke| stroke.paint)).to_string();
                // The coordinates come last, where PlantUML looks for them after a colour.
                let coordinates =
                    String::from_iter(blanks.iter().map(|name| format!(" {name}=\"{BLANK}\"")));
                [tag.trim_end_matches("/>"), &coordinates, "/>"]
                    .concat()
                    .split(BLANK)
                    .map(String::from)
                    .collect()
            });
        let out = self.out.put(&form[0]);
        match *outline {
            Outline::Ellipse { centre, radius_x, radius_y } => {
                for (value, after) in
                    [centre.x, centre.y, radius_x, radius_y].into_iter().zip(&form[1..])
                {
                    out.number(value).put(after);
                }
            }
            Outline::Path(ref segments) => {
                match (name, self.is_graphviz) {
                    ("polygon", _) => path::points(out, segments),
                    (_, true) => path::spline_data(out, segments),
                    (_, false) => path::data(out, segments),
                }
                out.put(&form[1]);
            }
        }
    }

    /// The outlines of a line, under clear text that can be found and copied.
    fn outlined(&mut self, text: &Text) {
        for mark in glyphs::outlines(text).chain(text.lines()) {
            if let Mark::Figure { outline, fill, stroke } = mark {
                self.figure(&outline, fill, stroke);
                self.out.push('\n');
            }
        }
        self.text(&Text { paint: Paint::from([0; 4]), ..text.clone() });
    }

    fn text(&mut self, text: &Text) {
        let &Text { ref content, font, paint, mut anchor, mut at, angle, is_rtl, .. } = text;
        if is_rtl {
            // Viewers disagree on which end of such a line is its start.
            let shift = text.width * (0.5 - anchor.share());
            (anchor, at) = (Anchor::Middle, at + point(shift, 0.0).rotated(angle.to_radians()));
        }
        let spaced = content.starts_with(' ') || content.ends_with(' ') || content.contains("  ");
        let (flags, lines) = ([font.bold, font.italic, spaced, angle != 0.0, is_rtl], font.lines);
        let look = Look::Text {
            paint,
            size: font.size.to_bits(),
            typeface: font.typeface,
            anchor: anchor as u8,
            flags,
            lines,
        };
        let form = self.form(look, |this| {
            let names = ["underline", "line-through", "overline"].into_iter().zip(lines);
            let decoration = Vec::from_iter(names.filter(|it| it.1).map(|it| it.0)).join(" ");
            let mut element =
                element("text", [("x", blank()), ("y", blank()), ("font-size", number(font.size))]);
            for (wanted, name, value) in [
                (angle != 0.0, "transform", BLANK),
                (anchor == Anchor::Middle, "text-anchor", "middle"),
                (anchor == Anchor::End, "text-anchor", "end"),
                (
                    font.typeface != this.style.usual,
                    "font-family",
                    &this.style.font_family(font.typeface),
                ),
                (is_rtl, "direction", "rtl"),
                (font.bold, "font-weight", "bold"),
                (font.italic, "font-style", "italic"),
                (!decoration.is_empty(), "text-decoration", &decoration),
                (spaced, "xml:space", "preserve"),
            ] {
                if wanted {
                    element.assign(name, value);
                }
            }
            element.append(Content::new(BLANK));
            form(&this.painted(element, "", Some(paint), None))
        });
        let (out, rest) = (self.out.put(&form[0]), &form[form.len() - 3..]);
        if angle != 0.0 {
            out.put("rotate(").number(angle).put(" ").pair(at.x, " ", at.y).put(")").put(&form[1]);
        }
        escape(out.pair(at.x, &rest[0], at.y).put(&rest[1]), content);
        out.put(&rest[2]);
    }

    /// An element with its colours, and its classes: `class` and those of its dark colours.
    fn painted(
        &mut self,
        mut element: Element,
        class: &str,
        fill: Option<Paint>,
        stroke: Option<Paint>,
    ) -> Element {
        let mut classes = class.to_owned();
        for (property, paint) in [("fill", fill), ("stroke", stroke)] {
            let Some(Paint { colour, dark }) = paint else { continue };
            element.assign(property, String::from("#").hex(colour).as_str());
            if colour[3] < u8::MAX {
                element.assign(
                    [property, "-opacity"].concat(),
                    String::new().number(opacity(colour)).as_str(),
                );
            }
            if let Some(dark) = dark.filter(|&dark| dark != colour) {
                classes.put(" ").put(&self.style.scheme_class(property, colour, dark));
            }
        }
        if !classes.is_empty() {
            element.assign("class", classes.trim_start());
        }
        element
    }
}

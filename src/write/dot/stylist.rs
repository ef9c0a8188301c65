//! The attributes that make Graphviz draw a vertex, an edge or the canvas as the scene has it.

use super::background::Background;
use super::look::Look;
use super::value::{colour, dash_style, number};
use crate::geometry::{Bounds, Outline, Point, Segment, control_points};
use crate::graph::Attributes;
use crate::scene::{Group, Mark, Paint, Part, Role, Scene, Stroke, Text};
use crate::write::number::Spell;
use crate::write::page::POINTS_AN_INCH;

/// The length of Graphviz's arrowhead at `arrowsize=1`.
const ARROW_LENGTH: f64 = 10.0;
/// What each further outline adds to the width of a vertex in Graphviz.
const PERIPHERY: f64 = 8.0;
/// The attribute of each text of an edge, and that of its position.
const EDGE_TEXTS: [(Part, &str, &str); 4] = [
    (Part::Label, "label", "lp"),
    (Part::External, "xlabel", "xlp"),
    (Part::Head, "headlabel", "head_lp"),
    (Part::Tail, "taillabel", "tail_lp"),
];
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
pub(in crate::write) struct Stylist<'a> {
    scene: &'a Scene,
    background: Background,
}

impl<'a> Stylist<'a> {
    pub(in crate::write) fn new(scene: &'a Scene) -> Self {
        let mut background = Background::new(scene);
        for group in &scene.groups {
            if !matches!(group.role, Role::Vertex(_) | Role::Edge(_) | Role::Title) {
                group.marks.iter().for_each(|mark| background.add(mark));
            }
        }
        Self { scene, background }
    }

    fn point<'b>(&self, out: &'b mut String, at: Point) -> &'b mut String {
        out.pair(at.x, ",", self.scene.height - at.y)
    }

    /// Gives a label its position; or, if the scene leaves it out, hides it.
    fn place(
        &self,
        look: &mut Look,
        author: &Attributes,
        marks: &[Mark],
        text: (Part, &'static str, &'static str),
    ) {
        let (part, label, position) = text;
        if texts(marks, part).next().is_some() {
            let bounds = Bounds::of_points(texts(marks, part).flat_map(Text::corners));
            look.force(position, self.point(&mut String::new(), bounds.centre()).as_str());
            if is_wrapped(author, label, texts(marks, part)) {
                look.force(label, escaped(texts(marks, part)));
            }
        } else if author.find(label).is_some() && !author.is_invisible() {
            look.force(label, "");
        }
    }

    pub(super) fn vertex(&mut self, name: &str, author: &Attributes, marks: &[Mark]) -> Look {
        let mut look = Look::default();
        let Some(Mark::Figure { outline, fill, stroke }) = marks.first() else { return look };
        let bounds = outline.bounds();
        look.force("pos", self.point(&mut String::new(), bounds.centre()).as_str());
        let lines: Vec<&Text> = texts(marks, Part::Label).collect();
        let dot = lines.is_empty() && is_dot(outline, author, marks);
        if dot {
            look.force("shape", "point");
            // Graphviz cannot turn an `xlabel`.
            marks[1..].iter().for_each(|mark| self.background.add(mark));
            self.place(&mut look, author, &[], EDGE_TEXTS[1]);
        } else {
            let shape = plain_shape(outline);
            look.suggest("shape", shape.unwrap_or("none"));
            if shape.is_none() && author.find("shape").is_none() {
                let figures = marks.iter().filter(|mark| matches!(mark, Mark::Figure { .. }));
                figures.for_each(|mark| self.background.add(mark));
            }
            label(&mut look, name, author, &lines);
            self.place(&mut look, author, marks, EDGE_TEXTS[1]);
        }
        size(&mut look, author, bounds.size(), dot);
        let drawn = author.find("shape").is_some() || plain_shape(outline).is_some();
        // A double shape is filled inside its inner outline.
        let inner = figures(marks).nth(outline_count(author) - 1).and_then(|(fill, _)| fill);
        let fill = fill.or(inner).filter(|_| drawn);
        vertex_style(&mut look, author, outline, fill, *stroke, self.scene.has_data_fills);
        // The borders of a table take the colour of its vertex, even one without an outline.
        look.stroke(figures(marks).find_map(|(_, stroke)| stroke));
        // Markup makes its own parts bold or italic.
        let plainest = lines.iter().copied().min_by_key(|line| (line.font.bold, line.font.italic));
        look.font(plainest.or(texts(marks, Part::External).next()));
        if lines.is_empty() && author.get("label") != Some("") && !author.is_invisible() {
            look.list_added(author);
        }
        look
    }

    pub(in crate::write) fn edge(&mut self, author: &Attributes, group: Option<&Group>) -> Look {
        let mut look = Look::default();
        let Some(edge) = group.and_then(Group::edge) else {
            // It was merged with another.
            look.force("style", "invis");
            look.list_added(author);
            return look;
        };
        // An edge round the back of a torus has two splines.
        let splines = edge.line.chunk_by(|_, next| !matches!(next, Segment::Move(_)));
        let splines = Vec::from_iter(splines.map(control_points));
        let mut position = String::new();
        for (index, points) in splines.iter().enumerate() {
            let start = points.first().zip(edge.tips[0]).filter(|_| index == 0);
            let end = points.last().zip(edge.tips[1]).filter(|_| index + 1 == splines.len());
            for (prefix, tip) in [("s,", start), ("e,", end)] {
                if let Some((&base, way)) = tip {
                    self.point(position.put(prefix), base + way).push(' ');
                }
            }
            points.iter().for_each(|&point| self.point(&mut position, point).push(' '));
            position.pop();
            position.push(';');
        }
        position.pop();
        // Graphviz has no arrowhead that stands back from the end of its line, and no leaders.
        let set_back = edge.arrowheads.into_iter().zip(edge.tips).filter(|(_, tip)| tip.is_none());
        let (marks, set_back) = (edge.labels, set_back.flat_map(|(marks, _)| marks));
        let leaders = marks.iter().take_while(|mark| mark.text().is_none());
        set_back.chain(leaders).for_each(|mark| self.background.add(mark));
        look.force("pos", position);
        look.suggest("style", dash_style(edge.stroke));
        look.stroke(edge.stroke);
        if let Some(way) = edge.tips[1].or(edge.tips[0]) {
            look.suggest("arrowsize", number(way.length() / ARROW_LENGTH));
        }
        for text in EDGE_TEXTS {
            self.place(&mut look, author, marks, text);
        }
        let is_port = |mark: &&Mark| mark.text().is_some_and(|text| text.part == Part::Port);
        marks.iter().filter(is_port).for_each(|mark| self.background.add(mark));
        look.font(EDGE_TEXTS.iter().find_map(|&(part, ..)| texts(marks, part).next()));
        look
    }

    /// The graph's own look, once every vertex has added to the background.
    pub(super) fn canvas(self, author: &Attributes) -> Look {
        let (scene, mut look) = (self.scene, Look::default());
        look.force("layout", "nop2");
        look.force("pad", "0");
        look.force("bb", String::from("0,0,").pair(scene.width, ",", scene.height).as_str());
        look.suggest("outputorder", "edgesfirst");
        look.suggest("bgcolor", colour(scene.background));
        let scaled = scene.scale != 1.0;
        if scaled {
            let [width, height] =
                [scene.width, scene.height].map(|side| inches(side * scene.scale));
            look.force("size", format!("{width},{height}!"));
        }
        for (name, value) in NEUTRAL {
            if author.find(name).is_some() && !(scaled && name == "size") {
                look.force(name, value);
            }
        }
        let title = scene.groups.iter().find(|group| group.role == Role::Title);
        let title = title.map_or(&[][..], |group| &group.marks);
        self.place(&mut look, author, title, EDGE_TEXTS[0]);
        look.font(texts(title, Part::Label).next());
        look.force("_background", self.background.operations);
        look.list_added(author);
        look
    }
}

fn texts(marks: &[Mark], part: Part) -> impl Iterator<Item = &Text> {
    marks.iter().filter_map(move |mark| match mark {
        Mark::Text(text) if text.part == part => Some(text),
        _ => None,
    })
}

/// The fill and stroke of each mark that is not text, nor a clear outline.
fn figures(marks: &[Mark]) -> impl Iterator<Item = (Option<Paint>, Option<Stroke>)> {
    marks.iter().filter_map(|mark| match *mark {
        Mark::Figure { stroke: Some(stroke), .. } if stroke.paint.visible().is_none() => None,
        Mark::Figure { fill, stroke, .. } => Some((fill, stroke)),
        Mark::Text(_) | Mark::Area(..) => None,
    })
}

fn inches(points: f64) -> String {
    format!("{:.4}", points / POINTS_AN_INCH)
}

/// Whether a vertex without text inside is a plain disc that stands for its label.
fn is_dot(outline: &Outline, author: &Attributes, marks: &[Mark]) -> bool {
    matches!(outline, Outline::Ellipse { radius_x, radius_y, .. } if radius_x == radius_y)
        && marks[1..].iter().all(|mark| matches!(mark, Mark::Text(_)))
        && author.get("label") != Some("")
        && !author.is_invisible()
}

/// Graphviz's name for an ellipse or a rectangle, rounded or not.
fn plain_shape(outline: &Outline) -> Option<&'static str> {
    let Outline::Path(segments) = outline else { return Some("ellipse") };
    let Bounds { min, max } = outline.bounds();
    let on_side = |at: Point| {
        [at.x - min.x, at.x - max.x, at.y - min.y, at.y - max.y].iter().any(|gap| gap.abs() < 0.01)
    };
    let mut pieces = crate::geometry::curve::pieces(segments);
    let curves = segments.iter().filter(|segment| matches!(segment, Segment::Cubic(..))).count();
    (matches!(curves, 0 | 4) && pieces.all(|piece| piece.0.into_iter().all(on_side)))
        .then_some("box")
}

/// Spells out the label where Graphviz would show another text than the scene does.
fn label(look: &mut Look, name: &str, author: &Attributes, lines: &[&Text]) {
    let literal = !name.contains(['\\', '&']) && !name.starts_with('%');
    if lines.is_empty()
        && !author.is_invisible()
        && author.find("label").is_none_or(|label| !label.html)
        && !author.is_record("")
    {
        look.force("label", "");
    } else if !matches!(lines, [line] if literal && line.content == name) && !author.is_record("") {
        match is_wrapped(author, "label", lines.iter().copied()) {
            true => look.force("label", escaped(lines.iter().copied())),
            false => look.suggest("label", escaped(lines.iter().copied())),
        }
    }
}

/// Whether we have broken the lines of a plain label, which Graphviz would not.
fn is_wrapped<'a>(
    author: &Attributes,
    label: &str,
    mut lines: impl Iterator<Item = &'a Text>,
) -> bool {
    author.find(label).is_some_and(|label| !label.html) && lines.any(|line| line.is_wrapped)
}

/// Lines as a plain label.
fn escaped<'a>(lines: impl Iterator<Item = &'a Text>) -> String {
    let lines = lines.map(|line| line.content.replace('\\', "\\\\").replace('&', "&amp;"));
    Vec::from_iter(lines).join("\\n")
}

fn outline_count(author: &Attributes) -> usize {
    let peripheries = author.get("peripheries").and_then(|count| count.parse::<u8>().ok());
    match (peripheries, author.get("shape")) {
        (Some(count), _) => count.max(1).into(),
        (_, Some("doublecircle" | "doubleoctagon")) => 2,
        (_, Some("tripleoctagon")) => 3,
        _ => 1,
    }
}

fn size(look: &mut Look, author: &Attributes, size: Point, dot: bool) {
    let outlines = if dot { 1 } else { outline_count(author) };
    let inner = |side: f64| inches((side - PERIPHERY * (outlines - 1) as f64).max(side / 4.0));
    look.force("width", inner(size.x));
    look.force("height", inner(size.y));
    // `true` warns of a label that Graphviz measures as wider, and records know no `shape`.
    look.force("fixedsize", if author.is_record("") { "true" } else { "shape" });
}

fn vertex_style(
    look: &mut Look,
    author: &Attributes,
    outline: &Outline,
    fill: Option<Paint>,
    stroke: Option<Stroke>,
    is_data: bool,
) {
    let theirs = author.get("style").unwrap_or_default();
    let fills = ["filled", "striped", "wedged", "radial"].iter().any(|word| theirs.contains(word));
    let rounded = author.find("shape").is_none()
        && matches!(outline, Outline::Path(path) if path.iter().any(|s| matches!(s, Segment::Cubic(..))));
    let ours = [
        (fill.is_some() && !fills, "filled"),
        (rounded && !theirs.contains("rounded"), "rounded"),
        (theirs.is_empty(), dash_style(stroke)),
    ];
    let words = [(!theirs.is_empty(), theirs)].into_iter().chain(ours);
    look.force(
        "style",
        words.filter_map(|(wanted, word)| wanted.then_some(word)).collect::<Vec<_>>().join(","),
    );
    if fills && !is_data {
        look.suggest("fillcolor", colour(fill));
    } else if fill.is_some() {
        look.force("fillcolor", colour(fill));
    }
}

//! TikZ that pdflatex compiles with no package but `tikz`.
//!
//! Text is set by LaTeX in the document's fonts. A line with a character that pdflatex's standard
//! fonts lack is drawn as the outlines of its glyphs.

mod images;

use std::collections::BTreeSet;

use super::Rendered;
use super::glyphs::{self, Ink};
use super::image::Frame;
use super::number::{Spell, opacity};
use super::page::{page_scale, painted};
use super::template::filled;
use crate::Warning;
use crate::font::{Generic, Origin};
use crate::geometry::{Outline, Point, Segment};
use crate::scene::{Anchor, Area, Group, Image, Mark, Paint, Part, Role, Scene, Stroke, Text};
use images::Images;

const PICTURE: &str = include_str!("../../../templates/picture.tex");
const OWN_FONT: &str = include_str!("../../../templates/own_font.tex");
const STANDALONE: &str = include_str!("../../../templates/standalone.tex");
/// Text is set at this size and scaled, since Computer Modern comes in few sizes.
const SET_SIZE: f64 = 10.0;
/// Brings Computer Modern's capitals to the height of DejaVu's, by which labels are centred.
const CAPITAL_RATIO: f64 = 1.05;
/// A longer line could exceed TeX's largest length.
const MOST_SET_CHARACTERS: usize = 1000;
/// TeX's input buffer limits the length of a line.
const SEGMENTS_A_LINE: usize = 6;
/// The letters and marks beyond ASCII that LaTeX builds from its default fonts, in any family.
const BUILT_IN: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĀāĂăĆćĈĉČčĎĒēĔĕĚěĜĝĞğĤĥĨĩĪīĬĭıĴĵĹĺŃńŇňŌōŎŏŒœŔŕŘřŚśŜŝŞşŠšŢţŤŨũŪūŬŭŮůŴŵŶŷŸŹźŽž";
/// Those that its typewriter font lacks.
const BUILT_IN_BUT_MONO: &str = "ĊċĖėĠġİŁłŐőŰűŻż–—‘’“”…¡¿";

/// The scene as a `tikzpicture` to `\input`, or as a whole document if `standalone`. The bytes
/// are UTF-8.
pub(crate) fn tikz(scene: &Scene, standalone: bool) -> Rendered {
    let mut warnings = scene.drawing_warnings();
    let mut picture = Picture {
        out: String::new(),
        scale: page_scale(scene, &mut warnings),
        scene,
        colours: BTreeSet::new(),
        images: Images::default(),
    };
    picture.canvas();
    for (index, group) in scene.groups.iter().enumerate() {
        let tex = scene.tex.get(&index).map(|source| (source, label_part(group)));
        for mark in painted(&group.marks) {
            match &*mark {
                Mark::Figure { outline, fill, stroke } => picture.figure(outline, *fill, *stroke),
                Mark::Text(text) if tex.is_some_and(|(_, part)| part == text.part) => {}
                Mark::Text(text) => picture.text(text),
                Mark::Area(bounds, Area::Image(image)) => {
                    picture.image(image, Frame::upright(image, *bounds))
                }
                Mark::Area(..) => {}
            }
        }
        tex.into_iter().for_each(|(source, part)| picture.tex(source, group, part));
    }
    warnings.extend(picture.images.warning().map(Warning::from));
    let mut out = filled(PICTURE, &[]);
    picture.images.write(&mut out);
    if let Some(own) = scene.own_typeface().filter(|own| own.face(false, false).is_embeddable) {
        let is_safe = |c: &char| c.is_alphanumeric() || matches!(c, ' ' | '-');
        out +=
            &filled(OWN_FONT, &[("name", &String::from_iter(own.name().chars().filter(is_safe)))]);
    }
    for &[red, green, blue] in &picture.colours {
        let colour = [red, green, blue, u8::MAX];
        out.put("\\definecolor{glp").hex(colour).put("}{RGB}{");
        out.pair(red.into(), ",", green.into()).put(",").number(blue.into()).put("}\n");
    }
    out.put(&picture.out).put("\\end{tikzpicture}%");
    let out = if standalone { filled(STANDALONE, &[("picture", &out)]) } else { out + "\n" };
    Rendered { bytes: out.into_bytes(), warnings }
}

/// The part of a group's text that is its label: within a shape, or else beside a dot.
fn label_part(group: &Group) -> Part {
    let is_beside = matches!(group.role, Role::Vertex(_))
        && group.marks.iter().filter_map(Mark::text).all(|text| text.part == Part::External);
    if is_beside { Part::External } else { Part::Label }
}

struct Picture<'a> {
    out: String,
    scale: f64,
    scene: &'a Scene,
    colours: BTreeSet<[u8; 3]>,
    images: Images,
}

impl Picture<'_> {
    fn canvas(&mut self) {
        let scene = self.scene;
        self.out.put("\\path[use as bounding box");
        if let Some(paint) = scene.background {
            self.out.put(", ");
            self.paint("fill", paint);
        }
        self.out.put("] (0,0) rectangle ");
        self.point(Point { x: scene.width, y: 0.0 }).put(";\n");
    }

    fn point(&mut self, at: Point) -> &mut String {
        self.out
            .put("(")
            .pair(at.x * self.scale, ",", (self.scene.height - at.y) * self.scale)
            .put(")")
    }

    /// The options that set `key` to a colour; `key` is `fill`, `draw` or `text`.
    fn paint(&mut self, key: &str, Paint { colour, .. }: Paint) {
        self.colours.insert([colour[0], colour[1], colour[2]]);
        self.out.put(key).put("=glp").hex(colour);
        if colour[3] < u8::MAX {
            self.out.put(", ").put(key).put(" opacity=").number(opacity(colour));
        }
    }

    fn figure(&mut self, outline: &Outline, fill: Option<Paint>, stroke: Option<Stroke>) {
        let stroke = stroke.filter(|stroke| stroke.width > 0.0);
        if fill.is_none() && stroke.is_none() {
            return;
        }
        self.out.put("\\path[");
        if let Some(fill) = fill {
            self.paint("fill", fill);
            self.out.put(if stroke.is_some() { ", " } else { "" });
        }
        if let Some(stroke) = stroke {
            self.pen(stroke);
        }
        self.out.put("]");
        match *outline {
            Outline::Ellipse { centre, radius_x, radius_y } => {
                let (x, y) = (radius_x * self.scale, radius_y * self.scale);
                self.out.put(" ");
                self.point(centre).put(" ellipse (").pair(x, "bp and ", y).put("bp)");
            }
            Outline::Path(ref segments) => self.path(segments),
        }
        self.out.put(";\n");
    }

    fn pen(&mut self, stroke: Stroke) {
        // No length may round to 0, which means a hairline or an invalid dash.
        let scale = self.scale;
        let length = |length: f64| (length * scale).max(0.01);
        self.paint("draw", stroke.paint);
        self.out.put(", line width=").number(length(stroke.width)).put("bp");
        if let Some((dash, gap)) = stroke.dash {
            self.out.put(", dash pattern=on ").pair(length(dash), "bp off ", length(gap)).put("bp");
        }
    }

    fn path(&mut self, segments: &[Segment]) {
        for (index, segment) in segments.iter().enumerate() {
            self.out.put(if index > 0 && index % SEGMENTS_A_LINE == 0 { "\n  " } else { " " });
            match *segment {
                Segment::Move(to) => self.point(to),
                Segment::Line(to) => {
                    self.out.put("-- ");
                    self.point(to)
                }
                Segment::Cubic(first, second, to) => {
                    self.out.put(".. controls ");
                    self.point(first).put(" and ");
                    self.point(second).put(" .. ");
                    self.point(to)
                }
                Segment::Close => self.out.put("-- cycle"),
            };
        }
    }

    fn image(&mut self, image: &Image, frame: Frame) {
        let size = frame.size() * self.scale;
        // TeX would divide by a length that rounds to 0.
        if size.x.min(size.y) < 0.01 {
            return;
        }
        let Some(file) = self.images.file(image, size) else { return };
        self.out.put("\\node[anchor=north west");
        if !(frame.across.x > 0.0
            && frame.across.y == 0.0
            && frame.down.x == 0.0
            && frame.down.y > 0.0)
        {
            // TikZ's y runs up.
            let [a, b, c, d, ..] = frame.matrix(frame.size());
            self.out.put(&format!(", cm={{{a:.4},{:.4},{:.4},{d:.4},(0,0)}}", 0.0 - b, 0.0 - c));
        }
        self.out.put("] at ");
        self.point(frame.origin).put(" {\\includegraphics[width=").pair(
            size.x,
            "bp,height=",
            size.y,
        );
        self.out.put("bp]{").put(&file).put("}};\n");
    }

    /// The author's TeX in the middle of the label that it stands for, or else of its owner.
    fn tex(&mut self, source: &str, group: &Group, part: Part) {
        let Some(first) = group.marks.first() else { return };
        self.out.put("\\node[align=center, font=\\fontsize{10}{12}\\selectfont");
        let centre = group.label_bounds(part).unwrap_or(first.bounds()).centre();
        if let Some(text) = group.lines(part).next() {
            self.out.put(", ");
            self.paint("text", text.paint);
            self.out.put(", rotate=").number(-text.angle);
        }
        let size = group.lines(part).next().map_or(SET_SIZE, |text| self.set_size(text));
        self.out.put(", scale=").number((size / SET_SIZE * self.scale).max(0.01)).put("] at ");
        self.point(centre).put(" {").put(source).put("%\n};\n");
    }

    /// The size at which TeX sets a text, in the scene's points.
    fn set_size(&self, text: &Text) -> f64 {
        let is_exact = self.scene.has_exact_text || text.font.typeface.origin() != Origin::Bundled;
        text.font.size * if is_exact { 1.0 } else { CAPITAL_RATIO }
    }

    fn text(&mut self, text: &Text) {
        let typeface = text.font.typeface;
        // LuaTeX would embed the font, whatever its terms.
        let source = latex(&text.content, typeface.generic());
        let Some(source) = source.filter(|_| text.font.face().is_embeddable) else {
            // One path a glyph: TikZ takes quadratic time over a long one.
            return glyphs::paint_line(text, self.scene.language, |ink| match ink {
                Ink::Figure(outline, fill, stroke) => self.figure(outline, fill, stroke),
                Ink::Image(image, frame) => self.image(image, frame),
            });
        };
        let zoom = self.set_size(text) / SET_SIZE;
        self.out.put(match text.anchor {
            Anchor::Start => "\\node[anchor=base west, ",
            Anchor::Middle => "\\node[anchor=base, ",
            Anchor::End => "\\node[anchor=base east, ",
        });
        self.paint("text", text.paint);
        if text.angle != 0.0 {
            self.out.put(", rotate=").number(-text.angle);
        }
        self.out.put(", scale=").number((zoom * self.scale).max(0.01)).put("] at ");
        self.point(text.at).put(" {\\glptext{").number((text.width / zoom).max(0.01));
        self.out.put(match typeface.generic() {
            Generic::Sans => "}{\\sffamily",
            Generic::Serif => "}{\\rmfamily",
            Generic::Mono => "}{\\ttfamily",
        });
        self.out.put(if typeface.origin() == Origin::Bundled { "" } else { "\\glpfont" });
        self.out.put(if text.font.bold { "\\bfseries" } else { "" });
        self.out.put(match (text.font.italic, typeface.generic()) {
            (false, _) => "",
            (true, Generic::Sans) => "\\slshape",
            (true, _) => "\\itshape",
        });
        self.out.put("}{").put(&source).put("}};\n");
    }
}

/// LaTeX that prints a line as it is, under the OT1, T1 and Unicode encodings alike; `None` if
/// there is none.
pub(crate) fn latex(line: &str, generic: Generic) -> Option<String> {
    if line.len() > MOST_SET_CHARACTERS {
        return None;
    }
    let mut source = String::new();
    let mut last = ' ';
    for character in line.chars() {
        source.push_str(ligature_break(std::mem::replace(&mut last, character), character));
        match character {
            '#' | '%' | '&' | '_' | '{' | '}' => source.extend(['\\', character]),
            // `\$` is in a font that the smallest installations lack, and italic has £ here.
            '$' => source.push_str("{\\upshape\\char36}"),
            '"' => source.push_str("{\\ttfamily\\char34}"),
            '\\' => source.push_str("\\textbackslash{}"),
            '<' => source.push_str("\\textless{}"),
            '>' => source.push_str("\\textgreater{}"),
            '|' => source.push_str("\\textbar{}"),
            '^' => source.push_str("\\textasciicircum{}"),
            '~' => source.push_str("\\textasciitilde{}"),
            ' ' | '\u{a0}' => source.push_str("\\ "),
            // These are commands in some of babel's languages.
            '`' | '\'' | '!' | '?' | ':' | ';' => {
                source.extend(["{\\string", character.encode_utf8(&mut [0; 4]), "}"])
            }
            '!'..='~' => source.push(character),
            _ if BUILT_IN.contains(character) => source.push(character),
            _ if BUILT_IN_BUT_MONO.contains(character) && generic != Generic::Mono => {
                source.push(character)
            }
            _ => return None,
        }
    }
    Some(source)
}

/// What must stand between two characters lest TeX join them, as it makes a dash of `--`. LuaTeX joins
/// them across braces, but not across a kern.
pub(crate) fn ligature_break(first: char, second: char) -> &'static str {
    let joins = match second {
        '-' => matches!(first, '-' | '–'),
        '`' | '‘' => matches!(first, '`' | '‘' | '!' | '?'),
        '\'' | '’' => matches!(first, '\'' | '’'),
        ',' | '<' | '>' => first == second,
        _ => false,
    };
    if joins { "\\kern0pt{}" } else { "" }
}

//! What Graphviz cannot draw from attributes, as the xdot operations of `_background`: the host,
//! cluster bands, legends, and the labels of dots.

use super::value::{colour, dash_style, font_name};
use crate::font::Language;
use crate::geometry::{Outline, Point, Segment, control_points};
use crate::scene::{Anchor, Mark, Paint, Scene, Stroke, Text};
use crate::write::glyphs::{self, Ink};
use crate::write::number::{Spell, number};

pub(super) struct Background {
    pub(super) operations: String,
    /// The scene's, to turn y up.
    height: f64,
    language: Option<Language>,
}

impl Background {
    /// Starts with an unpainted rectangle, which makes Graphviz keep the scene's canvas.
    pub(super) fn new(scene: &Scene) -> Self {
        let mut this =
            Self { operations: String::new(), height: scene.height, language: scene.language };
        this.string("c", "transparent");
        this.points("p", &scene.canvas().corners());
        this
    }

    pub(super) fn add(&mut self, mark: &Mark) {
        match mark {
            Mark::Figure { outline, fill, stroke } => self.figure(outline, *fill, *stroke),
            Mark::Text(text) => self.text(text),
            Mark::Area(..) => {}
        }
    }

    fn string(&mut self, operation: &str, text: &str) {
        let out = self.operations.put(operation).put(" ");
        out.number(text.len() as f64).put(" -").put(text).put(" ");
    }

    fn point(&mut self, at: Point) -> &mut String {
        self.operations.pair(at.x, " ", self.height - at.y).put(" ")
    }

    fn points(&mut self, operation: &str, points: &[Point]) {
        if !points.is_empty() {
            self.operations.put(operation).put(" ").number(points.len() as f64).put(" ");
        }
        for &point in points {
            self.point(point);
        }
    }

    fn figure(&mut self, outline: &Outline, fill: Option<Paint>, stroke: Option<Stroke>) {
        if fill.is_none() && stroke.is_none() {
            return;
        }
        self.string("c", &colour(stroke.map(|stroke| stroke.paint)));
        if let Some(Stroke { width, .. }) = stroke {
            self.string("S", &format!("setlinewidth({})", number(width)));
            self.string("S", dash_style(stroke));
        }
        if fill.is_some() {
            self.string("C", &colour(fill));
        }
        match *outline {
            Outline::Ellipse { centre, radius_x, radius_y } => {
                self.operations.put(if fill.is_some() { "E " } else { "e " });
                self.point(centre).pair(radius_x, " ", radius_y).put(" ");
            }
            // A fill takes all contours at once, or a glyph's holes would be filled too.
            Outline::Path(ref segments) if stroke.is_none() => {
                self.points("b", &control_points(segments))
            }
            Outline::Path(ref segments) => {
                for contour in segments.chunk_by(|_, next| !matches!(next, Segment::Move(_))) {
                    self.points(if fill.is_some() { "b" } else { "B" }, &control_points(contour));
                }
            }
        }
    }

    pub(super) fn text(&mut self, text: &Text) {
        // No operation turns text, and Graphviz reads `&` and `\` as the start of an escape.
        if text.angle != 0.0 || text.content.contains(['&', '\\']) {
            return glyphs::paint_line(text, self.language, |ink| {
                if let Ink::Figure(outline, fill, stroke) = ink {
                    self.figure(outline, fill, stroke);
                }
            });
        }
        self.string(&format!("F {}", number(text.font.size)), &font_name(text.font));
        self.string("c", &colour(Some(text.paint)));
        self.operations.put("T ");
        self.point(text.at).put(match text.anchor {
            Anchor::Start => "-1 ",
            Anchor::Middle => "0 ",
            Anchor::End => "1 ",
        });
        self.string(&number(text.width), &text.content);
    }
}

//! Shapes and text as SVG elements.

use super::{Svg, path};
use crate::geometry::Bounds;
use crate::geometry::{Outline, point};
use crate::scene::{Anchor, Area, Mark, Paint, Stroke, Text};
use crate::write::glyphs::{self, Ink};
use crate::write::markup::Markup;
use crate::write::number::Spell;

impl<'a> Svg<'a> {
    pub(super) fn mark(&mut self, mark: &'a Mark) {
        match mark {
            Mark::Figure { fill: None, stroke: None, .. } => {}
            Mark::Figure { outline, fill, stroke } => self.figure(outline, *fill, *stroke),
            Mark::Text(text) if self.style.is_outlined(text) => self.outlined(text),
            Mark::Text(text) => self.text(text),
            Mark::Area(bounds, Area::Image(image)) => {
                let [min, max] = [bounds.min, bounds.max].map(|corner| corner + self.origin);
                self.out.put(&self.images.element(image, Bounds { min, max })).put("\n");
            }
            Mark::Area(_, Area::Hotspot { .. } | Area::Field) => {}
        }
    }

    /// Starts a tag, with a `class` and those of its dark colours.
    pub(super) fn open(
        &mut self,
        tag: &str,
        class: &str,
        fill: Option<Paint>,
        stroke: Option<Paint>,
    ) {
        let mut classes = class.to_owned();
        for (property, paint) in [("fill", fill), ("stroke", stroke)] {
            if let Some(Paint { colour, dark: Some(dark) }) = paint
                && dark != colour
            {
                classes.put(" ").put(&self.style.scheme_class(property, colour, dark));
            }
        }
        let classes = Some(classes.trim_start()).filter(|it| !it.is_empty());
        self.out.put("<").put(tag).optional("class", classes);
    }

    /// The coordinates come last, where PlantUML looks for them after a colour.
    fn figure(&mut self, outline: &Outline, fill: Option<Paint>, stroke: Option<Stroke>) {
        let (tag, spell): (_, path::Speller) = match outline {
            Outline::Ellipse { .. } => ("ellipse", path::data),
            Outline::Path(_) if !self.is_graphviz => ("path", path::data),
            Outline::Path(segments) if path::is_polygon(segments) => ("polygon", path::points),
            Outline::Path(_) => ("path", path::spline_data),
        };
        let pen = stroke.map(|stroke| stroke.paint);
        self.open(tag, "", fill, pen);
        let out = self.out.paint("fill", fill).paint("stroke", pen);
        if let Some(Stroke { width, dash, .. }) = stroke {
            if let Some((dash, gap)) = dash {
                out.put(" stroke-dasharray=\"").pair(dash, " ", gap).put("\"");
            }
            out.measure("stroke-width", width);
        }
        match *outline {
            Outline::Ellipse { centre, radius_x, radius_y } => {
                let centre = centre + self.origin;
                out.measure("cx", centre.x).measure("cy", centre.y);
                out.measure("rx", radius_x).measure("ry", radius_y).put("/>\n");
            }
            Outline::Path(ref segments) => {
                out.put(if tag == "polygon" { " points=\"" } else { " d=\"" });
                spell(out, segments, self.origin);
                out.put("\"/>\n");
            }
        }
    }

    /// The outlines of a line, under clear text that can be found and copied.
    fn outlined(&mut self, text: &Text) {
        glyphs::paint(&[Mark::Text(text.clone())], self.scene.language, |ink| {
            if let Ink::Figure(outline, fill, stroke) = ink {
                self.figure(outline, fill, stroke);
            }
        });
        self.text(&Text { paint: Paint::from([0; 4]), ..text.clone() });
    }

    fn text(&mut self, text: &Text) {
        let &Text { ref content, font, paint, mut anchor, angle, is_rtl, .. } = text;
        let mut at = text.at + self.origin;
        if is_rtl {
            // Viewers disagree on which end of such a line is its start.
            let shift = text.width * (0.5 - anchor.share());
            (anchor, at) = (Anchor::Middle, at + point(shift, 0.0).rotated(angle.to_radians()));
        }
        self.open("text", "", Some(paint), None);
        let out =
            self.out.optional("direction", is_rtl.then_some("rtl")).paint("fill", Some(paint));
        if font.typeface != self.style.usual {
            out.attribute("font-family", &self.style.font_family(font.typeface));
        }
        out.measure("font-size", font.size).optional("font-style", font.italic.then_some("italic"));
        out.optional("font-weight", font.bold.then_some("bold")).put(match anchor {
            Anchor::Start => "",
            Anchor::Middle => " text-anchor=\"middle\"",
            Anchor::End => " text-anchor=\"end\"",
        });
        if font.lines.contains(&true) {
            let names = ["underline", "line-through", "overline"].into_iter().zip(font.lines);
            let names = Vec::from_iter(names.filter(|it| it.1).map(|it| it.0));
            out.attribute("text-decoration", &names.join(" "));
        }
        if angle != 0.0 {
            out.put(" transform=\"rotate(").number(angle).put(" ").pair(at.x, " ", at.y).put(")\"");
        }
        let is_spaced =
            content.starts_with(' ') || content.ends_with(' ') || content.contains("  ");
        out.measure("x", at.x).optional("xml:space", is_spaced.then_some("preserve"));
        out.measure("y", at.y).put(">").escaped(content).put("</text>\n");
    }
}

//! XML and HTML, in which users' text stays text.

use super::number::{Spell, opacity};
use crate::geometry::{Bounds, Point};
use crate::scene::Paint;

/// Appends text and attributes.
pub(super) trait Markup: Spell {
    /// Text between tags or in a double-quoted attribute. Characters that XML forbids even as
    /// references become U+FFFD.
    fn escaped(&mut self, text: &str) -> &mut Self;

    /// An element that holds only text, and a line break.
    fn element(&mut self, tag: &str, text: &str) -> &mut Self {
        self.put("<").put(tag).put(">").escaped(text).put("</").put(tag).put(">\n")
    }

    /// ` name="value"`.
    fn attribute(&mut self, name: &str, value: &str) -> &mut Self {
        self.put(" ").put(name).put("=\"").escaped(value).put("\"")
    }

    fn optional(&mut self, name: &str, value: Option<&str>) -> &mut Self {
        if let Some(value) = value { self.attribute(name, value) } else { self }
    }

    /// An attribute that is a number.
    fn measure(&mut self, name: &str, value: f64) -> &mut Self {
        self.put(" ").put(name).put("=\"").number(value).put("\"")
    }

    /// SVG's `fill` or `stroke`, with its opacity.
    fn paint(&mut self, property: &str, paint: Option<Paint>) -> &mut Self {
        let Some(Paint { colour, .. }) = paint else { return self };
        self.put(" ").put(property).put("=\"#").hex(colour).put("\"");
        if colour[3] < u8::MAX {
            self.put(" ").put(property).put("-opacity=\"").number(opacity(colour)).put("\"");
        }
        self
    }

    /// The size of a box, and its corner where the scene's own is at `origin`.
    fn rectangle(&mut self, bounds: Bounds, origin: Point) -> &mut Self {
        let (corner, size) = (bounds.min + origin, bounds.size());
        self.measure("height", size.y).measure("width", size.x);
        if corner == Point::ORIGIN {
            self
        } else {
            self.measure("x", corner.x).measure("y", corner.y)
        }
    }
}

impl Markup for String {
    fn escaped(&mut self, text: &str) -> &mut Self {
        for character in text.chars() {
            match character {
                '&' => self.push_str("&amp;"),
                '<' => self.push_str("&lt;"),
                '>' => self.push_str("&gt;"),
                '"' => self.push_str("&quot;"),
                '\'' => self.push_str("&apos;"),
                '\n' => self.push_str("&#10;"),
                '\t' | '\r' => self.push(' '),
                '\0'..='\x1f' | '\x7f'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => {
                    self.push('\u{fffd}')
                }
                _ => self.push(character),
            }
        }
        self
    }
}

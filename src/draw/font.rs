//! The bundled DejaVu faces, and text measured with them.

use std::sync::OnceLock;

use rustybuzz::ttf_parser::{Face, GlyphId};

use super::scene::{Anchor, Family, Font, Mark, Paint, Part, Stroke, Text};
use crate::geometry::{Bounds, Outline, Point, point};

/// How far ascenders rise above the baseline, in ems.
pub(crate) const ASCENT: f64 = 0.78;
/// How far descenders hang below the baseline, in ems.
pub(crate) const DESCENT: f64 = 0.22;
/// How far the baseline lies below the middle of a line, in ems: a little under half a capital.
pub(crate) const MIDDLE: f64 = 0.34;
/// From one baseline to the next, in ems.
pub(crate) const LINE_HEIGHT: f64 = 1.2;

/// Hebrew to Myanmar, where letters join or reorder and only shaping gives a width.
const SHAPED_SCRIPTS: std::ops::Range<char> = '\u{590}'..'\u{10a0}';

/// The file of one face.
pub(crate) fn font_data(family: Family, bold: bool, italic: bool) -> &'static [u8] {
    use dejavu::{sans, sans_mono as mono, serif};
    let styles = match family {
        Family::Sans => [sans::regular, sans::oblique, sans::bold, sans::bold_oblique],
        Family::Serif => [serif::regular, serif::italic, serif::bold, serif::bold_italic],
        Family::Mono => [mono::regular, mono::oblique, mono::bold, mono::bold_oblique],
    };
    styles[2 * usize::from(bold) + usize::from(italic)]()
}

impl Font {
    pub(crate) fn regular(family: Family, size: f64) -> Self {
        Self { family, size, bold: false, italic: false, lines: [false; 3] }
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { size: self.size * factor, ..self }
    }

    /// The advance of one line. A character that the face lacks is measured in DejaVu Sans, and
    /// failing that as one em.
    pub(crate) fn width(self, text: &str) -> f64 {
        let sans = || Self::regular(Family::Sans, self.size).face();
        let ems = if text.chars().any(|c| SHAPED_SCRIPTS.contains(&c)) {
            let covered = text.chars().all(|c| self.face().glyph_index(c).is_some());
            shaped_width(if covered { self.face() } else { sans() }, text)
        } else {
            let face = self.face();
            let mut previous = None;
            let advance = |c| {
                let glyph = face.glyph_index(c);
                let pair = std::mem::replace(&mut previous, glyph).zip(glyph);
                match glyph {
                    Some(glyph) => advance(face, glyph) + pair.map_or(0.0, |p| kerning(face, p)),
                    None => sans().glyph_index(c).map_or(1.0, |glyph| advance(sans(), glyph)),
                }
            };
            text.chars().map(advance).sum()
        };
        ems * self.size
    }

    /// Parsed on first use: most figures need one face of the twelve.
    fn face(self) -> &'static Face<'static> {
        static FACES: [OnceLock<Box<Face>>; 12] = [const { OnceLock::new() }; 12];
        let index =
            4 * self.family as usize + 2 * usize::from(self.bold) + usize::from(self.italic);
        FACES[index].get_or_init(|| {
            let data = font_data(self.family, self.bold, self.italic);
            Box::new(Face::parse(data, 0).expect("the bundled fonts are valid"))
        })
    }
}

fn advance(face: &Face, glyph: GlyphId) -> f64 {
    f64::from(face.glyph_hor_advance(glyph).unwrap_or(0)) / f64::from(face.units_per_em())
}

fn kerning(face: &Face, (left, right): (GlyphId, GlyphId)) -> f64 {
    let mut tables = face.tables().kern.into_iter().flat_map(|kern| kern.subtables);
    let units = tables.find_map(|table| table.glyphs_kerning(left, right));
    f64::from(units.unwrap_or(0)) / f64::from(face.units_per_em())
}

fn shaped_width(face: &Face<'static>, text: &str) -> f64 {
    let mut buffer = rustybuzz::UnicodeBuffer::new();
    buffer.push_str(text);
    let glyphs = rustybuzz::shape(&rustybuzz::Face::from_face(face.clone()), &[], buffer);
    let em = f64::from(face.units_per_em());
    let placed = glyphs.glyph_infos().iter().zip(glyphs.glyph_positions());
    placed
        .map(|(info, at)| if info.glyph_id == 0 { 1.0 } else { f64::from(at.x_advance) / em })
        .sum()
}

/// The text with white space as plain spaces, and U+FFFD for what no file format can hold.
pub(crate) fn printable(text: &str) -> String {
    let shown = |c: char| match c {
        '\t' | '\n' | '\r' | '\u{2028}' | '\u{2029}' => ' ',
        '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER,
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    text.chars().map(shown).collect()
}

impl Text {
    /// The lines under, through and over it, for formats that do not draw them themselves.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Mark> {
        /// Their depths below the baseline, and their width, in ems.
        const DEPTHS: [f64; 3] = [0.11, -0.27, -0.86];
        const WIDTH: f64 = 0.06;
        let wanted = DEPTHS.into_iter().zip(self.font.lines).filter(|&(_, is_wanted)| is_wanted);
        wanted.map(|(depth, _)| {
            let [left, right, _, bottom] = self.corners();
            let shift = (bottom - left) * ((ASCENT + depth) / (ASCENT + DESCENT));
            let stroke = Stroke { paint: self.paint, width: WIDTH * self.font.size, dash: None };
            let outline = Outline::polyline([left + shift, right + shift]);
            Mark::Figure { outline, fill: None, stroke: Some(stroke) }
        })
    }

    /// The corners of the line's box, from the ascenders to the descenders.
    pub(crate) fn corners(&self) -> [Point; 4] {
        let left = match self.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => -self.width / 2.0,
            Anchor::End => -self.width,
        };
        let upright = Bounds {
            min: point(left, -ASCENT * self.font.size),
            max: point(left + self.width, DESCENT * self.font.size),
        };
        upright.corners().map(|corner| self.at + corner.rotated(self.angle.to_radians()))
    }

    /// A measured, level line. `at` is halfway up the line, not on its baseline.
    pub(crate) fn new(content: &str, at: Point, anchor: Anchor, font: Font, paint: Paint) -> Self {
        let content = printable(content);
        let at = at + point(0.0, MIDDLE * font.size);
        let width = font.width(&content);
        Self { content, at, anchor, angle: 0.0, width, font, paint, part: Part::Label }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quick_widths_agree_with_shaping() {
        for family in [Family::Sans, Family::Serif, Family::Mono] {
            let font = Font::regular(family, 1.0);
            for text in ["AVATAR Tower", "naïve café", "Ωμέγα 12", "Привет"] {
                let (quick, shaped) = (font.width(text), shaped_width(font.face(), text));
                assert!((quick - shaped).abs() < 0.01 * shaped, "{text}: {quick} and {shaped}");
            }
        }
    }

    #[test]
    fn a_missing_character_is_one_em_wide() {
        assert_eq!(Font::regular(Family::Serif, 10.0).width("漢字"), 20.0);
    }
}

//! Fonts, and text measured and set in them.
//!
//! | Modules | Job |
//! |---|---|
//! | `borrowed` | Warnings of characters that depend on the machine |
//! | `typeset` | A line as stretches of one direction, script and face |
//! | `typeface`, `installed`, `language` | Families: bundled, from a file, or the machine's |
//! | `face` | One face, and shaping with it |
//!
//! Only `installed` reads files. A caller's own font comes from memory, by [`Typeface::from_bytes`].

mod borrowed;
mod face;
#[cfg(feature = "system-fonts")]
mod installed;
mod language;
mod line_limit;
mod typeface;
mod typeset;

/// A build without the machine's fonts finds none.
#[cfg(not(feature = "system-fonts"))]
mod installed {
    use super::typeface::Styles;
    use super::typeset::Wanted;
    use super::{Face, FontError, printable};

    pub(crate) fn family(name: &str) -> Result<(&'static str, Styles), FontError> {
        Err(FontError::Unknown { name: printable(name), nearest: None })
    }

    pub(crate) fn fallback(_: &str, _: Wanted) -> Option<&'static Face> {
        None
    }
}

pub(crate) use face::{Face, ShapedGlyph};
pub(crate) use language::Language;
pub(crate) use line_limit::LineLimit;
pub use typeface::{FontError, Typeface};
pub(crate) use typeface::{Generic, Origin};
#[cfg(feature = "pdf")]
pub(crate) use typeset::GlyphRun;
pub(crate) use typeset::{directional_runs, is_rtl, needs_shaping};

use crate::geometry::{Bounds, Outline, Point, point};
use crate::scene::{Anchor, Font, Mark, Paint, Part, Stroke, Text};

/// How far ascenders rise above the baseline, in ems.
pub(crate) const ASCENT: f64 = 0.78;
/// How far descenders hang below the baseline, in ems.
pub(crate) const DESCENT: f64 = 0.22;
/// How far the baseline lies below the middle of a line, in ems: a little under half a capital.
pub(crate) const MIDDLE: f64 = 0.34;
/// From one baseline to the next, in ems.
pub(crate) const LINE_HEIGHT: f64 = 1.2;

impl Font {
    pub(crate) fn regular(typeface: impl Into<Typeface>, size: f64) -> Self {
        Self { typeface: typeface.into(), size, bold: false, italic: false, lines: [false; 3] }
    }

    pub(crate) fn scaled(self, factor: f64) -> Self {
        Self { size: self.size * factor, ..self }
    }
}

/// What a font's name, such as `Times-BoldItalic`, changes in the font round it.
#[derive(Clone, Copy, Default)]
pub(crate) struct FontChange {
    typeface: Option<Typeface>,
    bold: bool,
    italic: bool,
}

impl FontChange {
    /// To the nearest bundled face. A name that tells no kind keeps the typeface, and the name of the
    /// `usual` one means that.
    pub(crate) fn named(name: &str, usual: Typeface) -> Self {
        let lower = name.to_ascii_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| lower.contains(word));
        let is_usual = usual.origin() != Origin::Bundled
            && typeface::plain_name(name).starts_with(&typeface::plain_name(usual.name()));
        Self {
            typeface: if is_usual {
                Some(usual)
            } else {
                Generic::of_name(name).map(Typeface::from)
            },
            bold: has(&["bold", "demi", "black"]),
            italic: has(&["italic", "oblique"]),
        }
    }

    pub(crate) fn applied_to(self, font: Font) -> Font {
        let typeface = self.typeface.unwrap_or(font.typeface);
        Font { typeface, bold: font.bold || self.bold, italic: font.italic || self.italic, ..font }
    }
}

/// Joiners, marks of direction, variation selectors and the like, which need no glyph.
fn is_ignorable(character: char) -> bool {
    matches!(
        u32::from(character),
        0xad | 0x61c
            | 0x200b..=0x200f
            | 0x202a..=0x202e
            | 0x2060..=0x206f
            | 0xfe00..=0xfe0f
            | 0xfeff
            | 0xe0000..=0xe01ef
    )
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
        let left = -self.width * self.anchor.share();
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
        let (width, is_rtl) = (font.width(&content), is_rtl(&content));
        Self {
            content,
            at,
            anchor,
            angle: 0.0,
            width,
            font,
            paint,
            part: Part::Label,
            is_rtl,
            is_wrapped: false,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn line(content: &str, font: Font) -> Text {
        Text::new(content, Point::ORIGIN, Anchor::Start, font, [0, 0, 0, 255].into())
    }

    #[test]
    fn a_line_is_drawn_as_wide_as_it_was_measured() {
        for generic in [Generic::Sans, Generic::Serif, Generic::Mono] {
            for content in ["AVATAR office", "naïve Ωμέγα 12", "Привет ✓", "قبل PDF بعد", "שלום"]
            {
                let text = line(content, Font { italic: true, ..Font::regular(generic, 10.0) });
                let glyphs = text.glyph_runs(None).into_iter().flat_map(|run| run.glyphs);
                let drawn: f64 =
                    glyphs.inspect(|it| assert_ne!(it.id, 0)).map(|it| it.advance).sum();
                assert!((10.0 * drawn - text.width).abs() < 1e-9, "{content}");
            }
        }
    }

    #[test]
    fn a_line_runs_as_its_first_letter_does() {
        let order = |content: &str| {
            let runs = line(content, Font::regular(Generic::Sans, 10.0)).glyph_runs(None);
            let glyphs = runs.into_iter().flat_map(|run| run.glyphs);
            String::from_iter(glyphs.map(|glyph| &content[glyph.source]))
        };
        assert_eq!(order("אב PDF גד"), "דג PDF בא");
        assert_eq!(order("a אב PDF גד"), "a בא PDF דג");
    }

    #[test]
    fn ideographs_and_emoji_have_one_width_on_every_machine() {
        let font = Font::regular(Generic::Serif, 10.0);
        assert_eq!([font.width("漢字"), font.width("🚀"), font.width("👩‍🚀")], [20.0, 12.5, 12.5]);
    }

    #[test]
    fn a_font_name_tells_its_kind() {
        for (name, generic) in [
            ("Arial Unicode MS", Generic::Sans),
            ("Lucida Sans Unicode", Generic::Sans),
            ("Monotype Garamond", Generic::Serif),
            ("FiraCode-Bold", Generic::Mono),
            ("Noto Sans Mono", Generic::Mono),
        ] {
            assert_eq!(Generic::of_name(name), Some(generic), "{name}");
        }
    }
}

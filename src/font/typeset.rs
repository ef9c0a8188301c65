//! Sets a line of text, for measuring and for drawing alike.
//!
//! The line is cut into stretches of one direction, script and face, in the order in which they
//! stand on the page, and each is shaped. A character comes from the line's own face, or else from
//! the bundled ones, or else from one that is installed. Linear in the length of the line.

use std::ops::{Range, RangeInclusive};

use harfrust::Script;
use harfrust::unicode::script;
use unicode_bidi::{Level, ParagraphBidiInfo};
use unicode_segmentation::UnicodeSegmentation;

use super::face::{Face, ShapedGlyph, Writing};
use super::{Generic, Language, Origin, Typeface, installed, is_ignorable};
use crate::geometry::Point;
use crate::scene::{Font, Text};

/// What a character needs of the face that stands in for the figure's own.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Wanted {
    pub(super) generic: Generic,
    pub(super) bold: bool,
    pub(super) italic: bool,
    pub(super) is_emoji: bool,
    pub(super) language: Option<Language>,
}

/// In ems: an ideograph or a syllable of Hangul, an emoji, and a character that no font has.
const SQUARE_WIDTH: f64 = 1.0;
const EMOJI_WIDTH: f64 = 1.25;
const MISSING_WIDTH: f64 = 0.8;
/// Latin, Greek, Cyrillic and Armenian lie below this, and need no cutting by script or direction.
const FIRST_COMPLEX: char = '\u{590}';
const IDEOGRAPHS: RangeInclusive<char> = '\u{4e00}'..='\u{9fff}';
const AS_EMOJI: char = '\u{fe0f}';

/// Where the glyphs of a stretch come from.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Own(&'static Face),
    Installed(&'static Face),
    /// Each character is so many ems wide in nearly every font, so none is read to measure it.
    Fixed(f64),
    Missing,
}

pub(super) struct Stretch {
    pub(super) bytes: Range<usize>,
    pub(super) source: Source,
    script: Script,
    is_rtl: bool,
}

/// Glyphs of one face, from left to right.
pub(crate) struct GlyphRun {
    pub(crate) face: &'static Face,
    /// Points along the baseline from the text's anchor.
    pub(crate) start: f64,
    pub(crate) glyphs: Vec<ShapedGlyph>,
}

/// What a line is set for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Measure,
    /// With the language of the figure.
    Draw(Option<Language>),
}

impl Font {
    pub(crate) fn face(self) -> &'static Face {
        self.typeface.face(self.bold, self.italic)
    }

    /// The advance of one line.
    pub(crate) fn width(self, line: &str) -> f64 {
        let mut ems = 0.0;
        each_stretch(self, line, false, Purpose::Measure, |stretch| {
            let characters = || clusters(&line[stretch.bytes.clone()]).count() as f64;
            ems += match stretch.source {
                Source::Own(face) | Source::Installed(face) => {
                    face.advance(line, stretch.bytes.clone(), stretch.writing(None))
                }
                Source::Fixed(width) => width * characters(),
                Source::Missing => MISSING_WIDTH * characters(),
            }
        });
        ems * self.size
    }
}

impl Text {
    /// Its glyphs, from left to right. A character that no font has is a box.
    pub(crate) fn glyph_runs(&self, language: Option<Language>) -> Vec<GlyphRun> {
        let (mut runs, mut width, line) = (Vec::new(), 0.0, &self.content);
        each_stretch(self.font, line, self.is_rtl, Purpose::Draw(language), |stretch| {
            let (face, glyphs) = match stretch.source {
                Source::Own(face) | Source::Installed(face) => {
                    (face, face.glyphs(line, stretch.bytes.clone(), stretch.writing(language)))
                }
                _ => (Typeface::from(Generic::Sans).face(false, false), boxes(line, stretch.bytes)),
            };
            let advance: f64 = glyphs.iter().map(|glyph| glyph.advance).sum();
            runs.push(GlyphRun { face, start: width, glyphs });
            width += advance * self.font.size;
        });
        runs.iter_mut().for_each(|run| run.start -= width * self.anchor.share());
        runs
    }
}

fn boxes(line: &str, bytes: Range<usize>) -> Vec<ShapedGlyph> {
    let glyph = |(offset, cluster): (usize, &str)| ShapedGlyph {
        id: 0,
        source: bytes.start + offset..bytes.start + offset + cluster.len(),
        offset: Point::ORIGIN,
        advance: MISSING_WIDTH,
    };
    clusters(&line[bytes.clone()]).map(glyph).collect()
}

impl Stretch {
    fn writing(&self, language: Option<Language>) -> Writing {
        let language = language.filter(|_| self.script == Script::HAN).map(Language::tag);
        Writing { script: self.script, is_rtl: self.is_rtl, language }
    }
}

/// Visits the stretches of a line from left to right.
pub(super) fn each_stretch(
    font: Font,
    line: &str,
    is_rtl: bool,
    purpose: Purpose,
    mut visit: impl FnMut(Stretch),
) {
    let own = font.face();
    let is_simple = |c: char| c < FIRST_COMPLEX && own.has(c);
    if !is_rtl && line.chars().all(is_simple) {
        let script = line.chars().find_map(own_script).unwrap_or(Script::LATIN);
        return visit(Stretch { bytes: 0..line.len(), source: Source::Own(own), script, is_rtl });
    }
    for (bytes, is_rtl) in directional_runs(line, is_rtl) {
        let mut stretches: Vec<Stretch> = Vec::new();
        for (offset, cluster) in clusters(&line[bytes.clone()]) {
            let start = bytes.start + offset;
            let (bytes, source) = (start..start + cluster.len(), source(font, cluster, purpose));
            let script = cluster.chars().find_map(own_script).unwrap_or(Script::COMMON);
            let scripts_agree = |last: &Stretch| {
                last.script == script || [last.script, script].contains(&Script::COMMON)
            };
            match stretches.last_mut().filter(|it| it.source == source && scripts_agree(it)) {
                Some(last) if script == Script::COMMON => last.bytes.end = bytes.end,
                Some(last) => (last.bytes.end, last.script) = (bytes.end, script),
                None => stretches.push(Stretch { bytes, source, script, is_rtl }),
            }
        }
        if is_rtl {
            stretches.reverse();
        }
        stretches.into_iter().for_each(&mut visit);
    }
}

/// Each character with its marks, and its offset. The commonest text needs no tables for that.
fn clusters(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let is_simple = text.chars().all(|c| c.is_ascii() || IDEOGRAPHS.contains(&c));
    let [simple, other] = if is_simple { [text, ""] } else { ["", text] };
    let characters = simple.char_indices().map(|(at, c)| (at, &simple[at..at + c.len_utf8()]));
    characters.chain(other.grapheme_indices(true))
}

/// The parts of a line that run one way, from left to right, and whether each runs leftward.
pub(crate) fn directional_runs(line: &str, is_rtl: bool) -> Vec<(Range<usize>, bool)> {
    if line.is_empty() || !is_rtl && line.chars().all(|c| c < FIRST_COMPLEX || is_square(c)) {
        return vec![(0..line.len(), is_rtl)];
    }
    let base = if is_rtl { Level::rtl() } else { Level::ltr() };
    let (levels, runs) = ParagraphBidiInfo::new(line, Some(base)).visual_runs(0..line.len());
    runs.into_iter().map(|run| (run.clone(), levels[run.start].is_rtl())).collect()
}

/// Whether a paragraph runs from right to left, as its first letter does.
pub(crate) fn is_rtl(paragraph: &str) -> bool {
    paragraph.chars().any(|c| c >= FIRST_COMPLEX && !is_square(c))
        && unicode_bidi::get_base_direction(paragraph) == unicode_bidi::Direction::Rtl
}

/// Whether a character is of a script that needs a font's rules for joining, order or marks.
pub(crate) fn needs_shaping(character: char) -> bool {
    let simple =
        [Script::COMMON, Script::INHERITED, Script::LATIN, Script::GREEK, Script::CYRILLIC];
    !simple.contains(&script(character.into())) && !is_square(character)
}

/// `None` for what all scripts share, such as digits and spaces.
pub(super) fn own_script(character: char) -> Option<Script> {
    if IDEOGRAPHS.contains(&character) {
        return Some(Script::HAN);
    }
    if character.is_ascii() {
        return character.is_ascii_alphabetic().then_some(Script::LATIN);
    }
    let shared = [Script::COMMON, Script::INHERITED, Script::UNKNOWN];
    Some(script(character.into())).filter(|script| !shared.contains(script))
}

/// For a character with its marks.
fn source(font: Font, cluster: &str, purpose: Purpose) -> Source {
    let Font { typeface, bold, italic, .. } = font;
    let own = || {
        // DejaVu Sans has the most characters, and its upright faces more than its oblique ones.
        let (alike, sans) = (Typeface::from(typeface.generic()), Typeface::from(Generic::Sans));
        let faces = [(typeface, bold, italic), (alike, bold, italic), (sans, bold, italic)];
        let faces = faces.into_iter().chain([(sans, bold, false), (sans, false, false)]);
        let mut faces = faces.map(|(typeface, bold, italic)| typeface.face(bold, italic));
        faces.find(|face| cluster.chars().all(|c| face.has(c) || is_ignorable(c))).map(Source::Own)
    };
    let asks_for_emoji = cluster.contains(AS_EMOJI);
    let is_square = cluster.starts_with(is_square);
    // The bundled fonts have no such characters.
    let may_be_own = !is_square || typeface.origin() != Origin::Bundled;
    if may_be_own
        && !asks_for_emoji
        && let Some(own) = own()
    {
        return own;
    }
    let is_emoji = asks_for_emoji || cluster.starts_with(may_be_emoji);
    let language = match purpose {
        Purpose::Measure if is_emoji => return Source::Fixed(EMOJI_WIDTH),
        Purpose::Measure if is_square => return Source::Fixed(SQUARE_WIDTH),
        Purpose::Measure => None,
        Purpose::Draw(language) => language.filter(|_| is_square),
    };
    let wanted = Wanted { generic: typeface.generic(), bold, italic, is_emoji, language };
    let installed = installed::fallback(cluster, wanted).map(Source::Installed);
    installed.or_else(own).unwrap_or(Source::Missing)
}

/// Whether a character's width is taken from the font that happens to be installed.
pub(super) fn is_measured(cluster: &str) -> bool {
    !cluster.contains(AS_EMOJI) && !cluster.starts_with(|c| may_be_emoji(c) || is_square(c))
}

fn may_be_emoji(character: char) -> bool {
    matches!(u32::from(character), 0x2300..=0x27bf | 0x2b00..=0x2bff | 0x1f000..=0x1faff)
}

/// Ideographs, kana, Hangul and the full-width forms.
pub(super) fn is_square(character: char) -> bool {
    matches!(
            u32::from(character),
            0x1100..=0x115f
                | 0x2e80..=0x4dbf
    | 0x4e00..=0xa4cf
                | 0xac00..=0xd7a3
                | 0xf900..=0xfaff
                | 0xfe30..=0xfe4f
                | 0xff01..=0xff60
                | 0x20000..=0x3fffd
        )
}

impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        match (*self, *other) {
            (Self::Own(a), Self::Own(b)) | (Self::Installed(a), Self::Installed(b)) => {
                std::ptr::eq(a, b)
            }
            (Self::Fixed(a), Self::Fixed(b)) => a == b,
            (Self::Missing, Self::Missing) => true,
            _ => false,
        }
    }
}

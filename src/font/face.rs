//! One face of a font file: the characters that it has, and text shaped with it.

use std::cell::RefCell;
use std::ops::Range;

use foldhash::HashMap;
use harfrust::font::attribute::Style;
use harfrust::{Buffer, Direction, Language, Script, ShapeOptions, ShapePlan, ShaperFont};
use read_fonts::TableProvider;
use read_fonts::types::{NameId, Tag};

use crate::geometry::{Point, point};

/// The weights of regular and bold text, and the least that counts as bold.
pub(super) const WEIGHTS: [f32; 2] = [400.0, 700.0];
const LEAST_BOLD: f32 = 600.0;
const WEIGHT_AXIS: Tag = Tag::new(b"wght");
/// Of OS/2's `fsType`: the bits of the licence, of which the least restrictive that is set holds; the
/// one that forbids embedding; and those that forbid subsets and outlines.
const LICENCE_BITS: u16 = 0x000e;
const RESTRICTED_LICENCE: u16 = 0x0002;
const NO_SUBSETTING: u16 = 0x0100;
const BITMAPS_ONLY: u16 = 0x0200;

/// A face that is ready to use. It lasts as long as the program.
pub(crate) struct Face {
    pub(crate) font: harfrust::Font,
    /// The whole file, and the index of this face in it.
    pub(crate) file: &'static [u8],
    pub(crate) index: u32,
    /// For a variable font, the place on its weight axis.
    pub(crate) weight: Option<f32>,
    pub(crate) is_bold: bool,
    pub(crate) is_italic: bool,
    /// Whether its terms let a file carry a subset of its outlines.
    pub(crate) is_embeddable: bool,
    /// Whether it has every printable character of ASCII.
    has_ascii: bool,
}

/// A glyph with its measures in ems; y runs up.
pub(crate) struct ShapedGlyph {
    pub(crate) id: u32,
    /// The bytes of the line that it stands for.
    pub(crate) source: Range<usize>,
    pub(crate) offset: Point,
    pub(crate) advance: f64,
}

/// What decides how characters become glyphs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Writing {
    pub(super) script: Script,
    pub(super) is_rtl: bool,
    /// As a BCP 47 tag.
    pub(super) language: Option<&'static str>,
}

/// Making a plan costs as much as shaping hundreds of labels, so each thread keeps its own.
#[derive(Default)]
struct Shapers {
    buffer: Buffer,
    plans: HashMap<(*const Face, Writing), (ShaperFont<'static, 'static>, ShapePlan)>,
}

thread_local!(static SHAPERS: RefCell<Shapers> = RefCell::default());

impl Face {
    /// `None` unless the file is TrueType or OpenType and maps characters to glyphs. `bold` chooses
    /// the weight of a variable font.
    pub(super) fn new(file: &'static [u8], index: u32, bold: bool) -> Option<Self> {
        let tables = read_fonts::FontRef::from_index(file, index).ok()?;
        let terms = tables.os2().map_or(0, |table| table.fs_type());
        let is_embeddable = terms & LICENCE_BITS != RESTRICTED_LICENCE
            && terms & (NO_SUBSETTING | BITMAPS_ONLY) == 0;
        let mut font = harfrust::Font::new(file, index)?;
        let axis = font.axes().iter().find(|axis| axis.tag() == WEIGHT_AXIS);
        let weight =
            axis.map(|axis| WEIGHTS[usize::from(bold)].min(axis.max_value()).max(axis.min_value()));
        if let Some(weight) = weight {
            font = font.instance_builder().variations([(WEIGHT_AXIS, weight)]).build();
        }
        let look = font.default_attributes();
        let is_bold = weight.unwrap_or(look.weight.value()) >= LEAST_BOLD;
        let is_italic = look.style != Style::Normal;
        let is_usable = font.units_per_em() > 0 && font.charmap().has_unicode();
        let mut face =
            Self { font, file, index, weight, is_bold, is_italic, is_embeddable, has_ascii: false };
        face.has_ascii = (' '..='~').all(|character| face.has(character));
        is_usable.then_some(face)
    }

    pub(super) fn name(&self, id: NameId) -> Option<String> {
        Some(self.font.names().get(id)?.english_or_first()?.name().to_string())
    }

    pub(crate) fn has(&self, character: char) -> bool {
        self.has_ascii && character.is_ascii() || self.glyph(character).is_some()
    }

    /// That of a character that stands alone.
    pub(crate) fn glyph(&self, character: char) -> Option<u32> {
        Some(self.font.charmap().map_unicode(character)?.to_u32()).filter(|&id| id != 0)
    }

    /// How much shaping has added to a glyph's own advance, in the font's units.
    pub(crate) fn kerning(&self, glyph: &ShapedGlyph) -> i16 {
        let own = self.font.glyph_metrics().h_advance(glyph.id.into());
        (glyph.advance * f64::from(self.font.units_per_em()) - f64::from(own)).round() as i16
    }

    /// The advance of a part of a line, in ems.
    pub(super) fn advance(&'static self, line: &str, part: Range<usize>, writing: Writing) -> f64 {
        let units = |shaped: &Buffer| {
            shaped.glyph_positions().iter().map(|at| f64::from(at.x_advance)).sum::<f64>()
        };
        self.shape(line, part, writing, units) / f64::from(self.font.units_per_em())
    }

    /// The glyphs of a part of a line, from left to right.
    pub(super) fn glyphs(
        &'static self,
        line: &str,
        part: Range<usize>,
        writing: Writing,
    ) -> Vec<ShapedGlyph> {
        let em = f64::from(self.font.units_per_em());
        self.shape(line, part.clone(), writing, |shaped| {
            let mut starts: Vec<u32> = shaped.glyph_infos().iter().map(|it| it.cluster).collect();
            starts.sort_unstable();
            let byte = |cluster: u32| part.start + cluster as usize;
            let placed = shaped.glyph_infos().iter().zip(shaped.glyph_positions());
            let glyphs = placed.map(|(info, at)| {
                let next = starts.get(starts.partition_point(|&start| start <= info.cluster));
                ShapedGlyph {
                    id: info.glyph_id,
                    source: byte(info.cluster)..next.map_or(part.end, |&next| byte(next)),
                    offset: point(f64::from(at.x_offset) / em, f64::from(at.y_offset) / em),
                    advance: f64::from(at.x_advance) / em,
                }
            });
            glyphs.collect()
        })
    }

    fn shape<T>(
        &'static self,
        line: &str,
        part: Range<usize>,
        writing: Writing,
        read: impl FnOnce(&Buffer) -> T,
    ) -> T {
        SHAPERS.with_borrow_mut(|Shapers { buffer, plans }| {
            let direction =
                if writing.is_rtl { Direction::RightToLeft } else { Direction::LeftToRight };
            let language = writing.language.and_then(|tag| tag.parse::<Language>().ok());
            let (shaper, plan) = plans.entry((self, writing)).or_insert_with(|| {
                let script = Some(writing.script);
                let plan = ShapePlan::new(&self.font, direction, script, language.as_ref(), &[]);
                (ShaperFont::new(&self.font), plan)
            });
            buffer.clear();
            buffer.set_pre_context(&line[..part.start]);
            buffer.push_str(&line[part.clone()]);
            buffer.set_post_context(&line[part.end..]);
            buffer.set_direction(direction);
            buffer.set_script(Some(writing.script));
            buffer.set_language(language);
            if harfrust::shape(shaper, buffer, ShapeOptions::new().plan(Some(plan))).is_err() {
                buffer.clear();
            }
            read(buffer)
        })
    }
}

//! Turns a line of text into placed glyphs.

use std::cell::OnceCell;
use std::ops::Range;

use foldhash::HashMap;
use rustybuzz::ttf_parser::{GlyphId, OutlineBuilder};
use rustybuzz::{Direction, Face, Script, ShapePlan, UnicodeBuffer};
use unicode_bidi::{Level, ParagraphBidiInfo};

use crate::draw::font::font_data;
use crate::draw::scene::{Anchor, Family, Font, Text};
use crate::geometry::{Point, Segment, point};

const FAMILIES: [Family; 3] = [Family::Sans, Family::Serif, Family::Mono];
/// Regular, bold, italic and both.
const STYLES: usize = 4;
/// DejaVu Sans regular, which has the most characters.
const WIDEST_COVERAGE: usize = 0;

/// The bytes of a font file, and the index of a face in it.
pub(super) type FontFile<'a> = (&'a [u8], u32);

/// A glyph with its measures in ems; y runs up.
pub(super) struct Glyph {
    pub(super) id: u16,
    /// The bytes of the line that it stands for.
    #[cfg_attr(not(feature = "pdf"), allow(dead_code))]
    pub(super) source: Range<usize>,
    pub(super) offset: Point,
    pub(super) advance: f64,
}

/// Glyphs of one face, from left to right.
pub(super) struct Run {
    pub(super) face: usize,
    /// Points along the baseline from the text's anchor.
    pub(super) start: f64,
    pub(super) glyphs: Vec<Glyph>,
}

/// Sets text in the bundled fonts, and in spare ones where those lack a character.
pub(super) struct Typesetter<'a> {
    files: Vec<FontFile<'a>>,
    /// By file; parsed on first use.
    faces: Vec<OnceCell<Option<Face<'a>>>>,
    plans: HashMap<(usize, Direction, Script), ShapePlan>,
}

impl<'a> Typesetter<'a> {
    pub(super) fn new(spare: impl IntoIterator<Item = FontFile<'a>>) -> Self {
        let styles = |family| (0..STYLES).map(move |at| font_data(family, at & 1 > 0, at & 2 > 0));
        let files: Vec<FontFile> =
            FAMILIES.into_iter().flat_map(styles).map(|data| (data, 0)).chain(spare).collect();
        Self { faces: vec![OnceCell::new(); files.len()], files, plans: HashMap::default() }
    }

    #[cfg(feature = "pdf")]
    pub(super) fn file(&self, face: usize) -> FontFile<'a> {
        self.files[face]
    }

    fn face(&self, face: usize) -> Option<&Face<'a>> {
        let (data, index) = self.files[face];
        self.faces[face].get_or_init(|| Face::from_slice(data, index)).as_ref()
    }

    /// The first face that has a character: the font's own, DejaVu Sans, or a spare one.
    pub(super) fn face_with(&self, font: Font, character: char) -> Option<usize> {
        let own = font.family as usize * STYLES + usize::from(font.bold) + 2 * font.italic as usize;
        let spare = FAMILIES.len() * STYLES..self.files.len();
        [own, WIDEST_COVERAGE]
            .into_iter()
            .chain(spare)
            .find(|&face| self.face(face).is_some_and(|face| face.glyph_index(character).is_some()))
    }

    /// The glyphs of a line, in visual order.
    pub(super) fn set(&mut self, text: &Text) -> Vec<Run> {
        let mut runs = Vec::new();
        let mut width = 0.0;
        for (range, direction) in directional_runs(&text.content) {
            let mut pieces = self.split_by_face(text, range);
            if direction == Direction::RightToLeft {
                pieces.reverse();
            }
            for (face, range) in pieces {
                let glyphs = self.shape(face, &text.content, range, direction).unwrap_or_default();
                let advance = glyphs.iter().map(|glyph| glyph.advance).sum::<f64>();
                runs.push(Run { face, start: width, glyphs });
                width += advance * text.font.size;
            }
        }
        let before_anchor = match text.anchor {
            Anchor::Start => 0.0,
            Anchor::Middle => width / 2.0,
            Anchor::End => width,
        };
        runs.iter_mut().for_each(|run| run.start -= before_anchor);
        runs
    }

    fn split_by_face(&self, text: &Text, range: Range<usize>) -> Vec<(usize, Range<usize>)> {
        let mut pieces: Vec<(usize, Range<usize>)> = Vec::new();
        for (offset, character) in text.content[range.clone()].char_indices() {
            let face = self.face_with(text.font, character).unwrap_or(WIDEST_COVERAGE);
            let start = range.start + offset;
            let end = start + character.len_utf8();
            match pieces.last_mut() {
                Some((last, piece)) if *last == face => piece.end = end,
                _ => pieces.push((face, start..end)),
            }
        }
        pieces
    }

    fn shape(
        &mut self,
        index: usize,
        line: &str,
        range: Range<usize>,
        direction: Direction,
    ) -> Option<Vec<Glyph>> {
        let face = self.faces[index].get()?.as_ref()?;
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(&line[range.clone()]);
        buffer.set_direction(direction);
        buffer.guess_segment_properties();
        let script = buffer.script();
        buffer.set_script(script);
        let plan = (self.plans.entry((index, direction, script)))
            .or_insert_with(|| ShapePlan::new(face, direction, Some(script), None, &[]));
        let shaped = rustybuzz::shape_with_plan(face, plan, buffer);

        let mut starts: Vec<u32> = shaped.glyph_infos().iter().map(|info| info.cluster).collect();
        starts.sort_unstable();
        let byte = |cluster: u32| range.start + cluster as usize;
        let em = f64::from(face.units_per_em());
        let glyphs = shaped.glyph_infos().iter().zip(shaped.glyph_positions()).map(|(info, at)| {
            let next = starts.get(starts.partition_point(|&start| start <= info.cluster));
            Glyph {
                id: info.glyph_id as u16,
                source: byte(info.cluster)..next.map_or(range.end, |&next| byte(next)),
                offset: Point { x: f64::from(at.x_offset) / em, y: f64::from(at.y_offset) / em },
                advance: f64::from(at.x_advance) / em,
            }
        });
        Some(glyphs.collect())
    }

    /// The contours of each glyph of a line, in the scene's coordinates.
    pub(super) fn outline(&mut self, text: &Text) -> Vec<Vec<Segment>> {
        let along_line = point(1.0, 0.0).rotated(text.angle.to_radians());
        let size = text.font.size;
        let mut outlines = Vec::new();
        for run in self.set(text) {
            let Some(face) = self.face(run.face) else { continue };
            let unit = size / f64::from(face.units_per_em());
            let mut along = run.start;
            for glyph in &run.glyphs {
                let place = |x: f32, y: f32| {
                    let x = along + glyph.offset.x * size + f64::from(x) * unit;
                    let y = -glyph.offset.y * size - f64::from(y) * unit;
                    text.at + along_line * x + along_line.turned() * y
                };
                let mut pen = Pen { segments: Vec::new(), place, last: (0.0, 0.0) };
                face.outline_glyph(GlyphId(glyph.id), &mut pen);
                outlines.push(pen.segments);
                along += glyph.advance * size;
            }
        }
        outlines.retain(|segments| !segments.is_empty());
        outlines
    }
}

/// The stretches of one direction, from left to right.
fn directional_runs(line: &str) -> Vec<(Range<usize>, Direction)> {
    if line.is_ascii() {
        return vec![(0..line.len(), Direction::LeftToRight)];
    }
    // A paragraph of left-to-right text, as in SVG.
    let paragraph = ParagraphBidiInfo::new(line, Some(Level::ltr()));
    let (levels, runs) = paragraph.visual_runs(0..line.len());
    let direction =
        |level: Level| if level.is_rtl() { Direction::RightToLeft } else { Direction::LeftToRight };
    runs.into_iter().map(|run| (run.clone(), direction(levels[run.start]))).collect()
}

/// Collects a glyph's contours, which the font gives in its own units.
struct Pen<Place> {
    segments: Vec<Segment>,
    place: Place,
    last: (f32, f32),
}

impl<Place: Fn(f32, f32) -> Point> OutlineBuilder for Pen<Place> {
    fn move_to(&mut self, x: f32, y: f32) {
        self.segments.push(Segment::Move((self.place)(x, y)));
        self.last = (x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.segments.push(Segment::Line((self.place)(x, y)));
        self.last = (x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let toward = |end: f32, control: f32| (end + 2.0 * control) / 3.0;
        let (x0, y0) = self.last;
        self.curve_to(toward(x0, x1), toward(y0, y1), toward(x, x1), toward(y, y1), x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let place = &self.place;
        self.segments.push(Segment::Cubic(place(x1, y1), place(x2, y2), place(x, y)));
        self.last = (x, y);
    }

    fn close(&mut self) {
        self.segments.push(Segment::Close);
    }
}

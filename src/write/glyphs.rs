//! Text as outlines and bitmaps, for the formats that cannot carry a font.

use harfrust::GlyphId;
use harfrust::font::glyph::bitmap::Pixels;
use harfrust::font::glyph::color::{Brush, CompositeMode, PaintSink};
use harfrust::font::glyph::outline::{DrawMemory, DrawOptions, PathElement};
use read_fonts::types::{BoundingBox, Matrix};

use super::image::Frame;
use super::page::painted;
use crate::font::{Face, Language};
use crate::geometry::{Outline, Point, Segment, point};
use crate::scene::{Area, Font, Image, ImageKind, Mark, Paint, Stroke, Text};

/// For a face that lacks the style: the slope of italic, and the ems that bold adds to a stem.
const SLANT: f64 = 0.25;
const THICKENING: f64 = 0.035;

/// What a format without fonts paints, in the scene's coordinates.
pub(super) enum Ink<'a> {
    /// With its fill and its stroke.
    Figure(&'a Outline, Option<Paint>, Option<Stroke>),
    Image(&'a Image, Frame),
}

/// Paints marks in order, with text as its glyphs.
pub(super) fn paint(marks: &[Mark], language: Option<Language>, mut paint: impl FnMut(Ink)) {
    for mark in painted(marks) {
        match &*mark {
            Mark::Figure { outline, fill, stroke } => paint(Ink::Figure(outline, *fill, *stroke)),
            Mark::Text(text) => paint_line(text, language, &mut paint),
            Mark::Area(bounds, Area::Image(image)) => {
                paint(Ink::Image(image, Frame::upright(image, *bounds)))
            }
            Mark::Area(..) => {}
        }
    }
}

/// How far a face must lean to be italic, as browsers make it.
pub(super) fn slant(font: Font, face: &Face) -> f64 {
    if font.italic && !face.is_italic { SLANT } else { 0.0 }
}

/// The line round its glyphs that makes a face bold.
pub(super) fn thickening(text: &Text, face: &Face) -> Option<Stroke> {
    let stroke = Stroke { paint: text.paint, width: THICKENING * text.font.size, dash: None };
    (text.font.bold && !face.is_bold).then_some(stroke)
}

/// Paints the glyphs of a line, one by one.
pub(super) fn paint_line(text: &Text, language: Option<Language>, mut paint: impl FnMut(Ink)) {
    let along_line = point(1.0, 0.0).rotated(text.angle.to_radians());
    for run in text.glyph_runs(language) {
        let (face, size, mut along) = (run.face, text.font.size, run.start);
        let (unit, slant) = (size / f64::from(face.font.units_per_em()), slant(text.font, face));
        for glyph in &run.glyphs {
            let place = |x: f32, y: f32| {
                let up = glyph.offset.y * size + f64::from(y) * unit;
                let x = along + glyph.offset.x * size + f64::from(x) * unit + slant * up;
                text.at + along_line * x - along_line.turned() * up
            };
            let id = GlyphId::new(glyph.id);
            if let Some(bitmap) = face.font.bitmap_strikes().select_bitmap(id, None)
                && let Pixels::Png(png) = bitmap.pixels()
            {
                let ink = bitmap.extents();
                let (left, top) = (ink.x_bearing, ink.y_bearing);
                let (right, bottom) = (left + ink.width, top - ink.height.abs());
                let corners = [place(left, top), place(right, top), place(left, bottom)];
                let image = Image::new(ImageKind::Png, png.into());
                paint(Ink::Image(&image, Frame::of_corners(corners)));
            } else {
                for (id, matrix, own) in layers(face, id) {
                    let place = |x, y| {
                        let (x, y) = matrix.transform(x, y);
                        place(x, y)
                    };
                    let Some(contours) = contours(face, id, place) else { continue };
                    let stroke = thickening(text, face).filter(|_| own.is_none());
                    paint(Ink::Figure(&Outline::Path(contours), own.or(Some(text.paint)), stroke));
                }
            }
            along += glyph.advance * size;
        }
    }
}

/// `None` for a blank. `place` takes a point in the font's own units.
fn contours(
    face: &Face,
    glyph: GlyphId,
    place: impl Fn(f32, f32) -> Point,
) -> Option<Vec<Segment>> {
    let mut path = Vec::new();
    let outline = face.font.outline_glyphs().get(glyph)?;
    outline.draw(&DrawOptions::new(), DrawMemory::default(), &mut path).ok()?;
    let mut last = Point::ORIGIN;
    let segments = path.into_iter().map(|element| {
        let from = last;
        let mut to = |x, y| {
            last = place(x, y);
            last
        };
        match element {
            PathElement::MoveTo { x, y } => Segment::Move(to(x, y)),
            PathElement::LineTo { x, y } => Segment::Line(to(x, y)),
            PathElement::QuadTo { cx0, cy0, x, y } => {
                let (control, to) = (place(cx0, cy0), to(x, y));
                Segment::Cubic(from.toward(control, 2.0 / 3.0), to.toward(control, 2.0 / 3.0), to)
            }
            PathElement::CurveTo { cx0, cy0, cx1, cy1, x, y } => {
                Segment::Cubic(place(cx0, cy0), place(cx1, cy1), to(x, y))
            }
            PathElement::Close => Segment::Close,
        }
    });
    Some(Vec::from_iter(segments)).filter(|segments| !segments.is_empty())
}

/// An outline, where it stands, and its colour unless that is the text's.
type Layer = (GlyphId, Matrix<f32>, Option<Paint>);

/// A plain glyph has one layer.
fn layers(face: &Face, glyph: GlyphId) -> Vec<Layer> {
    let mut painter =
        LayerPainter { face, matrices: Vec::new(), clips: Vec::new(), layers: Vec::new() };
    match face.font.color_glyphs().get(glyph).map(|it| it.paint(&mut painter)) {
        Some(Ok(())) => painter.layers,
        _ => vec![(glyph, Matrix::IDENTITY, None)],
    }
}

/// Flattens a colour glyph. A gradient becomes the mean of its colours, which does at text size.
struct LayerPainter<'a> {
    face: &'a Face,
    matrices: Vec<Matrix<f32>>,
    /// `None` for a box.
    clips: Vec<Option<(GlyphId, Matrix<f32>)>>,
    layers: Vec<Layer>,
}

impl LayerPainter<'_> {
    fn matrix(&self) -> Matrix<f32> {
        self.matrices.last().copied().unwrap_or(Matrix::IDENTITY)
    }
}

impl PaintSink for LayerPainter<'_> {
    fn push_transform(&mut self, transform: Matrix<f32>) {
        self.matrices.push(self.matrix() * transform);
    }

    fn pop_transform(&mut self) {
        self.matrices.pop();
    }

    fn push_clip_glyph(&mut self, glyph: GlyphId) {
        self.clips.push(Some((glyph, self.matrix())));
    }

    fn push_clip_box(&mut self, _: BoundingBox<f32>) {
        self.clips.push(None);
    }

    fn pop_clip(&mut self) {
        self.clips.pop();
    }

    fn push_layer(&mut self, _: CompositeMode) {}

    fn fill(&mut self, brush: Brush<'_>) {
        let stops = match brush {
            Brush::Solid { palette_index, alpha } => vec![(palette_index, alpha)],
            Brush::LinearGradient { color_stops, .. }
            | Brush::RadialGradient { color_stops, .. }
            | Brush::SweepGradient { color_stops, .. } => {
                color_stops.iter().map(|stop| (stop.palette_index, stop.alpha)).collect()
            }
        };
        let palette = self.face.font.palettes().get(0).map_or(&[][..], |it| it.colors());
        let colours = stops.iter().map(|&(index, alpha)| {
            let it = palette.get(usize::from(index))?;
            Some([it.red, it.green, it.blue, (f32::from(it.alpha) * alpha) as u8])
        });
        let paint = colours.collect::<Option<Vec<_>>>().map(|colours| {
            let sum = |part: usize| colours.iter().map(|it| usize::from(it[part])).sum::<usize>();
            Paint::from([0, 1, 2, 3].map(|part| (sum(part) / colours.len().max(1)) as u8))
        });
        let clip = self.clips.iter().rev().find_map(|&clip| clip);
        self.layers.extend(clip.map(|(glyph, matrix)| (glyph, matrix, paint)));
    }
}

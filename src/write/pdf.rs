//! A one-page vector PDF with its fonts embedded, painted straight from the scene.

use std::collections::BTreeMap;
use std::sync::Arc;

use krilla::action::LinkAction;
use krilla::annotation::{Annotation, LinkAnnotation, Target};
use krilla::color::rgb;
use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::geom::{self, PathBuilder, Rect, Transform};
use krilla::image::Image as Embedded;
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::page::PageSettings;
use krilla::paint::{self, Fill, FillRule, LineJoin, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph, Tag};
use krilla::{Document, SerializeSettings};

use super::glyphs::{slant, thickening};
use super::image::{DAMAGED, Frame, PIXELS_A_POINT, Uses};
use super::number::opacity;
use super::page::{ellipse, page_scale, painted};
use super::{Rendered, WriteError, links, raster};
use crate::font::{Face, Generic, GlyphRun, Language, Typeface};
use crate::geometry::{Bounds, Outline, Point, Segment, point};
use crate::scene::{Area, Image, ImageKind, Mark, Paint, Scene, Stroke, Text};

/// The scene as a PDF of its own size. The file holds no date.
///
/// # Errors
/// Only if a font that is not bundled is too damaged to embed.
pub(crate) fn pdf(scene: &Scene) -> Result<Rendered, WriteError> {
    let mut warnings = scene.drawing_warnings();
    let scale = page_scale(scene, &mut warnings);
    let [width, height] = [scene.width, scene.height]
        .map(|side| ((side * scale * 1e4).round() / 1e4).max(1.0) as f32);

    // Doxygen finds the size by `/MediaBox [`, which has its space only in the pretty form.
    let mut document = Document::new_with(SerializeSettings { pretty: true, ..settings() });
    let metadata = Metadata::new().title(scene.title.clone()).creator("glpdraw".into());
    document.set_metadata(metadata.description(scene.description.clone()));
    let mut page =
        document.start_page_with(PageSettings::from_wh(width, height).unwrap_or_default());
    let mut painter =
        Painter { surface: page.surface(), language: scene.language, fonts: BTreeMap::new() };
    let mut ground = PathBuilder::new();
    Rect::from_xywh(0.0, 0.0, width, height).into_iter().for_each(|rect| ground.push_rect(rect));
    painter.figure(ground, scene.background, None);
    painter.surface.push_transform(&Transform::from_scale(scale as f32, scale as f32));
    let (uses, mut images) = (Uses::of(scene), BTreeMap::new());
    for mark in scene.groups.iter().flat_map(|group| painted(&group.marks)) {
        match &*mark {
            Mark::Area(bounds, Area::Image(image)) => {
                let embed = || embedded(image, uses.largest(image) * scale.max(1.0));
                if let Some(embedded) = images.entry(image.bytes.as_ptr()).or_insert_with(embed) {
                    paste(&mut painter.surface, embedded.clone(), Frame::upright(image, *bounds));
                }
            }
            Mark::Area(..) => {}
            Mark::Figure { outline, fill, stroke } => painter.figure(path(outline), *fill, *stroke),
            Mark::Text(text) => painter.text(text),
        }
    }
    painter.surface.pop();
    drop(painter);
    warnings.extend(images.values().any(Option::is_none).then(|| DAMAGED.into()));
    for (link, tooltip, Bounds { min, max }) in links::all(scene) {
        let [left, top, right, bottom] = [min.x, min.y, max.x, max.y].map(|v| (v * scale) as f32);
        let Some(rect) = Rect::from_ltrb(left, top, right, bottom) else { continue };
        let target = Target::Action(LinkAction::new(link.address.clone()).into());
        let link = LinkAnnotation::new(rect, target);
        page.add_annotation(Annotation::new_link(link, tooltip.map(String::from)));
    }
    page.finish();
    let bytes = document.finish().map_err(|error| WriteError::Encoding(error.to_string()))?;
    Ok(Rendered { bytes, warnings })
}

/// A PDF in plain ASCII whose one square page is filled by an image, which is to be shown at a size.
/// `None` if the image is damaged.
pub(super) fn of_image(image: &Image, size: Point) -> Option<String> {
    const SIDE: f64 = 72.0;
    let plain = SerializeSettings { ascii_compatible: true, xmp_metadata: false, ..settings() };
    let mut document = Document::new_with(plain);
    let mut page = document.start_page_with(PageSettings::from_wh(SIDE as f32, SIDE as f32)?);
    let frame = Frame::of_corners([Point::ORIGIN, point(SIDE, 0.0), point(0.0, SIDE)]);
    paste(&mut page.surface(), embedded(image, size)?, frame);
    page.finish();
    String::from_utf8(document.finish().ok()?).ok()
}

fn settings() -> SerializeSettings {
    // pdflatex warns of an included figure of any later version.
    let version = ConfigurationBuilder::new().with_version(PdfVersion::Pdf15);
    SerializeSettings { configuration: version.finish().unwrap_or_default(), ..Default::default() }
}

/// `None` if it is damaged. An SVG becomes pixels for a size in points, and so does a JPEG that PDF
/// would show wrongly.
fn embedded(image: &Image, size: Point) -> Option<Embedded> {
    // Decoding even one that is kept finds the damage that would otherwise fail the whole file.
    let pixels = raster::pixels(image, size * PIXELS_A_POINT)?;
    let data = || image.bytes.to_vec().into();
    match image.kind {
        ImageKind::Png => Embedded::from_png(data(), true).ok(),
        _ if raster::usual_jpeg(image).is_some() => Embedded::from_jpeg(data(), true).ok(),
        ImageKind::Jpeg | ImageKind::Svg => {
            let (width, height) = (pixels.width(), pixels.height());
            Some(Embedded::from_rgba8(pixels.take_demultiplied(), width, height))
        }
    }
}

fn paste(surface: &mut Surface, image: Embedded, frame: Frame) {
    if let Some(size) = geom::Size::from_wh(frame.size().x as f32, frame.size().y as f32) {
        let [a, b, c, d, x, y] = frame.matrix(frame.size()).map(|number| number as f32);
        surface.push_transform(&Transform::from_row(a, b, c, d, x, y));
        surface.draw_image(image, size);
        surface.pop();
    }
}

struct Painter<'a> {
    surface: Surface<'a>,
    language: Option<Language>,
    fonts: BTreeMap<*const Face, Option<Font>>,
}

impl Painter<'_> {
    fn figure(&mut self, path: PathBuilder, inside: Option<Paint>, stroke: Option<Stroke>) {
        // PDF draws a line of width 0 as thinly as it can; SVG does not draw it.
        let stroke = stroke.filter(|stroke| stroke.width > 0.0);
        if let Some(path) = path.finish().filter(|_| inside.is_some() || stroke.is_some()) {
            self.surface.set_fill(inside.map(fill));
            self.surface.set_stroke(stroke.map(pen));
            self.surface.draw_path(&path);
        }
    }

    fn text(&mut self, text: &Text) {
        let (sine, cosine) = libm::sincos(text.angle.to_radians());
        let [sine, cosine, x, y] = [sine, cosine, text.at.x, text.at.y].map(|v| v as f32);
        self.surface.push_transform(&Transform::from_row(cosine, sine, -sine, cosine, x, y));
        for mut run in text.glyph_runs(self.language) {
            self.surface.set_fill(Some(fill(text.paint)));
            self.surface.set_stroke(thickening(text, run.face).map(pen));
            self.glyphs(text, &run);
            if !run.face.is_embeddable {
                // Clear glyphs of a bundled font let its outlines be found and copied.
                run.face = Typeface::from(Generic::Sans).face(false, false);
                // Readers take glyph 0 for no text.
                let stand_in = run.face.glyph(char::REPLACEMENT_CHARACTER);
                for glyph in &mut run.glyphs {
                    let first = text.content[glyph.source.clone()].chars().next();
                    glyph.id = first.and_then(|it| run.face.glyph(it)).or(stand_in).unwrap_or(0);
                }
                self.surface.set_fill(Some(fill(Paint::from([0; 4]))));
                self.surface.set_stroke(None);
                self.glyphs(text, &run);
            }
        }
        self.surface.pop();
    }

    /// As text, or as outlines if the font may not be embedded.
    fn glyphs(&mut self, text: &Text, run: &GlyphRun) {
        let font = self.fonts.entry(run.face).or_insert_with(|| font(run.face));
        let Some(font) = font.clone() else { return };
        let glyphs = Vec::from_iter(run.glyphs.iter().map(|it| {
            let [advance, x, y] = [it.advance, it.offset.x, it.offset.y].map(|v| v as f32);
            KrillaGlyph::new(GlyphId::new(it.id), advance, x, y, 0.0, it.source.clone(), None)
        }));
        let (start, size) = (geom::Point::from_xy(run.start as f32, 0.0), text.font.size as f32);
        let slant = slant(text.font, run.face) as f32;
        self.surface.push_transform(&Transform::from_row(1.0, 0.0, -slant, 1.0, 0.0, 0.0));
        self.surface.draw_glyphs(
            start,
            &glyphs,
            font,
            &text.content,
            size,
            !run.face.is_embeddable,
        );
        self.surface.pop();
    }
}

fn font(face: &Face) -> Option<Font> {
    let file: Arc<dyn AsRef<[u8]> + Send + Sync> = Arc::new(face.file);
    let axes = Vec::from_iter(face.weight.map(|weight| (Tag::new(b"wght"), weight)));
    Font::new_variable(file.into(), face.index, &axes)
}

fn path(outline: &Outline) -> PathBuilder {
    let mut path = PathBuilder::new();
    match *outline {
        Outline::Ellipse { centre, radius_x, radius_y } => {
            path = self::path(&ellipse(centre, radius_x, radius_y).outline());
            path.close();
        }
        Outline::Path(ref segments) => segments.iter().for_each(|segment| match *segment {
            Segment::Move(to) => path.move_to(to.x as f32, to.y as f32),
            Segment::Line(to) => path.line_to(to.x as f32, to.y as f32),
            Segment::Cubic(a, b, to) => {
                path.cubic_to(
                    a.x as f32,
                    a.y as f32,
                    b.x as f32,
                    b.y as f32,
                    to.x as f32,
                    to.y as f32,
                );
            }
            Segment::Close => path.close(),
        }),
    }
    path
}

fn fill(Paint { colour, .. }: Paint) -> Fill {
    Fill {
        paint: rgb::Color::new(colour[0], colour[1], colour[2]).into(),
        opacity: NormalizedF32::new(opacity(colour) as f32).unwrap_or(NormalizedF32::ONE),
        rule: FillRule::NonZero,
    }
}

fn pen(stroke: Stroke) -> paint::Stroke {
    let Fill { paint, opacity, .. } = fill(stroke.paint);
    let dashes = |(dash, gap)| StrokeDash { array: vec![dash as f32, gap as f32], offset: 0.0 };
    paint::Stroke {
        paint,
        opacity,
        width: stroke.width as f32,
        line_join: LineJoin::Round,
        dash: stroke.dash.map(dashes),
        ..paint::Stroke::default()
    }
}

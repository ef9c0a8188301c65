//! A one-page vector PDF with its fonts embedded, painted straight from the scene.

use std::collections::BTreeMap;

use krilla::action::LinkAction;
use krilla::annotation::{Annotation, LinkAnnotation, Target};
use krilla::color::rgb;
use krilla::configure::{ConfigurationBuilder, PdfVersion};
use krilla::geom::{self, PathBuilder, Rect, Transform};
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::page::PageSettings;
use krilla::paint::{self, Fill, FillRule, LineJoin, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph};
use krilla::{Document, SerializeSettings};

use super::fonts::SpareFonts;
use super::number::opacity;
use super::page::{ellipse, page_scale};
use super::typeset::{Glyph, Typesetter};
use super::{Rendered, WriteError};
use crate::draw::geometry::Bounds;
use crate::draw::scene::{Group, Mark, Outline, Paint, Role, Scene, Segment, Stroke, Text};

/// The scene as a PDF of its own size. The file holds no date.
///
/// # Errors
/// Only if a system font that is needed for a character cannot be embedded.
pub fn pdf(scene: &Scene) -> Result<Rendered, WriteError> {
    let spare = SpareFonts::for_scene(scene);
    let mut warnings = spare.warnings.clone();
    let scale = page_scale(scene, &mut warnings);
    let [width, height] = [scene.width, scene.height].map(|side| (side * scale).max(1.0) as f32);

    // pdflatex warns of an included figure of any later version.
    let version = ConfigurationBuilder::new().with_version(PdfVersion::Pdf15);
    let configuration = version.finish().unwrap_or_default();
    let mut document =
        Document::new_with(SerializeSettings { configuration, ..Default::default() });
    let metadata = Metadata::new().title(scene.title.clone()).creator("glpdraw".into());
    document.set_metadata(metadata.description(scene.description.clone()));
    let mut page =
        document.start_page_with(PageSettings::from_wh(width, height).unwrap_or_default());
    let mut painter =
        Painter { surface: page.surface(), typesetter: spare.typesetter(), fonts: BTreeMap::new() };
    let mut ground = PathBuilder::new();
    Rect::from_xywh(0.0, 0.0, width, height).into_iter().for_each(|rect| ground.push_rect(rect));
    painter.figure(ground, scene.background, None);
    painter.surface.push_transform(&Transform::from_scale(scale as f32, scale as f32));
    for mark in scene.groups.iter().flat_map(|group| &group.marks) {
        match mark {
            Mark::Figure { outline, fill, stroke } => painter.figure(path(outline), *fill, *stroke),
            Mark::Text(text) => painter.text(text),
        }
    }
    painter.surface.pop();
    drop(painter);
    for annotation in scene.groups.iter().filter_map(|group| link(group, scale)) {
        page.add_annotation(annotation);
    }
    page.finish();
    let bytes = document.finish().map_err(|error| WriteError::Encoding(error.to_string()))?;
    Ok(Rendered { bytes, warnings })
}

struct Painter<'a> {
    surface: Surface<'a>,
    typesetter: Typesetter<'a>,
    /// By the typesetter's number for the face.
    fonts: BTreeMap<usize, Option<Font>>,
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
        self.surface.set_fill(Some(fill(text.paint)));
        self.surface.set_stroke(None);
        self.surface.push_transform(&Transform::from_row(cosine, sine, -sine, cosine, x, y));
        for run in self.typesetter.set(text) {
            let (data, index) = self.typesetter.file(run.face);
            let font = self
                .fonts
                .entry(run.face)
                .or_insert_with(|| Font::new(data.to_vec().into(), index));
            let Some(font) = font.clone() else { continue };
            let glyphs: Vec<KrillaGlyph> = run.glyphs.into_iter().map(glyph).collect();
            let start = geom::Point::from_xy(run.start as f32, 0.0);
            self.surface.draw_glyphs(
                start,
                &glyphs,
                font,
                &text.content,
                text.font.size as f32,
                false,
            );
        }
        self.surface.pop();
    }
}

fn glyph(Glyph { id, source, offset, advance }: Glyph) -> KrillaGlyph {
    let id = GlyphId::new(id.into());
    KrillaGlyph::new(id, advance as f32, offset.x as f32, offset.y as f32, 0.0, source, None)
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

/// A link is a rectangle, and one round a whole edge or band would cover its neighbours: so it
/// covers a vertex, or else the group's text.
fn link(group: &Group, scale: f64) -> Option<Annotation> {
    let target = Target::Action(LinkAction::new(group.link.clone()?).into());
    let vertex = matches!(group.role, Role::Vertex(_));
    let covered = group.marks.iter().filter(|mark| vertex || matches!(mark, Mark::Text(_)));
    let Bounds { min: low, max: high } = covered.map(Mark::bounds).reduce(Bounds::union)?;
    let [left, top, right, bottom] = [low.x, low.y, high.x, high.y].map(|v| (v * scale) as f32);
    let link = LinkAnnotation::new(Rect::from_ltrb(left, top, right, bottom)?, target);
    Some(Annotation::new_link(link, group.tooltip.clone()))
}

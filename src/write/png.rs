//! PNG and JPEG, painted straight from the scene.

use tiny_skia::{self as skia, FillRule, PathBuilder, Pixmap, Transform};

use super::glyphs::{self, Ink};
use super::image::{DAMAGED, Frame};
use super::page::POINTS_AN_INCH;
use super::{Rendered, WriteError, raster};
use crate::Warning;
use crate::geometry::{Outline, Segment, point};
use crate::scene::{Image, Paint, Scene, Stroke};

const METRES_AN_INCH: f64 = 0.0254;
/// The picture is held at four bytes a pixel: 400 MB.
const MOST_PIXELS: f64 = 100e6;
/// Browsers and Cairo open nothing longer.
const LONGEST_SIDE: f64 = 32_767.0;
/// From 90 on, colour keeps its full resolution, which thin lines need.
const JPEG_QUALITY: u8 = 92;

/// The scene as a PNG at `dpi` pixels an inch.
///
/// # Errors
/// A picture of more than 100 million pixels, or 32,767 along a side, is refused, and so is a
/// resolution that is not positive.
pub(crate) fn png(scene: &Scene, dpi: f64) -> Result<Rendered, WriteError> {
    let (pixmap, warnings) = pixels(scene, dpi, scene.background)?;
    let bytes = encode(pixmap, dpi).map_err(|error| WriteError::Encoding(error.to_string()))?;
    Ok(Rendered { bytes, warnings })
}

/// The scene as a JPEG at `dpi` pixels an inch, on white where it has no ground of its own.
///
/// # Errors
/// As for [`png`].
pub(crate) fn jpeg(scene: &Scene, dpi: f64) -> Result<Rendered, WriteError> {
    use jpeg_encoder::{ColorType, Encoder, PixelDensity};
    let white = Paint::from([u8::MAX; 4]);
    let (pixmap, warnings) =
        pixels(scene, dpi, Some(scene.background.map_or(white, |it| it.over(white))))?;
    let mut bytes = Vec::new();
    let mut encoder = Encoder::new(&mut bytes, JPEG_QUALITY);
    encoder.set_density(PixelDensity::dpi(dpi.round().max(1.0) as u16));
    let encoded = encoder.encode(
        pixmap.data(),
        pixmap.width() as u16,
        pixmap.height() as u16,
        ColorType::Rgba,
    );
    encoded.map_err(|error| WriteError::Encoding(error.to_string()))?;
    Ok(Rendered { bytes, warnings })
}

/// With the warnings.
fn pixels(
    scene: &Scene,
    dpi: f64,
    ground: Option<Paint>,
) -> Result<(Pixmap, Vec<Warning>), WriteError> {
    let mut pixmap = canvas(scene, dpi)?;
    let zoom = (scene.scale * dpi / POINTS_AN_INCH) as f32;
    let zoom = Transform::from_scale(zoom, zoom);
    if let Some(Paint { colour: [red, green, blue, alpha], .. }) = ground {
        pixmap.fill(skia::Color::from_rgba8(red, green, blue, alpha));
    }
    let mut is_damaged = false;
    for group in &scene.groups {
        glyphs::paint(&group.marks, scene.language, |ink| match ink {
            Ink::Figure(outline, fill, stroke) => figure(&mut pixmap, outline, fill, stroke, zoom),
            Ink::Image(image, frame) => {
                is_damaged |= paste(&mut pixmap, image, frame, zoom).is_none()
            }
        });
    }
    let mut warnings = scene.drawing_warnings();
    warnings.extend(is_damaged.then(|| DAMAGED.into()));
    Ok((pixmap, warnings))
}

fn figure(
    canvas: &mut Pixmap,
    outline: &Outline,
    fill: Option<Paint>,
    stroke: Option<Stroke>,
    zoom: Transform,
) {
    let Some(path) = outline_path(outline) else { return };
    if let Some(fill) = fill {
        canvas.fill_path(&path, &paint(fill), FillRule::Winding, zoom, None);
    }
    if let Some(stroke) = stroke.filter(|stroke| stroke.width > 0.0) {
        canvas.stroke_path(&path, &paint(stroke.paint), &pen(stroke), zoom, None);
    }
}

fn paste(canvas: &mut Pixmap, image: &Image, frame: Frame, zoom: Transform) -> Option<()> {
    let pixels = raster::pixels(image, frame.size() * f64::from(zoom.sx))?;
    let size = point(pixels.width().into(), pixels.height().into());
    let [a, b, c, d, x, y] = frame.matrix(size).map(|number| number as f32);
    let place = zoom.pre_concat(Transform::from_row(a, b, c, d, x, y));
    let paint = skia::PixmapPaint { quality: skia::FilterQuality::Bilinear, ..Default::default() };
    canvas.draw_pixmap(0, 0, pixels.as_ref(), &paint, place, None);
    Some(())
}

fn canvas(scene: &Scene, dpi: f64) -> Result<Pixmap, WriteError> {
    if !(dpi.is_finite() && dpi > 0.0) {
        return Err(WriteError::BadDpi(dpi));
    }
    let size = |dpi: f64| {
        [scene.width, scene.height]
            .map(|side| (side * scene.scale * dpi / POINTS_AN_INCH).round().max(1.0))
    };
    let fits = |[width, height]: [f64; 2]| {
        width * height <= MOST_PIXELS && width.max(height) <= LONGEST_SIDE
    };
    let [width, height] = size(dpi);
    let pixmap = fits([width, height]).then(|| Pixmap::new(width as u32, height as u32));
    pixmap.flatten().ok_or_else(|| {
        let mut largest_dpi = 0;
        for bit in (0..u32::BITS).rev().map(|place| 1 << place) {
            if fits(size(f64::from(largest_dpi | bit))) {
                largest_dpi |= bit;
            }
        }
        WriteError::TooLarge { width: width as u64, height: height as u64, largest_dpi }
    })
}

/// An opaque picture leaves out its alpha channel. The resolution is recorded, so that LaTeX and
/// word processors show the figure at its own size.
fn encode(pixmap: Pixmap, dpi: f64) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    let opaque = pixmap.pixels().iter().all(|pixel| pixel.is_opaque());
    let mut samples = if opaque { pixmap.take() } else { pixmap.take_demultiplied() };
    if opaque {
        let pixels = samples.len() / 4;
        (0..pixels).for_each(|pixel| samples.copy_within(4 * pixel..4 * pixel + 3, 3 * pixel));
        samples.truncate(3 * pixels);
    }
    encoder.set_color(if opaque { png::ColorType::Rgb } else { png::ColorType::Rgba });
    let density = (dpi / METRES_AN_INCH).round() as u32;
    let unit = png::Unit::Meter;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: density, yppu: density, unit }));
    // Line art on a flat ground packs smaller, and sooner, unfiltered.
    encoder.set_filter(png::Filter::NoFilter);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&samples)?;
    writer.finish()?;
    Ok(bytes)
}

fn outline_path(outline: &Outline) -> Option<skia::Path> {
    match *outline {
        Outline::Ellipse { centre, radius_x, radius_y } => {
            let (left, top) = ((centre.x - radius_x) as f32, (centre.y - radius_y) as f32);
            let (width, height) = (2.0 * radius_x as f32, 2.0 * radius_y as f32);
            PathBuilder::from_oval(skia::Rect::from_xywh(left, top, width, height)?)
        }
        Outline::Path(ref segments) => path(segments),
    }
}

fn path(segments: &[Segment]) -> Option<skia::Path> {
    let mut path = PathBuilder::new();
    for segment in segments {
        match *segment {
            Segment::Move(to) => path.move_to(to.x as f32, to.y as f32),
            Segment::Line(to) => path.line_to(to.x as f32, to.y as f32),
            Segment::Cubic(a, b, to) => {
                let [x1, y1, x2, y2, x, y] = [a.x, a.y, b.x, b.y, to.x, to.y].map(|v| v as f32);
                path.cubic_to(x1, y1, x2, y2, x, y);
            }
            Segment::Close => path.close(),
        }
    }
    path.finish()
}

fn paint(Paint { colour: [red, green, blue, alpha], .. }: Paint) -> skia::Paint<'static> {
    let mut paint = skia::Paint::default();
    paint.set_color_rgba8(red, green, blue, alpha);
    paint
}

fn pen(stroke: Stroke) -> skia::Stroke {
    let dashes = |(dash, gap)| skia::StrokeDash::new(vec![dash as f32, gap as f32], 0.0);
    skia::Stroke {
        width: stroke.width as f32,
        line_join: skia::LineJoin::Round,
        dash: stroke.dash.and_then(dashes),
        ..skia::Stroke::default()
    }
}

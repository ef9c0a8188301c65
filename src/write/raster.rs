//! Images as pixels.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use moxcms::{ColorProfile, DataColorSpace, Layout};
use resvg::tiny_skia::{ColorU8, FilterQuality, IntSize, Pixmap, PixmapPaint, Transform};
use resvg::usvg::{self, ImageHrefResolver};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::image::Frame;
use crate::font::{Generic, Typeface};
use crate::geometry::{Bounds, Point};
use crate::scene::{Image, ImageKind};

/// In pixels.
const LONGEST_SIDE: f64 = 4096.0;
/// Of a picture within an SVG, whose size is not checked when the file is read.
const MOST_PIXELS: f64 = 50e6;

/// An image's pixels in sRGB and in their stored order, to be stretched to so many; `None` if it cannot
/// be drawn in full.
pub(super) fn pixels(image: &Image, size: Point) -> Option<Pixmap> {
    let size = [size.x, size.y].map(|side| side.ceil().clamp(1.0, LONGEST_SIDE) as u32);
    match image.kind {
        ImageKind::Png | ImageKind::Jpeg => Some(in_srgb(image, shrunk(decoded(image)?, size)?)),
        ImageKind::Svg => svg(&image.bytes, size),
    }
}

fn decoded(bitmap: &Image) -> Option<Pixmap> {
    if bitmap.kind == ImageKind::Png {
        Pixmap::decode_png(&bitmap.bytes).ok()
    } else {
        jpeg(bitmap)
    }
}

/// Samples of four channels as sRGB with alpha, if the image has a sound profile for their `space`.
fn by_profile(image: &Image, space: DataColorSpace, samples: &[u8]) -> Option<Vec<u8>> {
    let profile = ColorProfile::new_from_slice(image.profile.as_ref()?).ok();
    let (own, srgb) = (profile.filter(|it| it.color_space == space)?, ColorProfile::new_srgb());
    let map = own.create_transform_8bit(Layout::Rgba, &srgb, Layout::Rgba, Default::default());
    let mut converted = vec![0; samples.len()];
    map.ok()?.transform(samples, &mut converted).ok().map(|()| converted)
}

fn in_srgb(image: &Image, mut pixels: Pixmap) -> Pixmap {
    let converted = image
        .profile
        .as_ref()
        .and_then(|_| by_profile(image, DataColorSpace::Rgb, &pixels.clone().take_demultiplied()));
    let converted = converted.unwrap_or_default();
    for (pixel, &[red, green, blue, _]) in
        pixels.pixels_mut().iter_mut().zip(converted.as_chunks().0)
    {
        *pixel = ColorU8::from_rgba(red, green, blue, pixel.alpha()).premultiply();
    }
    pixels
}

/// A pixel is mixed from its four nearest alone, so a large picture is halved until it is near.
fn shrunk(mut pixels: Pixmap, [width, height]: [u32; 2]) -> Option<Pixmap> {
    let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..Default::default() };
    let halved = |side: u32, wanted: u32| if side > 2 * wanted { side.div_ceil(2) } else { side };
    while pixels.width() > 2 * width || pixels.height() > 2 * height {
        let mut half = Pixmap::new(halved(pixels.width(), width), halved(pixels.height(), height))?;
        let scale = Transform::from_scale(
            half.width() as f32 / pixels.width() as f32,
            half.height() as f32 / pixels.height() as f32,
        );
        half.draw_pixmap(0, 0, pixels.as_ref(), &paint, scale, None);
        pixels = half;
    }
    Some(pixels)
}

fn jpeg_decoder(image: &Image) -> Option<JpegDecoder<ZCursor<&[u8]>>> {
    let longest = usize::from(u16::MAX);
    let options = DecoderOptions::default().set_max_width(longest).set_max_height(longest);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(&image.bytes[..]), options);
    decoder.decode_headers().ok().map(|()| decoder)
}

/// The width, height and number of channels of a JPEG that can go into PDF or PostScript as it is.
/// The PDF writer takes any that it finds to be CMYK to have four inverted inks.
pub(super) fn usual_jpeg(image: &Image) -> Option<[usize; 3]> {
    let is_usual = image.kind == ImageKind::Jpeg && !image.has_plain_inks;
    let decoder = is_usual.then(|| jpeg_decoder(image))??;
    let ((width, height), channels) = (decoder.dimensions()?, decoder.info()?.components.into());
    (decoder.input_colorspace()?.num_components() == channels).then_some([width, height, channels])
}

fn jpeg(image: &Image) -> Option<Pixmap> {
    let mut decoder = jpeg_decoder(image)?;
    let (width, height) = decoder.dimensions()?;
    // The decoder's own conversion of four components is faulty.
    let space =
        if decoder.info()?.components == 4 { decoder.input_colorspace()? } else { ColorSpace::RGB };
    // Stray bytes between the headers do no harm, but a fault in the pixels does.
    decoder.set_options(decoder.options().jpeg_set_out_colorspace(space).set_strict_mode(true));
    let (samples, step) = (decoder.decode().ok()?, space.num_components());
    if lacks_data(image, decoder.options(), &samples) {
        return None;
    }
    let pixels = samples.chunks_exact(step).map(|pixel| match *pixel {
        [red, green, blue] => Some([red, green, blue, u8::MAX]),
        [y, cb, cr, k] if space == ColorSpace::YCCK => {
            let [cyan, magenta, yellow] = from_ycc(y, cb, cr);
            Some([cyan, magenta, yellow, !k])
        }
        [c, m, y, k] => Some(if image.has_plain_inks { [c, m, y, k] } else { [!c, !m, !y, !k] }),
        _ => None,
    });
    let mut pixels = pixels.collect::<Option<Vec<_>>>()?;
    if step == 4 {
        pixels = match by_profile(image, DataColorSpace::Cmyk, pixels.as_flattened()) {
            Some(light) => light.as_chunks().0.iter().map(|&[r, g, b, _]| [r, g, b, 255]).collect(),
            None => pixels.into_iter().map(from_inks).collect(),
        };
    }
    Pixmap::from_vec(pixels.into_flattened(), IntSize::from_wh(width as u32, height as u32)?)
}

/// Whether a JPEG ends before its pixels do. The decoder makes up the rest without a word, but then
/// further bytes before the last marker change its `samples`.
fn lacks_data(image: &Image, options: &DecoderOptions, samples: &[u8]) -> bool {
    let Some(end) = memchr::memmem::rfind(&image.bytes, b"\xff\xd9") else { return true };
    let longer = [&image.bytes[..end], &[0x55; 16], &image.bytes[end..]].concat();
    let mut decoder =
        JpegDecoder::new_with_options(ZCursor::new(longer), options.set_strict_mode(false));
    decoder.decode().is_ok_and(|other| other != samples)
}

/// The opaque colour that cyan, magenta, yellow and black ink leave.
fn from_inks([cyan, magenta, yellow, black]: [u8; 4]) -> [u8; 4] {
    let light = |ink: u8| (u16::from(!ink) * u16::from(!black) / u16::from(u8::MAX)) as u8;
    [light(cyan), light(magenta), light(yellow), u8::MAX]
}

/// JPEG's conversion from luma and chroma, which in a YCCK file gives the three inks.
fn from_ycc(luma: u8, blue: u8, red: u8) -> [u8; 3] {
    let (blue, red) = (f32::from(blue) - 128.0, f32::from(red) - 128.0);
    let shifts = [1.402 * red, -0.344_136 * blue - 0.714_136 * red, 1.772 * blue];
    shifts.map(|shift| (f32::from(luma) + shift).round() as u8)
}

/// It reads no further file, and its text is set in the bundled fonts. `None` also if it is blank.
fn svg(bytes: &[u8], [width, height]: [u32; 2]) -> Option<Pixmap> {
    let lacks_part = AtomicBool::new(false);
    let note = |part: Option<usvg::ImageKind>| {
        lacks_part.fetch_or(part.is_none(), Ordering::Relaxed);
        part
    };
    let usual = ImageHrefResolver::default_data_resolver();
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(|kind, data, options, resolvers| {
            note(usual(kind, data, options, resolvers).and_then(drawable))
        }),
        resolve_string: Box::new(|_, _, _| note(None)),
    };
    let font = &usvg::FontdbResolver::new(bundled_fonts);
    let resolvers = usvg::Resolvers { image_href, font };
    let options = usvg::Options { font_family: "DejaVu Sans".into(), ..Default::default() };
    let tree = usvg::Tree::from_data(bytes, &options, &resolvers).ok()?;
    let mut pixmap = Pixmap::new(width, height).filter(|_| !lacks_part.load(Ordering::Relaxed))?;
    let stretch = Transform::from_scale(
        width as f32 / tree.size().width(),
        height as f32 / tree.size().height(),
    );
    resvg::render(&tree, stretch, &mut pixmap.as_mut());
    pixmap.pixels().iter().any(|pixel| pixel.alpha() > 0).then_some(pixmap)
}

/// A picture within an SVG, in a form that resvg draws right; `None` if it is damaged.
fn drawable(part: usvg::ImageKind) -> Option<usvg::ImageKind> {
    let (usvg::ImageKind::JPEG(file) | usvg::ImageKind::PNG(file)) = &part else {
        return Some(part);
    };
    let (image, _) = Image::stripped(&file.to_vec().into())?;
    if image.size.x * image.size.y > MOST_PIXELS {
        return None;
    }
    let stored = in_srgb(&image, decoded(&image)?);
    let size = if image.orientation.is_transposed() { image.size.transposed() } else { image.size };
    let frame = Frame::upright(&image, Bounds { min: Point::ORIGIN, max: size });
    let [a, b, c, d, x, y] = frame.matrix(image.size).map(|number| number as f32);
    let (mut upright, turn) =
        (Pixmap::new(size.x as u32, size.y as u32)?, Transform::from_row(a, b, c, d, x, y));
    upright.draw_pixmap(0, 0, stored.as_ref(), &PixmapPaint::default(), turn, None);
    Some(usvg::ImageKind::PNG(upright.encode_png().ok()?.into()))
}

fn bundled_fonts() -> fontdb::Database {
    let mut fonts = fontdb::Database::new();
    for generic in [Generic::Sans, Generic::Serif, Generic::Mono] {
        for style in 0..4 {
            let data = Typeface::from(generic).face(style & 1 > 0, style & 2 > 0).file;
            fonts.load_font_source(fontdb::Source::Binary(Arc::new(data)));
        }
    }
    fonts.set_sans_serif_family("DejaVu Sans");
    fonts.set_serif_family("DejaVu Serif");
    fonts.set_monospace_family("DejaVu Sans Mono");
    fonts
}

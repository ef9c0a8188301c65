//! The pictures that `image` and `<img>` name.
//!
//! A file loses its metadata as it is read, so no writer can publish any.

mod bitmap;
mod folder;
mod orientation;
mod svg;

use std::fs;
use std::path::Path;

use img_parts::Bytes;

use crate::geometry::{Point, point};
use crate::scene::{Image, ImageKind};
pub(crate) use folder::Images;
pub(crate) use orientation::Orientation;

const MOST_BYTES: u64 = 32 << 20;
const MOST_PIXELS: f64 = 50e6;
/// As in Graphviz and CSS, there are 96 pixels to the inch.
const POINTS_A_PIXEL: f64 = 0.75;
/// In points; a larger picture is drawn smaller.
const LONGEST_SIDE: f64 = 7200.0;

/// The picture in a file, or words for what is wrong with it.
fn read(path: &Path) -> Result<Image, &'static str> {
    if path.metadata().is_ok_and(|file| file.len() > MOST_BYTES) {
        return Err("is over 32 MB");
    }
    decode(fs::read(path).map_err(|_| "cannot be read")?.into(), Some(path))
}

/// The picture in the bytes of a file, which may be at a `path`.
fn decode(file: Bytes, path: Option<&Path>) -> Result<Image, &'static str> {
    let own_size = match kind(&file) {
        ImageKind::Svg => {
            let size = str::from_utf8(&file).ok().and_then(svg::size);
            let size = size.filter(|it| it.x > 0.0 && it.y > 0.0 && (it.x + it.y).is_finite());
            Some(size.ok_or("is no PNG, JPEG or SVG")?)
        }
        ImageKind::Png | ImageKind::Jpeg => None,
    };
    let (image, is_bare) = Image::stripped(&file).ok_or("is damaged or cut short")?;
    if image.size.x * image.size.y > MOST_PIXELS {
        return Err("has over 50 million pixels");
    }
    let size = own_size.unwrap_or(image.size * POINTS_A_PIXEL);
    let size = if image.orientation.is_transposed() { size.transposed() } else { size };
    let size = size * (LONGEST_SIDE / size.x.max(size.y)).min(1.0);
    Ok(Image { size, bare_file: path.filter(|_| is_bare).map(Into::into), ..image })
}

fn kind(file: &[u8]) -> ImageKind {
    match file {
        [0x89, b'P', b'N', b'G', ..] => ImageKind::Png,
        [0xff, 0xd8, ..] => ImageKind::Jpeg,
        _ => ImageKind::Svg,
    }
}

impl Image {
    /// An upright picture in sRGB that has no size yet.
    pub(crate) fn new(kind: ImageKind, bytes: Bytes) -> Self {
        Self {
            kind,
            bytes,
            size: Point::ORIGIN,
            orientation: Orientation::UPRIGHT,
            profile: None,
            has_plain_inks: false,
            bare_file: None,
        }
    }

    /// The picture in a file, and whether the file is [bare](Self::bare_file). The size of a bitmap
    /// is in its stored pixels. `None` if it is damaged.
    pub(crate) fn stripped(file: &Bytes) -> Option<(Self, bool)> {
        match kind(file) {
            ImageKind::Png => bitmap::png(file),
            ImageKind::Jpeg => bitmap::jpeg(file),
            ImageKind::Svg => {
                let text = svg::stripped(str::from_utf8(file).ok()?)?;
                Some((Self::new(ImageKind::Svg, text.into()), false))
            }
        }
    }

    /// Its size before its orientation turns it.
    pub(crate) fn stored_size(&self) -> Point {
        if self.orientation.is_transposed() { self.size.transposed() } else { self.size }
    }

    /// Its size in a room, which it never outgrows.
    pub(crate) fn fitted(&self, room: Point, scaling: Scaling) -> Point {
        let most = (room.x / self.size.x).min(room.y / self.size.y);
        let own = self.size * most.min(1.0);
        match scaling {
            Scaling::Both => room,
            Scaling::Width => point(room.x, own.y),
            Scaling::Height => point(own.x, room.y),
            Scaling::Uniform => self.size * most,
            Scaling::None => own,
        }
    }
}

/// How an image grows to fill its room.
#[derive(Clone, Copy)]
pub(crate) enum Scaling {
    None,
    Uniform,
    Width,
    Height,
    Both,
}

impl Scaling {
    /// From the value of DOT's `imagescale`.
    pub(crate) fn named(name: &str) -> Self {
        match &*name.to_ascii_lowercase() {
            "both" => Self::Both,
            "width" => Self::Width,
            "height" => Self::Height,
            "true" | "yes" | "1" => Self::Uniform,
            _ => Self::None,
        }
    }
}

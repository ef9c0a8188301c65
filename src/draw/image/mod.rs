//! The pictures that `image` and `<img>` name.

mod folder;
mod structure;

use std::fs;
use std::path::Path;

use quick_xml::events::Event;

use super::length::points;
use super::scene::{Image, ImageKind};
use crate::geometry::{Point, point};
pub(super) use folder::Images;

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
    let bytes = fs::read(path).map_err(|_| "cannot be read")?;
    let pixels = || {
        let size = imagesize::blob_size(&bytes).ok()?;
        Some(point(size.width as f64, size.height as f64) * POINTS_A_PIXEL)
    };
    let (kind, size) = match bytes[..] {
        [0x89, b'P', b'N', b'G', ..] => (ImageKind::Png, pixels()),
        [0xff, 0xd8, ..] => (ImageKind::Jpeg, pixels()),
        _ => (ImageKind::Svg, svg_size(&bytes)),
    };
    let size = size.filter(|size| size.x > 0.0 && size.y > 0.0 && (size.x + size.y).is_finite());
    let size = size.ok_or("is no PNG, JPEG or SVG")?;
    if kind != ImageKind::Svg && size.x * size.y > MOST_PIXELS * POINTS_A_PIXEL * POINTS_A_PIXEL {
        return Err("has over 50 million pixels");
    }
    let mut image =
        Image { kind, bytes, size: size * (LONGEST_SIDE / size.x.max(size.y)).min(1.0) };
    if !image.is_whole() {
        return Err("is damaged or cut short");
    }
    if image.orientation().is_transposed {
        image.size = point(image.size.y, image.size.x);
    }
    Ok(image)
}

/// From the root's `width` and `height`, or else its `viewBox`.
fn svg_size(bytes: &[u8]) -> Option<Point> {
    let mut reader = quick_xml::Reader::from_str(str::from_utf8(bytes).ok()?);
    let root = loop {
        match reader.read_event().ok()? {
            Event::Start(root) | Event::Empty(root) => break root,
            Event::Eof => return None,
            _ => {}
        }
    };
    let get = |name: &str| Some(root.try_get_attribute(name).ok()??.value.to_string());
    let side =
        |name: &str| get(name).and_then(|text| points(&text).or_else(|| points(&(text + "px"))));
    let view = || {
        let numbers = get("viewBox")?;
        let mut numbers = numbers.split([' ', ',']).filter_map(|it| it.parse::<f64>().ok()).skip(2);
        Some(point(numbers.next()?, numbers.next()?) * POINTS_A_PIXEL)
    };
    let size = side("width").zip(side("height")).map(|(x, y)| point(x, y)).or_else(view);
    size.filter(|_| root.local_name().as_ref() == "svg")
}

impl Image {
    /// Its size in a room. `scale` is DOT's `imagescale`; it never outgrows the room.
    pub(super) fn fitted(&self, room: Point, scale: Option<&str>) -> Point {
        let most = (room.x / self.size.x).min(room.y / self.size.y);
        let own = self.size * most.min(1.0);
        match scale.map(str::to_ascii_lowercase).as_deref() {
            Some("both") => room,
            Some("width") => point(room.x, own.y),
            Some("height") => point(own.x, room.y),
            Some("true" | "yes" | "1") => self.size * most,
            _ => own,
        }
    }
}

//! An SVG file cut down to its picture, and the size of that.

use base64::prelude::{BASE64_STANDARD, BASE64_STANDARD_NO_PAD, Engine};
use img_parts::webp::{CHUNK_XMP, WebP};
use img_parts::{Bytes, ImageEXIF};
use quick_xml::events::{BytesStart, Event};
use quick_xml::name::{Namespace, ResolveResult};
use quick_xml::{NsReader, XmlVersion};

use super::POINTS_A_PIXEL;
use crate::geometry::{Point, point};
use crate::length::points;
use crate::scene::Image;

/// Those of SVG, and of what its `foreignObject` holds. Any other is an editor's.
const DRAWN_NAMESPACES: [&str; 3] = [
    "http://www.w3.org/2000/svg",
    "http://www.w3.org/1999/xhtml",
    "http://www.w3.org/1998/Math/MathML",
];
/// Elements that an image neither shows nor runs.
const UNDRAWN: [&str; 4] = ["metadata", "title", "desc", "script"];
/// Stands for the address of another file, which an image never loads.
const NOWHERE: &str = "about:invalid";

/// From the root's `width` and `height`, or else its `viewBox`.
pub(super) fn size(text: &str) -> Option<Point> {
    let mut reader = quick_xml::Reader::from_str(text);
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

/// Without comments, metadata, editors' elements and attributes, and the addresses of other files.
/// The pictures within it lose their metadata too. `None` if it is not well formed.
pub(super) fn stripped(text: &str) -> Option<String> {
    let text = text.trim_start_matches('\u{feff}');
    let (mut reader, mut out) = (NsReader::from_str(text), String::new());
    let mut root_namespace = None;
    loop {
        let start = reader.buffer_position() as usize;
        let (namespace, event) = reader.read_resolved_event().ok()?;
        let is_foreign = match namespace {
            // Illustrator spells the root's namespace as an entity.
            ResolveResult::Bound(Namespace(name)) => {
                *root_namespace.get_or_insert_with(|| name.to_owned()) != name
                    && !DRAWN_NAMESPACES.contains(&name)
            }
            _ => false,
        };
        let is_drawn =
            |tag: &BytesStart| !is_foreign && !UNDRAWN.contains(&tag.local_name().as_ref());
        match event {
            Event::Eof => return Some(out),
            Event::Start(tag) if is_drawn(&tag) => out.extend([&open_tag(&tag)?, ">"]),
            Event::Empty(tag) if is_drawn(&tag) => out.extend([&open_tag(&tag)?, "/>"]),
            Event::Start(tag) => _ = reader.read_to_end(tag.name()).ok()?,
            Event::Empty(_) | Event::Comment(_) | Event::PI(_) => {}
            _ => out.push_str(text.get(start..reader.buffer_position() as usize)?),
        }
    }
}

/// Up to its closing bracket.
fn open_tag(tag: &BytesStart) -> Option<String> {
    let mut out = format!("<{}", tag.name().0);
    for attribute in tag.attributes() {
        let attribute = attribute.ok()?;
        let (name, prefix) = attribute.key.decompose();
        let value = match (prefix.as_ref().map(AsRef::as_ref), name.as_ref()) {
            (_, "href") | (None, "src") if !attribute.value.trim_start().starts_with('#') => {
                let address = attribute.normalized_value(XmlVersion::Implicit1_0).ok();
                address.and_then(|it| inner_picture(it.trim())).unwrap_or_else(|| NOWHERE.into())
            }
            // The first is where draw.io keeps the whole document, hidden layers and all.
            (None, "content") | (Some("xml"), "base") => continue,
            (None | Some("xml" | "xmlns"), _) | (_, "href") => attribute.value.into_owned(),
            _ => continue,
        };
        out += &format!(" {}=\"{}\"", attribute.key.0, value.replace('"', "&quot;"));
    }
    Some(out)
}

/// The same data address without metadata; `None` for any other address, and for a damaged picture.
fn inner_picture(address: &str) -> Option<String> {
    let (kind, data) = address.strip_prefix("data:")?.split_once(',')?;
    if !kind.ends_with(";base64") {
        return Some(quick_xml::escape::escape(address).into());
    }
    let data = data.replace(|c: char| c.is_ascii_whitespace() || c == '=', "");
    let file = Bytes::from(BASE64_STANDARD_NO_PAD.decode(data).ok()?);
    let file = match WebP::from_bytes(file.clone()) {
        Ok(mut webp) => {
            webp.remove_chunks_by_id(CHUNK_XMP);
            webp.set_exif(None);
            webp.encoder().bytes()
        }
        Err(_) if file.starts_with(b"GIF8") || file.starts_with(b"BM") => file,
        Err(_) => Image::stripped(&file)?.0.self_orienting(),
    };
    Some(format!("data:{},{}", quick_xml::escape::escape(kind), BASE64_STANDARD.encode(file)))
}

//! Images in SVG. One that stands in several places is written once, and each place refers to it.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::geometry::{Bounds, Point};
use crate::scene::{Image, ImageKind, Scene};
use crate::write::image::{Frame, Uses};
use crate::write::markup::Markup;
use crate::write::number::{Spell, checksum};

pub(super) struct Images<'a> {
    uses: Uses,
    /// By the address of its bytes, the id of each that is shared.
    ids: BTreeMap<*const u8, String>,
    /// By id.
    shared: BTreeMap<String, &'a Image>,
}

impl<'a> Images<'a> {
    pub(super) fn new(scene: &Scene) -> Self {
        Self { uses: Uses::of(scene), ids: BTreeMap::new(), shared: BTreeMap::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.uses.is_empty()
    }

    pub(super) fn write(
        &mut self,
        out: &mut String,
        image: &'a Image,
        bounds: Bounds,
        origin: Point,
    ) {
        let frame =
            Frame::upright(image, Bounds { min: bounds.min + origin, max: bounds.max + origin });
        if self.uses.count(image) > 1 {
            let name = || format!("glp-{}", checksum(&image.bytes));
            let id = self.ids.entry(image.bytes.as_ptr()).or_insert_with(name);
            self.shared.insert(id.clone(), image);
            transform(out.put("<use"), frame, image.stored_size());
            out.attribute("xlink:href", &format!("#{id}")).put("/>\n");
        } else if frame.is_empty() || image.orientation.is_upright() {
            contents(out.put("<image").rectangle(bounds, origin), image);
        } else {
            transform(out.put("<image"), frame, frame.size());
            contents(out.measure("height", frame.size().y).measure("width", frame.size().x), image);
        }
    }

    pub(super) fn write_shared(&self, out: &mut String) {
        for (id, image) in &self.shared {
            let size = image.stored_size();
            out.put("<defs><image").attribute("id", id);
            contents(out.measure("height", size.y).measure("width", size.x), image);
            out.put("</defs>\n");
        }
    }
}

/// The attribute that takes a rectangle of a size onto a frame.
fn transform(out: &mut String, frame: Frame, size: Point) {
    let [a, b, c, d, x, y] = frame.matrix(size).map(|number| (number * 1e6).round() / 1e6 + 0.0);
    out.put(&format!(" transform=\"matrix({a} {b} {c} {d} ")).pair(x, " ", y).put(")\"");
}

/// The rest of an `<image>`. As an image, an SVG runs no script and loads nothing.
fn contents(out: &mut String, image: &Image) {
    let kind = match image.kind {
        ImageKind::Png => "png",
        ImageKind::Jpeg => "jpeg",
        ImageKind::Svg => "svg+xml",
    };
    out.put(" preserveAspectRatio=\"none\" xlink:href=\"data:image/").put(kind).put(";base64,");
    BASE64_STANDARD.encode_string(&image.bytes, out);
    out.put("\"/>\n");
}

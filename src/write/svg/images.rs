//! Images in SVG. One that stands in several places is written once, and each place refers to it.

use std::collections::BTreeMap;

use base64::prelude::{BASE64_STANDARD, Engine};
use svg::node::element::{self, Definitions, Use};

use crate::geometry::{Bounds, Point};
use crate::scene::{Image, ImageKind, Scene};
use crate::write::image::{Frame, Uses};
use crate::write::number::{checksum, number};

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

    /// The element that shows an image in a box.
    pub(super) fn element(&mut self, image: &'a Image, bounds: Bounds) -> String {
        let frame = Frame::upright(image, bounds);
        if self.uses.count(image) > 1 {
            let name = || format!("glp-{}", checksum(&image.bytes));
            let id = self.ids.entry(image.bytes.as_ptr()).or_insert_with(name);
            self.shared.insert(id.clone(), image);
            let place = Use::new().set("transform", transform(frame, image.stored_size()));
            place.set("xlink:href", format!("#{id}")).to_string()
        } else if frame.is_empty() || image.orientation.is_upright() {
            let [x, y] = [bounds.min.x, bounds.min.y].map(number);
            sized(image, bounds.size()).set("x", x).set("y", y).to_string()
        } else {
            sized(image, frame.size()).set("transform", transform(frame, frame.size())).to_string()
        }
    }

    /// Those that several places refer to.
    pub(super) fn definitions(&self) -> Option<Definitions> {
        let shared = self.shared.iter();
        let shared = shared.map(|(id, image)| sized(image, image.stored_size()).set("id", &**id));
        (!self.shared.is_empty()).then(|| shared.fold(Definitions::new(), Definitions::add))
    }
}

/// What takes a rectangle of a size onto a frame.
fn transform(frame: Frame, size: Point) -> String {
    let [a, b, c, d, x, y] = frame.matrix(size).map(|entry| (entry * 1e6).round() / 1e6 + 0.0);
    format!("matrix({a} {b} {c} {d} {} {})", number(x), number(y))
}

/// As an image, an SVG runs no script and loads nothing.
fn sized(image: &Image, size: Point) -> element::Image {
    let kind = match image.kind {
        ImageKind::Png => "png",
        ImageKind::Jpeg => "jpeg",
        ImageKind::Svg => "svg+xml",
    };
    let data = BASE64_STANDARD.encode(&image.bytes);
    element::Image::new()
        .set("width", number(size.x))
        .set("height", number(size.y))
        .set("preserveAspectRatio", "none")
        .set("xlink:href", format!("data:image/{kind};base64,{data}"))
}

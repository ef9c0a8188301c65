//! Images as data in a document.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::draw::scene::{Image, ImageKind};

/// As an image, an SVG runs no script and loads nothing.
pub(super) fn data_address(image: &Image) -> String {
    let kind = match image.kind {
        ImageKind::Png => "png",
        ImageKind::Jpeg => "jpeg",
        ImageKind::Svg => "svg+xml",
    };
    format!("data:image/{kind};base64,{}", BASE64_STANDARD.encode(&image.bytes))
}

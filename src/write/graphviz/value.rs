//! Parts of a scene as the values of Graphviz attributes.

use crate::scene::{Font, Paint, Stroke};
use crate::write::number::hex;

/// No paint is a clear colour.
pub(super) fn colour(paint: Option<Paint>) -> String {
    String::from("#") + &hex(paint.map_or([u8::MAX, u8::MAX, u8::MAX, 0], |paint| paint.colour))
}

pub(super) fn font_name(font: Font) -> String {
    let family = font.typeface.name();
    [family, if font.bold { " Bold" } else { "" }, if font.italic { " Italic" } else { "" }]
        .concat()
}

/// The nearest of Graphviz's three patterns.
pub(super) fn dash_style(stroke: Option<Stroke>) -> &'static str {
    match stroke.and_then(|stroke| stroke.dash) {
        None => "solid",
        Some((dash, gap)) if dash < gap => "dotted",
        Some(_) => "dashed",
    }
}

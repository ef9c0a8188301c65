//! Serialises a scene in a file format.
//!
//! The same scene gives the same bytes on any machine, and the work is linear in its size.

mod cmapx;
mod format;
mod glyphs;
#[cfg(test)]
mod golden;
mod graph_text;
mod graphviz;
mod html;
mod image;
mod links;
mod markup;
mod number;
mod page;
#[cfg(feature = "pdf")]
mod pdf;
#[cfg(feature = "png")]
mod png;
mod postscript;
#[cfg(any(feature = "png", feature = "pdf"))]
mod raster;
mod reordered;
mod svg;
mod template;
mod tikz;

#[cfg(feature = "png")]
pub(crate) use self::png::{jpeg, png};
pub(crate) use cmapx::cmapx;
pub use format::Format;
pub use graph_text::graph_text;
pub(crate) use graphviz::{JsonDetail, dot, json as graphviz_json, plain};
pub(crate) use html::html;
#[cfg(feature = "pdf")]
pub(crate) use pdf::pdf;
pub(crate) use postscript::postscript;
pub(crate) use reordered::{matrix_market, order};
pub(crate) use svg::graphviz_svg;
pub use svg::svg;
pub(crate) use tikz::{latex, ligature_break, tikz};

use crate::Warning;

/// A finished file, and what could not be written as it was asked for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendered {
    /// The whole file.
    pub bytes: Vec<u8>,
    /// Such as characters that the bundled fonts lack, or a page that had to shrink.
    pub warnings: Vec<Warning>,
}

/// A scene that a format cannot hold.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The resolution is not a positive number.
    #[error("the resolution must be a positive number of dots an inch, such as 150, not {0}")]
    BadDpi(f64),
    /// The PNG would have too many pixels.
    #[error("{}", too_large(*width, *height, *largest_dpi))]
    TooLarge {
        /// The width in pixels.
        width: u64,
        /// The height in pixels.
        height: u64,
        /// The highest resolution that would work; 0 if it is under 1.
        largest_dpi: u32,
    },
    /// A chart was asked for in a format that describes a graph.
    #[error("a chart cannot be written as {0}; write a picture, such as SVG, PNG, PDF or TikZ")]
    NoPicture(Format),
    /// The format needs this Cargo feature, which was left out.
    #[error("this glpdraw was built without the `{0}` feature")]
    MissingFeature(&'static str),
    /// An encoder failed.
    #[error("the file could not be encoded: {0}")]
    Encoding(String),
}

/// The words of [`WriteError::TooLarge`].
pub(crate) fn too_large(width: u64, height: u64, largest_dpi: u32) -> Warning {
    let dpi = (largest_dpi > 0).then(|| format!("{{dpi={largest_dpi}}} or less, "));
    Warning::hinted(
        format!("a PNG of {width} x {height} pixels is too large to make"),
        format!("use {}a smaller {{width}}, or write SVG or PDF", dpi.unwrap_or_default()),
    )
}

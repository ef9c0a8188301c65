//! The output formats and their names.

use std::fmt;
use std::str::FromStr;

use crate::names::{Names, ValueError};

/// A format in which a [`Figure`](crate::Figure) can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// SVG with real text.
    Svg,
    /// It needs the feature `png`.
    Png,
    /// It needs the feature `pdf`.
    Pdf,
    /// The graph with its positions and its look.
    Dot,
    /// A picture for LaTeX.
    Tikz,
    /// The [layout JSON](crate::json).
    Json,
    /// An image map for the PNG.
    Cmapx,
    /// A page to explore.
    Html,
    /// The names, in the order of their slots.
    Order,
    /// The reordered matrix, as Matrix Market.
    Mtx,
    /// Graphviz's `plain`.
    Plain,
    /// It needs the feature `png`.
    Jpeg,
    /// Encapsulated PostScript.
    Eps,
    /// A page of PostScript.
    Ps,
    /// Graphviz's `json`, with positions and the drawing.
    GraphvizJson,
    /// Graphviz's `json0`, with positions.
    Json0,
    /// Graphviz's `dot_json`, with the graph alone.
    DotJson,
}

const NAMES: Names<Format> = Names(&[
    ("svg", Format::Svg),
    ("png", Format::Png),
    ("pdf", Format::Pdf),
    ("dot", Format::Dot),
    ("tikz", Format::Tikz),
    ("json", Format::Json),
    ("cmapx", Format::Cmapx),
    ("html", Format::Html),
    ("order", Format::Order),
    ("mtx", Format::Mtx),
    ("plain", Format::Plain),
    ("jpg", Format::Jpeg),
    ("eps", Format::Eps),
    ("ps", Format::Ps),
    ("json0", Format::Json0),
    ("dot_json", Format::DotJson),
]);

const GRAPHVIZ_ONLY: &str = "bmp canon cmap cmapx_np fig gd gif ico imap imap_np ismap mp pic pov svgz \
    tif tiff tk vdx vml vmlz vrml wbmp webp x11 xdot xdot1.2 xdot1.4 xdot_json xlib gd2";

impl Format {
    /// One name for each format that can be parsed.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMES.all()
    }

    /// Whether it is a picture, which can hold any [views](crate::settings::View).
    pub fn shows_views(self) -> bool {
        use Format::{Cmapx, Eps, Html, Jpeg, Pdf, Png, Ps, Svg, Tikz};
        matches!(self, Svg | Png | Pdf | Tikz | Cmapx | Html | Jpeg | Eps | Ps)
    }

    /// The Cargo feature that it needs, if this build lacks that.
    pub fn missing_feature(self) -> Option<&'static str> {
        match self {
            Self::Png | Self::Jpeg if !cfg!(feature = "png") => Some("png"),
            Self::Pdf if !cfg!(feature = "pdf") => Some("pdf"),
            _ => None,
        }
    }
}

/// Reads a name or an extension. Graphviz's renderer, as in `png:cairo`, is passed over.
impl FromStr for Format {
    type Err = ValueError;

    fn from_str(text: &str) -> Result<Self, ValueError> {
        let name = text.split_once(':').map_or(text, |(name, _)| name).to_ascii_lowercase();
        match name.as_str() {
            "gv" => Ok(Self::Dot),
            "plain-ext" => Ok(Self::Plain),
            "htm" => Ok(Self::Html),
            "tex" => Ok(Self::Tikz),
            "svg_inline" => Ok(Self::Svg),
            "jpeg" | "jpe" => Ok(Self::Jpeg),
            "ps2" => Ok(Self::Ps),
            name if GRAPHVIZ_ONLY.split(' ').any(|it| it == name) => Err(ValueError(format!(
                "glpdraw does not write Graphviz's {name}; it writes {}",
                NAMES.listed()
            ))),
            name => NAMES.parse(name),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES.name_of(if *self == Self::GraphvizJson { Self::Json } else { *self }))
    }
}

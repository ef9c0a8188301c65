//! The output formats and their names.

use std::fmt;
use std::str::FromStr;

use crate::names::{Names, ValueError};

/// Declares each format together with its name.
macro_rules! formats {
    ($($(#[$doc:meta])* $format:ident $(= $name:literal)?,)*) => {
        /// A format in which a [`Figure`](crate::Figure) can be written.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $($(#[$doc])* $format,)*
        }

        const NAMES: Names<Format> = Names(&[$($(($name, Format::$format),)?)*]);
    };
}

formats! {
    /// SVG with real text.
    Svg = "svg",
    /// It needs the feature `png`.
    Png = "png",
    /// It needs the feature `pdf`.
    Pdf = "pdf",
    /// The graph with its positions and its look.
    Dot = "dot",
    /// A picture for LaTeX.
    Tikz = "tikz",
    /// The [layout JSON](crate::json).
    Json = "json",
    /// An image map for the PNG.
    Cmapx = "cmapx",
    /// A page to explore.
    Html = "html",
    /// The names, in the order of their slots.
    Order = "order",
    /// The reordered matrix, as Matrix Market.
    Mtx = "mtx",
    /// Graphviz's `plain`.
    Plain = "plain",
    /// Graphviz's `plain-ext`, with the ports of edges.
    PlainExt = "plain-ext",
    /// It needs the feature `png`.
    Jpeg = "jpg",
    /// Encapsulated PostScript.
    Eps = "eps",
    /// A page of PostScript.
    Ps = "ps",
    /// Graphviz's `json`, with positions and the drawing. It shares the name of ours.
    GraphvizJson,
    /// Graphviz's `json0`, with positions.
    Json0 = "json0",
    /// Graphviz's `dot_json`, with the graph alone.
    DotJson = "dot_json",
}

const GRAPHVIZ_ONLY: &str = "bmp canon cmap cmapx_np fig gd gif ico imap imap_np ismap mp pic pov svgz \
    tif tiff tk vdx vml vmlz vrml wbmp webp x11 xdot xdot1.2 xdot1.4 xdot_json xlib gd2";

impl Format {
    /// One name for each format that can be parsed.
    pub fn names() -> impl Iterator<Item = &'static str> {
        NAMES.all()
    }

    /// Whether it is a picture, which can hold any [views](crate::settings::View).
    pub fn shows_views(self) -> bool {
        use Format::*;
        match self {
            Svg | Png | Pdf | Tikz | Cmapx | Html | Jpeg | Eps | Ps => true,
            Dot | Json | Order | Mtx | Plain | PlainExt | GraphvizJson | Json0 | DotJson => false,
        }
    }

    /// The Cargo feature that it needs, if this build lacks that.
    pub fn missing_feature(self) -> Option<&'static str> {
        use Format::*;
        match self {
            Png | Jpeg => (!cfg!(feature = "png")).then_some("png"),
            Pdf => (!cfg!(feature = "pdf")).then_some("pdf"),
            Svg | Tikz | Cmapx | Html | Eps | Ps => None,
            Dot | Json | Order | Mtx | Plain | PlainExt | GraphvizJson | Json0 | DotJson => None,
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

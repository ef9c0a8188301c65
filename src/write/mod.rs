//! Spells a scene in a file format.
//!
//! The same scene gives the same bytes on any machine, and the work is linear in its size.

#[cfg(any(feature = "png", feature = "pdf"))]
mod fonts;
mod markup;
mod number;
#[cfg(feature = "png")]
mod png;
mod svg;
mod typeset;

#[cfg(feature = "png")]
pub use png::png;
pub use svg::svg;

/// A binary picture.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendered {
    /// The whole file.
    pub bytes: Vec<u8>,
    /// Names the characters that the bundled fonts lack, if there are any.
    pub warnings: Vec<String>,
}

/// A scene that a format cannot hold.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The resolution is not a positive number.
    #[error("the resolution must be a positive number, as in --dpi 150, not {0}")]
    BadDpi(f64),
    /// The PNG would have too many pixels.
    #[error(
        "a PNG of {width} x {height} pixels is too large to make; use {}a smaller --width, or \
         write SVG or PDF",
        if *largest_dpi > 0 { format!("--dpi {largest_dpi} or less, ") } else { String::new() }
    )]
    TooLarge {
        /// The width in pixels.
        width: u64,
        /// The height in pixels.
        height: u64,
        /// The highest resolution that would work; 0 if it is under 1.
        largest_dpi: u32,
    },
    /// DOT was asked for, and the scene is not the layout view of the graph alone.
    #[error("DOT output holds the layout view alone; drop --view, or write SVG, PNG, PDF or TikZ")]
    NotLayoutView,
    /// The PNG or PDF encoder failed.
    #[error("the picture could not be encoded: {0}")]
    Encoding(String),
}

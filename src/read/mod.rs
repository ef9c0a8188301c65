//! Reads DOT, Matrix Market and edge lists.
//!
//! Bytes are unpacked and decoded, the format is told from the content, and one module a format
//! builds the [`Graph`].
//!
//! ```
//! use glpdraw::read::{self, Options};
//!
//! let reading = read::from_bytes(b"from,to\na,b\nb,c\n", "calls.csv", &Options::default())?;
//! assert_eq!(reading.graph.names().collect::<Vec<_>>(), ["a", "b", "c"]);
//! # Ok::<(), read::ReadError>(())
//! ```

mod decode;
mod detect;
mod dot;
mod edges;
mod error;
mod foreign;
mod limits;
mod lookalikes;
mod matrix_market;
mod options;
mod scan;
mod unpack;

use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::path::Path;

use crate::Graph;
pub use error::{ErrorKind, ReadError};
use error::{Fault, Warnings};
pub use options::{Defaults, Format, Options};

/// A graph, and what its reader had to guess or leave out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The graph.
    pub graph: Graph,
    /// One line each, of the form `file:line: text`.
    pub warnings: Vec<String>,
}

/// Reads a file with the default options. Use [`from_reader`] to see the warnings.
pub fn from_path(path: impl AsRef<Path>) -> Result<Graph, ReadError> {
    let name = path.as_ref().display().to_string();
    let file = File::open(path).map_err(|error| ReadError::io(&name, error))?;
    Ok(from_reader(file, &name, &Options::default())?.graph)
}

/// Reads a stream to its end. `name` appears in messages, and its extension hints at the format.
pub fn from_reader(
    reader: impl io::Read,
    name: &str,
    options: &Options,
) -> Result<Reading, ReadError> {
    let bytes = unpack::read_to_limit(reader).map_err(|error| ReadError::io(name, error))?;
    read(Cow::Owned(bytes), name, options)
}

/// Reads bytes. `name` appears in messages, and its extension hints at the format.
pub fn from_bytes(bytes: &[u8], name: &str, options: &Options) -> Result<Reading, ReadError> {
    read(Cow::Borrowed(bytes), name, options)
}

/// Unpacks and decodes a text file as graph files are, and ends every line with `\n` alone.
///
/// ```
/// assert_eq!(glpdraw::read::text(b"Le\xf3n\r\n", "names.txt")?, "León\n");
/// # Ok::<(), glpdraw::read::ReadError>(())
/// ```
pub fn text(bytes: &[u8], name: &str) -> Result<String, ReadError> {
    let decoded = unpack::unpack(Cow::Borrowed(bytes))
        .and_then(|bytes| decode::decode(bytes, None, &mut Warnings::default()))
        .map_err(|fault| fault.locate(name, ""))?;
    Ok(scan::with_line_feeds(decode::trim_marks(&decoded)).into_owned())
}

fn read(bytes: Cow<'_, [u8]>, name: &str, options: &Options) -> Result<Reading, ReadError> {
    let mut warnings = Warnings::default();
    let charset = options.defaults.graph.get("charset");
    let decoded = unpack::unpack(bytes)
        .and_then(|bytes| decode::decode(bytes, charset, &mut warnings))
        .map_err(|fault| fault.locate(name, ""))?;
    let text = decode::trim_marks(&decoded);
    let mut graph = parse(text, &detect::extension(name), options, &mut warnings)
        .map_err(|fault| fault.locate(name, text))?;
    lookalikes::warn(&graph, &mut warnings);
    // The text is Unicode now; a writer that repeated the old charset would garble it.
    graph.attributes = graph.attributes.without("charset");
    Ok(Reading { graph, warnings: warnings.locate(name, text) })
}

fn parse(
    text: &str,
    extension: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    if text.trim_start().is_empty() {
        return Err(Fault::whole("the file is empty"));
    }
    let format = options.format.map_or_else(|| detect::format(text, extension, warnings), Ok)?;
    if format != Format::EdgeList && (options.columns.is_some() || options.header.is_some()) {
        warnings.add("unused", None, || {
            "this is not an edge list, so --columns, --header and --no-header have no effect".into()
        });
    }
    let mut graph = match format {
        Format::Dot => return dot::read(text, &options.defaults, warnings),
        Format::MatrixMarket => matrix_market::read(text, options.directed)?,
        Format::EdgeList => edges::read(text, extension, options, warnings)?,
    };
    options.defaults.apply_to(&mut graph);
    if format == Format::EdgeList {
        edges::label_literally(&mut graph)?;
    }
    Ok(graph)
}

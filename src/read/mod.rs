//! Reads DOT, Matrix Market, tables, workbooks and the formats of other graph tools.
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

// From bytes to text, and its format.
mod decode;
mod detect;
mod encoding;
mod foreign;
mod source;
mod unpack;
#[cfg(feature = "workbooks")]
mod workbook;

// The formats.
mod dot;
mod gml;
mod graphml;
mod matrix_market;
mod metis;
mod node_link;
mod pajek;
mod table;

// What they share.
mod builder;
mod column;
mod error;
mod groups;
mod labels;
mod limits;
mod lookalikes;
mod network;
mod numbers;
mod options;
mod position;
mod repeats;
mod scan;
mod several;
mod xml;
mod yed;

use std::borrow::Cow;
use std::fs::File;
use std::io;
use std::path::Path;

use crate::Graph;
use crate::Warning;
use builder::Builder;
pub(crate) use column::VertexColumn;
pub(crate) use dot::own::{ADDED, ORIGINAL};
pub use encoding::{Encoding, UnknownEncoding};
pub use error::{ErrorKind, ReadError};
use error::{Fault, Warnings};
pub use options::{DecimalMark, Defaults, Format, Merge, Options, Weight};
use several::Graphs;
use source::{Purpose, Source};
use table::Origin;

/// A graph, and what its reader had to guess or leave out.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The graph.
    pub graph: Graph,
    /// Each with its file, and its line if it has one.
    pub warnings: Vec<Warning>,
    /// The file that was read last, for messages.
    file: String,
}

impl Reading {
    /// Adds a table of vertices, as text or a workbook: a column of ids, and any others. `label` and
    /// `color` are drawn. An id that the graph lacks becomes a vertex without edges.
    ///
    /// ```
    /// use glpdraw::read::{self, Options};
    ///
    /// let options = Options::default();
    /// let reading = read::from_bytes(b"1 2\n2 3\n3 1\n", "edges.txt", &options)?
    ///     .with_vertices(&b"id,team\n1,north\n2,north\n3,south\n"[..], "people.csv", &options)?
    ///     .grouped_by("team")?;
    /// assert!(reading.graph.has_clusters());
    /// # Ok::<(), read::ReadError>(())
    /// ```
    pub fn with_vertices(
        mut self,
        reader: impl io::Read,
        name: &str,
        options: &Options,
    ) -> Result<Self, ReadError> {
        let bytes = unpack::read_to_limit(reader).map_err(|error| ReadError::io(name, error))?;
        let source = Source::open(bytes.into(), name, Purpose::Vertices, options)?;
        let origin = Origin { extension: &detect::extension(name), is_sheet: source.is_sheet };
        let (graph, warnings) = source.parse(|text, warnings| {
            let (known, mut builder) = (self.graph.vertex_count(), Builder::new(options));
            builder.graph = self.graph;
            table::add_vertices(text, origin, &mut builder, warnings)?;
            let mut graph = builder.into_graph(warnings);
            graph.vertex_attributes[known..].fill(options.defaults.vertex.clone());
            labels::apply_to_vertices(&mut graph);
            labels::spell_names(&mut graph, known).map(|()| graph)
        })?;
        self.warnings.extend(warnings);
        Ok(Self { graph, warnings: self.warnings, file: name.into() })
    }

    /// Makes a cluster of the vertices with each value of a column or attribute. These clusters
    /// take their vertices from any that the graph has.
    pub fn grouped_by(mut self, name: &str) -> Result<Self, ReadError> {
        let mut warnings = Warnings::default();
        groups::group_by(&mut self.graph, name, &mut warnings)
            .map_err(|fault| fault.locate(&self.file, ""))?;
        self.warnings.extend(warnings.locate(&self.file, ""));
        Ok(self)
    }
}

/// Reads a file with the default options. Use [`from_reader`] to see the warnings.
pub fn from_path(path: impl AsRef<Path>) -> Result<Graph, ReadError> {
    let name = path.as_ref().display().to_string();
    let file = File::open(&path).map_err(|error| ReadError::io(&name, error))?;
    let Reading { mut graph, warnings, .. } = from_reader(file, &name, &Options::default())?;
    graph.provenance.warnings = warnings;
    graph.provenance.folder = path.as_ref().parent().map(Into::into);
    Ok(graph)
}

/// Reads a stream to its end. `name` appears in messages, and its extension hints at the format.
/// Several graphs are an error, unless [`Options::graph`] chooses one.
pub fn from_reader(
    reader: impl io::Read,
    name: &str,
    options: &Options,
) -> Result<Reading, ReadError> {
    let bytes = unpack::read_to_limit(reader).map_err(|error| ReadError::io(name, error))?;
    read_one(Cow::Owned(bytes), name, options)
}

/// As [`from_reader`], but gives each graph of a file that has several. The first has the warnings.
pub fn all_from_reader(
    reader: impl io::Read,
    name: &str,
    options: &Options,
) -> Result<Vec<Reading>, ReadError> {
    let bytes = unpack::read_to_limit(reader).map_err(|error| ReadError::io(name, error))?;
    read(Cow::Owned(bytes), name, options, false)
}

/// Reads bytes. `name` appears in messages, and its extension hints at the format.
pub fn from_bytes(bytes: &[u8], name: &str, options: &Options) -> Result<Reading, ReadError> {
    read_one(Cow::Borrowed(bytes), name, options)
}

/// Unpacks and decodes a text file as graph files are, and ends every line with `\n` alone.
///
/// ```
/// assert_eq!(glpdraw::read::text(b"Le\xf3n\r\n", "names.txt")?, "León\n");
/// # Ok::<(), glpdraw::read::ReadError>(())
/// ```
pub fn text(bytes: &[u8], name: &str) -> Result<String, ReadError> {
    let decoded = unpack::unpack(Cow::Borrowed(bytes))
        .and_then(|bytes| decode::decode(bytes, None, None, &mut Warnings::default()))
        .map_err(|fault| fault.locate(name, ""))?;
    Ok(scan::with_line_feeds(decode::trim_marks(&decoded)).into_owned())
}

fn read_one(bytes: Cow<'_, [u8]>, name: &str, options: &Options) -> Result<Reading, ReadError> {
    Ok(read(bytes, name, options, true)?.swap_remove(0))
}

/// At least one graph.
fn read(
    bytes: Cow<'_, [u8]>,
    name: &str,
    options: &Options,
    one_only: bool,
) -> Result<Vec<Reading>, ReadError> {
    let source = Source::open(bytes, name, Purpose::Edges, options)?;
    let origin = Origin { extension: &detect::extension(name), is_sheet: source.is_sheet };
    let (graphs, mut warnings) = source.parse(|text, warnings| {
        let mut graphs = parse(text, origin, options, warnings)?.finish(one_only)?;
        for graph in &mut graphs {
            if !graph.provenance.is_dot {
                options.defaults.apply_to(graph);
                labels::apply_to_vertices(graph);
                labels::apply_to_edges(graph);
                labels::spell_names(graph, 0)?;
            }
            graph.provenance.file = name.into();
            lookalikes::warn(graph, warnings);
            // The text is Unicode now; a writer that repeated the old charset would garble it.
            graph.attributes = graph.attributes.without("charset");
        }
        Ok(graphs)
    })?;
    let reading =
        |graph| Reading { graph, warnings: std::mem::take(&mut warnings), file: name.into() };
    Ok(graphs.into_iter().map(reading).collect())
}

fn parse<'a>(
    text: &str,
    origin: Origin,
    options: &'a Options,
    warnings: &mut Warnings,
) -> Result<Graphs<'a>, Fault> {
    let format = match options.format {
        Some(Format::Workbook) | None if origin.is_sheet => None,
        None => detect::format(text, origin.extension, options, warnings)?,
        given => given,
    };
    let is_table = matches!(
        format,
        None | Some(Format::EdgeList | Format::AdjacencyList | Format::Matrix | Format::Sif)
    );
    let table_flags = options.columns.is_some()
        || options.header.is_some()
        || options.missing.is_some()
        || options.merge.is_some();
    if !is_table && table_flags {
        warnings.add("unused", None, || {
            let hint = "{columns}, {header}, {no-header}, {missing} and {merge} have no effect";
            Warning::hinted("this is not a table", hint)
        });
    }
    if options.sheet.is_some() && !origin.is_sheet {
        warnings.add("no sheets", None, || {
            Warning::hinted("this is not a workbook", "{sheet} has no effect")
        });
    }
    let mut graphs = Graphs::new(options.graph.as_deref());
    match format {
        Some(Format::Dot) => dot::read(text, options, &mut graphs, warnings),
        Some(Format::GraphMl) => graphml::read(text, options, &mut graphs, warnings),
        Some(Format::Gml) => gml::read(text, options, &mut graphs, warnings),
        Some(Format::Json) => node_link::read(text, options, &mut graphs, warnings),
        Some(Format::Pajek) => pajek::read(text, options, &mut graphs, warnings),
        Some(Format::MatrixMarket) => graphs.add_only(matrix_market::read(text, options)?),
        Some(Format::Metis) => graphs.add_only(metis::read(text, options, warnings)?),
        _ => graphs.add_only(table::read(text, origin, format, options, warnings)?),
    }?;
    Ok(graphs)
}

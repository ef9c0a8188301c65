//! Tables of text: edge lists above all, and adjacency lists, SIF, matrices, hierarchies and
//! vertex tables.
//!
//! The opening rows settle the separator, the form of the table, its header and its columns. Two
//! rules hold throughout:
//!
//! - A reading that changes the graph needs a sign in the file, or the format's custom. Where the
//!   file leaves two readings open, that is an error which names the line and the flag.
//! - Every line that is not blank, a plain comment or the format's own heading becomes an edge or a
//!   vertex, or is counted in a warning.

mod arrows;
mod body;
mod cells;
mod columns;
mod comments;
#[cfg(feature = "workbooks")]
mod content;
mod counts;
mod dictionary;
mod dimacs;
mod form;
mod header;
mod hierarchy;
mod marked;
mod matrix;
mod missing;
mod neighbours;
mod preamble;
mod rows;
mod sample;
mod separator;
mod spellings;
mod values;
mod vertices;
mod vocabulary;

use super::builder::Builder;
use super::error::{Fault, Warnings};
use super::numbers::Convention;
use super::{Format, Options};
use crate::Graph;
use comments::Tags;
use form::Form;
use preamble::Preamble;
use rows::{Rows, Separator};
use sample::Sample;
use separator::Syntax;
#[cfg(feature = "workbooks")]
pub(super) use {
    content::{Content, content},
    vocabulary::is_total,
};

/// What is known of a table beside its text.
#[derive(Clone, Copy)]
pub(super) struct Origin<'a> {
    pub(super) extension: &'a str,
    /// A workbook's sheet has commas between its cells, and quotes round a number that is text.
    pub(super) is_sheet: bool,
}

/// `format` is absent if the content is to tell the form of the table.
pub(super) fn read(
    text: &str,
    origin: Origin,
    format: Option<Format>,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    let mut tags = Tags::find(text);
    let preamble = Preamble::read(text, &tags);
    let mut builder = Builder::new(options);
    builder.graph.directed = preamble.is_directed;
    let may_be_list = matches!(format, None | Some(Format::EdgeList));
    if let Some(problem) = dimacs::problem_line(text).filter(|_| may_be_list) {
        dimacs::read(text, problem, &mut builder, warnings)?;
        return builder.finish(warnings);
    }
    let may_have_arrows = may_be_list && options.columns.is_none();
    match separator::detect(text, &preamble, &tags, origin, may_have_arrows)? {
        Syntax::Arrows => arrows::read(text, &tags, &mut builder, warnings)?,
        Syntax::Table(separator) => {
            if options.decimal_mark.is_none() {
                builder.convention =
                    Convention::Table(separator.character().filter(|_| !origin.is_sheet));
            }
            builder.is_sheet = origin.is_sheet;
            tags.extend(marked::tags_of_rows(
                text,
                preamble.start,
                separator,
                &tags,
                options,
                warnings,
            )?);
            // Some of the opening comments may have turned out to be rows.
            let preamble = Preamble::read(text, &tags);
            let sample = Sample::of(Rows::new(text, preamble.start, separator, &tags), origin)?;
            match form::of(&sample, &preamble, format, options)? {
                Form::Edges => edges(&sample, &preamble, origin.extension, &mut builder, warnings)?,
                Form::Neighbours(lead) => neighbours::read(&sample, lead, &mut builder)?,
                Form::Hierarchy(hierarchy) => hierarchy.read(&sample, &mut builder, warnings)?,
                Form::Matrix(frame) => {
                    let graph = matrix::read(&sample, frame, builder, warnings);
                    return graph
                        .map_err(|fault| fault.or_hint("if this is no matrix, use {from=edges}"));
                }
                Form::Vertices => return vertices::read_alone(&sample, builder, warnings),
            }
        }
    }
    let mut graph = builder.finish(warnings)?;
    spellings::merge(&mut graph, options.merge.as_deref(), warnings);
    preamble.check_edge_count(graph.edges.len(), warnings);
    if graph.edges.is_empty() {
        warnings.add("no edges", None, || {
            "no line has two names, so the graph has no edges; part the ends of an edge with a \
             space, tab, comma or semicolon"
        });
    }
    Ok(graph)
}

fn edges(
    sample: &Sample,
    preamble: &Preamble,
    extension: &str,
    builder: &mut Builder,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let counted = if preamble.has_own_counts {
        None
    } else {
        counts::read(sample, extension, builder, warnings)?
    };
    let table = match counted {
        Some(table) => table,
        None => header::find(sample, preamble, builder.options, warnings)?,
    };
    body::read(sample, &table, preamble.is_bipartite, builder, warnings)
}

/// Adds what a table of vertices says to a graph.
pub(super) fn add_vertices(
    text: &str,
    origin: Origin,
    builder: &mut Builder,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let mut tags = Tags::find_among(text, &builder.graph);
    let preamble = Preamble::read(text, &tags);
    let separator = match separator::detect(text, &preamble, &tags, origin, false)? {
        Syntax::Table(separator) => separator,
        Syntax::Arrows => Separator::Spaces,
    };
    let headed = Options { header: Some(true), ..Options::default() };
    tags.extend(marked::tags_of_rows(text, preamble.start, separator, &tags, &headed, warnings)?);
    let sample = Sample::of(Rows::new(text, preamble.start, separator, &tags), origin)?;
    vertices::join(&sample, builder, warnings)
}

//! Edge lists: one edge a line, as plain text, a spreadsheet's table, arrows or DIMACS.
//!
//! The opening rows settle the separator, the header and the columns. Whatever is a guess that
//! changes the graph gets a warning that names the way to settle it.

mod arrows;
mod body;
mod columns;
mod counts;
mod dimacs;
mod header;
mod labels;
mod preamble;
mod rows;
mod sample;
mod separator;
mod vocabulary;

use super::Options;
use super::error::{Fault, Warnings};
use crate::Graph;
pub(super) use labels::label_literally;
use preamble::Preamble;
use rows::Rows;
use sample::Sample;
use separator::Syntax;

pub(super) fn read(
    text: &str,
    extension: &str,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    let mut graph = Graph::undirected();
    let preamble = Preamble::read(text);
    graph.directed = options.directed || preamble.is_directed;
    if let Some(problem) = dimacs::problem_line(text) {
        dimacs::read(text, problem, &mut graph, warnings)?;
        return Ok(graph);
    }
    match separator::detect(text, &preamble, extension, options, warnings) {
        Syntax::Arrows => arrows::read(text, options, &mut graph, warnings)?,
        Syntax::Table(separator) => {
            let rows = Rows::new(text, preamble.start, separator);
            let sample = Sample::take(rows.clone())?;
            let counted = match preamble.has_own_counts {
                true => None,
                false => counts::read(&sample, extension, options, &mut graph, warnings)?,
            };
            let table = match counted {
                Some(table) => table,
                None => header::find(&sample, &preamble, options, warnings)?,
            };
            drop(sample);
            body::read(rows, &table, preamble.is_bipartite, &mut graph, warnings)?;
        }
    }
    preamble.check_edge_count(graph.edges.len(), warnings);
    if graph.edges.is_empty() {
        warnings.add("no edges", None, || {
            "no line has two names, so the graph has no edges; part the ends of an edge with a \
             space, tab, comma or semicolon"
                .into()
        });
    }
    graph.edges.shrink_to_fit();
    Ok(graph)
}

/// Whether a line, without its indentation, is a comment.
#[inline]
fn is_comment(line: &str) -> bool {
    matches!(line.as_bytes(), [b'#' | b'%', ..] | [b'/', b'/', b' ', ..])
}

/// Where a comment starts within a line: at a `#` on its own, unless a number follows it.
fn trailing_comment(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'#', bytes).find(|&at| {
        matches!(bytes[..at].last(), Some(b' ' | b'\t'))
            && matches!(bytes[at + 1..], [] | [b' ' | b'\t' | b'#', ..])
            && !bytes.get(at + 2).is_some_and(u8::is_ascii_digit)
    })
}

/// Whether a text opens a dictionary, in which NetworkX writes an edge's attributes.
#[inline]
fn opens_dictionary(text: &str) -> bool {
    matches!(text.as_bytes(), [b'{', b'\'' | b'"' | b'}', ..])
}

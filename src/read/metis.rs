//! METIS and Chaco: a line `n m`, then on line `i` the neighbours of vertex `i`. An empty line is a
//! vertex without any, and every edge is listed at both its ends.

use super::error::{Fault, Warnings};
use super::limits::{EDGES, VERTICES};
use super::repeats::merge_repeats;
use super::scan::{self, Line};
use super::{Options, Weight};
use crate::Graph;
use crate::graph::Weights;

/// Room for comments, and for empty lines at the end.
const SPARE_LINES: usize = 1000;

struct Header {
    vertices: usize,
    edges: usize,
    /// The numbers before a vertex's neighbours: its size and its weights.
    leading: usize,
    has_weights: bool,
    offset: usize,
}

/// The lines that are no comments, trimmed; empty ones too.
fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let mut offset = 0;
    let all = std::iter::from_fn(move || {
        let end = (offset < text.len()).then(|| scan::line_end(text, offset))?;
        let line = text[offset..end].trim_start();
        offset = end + if text[end..].starts_with("\r\n") { 2 } else { 1 };
        Some(Line { offset: end - line.len(), text: line.trim_end() })
    });
    all.filter(|line| !line.text.starts_with(['%', '#'])).skip_while(|line| line.text.is_empty())
}

fn header(line: Option<Line>) -> Result<Header, Fault> {
    let line = line.ok_or_else(|| Fault::whole("the file is empty but for comments"))?;
    let numbers: Option<Vec<usize>> =
        line.text.split_whitespace().take(5).map(scan::whole_number).collect();
    let (vertices, edges, code, constraints) = match numbers.as_deref() {
        Some(&[n, m]) => (n, m, 0, 1),
        Some(&[n, m, code]) => (n, m, code, 1),
        Some(&[n, m, code, constraints]) => (n, m, code, constraints.max(1)),
        _ => (0, 0, usize::MAX, 0),
    };
    if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&code) {
        return Err(Fault::at(line.offset, "expected the counts of a METIS graph")
            .hint("the first line is `vertices edges`, and perhaps a code such as 001 or 011"));
    }
    let leading = (code / 10 % 10 * constraints).saturating_add(code / 100);
    Ok(Header { vertices, edges, leading, has_weights: code % 10 == 1, offset: line.offset })
}

/// Whether a text is a METIS file to the letter. Nearly every edge list fails at once, by its
/// number of lines or a vertex out of range.
pub(super) fn is_exact(text: &str) -> bool {
    let has_lines = |header: Header| {
        let mut breaks = memchr::memchr_iter(b'\n', text.as_bytes());
        breaks.nth(header.vertices.min(VERTICES.most) + SPARE_LINES).is_none()
    };
    let mut warnings = Warnings::default();
    header(lines(text).next()).is_ok_and(has_lines)
        && read(text, &Options::default(), &mut warnings).is_ok_and(|it| !it.edges.is_empty())
        && warnings.is_empty()
}

/// Whether a text opens with the counts and has no more lines than vertices.
pub(super) fn has_shape(text: &str) -> bool {
    let mut lines = lines(text);
    header(lines.next()).is_ok_and(|header| {
        let rest: Vec<usize> = lines
            .take(header.vertices.min(VERTICES.most) + 1)
            .map(|line| line.text.split_whitespace().count())
            .collect();
        rest.get(header.vertices).is_none_or(|&words| words == 0)
            && rest.iter().any(|&words| words != 2)
    })
}

pub(super) fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Graph, Fault> {
    let mut lines = lines(text);
    let header = header(lines.next())?;
    VERTICES.check(header.vertices, header.offset)?;
    EDGES.check(header.edges, header.offset)?;
    let (mut pairs, mut weights, mut found) = (Vec::new(), Vec::new(), 0);
    for (vertex, line) in (0..).zip(lines.by_ref().take(header.vertices)) {
        let mut words = line.text.split_whitespace().skip(header.leading);
        while let Some(word) = words.next() {
            pairs.push((vertex, scan::vertex_number(line, Some(word), header.vertices)?));
            EDGES.check(pairs.len() / 2, line.offset)?;
            if header.has_weights {
                let word = words
                    .next()
                    .ok_or_else(|| Fault::at(line.end(), "the last neighbour has no weight"))?;
                let weight = scan::number(word).filter(|weight| weight.is_finite());
                weights.push(weight.ok_or_else(|| scan::no_number(line, word))?);
            }
        }
        found += 1;
    }
    if let Some(line) = lines.find(|line| !line.text.is_empty()) {
        let cause = format!("there are more lines than the {} vertices declared", header.vertices);
        return Err(Fault::at(line.offset, cause).hint("if this is an edge list, use {from=edges}"));
    }
    // Editors drop the empty lines of the last vertices.
    let listed = pairs.len();
    if found < header.vertices && listed < 2 * header.edges {
        return Err(Fault::cut_short(text, found, header.vertices, "vertices"));
    }
    let mut graph = Graph::undirected();
    graph.add_numbered("", 1..header.vertices + 1);
    merge_repeats(&mut pairs, &mut weights, false, |first, _| first);
    pairs.into_iter().for_each(|(source, target)| graph.connect(source, target));
    let edges = graph.edges.len();
    EDGES.check(edges, header.offset)?;
    if edges != header.edges || listed != 2 * edges {
        warnings.add("counts", header.offset, || {
            format!("{} edges are declared, each to be listed twice; the file lists {edges}, in {listed} places", header.edges)
        });
    }
    match &options.weight {
        Weight::Named(name) if !header.has_weights => {
            return Err(super::builder::no_such_value("edges", name, []));
        }
        Weight::None => {}
        _ => {
            graph.weights =
                header.has_weights.then_some(Weights { values: weights, is_hidden: false })
        }
    }
    Ok(graph)
}

//! Tells an edge list from the other tables that hold a graph, by the opening rows.

use foldhash::HashSet;

use super::hierarchy::Hierarchy;
use super::matrix::Frame;
use super::neighbours::Lead;
use super::preamble::Preamble;
use super::rows::{Row, Separator};
use super::sample::{self, Sample};
use super::{dictionary, header, vertices, vocabulary};
use crate::read::error::Fault;
use crate::read::{Format, Options, foreign, scan};

pub(super) enum Form {
    Edges,
    Neighbours(Lead),
    Matrix(Frame),
    Hierarchy(Hierarchy),
    /// A table of vertices, which holds no edges.
    Vertices,
}

pub(super) fn of(
    sample: &Sample,
    preamble: &Preamble,
    format: Option<Format>,
    options: &Options,
) -> Result<Form, Fault> {
    match format {
        Some(Format::AdjacencyList) => return Ok(Form::Neighbours(Lead::Vertex)),
        Some(Format::Sif) => return Ok(Form::Neighbours(Lead::VertexAndKind)),
        Some(Format::Matrix) => return Ok(Form::Matrix(Frame::of(sample, options))),
        None if options.columns.is_none() && !preamble.has_own_counts => {}
        _ => return Ok(Form::Edges),
    }
    let rows = &sample.rows[..];
    let has_ends = rows.iter().take(vocabulary::HEADER_ROWS).any(vocabulary::has_plain_ends);
    if !has_ends && let Some(hierarchy) = Hierarchy::recognise(sample, options) {
        return Ok(Form::Hierarchy(hierarchy));
    }
    let matrix = Frame::recognise(sample, options);
    if let Ok(Some(frame)) = matrix {
        return Ok(Form::Matrix(frame));
    }
    if has_ends {
        return Ok(Form::Edges);
    }
    if options.header != Some(false) && vertices::is_table_of_vertices(rows)? {
        return Ok(Form::Vertices);
    }
    if preamble.is_networkx_adjacency
        && rows.iter().any(|row| dictionary::opens_dictionary(row.field(1)))
    {
        return Err(foreign::unsupported("a multiline adjacency list"));
    }
    if preamble.is_networkx_adjacency || has_colons(sample) {
        return Ok(Form::Neighbours(Lead::Vertex));
    }
    let has_header = options.header == Some(true) || header::seems_header(sample, 0);
    if !has_header && has_kinds(rows) {
        return Ok(Form::Neighbours(Lead::VertexAndKind));
    }
    match if has_header { Ok(false) } else { lists_neighbours(sample) } {
        Ok(true) => Ok(Form::Neighbours(Lead::Vertex)),
        neighbours => matrix.and(neighbours).map(|_| Form::Edges),
    }
}

/// `a: b c`
fn has_colons(sample: &Sample) -> bool {
    let has_colon = |row: &Row| {
        let first = row.field(0);
        first.ends_with(':') || first.contains(": ") || row.field(1) == ":"
    };
    let is_list = sample.separator() == Separator::Spaces || sample::is_ragged(&sample.rows);
    is_list && sample.rows.iter().all(has_colon)
}

/// Whether the second column has a few words that are never an end, while the third has ends.
fn has_kinds(rows: &[Row]) -> bool {
    let sources: HashSet<&str> = sample::column(rows, 0).collect();
    let kinds: HashSet<&str> = sample::column(rows, 1).collect();
    let targets: Vec<&str> = rows.iter().flat_map(|row| row.filled().skip(2)).collect();
    let is_kind =
        |it: &&str| !scan::is_number(it) && !sources.contains(it) && !targets.contains(it);
    let is_target = |name: &&str| sources.contains(name) && !scan::is_number(name);
    rows.iter().all(|row| row.filled().count() != 2 && !super::arrows::is_arrow(row.field(1)))
        && kinds.len() < sample::column(rows, 1).count()
        && kinds.iter().all(is_kind)
        && targets.iter().any(is_target)
}

/// Whether each row starts with a vertex of its own, and has more vertices past the second column.
/// Where those could as well be weights, that is an error.
fn lists_neighbours(sample: &Sample) -> Result<bool, Fault> {
    let (rows, is_whole) = (&sample.rows[..], sample.is_whole);
    let sources: HashSet<&str> = sample::column(rows, 0).collect();
    let extras: Vec<&str> = rows.iter().flat_map(|row| row.filled().skip(2)).collect();
    let has_arrow = rows.iter().any(|row| super::arrows::is_arrow(row.field(1)));
    // Row numbers are no one's neighbours, and neither are the counts `n n m`.
    let is_listed = rows.iter().flat_map(|row| row.filled().skip(1)).any(|it| sources.contains(it));
    let has_counts = rows[0].fields.len() == 3 && rows[0].field(0) == rows[0].field(1);
    if sources.len() < rows.len() || extras.is_empty() || has_arrow || !is_listed || has_counts {
        return Ok(false);
    }
    let ends: HashSet<&str> = sample::column(rows, 1).chain(sources.iter().copied()).collect();
    let known = extras.iter().filter(|name| ends.contains(*name)).count();
    if !extras.iter().all(|name| scan::whole_number(name).is_some()) {
        // In `New York Boston` the second word is no vertex.
        let seconds = || sample::column(rows, 1);
        let are_names = sample.separator() != Separator::Spaces
            || 2 * seconds().filter(|it| sources.contains(it) || extras.contains(it)).count()
                >= seconds().count();
        return Ok(are_names
            && 2 * known >= extras.len()
            && !extras.iter().any(|name| scan::is_number(name)));
    }
    // The opening rows of a long list name few of its vertices.
    let are_vertices = !is_whole || 2 * known >= extras.len();
    if !are_vertices || !ends.iter().all(|name| scan::whole_number(name).is_some()) {
        return Ok(false);
    }
    let widths: HashSet<usize> = rows.iter().map(|row| row.fields.len().max(2)).collect();
    let lists = |row: &Row, name: &str| row.filled().skip(1).any(|own| own == name);
    let is_mutual = |row: &Row| {
        let lists_back =
            |name| rows.iter().any(|it| it.field(0) == name && lists(it, row.field(0)));
        !lists(row, row.field(0)) && row.filled().skip(1).all(lists_back)
    };
    if widths.len() > 2 || (is_whole && rows.iter().all(is_mutual)) {
        return Ok(true);
    }
    if widths.len() == 2 || (is_whole && known == extras.len() && !widths.contains(&3)) {
        let row = rows.iter().find(|row| row.fields.len() > 2).unwrap_or(&rows[0]);
        return Err(Fault::at(
            row.offset,
            "the numbers after the second may be neighbours or weights",
        )
        .hint("use {from=adjlist} if each row is a vertex and its neighbours, else {from=edges}"));
    }
    Ok(false)
}

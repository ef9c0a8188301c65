//! The warnings that tables and lines with arrows share.

use crate::Graph;
use crate::read::error::{Warnings, quoted};

/// A header whose words are vertices too may be an edge.
pub(super) fn warn_if_header_recurs(
    names: [&str; 2],
    offset: usize,
    graph: &Graph,
    warnings: &mut Warnings,
) {
    if let Some(name) = names.into_iter().find(|name| graph.vertex(name).is_some()) {
        warnings.add("header", offset, || {
            format!("this row is read as a header, though {} is a vertex; use --no-header if it is an edge, else --header", quoted(name))
        });
    }
}

/// For a line with another separator than the rest of its file.
pub(super) fn warn_of_lone_vertex(name: &str, offset: usize, warnings: &mut Warnings) {
    warnings.count("lone vertex", offset, || {
        let name = quoted(name);
        format!("{name} is read as one vertex; if it is an edge, write it as the other lines are")
    });
}

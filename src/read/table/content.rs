//! How much a sheet looks like a graph, to choose among those of a workbook.

use super::rows::{Rows, Separator};
use super::{hierarchy, vocabulary};
use crate::read::scan;

/// What the opening rows of a table with commas show it to be, from the least like a graph.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::read) enum Content {
    Notes,
    Table,
    /// Its header has a parent, a pair such as `gene1` and `gene2`, or the name of a matrix's first row.
    Pairs,
    /// Its header plainly names the ends of edges.
    Edges,
}

pub(in crate::read) fn content(text: &str) -> Content {
    let lines = scan::lines(text, 0).take(vocabulary::HEADER_ROWS);
    let mut rows: Vec<_> =
        lines.map(|line| Rows::split(line.text, Separator::Character(b','))).collect();
    rows.retain(|row| row.filled().count() > 1);
    let names_pairs = |row| vocabulary::find_ends(row).is_some() || hierarchy::names_parent(row);
    match &rows[..] {
        _ if rows.iter().any(vocabulary::has_plain_ends) => Content::Edges,
        [first, second, ..]
            if names_pairs(first)
                || (first.field(0).is_empty() && first.field(1) == second.field(0)) =>
        {
            Content::Pairs
        }
        [_, _, ..] => Content::Table,
        _ => Content::Notes,
    }
}

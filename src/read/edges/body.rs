//! Turns the rows of a table into edges and lone vertices.

use super::rows::{Row, Rows, Separator};
use crate::Graph;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::{limits, scan};

/// How the row of sums under a spreadsheet's table starts.
const TOTALS: [&str; 5] = ["total", "totals", "total:", "sum", "grand total"];

/// Where the edges of a table are.
pub(super) struct Table {
    /// The offset after any titles and header.
    pub(super) start: usize,
    pub(super) columns: [usize; 2],
    /// The names that the header gives to those columns.
    pub(super) header: Option<[String; 2]>,
    /// How many fields the header leads one to expect.
    pub(super) width: Option<usize>,
    /// Whether the first row is taken for an edge only for want of a sign that it is a header.
    pub(super) is_open_to_doubt: bool,
}

pub(super) fn read(
    mut rows: Rows,
    table: &Table,
    is_bipartite: bool,
    graph: &mut Graph,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    rows.position = table.start;
    rows.last_column = table.columns[0].max(table.columns[1]);
    let (mut row, mut first_offset) = (Row::default(), None);
    while rows.next(&mut row, warnings)? {
        let offset = row.offset;
        first_offset.get_or_insert(offset);
        if table.width.is_some_and(|width| row.fields.len() > width) {
            warnings.add("width", offset, || {
                "this row has more fields than the header; quote a field that holds the separator"
                    .into()
            });
        }
        match table.columns.map(|column| row.field(column)) {
            ["", ""] => warnings.add("no ends", offset, || {
                "this row is left out: it has neither a source nor a target".into()
            }),
            [name, ""] | ["", name] => lone_vertex(name, &row, &rows, table, graph, warnings)?,
            ends if table.header.as_ref().is_some_and(|header| *header == ends) => {
                warnings.add("repeated header", offset, || {
                    "this row is left out: it repeats the header".into()
                });
            }
            ends if rows.separator == Separator::Character(b'|')
                && ends.into_iter().all(is_rule) => {}
            [source, target] if is_bipartite => {
                limits::add_edge(graph, &format!("r{source}"), &format!("c{target}"), offset)?;
            }
            [_, arrow]
                if rows.separator == Separator::Spaces
                    && super::arrows::is_arrow(arrow)
                    && row.fields.len() > 2 =>
            {
                let line = scan::Line { offset, text: &rows.text[offset..row.end] };
                super::arrows::read_line(line, false, graph, warnings)?;
            }
            [source, target] => limits::add_edge(graph, source, target, offset)?,
        }
    }
    if table.is_open_to_doubt && first_edge_is_apart(graph) {
        warnings.add("header", first_offset, || {
            let [source, target] = [0, 1].map(|vertex| quoted(graph.name_of(vertex)));
            format!(
                "{source} and {target} are read as an edge; use --header if they name the \
                 columns, else --no-header"
            )
        });
    }
    Ok(())
}

/// The line under the header of a Markdown table.
fn is_rule(field: &str) -> bool {
    field.contains("--") && field.bytes().all(|byte| b"-:".contains(&byte))
}

fn lone_vertex(
    name: &str,
    row: &Row,
    rows: &Rows,
    table: &Table,
    graph: &mut Graph,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let has_sums = || row.filled().count() > 1 && row.filled().skip(1).all(scan::is_number);
    if TOTALS.iter().any(|word| name.eq_ignore_ascii_case(word)) && has_sums() {
        warnings.add("totals", row.offset, || "this row is left out: it holds totals".into());
        return Ok(());
    }
    let is_bare = rows.text[row.offset..row.end].trim() == name;
    let may_be_two = |character: char| {
        matches!(character, ',' | ';' | '\t')
            || (character.is_whitespace() && table.header.is_none())
    };
    if is_bare && name.contains(may_be_two) {
        warn_of_lone_vertex(name, row.offset, warnings);
    }
    limits::intern(graph, name, row.offset).map(drop)
}

/// For a line with another separator than the rest of its file.
pub(super) fn warn_of_lone_vertex(name: &str, offset: usize, warnings: &mut Warnings) {
    warnings.add("lone vertex", offset, || {
        let name = quoted(name);
        format!("{name} is read as one vertex; if it is an edge, write it as the other lines are")
    });
}

/// Whether the first row joins two words that no other edge has, in a graph that is no matching.
fn first_edge_is_apart(graph: &Graph) -> bool {
    let Some((first, others)) = graph.edges.split_first() else { return false };
    let is_word = |vertex| !graph.name_of(vertex).contains(|c: char| c.is_ascii_digit());
    (first.source, first.target) == (0, 1)
        && is_word(0)
        && is_word(1)
        && graph.vertex_count() < 2 * graph.edges.len()
        && others.iter().all(|edge| edge.source > 1 && edge.target > 1)
}

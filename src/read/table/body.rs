//! Turns the rows of a table into edges and lone vertices.

use super::columns::is_word;
use super::doubts::{warn_if_header_recurs, warn_of_lone_vertex};
use super::rows::{Row, Separator};
use super::sample::Sample;
use super::structure::{Doubt, TableStructure};
use super::values::{Missing, Values};
use super::{arrows, vocabulary};
use crate::Graph;
use crate::read::builder::Builder;
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::scan;

pub(super) fn read(
    sample: &Sample,
    table: &TableStructure,
    is_bipartite: bool,
    builder: &mut Builder,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let data = &sample.rows[sample.rows.partition_point(|row| row.offset < table.start)..];
    let values = Values::new(table, data, builder)?;
    let missing = Missing::new(table, data, builder.options);
    let header = table.columns.map(|column| table.headings.get(column).map(String::as_str));
    let mut rows = sample.rows_from(table.start);
    rows.last_column = table.columns[0].max(table.columns[1]);
    let mut row = Row::default();
    while rows.next(&mut row, warnings)? {
        let offset = row.offset;
        let ends = table.columns.map(|column| missing.name(&row, column, warnings));
        if rows.separator == Separator::Spaces && row.fields.len() > 2 && arrows::is_arrow(ends[1])
        {
            let line = scan::Line { offset, text: &rows.text[offset..row.end] };
            arrows::read_line(line, false, builder, warnings)?;
            continue;
        }
        if let Some(extras) = row.fields.get(table.width..).filter(|extras| !extras.is_empty())
            && (header[0].is_some() || extras.iter().any(|field| is_word(field)))
        {
            warn_of_width(offset, warnings);
        }
        match ends {
            ["", ""] => warnings.count("no ends", offset, || {
                "this row is left out: it has neither a source nor a target".into()
            }),
            [name, ""] | ["", name] => lone_vertex(name, &row, sample, table, builder, warnings)?,
            _ if header == ends.map(Some) || is_stray_header(&row, table) => {
                warnings.count("repeated header", offset, || {
                    "this row is left out: it repeats the header, or is a header among the edges".into()
                });
            }
            _ if rows.separator == Separator::Character(b'|') && ends.into_iter().all(is_rule) => {}
            [source, target] => {
                match is_bipartite {
                    true => builder.edge(&format!("r{source}"), &format!("c{target}"), offset)?,
                    false => builder.edge(source, target, offset)?,
                }
                values.read(&row, table, builder, warnings);
            }
        }
    }
    match (table.doubt, header, data.first()) {
        (Doubt::Header(offset), [Some(source), Some(target)], _) => {
            warn_if_header_recurs([source, target], offset, &builder.graph, warnings);
        }
        (Doubt::FirstRow, _, Some(first)) => warn_if_apart(first, data, &builder.graph, warnings),
        _ => {}
    }
    Ok(())
}

/// `from,to,weight` among the edges, as sorting a file leaves it.
#[inline]
fn is_stray_header(row: &Row, table: &TableStructure) -> bool {
    table.headings.is_empty()
        && matches!(table.doubt, Doubt::FirstRow)
        && row.field(2).starts_with(char::is_alphabetic)
        && vocabulary::is_property(row.field(2))
        && vocabulary::has_plain_ends(row)
}

pub(super) fn warn_of_width(offset: usize, warnings: &mut Warnings) {
    warnings.count("width", offset, || {
        "this row has more fields than the first; quote a field that holds the separator".into()
    });
}

/// The line under the header of a Markdown table.
fn is_rule(field: &str) -> bool {
    field.contains("--") && field.bytes().all(|byte| b"-:".contains(&byte))
}

fn lone_vertex(
    name: &str,
    row: &Row,
    sample: &Sample,
    table: &TableStructure,
    builder: &mut Builder,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let has_sums = || row.filled().count() > 1 && row.filled().skip(1).all(scan::is_number);
    if vocabulary::is_total(name) && has_sums() {
        warnings.count("totals", row.offset, || "this row is left out: it holds totals".into());
        return Ok(());
    }
    let is_bare = sample.spelling(row) == name;
    let may_be_two = |character: char| {
        matches!(character, ',' | ';' | '\t' | '|')
            || (character.is_whitespace() && table.headings.is_empty())
    };
    if is_bare && name.contains(may_be_two) {
        warn_of_lone_vertex(name, row.offset, warnings);
    }
    builder.vertex(name, row.offset).map(drop)
}

/// Warns of a first row of words that no other edge has, since it may be a title or a header. In a
/// matching, or among other lone vertices, it is nothing strange.
fn warn_if_apart(first: &Row, data: &[Row], graph: &Graph, warnings: &mut Warnings) {
    let count = first.filled().count().min(2);
    let others = graph.edges.get(count - 1..).unwrap_or_default();
    let is_word = |name: &str| !name.contains(|c: char| c.is_ascii_digit());
    let is_apart = graph.names().take(count).eq(first.filled().take(count))
        && others.iter().all(|edge| edge.source().min(edge.target()) >= count);
    if !is_apart || others.is_empty() || !first.filled().take(count).all(is_word) {
        return;
    }
    let source = quoted(graph.name_of(0));
    if count == 1 && data[1..].iter().all(|row| row.filled().count() > 1) {
        warnings.add("first vertex", first.offset, || {
            format!("{source} is read as a vertex; start the line with `# ` if it is a title, else use --no-header")
        });
    } else if count == 2 && graph.vertex_count() < 2 * graph.edges.len() {
        warnings.add("header", first.offset, || {
            let target = quoted(graph.name_of(1));
            format!(
                "{source} and {target} are read as an edge; use --header if they name the \
                 columns, else --no-header"
            )
        });
    }
}

//! Turns the rows of an edge list into edges and lone vertices.

use super::header::TableStructure;
use super::missing::Missing;
use super::rows::{Row, Separator};
use super::sample::Sample;
use super::values::Values;
use super::{arrows, cells, vocabulary};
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
    let mut missing = Missing::new(table.columns, data, builder.options);
    let header = table.columns.map(|column| table.headings.get(column).map(String::as_str));
    let (has_header, is_told) = (!table.headings.is_empty(), builder.options.columns.is_some());
    let edges = data.iter().map(|row| table.columns.map(|column| row.field(column)));
    let can_have_notes =
        has_header && !edges.filter(|ends| !ends.contains(&"")).flatten().any(cells::is_sentence);
    let mut rows = sample.rows_from(table.start);
    (rows.last_column, rows.has_header) = (table.columns[0].max(table.columns[1]), has_header);
    let (mut row, mut unsplit) = (Row::default(), Unsplit::default());
    while rows.next(&mut row)? {
        let offset = row.offset;
        let ends = [missing.end(&row, 0, warnings)?, missing.end(&row, 1, warnings)?];
        if rows.separator == Separator::Spaces && row.fields.len() > 2 && arrows::is_arrow(ends[1])
        {
            let line = scan::Line { offset, text: &rows.text[offset..row.end] };
            arrows::read_line(line, false, builder, &mut unsplit)?;
            continue;
        }
        // Without a header, more numbers than the opening rows have are only further values.
        if row.fields.len() > table.width
            && !is_told
            && (has_header || row.fields[table.width..].iter().any(|it| cells::is_word(it)))
        {
            check_width(&row, table.width, sample)?;
        }
        match ends {
            ["", ""] => warn_of_row(&row, "it has neither a source nor a target", warnings),
            [name, ""] | ["", name] if let Some(reason) = footer(name, &row, can_have_notes) => {
                warn_of_row(&row, reason, warnings);
            }
            [name, ""] | ["", name] => {
                let vertex = builder.vertex(name, offset)?;
                if sample.spelling(&row) == name && !sample.is_sheet && !is_told {
                    unsplit.note(name, vertex, offset, !has_header);
                }
            }
            _ if (header == ends.map(Some) && !row.filled().skip(2).any(scan::is_number))
                || (!has_header && is_stray_header(&row, builder)) =>
            {
                warn_of_row(
                    &row,
                    "it repeats the header, or is a header among the edges",
                    warnings,
                );
            }
            _ if rows.separator == Separator::Character(b'|') && ends.into_iter().all(is_rule) => {}
            [source, target] => {
                if is_bipartite {
                    builder.edge(&format!("r{source}"), &format!("c{target}"), offset)?
                } else {
                    builder.edge(source, target, offset)?
                }
                values.read(&row, table, builder)?;
            }
        }
    }
    missing.finish()?;
    unsplit.finish(&builder.graph, warnings)
}

/// `from,to,weight` among the edges, as sorting a file leaves it.
#[inline]
fn is_stray_header(row: &Row, builder: &Builder) -> bool {
    row.field(2).starts_with(char::is_alphabetic)
        && builder.options.header.is_none()
        && vocabulary::is_property(row.field(2))
        && vocabulary::has_plain_ends(row)
}

/// Why a row with only this name is no vertex, if it holds totals or is a note. A table
/// `can_have_notes` if its names are no sentences.
pub(super) fn footer(name: &str, row: &Row, can_have_notes: bool) -> Option<&'static str> {
    if row.filled().count() == 1 {
        return (can_have_notes && cells::is_sentence(name)).then_some("it is a note");
    }
    let has_sums = !row.filled().skip(1).any(cells::is_word);
    (vocabulary::is_total(name) && has_sums).then_some("it holds totals")
}

/// The line under the header of a Markdown table.
fn is_rule(field: &str) -> bool {
    field.contains("--") && field.bytes().all(|byte| b"-:".contains(&byte))
}

/// For a row that holds nothing of the graph.
pub(super) fn warn_of_row(row: &Row, reason: &'static str, warnings: &mut Warnings) {
    warnings.count(reason, row.offset, || format!("this row is left out: {reason}"));
}

/// A row with too many fields has them in the wrong columns, if one of them holds the separator. In
/// a sheet none can.
pub(super) fn check_width(row: &Row, width: usize, sample: &Sample) -> Result<(), Fault> {
    if row.fields.len() <= width || sample.is_sheet {
        return Ok(());
    }
    let cause = format!("this row has {} fields, and the table {width} columns", row.fields.len());
    Err(Fault::at(row.offset, cause).hint(
        "quote a field that holds the separator; if the ends of an edge are in their places, name \
         them with {columns}",
    ))
}

/// Lines of one name, which may be edges that have another separator than the rest of their file.
#[derive(Default)]
pub(super) struct Unsplit(Vec<(u32, usize)>);

impl Unsplit {
    const SEPARATORS: [char; 5] = [' ', ',', ';', '\t', '|'];

    pub(super) fn note(&mut self, name: &str, vertex: u32, offset: usize, spaces_count: bool) {
        if name.contains(&Self::SEPARATORS[usize::from(!spaces_count)..]) {
            self.0.push((vertex, offset));
        }
    }

    /// Such a line is an error if one of its two parts is a vertex, and no edge has the whole.
    pub(super) fn finish(self, graph: &Graph, warnings: &mut Warnings) -> Result<(), Fault> {
        if self.0.is_empty() {
            return Ok(());
        }
        let mut is_lone = vec![true; graph.vertex_count()];
        for edge in &graph.edges {
            (is_lone[edge.source()], is_lone[edge.target()]) = (false, false);
        }
        for (vertex, offset) in self.0.into_iter().filter(|&(it, _)| is_lone[it as usize]) {
            let name = graph.name_of(vertex as usize);
            let is_edge = |separator: &char| {
                let parts = name.split(*separator).map(str::trim).filter(|it| !it.is_empty());
                parts.take(2).any(|part| part != name && graph.vertex(part).is_some())
            };
            if Self::SEPARATORS.iter().any(is_edge) {
                let cause = format!("{} may be one vertex or an edge", quoted(name));
                return Err(Fault::at(offset, cause).hint(
                    "write an edge as the other lines are; quote a name, or use {columns=1,2}",
                ));
            }
            warnings.count("lone vertex", offset, || {
                format!("{} is a vertex without edges", quoted(name))
            });
        }
        Ok(())
    }
}

//! Streams a layout as JSON, one vertex or edge a line, so that it compares well line by line.

use std::io::{self, BufWriter, Write};

use super::{FORMAT, JsonError};
use crate::graph::{Edge, Graph};
use crate::problem::{Layout, Shape};

/// Large enough that system calls take no part in the time of a million-line layout.
const BUFFER_BYTES: usize = 1 << 16;

/// Writes a graph's layout. The writer need not be buffered.
///
/// # Errors
/// If the writer fails, or the layout is not of this graph.
pub fn write(graph: &Graph, layout: &Layout, out: impl Write) -> Result<(), JsonError> {
    if layout.embedding.slots.len() != graph.vertex_count() {
        return Err(JsonError::OtherGraph);
    }
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    write_head(&mut out, graph, layout)?;
    let vertices = graph.names().zip(layout.embedding.slots());
    write_list(&mut out, "vertices", vertices, |out, (name, slot)| {
        out.write_all(b"\"id\": ")?;
        serde_json::to_writer(&mut *out, name)?;
        write!(out, ", \"slot\": {slot}")
    })?;
    out.write_all(b",\n")?;
    write_list(&mut out, "edges", graph.edges(), |out, edge| write_edge(out, graph, layout, edge))?;
    out.write_all(b"\n}\n")?;
    Ok(out.flush()?)
}

fn write_head(out: &mut impl Write, graph: &Graph, layout: &Layout) -> io::Result<()> {
    let (kind, size) = match layout.embedding.shape {
        Shape::Cycle(_) => ("cycle", String::new()),
        Shape::Path(_) => ("path", String::new()),
        Shape::Grid { rows, columns } => {
            ("grid", format!(r#", "rows": {rows}, "columns": {columns}"#))
        }
    };
    let slots = layout.embedding.slot_count();
    let constraints: Vec<_> =
        [(layout.keeps_clusters(), r#""clusters""#), (layout.has_pins(), r#""pins""#)]
            .into_iter()
            .filter_map(|(held, name)| held.then_some(name))
            .collect();
    writeln!(out, "{{\n  \"format\": {FORMAT},")?;
    writeln!(out, r#"  "host": {{"kind": "{kind}", "slots": {slots}{size}}},"#)?;
    writeln!(out, r#"  "objective": "{}","#, layout.objective)?;
    writeln!(out, r#"  "constraints": [{}],"#, constraints.join(", "))?;
    writeln!(out, r#"  "value": {},"#, layout.value())?;
    writeln!(out, r#"  "bound": {},"#, layout.bound())?;
    writeln!(out, r#"  "optimal": {},"#, layout.is_optimal())?;
    writeln!(out, r#"  "directed": {},"#, graph.is_directed())
}

/// A key and its list of objects; `write_fields` writes what is between one object's braces.
fn write_list<Out: Write, Item>(
    out: &mut Out,
    key: &str,
    items: impl IntoIterator<Item = Item>,
    write_fields: impl Fn(&mut Out, Item) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "  \"{key}\": [")?;
    let mut empty = true;
    for item in items {
        out.write_all(if empty { b"\n    {" } else { b",\n    {" })?;
        write_fields(out, item)?;
        out.write_all(b"}")?;
        empty = false;
    }
    out.write_all(if empty { b"]" } else { b"\n  ]" })
}

fn write_edge(out: &mut impl Write, graph: &Graph, layout: &Layout, edge: &Edge) -> io::Result<()> {
    let embedding = &layout.embedding;
    out.write_all(b"\"source\": ")?;
    serde_json::to_writer(&mut *out, graph.name_of(edge.source()))?;
    out.write_all(b", \"target\": ")?;
    serde_json::to_writer(&mut *out, graph.name_of(edge.target()))?;
    write!(out, ", \"length\": {}", embedding.length(edge.source, edge.target))?;
    if let Shape::Cycle(_) = embedding.shape {
        write!(out, ", \"clockwise\": {}", embedding.clockwise(edge.source, edge.target))?;
    }
    Ok(())
}

//! Streams a layout as JSON, one vertex or edge a line, so that it compares well line by line.

use std::hint::black_box;
use std::io::{self, BufWriter, Write};

use super::{FORMAT, JsonError, host};
use crate::graph::{Edge, Graph};
use crate::layout::diagram::SavedOutline;
use crate::layout::{Layout, TradeOff};
use crate::problem::{DecimalUnit, Embedding, Objective};

/// Large enough that system calls take no part in the time of a million-line layout.
const BUFFER_BYTES: usize = 1 << 16;
/// Edges looked up together; their names fit in the fastest cache.
const BATCH: usize = 128;

/// Writes a graph's layout. The writer need not be buffered.
///
/// # Errors
/// If the writer fails, or the layout is not of this graph.
pub fn write(graph: &Graph, layout: &Layout, out: impl Write) -> Result<(), JsonError> {
    if !layout.is_of(graph) {
        return Err(JsonError::OtherGraph);
    }
    let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
    write_head(&mut out, graph, layout)?;
    let names = Quoted::new(graph)?;
    let outlines = layout.diagram().map_or(&[][..], |diagram| &diagram.outlines);
    write_vertices(&mut out, "  ", &names, &layout.embedding, outlines)?;
    out.write_all(b",\n")?;
    let edges =
        graph.edges().chunks(BATCH).flat_map(|edges| rows(edges, &names, &layout.embedding));
    let weights = graph.shown_weights().iter().map(|weight| (!weight.is_nan()).then_some(weight));
    let weights = weights.chain(std::iter::repeat(None));
    let (unit, is_routed) = (layout.embedding.topology.length_unit(), layout.problem.is_routed());
    write_list(
        &mut out,
        "  ",
        "edges",
        edges.zip(weights).zip(graph.edges().iter().enumerate()),
        |out, ((row, weight), (index, edge))| {
            write_edge(out, row, unit)?;
            if let Some(line) = layout.diagram().and_then(|diagram| diagram.lines.get(index)) {
                let [tail, head] = line.arrows;
                write!(out, ", \"line\": [{}]", listed(&[line.style, line.width, tail, head]))?;
            }
            if let Some(route) =
                is_routed.then(|| layout.embedding.route(edge.source(), edge.target())).flatten()
            {
                write!(out, ", \"route\": [{}]", listed(&route))?;
            }
            weight.map_or(Ok(()), |weight| write!(out, ", \"weight\": {weight}"))
        },
    )?;
    if layout.problem.is_pareto() {
        out.write_all(b",\n")?;
        write_front(&mut out, graph, &names, layout)?;
    }
    out.write_all(b"\n}\n")?;
    Ok(out.flush()?)
}

fn write_head(out: &mut impl Write, graph: &Graph, layout: &Layout) -> io::Result<()> {
    let problem = layout.problem;
    let objective =
        if layout.diagram().is_some() { "diagram".into() } else { problem.objective().to_string() };
    let constraints: Vec<_> =
        [(layout.keeps_clusters(), r#""clusters""#), (layout.has_pins(), r#""pins""#)]
            .into_iter()
            .filter_map(|(held, name)| held.then_some(name))
            .collect();
    writeln!(out, "{{\n  \"format\": {FORMAT},")?;
    out.write_all(b"  \"host\": ")?;
    host::write(out, &layout.embedding.topology)?;
    writeln!(out, ",\n  \"objective\": \"{objective}\",")?;
    if layout.values.len() > 1 {
        let names: Vec<_> =
            problem.objectives().map(|objective| format!("\"{objective}\"")).collect();
        writeln!(out, r#"  "objectives": [{}],"#, names.join(", "))?;
    }
    if problem.is_weighted() {
        writeln!(out, r#"  "weighted": true,"#)?;
    }
    writeln!(out, r#"  "constraints": [{}],"#, constraints.join(", "))?;
    writeln!(out, r#"  "value": {},"#, layout.values[0])?;
    if layout.values.len() > 1 {
        writeln!(out, r#"  "values": [{}],"#, listed(&layout.values))?;
    }
    writeln!(out, r#"  "bound": {},"#, layout.bound)?;
    writeln!(out, r#"  "optimal": {},"#, layout.is_optimal())?;
    if let Some(summary) = layout.diagram() {
        let (flow, crossings, direct) = (summary.flow, summary.crossings, summary.is_direct);
        let backward = summary.backward.map_or("null".into(), |count| count.to_string());
        writeln!(
            out,
            r#"  "diagram": {{"flow": "{flow}", "direct": {direct}, "crossings": {crossings}, "backward": {backward}}},"#
        )?;
    }
    writeln!(out, r#"  "directed": {},"#, graph.is_directed())
}

fn listed(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn write_vertices(
    out: &mut impl Write,
    indent: &str,
    names: &Quoted,
    embedding: &Embedding,
    outlines: &[SavedOutline],
) -> io::Result<()> {
    write_list(out, indent, "vertices", (0..).zip(&embedding.slots), |out, (vertex, &slot)| {
        out.write_all(b"\"id\": ")?;
        out.write_all(names.of(vertex))?;
        out.write_all(b", \"slot\": ")?;
        write_number(out, slot)?;
        outlines.get(vertex).map_or(Ok(()), |&SavedOutline { width, size: [x, y] }| {
            write!(out, ", \"outline\": [{width}, {x}, {y}]")
        })
    })
}

/// Where cutwidth is an objective, a member's value rests on its routes, so it has those too.
fn write_front(
    out: &mut impl Write,
    graph: &Graph,
    names: &Quoted,
    layout: &Layout,
) -> io::Result<()> {
    let has_routes = layout.problem.objectives().any(|objective| objective == Objective::Cutwidth);
    write_list(out, "  ", "front", &layout.front, |out, TradeOff { values, embedding }| {
        writeln!(out, "\"values\": [{}],", listed(values))?;
        write_vertices(out, "     ", names, embedding, &[])?;
        if has_routes && !embedding.topology.is_path() {
            let route = |edge: &Edge| {
                format!(
                    "[{}]",
                    listed(&embedding.route(edge.source(), edge.target()).unwrap_or_default())
                )
            };
            write!(
                out,
                ",\n     \"routes\": [{}]",
                listed(&Vec::from_iter(graph.edges().iter().map(route)))
            )?;
        }
        Ok(())
    })
}

/// A key and its list of objects; `write_fields` writes what is between one object's braces.
fn write_list<Out: Write, Item>(
    out: &mut Out,
    indent: &str,
    key: &str,
    items: impl IntoIterator<Item = Item>,
    write_fields: impl Fn(&mut Out, Item) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "{indent}\"{key}\": [")?;
    let (mut empty, opening) = (true, format!(",\n{indent}  {{"));
    for item in items {
        out.write_all(&opening.as_bytes()[usize::from(empty)..])?;
        write_fields(out, item)?;
        out.write_all(b"}")?;
        empty = false;
    }
    if empty { out.write_all(b"]") } else { write!(out, "\n{indent}]") }
}

/// All that an edge's line says.
struct Row<'a> {
    ends: [&'a [u8]; 2],
    length: u32,
    clockwise: Option<bool>,
}

/// Looks up a batch of edges in tight loops, where the processor can wait for many at once.
fn rows<'a>(edges: &[Edge], names: &'a Quoted, embedding: &Embedding) -> Vec<Row<'a>> {
    let on_cycle = embedding.topology.is_cycle();
    let row = |edge: &Edge| Row {
        ends: [names.of(edge.source()), names.of(edge.target())],
        length: embedding.length(edge.source, edge.target),
        clockwise: on_cycle.then(|| embedding.clockwise(edge.source, edge.target)),
    };
    let rows: Vec<_> = edges.iter().map(row).collect();
    // Reading each name's first byte brings it into the cache.
    black_box(rows.iter().fold(0, |bits, Row { ends, .. }| bits | ends[0][0] | ends[1][0]));
    rows
}

fn write_edge(out: &mut impl Write, row: Row, unit: DecimalUnit) -> io::Result<()> {
    out.write_all(b"\"source\": ")?;
    out.write_all(row.ends[0])?;
    out.write_all(b", \"target\": ")?;
    out.write_all(row.ends[1])?;
    out.write_all(b", \"length\": ")?;
    match unit.exponent {
        0 => write_number(out, row.length)?,
        _ => write!(out, "{}", unit.value(row.length))?,
    }
    match row.clockwise {
        Some(true) => out.write_all(b", \"clockwise\": true"),
        Some(false) => out.write_all(b", \"clockwise\": false"),
        None => Ok(()),
    }
}

fn write_number(out: &mut impl Write, number: u32) -> io::Result<()> {
    out.write_all(itoa::Buffer::new().format(number).as_bytes())
}

/// Every name as a JSON string, end to end: each is escaped once, and they share the cache well.
struct Quoted {
    text: Vec<u8>,
    /// Where each name starts, and where the last one ends.
    starts: Vec<usize>,
}

impl Quoted {
    fn new(graph: &Graph) -> io::Result<Self> {
        let (mut text, mut starts) = (Vec::new(), vec![0]);
        for name in graph.names() {
            serde_json::to_writer(&mut text, name)?;
            starts.push(text.len());
        }
        Ok(Self { text, starts })
    }

    fn of(&self, vertex: usize) -> &[u8] {
        &self.text[self.starts[vertex]..self.starts[vertex + 1]]
    }
}

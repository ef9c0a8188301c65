//! The `host` of a layout, written and read back.

use std::io::{self, Write};

use serde::Deserialize;

use crate::Graph;
use crate::problem::{Host, HostGraph, Topology};

/// The keys of a host's numbers, by its kind and how many it has.
fn keys(kind: &str, count: usize) -> &'static [&'static str] {
    match kind {
        "hypercube" => &["dimensions"],
        "tree" => &["arity"],
        _ => &["layers", "rows", "columns"][3 - count..],
    }
}

pub(super) fn write(out: &mut impl Write, topology: &Topology) -> io::Result<()> {
    let (kind, numbers) = topology.host().parts();
    write!(out, r#"{{"kind": "{kind}", "slots": {}"#, topology.slot_count())?;
    for (key, number) in keys(kind, numbers.len()).iter().zip(numbers) {
        write!(out, r#", "{key}": {number}"#)?;
    }
    if let Some(graph) = topology.host_graph() {
        let quoted = serde_json::Value::from;
        let vertex = |(slot, name): (usize, &str)| {
            let position =
                graph.position(slot).map(|it| format!(r#", "pos": {}"#, quoted(it.to_string())));
            format!(r#"{{"id": {}{}}}"#, quoted(name.to_string()), position.unwrap_or_default())
        };
        let edge =
            |(a, b, length)| format!(r#"{{"source": {a}, "target": {b}, "length": {length}}}"#);
        let vertices: Vec<_> = graph.names().enumerate().map(vertex).collect();
        for (key, lines) in [("vertices", vertices), ("edges", graph.edges().map(edge).collect())] {
            write!(out, ",\n    \"{key}\": [\n      {}\n    ]", lines.join(",\n      "))?;
        }
    }
    out.write_all(b"}")
}

#[derive(Deserialize)]
#[serde(expecting = "a host with a `kind`")]
pub(super) struct SavedHost {
    kind: String,
    slots: Option<usize>,
    layers: Option<usize>,
    rows: Option<usize>,
    columns: Option<usize>,
    dimensions: Option<usize>,
    arity: Option<usize>,
    #[serde(default)]
    vertices: Vec<SavedSlot>,
    #[serde(default)]
    edges: Vec<SavedLink>,
}

#[derive(Deserialize)]
#[serde(expecting = "a vertex of the host with an `id`")]
struct SavedSlot {
    id: String,
    pos: Option<String>,
}

#[derive(Deserialize)]
#[serde(expecting = "an edge of the host with a `source` and a `target` slot")]
struct SavedLink {
    source: usize,
    target: usize,
    length: Option<f64>,
}

/// A host that a file describes rightly.
pub(super) struct CheckedHost {
    pub(super) host: Host,
    pub(super) graph: Option<HostGraph>,
    /// If the file gives it.
    pub(super) slots: Option<usize>,
}

impl SavedHost {
    pub(super) fn checked(&self) -> Result<CheckedHost, String> {
        let kind = self.kind.as_str();
        let numbers = match kind {
            "graph" => return self.graph(),
            "cycle" | "path" => Some(Vec::new()),
            "hypercube" => self.dimensions.map(|it| vec![it]),
            "tree" => Some(self.arity.into_iter().collect()),
            _ => self.layers.map(Some).into_iter().chain([self.rows, self.columns]).collect(),
        };
        let host = numbers.and_then(|numbers| Host::from_parts(kind, &numbers));
        let host =
            host.ok_or_else(|| format!("the host of kind {kind:?} is unknown, or lacks its size"))?;
        // A host that takes its size from the graph has no slots for an empty one.
        let slots = host.topology(0, None).map_err(|error| error.to_string())?.slot_count();
        Ok(CheckedHost {
            host,
            graph: None,
            slots: if slots > 0 { Some(slots) } else { self.slots },
        })
    }

    fn graph(&self) -> Result<CheckedHost, String> {
        let mut graph = Graph::undirected();
        for (slot, SavedSlot { id, pos }) in self.vertices.iter().enumerate() {
            let attributes = graph.add_vertex(id);
            pos.iter().for_each(|pos| attributes.set("pos", pos));
            if graph.vertex_count() == slot {
                return Err(format!("the host lists {id:?} twice"));
            }
        }
        let name = |slot: usize| {
            let vertex = self.vertices.get(slot);
            vertex
                .map(|it| &it.id)
                .ok_or_else(|| format!("the host has an edge at slot {slot}, but no such slot"))
        };
        for link in &self.edges {
            let attributes = graph.add_edge(name(link.source)?, name(link.target)?);
            link.length.iter().for_each(|length| attributes.set("weight", &length.to_string()));
        }
        let graph = HostGraph::new(&graph).map_err(|error| error.to_string())?;
        Ok(CheckedHost { host: Host::Graph, graph: Some(graph), slots: Some(self.vertices.len()) })
    }
}

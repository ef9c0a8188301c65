//! Reading graph files, through the library.

mod data_formats;
mod dot;
mod edge_lists;
mod fuzz;
mod hierarchies;
mod limits;
mod matrix_market;
mod properties;
mod several;
mod tables;
mod text;
mod vertices;
mod weights;
#[cfg(feature = "workbooks")]
mod workbooks;

use glpdraw::read::{self, Options, ReadError, Reading};
use glpdraw::{Figure, Graph, Settings, search::Effort, write};

/// A file's name and content, and the options to read it with.
struct File<'a> {
    name: &'a str,
    bytes: &'a [u8],
    options: Options,
}

fn file<'a>(name: &'a str, content: &'a (impl AsRef<[u8]> + ?Sized)) -> File<'a> {
    File { name, bytes: content.as_ref(), options: Options::default() }
}

impl File<'_> {
    fn with(mut self, change: impl FnOnce(&mut Options)) -> Self {
        change(&mut self.options);
        self
    }

    #[track_caller]
    fn read(&self) -> Reading {
        match read::from_bytes(self.bytes, self.name, &self.options) {
            Ok(reading) => reading,
            Err(error) => panic!("{error}"),
        }
    }

    /// The file gives this [`outline`], and no warning.
    #[track_caller]
    fn is(&self, expected: &str) {
        let reading = self.read();
        assert_eq!(outline(&reading.graph), expected, "{:?}", reading.warnings);
        assert_eq!(reading.warnings, []);
    }

    /// The file gives this [`outline`], and a warning with these words.
    #[track_caller]
    fn is_guessed(&self, expected: &str, words: &str) {
        let Reading { graph, warnings, .. } = self.read();
        assert_eq!(outline(&graph), expected, "{warnings:?}");
        assert!(warnings.iter().any(|warning| as_flags(warning).contains(words)), "{warnings:?}");
    }

    /// The file gives these weights, by edge.
    #[track_caller]
    fn weighs(&self, expected: &[f64]) {
        let Reading { graph, warnings, .. } = self.read();
        let found: Vec<f64> = (0..graph.edges().len()).filter_map(|it| graph.weight(it)).collect();
        assert_eq!(found, expected, "{warnings:?}");
    }

    /// The file gives these weights, by edge, of which some are missing.
    #[track_caller]
    fn has_weights(&self, expected: &[Option<f64>]) {
        let graph = self.read().graph;
        assert_eq!(Vec::from_iter((0..graph.edges().len()).map(|it| graph.weight(it))), expected);
    }

    /// The file is refused at this line, with these words.
    #[track_caller]
    fn is_refused(&self, line: impl Into<Option<usize>>, words: &str) -> ReadError {
        let error = match read::from_bytes(self.bytes, self.name, &self.options) {
            Ok(reading) => panic!("read as {}", outline(&reading.graph)),
            Err(error) => error,
        };
        let message = error.worded(as_flag);
        assert!(message.starts_with(self.name) && message.contains(words), "{message}");
        assert_eq!(error.line(), line.into(), "{message}");
        error
    }
}

/// The edges as `a-b`, or `a>b` in a directed graph, then the isolated vertices, parted by `|`.
fn outline(graph: &Graph) -> String {
    let names: Vec<&str> = graph.names().collect();
    let mut is_isolated = vec![true; names.len()];
    let link = if graph.is_directed() { '>' } else { '-' };
    let mut parts = Vec::new();
    for edge in graph.edges() {
        (is_isolated[edge.source()], is_isolated[edge.target()]) = (false, false);
        parts.push(format!("{}{link}{}", names[edge.source()], names[edge.target()]));
    }
    parts.extend((0..names.len()).filter(|&v| is_isolated[v]).map(|v| names[v].to_string()));
    parts.join("|")
}

fn attribute(graph: &Graph, vertex: &str, name: &str) -> Option<String> {
    assert!(graph.vertex(vertex).is_some(), "{vertex} is not in {}", outline(graph));
    graph.clone().add_vertex(vertex).get(name).map(String::from)
}

/// The DOT output, with the vertices in the order of the input.
fn as_dot(graph: &Graph) -> String {
    let mut settings = Settings::default();
    settings.effort = Some(Effort::None);
    let figure = Figure::new(graph.clone(), &settings).unwrap();
    String::from_utf8(figure.render(write::Format::Dot).unwrap().bytes).unwrap()
}

/// The titles of the clusters, and their vertices, as the DOT output has them.
fn clusters(graph: &Graph) -> String {
    let text = as_dot(graph);
    let describe = |subgraph: &str| {
        let (members, rest) = subgraph.split_once("\tgraph [label=").unwrap();
        let names = members.lines().skip(1).map(|line| line.trim_matches(['\t', '"', ';']));
        format!("{}: {}", rest.split(']').next().unwrap(), names.collect::<Vec<_>>().join(" "))
    };
    text.split("\nsubgraph").skip(1).map(describe).collect::<Vec<_>>().join("; ")
}

/// A warning as the command prints it.
fn as_flags(warning: &glpdraw::Warning) -> String {
    warning.worded(as_flag)
}

fn as_flag(name: &str, value: Option<&str>) -> String {
    match value {
        None | Some("true") => format!("--{name}"),
        Some(value) => format!("--{name} {value}"),
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

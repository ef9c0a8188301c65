//! Reading graph files, through the library.

mod dot;
mod edge_lists;
mod fuzz;
mod limits;
mod matrix_market;
mod properties;
mod text;

use glpdraw::Graph;
use glpdraw::read::{self, Options, ReadError, Reading};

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
        assert_eq!(reading.warnings, [""; 0]);
    }

    /// The file gives this [`outline`], and a warning with these words.
    #[track_caller]
    fn is_guessed(&self, expected: &str, words: &str) {
        let Reading { graph, warnings, .. } = self.read();
        assert_eq!(outline(&graph), expected, "{warnings:?}");
        assert!(warnings.iter().any(|warning| warning.contains(words)), "{warnings:?}");
    }

    /// The file is refused at this line, with these words.
    #[track_caller]
    fn is_refused(&self, line: impl Into<Option<usize>>, words: &str) -> ReadError {
        let error = match read::from_bytes(self.bytes, self.name, &self.options) {
            Ok(reading) => panic!("read as {}", outline(&reading.graph)),
            Err(error) => error,
        };
        let message = error.to_string();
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

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    encoder.finish().unwrap()
}

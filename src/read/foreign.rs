//! Recognises text formats that are not read, which would otherwise pass for edge lists.

use super::error::{ErrorKind, Fault};
use super::scan::{self, after_prefix};

/// Lines that are examined, and bytes of each.
const OPENING_LINES: usize = 8;
const OPENING_BYTES: usize = 200;

/// How the first line of a format starts, in any letter case.
const OPENINGS: [(&str, &str); 19] = [
    ("<gexf", "GEXF"),
    ("<svg", "an SVG picture"),
    ("<!doctype html", "a web page"),
    ("<html", "a web page"),
    ("<?xml", "XML"),
    ("<!--", "XML"),
    ("nodedef>", "GDF"),
    ("dl n=", "UCINET DL"),
    ("dl n =", "UCINET DL"),
    ("leda.graph", "a LEDA graph"),
    ("(tlp ", "a Tulip graph"),
    (">>graph6<<", "graph6"),
    (">>sparse6<<", "sparse6"),
    ("@startuml", "PlantUML"),
    ("@prefix ", "RDF"),
    ("```", "Markdown (it starts with a code fence)"),
    ("{\\rtf", "rich text"),
    ("\\begin{", "LaTeX"),
    ("version https://git-lfs", "a Git LFS pointer"),
];

/// Formats that nothing but the extension tells from an edge list.
const EXTENSIONS: [(&str, &str); 6] = [
    ("lgl", "an LGL file"),
    ("g6", "graph6"),
    ("s6", "sparse6"),
    ("tgf", "Trivial Graph Format"),
    ("nt", "RDF"),
    ("tsp", "a TSPLIB instance"),
];

pub(super) fn refuse(text: &str, extension: &str) -> Result<(), Fault> {
    let lines: Vec<&str> = scan::lines(text, 0)
        .filter(|line| !line.text.starts_with(['#', '%']))
        .map(|line| &line.text[..line.text.floor_char_boundary(OPENING_BYTES)])
        .take(OPENING_LINES)
        .collect();
    let by_extension = EXTENSIONS.iter().find(|(known, _)| *known == extension);
    let Some(format) = by_content(&lines).or(by_extension.map(|&(_, format)| format)) else {
        return Ok(());
    };
    Err(unsupported(format).hint(
        "convert it to DOT, GraphML or an edge list; if it is an edge list, use {from=edges}",
    ))
}

pub(super) fn unsupported(format: &str) -> Fault {
    Fault::whole(format!("this looks like {format}, which glpdraw does not read"))
        .kind(ErrorKind::Unsupported)
}

fn by_content(lines: &[&str]) -> Option<&'static str> {
    let first = *lines.first()?;
    let joined = lines.join(" ");
    let is_markup = first.starts_with("<?") || first.starts_with("<!");
    let opens = |opening: &str| {
        after_prefix(first, opening).is_some()
            || (is_markup && opening.starts_with('<') && joined.contains(opening))
    };
    if let Some(&(_, format)) = OPENINGS.iter().find(|(opening, _)| opens(opening)) {
        return Some(format);
    }
    if first.starts_with('<')
        && first.ends_with('>')
        && ["</", "/>"].iter().any(|end| joined.contains(end))
        && !first.contains("> <")
    {
        Some("XML")
    } else if first.starts_with("[(") || first.starts_with("[\"") || first.starts_with("{'") {
        Some("a Python list or dictionary")
    } else if is_mermaid(first) {
        Some("a Mermaid diagram")
    } else if lines.get(2).is_some_and(|line| is_harwell_boeing_type_line(line)) {
        Some("a Harwell-Boeing matrix")
    } else if lines.iter().any(|line| matches!(*line, "nodes:" | "edges:" | "links:")) {
        Some("YAML")
    } else {
        None
    }
}

fn is_mermaid(first: &str) -> bool {
    let mut words = first.split([' ', ';']);
    matches!(words.next(), Some("graph" | "flowchart"))
        && matches!(words.next(), Some("TD" | "TB" | "BT" | "LR" | "RL"))
}

/// A matrix type such as `RSA`, then rows, columns, entries and elements.
fn is_harwell_boeing_type_line(line: &str) -> bool {
    let line = line.to_ascii_lowercase();
    let words: Vec<&str> = line.split_whitespace().collect();
    let is_type = |word: &str| {
        matches!(word.as_bytes(), [field, shape, b'a' | b'e']
            if b"rcpi".contains(field) && b"suhzr".contains(shape))
    };
    words.len() == 5
        && is_type(words[0])
        && words[1..].iter().all(|word| scan::whole_number(word).is_some())
}

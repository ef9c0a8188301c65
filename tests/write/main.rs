//! The views and the output formats, end to end. Graphviz, pdflatex and poppler judge the files.

#![cfg(all(feature = "cli", feature = "png", feature = "pdf"))]

#[allow(dead_code, reason = "each test binary uses a part")]
#[path = "../common/mod.rs"]
mod common;

mod combinations;
mod formats;
#[cfg(unix)]
mod graphviz;
#[cfg(unix)]
mod images;
mod library;
#[cfg(unix)]
mod likeness;
#[cfg(unix)]
mod links;
mod mapping;
#[cfg(unix)]
mod read_back;
mod text;
mod views;

use common::{Sandbox, graph_of};
use roxmltree::{Document, Node};

/// Names that are markup or commands in one format or another.
const AWKWARD: [&str; 6] = [
    "<script>alert(1)</script>",
    "R&D_50% {$x^2$} #1",
    "]]> --> &amp;",
    "say \"hi\" -- it's ~ok",
    "\\input{x} \\N \\",
    "naïve Ωμέγα",
];

/// Vertices with the awkward names as their labels, escaped as DOT asks.
fn awkward_labels() -> Sandbox {
    let escaped = |name: &str| name.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    let vertex = |(name, id)| format!("{id} [label=\"{}\"]", escaped(name));
    Sandbox::with(&graph_of(&AWKWARD.into_iter().zip(0..).map(vertex).collect::<Vec<_>>()))
}

/// The elements that have all these classes.
fn of_class<'a>(svg: &'a Document, classes: &str) -> Vec<Node<'a, 'a>> {
    let has_all = |node: &Node| {
        let own = node.attribute("class").unwrap_or_default();
        classes.split(' ').all(|class| own.split(' ').any(|word| word == class))
    };
    svg.descendants().filter(has_all).collect()
}

/// The lines of text in the elements that have these classes.
fn texts(svg: &str, classes: &str) -> Vec<String> {
    let svg = Document::parse(svg).unwrap();
    let inner = of_class(&svg, classes).into_iter().flat_map(|node| node.descendants());
    inner.filter(|node| node.has_tag_name("text")).map(|node| node.text().unwrap().into()).collect()
}

fn count(svg: &str, classes: &str) -> usize {
    of_class(&Document::parse(svg).unwrap(), classes).len()
}

fn sorted<Item: Ord>(mut items: Vec<Item>) -> Vec<Item> {
    items.sort();
    items
}

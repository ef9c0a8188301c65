//! The DOT language, with the meaning that Graphviz gives it.

mod builder;
mod ends;
mod igraph;
mod labels;
mod lexer;
pub(super) mod own;
mod parser;
mod repetition;
mod scopes;
mod store;
mod typos;
mod weights;

use super::Options;
use super::error::{Fault, Warnings};
use super::several::Graphs;
use lexer::{Keyword, Kind, Lexer};
use parser::Parser;

/// How much of `[strict] (graph | digraph) [name] {` a text starts with.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Opening {
    Absent,
    Keyword,
    Whole,
}

pub(super) fn opening(text: &str) -> Opening {
    let mut warnings = Warnings::default();
    let mut lexer = Lexer::new(text, &mut warnings);
    let mut kinds = std::iter::from_fn(|| lexer.next().ok().map(|token| token.kind)).peekable();
    kinds.next_if_eq(&Kind::Keyword(Keyword::Strict));
    if !matches!(kinds.next(), Some(Kind::Keyword(Keyword::Graph | Keyword::Digraph))) {
        return Opening::Absent;
    }
    kinds.next_if(|kind| kind.is_name());
    if kinds.next() == Some(Kind::OpenBrace) { Opening::Whole } else { Opening::Keyword }
}

/// The value of the attribute `charset`, if a text is DOT and sets it.
pub(super) fn charset(text: &str) -> Option<String> {
    (opening(text) == Opening::Whole).then_some(())?;
    let mut warnings = Warnings::default();
    let mut lexer = Lexer::new(text, &mut warnings);
    let mut tokens = std::iter::from_fn(|| lexer.next().ok().filter(|it| it.kind != Kind::End));
    loop {
        tokens.find(|token| token.kind == Kind::Name && token.text == "charset")?;
        if tokens.next()?.kind == Kind::Equals {
            return Some(tokens.next()?.text.into());
        }
    }
}

pub(super) fn read(
    text: &str,
    options: &Options,
    graphs: &mut Graphs,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let mut parser = Parser::new(Lexer::new(text, warnings), options)?;
    loop {
        let start = parser.offset();
        if graphs.begin(parser.opening()?, start)? {
            let mut graph = parser.body()?;
            graph.provenance.is_dot = true;
            own::restore(&mut graph);
            igraph::label_by_name(&mut graph, text);
            typos::warn(&graph, text, start, parser.warnings());
            graphs.add(graph)?;
        } else {
            parser.skip_body()?;
        }
        if !parser.has_another()? {
            return Ok(());
        }
    }
}

//! The DOT language, with the meaning that Graphviz gives it.

mod builder;
mod ends;
mod labels;
mod lexer;
mod parser;
mod scopes;
mod store;

use super::Defaults;
use super::error::{Fault, Warnings};
use crate::Graph;
use lexer::{Keyword, Kind, Lexer};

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

pub(super) fn read(
    text: &str,
    defaults: &Defaults,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    parser::parse(Lexer::new(text, warnings), defaults)
}

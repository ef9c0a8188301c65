//! GML, the Graph Modelling Language: nested lists of keys and values.

use std::borrow::Cow;

use super::Options;
use super::error::{CUT_SHORT, Fault, Warnings, quoted};
use super::limits::{NESTING, VALUES_OF_ONE};
use super::network::Network;
use super::scan;
use super::several::Graphs;
use super::yed::{self, Arrows, NONE, STANDARD};
use crate::{Graph, entities};

/// Whether a text has only keys with plain values before `graph [`.
pub(super) fn has_opening(text: &str) -> bool {
    /// `Creator`, `Version` and the like.
    const MOST_KEYS: usize = 8;
    let mut parser = Parser { text, position: 0, depth: 0 };
    let entries = std::iter::from_fn(|| parser.entry().ok().flatten());
    let first_list = entries.take(MOST_KEYS).find(|entry| entry.value.is_none());
    // `graph [[Home]]` is an edge of a wiki, and DOT has `graph [rankdir=LR]`.
    first_list.is_some_and(|entry| entry.key == "graph") && parser.entry().is_ok()
}

pub(super) fn read(
    text: &str,
    options: &Options,
    graphs: &mut Graphs,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let (mut parser, mut is_yed) = (Parser { text, position: 0, depth: 0 }, false);
    while let Some(entry) = parser.entry()? {
        match (entry.key, entry.value) {
            ("graph", None) if graphs.begin(&parser.list_name(), entry.offset)? => {
                graphs.add(graph(&mut parser, is_yed, options, warnings)?)?;
            }
            ("Creator", Some(creator)) => is_yed = creator == "yFiles",
            (_, None) => parser.skip_list()?,
            _ => {}
        }
    }
    if graphs.is_empty() { Err(Fault::whole("there is no `graph [ ... ]`")) } else { Ok(()) }
}

fn graph(
    parser: &mut Parser,
    is_yed: bool,
    options: &Options,
    warnings: &mut Warnings,
) -> Result<Graph, Fault> {
    let mut network = Network::new(options);
    let mut ids_are_numbers = true;
    while let Some(Entry { key, value, offset }) = parser.entry()? {
        let is_item = matches!(key, "node" | "edge");
        let (values, arrows) = match value {
            None if is_item => parser.values(is_yed)?,
            None => {
                parser.skip_list()?;
                continue;
            }
            Some(_) if is_item => {
                return Err(Fault::at(offset, format!("expected `[` after `{key}`")));
            }
            Some(value) => {
                network.builder.graph.directed |=
                    key == "directed" && matches!(&*value, "1" | "true");
                continue;
            }
        };
        let find = |wanted: &str| values.iter().find(|it| it.0 == wanted).map(|it| &*it.1);
        let need = |wanted| {
            find(wanted).ok_or_else(|| Fault::at(offset, format!("this {key} has no `{wanted}`")))
        };
        if key == "node" {
            let id =
                find("label").filter(|_| find("id").is_none()).map_or_else(|| need("id"), Ok)?;
            ids_are_numbers &= scan::is_number(id);
            let vertex = network.declare(id, offset, warnings)?;
            for (name, value, offset) in &values {
                match *name {
                    "id" => {}
                    "gid" => network.put_in(vertex, value, *offset),
                    _ => network.builder.set_of_vertex(vertex, name, value, *offset),
                }
            }
        } else {
            network.edge(need("source")?, need("target")?, offset)?;
            for (name, value, offset) in &values {
                match *name {
                    "source" | "target" => {}
                    "directed" => network.builder.set_directed(matches!(&**value, "1" | "true")),
                    _ => network.builder.set_named(name, value, *offset),
                }
            }
            arrows.into_iter().for_each(|arrows| yed::point(arrows, &mut network.builder));
        }
    }
    network.finish(ids_are_numbers, warnings)
}

/// A name, a value and its offset.
type Value<'a> = (&'a str, Cow<'a, str>, usize);

struct Entry<'a> {
    key: &'a str,
    /// `None` for a list, whose entries come next.
    value: Option<Cow<'a, str>>,
    offset: usize,
}

#[derive(Clone, Copy)]
struct Parser<'a> {
    text: &'a str,
    position: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// The next entry; `None` at the end of a list, or of the text.
    fn entry(&mut self) -> Result<Option<Entry<'a>>, Fault> {
        let (offset, key) = self.token()?;
        match key {
            "" if self.depth == 0 => return Ok(None),
            "" => return Err(Fault::at(offset, "a `[` is never closed").hint(CUT_SHORT)),
            "]" if self.depth > 0 => {
                self.depth -= 1;
                return Ok(None);
            }
            _ if key.starts_with(['[', ']', '"']) || key.contains('=') || scan::is_number(key) => {
                return Err(Fault::at(offset, format!("expected a key, found {}", quoted(key))));
            }
            _ => {}
        }
        let value = match self.token()? {
            (at, "" | "]") => return Err(Fault::at(at, format!("{} has no value", quoted(key)))),
            (at, "[") => {
                self.depth += 1;
                NESTING.check(self.depth, at)?;
                None
            }
            (_, string) if string.starts_with('"') => {
                let content = scan::with_line_feeds(&string[1..string.len() - 1]);
                Some(if content.contains('&') {
                    entities::resolve(&content).into()
                } else {
                    content
                })
            }
            (_, word) => Some(word.into()),
        };
        Ok(Some(Entry { key, value, offset }))
    }

    /// A bracket, a string with its quotes, or a word; empty at the end.
    fn token(&mut self) -> Result<(usize, &'a str), Fault> {
        let mut rest = self.text[self.position..].trim_start_matches(scan::is_blank);
        while rest.starts_with('#') {
            rest = rest[scan::line_end(rest, 0)..].trim_start_matches(scan::is_blank);
        }
        let start = self.text.len() - rest.len();
        let length = match rest.as_bytes() {
            [b'[' | b']', ..] => 1,
            [b'"', content @ ..] => {
                let end = memchr::memchr(b'"', content);
                2 + end.ok_or_else(|| Fault::at(start, "this quote is never closed"))?
            }
            _ => rest.find(|c| scan::is_blank(c) || "[]\"".contains(c)).unwrap_or(rest.len()),
        };
        self.position = start + length;
        Ok((start, &rest[..length]))
    }

    /// The `name` or `label` that the open list has before any list within it.
    fn list_name(mut self) -> Cow<'a, str> {
        let entries = std::iter::from_fn(|| self.entry().ok().flatten());
        let mut values = entries.map_while(|entry| Some((entry.key, entry.value?)));
        values.find(|(key, _)| matches!(*key, "name" | "label")).unwrap_or_default().1
    }

    fn skip_list(&mut self) -> Result<(), Fault> {
        let depth = self.depth;
        while self.depth >= depth {
            self.entry()?;
        }
        Ok(())
    }

    /// The rest of a node or edge. Of the lists within it, only yEd's colour, label and arrowheads
    /// are kept. In a file that `is_yed`'s own, graphics that name no arrowhead have none.
    fn values(&mut self, is_yed: bool) -> Result<(Vec<Value<'a>>, Option<Arrows>), Fault> {
        let (depth, mut values, mut list) = (self.depth, Vec::new(), "");
        let mut arrows: Option<Arrows> = None;
        while self.depth >= depth {
            let inner = self.depth - depth;
            let Some(Entry { key, value, offset }) = self.entry()? else { continue };
            match (inner, list, key, value) {
                (0, _, _, None) => {
                    list = key;
                    arrows = arrows.or((is_yed && key == "graphics").then(Arrows::default));
                }
                (0, _, _, Some(value)) => values.push((key, value, offset)),
                (1, "graphics", "fill", Some(value)) => values.push(("color", value, offset)),
                (1, "graphics", "sourceArrow" | "targetArrow", Some(kind)) => {
                    arrows.get_or_insert_default()[usize::from(key == "targetArrow")] = kind.into();
                }
                (1, "graphics", "arrow", Some(ends)) => {
                    let kinds = match &*ends {
                        "first" => [STANDARD, NONE],
                        "last" => [NONE, STANDARD],
                        "both" => [STANDARD; 2],
                        "none" => [NONE; 2],
                        _ => continue,
                    };
                    let own = arrows.get_or_insert_default().iter_mut().zip(kinds);
                    own.filter(|it| it.0.is_empty()).for_each(|(own, kind)| *own = kind.into());
                }
                (1, "LabelGraphics", "text", Some(value))
                    if values.iter().all(|it| it.0 != "label") =>
                {
                    values.push(("label", value, offset));
                }
                _ => {}
            }
            VALUES_OF_ONE.check(values.len(), offset)?;
        }
        Ok((values, arrows))
    }
}

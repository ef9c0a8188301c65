//! Lines such as `a -> b -> c`, in which names may have spaces.

use std::borrow::Cow;

use super::body::Unsplit;
use super::comments::{self, Tags};
use super::dictionary::{self, opens_dictionary};
use super::rows::{Row, unclosed_quote, unquote};
use super::sample::SAMPLE_ROWS;
use super::vocabulary;
use crate::graph::Attributes;
use crate::read::builder::{Builder, NO_HEAD, TWO_HEADS};
use crate::read::error::{Fault, Warnings, quoted};
use crate::read::scan::{self, Line};
use crate::read::{Options, Weight};

#[derive(Clone, Copy, PartialEq)]
enum ArrowKind {
    Forward,
    Back,
    Both,
    Plain,
    /// A semicolon between two chains.
    Break,
}

/// Each comes before any that it starts with.
const ARROWS: [(&str, ArrowKind); 15] = [
    ("<-->", ArrowKind::Both),
    ("<->", ArrowKind::Both),
    ("<=>", ArrowKind::Both),
    ("↔", ArrowKind::Both),
    ("-->", ArrowKind::Forward),
    ("==>", ArrowKind::Forward),
    ("->", ArrowKind::Forward),
    ("=>", ArrowKind::Forward),
    ("→", ArrowKind::Forward),
    ("<--", ArrowKind::Back),
    ("<-", ArrowKind::Back),
    ("←", ArrowKind::Back),
    (" --- ", ArrowKind::Plain),
    (" -- ", ArrowKind::Plain),
    (";", ArrowKind::Break),
];
/// Names have these too, so they count only on a line without a proper arrow.
const DASHES: [(&str, ArrowKind); 4] = [
    ("--", ArrowKind::Plain),
    (" - ", ArrowKind::Plain),
    (" – ", ArrowKind::Plain),
    (";", ArrowKind::Break),
];

pub(super) fn is_arrow(word: &str) -> bool {
    word.len() > 1
        && !word.as_bytes()[0].is_ascii_alphanumeric()
        && ARROWS.iter().any(|(arrow, _)| arrow.trim() == word)
}

pub(super) fn has_spaced_arrow(line: &str) -> bool {
    line.split_ascii_whitespace().any(is_arrow)
}

fn has_proper_arrow(line: &str) -> bool {
    ARROWS.iter().any(|&(arrow, link)| link != ArrowKind::Break && line.contains(arrow))
}

pub(super) fn has_arrow(line: &str) -> bool {
    let is_one_word = !line.trim().contains([' ', '\t']);
    let has_dash = line.contains(" - ") || line.contains(" – ");
    has_proper_arrow(line) || has_dash || (is_one_word && line.contains("--"))
}

pub(super) fn read(
    text: &str,
    tags: &Tags,
    builder: &mut Builder,
    warnings: &mut Warnings,
) -> Result<(), Fault> {
    let (comments, is_given) = (|line: &Line| tags.is_comment(line.text), builder.options.header);
    for line in scan::lines(text, 0).filter(comments) {
        if comments::tag(line.text).is_some() && has_arrow(line.text) {
            comments::warn(line.text, line.offset, warnings);
        }
    }
    let mut lines = scan::lines(text, 0).filter(|line| !comments(line)).peekable();
    let header = lines.next_if(|&line| is_given.unwrap_or_else(|| is_header(line)));
    let opening =
        lines.clone().take(SAMPLE_ROWS).filter_map(|line| Some((line, first_edge(line)?)));
    let opening: Vec<_> = opening.collect();
    let has_weights = has_weights(&opening, builder.options)?;
    if builder.options.format.is_none() && !has_weights {
        refuse_lists(&opening)?;
    }
    let mut unsplit = Unsplit::default();
    lines.try_for_each(|line| read_line(line, has_weights, builder, &mut unsplit))?;
    unsplit.finish(&builder.graph, warnings)?;
    // `source -> target` is an edge in a graph that has both.
    if let Some(line) = header.filter(|_| is_given.is_none())
        && first_edge(line).iter().flatten().all(|name| builder.graph.vertex(name).is_some())
    {
        read_line(line, has_weights, builder, &mut Unsplit::default())?;
    }
    if !builder.graph.directed && !builder.options.directed {
        builder.graph.edges.iter_mut().for_each(|edge| edge.attributes = Attributes::default());
    }
    Ok(())
}

/// The first two names of a line, if a link joins them.
fn first_edge(line: Line<'_>) -> Option<[Cow<'_, str>; 2]> {
    let mut chain = Chain::new(line);
    let (source, link) = chain.next().ok()?;
    link.filter(|&link| link != ArrowKind::Break)?;
    Some([source, chain.next().ok()?.0])
}

fn is_header(line: Line) -> bool {
    let row = Row { fields: first_edge(line).into_iter().flatten().collect(), ..Row::default() };
    vocabulary::has_plain_ends(&row)
}

/// A line, and the first two names on it.
type FirstEdge<'a> = (Line<'a>, [Cow<'a, str>; 2]);

/// Whether every target is followed by a weight. In `Start -> Step 1` the number may as well be part
/// of the name, unless it has a fraction or follows a mark, or the name is a source without it.
fn has_weights(edges: &[FirstEdge], options: &Options) -> Result<bool, Fault> {
    let has_number = |(line, [source, target]): &FirstEdge| {
        !source.contains(' ') && split_weight(target).is_some() && !line.text.ends_with('"')
    };
    let is_weight = |(_, [_, target]): &FirstEdge| {
        split_weight(target).is_some_and(|(name, number)| {
            scan::whole_number(number).is_none()
                || target[name.len()..].contains(['\t', ',', ':'])
                || edges.iter().any(|(_, [source, _])| source == name)
        })
    };
    let Some((first, [_, target])) = edges.first().filter(|_| edges.iter().all(has_number)) else {
        return Ok(false);
    };
    match options.weight {
        _ if edges.iter().any(is_weight) => Ok(true),
        Weight::Usual if !options.needs_weights => {
            let cause =
                format!("the number in {} may be a weight or part of the name", quoted(target));
            Err(Fault::at(first.offset, cause)
                .hint("use {weight=3} if it is a weight, else {weight=none}"))
        }
        _ => Ok(options.weight != Weight::None),
    }
}

/// `a -> b, c` may have one target or two, unless a source has a comma too.
fn refuse_lists(edges: &[FirstEdge]) -> Result<(), Fault> {
    let is_list = |(line, [_, target]): &&FirstEdge| {
        target.contains([',', '{', '\t']) && !line.text.contains('"') && !target.starts_with('(')
    };
    match edges.iter().find(is_list) {
        Some((line, [_, target])) if !edges.iter().any(|(_, [source, _])| source.contains(',')) => {
            Err(Fault::at(line.offset, format!("{} may be one name or several", quoted(target)))
                .hint("use {from=edges} if it is one, else {from=adjlist} {directed=true}"))
        }
        _ => Ok(()),
    }
}

/// A name and the number after it.
fn split_weight(name: &str) -> Option<(&str, &str)> {
    let (name, weight) = name.rsplit_once([' ', '\t'])?;
    scan::is_number(weight).then(|| (name.trim_end_matches([' ', '\t', ',', ':']), weight))
}

pub(super) fn read_line(
    line: Line,
    has_weight: bool,
    builder: &mut Builder,
    unsplit: &mut Unsplit,
) -> Result<(), Fault> {
    let mut chain = Chain::new(line);
    let mut pending: Option<(u32, ArrowKind)> = None;
    loop {
        let offset = line.offset + chain.position;
        let (written, link) = chain.next()?;
        let is_last = link.is_none_or(|link| link == ArrowKind::Break);
        let weighted = if has_weight && is_last { split_weight(&written) } else { None };
        let name = weighted.map_or(&*written, |(name, _)| name);
        if !name.is_empty() {
            let vertex = builder.vertex(name, offset)?;
            match pending {
                Some((previous, link)) => {
                    join(builder, previous, vertex, link, offset)?;
                    if let Some((_, weight)) = weighted {
                        let key = builder.weight_key();
                        builder.set(key, weight, offset);
                    }
                    if let Some(values) = chain.values {
                        dictionary::read(values, offset, builder)?;
                    }
                }
                None if is_last && !chain.was_quoted => unsplit.note(name, vertex, offset, true),
                None => {}
            }
            pending = link.filter(|_| !is_last).map(|link| (vertex, link));
        } else if pending.is_some() || !is_last {
            return Err(Fault::at(offset, "an arrow needs a name on each side"));
        }
        if link.is_none() {
            return Ok(());
        }
    }
}

fn join(
    builder: &mut Builder,
    left: u32,
    right: u32,
    link: ArrowKind,
    offset: usize,
) -> Result<(), Fault> {
    let (source, target) = if link == ArrowKind::Back { (right, left) } else { (left, right) };
    let attributes = match link {
        ArrowKind::Plain => NO_HEAD.clone(),
        ArrowKind::Both => TWO_HEADS.clone(),
        _ => Attributes::default(),
    };
    builder.connect(source, target, offset)?;
    builder.graph.directed |= link != ArrowKind::Plain;
    builder
        .graph
        .edges
        .last_mut()
        .into_iter()
        .for_each(|edge| edge.attributes = attributes.clone());
    Ok(())
}

/// The names of one line, and the links between them.
struct Chain<'a> {
    line: Line<'a>,
    position: usize,
    links: &'static [(&'static str, ArrowKind)],
    /// Whether the last name was in quotes.
    was_quoted: bool,
    /// The values in brackets after the last name, to the end of the line.
    values: Option<&'a str>,
}

impl<'a> Chain<'a> {
    fn new(line: Line<'a>) -> Self {
        let links = if has_proper_arrow(line.text) { &ARROWS[..] } else { &DASHES };
        Self { line, position: 0, links, was_quoted: false, values: None }
    }

    /// A name, which may be empty, and the link after it unless the line ends.
    fn next(&mut self) -> Result<(Cow<'a, str>, Option<ArrowKind>), Fault> {
        let text = self.line.text;
        let rest = text[self.position..].trim_start();
        let mut start = text.len() - rest.len();
        self.was_quoted = rest.starts_with('"');
        let mut name = None;
        if self.was_quoted {
            let (content, length) =
                unquote(rest).ok_or_else(|| unclosed_quote(self.line.offset + start))?;
            (name, start) = (Some(content), start + length);
        }
        let (mut end, mut link) = (text.len(), None);
        for at in if self.was_quoted { start } else { self.position }..text.len() {
            let rest = &text.as_bytes()[at..];
            if rest[0].is_ascii_alphanumeric() {
                continue;
            }
            let found = self.links.iter().find(|(arrow, _)| rest.starts_with(arrow.as_bytes()));
            if let Some(&(arrow, found)) = found {
                (end, link, self.position) = (at, Some(found), at + arrow.len());
                break;
            }
            if matches!(rest[0], b' ' | b'\t') && is_tail(&text[at + 1..]) {
                end = at;
                self.values = Some(&text[at + 1..]).filter(|tail| tail.starts_with(['{', '[']));
                break;
            }
        }
        Ok((name.unwrap_or_else(|| text[start..end.max(start)].trim().into()), link))
    }
}

/// Whether the rest of a line is a comment or attributes.
fn is_tail(rest: &str) -> bool {
    let opens_attributes = rest.strip_prefix('[').is_some_and(|list| {
        let after_name = list.trim_start_matches(|c: char| c.is_ascii_lowercase());
        after_name.trim_start_matches(' ').starts_with('=')
    });
    let is_comment = rest == "#" || rest.starts_with("# ") || rest.starts_with("// ");
    is_comment || opens_attributes || opens_dictionary(rest)
}

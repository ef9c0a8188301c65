//! Parses the markup of an HTML-like label into a tree. Stray and unclosed tags are forgiven.

use super::label::MOST_NESTING;
use super::values::TooDeep;

/// Elements that have no content, whether or not they close themselves.
const VOID: [&str; 4] = ["br", "hr", "vr", "img"];

pub(super) enum Node<'a> {
    Text(&'a str),
    Element(Element<'a>),
}

#[derive(Default)]
pub(super) struct Element<'a> {
    /// In lower case.
    pub(super) name: String,
    attributes: Vec<(&'a str, &'a str)>,
    pub(super) children: Vec<Node<'a>>,
}

impl<'a> Element<'a> {
    pub(super) fn get(&self, name: &str) -> Option<&'a str> {
        self.attributes.iter().find(|(own, _)| own.eq_ignore_ascii_case(name)).map(|pair| pair.1)
    }

    pub(super) fn elements(&self) -> impl Iterator<Item = &Self> {
        self.children.iter().filter_map(|child| match child {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    /// From the text between `<` and `>`.
    fn opened_by(tag: &'a str) -> Self {
        let tag = tag.trim().trim_end_matches('/');
        let (name, mut rest) = tag.split_once(char::is_whitespace).unwrap_or((tag, ""));
        let mut attributes = Vec::new();
        while let Some((key, after)) = rest.split_once('=') {
            let after = after.trim_start();
            let (value, end) = match after.chars().next() {
                Some(quote @ ('"' | '\'')) => (&after[1..], quote),
                _ => (after, ' '),
            };
            let (value, after) = value.split_once(end).unwrap_or((value, ""));
            attributes.push((key.trim(), value));
            rest = after;
        }
        Self { name: name.to_ascii_lowercase(), attributes, children: Vec::new() }
    }
}

/// The label as the children of one nameless element.
pub(super) fn parse(mut text: &str) -> Result<Element<'_>, TooDeep> {
    let mut tree = Tree::default();
    while let Some((before, after)) = text.split_once('<') {
        let end = if after.starts_with("!--") { "-->" } else { ">" };
        let Some((tag, rest)) = after.split_once(end) else { break };
        tree.current.children.push(Node::Text(before));
        text = rest;
        if let Some(name) = tag.strip_prefix('/') {
            tree.close(&name.trim().to_ascii_lowercase());
        } else if !tag.starts_with(['!', '?']) {
            tree.open(Element::opened_by(tag), tag.trim_end().ends_with('/'))?;
        }
    }
    tree.current.children.push(Node::Text(text));
    tree.close_to(0);
    Ok(tree.current)
}

#[derive(Default)]
struct Tree<'a> {
    current: Element<'a>,
    ancestors: Vec<Element<'a>>,
}

impl<'a> Tree<'a> {
    fn open(&mut self, element: Element<'a>, closes_itself: bool) -> Result<(), TooDeep> {
        if closes_itself || VOID.contains(&element.name.as_str()) {
            self.current.children.push(Node::Element(element));
        } else {
            self.ancestors.push(std::mem::replace(&mut self.current, element));
        }
        if self.ancestors.len() > MOST_NESTING { Err(TooDeep) } else { Ok(()) }
    }

    fn close(&mut self, name: &str) {
        let open = self.ancestors.iter().chain([&self.current]).skip(1).enumerate();
        let depth = open.filter(|(_, element)| element.name == name).map(|(depth, _)| depth).last();
        if let Some(depth) = depth {
            self.close_to(depth);
        }
    }

    fn close_to(&mut self, depth: usize) {
        for parent in self.ancestors.drain(depth..).rev() {
            let child = std::mem::replace(&mut self.current, parent);
            self.current.children.push(Node::Element(child));
        }
    }
}

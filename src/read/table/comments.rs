//! Tells comments from names that start with a comment's mark, as hashtags do.

use foldhash::HashSet;

use crate::Graph;
use crate::read::error::{Warnings, quoted};
use crate::read::limits::VERTICES;
use crate::read::scan::{self, Line};

/// Bytes that are compared of such a name.
const LONGEST_TAG: usize = 200;

/// The words such as `#rust` that start a line and are names, because they also stand further on in
/// some line, or are followed by another such word.
#[derive(Default)]
pub(super) struct Tags<'a>(HashSet<&'a str>);

impl<'a> Tags<'a> {
    /// Two passes over the marks in the text.
    pub(super) fn find(text: &'a str) -> Self {
        let tags = || {
            let marks = memchr::memchr2_iter(b'#', b'%', text.as_bytes());
            marks.filter_map(|at| Some((&text[..at], tag(&text[at..])?)))
        };
        let leading = tagged_lines(text).map(|(_, tag)| tag);
        let leading: HashSet<&str> = leading.take(VERTICES.most).collect();
        let mut names = HashSet::default();
        if leading.is_empty() {
            return Self(names);
        }
        let mut leader = None;
        for (before, tag) in tags() {
            if starts_line(before) {
                leader = Some((tag, before.len() + tag.len()));
            } else if before.ends_with(is_between_names) {
                names.extend(leading.get(tag));
                let follows = |&(_, end): &(&str, usize)| {
                    before.get(end..).is_some_and(|gap| gap.chars().all(is_between_names))
                };
                names.extend(leader.take().filter(follows).map(|(leader, _)| leader));
            }
        }
        Self(names)
    }

    /// For a table of vertices, where a word is a name if the graph has a name that starts with it.
    pub(super) fn find_among(text: &'a str, graph: &Graph) -> Self {
        let names = graph.names().filter(|name| has_mark(name));
        let known: HashSet<&str> = names.filter_map(tag).collect();
        let leading = scan::lines(text, 0).filter_map(|line| tag(line.text));
        Self(leading.filter(|tag| known.contains(tag)).collect())
    }

    pub(super) fn extend(&mut self, more: HashSet<&'a str>) {
        self.0.extend(more);
    }

    /// Whether a line, without its indentation, is a comment.
    #[inline]
    pub(super) fn is_comment(&self, line: &str) -> bool {
        has_mark(line) && tag(line).is_none_or(|tag| !self.0.contains(tag))
    }
}

/// The lines that start with a tag, each with that tag.
pub(super) fn tagged_lines(text: &str) -> impl Iterator<Item = (Line<'_>, &str)> {
    let marks = memchr::memchr2_iter(b'#', b'%', text.as_bytes());
    marks.filter(|&at| starts_line(&text[..at])).filter_map(|at| {
        let line = Line { offset: at, text: text[at..scan::line_end(text, at)].trim_end() };
        Some((line, tag(line.text)?))
    })
}

fn starts_line(before: &str) -> bool {
    let before = before.trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with(['\n', '\r', '\u{feff}'])
}

fn is_between_names(character: char) -> bool {
    " \t,;|\"->→".contains(character)
}

/// Whether a line starts as a comment does.
#[inline]
pub(super) fn has_mark(line: &str) -> bool {
    matches!(line.as_bytes(), [b'#' | b'%', ..] | [b'/', b'/', b' ', ..])
}

/// The word that starts a text with a mark, if a letter or digit follows the mark at once.
pub(super) fn tag(text: &str) -> Option<&str> {
    let word = &text[..text.floor_char_boundary(LONGEST_TAG)];
    let end = word.find([' ', '\t', '\r', '\n', ',', ';', '|', '"']).unwrap_or(word.len());
    word.get(1..)?.starts_with(|c: char| c.is_alphanumeric() || c == '_').then(|| &word[..end])
}

/// Where a comment starts within a line: at a `#` on its own, unless a number follows it.
pub(super) fn trailing_comment(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    memchr::memchr_iter(b'#', bytes).find(|&at| {
        matches!(bytes[..at].last(), Some(b' ' | b'\t'))
            && matches!(bytes[at + 1..], [] | [b' ' | b'\t' | b'#', ..])
            && !bytes.get(at + 2).is_some_and(u8::is_ascii_digit)
    })
}

/// For a comment that has the shape of a row.
pub(super) fn warn(line: &str, offset: usize, warnings: &mut Warnings) {
    warnings.count("comment", offset, || {
        let (line, mark) = (quoted(line), &line[..1]);
        format!("{line} is read as a comment; quote a name that starts with `{mark}`")
    });
}

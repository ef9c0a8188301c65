//! What the lines above the first row say: a spreadsheet's `sep=`, SNAP's and KONECT's comments.

use super::comments::Tags;
use crate::read::error::Warnings;
use crate::read::scan::{self, Line};

/// Comments that are examined, and words of each.
const COMMENTS: usize = 100;
const WORDS: usize = 8;

#[derive(Default)]
pub(super) struct Preamble<'a> {
    /// Where the text goes on after any `sep=` line.
    pub(super) start: usize,
    pub(super) separator: Option<u8>,
    pub(super) is_directed: bool,
    /// KONECT numbers each side of a bipartite graph from 1.
    pub(super) is_bipartite: bool,
    /// SNAP and KONECT keep their counts in comments, so no row holds any.
    pub(super) has_own_counts: bool,
    /// NetworkX dates an adjacency list in its comments.
    pub(super) is_networkx_adjacency: bool,
    /// Without its mark. It may name the columns.
    pub(super) last_comment: Option<Line<'a>>,
    /// The number of edges that a comment states, and where.
    stated_edges: Option<(usize, usize)>,
}

impl<'a> Preamble<'a> {
    pub(super) fn read(text: &'a str, tags: &Tags) -> Self {
        let mut preamble = Self::default();
        let first = &text[..scan::line_end(text, 0)];
        if let Some(rest) = scan::after_prefix(first.trim_start_matches('"'), "sep=")
            && let [separator, padding @ ..] = rest.as_bytes()
            && (separator.is_ascii_punctuation() || b" \t".contains(separator))
            && *separator != b'"'
            && padding.iter().all(|byte| byte == separator || b"\",; \t".contains(byte))
        {
            (preamble.start, preamble.separator) = (first.len(), Some(*separator));
        }
        let mut follows_konect_kind = false;
        let comments =
            scan::lines(text, preamble.start).take_while(|line| tags.is_comment(line.text));
        for line in comments.take(COMMENTS) {
            let comment = line.text.trim_start_matches(['#', '%', '/']);
            preamble.last_comment = Some(Line { offset: line.offset_of(comment), text: comment });
            let words: Vec<&str> = comment.split_whitespace().take(WORDS).collect();
            let is_konect = line.text.starts_with('%');
            let count = match words[..] {
                [kind @ ("sym" | "asym" | "bip"), _] if is_konect => {
                    preamble.is_directed = kind == "asym";
                    preamble.is_bipartite = kind == "bip";
                    (preamble.has_own_counts, follows_konect_kind) = (true, true);
                    continue;
                }
                ["Directed", ..] => {
                    preamble.is_directed = true;
                    None
                }
                ["GMT", _, _, _, _, _] => {
                    preamble.is_networkx_adjacency = true;
                    None
                }
                [edges, _, _] if follows_konect_kind => scan::whole_number(edges),
                ["Nodes:", _, "Edges:", edges] => scan::whole_number(edges),
                _ => None,
            };
            follows_konect_kind = false;
            preamble.has_own_counts |= count.is_some();
            preamble.stated_edges =
                count.map(|count| (count, line.offset)).or(preamble.stated_edges);
        }
        preamble
    }

    /// People keep the comments when they cut a sample from a large file, so this is no error.
    pub(super) fn check_edge_count(&self, found: usize, warnings: &mut Warnings) {
        if let Some((stated, offset)) = self.stated_edges.filter(|&(stated, _)| found < stated) {
            warnings.add("stated edges", offset, || {
                format!("the file has {found} of the {stated} edges stated; it may be cut short")
            });
        }
    }
}

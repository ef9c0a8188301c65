//! Refuses a file whose escapes and defaults repeat more text than can be drawn.
//!
//! `\G` stands for the graph's name, however long, and one default label can serve every vertex. The
//! text is measured by counting escapes, and is never built.

use std::sync::Arc;

use foldhash::HashMap;

use crate::Graph;
use crate::graph::{Attribute, Attributes};
use crate::read::error::Fault;
use crate::read::limits::{REPEATED_TEXT, REPEATED_TEXT_EACH};

/// The escapes that stand for a name or a label.
const ESCAPES: &[u8; 6] = b"GNTHEL";
const OWN_NAME: usize = 1;
const OWN_LABEL: usize = 5;
/// A default of up to this many bytes may serve any number of vertices or edges.
const LONGEST_FREE: usize = 4096;

struct Noted {
    /// Holding the value keeps its address from being reused.
    value: Arc<str>,
    offset: usize,
    /// How often it has each of [`ESCAPES`].
    counts: [usize; 6],
    is_used: bool,
}

/// The values that are long or have such escapes, by address.
#[derive(Default)]
pub(super) struct RepetitionCheck(HashMap<usize, Noted>);

impl RepetitionCheck {
    pub(super) fn note(&mut self, Attribute { value, .. }: &Attribute, offset: usize) {
        let (mut counts, mut bytes) = ([0usize; 6], value.bytes());
        while bytes.any(|byte| byte == b'\\') {
            let escape =
                bytes.next().and_then(|letter| ESCAPES.iter().position(|&it| it == letter));
            escape.into_iter().for_each(|escape| counts[escape] += 1);
        }
        // Its own name or label, once, is no more than a vertex or edge shows anyway.
        for own in [OWN_NAME, OWN_LABEL] {
            counts[own] = counts[own].saturating_sub(1);
        }
        if counts != [0; 6] || value.len() > LONGEST_FREE {
            let noted = Noted { value: value.clone(), offset, counts, is_used: false };
            self.0.insert(value.as_ptr().addr(), noted);
        }
    }

    pub(super) fn check(&mut self, graph: &Graph) -> Result<(), Fault> {
        if self.0.is_empty() {
            return Ok(());
        }
        let (name, length) = (graph.name.len(), |vertex| graph.name_of(vertex).len());
        let subgraphs =
            graph.subgraphs.iter().map(|it| (&it.attributes, [it.name.len(), 0, 0, 0, 0]));
        let vertices = graph
            .vertex_attributes
            .iter()
            .enumerate()
            .map(|(vertex, own)| (own, [name, length(vertex), 0, 0, 0]));
        let edges = graph.edges.iter().map(|edge| {
            let (tail, head) = (length(edge.source()), length(edge.target()));
            (&edge.attributes, [name, 0, tail, head, tail + "->".len() + head])
        });
        let allowance = REPEATED_TEXT_EACH * (graph.vertex_count() + graph.edges.len());
        let mut repeated = 0usize;
        for (attributes, lengths) in [(&graph.attributes, [name, 0, 0, 0, 0])]
            .into_iter()
            .chain(subgraphs)
            .chain(vertices)
            .chain(edges)
        {
            let label = self.label_length(attributes, lengths);
            for Attribute { value, .. } in attributes.as_slice() {
                let Some(noted) = self.0.get_mut(&value.as_ptr().addr()) else { continue };
                let is_repeat = std::mem::replace(&mut noted.is_used, true);
                let own =
                    if is_repeat { noted.value.len().saturating_sub(LONGEST_FREE) } else { 0 };
                repeated = repeated.saturating_add(own).saturating_add(noted.added(lengths, label));
                REPEATED_TEXT.check(repeated.saturating_sub(allowance), noted.offset)?;
            }
        }
        Ok(())
    }

    /// The most bytes that `\L` stands for.
    fn label_length(&self, attributes: &Attributes, lengths: [usize; 5]) -> usize {
        let label = attributes.get("label").unwrap_or_default();
        let added = self.0.get(&label.as_ptr().addr()).map_or(0, |noted| noted.added(lengths, 0));
        added.saturating_add(label.len() + lengths[OWN_NAME])
    }
}

impl Noted {
    /// The bytes that its escapes stand for, given those of the five names and of the label.
    fn added(&self, names: [usize; 5], label: usize) -> usize {
        let lengths = self.counts.iter().zip(names.into_iter().chain([label]));
        lengths.fold(0, |sum, (count, length)| sum.saturating_add(count.saturating_mul(length)))
    }
}

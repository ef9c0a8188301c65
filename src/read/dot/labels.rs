//! Refuses record and HTML labels that nest too deeply, while their line is still known.

use std::sync::Arc;

use foldhash::HashMap;

use crate::Graph;
use crate::graph::Attribute;
use crate::read::error::Fault;
use crate::read::limits::NESTING;
use crate::read::scan;

/// Elements without content, which people often leave unclosed.
const EMPTY_ELEMENTS: [&str; 4] = ["br", "hr", "vr", "img"];

/// Braces nest only in a record, and a vertex's shape is certain only at the end of the file.
#[derive(Default)]
pub(super) struct NestingCheck {
    /// Labels with too many open braces and their offsets, by address. Holding a label keeps its
    /// address from being reused.
    deep_labels: HashMap<usize, (Arc<str>, usize)>,
}

impl NestingCheck {
    pub(super) fn note(&mut self, attribute: &Attribute, offset: usize) -> Result<(), Fault> {
        let value = &attribute.value;
        if value.len() <= NESTING.most {
            return Ok(());
        }
        if &*attribute.name == "label" && brace_depth(value) > NESTING.most {
            self.deep_labels.insert(value.as_ptr().addr(), (value.clone(), offset));
        }
        if attribute.html { NESTING.check(element_depth(value), offset) } else { Ok(()) }
    }

    pub(super) fn check_records(&self, graph: &Graph) -> Result<(), Fault> {
        if self.deep_labels.is_empty() {
            return Ok(());
        }
        let deep =
            graph.vertex_attributes.iter().filter(|attributes| attributes.is_record("")).find_map(
                |attributes| self.deep_labels.get(&attributes.get("label")?.as_ptr().addr()),
            );
        deep.map_or(Ok(()), |&(_, offset)| Err(NESTING.exceeded().offset(offset)))
    }
}

fn brace_depth(label: &str) -> usize {
    let (mut depth, mut deepest) = (0usize, 0);
    let mut bytes = label.bytes();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            b'{' => depth += 1,
            b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

fn element_depth(html: &str) -> usize {
    let is_empty_element = |tag: &str| {
        let has_name = |name: &&str| {
            scan::after_prefix(tag, name).is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
        };
        tag.ends_with('/') || tag.starts_with(['!', '?']) || EMPTY_ELEMENTS.iter().any(has_name)
    };
    let (mut depth, mut deepest) = (0usize, 0);
    for (tag, _) in html.split('<').skip(1).filter_map(|rest| rest.split_once('>')) {
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !is_empty_element(tag) {
            depth += 1;
        }
        deepest = deepest.max(depth);
    }
    deepest
}

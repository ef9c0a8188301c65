//! Undoes what our own DOT output did to hide labels that it drew in the background.

use crate::Graph;
use crate::graph::{Attribute, Attributes};

/// The prefix under which the output keeps a value of the author's that it had to replace.
pub(crate) const ORIGINAL: &str = "original_";
/// The attribute in which it lists those that it added to the graph, and to a vertex that was drawn
/// without its label inside.
pub(crate) const ADDED: &str = "added_by_glpdraw";

pub(super) fn restore(graph: &mut Graph) {
    if graph.attributes.get("layout") != Some("nop2") {
        return;
    }
    let edges = graph.edges.iter_mut().map(|edge| &mut edge.attributes);
    for attributes in graph.vertex_attributes.iter_mut().chain(edges).chain([&mut graph.attributes])
    {
        let has_originals = attributes.iter().any(|(name, _)| name.starts_with(ORIGINAL));
        if has_originals || attributes.find(ADDED).is_some() {
            *attributes = restored(attributes);
        }
    }
}

fn restored(attributes: &Attributes) -> Attributes {
    let added = attributes.get(ADDED).unwrap_or("").split(' ').chain([ADDED]);
    let (mut restored, all) = (Attributes::default(), attributes.as_slice().iter());
    for own in all.clone().filter(|own| !own.name.starts_with(ORIGINAL)) {
        if added.clone().all(|name| *name != *own.name) {
            restored.insert(own.clone());
        }
    }
    for own in all {
        if let Some(name) = own.name.strip_prefix(ORIGINAL) {
            restored.insert(Attribute { name: name.into(), ..own.clone() });
        }
    }
    restored
}

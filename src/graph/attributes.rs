//! DOT attributes of a graph, subgraph, vertex or edge.

use std::sync::Arc;

/// One `name=value` pair.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Attribute {
    pub(crate) name: Arc<str>,
    /// The value with only `\"` and line continuations resolved; `\n`, `\N` and `\\` stay as written.
    pub(crate) value: Arc<str>,
    /// Whether the value was an HTML string, `<...>`; `value` lacks the outer brackets.
    pub(crate) html: bool,
}

/// Attributes in the order in which they were first set.
///
/// Clones share their storage, so a default given to a million edges is held once.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Attributes(Option<Arc<Vec<Attribute>>>);

impl Attributes {
    /// The value of an attribute.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.find(name).map(|attribute| &*attribute.value)
    }

    /// Sets an attribute, as `name="value"` does in DOT.
    pub fn set(&mut self, name: &str, value: &str) {
        self.insert(Attribute { name: name.into(), value: value.into(), html: false });
    }

    pub(crate) fn find(&self, name: &str) -> Option<&Attribute> {
        self.as_slice().iter().find(|attribute| &*attribute.name == name)
    }

    pub(crate) fn insert(&mut self, attribute: Attribute) {
        let list = Arc::make_mut(self.0.get_or_insert_default());
        match list.iter_mut().find(|old| old.name == attribute.name) {
            Some(old) => *old = attribute,
            None => list.push(attribute),
        }
    }

    pub(crate) fn as_slice(&self) -> &[Attribute] {
        self.0.as_deref().map_or(&[], Vec::as_slice)
    }
}

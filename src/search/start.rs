//! An earlier placement that a search continues from.

use crate::problem::Host;

/// A placement by vertex name, of this graph or of an earlier version of it.
///
/// Names that the graph lacks are dropped, and vertices that the start lacks are fitted in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start {
    /// The host that the slots refer to, if it is known.
    pub(crate) host: Option<Host>,
    pub(crate) slots: Vec<(String, usize)>,
    /// Edges between opposite slots of a cycle, each routed clockwise from its first vertex.
    pub(crate) clockwise: Vec<(String, String)>,
}

impl Start {
    /// The named vertices in consecutive slots.
    pub fn from_order<Name: Into<String>>(names: impl IntoIterator<Item = Name>) -> Self {
        let slots = names.into_iter().enumerate().map(|(slot, name)| (name.into(), slot)).collect();
        Self { host: None, slots, clockwise: Vec::new() }
    }
}

//! An earlier placement that a search continues from.

use crate::problem::Host;

/// A placement by vertex name, of this graph or of an earlier version of it.
///
/// Names that the graph lacks are dropped, and vertices that the start lacks are fitted in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Start {
    /// The host that the slots refer to, if it is known.
    pub(crate) host: Option<Host>,
    /// Whether the slots only give an order.
    pub(crate) is_order: bool,
    pub(crate) slots: Vec<(String, usize)>,
    /// Edges between opposite slots of a cycle, each routed clockwise from its first vertex.
    pub(crate) clockwise: Vec<(String, String)>,
}

impl Start {
    /// The named vertices in consecutive slots.
    pub fn from_order<Name: Into<String>>(names: impl IntoIterator<Item = Name>) -> Self {
        let slots = names.into_iter().enumerate().map(|(slot, name)| (name.into(), slot)).collect();
        Self { host: None, is_order: true, slots, clockwise: Vec::new() }
    }

    /// The start's grid, with as many rows and columns added as so many vertices need. Every cell
    /// keeps its row and column in it.
    pub(super) fn grown_grid(&self, vertices: usize) -> Option<Host> {
        let Some(Host::SizedGrid { rows, columns }) = self.host else { return None };
        let more = (0..).find(|more| (rows + more) * (columns + more) >= vertices)?;
        Some(Host::SizedGrid { rows: rows + more, columns: columns + more })
    }
}

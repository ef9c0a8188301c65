//! A host of known size: its slots, the distance between two of them, and its symmetries.

mod axis;
mod symmetry;

use std::sync::Arc;

use super::Host;
pub(crate) use axis::Axis;
pub(crate) use symmetry::Symmetry;

pub(crate) const MOST_AXES: usize = 2;

/// A slot's place along each axis; the rest is 0.
pub(crate) type Position = [u32; MOST_AXES];

/// Cheap to clone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Topology {
    host: Host,
    /// The last changes fastest with the slot.
    axes: Arc<[Axis]>,
}

impl Topology {
    pub(crate) fn cycle(slots: u32) -> Self {
        Self { host: Host::Cycle, axes: [Axis::ring(slots)].into() }
    }

    pub(crate) fn path(slots: u32) -> Self {
        Self { host: Host::Path, axes: [Axis::path(slots)].into() }
    }

    pub(crate) fn grid(rows: u32, columns: u32) -> Self {
        let host = Host::SizedGrid { rows: rows as usize, columns: columns as usize };
        Self { host, axes: [rows, columns].map(Axis::path).into() }
    }

    /// With its size, where a host can have one.
    pub(crate) fn host(&self) -> Host {
        self.host
    }

    #[inline]
    pub(crate) fn is_cycle(&self) -> bool {
        matches!(self.host, Host::Cycle)
    }

    pub(crate) fn is_path(&self) -> bool {
        matches!(self.host, Host::Path)
    }

    /// Whether it is a cycle or a path, where an embedding is an order of the vertices.
    pub(crate) fn is_line(&self) -> bool {
        self.is_cycle() || self.is_path()
    }

    pub(crate) fn rows_and_columns(&self) -> Option<(u32, u32)> {
        match self.axes() {
            [rows, columns] => Some((rows.size, columns.size)),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn axes(&self) -> &[Axis] {
        &self.axes
    }

    pub(crate) fn position(&self, mut slot: u32) -> Position {
        let mut position = [0; MOST_AXES];
        for (at, axis) in position.iter_mut().zip(self.axes()).rev() {
            (*at, slot) = (slot % axis.size, slot / axis.size);
        }
        position
    }

    pub(crate) fn slot_at(&self, position: &[u32]) -> u32 {
        self.axes().iter().zip(position).fold(0, |slot, (axis, at)| slot * axis.size + at)
    }

    pub(crate) fn slot_count(&self) -> usize {
        self.axes().iter().map(|axis| axis.size as usize).product()
    }

    #[inline]
    pub(crate) fn distance(&self, mut a: u32, mut b: u32) -> u32 {
        let mut distance = 0;
        for axis in self.axes[1..].iter().rev() {
            distance += axis.distance(a % axis.size, b % axis.size);
            (a, b) = (a / axis.size, b / axis.size);
        }
        distance + self.axes[0].distance(a, b)
    }

    /// The greatest distance between two slots.
    pub(crate) fn diameter(&self) -> u32 {
        self.axes().iter().map(|axis| axis.diameter()).sum()
    }
}

//! The rotations and reflections of a host. They change no length, and so no value.

use super::Topology;

/// Axes are mirrored first, then exchanged, then rotated.
#[derive(Clone, Debug, Default)]
pub(crate) struct Symmetry {
    /// A bit for each axis.
    pub(crate) mirrored: u32,
    /// Whether the last two axes change places.
    transposed: bool,
    /// By axis, 0 for a path; or empty.
    rotations: Vec<u32>,
}

impl Symmetry {
    pub(crate) fn rotation(rotations: Vec<u32>) -> Self {
        Self { rotations, ..Self::default() }
    }
}

impl Topology {
    /// The symmetries without a rotation, the identity first. Only that is listed for a host
    /// without axes, and for one with more than three.
    pub(crate) fn reflections(&self) -> Vec<Symmetry> {
        let axes = Some(self.axes()).filter(|axes| axes.len() <= 3).unwrap_or_default();
        let is_square = matches!(axes, [.., a, b] if a == b);
        let mirrors = |transposed| {
            (0..1 << axes.len()).map(move |mirrored| Symmetry {
                mirrored,
                transposed,
                rotations: Vec::new(),
            })
        };
        [false, true][..1 + usize::from(is_square)].iter().copied().flat_map(mirrors).collect()
    }

    /// Whether a slot is among those that some symmetry takes any slot to.
    pub(crate) fn is_representative(&self, slot: u32) -> bool {
        let mut places = self.axes().iter().zip(self.position(slot));
        places.all(|(axis, at)| if axis.wraps() { at == 0 } else { 2 * at < axis.size })
    }

    /// Where a symmetry takes a slot.
    pub(crate) fn image(&self, symmetry: &Symmetry, slot: u32) -> u32 {
        let axes = self.axes();
        if axes.is_empty() {
            return slot;
        }
        let mut position = self.position(slot);
        for (index, axis) in axes.iter().enumerate() {
            if symmetry.mirrored >> index & 1 == 1 {
                position[index] = axis.size - 1 - position[index];
            }
        }
        if symmetry.transposed {
            position.swap(axes.len() - 2, axes.len() - 1);
        }
        for ((at, axis), rotation) in position.iter_mut().zip(axes).zip(&symmetry.rotations) {
            *at = (*at + rotation) % axis.size;
        }
        self.slot_at(&position)
    }
}

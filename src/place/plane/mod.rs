//! Positions in the plane, which owe nothing to a host: given ones, or those of stress or of layers.

pub(crate) mod given;
pub(crate) mod layered;
pub(crate) mod stress;

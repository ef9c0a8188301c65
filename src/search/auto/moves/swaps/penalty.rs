//! What an edge costs, by its length.

use crate::search::model::Model;

/// The cost of one step of length; the rest of a step's resolution is for [`Penalty::Below`].
pub(super) const UNIT: u32 = 16;
/// A shortfall costs this power of itself. An edge that is much too short is hardly worse than
/// one that is a little too short, since only a jump of a whole colour class mends either.
const SHORTFALL_POWER: f32 = 0.4;
const OUT_OF_REACH: u32 = 1 << 30;

/// A limit is on an edge's length times its weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::search::auto) enum Penalty {
    /// The length itself.
    Length,
    /// The cube of the length, which evens lengths out.
    Cube,
    /// How far the length is above a limit.
    Above(u64),
    /// How far the length is below a limit.
    Below(u64),
    /// The length, with any above a limit out of reach.
    LengthUpTo(u64),
    /// What the length lacks of the host's diameter, with any below a limit out of reach.
    ShortfallFrom(u64),
}

impl Penalty {
    /// What missing a limit by as much as the limit costs, in steps; the scale of temperatures.
    /// `unit` is a typical edge's value for one step.
    pub(in crate::search::auto) fn scale(self, unit: f32) -> f32 {
        match self {
            Self::Above(limit) => limit as f32 / unit,
            Self::Below(limit) => libm::powf(limit as f32 / unit, SHORTFALL_POWER),
            _ => 1.0,
        }
    }

    /// Whether it wants long edges.
    pub(super) fn repels(self) -> bool {
        matches!(self, Self::Below(_) | Self::ShortfallFrom(_))
    }

    /// Whether it is 0 for an edge within its limit.
    pub(super) fn is_overshoot(self) -> bool {
        matches!(self, Self::Above(_) | Self::Below(_))
    }
}

/// A penalty, worked out for one model.
pub(super) trait EdgeCosts {
    const IS_WEIGHTED: bool;

    fn new(penalty: Penalty, model: &Model) -> Self;

    fn of(&self, half_edge: usize, length: u32) -> u32;

    /// What [`add_all`](Self::add_all) is to be given for a length.
    fn key(&self, length: u32) -> f32;

    /// Adds about `weight` times an overshoot's cost for each key.
    fn add_all(&self, half_edge: usize, weight: f32, keys: &[f32], totals: &mut [f32]);
}

/// Without weights, on a host whose links are all 1 long: the cost of each length.
pub(super) struct ByLength(pub(super) Vec<u32>);

impl EdgeCosts for ByLength {
    const IS_WEIGHTED: bool = false;

    fn new(penalty: Penalty, model: &Model) -> Self {
        let diameter = model.topology.diameter();
        let cost = |length: u32| match penalty {
            Penalty::Length => UNIT * length,
            Penalty::Cube => length.saturating_pow(3).saturating_mul(UNIT).min(OUT_OF_REACH),
            Penalty::Above(limit) => UNIT * length.saturating_sub(limit as u32),
            Penalty::Below(limit) => {
                (UNIT as f32 * Penalty::Below(limit.saturating_sub(length.into())).scale(1.0))
                    as u32
            }
            Penalty::LengthUpTo(limit) if length <= limit as u32 => UNIT * length,
            Penalty::ShortfallFrom(limit) if length >= limit as u32 => UNIT * (diameter - length),
            Penalty::LengthUpTo(_) | Penalty::ShortfallFrom(_) => OUT_OF_REACH,
        };
        Self((0..=diameter).map(cost).collect())
    }

    #[inline]
    fn of(&self, _half_edge: usize, length: u32) -> u32 {
        self.0[length as usize]
    }

    fn key(&self, length: u32) -> f32 {
        self.0[length as usize] as f32
    }

    #[inline]
    fn add_all(&self, _half_edge: usize, weight: f32, keys: &[f32], totals: &mut [f32]) {
        totals.iter_mut().zip(keys).for_each(|(total, cost)| *total += weight * cost);
    }
}

/// For any model: each edge has a limit of its own on its length. An overshoot is counted in steps,
/// and a shortfall by its square root.
pub(super) struct ByEdge {
    penalty: Penalty,
    /// By half-edge.
    limits: Vec<u32>,
    diameter: u32,
    steps_a_length: f32,
}

impl EdgeCosts for ByEdge {
    const IS_WEIGHTED: bool = true;

    fn new(penalty: Penalty, model: &Model) -> Self {
        let limit = |half_edge| match (penalty, model.graph.weight(half_edge)) {
            (Penalty::Above(limit) | Penalty::LengthUpTo(limit), weight) => limit / weight,
            (Penalty::Below(limit) | Penalty::ShortfallFrom(limit), weight) => {
                limit.div_ceil(weight)
            }
            (Penalty::Length | Penalty::Cube, _) => u64::MAX,
        };
        let limits = (0..2 * model.graph.edge_count())
            .map(|half| limit(half).try_into().unwrap_or(u32::MAX));
        let (diameter, step) = (model.topology.diameter(), model.topology.step());
        Self { penalty, limits: limits.collect(), diameter, steps_a_length: 1.0 / step as f32 }
    }

    #[inline]
    fn of(&self, half_edge: usize, length: u32) -> u32 {
        let limit = self.limits[half_edge];
        let steps = |length: u32| length as f32 * self.steps_a_length;
        // Any overshoot costs something.
        let cost = |steps: f32| ((UNIT as f32 * steps) as u32).max(1);
        match self.penalty {
            Penalty::Above(_) if length <= limit => 0,
            Penalty::Below(_) if length >= limit => 0,
            Penalty::Above(_) => cost(steps(length - limit)),
            Penalty::Below(_) => cost(steps(limit - length).sqrt()),
            Penalty::Cube => (steps(length) * steps(length) * length as f32) as u32,
            Penalty::Length | Penalty::LengthUpTo(_) if length <= limit => length,
            Penalty::ShortfallFrom(_) if length >= limit => self.diameter - length,
            Penalty::Length | Penalty::LengthUpTo(_) | Penalty::ShortfallFrom(_) => u32::MAX,
        }
    }

    fn key(&self, length: u32) -> f32 {
        length as f32
    }

    #[inline]
    fn add_all(&self, half_edge: usize, weight: f32, keys: &[f32], totals: &mut [f32]) {
        let (limit, weight) = (self.limits[half_edge] as f32, weight * UNIT as f32);
        let pairs = totals.iter_mut().zip(keys);
        if self.penalty.repels() {
            pairs.for_each(|(total, length)| *total += weight * (limit - length).max(0.0).sqrt());
        } else {
            pairs.for_each(|(total, length)| *total += weight * (length - limit).max(0.0));
        }
    }
}

//! What an edge costs, by its length.

/// The cost of one step of length; the rest of a step's resolution is for [`Penalty::Below`].
pub(super) const UNIT: u32 = 16;
/// A shortfall costs this power of itself. An edge that is much too short is hardly worse than
/// one that is a little too short, since only a jump of a whole colour class mends either.
const SHORTFALL_POWER: f32 = 0.4;
const OUT_OF_REACH: u32 = 1 << 30;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::search::auto) enum Penalty {
    /// The length itself.
    Length,
    /// The square of the length, which evens lengths out.
    Square,
    /// How far the length is above a limit.
    Above(u32),
    /// How far the length is below a limit.
    Below(u32),
    /// The length, with any above a limit out of reach.
    LengthUpTo(u32),
    /// What the length lacks of the host's diameter, with any below a limit out of reach.
    ShortfallFrom(u32),
}

impl Penalty {
    /// The cost of each length up to the host's diameter.
    pub(super) fn table(self, diameter: u32) -> Vec<u32> {
        let cost = |length: u32| match self {
            Self::Length => UNIT * length,
            Self::Square => length.saturating_mul(UNIT * length).min(OUT_OF_REACH),
            Self::Above(limit) => UNIT * length.saturating_sub(limit),
            Self::Below(limit) => {
                (UNIT as f32 * Self::Below(limit.saturating_sub(length)).scale()) as u32
            }
            Self::LengthUpTo(limit) if length <= limit => UNIT * length,
            Self::ShortfallFrom(limit) if length >= limit => UNIT * (diameter - length),
            Self::LengthUpTo(_) | Self::ShortfallFrom(_) => OUT_OF_REACH,
        };
        (0..=diameter).map(cost).collect()
    }

    /// What missing a limit by as much as the limit costs, in steps; the scale of temperatures.
    pub(in crate::search::auto) fn scale(self) -> f32 {
        match self {
            Self::Above(limit) => limit as f32,
            Self::Below(limit) => libm::powf(limit as f32, SHORTFALL_POWER),
            _ => 1.0,
        }
    }

    /// Whether it wants long edges.
    pub(super) fn repels(self) -> bool {
        matches!(self, Self::Below(_) | Self::ShortfallFrom(_))
    }
}

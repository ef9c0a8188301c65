//! Tables that turn a load or an edge length into a cost.

/// The price of each load; loads beyond the table cost as much as its nearest end.
#[derive(Default)]
pub(super) struct Prices {
    lowest: i32,
    table: Vec<f32>,
}

impl Prices {
    #[inline]
    pub(super) fn of(&self, load: i32) -> f32 {
        self.table[((load - self.lowest).max(0) as usize).min(self.table.len() - 1)]
    }

    /// Sets exponential prices with a slope of 1 at `top`. Returns the work.
    pub(super) fn steepen(&mut self, top: i32, softness: f32) -> u64 {
        /// The table spans so many e-folds on either side of the top.
        const FOLDS: f32 = 10.0;
        let reach = (FOLDS * softness) as i32 + 1;
        self.lowest = (top - reach).max(0);
        let growth = libm::exp(1.0 / f64::from(softness));
        let first =
            libm::exp(f64::from(self.lowest - top) / f64::from(softness)) * f64::from(softness);
        let prices = std::iter::successors(Some(first), |price| Some(price * growth));
        self.table.clear();
        self.table.extend(
            prices.take((top + reach - self.lowest) as usize + 1).map(|price| price as f32),
        );
        40 + 2 * self.table.len() as u64
    }

    /// Prices each load at itself, and any above `top` out of reach. Returns the work.
    pub(super) fn cap(&mut self, top: i32) -> u64 {
        self.lowest = 0;
        self.table.clear();
        self.table.extend((0..=top).map(|load| load as f32).chain([1e12]));
        self.table.len() as u64
    }
}

/// The cost of an edge by its length.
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
        const OUT_OF_REACH: u32 = 1 << 30;
        let (pow, jump) = (crate::search::auto::knob("pow", 0.4), crate::search::auto::knob("jump", 0.0)); let steepen = |excess: u32| if excess == 0 { 0 } else { (16.0 * (libm::powf(excess as f32, pow) + jump)) as u32 };
let cost = |length: u32| match self {
            Self::Length => length,
            Self::Square => length.saturating_mul(length).min(OUT_OF_REACH),
            Self::Above(limit) => steepen(length.saturating_sub(limit)),
            Self::Below(limit) => steepen(limit.saturating_sub(length)),
            Self::LengthUpTo(limit) if length <= limit => length,
            Self::ShortfallFrom(limit) if length >= limit => diameter - length,
            Self::LengthUpTo(_) | Self::ShortfallFrom(_) => OUT_OF_REACH,
        };
        (0..=diameter).map(cost).collect()
    }
}

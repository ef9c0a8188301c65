//! What a gap costs, by its load.

/// The price of each load; loads beyond the table cost as much as its nearest end.
#[derive(Default)]
pub(super) struct LoadPrices {
    lowest: i32,
    table: Vec<f32>,
}

impl LoadPrices {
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

    /// LoadPrices each load at itself, and any above `top` out of reach. Returns the work.
    pub(super) fn cap(&mut self, top: i32) -> u64 {
        self.lowest = 0;
        self.table.clear();
        self.table.extend((0..=top).map(|load| load as f32).chain([1e12]));
        self.table.len() as u64
    }
}

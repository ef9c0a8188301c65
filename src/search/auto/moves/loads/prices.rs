//! What a gap costs, by its load.

/// With weights, loads are so fine that the table takes them in ranges, at most about this many.
const MOST_RANGES: i32 = 512;

/// The price of each load; loads beyond the table cost as much as its nearest end.
pub(super) struct LoadPrices {
    lowest: i32,
    /// An entry stands for two to this power of loads.
    shift: u32,
    has_ranges: bool,
    table: Vec<f32>,
}

impl LoadPrices {
    pub(super) fn new(is_weighted: bool) -> Self {
        Self { lowest: 0, shift: 0, has_ranges: is_weighted, table: Vec::new() }
    }

    #[inline]
    pub(super) fn of(&self, load: i32) -> f32 {
        self.table[((load - self.lowest).max(0) as usize >> self.shift).min(self.table.len() - 1)]
    }

    /// Empties the table, and returns how many loads an entry is to stand for.
    fn clear_for(&mut self, loads: i32) -> i32 {
        self.shift = if self.has_ranges {
            (loads / MOST_RANGES).checked_ilog2().map_or(0, |log| log + 1)
        } else {
            0
        };
        self.table.clear();
        1 << self.shift
    }

    /// Sets exponential prices with a slope of 1 at `top`. Returns the work.
    pub(super) fn steepen(&mut self, top: i32, softness: f32) -> u64 {
        /// The table spans this many e-folds on either side of the top.
        const FOLDS: f32 = 10.0;
        let reach = (FOLDS * softness) as i32 + 1;
        self.lowest = (top - reach).max(0);
        let range = self.clear_for(top + reach - self.lowest);
        let growth = libm::exp(f64::from(range) / f64::from(softness));
        let first =
            libm::exp(f64::from(self.lowest - top) / f64::from(softness)) * f64::from(softness);
        let prices = std::iter::successors(Some(first), |price| Some(price * growth));
        let entries = ((top + reach - self.lowest) / range) as usize + 1;
        self.table.extend(prices.take(entries).map(|price| price as f32));
        40 + 2 * self.table.len() as u64
    }

    /// Prices each load at itself, and any above `top` out of reach. Returns the work.
    pub(super) fn cap(&mut self, top: i32) -> u64 {
        let range = self.clear_for(top);
        let entries = top / range + 1;
        self.lowest = top + 1 - entries * range;
        self.table.extend((0..entries).map(|entry| (entry * range) as f32).chain([1e12]));
        self.table.len() as u64
    }
}

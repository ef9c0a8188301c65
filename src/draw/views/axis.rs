//! The scale of a chart, with ticks at round numbers.

/// A linear scale has at most about so many steps, and a logarithmic one so many decades between
/// its labels.
const MOST_STEPS: u64 = 6;

pub(super) struct Axis {
    /// Rising; the first and the last are the ends of the axis.
    pub(super) ticks: Vec<u64>,
    logarithmic: bool,
}

impl Axis {
    pub(super) fn linear(low: u64, high: u64) -> Self {
        let round = (0..u64::MAX.ilog10())
            .flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)));
        let fits = |step: &u64| high.div_ceil(*step) - low / step <= MOST_STEPS;
        let step = round.into_iter().find(fits).unwrap_or(high);
        let (first, last) = (low / step, high.div_ceil(step));
        // A single value gets room on both sides.
        let (first, last) =
            if first == last { (first.saturating_sub(1), last + 1) } else { (first, last) };
        Self {
            ticks: (first..=last).map(|index| index.saturating_mul(step)).collect(),
            logarithmic: false,
        }
    }

    pub(super) fn logarithmic(low: u64, high: u64) -> Self {
        let first = low.max(1).ilog10();
        let decades = (high.saturating_sub(1).max(1).ilog10() + 1).saturating_sub(first).max(1);
        let step = decades.div_ceil(MOST_STEPS as u32 + 1);
        let ticks =
            (0..=decades.div_ceil(step)).map(|index| 10u64.saturating_pow(first + index * step));
        Self { ticks: ticks.collect(), logarithmic: true }
    }

    /// How far along the axis a value lies, from 0 to 1. One beyond an end is at that end.
    pub(super) fn share(&self, value: u64) -> f64 {
        let (low, high) = (self.ticks[0], self.ticks[self.ticks.len() - 1]);
        let scaled =
            |value: u64| if self.logarithmic { libm::log(value as f64) } else { value as f64 };
        (scaled(value.clamp(low, high)) - scaled(low)) / (scaled(high) - scaled(low))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_enclose_the_values() {
        assert_eq!(Axis::linear(68, 91).ticks, [65, 70, 75, 80, 85, 90, 95]);
        assert_eq!(Axis::linear(0, 0).ticks, [0, 1]);
        assert_eq!(Axis::linear(2, 2).ticks, [1, 2, 3]);
        assert_eq!(Axis::logarithmic(250, 100_000).ticks, [100, 1000, 10_000, 100_000]);
        assert_eq!(Axis::logarithmic(0, 0).ticks, [1, 10]);
        assert!((Axis::logarithmic(10, 1000).share(100) - 0.5).abs() < 1e-12);
    }
}

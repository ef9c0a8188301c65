//! The scale of a chart, with ticks at round numbers.

use crate::problem::Value;

/// A linear scale has at most about so many steps, and a logarithmic one so many decades between
/// its labels.
const MOST_STEPS: f64 = 6.0;
/// The share of its values' range that [`Axis::with_margin`] leaves free at each end.
const MARGIN: f64 = 0.1;

pub(super) struct Axis {
    /// Rising; the first and the last are the ends of the axis.
    pub(super) ticks: Vec<Value>,
    pub(super) is_logarithmic: bool,
}

impl Axis {
    /// With `is_whole`, the ticks are whole numbers.
    pub(super) fn linear(low: f64, high: f64, is_whole: bool) -> Self {
        let range = if high > low { high - low } else { high.max(1.0) };
        let finest = if is_whole { 0 } else { libm::log10(range.max(1e-300)).floor() as i32 - 1 };
        let span = |(digit, power): (u128, i32)| {
            let step = Value::new(digit, power).to_f64();
            ((low / step).floor(), (high / step).ceil())
        };
        let mut round = (finest..310).flat_map(|power| [1, 2, 5].map(|digit| (digit, power)));
        let step = round.find(|&step| span(step).1 - span(step).0 <= MOST_STEPS).unwrap_or((1, 0));
        let (first, last) = (span(step).0.min(1e30) as u128, span(step).1.min(1e30) as u128);
        // A single value gets room on both sides.
        let (first, last) =
            if first == last { (first.saturating_sub(1), last + 1) } else { (first, last) };
        let ticks = (first..=last)
            .take(2 * MOST_STEPS as usize)
            .map(|index| Value::new(index * step.0, step.1));
        Self { ticks: ticks.collect(), is_logarithmic: false }
    }

    pub(super) fn with_margin(low: f64, high: f64, is_whole: bool) -> Self {
        let margin = MARGIN * (high - low);
        Self::linear((low - margin).max(0.0), high + margin, is_whole)
    }

    /// A `low` of 0 counts as 1.
    pub(super) fn logarithmic(low: f64, high: f64) -> Self {
        let decade =
            |value: f64| if value > 0.0 { libm::log10(value).clamp(-310.0, 310.0) } else { 0.0 };
        let first = decade(low).floor() as i32;
        let decades = (decade(high).ceil() as i32 - first).max(1) as u32;
        let step = decades.div_ceil(MOST_STEPS as u32 + 1);
        let ticks =
            (0..=decades.div_ceil(step)).map(|index| Value::new(1, first + (index * step) as i32));
        Self { ticks: ticks.collect(), is_logarithmic: true }
    }

    pub(super) fn range(&self) -> std::ops::RangeInclusive<f64> {
        self.ticks[0].to_f64()..=self.ticks[self.ticks.len() - 1].to_f64()
    }

    /// How far along the axis a value lies, from 0 to 1. One beyond an end is at that end.
    pub(super) fn share(&self, value: f64) -> f64 {
        let (low, high) = self.range().into_inner();
        let scaled = |value: f64| if self.is_logarithmic { libm::log(value) } else { value };
        let share = (scaled(value.clamp(low, high)) - scaled(low)) / (scaled(high) - scaled(low));
        if share.is_finite() { share } else { 0.5 }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_enclose_the_values() {
        let ticks = |axis: Axis| Vec::from_iter(axis.ticks.iter().map(Value::to_string)).join(" ");
        assert_eq!(ticks(Axis::linear(68.0, 91.0, true)), "65 70 75 80 85 90 95");
        assert_eq!(ticks(Axis::linear(0.0, 0.0, true)), "0 1");
        assert_eq!(ticks(Axis::linear(2.0, 2.0, true)), "1 2 3");
        assert_eq!(ticks(Axis::linear(0.25, 0.72, false)), "0.2 0.3 0.4 0.5 0.6 0.7 0.8");
        assert_eq!(ticks(Axis::logarithmic(250.0, 100_000.0)), "100 1000 10000 100000");
        assert_eq!(ticks(Axis::logarithmic(0.0, 0.0)), "1 10");
        assert!((Axis::logarithmic(10.0, 1000.0).share(100.0) - 0.5).abs() < 1e-12);
    }
}

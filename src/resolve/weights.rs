//! How heavy each edge is against the others.

/// The weights of a graph's edges, by their magnitudes.
#[derive(Clone, Copy)]
pub(crate) struct WeightScale<'a> {
    /// By edge; NaN where it is missing.
    values: &'a [f64],
    lightest: f64,
    heaviest: f64,
    pub(crate) has_negatives: bool,
}

impl<'a> WeightScale<'a> {
    /// `None` if all the weights are the same, since then they say nothing.
    pub(crate) fn of(values: &'a [f64]) -> Option<Self> {
        let first = *values.iter().find(|value| !value.is_nan())?;
        let magnitudes = || values.iter().map(|value| value.abs());
        values.iter().any(|&value| value != first).then(|| Self {
            values,
            lightest: magnitudes().fold(f64::MAX, f64::min),
            heaviest: magnitudes().fold(0.0, f64::max),
            has_negatives: values.iter().any(|&value| value < 0.0),
        })
    }

    /// An edge's weight, unless it is missing.
    pub(crate) fn measured(self, edge: usize) -> Option<f64> {
        self.values.get(edge).copied().filter(|value| !value.is_nan())
    }

    /// An edge's weight for sums and areas, to which a missing one adds nothing.
    pub(crate) fn weight(self, edge: usize) -> f64 {
        self.measured(edge).unwrap_or(0.0)
    }

    /// A weight's magnitude against the greatest, from 0 to 1.
    pub(crate) fn share(self, weight: f64) -> f64 {
        if self.heaviest > 0.0 { weight.abs() / self.heaviest } else { 0.0 }
    }

    pub(crate) fn has_missing(self) -> bool {
        self.values.iter().any(|value| value.is_nan())
    }

    pub(crate) fn has_positives(self) -> bool {
        self.values.iter().any(|&value| value > 0.0)
    }

    /// Whether the weights differ in more than their signs.
    pub(crate) fn has_range(self) -> bool {
        self.lightest < self.heaviest
    }

    /// Up to three magnitudes for a legend, lightest first: round ones, or the weights themselves
    /// if there are so few.
    pub(crate) fn samples(self) -> Vec<f64> {
        let mut own: Vec<f64> = Vec::new();
        for magnitude in self.values.iter().filter(|value| !value.is_nan()).map(|value| value.abs())
        {
            if own.len() <= 3 && !own.contains(&magnitude) {
                own.push(magnitude);
            }
        }
        if own.len() > 3 {
            let top = leading_digit(self.heaviest);
            own = [0.15, 0.5, 1.0].map(|share| round_below(share * top)).into();
            own[2] = top;
            own.retain(|&sample| sample >= self.lightest);
            if own.len() < 2 {
                own = vec![self.lightest, self.heaviest];
            }
        }
        own.sort_by(f64::total_cmp);
        own
    }
}

fn power_of_ten_below(value: f64) -> f64 {
    libm::pow(10.0, (libm::log10(value) + 1e-9).floor())
}

fn leading_digit(value: f64) -> f64 {
    let power = power_of_ten_below(value);
    (value / power + 1e-9).floor() * power
}

/// The greatest of 1, 2 and 5 times a power of ten that is no more than a value.
fn round_below(value: f64) -> f64 {
    let power = power_of_ten_below(value);
    [5.0, 2.0].into_iter().find(|step| step * power <= value * (1.0 + 1e-9)).unwrap_or(1.0) * power
}

/// The least of 1, 2 and 5 times a power of ten that is no less than a value.
pub(crate) fn round_above(value: f64) -> f64 {
    let power = power_of_ten_below(value);
    [1.0, 2.0, 5.0].into_iter().find(|step| step * power >= value * (1.0 - 1e-9)).unwrap_or(10.0)
        * power
}

/// A weight in at most four significant digits, with commas between thousands.
pub(crate) fn written(weight: f64) -> String {
    in_digits(weight, 4)
}

/// The same in up to seven, for numbers that may lie close together.
pub(crate) fn written_in_full(value: f64) -> String {
    in_digits(value, 7)
}

fn in_digits(value: f64, digits: usize) -> String {
    let rounded: f64 = format!("{value:.*e}", digits - 1).parse().unwrap_or(value);
    if rounded != 0.0 && !(1e-4..1e12).contains(&rounded.abs()) {
        return format!("{rounded:e}");
    }
    let mut text = rounded.to_string();
    if rounded.abs() >= 1e4 {
        let first = usize::from(rounded < 0.0) + 1;
        (first..text.find('.').unwrap_or(text.len()) - 2)
            .rev()
            .step_by(3)
            .for_each(|at| text.insert(at, ','));
    }
    text.replace('-', "−")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_legend_has_round_weights_within_the_range() {
        let samples = |values: &[f64]| {
            let samples = WeightScale::of(values).unwrap().samples();
            samples.into_iter().map(written).collect::<Vec<_>>()
        };
        assert_eq!(samples(&[1.0, 7.0, 13_788.0, 90.0]), ["1000", "5000", "10,000"]);
        assert_eq!(samples(&[0.06, -0.9, 0.4, 0.7]), ["0.1", "0.2", "0.9"]);
        assert_eq!(samples(&[9.0, 2.5, 9.0]), ["2.5", "9"]);
        assert_eq!(samples(&[f64::NAN, 0.002, 0.004]), ["0.002", "0.004"]);
        assert_eq!(samples(&[101.0, 102.0, 103.0, 104.0]), ["101", "104"]);
        assert_eq!(samples(&[1e-300, 1e300]), ["1e-300", "1e300"]);
        assert_eq!(written(-1_234_567.0), "−1,235,000");
        assert!(WeightScale::of(&[3.0, 3.0]).is_none());
    }
}

//! An objective's value as an exact decimal number.

use std::cmp::Ordering;
use std::fmt;

/// A number that is not negative. It is whole unless weights or a host's lengths have decimals, and
/// it is displayed with all its digits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Value {
    /// Without zeros at the end.
    digits: u128,
    /// The power of ten that the digits are multiplied by; 0 for zero.
    exponent: i32,
}

impl Value {
    pub(crate) fn new(mut digits: u128, mut exponent: i32) -> Self {
        if digits == 0 {
            return Self::default();
        }
        while digits.is_multiple_of(10) {
            (digits, exponent) = (digits / 10, exponent + 1);
        }
        Self { digits, exponent }
    }

    /// The nearest floating-point number.
    pub fn to_f64(self) -> f64 {
        format!("{}e{}", self.digits, self.exponent).parse().unwrap_or(f64::INFINITY)
    }

    /// The nearest whole number that fits.
    pub(crate) fn rounded(self) -> u64 {
        let power = 10u128.saturating_pow(self.exponent.unsigned_abs());
        let whole = match self.exponent {
            0.. => self.digits.saturating_mul(power),
            _ => self.digits.saturating_add(power / 2) / power,
        };
        whole.try_into().unwrap_or(u64::MAX)
    }
}

impl From<u64> for Value {
    fn from(number: u64) -> Self {
        Self::new(number.into(), 0)
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        let exponent = self.exponent.min(other.exponent);
        let aligned = |value: &Self| {
            value.digits.saturating_mul(10u128.saturating_pow(value.exponent.abs_diff(exponent)))
        };
        aligned(self).cmp(&aligned(other))
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let places = self.exponent.unsigned_abs() as usize;
        if self.exponent >= 0 {
            return f.pad(&format!("{}{}", self.digits, "0".repeat(places)));
        }
        let mut text = format!("{:0>width$}", self.digits, width = places + 1);
        text.insert(text.len() - places, '.');
        f.pad(&text)
    }
}

/// The unit in which some numbers are whole: a power of ten.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct DecimalUnit {
    pub(crate) exponent: i32,
}

impl DecimalUnit {
    /// The coarsest unit up to 1 that measures all the numbers exactly, or else the finest in which
    /// `largest` is at most `limit`. None of the numbers may be negative.
    pub(crate) fn of(numbers: impl Iterator<Item = f64>, largest: f64, limit: f64) -> Self {
        const EXTREME: f64 = 300.0;
        let finest =
            (libm::log10(largest) - libm::log10(limit)).ceil().clamp(-EXTREME, EXTREME) as i32;
        let mut unit = Self { exponent: finest.max(0) };
        for number in numbers {
            while unit.exponent > finest && unit.count(number) as f64 / unit.per_one() != number {
                unit.exponent -= 1;
            }
        }
        unit
    }

    fn per_one(self) -> f64 {
        if self.exponent == 0 { 1.0 } else { libm::pow(10.0, f64::from(-self.exponent)) }
    }

    /// How many units a number is; at least one unless it is 0.
    pub(crate) fn count(self, number: f64) -> i64 {
        ((number * self.per_one()).round() as i64).max(i64::from(number > 0.0))
    }

    pub(crate) fn value(self, count: impl Into<u128>) -> Value {
        Value::new(count.into(), self.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_written_rounded_and_ordered_exactly() {
        let values =
            [(0, 5), (25, -3), (2500, -3), (3, 0), (12, 20)].map(|(a, b)| Value::new(a, b));
        assert_eq!(
            values.map(|value| value.to_string()),
            ["0", "0.025", "2.5", "3", "1200000000000000000000"]
        );
        assert_eq!(values.map(Value::rounded), [0, 0, 3, 3, u64::MAX]);
        assert!(values.is_sorted_by(|a, b| a < b && a.to_f64() < b.to_f64()));
    }

    #[test]
    fn the_unit_is_the_coarsest_that_fits() {
        let exponent =
            |numbers: &[f64]| DecimalUnit::of(numbers.iter().copied(), numbers[0], 1e9).exponent;
        assert_eq!(exponent(&[700.0, 20.0]), 0);
        assert_eq!(exponent(&[1.1, 0.07, 0.3]), -2);
        assert_eq!(exponent(&[2.0, 1.0 / 3.0]), -8);
        assert_eq!(exponent(&[5e12, 1.0]), 4);
    }
}

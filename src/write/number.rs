//! Numbers and colours as text, many times faster than `format!`.

use crate::scene::Rgba;

/// Appends the spellings that the text formats share.
pub(super) trait Spell {
    /// A number to two decimals, without trailing zeros, an exponent or a negative zero.
    fn number(&mut self, value: f64) -> &mut Self;
    /// `rrggbb`.
    fn hex(&mut self, colour: Rgba) -> &mut Self;
    /// Text as it is.
    fn put(&mut self, text: &str) -> &mut Self;

    /// Two numbers with a separator between them.
    fn pair(&mut self, x: f64, separator: &str, y: f64) -> &mut Self {
        self.number(x).put(separator).number(y)
    }
}

impl Spell for String {
    fn number(&mut self, value: f64) -> &mut Self {
        // The cast saturates and sends NaN to 0, so the result is always a number.
        let hundredths = (value.abs() * 100.0 + 0.5) as u64;
        if value < 0.0 && hundredths > 0 {
            self.push('-');
        }
        push_whole(self, hundredths / 100);
        let fraction = hundredths % 100;
        if fraction > 0 {
            self.push('.');
            self.push(digit(fraction / 10));
            if !fraction.is_multiple_of(10) {
                self.push(digit(fraction % 10));
            }
        }
        self
    }

    fn hex(&mut self, colour: Rgba) -> &mut Self {
        for channel in &colour[..3] {
            self.push(digit(u64::from(channel >> 4)));
            self.push(digit(u64::from(channel & 15)));
        }
        self
    }

    fn put(&mut self, text: &str) -> &mut Self {
        self.push_str(text);
        self
    }
}

fn digit(value: u64) -> char {
    char::from(b"0123456789abcdef"[value as usize & 15])
}

fn push_whole(out: &mut String, value: u64) {
    if value >= 10 {
        push_whole(out, value / 10);
    }
    out.push(digit(value % 10));
}

/// A number as [`Spell::number`] has it.
pub(super) fn number(value: f64) -> String {
    std::mem::take(String::new().number(value))
}

/// The same as a number, for JSON.
pub(super) fn rounded(value: f64) -> f64 {
    (value * 100.0).round() / 100.0
}

/// Six digits, or eight if it is translucent.
pub(super) fn hex(colour: Rgba) -> String {
    let mut digits = std::mem::take(String::new().hex(colour));
    digits.extend((colour[3] < u8::MAX).then(|| format!("{:02x}", colour[3])));
    digits
}

/// Eight hexadecimal digits that name some contents, so that the parts of several figures can share a page.
pub(super) fn checksum(contents: &[u8]) -> String {
    let mut checksum = flate2::Crc::new();
    checksum.update(contents);
    format!("{:08x}", checksum.sum())
}

/// A colour's opacity, from 0 to 1.
pub(super) fn opacity(colour: Rgba) -> f64 {
    f64::from(colour[3]) / 255.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_short_and_plain() {
        let cases = [(0.0, "0"), (-0.004, "0"), (1.5, "1.5"), (-12.046, "-12.05"), (99.999, "100")];
        for (value, text) in cases.into_iter().chain([(1e9, "1000000000"), (f64::NAN, "0")]) {
            assert_eq!(String::new().number(value), text);
        }
    }
}

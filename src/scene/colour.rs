//! Colours as DOT spells them, and the mixing and contrast of paints.

use super::{Paint, Rgba, Stroke};
use crate::lookup::NameTable;

static X11: NameTable = NameTable::new(include_str!("../../templates/colours/x11.txt"));
static BREWER: NameTable = NameTable::new(include_str!("../../templates/colours/brewer.txt"));

/// The names to which SVG and X11 give different colours.
const SVG_NAMES: [(&str, &str); 5] = [
    ("gray", "808080"),
    ("grey", "808080"),
    ("green", "008000"),
    ("maroon", "800000"),
    ("purple", "800080"),
];

pub(crate) const WHITE: Rgba = [255; 4];

/// Reads `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa`, `H S V`, a name, a number in a Brewer `scheme`,
/// or `/scheme/name`.
pub(crate) fn parse(text: &str, scheme: &str) -> Option<Rgba> {
    let text = text.trim().to_ascii_lowercase();
    if let Some(digits) = text.strip_prefix('#') {
        return hex(&digits.replace(' ', ""));
    }
    let scheme = scheme.to_ascii_lowercase();
    match text.strip_prefix('/').map(|path| path.split_once('/').unwrap_or(("x11", path))) {
        Some(("", name)) => named(name, &scheme),
        Some((scheme, name)) => named(name, scheme),
        None => named(&text, &scheme).or_else(|| hsv(&text)).or_else(|| {
            // Old files leave out the `#`.
            (text.len() == 6).then(|| hex(&text))?
        }),
    }
}

fn named(name: &str, scheme: &str) -> Option<Rgba> {
    if let Ok(number) = name.parse::<usize>() {
        return hex(BREWER.get(scheme)?.split(' ').nth(number.checked_sub(1)?)?);
    }
    if matches!(name, "none" | "transparent" | "invis") {
        return Some([255, 255, 255, 0]);
    }
    match SVG_NAMES.iter().find(|(known, _)| scheme == "svg" && *known == name) {
        Some((_, digits)) => hex(digits),
        None => hex(X11.get(&name.replace(' ', ""))?),
    }
}

fn hex(digits: &str) -> Option<Rgba> {
    let digits: Vec<u8> =
        digits.chars().map(|c| Some(c.to_digit(16)? as u8)).collect::<Option<_>>()?;
    let per_channel = match digits.len() {
        3 | 4 => 1,
        6 | 8 => 2,
        _ => return None,
    };
    let mut colour = WHITE;
    for (channel, pair) in colour.iter_mut().zip(digits.chunks(per_channel)) {
        *channel = 16 * pair[0] + pair[per_channel - 1];
    }
    Some(colour)
}

fn hsv(text: &str) -> Option<Rgba> {
    let fraction =
        |word: &str| Some(word.parse::<f64>().ok().filter(|n| n.is_finite())?.clamp(0.0, 1.0));
    let words = text.split([',', ' ', '\t']).filter(|word| !word.is_empty());
    let (hue, saturation, value, opacity) = match words.map(fraction).collect::<Option<Vec<_>>>()?[..]
    {
        [hue, saturation, value] => (hue, saturation, value, 1.0),
        [hue, saturation, value, opacity] => (hue, saturation, value, opacity),
        _ => return None,
    };
    let channel = |sixths: f64| {
        let turn = (sixths + 6.0 * hue) % 6.0;
        value * (1.0 - saturation * turn.min(4.0 - turn).clamp(0.0, 1.0))
    };
    Some(
        [channel(5.0), channel(3.0), channel(1.0), opacity]
            .map(|part| (255.0 * part).round() as u8),
    )
}

/// Perceived lightness from 0 to 1, by the weights of Rec. 601.
fn lightness([red, green, blue, _]: Rgba) -> f64 {
    (0.299 * f64::from(red) + 0.587 * f64::from(green) + 0.114 * f64::from(blue)) / 255.0
}

fn mix(from: Rgba, to: Rgba, fraction: f64) -> Rgba {
    let part =
        |index: usize| f64::from(from[index]) * (1.0 - fraction) + f64::from(to[index]) * fraction;
    [part(0).round() as u8, part(1).round() as u8, part(2).round() as u8, from[3]]
}

impl From<Rgba> for Paint {
    fn from(colour: Rgba) -> Self {
        Self { colour, dark: None }
    }
}

impl Paint {
    /// Combines two paints under each colour scheme.
    fn zip(self, other: Self, f: impl Fn(Rgba, Rgba) -> Rgba) -> Self {
        let colour = f(self.colour, other.colour);
        let dark = f(self.dark.unwrap_or(self.colour), other.dark.unwrap_or(other.colour));
        Self { colour, dark: (dark != colour).then_some(dark) }
    }

    /// With its opacity multiplied.
    pub(crate) fn faded(self, opacity: f64) -> Self {
        self.zip(self, |[r, g, b, a], _| [r, g, b, (f64::from(a) * opacity).ceil() as u8])
    }

    /// What the eye sees where this paint lies on an opaque ground.
    pub(crate) fn over(self, ground: Self) -> Self {
        self.zip(ground, |ink, ground| mix(ground, ink, f64::from(ink[3]) / 255.0))
    }

    /// A fraction of the way to another paint.
    pub(crate) fn toward(self, other: Self, fraction: f64) -> Self {
        self.zip(other, |from, to| mix(from, to, fraction))
    }

    pub(crate) fn grey(self) -> Self {
        self.zip(self, |colour, _| {
            let level = (255.0 * lightness(colour)).round() as u8;
            [level, level, level, colour[3]]
        })
    }

    pub(crate) fn is_dark(self) -> bool {
        lightness(self.colour) < 0.5
    }

    /// `None` if it leaves no trace.
    pub(crate) fn visible(self) -> Option<Self> {
        (self.colour[3] > 0 || self.dark.is_some_and(|dark| dark[3] > 0)).then_some(self)
    }

    /// This paint, or black or white where it would be hard to read on the ground.
    pub(crate) fn legible_on(self, ground: Self) -> Self {
        const LEAST_CONTRAST: f64 = 0.3;
        self.zip(ground, |ink, ground| match lightness(ground) {
            level if (level - lightness(ink)).abs() >= LEAST_CONTRAST => ink,
            level if level < 0.5 => [255, 255, 255, ink[3]],
            _ => [0, 0, 0, ink[3]],
        })
    }

    /// White for a dark paint, and black for a light one.
    pub(crate) fn opposite(self) -> Self {
        self.zip(self, |own, _| if lightness(own) < 0.5 { WHITE } else { [0, 0, 0, u8::MAX] })
    }

    /// Whether a thin line in this paint shows on a ground.
    pub(crate) fn shows_on(self, ground: Self) -> bool {
        const LEAST_CONTRAST: f64 = 0.18;
        (lightness(self.colour) - lightness(ground.colour)).abs() >= LEAST_CONTRAST
    }

    /// [`faded`](Self::faded), and on a dark ground further, so that it stays darker than the lines on it.
    pub(crate) fn tint_on(self, ground: Self, opacity: f64) -> Self {
        const MOST_LIGHTENING: f64 = 0.12;
        self.zip(ground, |[r, g, b, a], ground| {
            let lightening = lightness([r, g, b, a]) - lightness(ground);
            let most =
                if lightness(ground) < 0.5 { MOST_LIGHTENING / lightening.max(1e-3) } else { 1.0 };
            [r, g, b, (f64::from(a) * opacity.min(most)).ceil() as u8]
        })
    }

    /// This paint, or a deeper shade of it if it is so bright that text in it would glare on a light
    /// ground, as X11's `green` and `yellow` do.
    pub(crate) fn deepened_on(self, ground: Self) -> Self {
        self.zip(ground, |ink, ground| {
            let [red, green, blue, alpha] = ink;
            let glares = green > 220 && red.min(blue) < 130 && lightness(ground) > 0.85;
            if glares { mix(ink, [0, 0, 0, alpha], 0.45) } else { ink }
        })
    }

    /// An ink that was chosen for white paper, lightened if it would vanish on a dark ground.
    pub(crate) fn lifted_from(self, ground: Self) -> Self {
        const DARK: f64 = 0.35;
        self.zip(ground, |ink, ground| {
            let lost = lightness(ground) < DARK && lightness(ink) < DARK;
            if lost { mix(ink, WHITE, 0.7 - 1.5 * lightness(ink)) } else { ink }
        })
    }
}

impl Stroke {
    /// In short dashes.
    pub(crate) fn broken(self) -> Self {
        Self { dash: Some((2.0 * self.width, 1.5 * self.width)), ..self }
    }

    /// `None` if it leaves no trace.
    pub(crate) fn visible(self) -> Option<Self> {
        (self.width > 0.0 && self.paint.visible().is_some()).then_some(self)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_has_its_colour() {
        let cases: [(&str, &str, Rgba); 12] = [
            ("#f80", "", [255, 136, 0, 255]),
            ("#F808", "", [255, 136, 0, 136]),
            ("#102030", "", [16, 32, 48, 255]),
            ("#10203040", "", [16, 32, 48, 64]),
            ("Light Goldenrod", "", [238, 221, 130, 255]),
            ("green", "", [0, 255, 0, 255]),
            ("green", "SVG", [0, 128, 0, 255]),
            ("0.5, 1 .5", "", [0, 128, 128, 255]),
            ("1 1 1", "", [255, 0, 0, 255]),
            ("3", "blues3", [49, 130, 189, 255]),
            ("/accent3/1", "blues3", [127, 201, 127, 255]),
            ("red", "blues3", [255, 0, 0, 255]),
        ];
        for (text, scheme, colour) in cases {
            assert_eq!(parse(text, scheme), Some(colour), "{text}");
        }
    }

    #[test]
    fn nonsense_is_no_colour() {
        for text in ["", "#12", "#ééé", "0", "4", "NaN 1 1", "reddish", "/x/1"] {
            assert_eq!(parse(text, "blues3"), None, "{text}");
        }
    }
}

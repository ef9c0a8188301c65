//! A column of the vertices' data as their colours, or as their sizes.

use std::collections::BTreeMap;

use super::Styles;
use super::notes::shortened;
use crate::Graph;
use crate::error::DrawError;
use crate::read::VertexColumn;
use crate::scene::{Paint, Rgba, Role};
use crate::settings::Settings;
use crate::theme::Theme;

/// Paul Tol's schemes, which colour-blind readers can tell apart. Those of high and of medium
/// contrast also differ in grey; the muted one serves more words than can.
const HIGH_CONTRAST: [u32; 3] = [0x004488, 0xddaa33, 0xbb5566];
const MEDIUM_CONTRAST: [u32; 6] = [0x004488, 0xeecc66, 0x6699cc, 0x994455, 0xee99aa, 0x997700];
const MUTED: [u32; 9] =
    [0x332288, 0xddcc77, 0xcc6677, 0x117733, 0x88ccee, 0x882255, 0x44aa99, 0x999933, 0xaa4499];
/// The share of the way from the ground to the text at which the grey of a missing value lies.
const MISSING_SHADE: f64 = 0.16;
/// The radius of the largest dot against a plain one, and of the smallest against the largest.
const LARGEST_DOT: f64 = 3.3;
const SMALLEST_SHARE: f64 = 0.125;

/// What the colours and the sizes of the vertices show.
#[derive(Default)]
pub(crate) struct Mapping<'a> {
    pub(crate) colours: Option<Colours<'a>>,
    pub(crate) sizes: Option<Measurements<'a>>,
    pub(crate) warnings: Vec<String>,
}

pub(crate) enum Colours<'a> {
    Scale(Measurements<'a>),
    Palette(Categories<'a>),
}

/// A column of numbers.
pub(crate) struct Measurements<'a> {
    pub(crate) name: &'a str,
    /// By vertex.
    pub(crate) values: Vec<Option<f64>>,
    pub(crate) low: f64,
    pub(crate) high: f64,
}

/// A column of words.
pub(crate) struct Categories<'a> {
    pub(crate) name: &'a str,
    /// Each has a colour; the last may stand for all the rarer ones.
    pub(crate) words: Vec<String>,
    /// By vertex, the index of its word.
    values: Vec<Option<usize>>,
}

impl<'a> Mapping<'a> {
    /// The values of hidden vertices count for nothing, or the legend would give them away.
    pub(super) fn new(
        graph: &Graph,
        styles: &Styles,
        settings: &'a Settings,
    ) -> Result<Self, DrawError> {
        let mut mapping = Self::default();
        if let Some(name) = &settings.color_by {
            mapping.colours = Some(mapping.column(graph, styles, name, settings)?);
        }
        if let Some(name) = &settings.size_by {
            let Colours::Scale(sizes) = mapping.column(graph, styles, name, settings)? else {
                let name = shortened(name);
                return Err(DrawError::Data(
                    format!("`{name}` holds no numbers, which sizes need").into(),
                ));
            };
            mapping.sizes = Some(sizes);
        }
        Ok(mapping)
    }

    fn column(
        &mut self,
        graph: &Graph,
        styles: &Styles,
        name: &'a str,
        settings: &Settings,
    ) -> Result<Colours<'a>, DrawError> {
        let mut column = match VertexColumn::named(graph, name) {
            Ok(column) => column,
            Err(_) if name == "degree" => {
                return Ok(Colours::Scale(Measurements::new(name, degrees(graph, styles))));
            }
            Err(why) => {
                return Err(DrawError::Data((why + "; `degree` counts their edges").into()));
            }
        };
        for (vertex, value) in column.0.iter_mut().enumerate() {
            value.take_if(|_| styles.is_hidden(Role::Vertex(vertex as u32)));
        }
        if !column.is_numeric() {
            return Ok(Colours::Palette(Categories::new(name, &column)));
        }
        if let Some(word) = column.words().next() {
            self.warnings.push(format!(
                "values of `{}` that are no numbers count as missing: `{}` ({} in all)",
                shortened(name),
                shortened(word),
                column.words().count()
            ));
        }
        let values = column.numbers(settings.decimal_mark);
        let values = values.map_err(|mut why| {
            why.message.insert_str(0, &format!("in `{}`, ", shortened(name)));
            DrawError::Data(why)
        })?;
        Ok(Colours::Scale(Measurements::new(name, values)))
    }

    /// A vertex's colour, if colours show data.
    pub(crate) fn colour(&self, theme: &Theme, vertex: usize) -> Option<Paint> {
        let own = match self.colours.as_ref()? {
            Colours::Scale(scale) => {
                scale.values[vertex].map(|it| scale_colour(theme, scale.share(it)))
            }
            Colours::Palette(palette) => palette.values[vertex].map(|it| palette.colour(theme, it)),
        };
        Some(own.unwrap_or(missing_colour(theme)))
    }

    /// The factor on the radius of a vertex's dot, if sizes show data.
    pub(crate) fn zoom(&self, vertex: usize) -> Option<f64> {
        let sizes = self.sizes.as_ref()?;
        // One without a value is as a plain dot.
        Some(sizes.values[vertex].map_or(1.0, |value| LARGEST_DOT * sizes.radius_share(value)))
    }

    /// Whether a vertex lacks a value that it should show.
    pub(crate) fn is_missing(&self, vertex: usize) -> bool {
        self.colours.as_ref().is_some_and(|colours| colours.is_missing(vertex))
            || self.sizes.as_ref().is_some_and(|sizes| sizes.values[vertex].is_none())
    }
}

impl Colours<'_> {
    pub(crate) fn is_missing(&self, vertex: usize) -> bool {
        match self {
            Self::Scale(scale) => scale.values[vertex].is_none(),
            Self::Palette(palette) => palette.values[vertex].is_none(),
        }
    }
}

impl<'a> Measurements<'a> {
    pub(crate) fn new(name: &'a str, values: Vec<Option<f64>>) -> Self {
        let known = || values.iter().flatten().copied();
        let [low, high] = [f64::min, f64::max].map(|pick| known().reduce(pick).unwrap_or(0.0));
        Self { name, values, low, high }
    }

    /// How far a value lies from the lowest to the highest, from 0 to 1.
    pub(crate) fn share(&self, value: f64) -> f64 {
        share_between(self.low, self.high, value)
    }

    /// The radius of a value's dot against the largest. Areas are in proportion to the values, or if
    /// some are negative, to their distances from the lowest.
    pub(crate) fn radius_share(&self, value: f64) -> f64 {
        share_between(self.low.min(0.0), self.high, value).sqrt().max(SMALLEST_SHARE)
    }
}

/// In halves, so that no difference overflows.
fn share_between(low: f64, high: f64, value: f64) -> f64 {
    if high > low { (value / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0) } else { 0.5 }
}

impl<'a> Categories<'a> {
    fn new(name: &'a str, column: &VertexColumn) -> Self {
        let mut counts = BTreeMap::<&str, usize>::new();
        column.0.iter().flatten().for_each(|word| *counts.entry(word).or_default() += 1);
        let mut kept: Vec<&str> = counts.keys().copied().collect();
        if kept.len() > MUTED.len() {
            kept.sort_by_key(|word| std::cmp::Reverse(counts[word]));
            kept.truncate(MUTED.len() - 1);
            kept.sort_unstable();
        }
        let index = |word: &str| kept.binary_search(&word).unwrap_or(kept.len());
        let values = column.0.iter().map(|word| word.map(index)).collect();
        let others =
            (counts.len() > kept.len()).then(|| format!("{} others", counts.len() - kept.len()));
        Self { name, words: kept.into_iter().map(shortened).chain(others).collect(), values }
    }

    pub(crate) fn colour(&self, theme: &Theme, index: usize) -> Paint {
        let schemes = [&HIGH_CONTRAST[..], &MEDIUM_CONTRAST];
        let scheme = schemes.into_iter().find(|it| it.len() >= self.words.len()).unwrap_or(&MUTED);
        let [_, red, green, blue] = scheme[index].to_be_bytes();
        in_theme(theme, Paint::from([red, green, blue, u8::MAX]))
    }
}

/// Viridis, whose lightness runs one way, so that it reads in grey. The higher a value, the more it
/// stands out from the ground.
pub(crate) fn scale_colour(theme: &Theme, share: f64) -> Paint {
    let on = |ground: Rgba| {
        let toward_light = if Paint::from(ground).is_dark() { share } else { 1.0 - share };
        let colorous::Color { r, g, b } = colorous::VIRIDIS.eval_continuous(toward_light);
        [r, g, b, u8::MAX]
    };
    let ground = theme.ground();
    in_theme(theme, Paint { colour: on(ground.colour), dark: ground.dark.map(on) })
}

pub(crate) fn missing_colour(theme: &Theme) -> Paint {
    theme.ground().toward(theme.text, MISSING_SHADE).grey()
}

fn in_theme(theme: &Theme, paint: Paint) -> Paint {
    if theme.grey { paint.grey() } else { paint }
}

/// The ends of visible edges at each vertex.
fn degrees(graph: &Graph, styles: &Styles) -> Vec<Option<f64>> {
    let mut degrees = vec![0.0; graph.vertex_count()];
    for (_, edge) in
        graph.edges.iter().enumerate().filter(|&(at, _)| !styles.edges[at].look.is_invisible)
    {
        degrees[edge.source()] += 1.0;
        degrees[edge.target()] += 1.0;
    }
    degrees.into_iter().map(Some).collect()
}

//! The theme file format: its keys, their values, and its errors.

use std::ops::{Range, RangeInclusive};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Labels, Theme};
use crate::font::{self, Generic};
use crate::scene::{Paint, colour};

/// The latest format that this release reads.
const FORMAT: f64 = 1.0;

/// A theme file that cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}:{line}: {cause}")]
pub struct ThemeError {
    file: String,
    line: usize,
    cause: String,
}

impl ThemeError {
    /// The line of the fault, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }
}

/// Stores a value, or says what it should have been.
type Setter = fn(&mut Theme, &DeValue) -> Result<(), String>;

/// In the order in which they apply: the format is judged first, and the base comes before what
/// overrides it.
const KEYS: [(&str, Setter); 24] = [
    ("format", |_, v| format(v)),
    ("base", |t, v| base(v).map(|theme| *t = theme)),
    ("page.background", |t, v| paint(v).map(|paint| t.background = paint.visible())),
    ("page.margin", |t, v| number(v, 0.0..=1000.0).map(|margin| t.margin = margin)),
    ("page.grey", |t, v| switch(v).map(|grey| t.grey = grey)),
    ("text.font", |t, v| choice(v, &FAMILIES).map(|kind| t.font.typeface = kind.into())),
    ("text.size", |t, v| number(v, 1.0..=200.0).map(|size| t.font.size = size)),
    ("text.color", |t, v| paint(v).map(|paint| t.text = paint)),
    ("text.muted", |t, v| paint(v).map(|paint| t.muted = paint)),
    ("vertex.shape", |t, v| shape(v).map(|shape| t.shape = shape)),
    ("vertex.labels", |t, v| choice(v, &LABELS).map(|labels| t.labels = labels)),
    ("vertex.fill", |t, v| paint(v).map(|paint| t.vertex_fill = paint)),
    ("vertex.stroke", |t, v| paint(v).map(|paint| t.vertex.paint = paint)),
    ("vertex.line_width", |t, v| number(v, LINE_WIDTHS).map(|width| t.vertex.width = width)),
    ("vertex.dot", |t, v| paint(v).map(|paint| t.dot = paint)),
    ("edge.color", |t, v| paint(v).map(|paint| t.edge.paint = paint)),
    ("edge.accent", |t, v| paint(v).map(|paint| t.accent = paint)),
    ("edge.line_width", |t, v| number(v, LINE_WIDTHS).map(|width| t.edge.width = width)),
    ("edge.arrow_size", |t, v| number(v, 0.0..=100.0).map(|size| t.arrow_size = size)),
    ("host.shown", |t, v| switch(v).map(|shown| t.host_shown = shown)),
    ("host.color", |t, v| paint(v).map(|paint| t.host.paint = paint)),
    ("host.line_width", |t, v| number(v, LINE_WIDTHS).map(|width| t.host.width = width)),
    ("palette.colors", |t, v| paints(v).map(|paints| t.palette = paints)),
    ("palette.tint", |t, v| number(v, 0.0..=1.0).map(|tint| t.tint = tint)),
];

const LINE_WIDTHS: RangeInclusive<f64> = 0.0..=20.0;
const FAMILIES: [(&str, Generic); 3] =
    [("sans", Generic::Sans), ("serif", Generic::Serif), ("mono", Generic::Mono)];
const LABELS: [(&str, Option<Labels>); 4] = [
    ("auto", None),
    ("inside", Some(Labels::Inside)),
    ("outside", Some(Labels::Outside)),
    ("none", Some(Labels::Hidden)),
];

/// Overrides the keys that the text names.
pub(super) fn apply(theme: &mut Theme, text: &str, file: &str) -> Result<(), ThemeError> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    let error = |span: Range<usize>, cause: String| ThemeError {
        file: file.into(),
        line: 1 + text.bytes().take(span.start).filter(|&byte| byte == b'\n').count(),
        cause: font::printable(&cause),
    };
    let table = DeTable::parse(text)
        .map_err(|fault| error(fault.span().unwrap_or_default(), fault.message().into()))?;
    let mut entries = entries(table.get_ref());
    let rank = |key: &str| KEYS.iter().position(|&(known, _)| known == key);
    entries.sort_by_key(|(key, value)| (rank(key).unwrap_or(KEYS.len()), value.span().start));
    for (key, value) in entries {
        let index = rank(&key).ok_or_else(|| error(value.span(), unknown(&key)))?;
        KEYS[index].1(theme, value.get_ref())
            .map_err(|wanted| error(value.span(), format!("`{key}` {wanted}")))?;
    }
    Ok(())
}

/// The values by dotted key.
fn entries<'a>(table: &'a DeTable) -> Vec<(String, &'a Spanned<DeValue<'a>>)> {
    let mut entries = Vec::new();
    for (section, value) in table {
        match value.get_ref().as_table() {
            Some(keys) => {
                entries.extend(keys.iter().map(|(key, v)| (format!("{section}.{key}"), v)))
            }
            None => entries.push((section.to_string(), value)),
        }
    }
    entries
}

fn unknown(key: &str) -> String {
    let last = |key: &str| key.rsplit('.').next().unwrap_or(key).to_owned();
    let likeness = |known: &str| {
        let likeness = strsim::normalized_damerau_levenshtein;
        2.0 * likeness(key, known) + likeness(&last(key), &last(known))
    };
    let known = KEYS.iter().map(|&(known, _)| known);
    let nearest = known.max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or_default();
    format!("unknown key `{key}`; did you mean `{nearest}`?")
}

fn format(value: &DeValue) -> Result<(), String> {
    match number(value, 1.0..=f64::MAX) {
        Ok(format) if format > FORMAT => {
            Err(format!("is {format}, and this glpdraw reads format {FORMAT}; use a later release"))
        }
        Ok(_) => Ok(()),
        Err(_) => Err(format!("must be {FORMAT}")),
    }
}

fn base(value: &DeValue) -> Result<Theme, String> {
    value.as_str().and_then(Theme::built_in).ok_or_else(|| one_of(Theme::names()))
}

fn shape(value: &DeValue) -> Result<String, String> {
    let name = value.as_str();
    Ok(name.ok_or("must be a DOT shape, such as \"ellipse\", \"circle\" or \"box\"")?.into())
}

fn number(value: &DeValue, range: RangeInclusive<f64>) -> Result<f64, String> {
    let number = match value {
        DeValue::Integer(n) => i32::from_str_radix(n.as_str(), n.radix()).ok().map(f64::from),
        DeValue::Float(n) => n.as_str().parse().ok(),
        _ => None,
    };
    let number = number.filter(|number| range.contains(number));
    number.ok_or_else(|| format!("must be a number from {} to {}", range.start(), range.end()))
}

fn switch(value: &DeValue) -> Result<bool, String> {
    value.as_bool().ok_or_else(|| "must be true or false".into())
}

fn choice<T: Copy>(value: &DeValue, choices: &[(&str, T)]) -> Result<T, String> {
    let chosen = choices.iter().find(|&&(name, _)| Some(name) == value.as_str());
    chosen.map(|&(_, item)| item).ok_or_else(|| one_of(choices.iter().map(|&(name, _)| name)))
}

fn one_of<'a>(names: impl Iterator<Item = &'a str>) -> String {
    format!("must be one of \"{}\"", names.collect::<Vec<_>>().join("\", \""))
}

fn paint(value: &DeValue) -> Result<Paint, String> {
    let colour = |value: &DeValue| colour::parse(value.as_str()?, "");
    let pair = || {
        let table = value.as_table().filter(|table| table.len() == 2)?;
        let part = |scheme: &str| colour(table.get(scheme)?.get_ref());
        Some(Paint { colour: part("light")?, dark: Some(part("dark")?) })
    };
    colour(value).map(Paint::from).or_else(pair).ok_or_else(|| {
        r##"must be a colour, such as "#0072b2", "navy" or { light = "black", dark = "white" }"##.into()
    })
}

fn paints(value: &DeValue) -> Result<Vec<Paint>, String> {
    let list = value.as_array().filter(|list| !list.is_empty());
    list.ok_or("must be a list of one colour or more")?.iter().map(|v| paint(v.get_ref())).collect()
}

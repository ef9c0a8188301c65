//! What the graph, its clusters, its vertices and its edges all have: a line, a fill, labels and links.

use std::ops::RangeInclusive;

use super::label::{Align, Label};
use super::values::{TooDeep, Values};
use crate::font::{self, FontChange};
use crate::scene::{Font, Paint, Stroke};
use crate::shape::fill::Fill;

/// In points.
pub(crate) const FONT_SIZES: RangeInclusive<f64> = 1.0..=500.0;
const PEN_WIDTHS: RangeInclusive<f64> = 0.0..=100.0;
const BOLD_WIDTH: f64 = 2.2;

/// Attributes that change how Graphviz paints, and that have no effect here. Those that only
/// steer its layout are passed over in silence.
const UNDRAWN: &str =
    "_background decorate landscape page rotate samehead sametail shapefile stylesheet viewport";
const FILLED_STYLES: [&str; 4] = ["filled", "radial", "striped", "wedged"];
const OTHER_STYLES: &str =
    "bold dashed diagonals dotted invis invisible rounded setlinewidth solid";

#[derive(Clone, Default)]
pub(crate) struct Look {
    pub(crate) is_invisible: bool,
    pub(crate) is_rounded: bool,
    pub(crate) line: LineStyle,
    /// Whether its style asks for a fill, for which it may name no colour.
    pub(crate) is_filled: bool,
    pub(crate) fill: Option<Fill>,
    pub(crate) text: TextStyle,
    pub(crate) label: Option<Label>,
    pub(crate) outer_label: Option<Label>,
    /// Where the label stands: across by `labeljust`, and down by `labelloc`.
    pub(crate) label_place: [Option<Align>; 2],
    pub(crate) handles: Option<Box<Handles>>,
    /// What stands for its label in TikZ.
    pub(crate) tex: Option<Box<str>>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct LineStyle {
    pub(crate) colour: Option<Paint>,
    pub(crate) width: Option<f64>,
    pub(crate) is_bold: bool,
    pub(crate) dash: Option<Dash>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dash {
    Dashed,
    Dotted,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct TextStyle {
    face: FontChange,
    pub(crate) size: Option<f64>,
    pub(crate) colour: Option<Paint>,
}

/// What a page or a program can grasp a thing by. The texts still hold escapes such as `\N`.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Handles {
    /// Separated by spaces.
    pub(crate) classes: String,
    pub(crate) id: Option<String>,
    pub(crate) tooltip: Option<String>,
    pub(crate) link: Option<Address>,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Address {
    pub(crate) url: String,
    /// The window or frame that it opens in.
    pub(crate) window: Option<String>,
}

impl Look {
    pub(super) fn of(values: Values) -> Result<Self, TooDeep> {
        note_undrawn(values);
        let is_filled = FILLED_STYLES.iter().any(|name| values.has_style(name));
        let place = |name| values.get(name).map(Align::named);
        let classes = font::printable(&values.get("class").unwrap_or_default().replace(',', " "));
        let handles = Handles {
            classes: Vec::from_iter(classes.split_whitespace()).join(" "),
            id: values.template("id"),
            ..Handles::of(values, "")
        };
        Ok(Self {
            is_invisible: values.attributes.is_invisible(),
            is_rounded: values.has_style("rounded"),
            line: LineStyle::of(values),
            is_filled,
            // As in Graphviz, a fill colour needs `style=filled`.
            fill: is_filled
                .then(|| values.fill("fillcolor").or_else(|| values.fill("color")))
                .flatten(),
            text: TextStyle::of(values, ["fontname", "fontsize", "fontcolor"]),
            label: Label::of(values, "label")?,
            outer_label: Label::of(values, "xlabel")?,
            label_place: [place("labeljust"), place("labelloc")],
            handles: handles.boxed(),
            tex: values.get("texlbl").map(Into::into),
        })
    }

    pub(crate) fn fill_paint(&self) -> Option<Paint> {
        self.fill.as_ref().map(|fill| fill.paint)
    }
}

fn note_undrawn(values: Values) {
    let is_listed =
        |list: &str, word: &str| list.split(' ').any(|it| it.eq_ignore_ascii_case(word));
    for (name, value) in values.attributes.iter() {
        if UNDRAWN.split(' ').any(|it| it == name) && !matches!(value.trim(), "" | "false" | "0") {
            values.undrawn(name);
        }
    }
    for (item, _) in values.styles() {
        if !is_listed(OTHER_STYLES, item) && !FILLED_STYLES.iter().any(|it| is_listed(it, item)) {
            values.undrawn(&format!("style={item}"));
        }
    }
}

impl LineStyle {
    fn of(values: Values) -> Self {
        let old_width = values.styles().filter(|(item, _)| *item == "setlinewidth").last();
        let old_width =
            old_width.and_then(|(item, text)| values.read_number(item, text, PEN_WIDTHS));
        Self {
            colour: values
                .get("pencolor")
                .or(values.get("color"))
                .and_then(|it| values.read_colour(it)),
            width: values.number("penwidth", PEN_WIDTHS).or(old_width),
            is_bold: values.has_style("bold"),
            dash: Dash::of(|style| values.has_style(style)),
        }
    }

    /// A stroke with this width and dash, and a paint. `zoom` scales the widths.
    pub(crate) fn stroke(self, usual: Stroke, paint: Option<Paint>, zoom: f64) -> Stroke {
        let least = if self.is_bold { BOLD_WIDTH } else { 0.0 };
        let width = zoom * self.width.unwrap_or(usual.width.max(least));
        let dash = self.dash.map(|dash| dash.lengths(width.max(zoom))).or(usual.dash);
        Stroke { paint: paint.unwrap_or(usual.paint), width, dash }
    }
}

impl Dash {
    pub(super) fn of(has_style: impl Fn(&str) -> bool) -> Option<Self> {
        has_style("dashed").then_some(Self::Dashed).or(has_style("dotted").then_some(Self::Dotted))
    }

    /// Those of a dash and of a gap, in a line of a width.
    pub(crate) fn lengths(self, width: f64) -> (f64, f64) {
        match self {
            Self::Dashed => (4.5 * width, 2.8 * width),
            Self::Dotted => (width, 2.0 * width),
        }
    }
}

impl TextStyle {
    /// From the attributes with these names.
    pub(super) fn of(values: Values, names: [&str; 3]) -> Self {
        Self::read(values, names[1], names.map(|name| values.get(name)))
    }

    pub(super) fn read(
        values: Values,
        size_name: &str,
        [face, size, colour]: [Option<&str>; 3],
    ) -> Self {
        let usual = values.resolver.theme.font.typeface;
        Self {
            face: face.map(|name| FontChange::named(name, usual)).unwrap_or_default(),
            size: size.and_then(|text| values.read_number(size_name, text, FONT_SIZES)),
            colour: colour.and_then(|text| values.read_colour(text)),
        }
    }

    pub(crate) fn applied_to(self, font: Font) -> Font {
        self.face.applied_to(Font { size: self.size.unwrap_or(font.size), ..font })
    }
}

impl Handles {
    /// The link and tooltip of the attributes whose names start with `prefix`, as `headURL` does.
    pub(super) fn of(values: Values, prefix: &str) -> Self {
        let get = |name: &str| values.template(&[prefix, name].concat());
        let window = || get("target").or_else(|| values.template("target"));
        let link = get("URL").or_else(|| get("href")).map(|url| Address { url, window: window() });
        Self { tooltip: get("tooltip"), link, ..Self::default() }
    }

    /// `None` if there is nothing to grasp.
    pub(super) fn boxed(self) -> Option<Box<Self>> {
        (self != Self::default()).then(|| Box::new(self))
    }
}

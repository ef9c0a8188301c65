//! The values of attributes as numbers, colours and words. What is wrong with one is noted.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use super::notes::Notes;
use crate::geometry::{Point, point};
use crate::graph::{Attributes, Graph};
use crate::scene::{Paint, colour};
use crate::shape::fill::{Colours, Fill, Spread};
use crate::theme::Theme;

/// The most colours of a list that are read.
const LONGEST_COLOUR_LIST: usize = 64;
pub(super) const POINTS_AN_INCH: f64 = 72.0;

/// A label that is nested past [`MOST_NESTING`](super::label::MOST_NESTING).
#[derive(Debug)]
pub(super) struct TooDeep;

/// What the styles of one graph share while they are made.
pub(super) struct Resolver<'a> {
    pub(super) graph: &'a Graph,
    pub(super) theme: &'a Theme,
    pub(super) notes: Notes,
    pub(super) images: RefCell<BTreeSet<String>>,
}

impl<'a> Resolver<'a> {
    pub(super) fn new(graph: &'a Graph, theme: &'a Theme) -> Self {
        Self { graph, theme, notes: Notes::default(), images: RefCell::default() }
    }

    pub(super) fn values(&'a self, attributes: &'a Attributes) -> Values<'a> {
        Values { resolver: self, attributes }
    }
}

/// The attributes of one thing.
#[derive(Clone, Copy)]
pub(super) struct Values<'a> {
    pub(super) resolver: &'a Resolver<'a>,
    pub(super) attributes: &'a Attributes,
}

impl<'a> Values<'a> {
    /// In DOT an empty value is an unset one.
    pub(super) fn get(self, name: &str) -> Option<&'a str> {
        self.attributes.get(name).map(str::trim).filter(|value| !value.is_empty())
    }

    pub(super) fn undrawn(self, what: &str) {
        self.resolver.notes.undrawn(what);
    }

    /// What a word stands for, in any letter case.
    pub(super) fn one_of<T: Copy>(self, name: &str, words: &[(&str, T)]) -> Option<T> {
        let text = self.get(name)?;
        words.iter().find(|(word, _)| word.eq_ignore_ascii_case(text)).map(|&(_, value)| value)
    }

    pub(super) fn is_true(self, name: &str) -> bool {
        self.attributes.is_true(name)
    }

    pub(super) fn is_false(self, name: &str) -> bool {
        self.get(name).is_some() && !self.is_true(name)
    }

    pub(super) fn number(self, name: &str, range: RangeInclusive<f64>) -> Option<f64> {
        self.read_number(name, self.get(name)?, range)
    }

    /// A number, perhaps followed by a unit, brought into the range.
    pub(super) fn read_number(
        self,
        name: &str,
        text: &str,
        range: RangeInclusive<f64>,
    ) -> Option<f64> {
        let text = text.trim();
        let bare = text.trim_end_matches(|c: char| c.is_alphabetic() || "!% ".contains(c));
        let number = text.parse::<f64>().or_else(|_| bare.parse()).ok().filter(|n| !n.is_nan());
        if !number.is_some_and(|number| range.contains(&number)) {
            self.resolver.notes.clamped(&format!("{name}={text}"));
        }
        number.map(|number| number.clamp(*range.start(), *range.end()))
    }

    /// One number for both axes, or `x,y`, each from 0 to `most`.
    pub(super) fn pair(self, name: &str, most: f64) -> Option<Point> {
        let text = self.get(name)?;
        let (x, y) = text.split_once(',').unwrap_or((text, text));
        let [x, y] = [x, y].map(|side| self.read_number(name, side, 0.0..=most));
        Some(point(x?, y?))
    }

    pub(super) fn colour(self, name: &str) -> Option<Paint> {
        self.read_colour(self.get(name)?)
    }

    /// Of a list or gradient, the first colour.
    pub(super) fn read_colour(self, text: &str) -> Option<Paint> {
        let first = text.split([':', ';']).find(|part| !part.is_empty())?;
        let Some(colour) = colour::parse(first, self.get("colorscheme").unwrap_or("")) else {
            self.undrawn(&format!("the unknown colour `{first}`"));
            return None;
        };
        Some(if self.resolver.theme.grey { Paint::from(colour).grey() } else { colour.into() })
    }

    /// The colours of a list such as `red;0.3:blue`; none if the text is a single colour.
    pub(super) fn read_colours(self, text: &str) -> Colours {
        let item = |item: &str| {
            let (colour, share) = item.split_once(';').map_or((item, None), |(a, b)| (a, Some(b)));
            let share = share.and_then(|share| self.read_number("color", share, 0.0..=1.0));
            Some((self.read_colour(colour)?, share))
        };
        let items = text.split(':').take(LONGEST_COLOUR_LIST).filter(|_| text.contains(':'));
        Some(items.filter_map(item).collect())
            .filter(|all: &Colours| all.len() > 1)
            .unwrap_or_default()
    }

    /// One colour, or a list of them with a spread.
    pub(super) fn read_fill(self, text: &str, spread: impl FnOnce() -> Spread) -> Option<Fill> {
        let (paint, colours) = (self.read_colour(text)?, self.read_colours(text));
        let spread = if colours.is_empty() { Spread::Striped } else { spread() };
        Some(Fill { paint, colours, spread })
    }

    /// The fill that an attribute gives, spread as `style` and `gradientangle` say.
    pub(super) fn fill(self, name: &str) -> Option<Fill> {
        let spreads =
            [("radial", Spread::Radial), ("striped", Spread::Striped), ("wedged", Spread::Wedged)];
        self.read_fill(self.get(name)?, || {
            match spreads.into_iter().find(|it| self.has_style(it.0)) {
                Some((_, spread)) => spread,
                None => Spread::Linear(self.number("gradientangle", -360.0..=360.0).unwrap_or(0.0)),
            }
        })
    }

    /// The items of the `style` attribute, each with its argument.
    pub(super) fn styles(self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let items = self.get("style").into_iter().flat_map(|list| list.split([',', ' ']));
        let items = items.filter(|item| !item.is_empty());
        items.map(|item| item.trim_end_matches(')').split_once('(').unwrap_or((item, "")))
    }

    pub(super) fn has_style(self, name: &str) -> bool {
        self.styles().any(|(item, _)| item.eq_ignore_ascii_case(name))
    }

    /// Notes the name of an image.
    pub(super) fn image(self, name: &str) -> String {
        self.resolver.images.borrow_mut().insert(name.into());
        name.into()
    }
}

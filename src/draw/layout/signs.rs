//! The legend of a seating plan.

use crate::draw::Theme;
use crate::draw::edge::sign_stroke;
use crate::draw::geometry::{Bounds, point};
use crate::draw::scene::{Anchor, Group, Mark, Outline, Text};

/// A line and a word for friends and for enemies, under a figure.
pub(super) fn legend(theme: &Theme, figure: Bounds) -> Group {
    let (font, em) = (theme.font, theme.font.size);
    let entries = [(1.0, "friends"), (-1.0, "enemies")];
    let width = |word: &str| 2.5 * em + font.width(word);
    let total = entries.iter().map(|(_, word)| width(word)).sum::<f64>() + 1.5 * em;
    let mut pen = point(figure.centre().x - total / 2.0, figure.max.y + 1.6 * em);
    let mut marks = Vec::new();
    for (weight, word) in entries {
        let outline = Outline::polyline([pen, pen + point(2.0 * em, 0.0)]);
        marks.push(Mark::Figure { outline, fill: None, stroke: Some(sign_stroke(theme, weight)) });
        marks.push(Mark::Text(Text::new(
            word,
            pen + point(2.5 * em, 0.0),
            Anchor::Start,
            font,
            theme.text,
        )));
        pen.x += width(word) + 1.5 * em;
    }
    Group { classes: "legend".into(), marks, ..Group::default() }
}

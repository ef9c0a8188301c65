//! Stacks lines of text into a block.

use super::TextBlock;
use crate::draw::font::LINE_HEIGHT;
use crate::draw::scene::{Anchor, Font, Mark, Paint, Text};
use crate::geometry::{Point, point};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Align {
    Left,
    #[default]
    Centre,
    Right,
}

impl Align {
    /// From HTML's `align` or `valign`, where top counts as left and bottom as right.
    pub(super) fn named(name: &str) -> Self {
        match name.to_ascii_lowercase().as_str() {
            "left" | "top" => Self::Left,
            "right" | "bottom" => Self::Right,
            _ => Self::Centre,
        }
    }

    /// How far the centre of a thing moves when it has `spare` room.
    pub(super) fn shift(self, spare: f64) -> f64 {
        match self {
            Self::Left => -spare / 2.0,
            Self::Centre => 0.0,
            Self::Right => spare / 2.0,
        }
    }
}

/// Text in one font and colour.
pub(super) struct Run {
    pub(super) text: String,
    pub(super) font: Font,
    pub(super) paint: Paint,
    /// How far a superscript stands above the baseline.
    pub(super) rise: f64,
}

#[derive(Default)]
pub(super) struct Line {
    pub(super) runs: Vec<Run>,
    pub(super) align: Align,
}

impl Line {
    pub(super) fn of(text: String, font: Font, paint: Paint, align: Align) -> Self {
        Self { runs: vec![Run { text, font, paint, rise: 0.0 }], align }
    }

    /// The texts from x = 0 on the baseline y = 0, the width, and the largest font size. Spaces
    /// at the ends of a run become distance, since not every format keeps them.
    fn set(&self) -> (Vec<Text>, f64, f64) {
        let (mut texts, mut width, mut size) = (Vec::new(), 0.0, 0.0f64);
        // A line that is all superscript has nothing to rise above.
        let is_level = self.runs.array_windows().all(|[a, b]| a.rise == b.rise);
        for run in &self.runs {
            let inked = run.text.trim_matches(' ');
            let spaces =
                |count: usize| if count == 0 { 0.0 } else { count as f64 * run.font.width(" ") };
            let leading = run.text.len() - run.text.trim_start_matches(' ').len();
            width += spaces(leading);
            if !inked.is_empty() {
                let text = Text::new(inked, Point::ORIGIN, Anchor::Start, run.font, run.paint);
                let at = point(width, if is_level { 0.0 } else { -run.rise });
                width += text.width + spaces(run.text.len() - leading - inked.len());
                texts.push(Text { at, ..text });
            }
            size = size.max(run.font.size);
        }
        (texts, width, size)
    }
}

pub(super) fn block(lines: Vec<Line>) -> TextBlock {
    let set: Vec<_> = lines.iter().map(Line::set).collect();
    let width = set.iter().map(|line| line.1).fold(0.0, f64::max);
    let height = LINE_HEIGHT * set.iter().map(|line| line.2).sum::<f64>();
    let mut marks = Vec::with_capacity(set.len());
    let mut top = -height / 2.0;
    for (line, (texts, own_width, size)) in lines.iter().zip(set) {
        let left = line.align.shift(width - own_width) - own_width / 2.0;
        let baseline = top + (LINE_HEIGHT / 2.0 + crate::draw::font::MIDDLE) * size;
        // A lone text is anchored as it is aligned, which holds if a viewer swaps the font.
        let (anchor, share) = match line.align {
            Align::Centre if texts.len() == 1 => (Anchor::Middle, 0.5),
            Align::Right if texts.len() == 1 => (Anchor::End, 1.0),
            _ => (Anchor::Start, 0.0),
        };
        marks.extend(texts.into_iter().map(|text| {
            let at = text.at + point(left + share * text.width, baseline);
            Mark::Text(Text { at, anchor, ..text })
        }));
        top += LINE_HEIGHT * size;
    }
    let align = lines
        .first()
        .map(|line| line.align)
        .filter(|&own| lines.iter().all(|line| line.align == own));
    TextBlock {
        size: point(width, height),
        marks,
        fields: Vec::new(),
        align: align.unwrap_or_default(),
    }
}

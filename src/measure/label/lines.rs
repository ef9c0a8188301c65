//! Stacks lines of text into a block.

use std::borrow::Cow;
use std::ops::Range;

use super::TextBlock;
use crate::font::{self, LINE_HEIGHT};
use crate::geometry::{Point, point};
use crate::resolve::label::Align;
use crate::scene::{Anchor, Font, Mark, Paint, Text};

/// Text in one font and colour.
#[derive(Clone)]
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
    /// For a part of a longer line, whether that runs from right to left.
    pub(super) is_rtl: Option<bool>,
}

impl Line {
    pub(super) fn of(text: String, font: Font, paint: Paint, align: Align) -> Self {
        Self { runs: vec![Run { text, font, paint, rise: 0.0 }], align, is_rtl: None }
    }

    pub(super) fn text(&self) -> Cow<'_, str> {
        match &self.runs[..] {
            [run] => Cow::Borrowed(&run.text),
            runs => runs.iter().map(|run| &*run.text).collect(),
        }
    }

    /// The parts of the runs that lie within some bytes of the [`text`](Self::text).
    pub(super) fn parts(&self, bytes: Range<usize>) -> impl Iterator<Item = (&Run, &str)> {
        let mut end = 0;
        self.runs.iter().filter_map(move |run| {
            let start = end;
            end += run.text.len();
            let [from, to] = [bytes.start, bytes.end].map(|it| it.clamp(start, end) - start);
            (from < to).then(|| (run, &run.text[from..to]))
        })
    }

    /// Its parts from left to right, and whether each runs leftward. A lone run stays whole.
    fn in_visual_order(&self) -> Vec<(&Run, &str, bool)> {
        let text = self.text();
        let is_rtl = self.is_rtl.unwrap_or_else(|| font::is_rtl(&text));
        if let [run] = &self.runs[..] {
            return vec![(run, &run.text, is_rtl)];
        }
        let mut all = Vec::new();
        for (bytes, is_rtl) in font::directional_runs(&text, is_rtl) {
            let first = all.len();
            all.extend(self.parts(bytes).map(|(run, part)| (run, part, is_rtl)));
            if is_rtl {
                all[first..].reverse();
            }
        }
        all
    }

    /// The texts from x = 0 on the baseline y = 0, the width, and the largest font size. Spaces
    /// at the ends of a run become distance, since not every format keeps them.
    fn set(&self) -> (Vec<Text>, f64, f64) {
        let (mut texts, mut width) = (Vec::new(), 0.0);
        // A line that is all superscript has nothing to rise above.
        let is_level = self.runs.array_windows().all(|[a, b]| a.rise == b.rise);
        for (run, part, is_rtl) in self.in_visual_order() {
            let inked = part.trim_matches(' ');
            let leading = part.len() - part.trim_start_matches(' ').len();
            let spaces = [leading, part.len() - leading - inked.len()]
                .map(|count| if count == 0 { 0.0 } else { count as f64 * run.font.width(" ") });
            width += spaces[usize::from(is_rtl)];
            if !inked.is_empty() {
                let text = Text::new(inked, Point::ORIGIN, Anchor::Start, run.font, run.paint);
                let at = point(width, if is_level { 0.0 } else { -run.rise });
                width += text.width;
                texts.push(Text { at, is_rtl, is_wrapped: self.is_rtl.is_some(), ..text });
            }
            width += spaces[usize::from(!is_rtl)];
        }
        (texts, width, self.runs.iter().map(|run| run.font.size).fold(0.0, f64::max))
    }
}

pub(super) fn block(lines: &[Line]) -> TextBlock {
    let set: Vec<_> = lines.iter().map(Line::set).collect();
    let width = set.iter().map(|line| line.1).fold(0.0, f64::max);
    let height = LINE_HEIGHT * set.iter().map(|line| line.2).sum::<f64>();
    let mut marks = Vec::with_capacity(set.len());
    let mut top = -height / 2.0;
    for (line, (texts, own_width, size)) in lines.iter().zip(set) {
        let left = line.align.shift(width - own_width) - own_width / 2.0;
        let baseline = top + (LINE_HEIGHT / 2.0 + font::MIDDLE) * size;
        // A lone text is anchored as it is aligned, which holds if a viewer swaps the font.
        let anchor = match line.align {
            Align::Centre if texts.len() == 1 => Anchor::Middle,
            Align::End if texts.len() == 1 => Anchor::End,
            _ => Anchor::Start,
        };
        marks.extend(texts.into_iter().map(|text| {
            let at = text.at + point(left + anchor.share() * text.width, baseline);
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

//! The fields of a record, and the rules between them.

use super::{Ink, TextBlock};
use crate::font::LINE_HEIGHT;
use crate::geometry::{Bounds, Outline, Point, point};
use crate::measure::styled::Styled;
use crate::resolve::label::Field;
use crate::scene::{Area, Mark, Stroke};

/// The room round a field's text, in ems.
const PADDING: Point = point(1.0, 0.55);

struct SizedField<'a> {
    size: Point,
    content: Content<'a>,
}

enum Content<'a> {
    Text(TextBlock, &'a Option<String>),
    /// Side by side if `across`, otherwise stacked.
    Fields {
        fields: Vec<SizedField<'a>>,
        across: bool,
    },
}

/// It fills at least `least`.
pub(super) fn block(
    style: Styled,
    field: &Field,
    ink: Ink,
    rule: Option<Stroke>,
    least: Point,
) -> TextBlock {
    let field = SizedField::of(style, field, Ink { is_in_cell: true, ..ink });
    let mut block = TextBlock { size: field.size.max(least), ..TextBlock::default() };
    field.draw(Bounds::around(Point::ORIGIN, block.size), rule, &mut block);
    block
}

impl<'a> SizedField<'a> {
    fn of(style: Styled, field: &'a Field, ink: Ink) -> Self {
        match field {
            Field::Text { label, port } => {
                let (block, em) = (TextBlock::of_label(style, label, ink), ink.font.size);
                let size = point(block.size.x, block.size.y.max(LINE_HEIGHT * em)) + PADDING * em;
                Self { size, content: Content::Text(block, port) }
            }
            &Field::Fields { ref fields, across } => {
                let fields = Vec::from_iter(fields.iter().map(|field| Self::of(style, field, ink)));
                let join = |all: Point, Self { size, .. }: &Self| {
                    if across {
                        point(all.x + size.x, all.y.max(size.y))
                    } else {
                        point(all.x.max(size.x), all.y + size.y)
                    }
                };
                Self {
                    size: fields.iter().fold(Point::ORIGIN, join),
                    content: Content::Fields { fields, across },
                }
            }
        }
    }

    /// Spare room is shared equally among the fields.
    fn draw(self, room: Bounds, rule: Option<Stroke>, into: &mut TextBlock) {
        let (fields, across) = match self.content {
            Content::Text(block, port) => {
                into.fields.extend(port.clone().map(|port| (port, room)));
                into.marks.extend(rule.map(|_| Mark::Area(room, Area::Field)));
                let shift = block.align.shift(room.size().x - self.size.x);
                return into.marks.extend(block.placed(room.centre() + point(shift, 0.0), 0.0));
            }
            Content::Fields { fields, across } => (fields, across),
        };
        let along = if across { point(1.0, 0.0) } else { point(0.0, 1.0) };
        let athwart = room.size().scaled(along.transposed());
        let share = (room.size() - self.size).dot(along) / fields.len() as f64;
        let mut corner = room.min;
        for (index, field) in fields.into_iter().enumerate() {
            if index > 0 && rule.is_some() {
                let outline = Outline::polyline([corner, corner + athwart]);
                into.marks.push(Mark::Figure { outline, fill: None, stroke: rule });
            }
            let next = corner + along * (field.size.dot(along) + share);
            field.draw(Bounds { min: corner, max: next + athwart }, rule, into);
            corner = next;
        }
    }
}

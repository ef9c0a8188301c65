//! The figure's title, or the graph's own label.

use super::context::Context;
use super::label::{Ink, TextBlock};
use crate::font::LineLimit;
use crate::geometry::{Bounds, Point, point};
use crate::resolve::label::Align;
use crate::scene::{Group, Role};
use crate::settings::Wrap;

/// Its size against the theme's font, and in its own ems its distance from the figure.
const SIZE: f64 = 1.15;
const GAP: f64 = 1.0;
/// The title of a figure that is wider than this, in ems, grows with it.
const PAGE_WIDTH: f64 = 54.0;

/// The width and height that the margins and the title add to a figure.
pub(super) fn frame(context: &Context) -> Point {
    let nothing = Bounds::around(Point::ORIGIN, Point::ORIGIN);
    let title = beside(context, nothing).map_or(nothing, |title| Bounds::of_marks(&title.marks));
    point(0.0, nothing.union(title).size().y) + point(2.0, 2.0) * context.theme.margin
}

/// A title stands above a figure, and the graph's label under it unless `labelloc` puts it on top.
pub(crate) fn beside(context: &Context, figure: Bounds) -> Option<Group> {
    let (theme, style) = (&context.theme, context.styled(Role::Title));
    let font = theme
        .font
        .scaled(SIZE * context.enlargement(figure.size().x / (PAGE_WIDTH * theme.font.size)));
    // It may make the figure as wide as the page, and no wider.
    let width = match context.settings.wrap {
        Some(Wrap::None) => f64::INFINITY,
        _ => figure.size().x.max(context.page().x - 2.0 * theme.margin),
    };
    let (mut group, block, [across, down]) = match &context.settings.title {
        Some(title) => {
            let group = Group { classes: "title".into(), ..Group::default() };
            (
                group,
                TextBlock::paragraph(title, font, theme.text, width),
                [None, Some(Align::Start)],
            )
        }
        None => {
            let ink = Ink::new(style, font, theme.ground());
            // Its lines are no reason to try shorter ones for the other labels.
            let widest_lines = context.widest_lines.get();
            let block = TextBlock::of(
                style,
                &style.label,
                ink.within(LineLimit::ems(width / ink.font.size)),
            );
            context.widest_lines.set(widest_lines);
            (Group { id: None, ..style.group() }, block?, style.label_place)
        }
    };
    let x = across.unwrap_or_default().shift((figure.size().x - block.size.x).max(0.0));
    let distance = (figure.size().y + block.size.y) / 2.0 + GAP * font.size;
    let y = if down == Some(Align::Start) { -distance } else { distance };
    group.marks.extend(block.placed(figure.centre() + point(x, y), 0.0));
    Some(group).filter(|group| !group.marks.is_empty())
}

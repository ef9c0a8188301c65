//! Panels, and their arrangement in rows with a caption under each.

use super::marks::group;
use crate::geometry::{Bounds, Point, point};
use crate::measure::context::Context;
use crate::measure::label::TextBlock;
use crate::problem::Value;
use crate::scene::marks::{enlarge, translate};
use crate::scene::{Group, Role};
use crate::settings::Page;

/// The width against the height that an arrangement aims at. Up to three panels read best side by
/// side; more would be too small on a page that way.
const ROW_ASPECT: f64 = 2.4;
const BLOCK_ASPECT: f64 = 1.5;
const MOST_IN_A_ROW: usize = 3;
/// What an arrangement pays for the share of its area that it leaves empty.
const EMPTINESS_COST: f64 = 2.0;
/// Captions grow with a figure that is wider than this, in ems, since it will be shown smaller.
const PAGE_WIDTH: f64 = 54.0;
/// In the caption's ems: between columns and between rows, from a panel to its caption, and the width
/// that a caption may always take.
const GAP: Point = point(2.4, 1.8);
const CAPTION_DROP: f64 = 0.9;
const CAPTION_WIDTH: f64 = 32.0;
/// A panel is enlarged until its longer side is this share of the longest panel's, but by no more
/// than a reader accepts in the text of one figure.
const LEAST_SHARE: f64 = 0.75;
const MOST_ZOOM: f64 = 1.25;
/// A chart of this many ems keeps up with any drawing, whose captions grow too.
const CHART_SIDE: f64 = 18.0;

/// One picture, anywhere in the plane.
pub(super) struct Panel {
    pub(super) groups: Vec<Group>,
    /// Empty for none.
    pub(super) caption: String,
    /// That of the first objective, if the panel shows another placement than the best.
    pub(super) value: Option<Value>,
    /// Whether it is a chart or bare dots, whose size has no label to agree with.
    pub(super) can_grow: bool,
    /// Whether its places owe nothing to the layout, whose value is then not its own.
    pub(super) is_free: bool,
}

impl Panel {
    pub(super) fn new(groups: Vec<Group>, caption: String) -> Self {
        Self { groups, caption, value: None, can_grow: false, is_free: false }
    }
}

/// Puts the panels in rows, in order.
pub(super) fn arrange(context: &Context, mut panels: Vec<Panel>) -> Vec<Group> {
    let (theme, room) = (&context.theme, context.room());
    let bounds = match room {
        Some(_) => panels.iter().map(|panel| Bounds::of_groups(&panel.groups)).collect(),
        None => even_out(&mut panels, theme.font.size),
    };
    let sizes: Vec<Point> = bounds.iter().map(|bounds| bounds.size()).collect();
    let gap = GAP * (context.fit.spacing.max(0.5) * theme.font.size);
    let (columns, extent) = best_columns(&sizes, room, gap + point(0.0, 2.0 * theme.font.size));
    let zoom = context.enlargement(extent.x / (PAGE_WIDTH * theme.font.size));
    let (font, gap) = (theme.font.scaled(zoom), gap * zoom);
    let mut widths = vec![0.0_f64; columns];
    for (index, size) in sizes.iter().enumerate() {
        widths[index % columns] = widths[index % columns].max(size.x);
    }
    // Captions share the width that the panels leave on the page.
    let spare = room.map(|room| (room.x + gap.x - extent.x) / columns as f64 - gap.x);
    let captions = Vec::from_iter(panels.iter().enumerate().map(|(index, panel)| {
        let width = widths[index % columns];
        let most = spare.map_or(CAPTION_WIDTH * font.size, |spare| width + spare).max(width);
        TextBlock::paragraph(&panel.caption, font, theme.text, most)
    }));
    for (index, caption) in captions.iter().enumerate() {
        widths[index % columns] = widths[index % columns].max(caption.size.x);
    }

    let (mut figure, mut top, mut captions) = (Vec::new(), 0.0, captions.into_iter());
    for (row, bounds) in panels.chunks_mut(columns).zip(bounds.chunks(columns)) {
        let height = bounds.iter().map(|bounds| bounds.size().y).fold(0.0, f64::max);
        let mut bottom = top + height;
        // A short last row is centred.
        let mut left = widths[row.len()..].iter().map(|width| width + gap.x).sum::<f64>() / 2.0;
        for ((panel, bounds), width) in row.iter_mut().zip(bounds).zip(&widths) {
            let centre = point(left + width / 2.0, top + height / 2.0);
            translate(&mut panel.groups, centre - bounds.centre());
            figure.append(&mut panel.groups);
            if let Some(caption) = captions.next().filter(|caption| !caption.marks.is_empty()) {
                let middle = top + height + CAPTION_DROP * font.size + caption.size.y / 2.0;
                bottom = bottom.max(middle + caption.size.y / 2.0);
                let marks = caption.placed(point(centre.x, middle), 0.0).collect();
                figure.push(group(Role::Note, "caption", marks));
            }
            left += width + gap.x;
        }
        top = bottom + gap.y;
    }
    figure
}

/// Enlarges the panels that would be dwarfed, and gives the bounds of all.
fn even_out(panels: &mut [Panel], em: f64) -> Vec<Bounds> {
    let bounds: Vec<Bounds> = panels.iter().map(|panel| Bounds::of_groups(&panel.groups)).collect();
    let side = |bounds: &Bounds| bounds.size().x.max(bounds.size().y).max(1.0);
    let drawings = panels.iter().zip(&bounds).filter(|(panel, _)| !panel.can_grow);
    let wanted = LEAST_SHARE * drawings.map(|(_, bounds)| side(bounds)).fold(0.0, f64::max);
    let zoomed = |(panel, bounds): (&mut Panel, &Bounds)| {
        let most =
            if panel.can_grow { MOST_ZOOM.max(wanted / (CHART_SIDE * em)) } else { MOST_ZOOM };
        let zoom = (wanted / side(bounds)).clamp(1.0, most);
        if zoom > 1.0 {
            enlarge(&mut panel.groups, zoom);
        }
        Bounds { min: bounds.min * zoom, max: bounds.max * zoom }
    };
    panels.iter_mut().zip(&bounds).map(zoomed).collect()
}

/// The number of columns that suits a page best, and the size that the panels then take. With
/// `room` to keep to, fitting it with a `gap` round each panel comes first.
fn best_columns(sizes: &[Point], room: Option<Point>, gap: Point) -> (usize, Point) {
    let extent = |columns: usize| {
        let width = |column: usize| {
            sizes[column..].iter().step_by(columns).map(|size| size.x).fold(1.0, f64::max)
        };
        let height = |row: &[Point]| row.iter().map(|size| size.y).fold(1.0, f64::max);
        point((0..columns).map(width).sum(), sizes.chunks(columns).map(height).sum())
    };
    let used: f64 = sizes.iter().map(|size| size.x * size.y).sum();
    let aspect = if sizes.len() <= MOST_IN_A_ROW { ROW_ASPECT } else { BLOCK_ASPECT };
    let cost = |&(columns, extent): &(usize, Point)| {
        let gaps = gap.scaled(point(columns as f64 - 1.0, sizes.len().div_ceil(columns) as f64));
        let look = libm::log(extent.x / extent.y / aspect).abs()
            + EMPTINESS_COST * (1.0 - used / (extent.x * extent.y));
        (-room.map_or(1.0, |room| Page::shrink(room, extent + gaps)), look)
    };
    let choices = (1..=sizes.len()).map(|columns| (columns, extent(columns)));
    choices
        .min_by(|a, b| cost(a).partial_cmp(&cost(b)).unwrap_or(std::cmp::Ordering::Equal))
        .unwrap_or((1, Point::ORIGIN))
}

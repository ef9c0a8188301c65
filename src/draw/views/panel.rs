//! Panels, and their arrangement in rows with a caption under each.

use super::marks::{group, text};
use crate::draw::Theme;
use crate::draw::marks::{enlarge, translate};
use crate::draw::scene::{Anchor, Group, Role};
use crate::geometry::{Bounds, Point, point};

/// The width against the height that an arrangement aims at. Up to three panels read best side by
/// side; more would be too small on a page that way.
const ROW_ASPECT: f64 = 2.4;
const BLOCK_ASPECT: f64 = 1.5;
const MOST_IN_A_ROW: usize = 3;
/// What an arrangement pays for the share of its area that it leaves empty.
const EMPTINESS_COST: f64 = 2.0;
/// Captions grow with a figure that is wider than this, in ems, since it will be shown smaller.
const PAGE_WIDTH: f64 = 54.0;
/// Between panels, and from a panel to the middle of its caption, in the caption's ems.
const GAP: f64 = 2.4;
const CAPTION_DROP: f64 = 1.5;
/// A panel is enlarged until its longer side is this share of the longest panel's, but by no more
/// than a reader accepts in the text of one figure.
const LEAST_SHARE: f64 = 0.75;
const MOST_ZOOM: f64 = 1.25;
/// A chart of this many ems keeps up with any drawing, whose captions grow too.
const CHART_SIDE: f64 = 18.0;

/// One picture, anywhere in the plane.
pub(super) struct Panel {
    pub(super) groups: Vec<Group>,
    pub(super) caption: String,
    /// Whether it is a chart or bare dots, whose size has no label to agree with.
    pub(super) can_grow: bool,
}

impl Panel {
    pub(super) fn new(groups: Vec<Group>, caption: String) -> Self {
        Self { groups, caption, can_grow: false }
    }
}

/// Puts the panels in rows, in order.
pub(super) fn arrange(theme: &Theme, mut panels: Vec<Panel>) -> Vec<Group> {
    let bounds = even_out(&mut panels, theme.font.size);
    let sizes: Vec<Point> = bounds.iter().map(|bounds| bounds.size()).collect();
    let (columns, extent) = best_columns(&sizes);
    let font = theme.font.scaled((extent.x / (PAGE_WIDTH * theme.font.size)).max(1.0));
    let gap = GAP * font.size;
    let mut widths = vec![0.0_f64; columns];
    for (index, (panel, size)) in panels.iter().zip(&sizes).enumerate() {
        let width = &mut widths[index % columns];
        *width = width.max(size.x).max(font.width(&panel.caption));
    }

    let mut figure = Vec::new();
    let mut top = 0.0;
    for (row, bounds) in panels.chunks_mut(columns).zip(bounds.chunks(columns)) {
        let height = bounds.iter().map(|bounds| bounds.size().y).fold(0.0, f64::max);
        // A short last row is centred.
        let mut left = widths[row.len()..].iter().map(|width| width + gap).sum::<f64>() / 2.0;
        for ((panel, bounds), width) in row.iter_mut().zip(bounds).zip(&widths) {
            let centre = point(left + width / 2.0, top + height / 2.0);
            translate(&mut panel.groups, centre - bounds.centre());
            figure.append(&mut panel.groups);
            let at = point(centre.x, top + height + CAPTION_DROP * font.size);
            let caption = text(&panel.caption, at, Anchor::Middle, font, theme.text);
            figure.push(group(Role::Note, "caption", vec![caption]));
            left += width + gap;
        }
        top += height + CAPTION_DROP * font.size + gap;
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

/// The number of columns that suits a page best, and the size that the panels then take.
fn best_columns(sizes: &[Point]) -> (usize, Point) {
    let extent = |columns: usize| {
        let width = |column: usize| {
            sizes[column..].iter().step_by(columns).map(|size| size.x).fold(1.0, f64::max)
        };
        let height = |row: &[Point]| row.iter().map(|size| size.y).fold(1.0, f64::max);
        point((0..columns).map(width).sum(), sizes.chunks(columns).map(height).sum())
    };
    let used: f64 = sizes.iter().map(|size| size.x * size.y).sum();
    let aspect = if sizes.len() <= MOST_IN_A_ROW { ROW_ASPECT } else { BLOCK_ASPECT };
    let cost = |extent: Point| {
        libm::log(extent.x / extent.y / aspect).abs()
            + EMPTINESS_COST * (1.0 - used / (extent.x * extent.y))
    };
    let choices = (1..=sizes.len()).map(|columns| (columns, extent(columns)));
    choices.min_by(|a, b| cost(a.1).total_cmp(&cost(b.1))).unwrap_or((1, Point::ORIGIN))
}

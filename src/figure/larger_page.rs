//! Finds the page to name when a figure does not fit its own with text of an exact size.
//!
//! The figure's size is not the answer, since on a page of that size it is laid out anew, with fewer
//! remedies and wider gaps. So each page is tried, which takes a search or two.

use super::{Figure, Settings};
use crate::draw::{self, DrawError, Scene};
use crate::geometry::Point;
use crate::resolve::Resolved;
use crate::settings::Page;

/// The first page is larger than the figure by this factor, and each next by a higher power of it.
/// Most figures then fit the first or the second.
const MARGIN: f64 = 1.05;
const MOST_TRIALS: i32 = 8;
const POINTS_A_CENTIMETRE: f64 = 72.0 / 2.54;

impl Figure {
    /// The picture for some settings. If its text had to shrink, its warning names a page that holds it.
    pub(super) fn draw(&self, settings: &Settings) -> Result<Scene, DrawError> {
        let scene = draw::scene(&self.graph, &self.layout, settings)?;
        let size = self.needed_size(&scene);
        match size.and_then(|size| *self.larger_page.get_or_init(|| self.larger_page(size))) {
            None => Ok(scene),
            larger_page => draw::scene(
                &self.graph,
                &self.layout,
                &Settings { larger_page, ..settings.clone() },
            ),
        }
    }

    /// In points, the size of a picture with the text that was asked for, if it has had to shrink.
    fn needed_size(&self, scene: &Scene) -> Option<Point> {
        scene.has_exact_text.then_some(())?;
        let zoom = Resolved::new(&self.graph, &self.settings).ok()?.exact?.zoom;
        (scene.scale < zoom * (1.0 - 1e-9)).then(|| scene.extent() * zoom)
    }

    /// In centimetres. A search that ends by the clock cannot be repeated, so it is not tried.
    fn larger_page(&self, mut size: Point) -> Option<[f64; 2]> {
        let given = self.settings.page.unwrap_or_default().points();
        let is_searched = self.layout.diagram().is_some() || self.choice.is_some();
        let is_cut_off = self.settings.time_limit.is_some() || self.settings.monitor.is_stopped();
        for trial in (1..=MOST_TRIALS).filter(|_| !(is_searched && is_cut_off)) {
            let wanted = Point::by_axis(|axis| {
                if size[axis] > given[axis] { size[axis] * MARGIN.powi(trial) } else { given[axis] }
            });
            let sides = [wanted.x, wanted.y]
                .map(|side| (10.0 * side / POINTS_A_CENTIMETRE - 0.01).ceil() / 10.0);
            let [width, height] = sides.map(|side| side * POINTS_A_CENTIMETRE);
            // A `width` is a limit of its own, which the user must lift too.
            let settings = Settings {
                page: Some(Page::new(width, height)),
                width: self.settings.width.filter(|own| own.points() >= width.min(size.x)),
                monitor: Default::default(),
                ..self.settings.clone()
            };
            let again = is_searched.then(|| Self::new(self.graph.clone(), &settings));
            let again = again.transpose().ok()?;
            let layout = &again.as_ref().unwrap_or(self).layout;
            let scene = draw::scene(&self.graph, layout, &settings).ok()?;
            let Some(needed) = self.needed_size(&scene) else { return Some(sides) };
            size = size.max(needed);
        }
        None
    }
}

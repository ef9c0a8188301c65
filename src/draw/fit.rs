//! Fits a figure to its page: how long its lines of text may be, and how far apart its parts stand.
//!
//! The figure is drawn as it is, and then with ever shorter lines while that may pay. If its text has
//! a size that was asked for, and it still does not fit, all that is repeated with tighter spacing.
//! A figure that reads well is drawn once.

use std::num::NonZeroUsize;

use super::scene::Scene;
use super::style::FONT_SIZES;
use super::{Length, Options};
use crate::Graph;
use crate::diagram::model::READABLE;
use crate::diagram::{ExactText, LineLimit, Page};
use crate::geometry::{Point, point};

/// The limits that are tried, in ems, each with the share of the text's size that it must gain.
/// Names are split only if the text is under so many CSS pixels otherwise, or under its own size.
const BETWEEN_WORDS: [(f64, f64); 4] = [(22.0, 0.04), (15.0, 0.08), (11.0, 0.13), (8.0, 0.2)];
const WITHIN_NAMES: [(f64, f64); 3] = [(15.0, 0.3), (10.0, 0.35), (7.0, 0.4)];
const UNREADABLE: f64 = 8.0;
/// No line of at most so many ems is broken for the page's sake.
pub(super) const SHORTEST_LIMIT: f64 = WITHIN_NAMES[2].0;
/// What text beyond a readable size counts for, against text up to it.
const SURPLUS_WORTH: f64 = 0.25;
/// No page shows more vertices than this so that they can be read, however their labels break.
const MOST_WRAPPED: usize = 400;
/// How often the spacing is tightened, and the least share of it that is kept.
const TIGHTENINGS: usize = 5;
const LEAST_SPACING: f64 = 0.15;
/// Gaps are only a part of a figure, so they shrink by this power of what the whole must.
const SPACING_POWER: f64 = 1.5;
/// The size in points below which print is hard to read.
const SMALLEST_TEXT: f64 = 5.0;

/// When a long label is broken into lines. The author's own breaks always stay.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Wrap {
    /// Where the text then reads better on the page, or a fixed size demands it.
    #[default]
    Auto,
    /// Never.
    None,
    /// Between words, so that a line has at most so many characters.
    At(NonZeroUsize),
}

/// What one attempt at a figure is drawn with.
#[derive(Clone, Copy)]
pub(crate) struct Fit {
    pub(crate) line_limit: LineLimit,
    /// The factor, 1 at most, on the distances that only serve the look.
    pub(super) spacing: f64,
    /// The share of the page that a host aims at, since it only estimates its size.
    pub(super) page_share: f64,
}

/// What came of an attempt.
#[derive(Clone, Copy)]
pub(crate) struct Outcome {
    /// The size of the vertices' text in CSS pixels, before the page shrinks it.
    pub(crate) full_text: f64,
    /// The factor, 1 at most, by which the page shrinks it.
    pub(crate) shrink: f64,
    /// In ems, the widest line that can break between words, and the widest that can break at all.
    pub(crate) widest_lines: [f64; 2],
}

impl Outcome {
    /// Whether any limit on lines could be tried.
    pub(crate) fn may_wrap(graph: &Graph, widest_lines: [f64; 2]) -> bool {
        graph.vertex_count() <= MOST_WRAPPED && widest_lines[1] > SHORTEST_LIMIT
    }
}

impl Fit {
    /// Without regard to the page.
    pub(crate) fn plain(options: &Options) -> Self {
        let line_limit = match options.wrap {
            Wrap::At(count) => LineLimit::characters(count.get()),
            Wrap::Auto | Wrap::None => LineLimit::NONE,
        };
        Self { line_limit, spacing: 1.0, page_share: 1.0 }
    }

    /// The attempt with the limit on lines that does best on the page.
    pub(crate) fn best_wrapped<T, E>(
        self,
        (graph, options): (&Graph, &Options),
        mut attempt: impl FnMut(Self) -> Result<(T, Outcome), E>,
    ) -> Result<(T, Outcome), E> {
        let mut best = attempt(self)?;
        if options.wrap != Wrap::Auto || !Outcome::may_wrap(graph, best.1.widest_lines) {
            return Ok(best);
        }
        let (is_exact, widest_lines) = (options.font_size.is_some(), best.1.widest_lines);
        let merit = |Outcome { full_text, shrink, .. }| match is_exact {
            // To fit is worth any limit.
            true => libm::log(shrink) + f64::from(shrink >= 1.0),
            false => {
                let text = full_text * shrink;
                libm::log(text.min(READABLE)) + SURPLUS_WORTH * libm::log(text.max(READABLE))
            }
        };
        let mut most = merit(best.1);
        for (splits_names, limits) in [(false, &BETWEEN_WORDS[..]), (true, &WITHIN_NAMES)] {
            if splits_names && !is_exact && best.1.full_text * best.1.shrink >= UNREADABLE {
                break;
            }
            for &(ems, cost) in
                limits.iter().filter(|it| it.0 < widest_lines[splits_names as usize])
            {
                if merit(Outcome { shrink: 1.0, ..best.1 }) - cost <= most {
                    break;
                }
                let covers_all = is_exact && splits_names;
                let line_limit = LineLimit { splits_names, covers_all, ..LineLimit::ems(ems) };
                let next = attempt(Self { line_limit, ..self })?;
                if merit(next.1) - cost > most {
                    (most, best) = (merit(next.1) - cost, next);
                }
            }
        }
        Ok(best)
    }

    /// The first attempt that fits the page, with ever less spacing; or else the one that comes
    /// nearest.
    pub(super) fn tightened<T, E>(
        mut self,
        mut attempt: impl FnMut(Self) -> Result<(T, Outcome), E>,
    ) -> Result<(T, Outcome), E> {
        let mut best = attempt(self)?;
        let mut shrink = best.1.shrink;
        for _ in 0..TIGHTENINGS {
            if shrink >= 1.0 || self.spacing == LEAST_SPACING {
                break;
            }
            // Each step is of a few hundredths at least, or the last would never be taken.
            let step = 0.98 * shrink;
            self.spacing = (self.spacing * libm::pow(step, SPACING_POWER)).max(LEAST_SPACING);
            self.page_share *= step.max(0.9);
            let next = attempt(self)?;
            shrink = next.1.shrink;
            // A figure that must shrink anyway keeps its gaps, unless it gains by losing them.
            if shrink >= (1.02 * best.1.shrink).min(1.0) {
                best = next;
            }
        }
        Ok(best)
    }
}

impl ExactText {
    pub(super) fn of(graph: &Graph, options: &Options) -> Option<Self> {
        let wanted = options.font_size?.points();
        let own = |vertex: &crate::graph::Attributes| {
            let size = vertex.get("fontsize").and_then(|text| text.trim().parse().ok());
            size.filter(|size| FONT_SIZES.contains(size)).unwrap_or(options.theme.font.size)
        };
        let mut sizes: Vec<f64> = graph.vertex_attributes.iter().map(own).collect();
        sizes.sort_by(f64::total_cmp);
        let em = sizes.get(sizes.len() / 2).copied().unwrap_or(options.theme.font.size);
        let Point { x: width, y: height } = options.page.points();
        let width = options.width.map_or(width, |own| own.points().min(width));
        // A figure's sides are whole points.
        Some(Self {
            em,
            zoom: wanted / em,
            page: point(width.floor(), height.floor()) * (em / wanted),
        })
    }

    /// The factor from the scene's points to those of the page, for a figure of a size.
    pub(super) fn scale(self, figure: Point) -> f64 {
        self.zoom * self.shrink(figure)
    }

    pub(super) fn shrink(self, figure: Point) -> f64 {
        Page::shrink(self.page, figure)
    }

    /// Tells of a scene that had to shrink.
    pub(super) fn warning(self, scene: &Scene) -> Option<String> {
        let (wanted, reached) = (self.em * self.zoom, self.em * scene.scale);
        let [width, height] = [scene.width, scene.height].map(|side| centimetres(side * self.zoom));
        (reached < wanted * (1.0 - 1e-9)).then(|| {
            format!(
                "the figure does not fit the page with text of {} pt, so its text is {} pt; it \
                 fits a page of {width:.1}x{height:.1}cm",
                (wanted * 100.0).round() / 100.0,
                (reached * 10.0).floor() / 10.0,
            )
        })
    }
}

impl Scene {
    /// Scales it to a width, and warns if its text becomes too small.
    pub(super) fn scale_to(&mut self, width: Length) {
        self.scale = width.points() / self.width;
        let sizes = self.texts().map(|text| text.font.size);
        let smallest = sizes.fold(f64::INFINITY, f64::min) * self.scale;
        if smallest < SMALLEST_TEXT {
            self.warnings.push(format!(
                "at this width the smallest text is {:.1} pt, which is hard to read; it reaches \
                 {SMALLEST_TEXT} pt at a width of {:.1}cm",
                (smallest * 10.0).floor() / 10.0,
                centimetres(width.points() * SMALLEST_TEXT / smallest),
            ));
        }
    }
}

/// Rounded up to a millimetre.
fn centimetres(points: f64) -> f64 {
    (points * 25.4 / 72.0).ceil() / 10.0
}

//! Fits a figure to its page: how long its lines of text may be, and how far apart its parts stand.
//!
//! The length of lines is chosen from estimates of the figure's size. If its text has a size that was
//! asked for, and it then does not fit, its spacing is tightened. No search is repeated, and a figure
//! that reads well is drawn once.

use super::diagram::{self, Request};
use crate::font::LineLimit;
use crate::layout::Layout;
use crate::measure::context::{Context, Fit, SHORTEST_LINE, WidestLines};
use crate::measure::parts::Parts;
use crate::resolve::Resolved;
use crate::scene::Scene;
use crate::search::SearchError;
use crate::settings::{Page, Wrap};
use crate::text_size::{self, AMPLE, UNREADABLE};

/// A limit on lines, and the share of the text's size that it must gain to be worth its breaks.
struct Narrowing {
    ems: f64,
    cost: f64,
    splits_names: bool,
}

const NARROWINGS: [Narrowing; 7] = [
    Narrowing { ems: 22.0, cost: 0.04, splits_names: false },
    Narrowing { ems: 15.0, cost: 0.08, splits_names: false },
    Narrowing { ems: 11.0, cost: 0.13, splits_names: false },
    Narrowing { ems: 8.0, cost: 0.2, splits_names: false },
    Narrowing { ems: 15.0, cost: 0.3, splits_names: true },
    Narrowing { ems: 10.0, cost: 0.35, splits_names: true },
    Narrowing { ems: SHORTEST_LINE, cost: 0.4, splits_names: true },
];
/// What text beyond an ample size counts for, against text up to it.
const SURPLUS_WORTH: f64 = 0.25;
/// No page shows more vertices than this so that they can be read, however their labels break.
const MOST_WRAPPED: usize = 400;
/// How often the spacing is tightened, and the least share of it that is kept.
const TIGHTENINGS: usize = 5;
const LEAST_SPACING: f64 = 0.15;
/// Gaps are only a part of a figure, so they shrink by this power of what the whole must.
const SPACING_POWER: f64 = 1.5;

/// How a figure does on its page.
#[derive(Clone, Copy)]
struct Outcome {
    /// The size of the vertices' text in CSS pixels, before the page shrinks it.
    full_text: f64,
    /// The factor, 1 at most, by which the page shrinks it.
    shrink: f64,
}

/// The scene that does best on the page, where `paint` gives one for a fit. A diagram's places were found
/// for its `line_limit`, so that stays.
pub(crate) fn scene(
    resolved: &Resolved,
    line_limit: Option<LineLimit>,
    paint: impl Fn(Fit) -> (Scene, WidestLines),
) -> Scene {
    let outcome = |scene: &Scene| Outcome {
        full_text: text_size::pixels(scene.vertex_text_size.unwrap_or(resolved.theme.font.size)),
        shrink: Page::shrink(resolved.page(), scene.extent()),
    };
    let mut fit = Fit::plain(resolved);
    fit.line_limit = line_limit.unwrap_or(fit.line_limit);
    let (mut best, widest) = paint(fit);
    let estimate = |line_limit| outcome(&paint(Fit { line_limit, is_estimate: true, ..fit }).0);
    if line_limit.is_none()
        && let Some(narrower) = narrowed(resolved, widest, outcome(&best), estimate)
    {
        fit.line_limit = narrower;
        best = paint(fit).0;
    }
    let mut shrink = outcome(&best).shrink;
    for _ in 0..TIGHTENINGS {
        if resolved.exact.is_none() || shrink >= 1.0 || fit.spacing == LEAST_SPACING {
            break;
        }
        // Each step is of a few hundredths at least, or the last would never be taken.
        let step = 0.98 * shrink;
        fit.spacing = (fit.spacing * libm::pow(step, SPACING_POWER)).max(LEAST_SPACING);
        fit.page_share *= step.max(0.9);
        let next = paint(fit).0;
        shrink = outcome(&next).shrink;
        // A figure that must shrink anyway keeps its gaps, unless it gains by losing them.
        if shrink >= (1.02 * outcome(&best).shrink).min(1.0) {
            best = next;
        }
    }
    best
}

/// Searches for a diagram, with its labels broken as the estimated size of its layers advises. If text
/// of an exact size then does not fit, the same cells are tried with shorter lines.
pub(crate) fn diagram(resolved: &Resolved, request: &Request) -> Result<Layout, SearchError> {
    let plain = Fit::plain(resolved);
    let measure = |line_limit| {
        let context = Context::new(resolved, Fit { line_limit, ..plain });
        let mut sizes = Parts::new(&context, &[]).sizes;
        diagram::restore_lines(resolved, &mut sizes);
        (sizes, context.widest_lines.get())
    };
    let (sizes, widest) = measure(plain.line_limit);
    let full_text = text_size::pixels(sizes.em * resolved.exact.map_or(1.0, |exact| exact.zoom));
    let outcome = |text: f64| Outcome { full_text, shrink: text / full_text };
    let estimate = |sizes: &_| outcome(diagram::estimated_text_size(resolved, sizes, request));
    let may_wrap = may_wrap(resolved, widest);
    let narrower = may_wrap
        .then(|| narrowed(resolved, widest, estimate(&sizes), |limit| estimate(&measure(limit).0)));
    let layout = match narrower.flatten() {
        Some(narrower) => diagram::solve(resolved, &measure(narrower).0, request)?,
        None => diagram::solve(resolved, &sizes, request)?,
    };
    let of = |layout: &Layout| outcome(layout.diagram().map_or(0.0, |it| it.geometry.text_size));
    if resolved.exact.is_none() || of(&layout).shrink >= 1.0 {
        return Ok(layout);
    }
    let again =
        |line_limit| diagram::with_other_sizes(resolved, &measure(line_limit).0, request, &layout);
    let narrower =
        narrowed(resolved, widest, of(&layout), |it| again(it).as_ref().map_or(outcome(0.0), of));
    Ok(narrower.and_then(again).unwrap_or(layout))
}

fn may_wrap(resolved: &Resolved, widest: WidestLines) -> bool {
    resolved.settings.wrap.unwrap_or_default() == Wrap::Auto
        && resolved.graph.vertex_count() <= MOST_WRAPPED
        && widest.anywhere > SHORTEST_LINE
}

/// The limit on lines that does best on the page, if any does better than the `present` figure. Names
/// are split only if the text could otherwise not be read, or would be under its exact size.
fn narrowed(
    resolved: &Resolved,
    widest: WidestLines,
    present: Outcome,
    estimate: impl Fn(LineLimit) -> Outcome,
) -> Option<LineLimit> {
    let is_exact = resolved.exact.is_some();
    let merit = |Outcome { full_text, shrink }| {
        if is_exact {
            // To fit is worth any limit.
            return libm::log(shrink) + f64::from(shrink >= 1.0);
        }
        let text = full_text * shrink;
        libm::log(text.min(AMPLE)) + SURPLUS_WORTH * libm::log(text.max(AMPLE))
    };
    let (mut best, mut most, mut limit) = (present, merit(present), None);
    for Narrowing { ems, cost, splits_names } in
        NARROWINGS.into_iter().filter(|_| may_wrap(resolved, widest))
    {
        let has_split = limit.is_some_and(|last: LineLimit| last.splits_names);
        let is_needless =
            splits_names && !is_exact && !has_split && best.full_text * best.shrink >= UNREADABLE;
        let breaks_any = ems < if splits_names { widest.anywhere } else { widest.between_words };
        if is_needless || !breaks_any || merit(Outcome { shrink: 1.0, ..best }) - cost <= most {
            continue;
        }
        let own =
            LineLimit { splits_names, covers_all: is_exact && splits_names, ..LineLimit::ems(ems) };
        let next = estimate(own);
        if merit(next) - cost > most {
            (best, most, limit) = (next, merit(next) - cost, Some(own));
        }
    }
    limit
}

//! The best value against the work that a search counted: of one layout, or of an experiment's runs.

use super::axis::Axis;
use super::caption;
use super::chart::Chart;
use super::marks::{filled, group, line, small_font, solid, stroked, text};
use super::panel::{Panel, arrange};
use crate::geometry::{Outline, Point, point};
use crate::layout::Layout;
use crate::measure::context::Context;
use crate::paint::legend::Legend;
use crate::problem::Problem;
use crate::scene::{Anchor, Group, Mark, Role, Stroke};

/// Values that differ by this factor get a logarithmic axis.
const WIDE_RANGE: f64 = 31.0;
/// With more improvements than this, their dots would run together.
const MOST_DOTS: usize = 40;
/// The width of a curve against that of an edge.
const WIDTH: f64 = 1.6;
/// A dash and a gap for each algorithm in turn, in widths, so that they differ in grey too.
const DASHES: [Option<(f64, f64)>; 5] =
    [None, Some((4.0, 2.0)), Some((1.0, 1.5)), Some((8.0, 2.0)), Some((2.0, 4.0))];

/// The work until each improvement with its value, and last the end. A lone value holds throughout.
pub(crate) type Course = Vec<(u64, f64)>;

/// The runs of an experiment.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plot {
    pub(crate) problem: Problem,
    pub(crate) algorithms: Vec<String>,
    pub(crate) graphs: Vec<GraphRuns>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct GraphRuns {
    pub(crate) name: String,
    pub(crate) bound: f64,
    /// By algorithm, and then by seed.
    pub(crate) courses: Vec<Vec<Course>>,
}

pub(super) fn panel(context: &Context, layout: &Layout) -> Panel {
    let (course, least) = (layout.course(), layout.bound.to_f64());
    let chart = chart(context, &[&course], least, layout.objective().maximises());
    let pen = solid(context.theme.accent, WIDTH * context.theme.edge.width);
    let mut groups = frame(&chart, &caption::quantity(layout), least);
    groups.push(group(Role::Note, "curve", staircase(&chart, &course, pen, MOST_DOTS)));
    Panel { can_grow: true, ..Panel::new(groups, caption::result(layout)) }
}

/// A panel for each graph, over one legend.
pub(crate) fn plot(context: &Context, plot: &Plot) -> Vec<Group> {
    let pen = |algorithm: usize| {
        let width = WIDTH * context.theme.edge.width;
        let dash = DASHES[algorithm % DASHES.len()].map(|(on, off)| (on * width, off * width));
        let paint =
            if context.theme.grey { context.theme.text } else { context.theme.colour(algorithm) };
        Stroke { paint, width, dash }
    };
    let panel = |GraphRuns { name, bound, courses }: &GraphRuns| {
        let all = Vec::from_iter(courses.iter().flatten());
        let chart = chart(context, &all, *bound, plot.problem.objective().maximises());
        let mut groups =
            frame(&chart, &caption::objective_name(plot.problem, plot.problem.objective()), *bound);
        for (algorithm, courses) in courses.iter().enumerate() {
            let mut pen = pen(algorithm);
            pen.width /= (courses.len() as f64).clamp(1.0, 3.0).sqrt();
            let marks = courses.iter().flat_map(|course| staircase(&chart, course, pen, 0));
            groups.push(group(Role::Note, "curve", marks.collect()));
        }
        Panel::new(groups, name.clone())
    };
    let mut groups = arrange(context, plot.graphs.iter().map(panel).collect());
    let sample = |at| line(Point::ORIGIN, point(2.6 * context.theme.font.size, 0.0), pen(at));
    let mut legend = Legend::new(context);
    legend.add(plot.algorithms.iter().enumerate().map(|(at, name)| (sample(at), name.clone())));
    legend.put_under(&mut groups);
    groups
}

fn chart<'a>(context: &'a Context, courses: &[&Course], bound: f64, maximises: bool) -> Chart<'a> {
    let searches = || courses.iter().filter(|course| course.len() > 1).copied().flatten();
    let works = || searches().map(|find| find.0);
    let last_work = works().max().unwrap_or(0);
    let first_work =
        works().filter(|&work| 0 < work && work < last_work).min().unwrap_or(last_work / 100);
    // What was found without work stands at the left end, some way before the next find.
    let first_work = first_work / if works().any(|work| work == 0) { 3 } else { 1 };
    let values = || courses.iter().copied().flatten().map(|find| find.1);
    let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(0.0, f64::max));
    let (best, is_whole) =
        (if maximises { high } else { low }, values().all(|it| it.fract() == 0.0));
    // A bound that is far off would flatten the curve.
    let is_near = (bound - best).abs() <= 2.0 * (high - low).max(f64::from(is_whole));
    let bound = if is_near { bound } else { best };
    let up = if low > 0.0 && high / low >= WIDE_RANGE {
        Axis::logarithmic(low, high)
    } else {
        Axis::linear(low.min(bound), high.max(bound), is_whole)
    };
    Chart { context, across: Axis::logarithmic(first_work as f64, last_work as f64), up }
}

/// The axes, and the bound if it lies within them.
fn frame(chart: &Chart, name: &str, bound: f64) -> Vec<Group> {
    let (theme, up, font) =
        (&chart.context.theme, chart.up.share(bound), small_font(&chart.context.theme));
    let label = chart.at(1.0, up) + point(0.6 * font.size, 0.0);
    let mut marks = vec![
        line(chart.at(0.0, up), chart.at(1.0, up), Stroke { paint: theme.text, ..theme.host }),
        text("bound", label, Anchor::Start, font, theme.text),
    ];
    marks.retain(|_| chart.up.range().contains(&bound));
    vec![group(Role::Note, "axis", chart.axes("work", name)), group(Role::Note, "bound", marks)]
}

/// With a dot at each improvement if they are at most so many, and otherwise at the last.
fn staircase(chart: &Chart, course: &Course, pen: Stroke, most_dots: usize) -> Vec<Mark> {
    if let [(_, value)] = course[..] {
        let up = chart.up.share(value);
        return vec![line(chart.at(0.0, up), chart.at(1.0, up), pen)];
    }
    let mut corners =
        Vec::from_iter(course.iter().map(|&(work, value)| chart.point(work as f64, value)));
    let treads =
        corners.windows(2).flat_map(|pair| [pair[0], point(pair[1].x.max(pair[0].x), pair[0].y)]);
    let mut marks = vec![stroked(Outline::polyline(treads.chain(corners.last().copied())), pen)];
    corners.dedup_by_key(|corner| corner.y);
    let dotted = if corners.len() <= most_dots { 0 } else { corners.len() - 1 };
    let dot = |&at: &Point| filled(Outline::circle(at, 1.3 * pen.width), pen.paint);
    marks.extend(corners[dotted..].iter().map(dot));
    marks
}

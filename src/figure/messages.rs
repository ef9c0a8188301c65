//! What a figure says of itself: its summary, and the warnings of its search.

use std::fmt;

use super::{Figure, HostChoice};
use crate::problem::Value;
use crate::resolve::Resolved;
use crate::search::{self, Algorithm, Effort};
use crate::settings::{Flow, View};
use crate::{Graph, Host, Layout, Warning};

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let settings = &self.settings;
        let may_be_free =
            settings.keep_positions || settings.keep_pins || settings.views() == [View::Input];
        match may_be_free.then(|| self.scene().ok()?.free_placing).flatten() {
            Some(placing) => write!(f, "drawn {placing}"),
            None => f.write_str(&self.layout_summary()),
        }
    }
}

impl Figure {
    /// A line with the layout's problem, value and bound, whatever the picture shows.
    pub fn layout_summary(&self) -> String {
        summary(&self.layout) + &invisible_edges(&self.graph, &self.layout)
    }
}

/// What a search could not do as it was asked.
pub(super) fn of_search(resolved: &Resolved, layout: &Layout) -> impl Iterator<Item = Warning> {
    let (graph, options) = (resolved.graph, &resolved.settings.search_options());
    let weights = layout.problem().and_then(|problem| problem.missing_weights(graph));
    let split = why_clusters_split(graph, options, layout);
    let earlier = options.start.as_ref().and_then(|start| start.host).filter(|_| options.stable);
    let is_given = layout.diagram().is_none()
        || matches!(resolved.settings.host, Some(HostChoice::Named(Host::SizedGrid { .. })));
    let has_shrunk =
        is_given && earlier.is_some_and(|old| is_smaller_grid(layout.embedding.host(), old));
    let moved = "this grid lacks rows or columns of the start's, so any vertex there has moved";
    let scored = options.start.as_ref().filter(|_| options.effort == Effort::None);
    let faults = scored.and_then(|start| start.faults(graph));
    let warnings = [
        faults.map(|faults| {
            format!("the start {faults}, so what is scored is not the start as it was given").into()
        }),
        weights,
        split.map(|(why, remedy)| {
            Warning::hinted(why, format!("{remedy}, or accept it with {{no-clusters=true}}"))
        }),
        has_shrunk.then(|| moved.into()),
        why_no_lanes(resolved, layout).map(|why| format!("there are no lanes, since {why}").into()),
    ];
    warnings.into_iter().flatten()
}

/// Why a figure lacks the lanes that were asked for, if it does.
fn why_no_lanes(resolved: &Resolved, layout: &Layout) -> Option<&'static str> {
    match layout.diagram() {
        _ if !resolved.settings.lanes() => None,
        None => Some("only a diagram has them"),
        Some(diagram) if diagram.flow == Flow::None => Some("they need a flow"),
        Some(_) => (!layout.keeps_clusters()).then_some("the diagram has no clusters"),
    }
}

fn is_smaller_grid(host: Host, than: Host) -> bool {
    let size = |host| match host {
        Host::SizedGrid { rows, columns }
        | Host::SizedTorus { rows, columns }
        | Host::Cylinder { rows, columns } => Some((rows, columns)),
        _ => None,
    };
    size(host).zip(size(than)).is_some_and(|(new, old)| new.0 < old.0 || new.1 < old.1)
}

/// Why a search gave up the clusters that it was to keep together, if it did, and the remedy.
/// Only a cycle, a path and a diagram keep them.
fn why_clusters_split(
    graph: &Graph,
    options: &search::Options,
    layout: &Layout,
) -> Option<(&'static str, &'static str)> {
    let can_keep = layout.problem.host().is_line() || layout.diagram().is_some();
    let wanted = options.clusters && options.effort != Effort::None && can_keep;
    if !wanted || layout.keeps_clusters() || !graph.has_clusters() {
        None
    } else if options.algorithm == Algorithm::Thesis {
        Some(("the thesis's algorithms do not keep clusters together", "use {algorithm=auto}"))
    } else if options.stable {
        Some(("the stable order splits a cluster", "run once without {stable}"))
    } else {
        layout
            .diagram()
            .map(|_| ("the grid has no room for the clusters' boxes", "give a larger one"))
    }
}

/// The problem as it was posed, the value and the bound; for a diagram, what a reader would count.
fn summary(layout: &Layout) -> String {
    let problem = layout.problem;
    if let (Some(summary), Host::SizedGrid { rows, columns }) = (layout.diagram(), problem.host()) {
        let pins = if layout.has_pins() { " with pinned vertices" } else { "" };
        return format!("diagram on a {rows}x{columns} grid{pins}: {summary}");
    }
    let constraints = match (layout.keeps_clusters(), layout.has_pins()) {
        (false, false) => "",
        (true, false) => " with clusters kept together",
        (false, true) => " with pinned vertices",
        (true, true) => " with clusters kept together and pinned vertices",
    };
    let side = if problem.objective().maximises() { "upper" } else { "lower" };
    let proof = if layout.is_optimal() { ", optimal" } else { "" };
    let listed =
        |values: &[Value]| values.iter().map(Value::to_string).collect::<Vec<_>>().join(", ");
    let (values, bound) = (listed(layout.values()), layout.exact_bound());
    match (layout.front(), layout.values().len()) {
        ([.., last], _) => {
            let count = counted(layout.front().len(), "trade-off");
            let range = if layout.front().len() > 1 {
                format!("from ({values}) to ({})", listed(&last.values))
            } else {
                format!("({values})")
            };
            format!(
                "{problem}{constraints}: {count} {range}{}",
                if layout.is_optimal() { ", all that there are" } else { "" }
            )
        }
        (_, 1) => format!("{problem}{constraints}: {values} ({side} bound {bound}{proof})"),
        _ => {
            format!("{problem}{constraints}: {values} ({side} bound {bound} for the first{proof})")
        }
    }
}

/// The end of the summary, if its value counts edges that the figure does not show.
fn invisible_edges(graph: &Graph, layout: &Layout) -> String {
    let edges = graph.edges().iter().filter(|edge| edge.source() != edge.target());
    match edges.filter(|edge| edge.attributes().is_invisible()).count() {
        count @ 1.. if layout.diagram().is_none() => {
            format!("; this counts {}", counted(count, "invisible edge"))
        }
        _ => String::new(),
    }
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

//! The fourth stage: placed things as a [`Scene`], whose groups keep their meaning.
//!
//! | Modules | Job |
//! |---|---|
//! | `page`, `description`, `facts` | Margins and title; words for screen readers and for the HTML page |
//! | `views` | The panels of a figure, and their arrangement. A matrix, a chord or a chart also finds its own places. |
//! | `embedding`, `diagram`, `trunks` | The graph in its slots, at given positions, or as a diagram |
//! | `stand_in` | What the callers of Graphviz need |
//! | `legend`, `accent` | What colours and widths mean; which edges stand out |

mod accent;
#[cfg(test)]
mod check;
mod description;
mod diagram;
mod embedding;
mod facts;
mod legend;
mod page;
mod stand_in;
mod trunks;
pub(crate) mod views;

use crate::error::DrawError;
use crate::font::Language;
use crate::layout::Layout;
use crate::measure::context::{Context, Fit, WidestLines};
use crate::measure::edge;
use crate::problem::Objective;
use crate::resolve::Resolved;
use crate::scene::{Role, Scene};
use crate::settings::View;
pub(crate) use facts::check_names;
use views::Plot;

/// The figure in one fit, and the widest lines that it has.
pub(crate) fn figure(mut context: Context, layout: &Layout) -> (Scene, WidestLines) {
    context.shows_signs = layout.problem.objectives().any(Objective::reads_signs);
    let (views, is_diagram) = (context.settings.views(), layout.diagram().is_some());
    note_undrawn_ends(&context, views.contains(&View::Layout), is_diagram);
    let mut groups = views::figure(&context, layout);
    groups.retain(
        |it| !matches!(it.role, Role::Edge(edge) if context.styles.edges[edge as usize].is_merged),
    );
    groups.iter_mut().for_each(|group| edge::link_labels(&context, group));
    if context.settings.engine.is_some() && !context.settings.is_for_page {
        groups.iter_mut().for_each(|group| stand_in::adapt(&context, group));
    }
    let (description, widest) =
        (description::of_layout(&context, layout), context.widest_lines.get());
    let mut scene = page::scene(context, groups, description);
    scene.has_cluster_boxes = views == [View::Layout] && is_diagram && layout.keeps_clusters();
    (scene, widest)
}

/// A chart of an experiment's runs, in one fit.
pub(crate) fn chart(context: Context, plot: &Plot) -> (Scene, WidestLines) {
    let (groups, description) = (views::plot(&context, plot), description::of_plot(plot));
    (page::scene(context, groups, description), WidestLines::default())
}

/// The scene that was chosen, at its width, with its language and for a page its facts.
pub(crate) fn finished(mut scene: Scene, resolved: &Resolved) -> Result<Scene, DrawError> {
    let settings = resolved.settings;
    check_names(resolved)?;
    if settings.is_for_page {
        scene.facts = facts::of(&Context::new(resolved, Fit::plain(resolved)));
    }
    scene.language = Language::of_texts(scene.texts().map(|text| &*text.content));
    scene.warnings.extend(scene.measuring_warnings());
    if let Some(width) = settings.width.filter(|_| settings.font_size.is_none()) {
        page::scale_to(&mut scene, width);
    }
    Ok(scene)
}

/// Only the layout view draws ports and ends at clusters, and only a diagram ends within vertices.
fn note_undrawn_ends(context: &Context, has_layout: bool, is_diagram: bool) {
    for style in context.styles.edges.distinct() {
        for (end, name) in style.ends.iter().zip(["tail", "head"]) {
            if !has_layout && end.port.is_some() {
                context.undrawn("ports");
            }
            if !has_layout && end.clusters.is_some() {
                context.undrawn(&format!("l{name}"));
            }
            if !is_diagram && !end.is_clipped {
                context.undrawn(&format!("{name}clip=false"));
            }
        }
    }
}

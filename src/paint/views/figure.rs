//! The chosen views as one figure.

use super::panel::{Panel, arrange};
use super::{caption, chord, convergence, front, input, matrix, routes, steps};
use crate::layout::Layout;
use crate::measure::cluster;
use crate::measure::context::Context;
use crate::measure::vertex::GlyphStyle;
use crate::paint::{diagram, embedding};
use crate::place::plane::given;
use crate::scene::{FreePlacing, Group};
use crate::settings::View;

/// The marks of all the panels, anywhere in the plane. Several are lettered (a), (b), (c).
pub(crate) fn figure(context: &Context, layout: &Layout) -> Vec<Group> {
    let views = context.settings.views();
    let mut panels = Vec::new();
    for view in views {
        match view {
            View::Layout => panels.push(of_layout(context, layout)),
            View::Routes => panels.push(routes::panel(context, layout)),
            View::Input => panels.push(input::panel(context)),
            View::Matrix => {
                panels.extend([matrix::given(context, layout), matrix::reordered(context, layout)])
            }
            View::Reordered => panels.push(matrix::reordered(context, layout)),
            View::Chord => {
                panels.push(Panel::new(chord::groups(context, layout), caption::result(layout)))
            }
            View::Steps => panels.extend(steps::panels(context, layout)),
            View::Front => panels.extend(front::panels(context, layout, panels.len())),
            View::Convergence => panels.push(convergence::panel(context, layout)),
        }
    }
    if panels.iter().all(|panel| panel.is_free) {
        let is_given = views.contains(&View::Layout);
        context.free_placing.set(Some(if is_given {
            FreePlacing::Given
        } else {
            FreePlacing::Own
        }));
    }
    // Alone, these have only the caption that the user gives them.
    if matches!(views, [View::Layout | View::Chord]) && context.settings.captions.is_none() {
        return panels.into_iter().flat_map(|panel| panel.groups).collect();
    }
    let mut groups = captioned(context, layout, panels);
    if views.contains(&View::Routes) {
        routes::match_colours(context, &mut groups);
    }
    groups
}

/// The graph at its given positions, in its slots, or as a diagram.
fn of_layout(context: &Context, layout: &Layout) -> Panel {
    if let Some(centres) = given::centres(context) {
        // Nothing keeps a cluster's vertices together here, so it shows by colour.
        let clusters = cluster::coloured(context);
        let colours = cluster::by_vertex(context, &clusters, &cluster::colours(context, &clusters));
        let glyphs = GlyphStyle { colours: &colours, ..GlyphStyle::new(context, context.labels()) }
            .glyphs(context);
        let groups = embedding::free(context, &glyphs, centres, &clusters);
        return Panel { is_free: true, ..Panel::new(groups, "given positions".into()) };
    }
    Panel::new(at_step(context, layout, None), caption::result(layout))
}

/// The layout, or the one that its search had at a step.
pub(super) fn at_step(context: &Context, layout: &Layout, step: Option<usize>) -> Vec<Group> {
    if context.settings.bundle() && !layout.embedding.topology.is_line() {
        context.undrawn("bundles, which need a cycle or a path");
    }
    match (layout.diagram(), step) {
        (Some(own), None) => {
            own.unmet.iter().for_each(|rule| context.notes.unmet(rule));
            diagram::panel(context, &own.geometry)
        }
        (Some(own), Some(step)) => diagram::panel(context, &own.steps[step]),
        (None, _) => embedding::panel(
            context,
            layout,
            step.map_or(&layout.embedding, |it| &layout.steps[it].embedding),
        ),
    }
}

/// The panels in rows, with the user's captions if there are any.
fn captioned(context: &Context, layout: &Layout, mut panels: Vec<Panel>) -> Vec<Group> {
    let (captions, count) =
        (context.settings.captions.as_deref().unwrap_or_default(), panels.len());
    if captions.len() > count {
        context.undrawn(&format!("captions beyond the first {count}, since each panel has one"));
    }
    for (index, (panel, letter)) in panels.iter_mut().zip(('a'..='z').cycle()).enumerate() {
        let value = panel.value.unwrap_or(layout.values[0]);
        let words = match captions.get(index).or(captions.last()) {
            Some(own) if own == "none" => None,
            Some(own) if panel.is_free => {
                Some(caption::filled_by_picture(own, context, &panel.groups))
            }
            Some(own) => Some(caption::filled(own, layout, value)),
            None => Some(std::mem::take(&mut panel.caption)),
        };
        let lettered = |words| if count > 1 { format!("({letter}) {words}") } else { words };
        panel.caption = words.map(lettered).unwrap_or_default().trim_end().into();
    }
    arrange(context, panels)
}

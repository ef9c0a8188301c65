//! The chosen views as one figure.

use std::collections::BTreeSet;

use super::panel::{Panel, arrange};
use super::{View, caption, chord, convergence, front, given, input, matrix, routes, steps};
use crate::draw::context::Context;
use crate::draw::scene::Group;
use crate::draw::{DrawError, layout};
use crate::problem::Layout;

/// The marks of all the panels, anywhere in the plane. Several are lettered (a), (b), (c).
pub(in crate::draw) fn figure(
    context: &Context,
    layout: &Layout,
    views: &[View],
) -> Result<Vec<Group>, DrawError> {
    if matches!(views, [] | [View::Layout]) {
        let given = if context.keeps_positions { given::groups(context)? } else { None };
        return given.map_or_else(|| layout::panel(context, layout, &layout.embedding), Ok);
    }
    if views == [View::Chord] {
        return chord::groups(context, layout);
    }
    let mut panels = Vec::new();
    for view in views {
        match view {
            View::Layout => {
                let groups = layout::panel(context, layout, &layout.embedding)?;
                panels.push(Panel::new(groups, caption::result(layout)));
            }
            View::Routes => panels.push(routes::panel(context, layout)?),
            View::Input => panels.push(input::panel(context)?),
            View::Matrix => panels
                .extend([matrix::given(context, layout)?, matrix::reordered(context, layout)?]),
            View::Reordered => panels.push(matrix::reordered(context, layout)?),
            View::Chord => {
                panels.push(Panel::new(chord::groups(context, layout)?, caption::result(layout)))
            }
            View::Steps => panels.extend(steps::panels(context, layout)?),
            View::Front => panels.extend(front::panels(context, layout, panels.len())?),
            View::Convergence => panels.push(convergence::panel(&context.theme, layout)),
        }
    }
    if panels.len() > 1 {
        for (panel, letter) in panels.iter_mut().zip(('a'..='z').cycle()) {
            panel.caption = format!("({letter}) {}", panel.caption);
        }
    }
    let mut groups = arrange(&context.theme, panels);
    if views.contains(&View::Routes) {
        routes::match_colours(context, &mut groups);
    }
    // An id names one element, so it stays with the first panel that has it.
    let mut ids = BTreeSet::new();
    for group in &mut groups {
        group.id.take_if(|id| !ids.insert(id.clone()));
    }
    Ok(groups)
}

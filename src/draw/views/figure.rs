//! The chosen views as one figure.

use super::panel::{Panel, arrange};
use super::{View, caption, chord, convergence, front, given, input, matrix, routes, steps};
use crate::draw::context::Context;
use crate::draw::scene::{FreePlacing, Group};
use crate::draw::{DrawError, layout};
use crate::problem::Layout;

/// The marks of all the panels, anywhere in the plane. Several are lettered (a), (b), (c).
pub(in crate::draw) fn figure(context: &Context, layout: &Layout) -> Result<Vec<Group>, DrawError> {
    if let Some(plot) = &context.options.plot {
        return Ok(convergence::plot(context, plot));
    }
    let (views, captions) = (&context.options.views[..], &context.options.captions);
    let views = if views.is_empty() { &[View::Layout] } else { views };
    let mut panels = Vec::new();
    for view in views {
        match view {
            View::Layout => panels.push(match given::groups(context)? {
                Some(groups) => {
                    Panel { is_free: true, ..Panel::new(groups, "given positions".into()) }
                }
                None => {
                    let groups = layout::panel(context, layout, &layout.embedding)?;
                    Panel::new(groups, caption::result(layout))
                }
            }),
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
    if matches!(views, [View::Layout | View::Chord]) && captions.is_empty() {
        return Ok(panels.into_iter().flat_map(|panel| panel.groups).collect());
    }
    let mut groups = captioned(context, layout, panels);
    if views.contains(&View::Routes) {
        routes::match_colours(context, &mut groups);
    }
    Ok(groups)
}

/// The panels in rows, with the user's captions if there are any.
fn captioned(context: &Context, layout: &Layout, mut panels: Vec<Panel>) -> Vec<Group> {
    let (captions, count) = (&context.options.captions, panels.len());
    if captions.len() > count {
        context.undrawn(&format!("captions beyond the first {count}, since each panel has one"));
    }
    for (index, (panel, letter)) in panels.iter_mut().zip(('a'..='z').cycle()).enumerate() {
        let value = panel.value.unwrap_or(layout.values[0]);
        let words = match captions.get(index).or(captions.last()) {
            Some(Some(own)) if panel.is_free => {
                Some(caption::filled_by_picture(own, context, &panel.groups))
            }
            Some(own) => own.as_ref().map(|own| caption::filled(own, layout, value)),
            None => Some(std::mem::take(&mut panel.caption)),
        };
        let lettered = |words| if count > 1 { format!("({letter}) {words}") } else { words };
        panel.caption = words.map(lettered).unwrap_or_default().trim_end().into();
    }
    arrange(context, panels)
}

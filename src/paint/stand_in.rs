//! What programs that were written against Graphviz need of a figure's marks.

use crate::geometry::{Outline, Segment};
use crate::measure::context::Context;
use crate::scene::{Group, Mark, Role};

/// An edge has its author's classes alone, since callers test for `class="edge"`. And PlantUML takes
/// an arrow's direction from the order of its triangle's corners: the tip is the second.
pub(super) fn adapt(context: &Context, group: &mut Group) {
    use Segment::{Close, Line, Move};
    let Role::Edge(edge) = group.role else { return };
    let handles = &context.styles.edges[edge as usize].look.handles;
    group.classes = handles.as_ref().map(|own| own.classes.clone()).unwrap_or_default();
    for arrowhead in group.marks.iter_mut().skip(1) {
        if let Mark::Figure { outline: Outline::Path(corners), .. } = arrowhead
            && let [Move(tip), Line(right), Line(_), Close] = &mut corners[..]
        {
            std::mem::swap(tip, right);
        }
    }
}

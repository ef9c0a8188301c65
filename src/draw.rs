//! A graph and its layout to a [`Scene`]: all the geometry of a figure.

pub use crate::error::DrawError;
pub use crate::font::{FontError, Typeface};
pub use crate::scene::{EdgeLine, Scene, VertexBox};
/// Those of the settings that are about the search have no say here.
pub use crate::settings::Settings as Options;
pub use crate::theme::{Theme, ThemeError};

use crate::measure::context::Context;
use crate::resolve::Resolved;
use crate::{Graph, Layout, paint, place};

/// Works out a figure. A diagram's places are for the fonts and sizes of its [`Figure`](crate::Figure).
///
/// # Errors
/// If the layout is not of this graph, an edge, a column or a layer that is named is missing, an image
/// lies outside its folder, or a label is nested too deeply.
pub fn scene(graph: &Graph, layout: &Layout, options: &Options) -> Result<Scene, DrawError> {
    if !layout.is_of(graph) {
        return Err(DrawError::ForeignLayout);
    }
    let resolved = Resolved::new(graph, options)?;
    let line_limit = layout.diagram().map(|diagram| diagram.line_limit);
    let scene = place::fit::scene(&resolved, line_limit, |fit| {
        paint::figure(Context::new(&resolved, fit), layout)
    });
    paint::finished(scene, &resolved)
}

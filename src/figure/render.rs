//! A figure in each format.

use std::borrow::Cow;

use super::{Figure, FigureError};
use crate::draw::{self, Scene, Theme};
use crate::measure::context::Context;
use crate::paint::views::Plot;
use crate::resolve::Resolved;
use crate::settings::{Settings, View};
use crate::write::graphviz::{self, JsonDetail};
use crate::write::{self, Format, Rendered, WriteError};
use crate::{Graph, Layout, json, paint, place};

/// The CSS pixel, so that a PNG is as large on a page as the SVG, and a width of 800px is exact.
const DEFAULT_DPI: f64 = 96.0;

impl Figure {
    /// The whole file, with the warnings of the picture in it and of its format. DOT, `plain` and
    /// Graphviz's JSON hold the layout view, whichever views were asked for.
    ///
    /// # Errors
    /// If the picture cannot be drawn, the format cannot hold it, or its Cargo feature was left out.
    pub fn render(&self, format: Format) -> Result<Rendered, FigureError> {
        let (graph, layout) = (&self.graph, &self.layout);
        let scene = match format {
            Format::Json => return Ok(rendered(layout_json(graph, layout)?)),
            Format::Order => return Ok(rendered(write::order(graph, layout)?)),
            Format::Mtx => return Ok(rendered(write::matrix_market(graph, layout)?)),
            _ => self.scene_for(format)?,
        };
        Ok(picture(graph, &self.settings, &scene, format)?)
    }

    fn scene_for(&self, format: Format) -> Result<Cow<'_, Scene>, FigureError> {
        let settings = match format {
            Format::Html => for_page(&self.settings),
            _ if !format.shows_views() && self.settings.views() != [View::Layout] => {
                Settings { views: None, ..self.settings.clone() }
            }
            _ => return self.scene().map(Cow::Borrowed),
        };
        Ok(Cow::Owned(draw::scene(&self.graph, &self.layout, &settings)?))
    }
}

/// A chart of an experiment's runs.
pub(crate) fn chart(
    plot: &Plot,
    settings: &Settings,
    format: Format,
) -> Result<Rendered, FigureError> {
    let settings = if format == Format::Html { &for_page(settings) } else { settings };
    let graph = Graph::undirected();
    let resolved = Resolved::new(&graph, settings)?;
    let scene =
        place::fit::scene(&resolved, None, |fit| paint::chart(Context::new(&resolved, fit), plot));
    Ok(picture(&graph, settings, &paint::finished(scene, &resolved)?, format)?)
}

/// A web page follows its reader's colour scheme, unless a theme was chosen.
fn for_page(settings: &Settings) -> Settings {
    let theme = settings.theme.clone().or_else(|| Theme::built_in("auto"));
    Settings { theme, is_for_page: true, ..settings.clone() }
}

/// With the scene's warnings before those of the format.
fn picture(
    graph: &Graph,
    settings: &Settings,
    scene: &Scene,
    format: Format,
) -> Result<Rendered, WriteError> {
    let (dpi, is_stand_in) = (settings.dpi.unwrap_or(DEFAULT_DPI), settings.engine.is_some());
    let mut file = match format {
        Format::Svg if is_stand_in => rendered(graphviz::svg(graph, scene)),
        Format::Svg => rendered(write::svg(scene)),
        Format::Html => rendered(write::html(scene)),
        Format::Dot => rendered(write::dot(graph, scene)?),
        Format::Plain => rendered(write::plain(graph, scene)?),
        Format::GraphvizJson => rendered(graphviz::json(graph, scene, JsonDetail::Drawing)?),
        Format::Json0 => rendered(graphviz::json(graph, scene, JsonDetail::Positions)?),
        Format::DotJson => rendered(graphviz::json(graph, scene, JsonDetail::Graph)?),
        Format::Cmapx if is_stand_in && !graph.name.is_empty() => {
            rendered(write::cmapx(scene, &graph.name, dpi))
        }
        Format::Cmapx => rendered(write::cmapx(scene, &map_name(scene, dpi), dpi)),
        Format::Tikz => write::tikz(scene, settings.standalone),
        Format::Eps | Format::Ps => write::postscript(scene, format == Format::Eps),
        #[cfg(feature = "png")]
        Format::Png => write::png(scene, dpi)?,
        #[cfg(feature = "png")]
        Format::Jpeg => write::jpeg(scene, dpi)?,
        #[cfg(feature = "pdf")]
        Format::Pdf => write::pdf(scene)?,
        _ => return Err(WriteError::MissingFeature(format.missing_feature().unwrap_or(""))),
    };
    file.warnings.splice(0..0, scene.warnings().iter().cloned());
    Ok(file)
}

fn rendered(bytes: impl Into<Vec<u8>>) -> Rendered {
    Rendered { bytes: bytes.into(), warnings: Vec::new() }
}

fn layout_json(graph: &Graph, layout: &Layout) -> Result<Vec<u8>, WriteError> {
    let mut bytes = Vec::new();
    json::write(graph, layout, &mut bytes).map_err(|_| WriteError::ForeignLayout)?;
    Ok(bytes)
}

/// A checksum of an image map's areas, since the maps of one page need different names.
fn map_name(scene: &Scene, dpi: f64) -> String {
    let mut checksum = flate2::Crc::new();
    checksum.update(write::cmapx(scene, "", dpi).as_bytes());
    format!("glpdraw-{:08x}", checksum.sum())
}

//! A figure in each format.

use super::{Figure, FigureError};
use crate::draw::{Scene, Theme};
use crate::measure::context::Context;
use crate::paint::views::Plot;
use crate::resolve::Resolved;
use crate::settings::{Settings, View};
use crate::write::{self, Format, JsonDetail, Rendered, WriteError};
use crate::{Graph, json, paint, place};

/// The CSS pixel, so that a PNG is as large on a page as the SVG, and a width of 800px is exact.
const DEFAULT_DPI: f64 = 96.0;

impl Figure {
    /// The whole file, with the warnings of the picture in it and of its format. DOT, `plain` and
    /// Graphviz's JSON hold the layout view, whichever views were asked for.
    ///
    /// # Errors
    /// If the picture cannot be drawn, the format cannot hold it, or its Cargo feature was left out.
    pub fn render(&self, format: Format) -> Result<Rendered, FigureError> {
        use Format::*;
        let (graph, layout, settings) = (&self.graph, &self.layout, &self.settings);
        let as_json = |detail| self.of_layout_view(|it| write::graphviz_json(graph, it, detail));
        match format {
            Json => {
                let mut bytes = Vec::new();
                let written = json::write(graph, layout, &mut bytes);
                written.map_err(|error| WriteError::Encoding(error.to_string()))?;
                Ok(rendered(bytes))
            }
            Order => Ok(rendered(write::order(graph, layout))),
            Mtx => Ok(rendered(write::matrix_market(graph, layout))),
            Dot => self.of_layout_view(|scene| write::dot(graph, scene)),
            Plain | PlainExt => {
                self.of_layout_view(|it| write::plain(graph, it, format == PlainExt))
            }
            GraphvizJson => as_json(JsonDetail::Drawing),
            Json0 => as_json(JsonDetail::Positions),
            DotJson => as_json(JsonDetail::Graph),
            Html => {
                let scene = self.draw(&for_page(settings))?;
                Ok(picture(graph, settings, &scene, format)?)
            }
            Svg | Png | Pdf | Tikz | Cmapx | Jpeg | Eps | Ps => {
                Ok(picture(graph, settings, self.scene()?, format)?)
            }
        }
    }

    fn of_layout_view(&self, write: impl Fn(&Scene) -> String) -> Result<Rendered, FigureError> {
        let scene = if self.settings.views() == [View::Layout] {
            self.scene()?
        } else {
            &self.draw(&Settings { views: None, ..self.settings.clone() })?
        };
        Ok(Rendered { bytes: write(scene).into(), warnings: scene.warnings().into() })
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
    use Format::*;
    let (dpi, is_stand_in) = (settings.dpi.unwrap_or(DEFAULT_DPI), settings.engine.is_some());
    let mut file = match format {
        Svg if is_stand_in => rendered(write::graphviz_svg(graph, scene)),
        Svg => rendered(write::svg(scene)),
        Html => rendered(write::html(scene)),
        Cmapx => {
            let name = Some(&*graph.name).filter(|name| is_stand_in && !name.is_empty());
            rendered(write::cmapx(scene, name, dpi))
        }
        Tikz => write::tikz(scene, settings.standalone),
        Eps | Ps => write::postscript(scene, format == Eps),
        #[cfg(feature = "png")]
        Png => write::png(scene, dpi)?,
        #[cfg(feature = "png")]
        Jpeg => write::jpeg(scene, dpi)?,
        #[cfg(not(feature = "png"))]
        Png | Jpeg => return Err(WriteError::MissingFeature("png")),
        #[cfg(feature = "pdf")]
        Pdf => write::pdf(scene)?,
        #[cfg(not(feature = "pdf"))]
        Pdf => return Err(WriteError::MissingFeature("pdf")),
        Dot | Json | Order | Mtx | Plain | PlainExt | GraphvizJson | Json0 | DotJson => {
            return Err(WriteError::NoPicture(format));
        }
    };
    file.warnings.splice(0..0, scene.warnings().iter().cloned());
    Ok(file)
}

fn rendered(bytes: impl Into<Vec<u8>>) -> Rendered {
    Rendered { bytes: bytes.into(), warnings: Vec::new() }
}

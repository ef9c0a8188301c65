//! The files of `--curves`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::ValueHint;
use glpdraw::Settings;
use glpdraw::compare::{Experiment, Row};
use glpdraw::settings::{Length, Page};
use glpdraw::write::{Format, WriteError};

use super::Args;
use crate::cli::input;
use crate::cli::output::Destination;
use crate::cli::report::{Voice, usage};

#[derive(Debug, clap::Args)]
pub struct CurveFlags {
    /// Each run's best value against its work, as a picture or as CSV; may be repeated
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub curves: Vec<PathBuf>,
    /// As for a figure, and so are the four that follow
    #[arg(long, value_name = "NAME|FILE", requires = "curves", value_hint = ValueHint::FilePath)]
    theme: Option<PathBuf>,
    /// The family or file of the text
    #[arg(long, value_name = "NAME|FILE", requires = "curves", value_hint = ValueHint::FilePath)]
    font: Option<PathBuf>,
    /// Its printed size
    #[arg(long, value_name = "LENGTH", requires = "curves")]
    font_size: Option<Length>,
    /// The page to fit
    #[arg(long, value_name = "WxH", requires = "curves")]
    page: Option<Page>,
    /// The width to scale to
    #[arg(long, value_name = "LENGTH", requires = "curves")]
    width: Option<Length>,
}

impl CurveFlags {
    /// The files that they read.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        let theme = self.theme.iter().filter(|name| input::built_in_theme(name).is_none());
        theme.chain(self.font.iter().filter(|name| input::is_font_file(name)))
    }
}

pub struct Curves {
    /// Without a format, it is CSV.
    files: Vec<(Option<Format>, Destination)>,
    settings: Settings,
}

impl Curves {
    /// `tables` are the other outputs.
    pub fn new(args: &Args, tables: &[&Destination]) -> Result<Self> {
        let (flags, mut files) = (&args.curves, Vec::<(_, Destination)>::new());
        for path in &flags.curves {
            let destination = Destination::new(path)?;
            let extension = path.extension().and_then(|it| it.to_str()).unwrap_or_default();
            let format = extension.parse().ok().filter(|format: &Format| format.shows_views());
            if format.is_none() && !extension.eq_ignore_ascii_case("csv") {
                return Err(usage(format!(
                    "{destination}: unknown extension; end the name in .csv, .svg, .pdf, .png, .eps or .tex"
                )));
            }
            if let Some(feature) = format.and_then(Format::missing_feature) {
                return Err(usage(WriteError::MissingFeature(feature)));
            }
            args.admit(
                &destination,
                files.iter().map(|file| &file.1).chain(tables.iter().copied()),
            )?;
            files.push((format, destination));
        }
        let mut settings = Settings::default();
        settings.theme = flags.theme.as_deref().map(input::theme).transpose()?;
        settings.font = flags.font.as_deref().map(input::font).transpose()?;
        (settings.font_size, settings.page, settings.width) =
            (flags.font_size, flags.page, flags.width);
        Ok(Self { files, settings })
    }

    /// Without rows it writes nothing, and earlier files stay.
    pub fn write(&self, experiment: &Experiment, rows: &[Row], voice: Voice) -> Result<()> {
        for (format, destination) in self.files.iter().filter(|_| !rows.is_empty()) {
            let bytes = match *format {
                None => experiment.curves_as_csv(rows).into_bytes(),
                Some(format) => {
                    let file = experiment.plot(rows, &self.settings, format);
                    let file = file.with_context(|| format!("cannot make {destination}"))?;
                    file.warnings
                        .iter()
                        .for_each(|it| voice.warn(format_args!("{destination}: {it}")));
                    file.bytes
                }
            };
            destination.write(|out| out.write_all(&bytes))?;
        }
        Ok(())
    }
}

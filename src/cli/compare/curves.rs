//! The files of `--curves`.

use anyhow::{Context, Result};
use glpdraw::Settings;
use glpdraw::compare::{Experiment, Row};
use glpdraw::write::{Format, WriteError};

use super::args::Args;
use crate::cli::input;
use crate::cli::output::Destination;
use crate::cli::report::{Voice, usage, worded};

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
                    for warning in &file.warnings {
                        voice.warn(format_args!("{destination}: {}", worded(warning)));
                    }
                    file.bytes
                }
            };
            destination.write(|out| out.write_all(&bytes))?;
        }
        Ok(())
    }
}

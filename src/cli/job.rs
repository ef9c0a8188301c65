//! Turns raw flags into a job that is known to be usable, before any long work begins.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::{ArgMatches, FromArgMatches};
use glpdraw::write::Format;
use glpdraw::{Host, Settings, read};

use super::flags::Flags;
use super::input::{self, Input, StartFile};
use super::output::{Destination, FileId};
use super::report::{Voice, spell, usage};
use super::target::{self, Target};
use super::{caller, declared};

/// All that the command line says about one figure.
pub struct Job {
    pub input: Input,
    pub reading: read::Options,
    /// The table of vertices.
    pub vertices: Option<Input>,
    pub group_by: Option<String>,
    pub min_weight: Option<f64>,
    pub top: Option<usize>,
    pub host_file: Option<Input>,
    pub targets: Vec<Target>,
    /// Under `-O`, the arguments that name the outputs of a file's further graphs.
    naming: Option<ArgMatches>,
    /// The files that are read, with their roles.
    spared: Vec<(&'static str, FileId)>,
    /// But for those that need the graph, or come from the files of the host and the start.
    pub settings: Settings,
    pub start: Option<StartFile>,
    /// Whether the start is also the JSON output.
    pub rewrites_start: bool,
    pub highlight: Vec<String>,
    /// The files that flags name to be read, but for a start that is also an output.
    pub sources: Vec<PathBuf>,
    pub depfile: Option<Destination>,
    pub strict: bool,
    pub check: bool,
    pub voice: Voice,
}

impl Job {
    /// One for each input, in order.
    pub fn of_each_input(matches: &ArgMatches) -> Result<Vec<Self>> {
        let flags = Flags::from_arg_matches(matches)?;
        refuse_stray_words(&flags)?;
        let inputs = std::iter::once(flags.input).chain(flags.further.into_iter().map(Some));
        let job =
            |input| Self::new(Flags { input, ..Flags::from_arg_matches(matches)? }, matches, None);
        let jobs = inputs.map(job).collect::<Result<Vec<_>>>()?;
        let inputs = Vec::from_iter(jobs.iter().filter_map(|job| job.input.id()));
        let mut destinations = jobs.iter().flat_map(|job| &job.targets).map(|it| &it.destination);
        match destinations.find(|it| it.id().is_some_and(|file| inputs.contains(&file))) {
            Some(destination) => Err(usage(overwriting(destination, "input"))),
            None => Ok(jobs),
        }
    }

    /// `block` stands in for the input that the flags name.
    pub fn new(flags: Flags, matches: &ArgMatches, block: Option<Input>) -> Result<Self> {
        let named_sources = named_files(&flags, matches);
        let (mut settings, mut options) = settings(&flags, matches)?;
        settings.needs_weights().map_err(usage)?;
        let Flags { input, quiet, verbose, output, search, picture, reading, .. } = flags;
        let voice = match Voice::new(quiet, verbose) {
            Voice::Normal if settings.engine.is_some() => Voice::Warnings,
            // An error must say what it is for.
            Voice::Quiet if output.strict => Voice::Warnings,
            voice => voice,
        };
        let named =
            output.named_after_input.then(|| target::named_after(input.as_deref(), 1, matches));
        let host_file = search.host_file.map(|path| Input::new(Some(path))).transpose()?;
        let input = block.map_or_else(|| Input::new(input), Ok)?;
        let vertices = reading.vertices.map(|path| Input::new(Some(path))).transpose()?;
        let files = [Some(&input), vertices.as_ref(), host_file.as_ref()];
        if files.into_iter().flatten().filter(|file| file.is_stdin()).count() > 1 {
            return Err(usage(
                "only one of the graph, --vertices and --host-file can be standard input",
            ));
        }
        let formats = with_positions(output.to, matches, "to");
        let paths = named.unwrap_or_else(|| with_positions(output.output, matches, "output"));
        let targets = target::targets(&formats, &paths, voice)?;
        let rewrites_start = search.start.as_deref().is_some_and(|path| is_output(path, &targets));
        // On the first run it is yet to be made, so one command serves then and after each edit.
        let start = search.start.as_deref().filter(|path| !rewrites_start || path.exists());
        let start = start.map(StartFile::read).transpose()?;
        settings.start = start.as_ref().and_then(StartFile::saved);
        settings.replaces_start = rewrites_start && settings.stable;
        settings.folder = input.folder().map(Into::into);
        settings.wants_order =
            targets.iter().any(|it| matches!(it.format, Format::Order | Format::Mtx));
        options.needs_weights = settings.needs_weights()?;
        options.keep_matrix = targets.iter().any(|target| target.format == Format::Mtx);
        let piped = [
            ("input", Some(&input)),
            ("vertices", vertices.as_ref()),
            ("host", host_file.as_ref()),
        ];
        let piped =
            piped.map(|(role, input)| (role, input.filter(|it| it.is_stdin()).and_then(Input::id)));
        let spared =
            named_sources.iter().map(|(role, path)| (*role, FileId::of(path))).chain(piped);
        let job = Self {
            spared: spared.filter_map(|(role, file)| Some((role, file?))).collect(),
            naming: output.named_after_input.then(|| matches.clone()),
            host_file,
            input,
            vertices,
            group_by: reading.group_by,
            min_weight: reading.min_weight,
            top: reading.top.map(usize::from),
            reading: options,
            targets,
            settings,
            start,
            rewrites_start,
            highlight: picture.highlight,
            sources: (named_sources.iter())
                .filter(|(role, _)| !(rewrites_start && *role == "start"))
                .map(|(_, path)| path.clone())
                .collect(),
            depfile: output.depfile.as_deref().map(Destination::new).transpose()?,
            strict: output.strict,
            check: output.check,
            voice,
        };
        job.targets.iter().try_for_each(|target| job.admit(target))?;
        if let Some(depfile) = &job.depfile {
            job.spare_inputs(depfile, false)?;
            job.admit_depfile(depfile, matches)?;
        }
        let is_piped =
            job.input.is_stdin() || job.targets.iter().any(|it| it.destination.file().is_none());
        if output.watch && is_piped {
            return Err(usage(
                "--watch needs a file to read and files to write; name them, the latter with -o",
            ));
        }
        Ok(job)
    }

    /// Refuses outputs that cannot hold the several graphs of one input.
    pub fn admit_several(&self, count: usize) -> Result<()> {
        let holds_several = |Target { format, destination }: &Target| {
            self.naming.is_some() || destination.file().is_none() && !is_binary(*format)
        };
        if self.depfile.is_some() || !self.targets.iter().all(holds_several) {
            let each =
                if self.depfile.is_some() { "" } else { ", or let -O name an output for each" };
            let (name, graph) = (self.input.name(), spell("graph", Some("N|NAME")));
            bail!("{name} has {count} graphs; choose one with {graph}{each}");
        }
        Ok(())
    }

    /// Under `-O`, the outputs of the input's graph with this number, if that is not the first.
    pub fn further_targets(&self, number: usize) -> Result<Option<Vec<Target>>> {
        let Some(matches) = self.naming.as_ref().filter(|_| number > 1) else { return Ok(None) };
        let input = if let Input::File(path) = &self.input { Some(&**path) } else { None };
        let formats = matches.get_many("to").into_iter().flatten().map(|&format| (0, format));
        let paths = target::named_after(input, number, matches);
        let targets = target::targets(&Vec::from_iter(formats), &paths, self.voice)?;
        targets.iter().try_for_each(|target| self.admit(target))?;
        Ok(Some(targets))
    }

    /// Refuses an output that would replace an input. A layout may replace the one it started from.
    fn spare_inputs(&self, destination: &Destination, is_layout: bool) -> Result<()> {
        let may_replace = is_layout && self.start.as_ref().is_some_and(StartFile::is_json);
        let (own, mut spared) = (destination.id(), self.spared.iter());
        match spared
            .find(|(role, file)| own.as_ref() == Some(file) && !(may_replace && *role == "start"))
        {
            Some((role, _)) => Err(usage(overwriting(destination, role))),
            None => Ok(()),
        }
    }

    /// Refuses an output that would replace one of the graph's images, or be read as one next time.
    pub fn spare_images(&self, targets: &[Target], images: &[PathBuf]) -> Result<()> {
        let mut destinations =
            targets.iter().map(|target| &target.destination).chain(&self.depfile);
        match destinations.find(|it| images.iter().any(|image| it.is_at(image))) {
            Some(destination) => bail!(overwriting(destination, "graph's image")),
            None => Ok(()),
        }
    }

    fn admit_depfile(&self, depfile: &Destination, matches: &ArgMatches) -> Result<()> {
        let destinations = || self.targets.iter().map(|target| &target.destination);
        if matches.contains_id("further") {
            Err(usage("--depfile is for one input; run the command for each"))
        } else if destinations().all(|it| it.file().is_none()) {
            Err(usage("--depfile needs a target for its rule; name the output with -o"))
        } else if destinations().any(|it| it.collides_with(depfile)) {
            Err(usage(format!("two outputs go to {depfile}; give --depfile its own")))
        } else if self.check {
            Ok(())
        } else {
            depfile.probe()
        }
    }

    /// Says something of the run. In a log, where the lines of several runs mix, it names the input.
    pub fn tell(&self, message: impl std::fmt::Display) {
        if io::stderr().is_terminal() || self.input.is_stdin() {
            self.voice.tell(message)
        } else {
            self.voice.tell(format_args!("{}: {message}", self.input.name()))
        }
    }

    /// Refuses an output that could not be written, or with `--check`, compared.
    fn admit(&self, Target { format, destination }: &Target) -> Result<()> {
        self.spare_inputs(destination, *format == Format::Json)?;
        if self.check && destination.file().is_none() {
            Err(usage("--check compares files; name them with -o"))
        } else if is_binary(*format) && destination.is_stdout() && io::stdout().is_terminal() {
            Err(usage(format!("a terminal cannot show {format}; add -o out.{format}")))
        } else if self.check {
            Ok(())
        } else {
            destination.probe()
        }
    }
}

fn is_binary(format: Format) -> bool {
    matches!(format, Format::Png | Format::Pdf | Format::Jpeg)
}

fn overwriting(destination: &Destination, role: &str) -> String {
    format!(
        "{destination} is also the {role} file, which is never overwritten; choose another output"
    )
}

/// Catches an output without its `-o`, and a subcommand that was taken for the input.
fn refuse_stray_words(flags: &Flags) -> Result<()> {
    let Some(input) = &flags.input else { return Ok(()) };
    let is_input = input.exists() || input == Path::new("-");
    let is_output = |path: &&PathBuf| !path.exists() || target::is_only_written(path);
    let stray = flags.further.iter().find(is_output).filter(|_| !flags.output.named_after_input);
    let message = match (stray.or(flags.further.first()).map(|path| path.display()), is_input) {
        (Some(word), true) if stray.is_some() => {
            format!("{word}: this is no graph to read; if it is the output, write -o {word}")
        }
        (Some(_), true) if !flags.output.output.is_empty() => {
            "-o names the output of one input; with several, -O names each after its input".into()
        }
        (Some(_), false) if input.extension().is_none() => format!(
            "{} is not a file; the commands generate, compare and mdbook go before any flag",
            input.display()
        ),
        (None, false) if input == Path::new("help") => "there is no file `help`; try --help".into(),
        _ => return Ok(()),
    };
    Err(usage(message))
}

/// Whether a start is also the run's JSON output.
fn is_output(start: &Path, targets: &[Target]) -> bool {
    let mut layouts = targets.iter().filter(|target| target.format == Format::Json);
    Destination::new(start).is_ok_and(|start| {
        start.file().is_some() && layouts.any(|layout| layout.destination.collides_with(&start))
    })
}

fn with_positions<T>(values: Vec<T>, matches: &ArgMatches, flag: &str) -> Vec<(usize, T)> {
    matches.indices_of(flag).into_iter().flatten().zip(values).collect()
}

/// The files that flags name to be read, with their roles; they need not exist.
pub fn named_files(flags: &Flags, matches: &ArgMatches) -> Vec<(&'static str, PathBuf)> {
    let Flags { input, reading, search, .. } = flags;
    let path = |name| declared::path(matches, name);
    let files = [
        ("input", input.as_deref()),
        ("vertices", reading.vertices.as_deref()),
        ("host", search.host_file.as_deref()),
        ("theme", path("theme").filter(|name| input::built_in_theme(name).is_none())),
        ("font", path("font").filter(|name| input::is_font_file(name))),
        ("start", search.start.as_deref()),
    ];
    let named = files.into_iter().filter_map(|(role, path)| Some((role, path?.to_owned())));
    named.filter(|(_, path)| path != "-").collect()
}

/// The library's settings and the readers' options, as far as the flags alone tell them.
fn settings(flags: &Flags, matches: &ArgMatches) -> Result<(Settings, read::Options)> {
    let mut settings = declared::given(Settings::ALL, matches)?;
    let mut options = declared::given(read::Options::ALL, matches)?;
    let (reading, path) = (&flags.reading, |name| declared::path(matches, name));
    settings.images = path("images").map(Into::into);
    if let Some(folder) = settings.images.as_ref().filter(|folder| !folder.is_dir()) {
        return Err(usage(format!("--images {}: there is no such folder", folder.display())));
    }
    let engine = reading.engine.as_deref().map(caller::engine_of_flag).transpose()?;
    settings.engine = caller::engine().map(|own| engine.unwrap_or(own));
    if let Some(engine) = engine.filter(|_| settings.engine.is_none()) {
        options.defaults.graph.set("layout", &engine.to_string());
    }
    for (defaults, pairs) in [
        (&mut options.defaults.graph, &reading.graph_defaults),
        (&mut options.defaults.vertex, &reading.vertex_defaults),
        (&mut options.defaults.edge, &reading.edge_defaults),
    ] {
        pairs.iter().for_each(|(name, value)| defaults.set(name, value));
    }
    settings.decimal_mark = options.decimal_mark;
    settings.host = settings.host.or(flags.search.host_file.as_ref().map(|_| Host::Graph.into()));
    settings.threads.get_or_insert(0);
    settings.theme = path("theme").map(input::theme).transpose()?;
    settings.font = path("font").map(input::font).transpose()?;
    Ok((settings, options))
}

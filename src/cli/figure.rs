//! The main job: read a graph, search, and write or check the outputs.

use std::collections::BTreeSet;
use std::io::{self, Read};
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result, anyhow, bail};
use glpdraw::draw::DrawError;
use glpdraw::figure::FigureError;
use glpdraw::json::{self, JsonError};
use glpdraw::search::{self, SearchError};
use glpdraw::settings::View;
use glpdraw::write::Format;
use glpdraw::{Figure, Graph, Settings, read};

use super::job::Job;
use super::output::{self, Content, Destination};
use super::progress::Progress;
use super::report::{self, Voice, counted, usage, worded};
use super::target::Target;
use super::{depfile, interrupt};

/// More than a reader takes, so that it refuses an endless table.
const MOST_TABLE_BYTES: u64 = (1 << 30) + 1;

type Outputs<'a> = Vec<(&'a Destination, Content<'a>)>;
type Deliver<'a> = &'a mut dyn FnMut(&Outputs) -> Result<()>;

/// Adds the files of the graph's images to `images`, even if it then fails.
pub fn run(job: &Job, images: &mut Vec<PathBuf>) -> Result<()> {
    run_with(job, images, &mut |outputs| {
        if job.check {
            return stage(job.voice, "checking", true, || check(outputs));
        }
        let to_files = outputs.iter().all(|(destination, _)| destination.file().is_some());
        stage(job.voice, "writing", to_files, || output::write_all(outputs))
    })
}

/// The same, where `deliver` takes the outputs of each of the input's graphs.
pub fn run_with(job: &Job, images: &mut Vec<PathBuf>, deliver: Deliver) -> Result<()> {
    // Those of an earlier run that failed do not count.
    report::take_warning_count();
    let graphs = read(job)?;
    if graphs.len() > 1 {
        job.admit_several(graphs.len())?;
    }
    for graph in &graphs {
        images.extend(job.settings.image_files(graph).map_err(|error| explained(error, job))?);
    }
    for (number, graph) in (1..).zip(graphs) {
        let further = job.further_targets(number)?;
        let targets = further.as_ref().unwrap_or(&job.targets);
        job.spare_images(targets, images)?;
        make(job, graph, targets, images, deliver)?;
        if interrupt::happened() {
            break;
        }
    }
    Ok(())
}

fn make(
    job: &Job,
    graph: Graph,
    targets: &[Target],
    images: &[PathBuf],
    deliver: Deliver,
) -> Result<()> {
    let (voice, name) = (job.voice, job.input.name());
    let settings = settings(&graph, job)?;
    let figure = &timed(voice, "searching", || lay_out(graph, &settings, job))?;
    figure.choice().into_iter().for_each(|why| job.tell(why));
    for warning in figure.layout_warnings() {
        voice.warn(format_args!("{name}: {}", worded(warning)));
    }
    if interrupt::happened() {
        if job.check {
            return Ok(());
        }
        job.tell("interrupted: keeping the best layout so far");
    }
    let mut outputs = stage(voice, "drawing", true, || outputs(figure, targets, job))?;
    if let Some(depfile) = job.depfile.as_ref().filter(|_| !job.check) {
        let targets = Vec::from_iter(targets.iter().filter_map(|it| it.destination.named_file()));
        let rule = depfile::rule(&targets, &[&job.sources, images].concat())?;
        outputs.push((depfile, Box::new(move |out| out.write_all(rule.as_bytes()))));
    }
    if let warnings @ 1.. = report::take_warning_count()
        && job.strict
    {
        let warnings = counted(warnings, "warning", "warnings");
        bail!("{name}: {warnings} under --strict, so nothing was written");
    }
    deliver(&outputs)?;
    let holds_slots = |it: &Target| matches!(it.format, Format::Json | Format::Order | Format::Mtx);
    if voice.tells() {
        job.tell(if targets.iter().all(holds_slots) {
            figure.layout_summary()
        } else {
            figure.to_string()
        });
    }
    Ok(())
}

fn timed<T>(voice: Voice, name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let began = Instant::now();
    let result = work()?;
    voice.detail(format_args!("{name} took {:.3} s", began.elapsed().as_secs_f64()));
    Ok(result)
}

/// Work that a long run names on the terminal. It must be `alone` there: a stage that waits on a
/// pipe would paint over the prompts and output of the program at the other end.
fn stage<T>(
    voice: Voice,
    name: &'static str,
    alone: bool,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    timed(voice, name, || {
        let _progress = alone.then(|| Progress::stage(voice, name));
        work()
    })
}

/// Each graph of the input, with its table of vertices and its groups, and without its light edges.
fn read(job: &Job) -> Result<Vec<Graph>> {
    let Job { voice, input, reading: options, .. } = job;
    let readings = stage(*voice, "reading", input.id().is_some(), || {
        let mut readings = read::all_from_reader(input.open()?, &input.name(), options)?;
        if let Some(file) = &job.vertices {
            let (mut table, name) = (Vec::new(), file.name());
            file.open()?
                .take(MOST_TABLE_BYTES)
                .read_to_end(&mut table)
                .with_context(|| name.clone())?;
            let joined =
                readings.into_iter().map(|it| it.with_vertices(&table[..], &name, options));
            readings = joined.collect::<Result<_, _>>()?;
        }
        if let Some(name) = &job.group_by {
            readings =
                readings.into_iter().map(|it| it.grouped_by(name)).collect::<Result<_, _>>()?;
        }
        Ok(readings)
    })?;
    let finished = |read::Reading { mut graph, warnings, .. }| {
        warnings.iter().for_each(|warning| voice.warn(worded(warning)));
        thin(&mut graph, job)?;
        let vertices = counted(graph.vertex_count(), "vertex", "vertices");
        let edges = counted(graph.edges().len(), "edge", "edges");
        voice.detail(format_args!("{}: {vertices}, {edges}", input.name()));
        Ok(graph)
    };
    readings.into_iter().map(finished).collect()
}

/// Applies `--min-weight` and `--top`, and says how much they left out.
fn thin(graph: &mut Graph, job: &Job) -> Result<()> {
    let (vertices, edges) = (graph.vertex_count(), graph.edges().len());
    if job.min_weight.is_none() && job.top.is_none() || edges == 0 {
        return Ok(());
    }
    if (0..edges).all(|edge| graph.weight(edge).is_none()) {
        bail!(
            "{}: --min-weight and --top need weights, and no edge has one; name their column with --weight",
            job.input.name()
        );
    }
    let total = |graph: &Graph| -> f64 {
        (0..graph.edges().len()).map(|edge| graph.counted_weight(edge).abs()).sum()
    };
    let before = total(graph);
    job.min_weight.into_iter().for_each(|least| graph.drop_lighter_than(least));
    job.top.into_iter().for_each(|count| graph.keep_heaviest(count));
    let share = if before > 0.0 { 100.0 * (1.0 - total(graph) / before) } else { 0.0 };
    job.tell(format_args!(
        "left out {} of {} ({share:.0}% of the weight) and {} of {}",
        edges - graph.edges().len(),
        counted(edges, "edge", "edges"),
        vertices - graph.vertex_count(),
        counted(vertices, "vertex", "vertices"),
    ));
    Ok(())
}

/// The job's, with those that need the graph.
fn settings(graph: &Graph, job: &Job) -> Result<Settings> {
    let (voice, own) = (job.voice, job.settings.clone());
    let mut settings = own.or_attributes(graph.attributes()).map_err(|it| explained(it, job))?;
    let formats = || job.targets.iter().map(|target| target.format);
    let has_views = settings.views.as_ref().is_some_and(|views| *views != [View::Layout]);
    if has_views && !formats().any(Format::shows_views) && formats().any(|it| it == Format::Dot) {
        voice.warn("DOT holds the layout alone; other views need SVG, PNG, PDF or TikZ");
    }
    settings.highlight = job.highlight.iter().map(|it| edge(graph, it)).collect::<Result<_>>()?;
    settings.host_graph = job.host_file.as_ref().map(|file| file.host_graph(voice)).transpose()?;
    settings.start = job.start.as_ref().map(|file| file.start(graph, voice)).transpose()?;

    let budget = match settings.time_limit {
        Some(limit) => format!("time limit {} s", limit.as_secs_f64()),
        None => format!("effort {}", settings.effort.unwrap_or_default()),
    };
    let algorithm = settings.algorithm.unwrap_or_default();
    let seed = settings.seed.unwrap_or(search::Options::default().seed);
    voice.detail(format_args!("algorithm {algorithm}, {budget}, seed {seed}"));
    Ok(settings)
}

/// The ends that `--highlight A,B` names. Names may hold commas, so each comma is tried.
fn edge(graph: &Graph, ends: &str) -> Result<(String, String)> {
    let vertex = |name: &str| graph.vertex(name).or_else(|| graph.vertex(name.trim()));
    let joined = |&(a, b): &(&str, &str)| {
        let (Some(a), Some(b)) = (vertex(a), vertex(b)) else { return false };
        let mut ends = graph.edges().iter().map(|edge| (edge.source(), edge.target()));
        ends.any(|ends| ends == (a, b) || ends == (b, a))
    };
    let exact = |name: &str| if graph.vertex(name).is_some() { name } else { name.trim() }.into();
    let mut splits = ends.match_indices(',').map(|(at, _)| (&ends[..at], &ends[at + 1..]));
    splits.find(joined).map(|(a, b)| (exact(a), exact(b))).ok_or_else(|| {
        usage(format!(
            "--highlight {ends}: the graph has no such edge; name the two ends of one edge, and \
             repeat the flag for more"
        ))
    })
}

/// With a line of progress, and stopped by Ctrl-C.
fn lay_out(graph: Graph, settings: &Settings, job: &Job) -> Result<Figure> {
    interrupt::stops(&settings.monitor);
    let monitor = settings.monitor.clone();
    let _progress = Progress::watch(job.voice, move || {
        let best =
            monitor.objective().zip(monitor.best()).map(|(goal, best)| format!("{goal} {best}, "));
        (monitor.progress(), format!("{}Ctrl-C keeps the best", best.unwrap_or_default()))
    });
    Figure::new(graph, settings).map_err(|error| explained(error, job))
}

/// The library's refusal, with the flags that would lift it or the file that it is about.
fn explained(error: FigureError, job: &Job) -> anyhow::Error {
    let error = match error {
        FigureError::Search(error) => error,
        FigureError::Conflict(why) => return usage(worded(&why)),
        FigureError::Write(_) => return error.into(),
        FigureError::Draw(error @ DrawError::ImageOutside { .. }) => {
            return anyhow!(
                "{}: {error}; name a folder that holds it with --images",
                job.input.name()
            );
        }
        other => return anyhow!(other).context(job.input.name()),
    };
    match error {
        SearchError::NotInThesis(_) | SearchError::DiagramNotInThesis => {
            usage(format!("{error}; choose one with --objective"))
        }
        SearchError::ThesisWithPins => {
            usage(format!("{error}; drop --pin and --stable, or change --algorithm"))
        }
        SearchError::PinsSplitClusters => anyhow!("{error} with --no-clusters"),
        SearchError::TooLargeForDiagram { .. } | SearchError::TooTangledForDiagram => {
            anyhow!(
                "{error}; --host cycle and --host grid with their usual objectives hold any graph"
            )
        }
        _ => error.into(),
    }
}

fn outputs<'a>(figure: &'a Figure, targets: &'a [Target], job: &Job) -> Result<Outputs<'a>> {
    // Several formats may meet the same trouble; it is told once.
    let mut warned = BTreeSet::new();
    let output = |Target { format, destination }: &'a Target| {
        if *format == Format::Json {
            return Ok((destination, streamed_json(figure)));
        }
        let file = figure.render(*format).map_err(|error| explained(error, job));
        let file = file.with_context(|| format!("cannot make {destination}"))?;
        for warning in file.warnings.iter().map(worded).filter(|it| warned.insert(it.clone())) {
            job.voice.warn(format_args!("{}: {warning}", job.input.name()));
        }
        Ok((destination, Box::new(move |out| out.write_all(&file.bytes))))
    };
    targets.iter().map(output).collect()
}

/// That of a large graph would take more memory than the search.
fn streamed_json(figure: &Figure) -> Content<'_> {
    Box::new(move |out| {
        json::write(figure.graph(), figure.layout(), out).map_err(|error| match error {
            JsonError::Io(error) => error,
            other => io::Error::other(other),
        })
    })
}

fn check(outputs: &Outputs) -> Result<()> {
    let mut faults = Vec::new();
    for (destination, content) in outputs {
        if destination.file().is_some_and(|file| !file.exists()) {
            faults.push(format!("{destination} is missing"));
        } else if !destination.holds(content)? {
            faults.push(format!("{destination} is out of date"));
        }
    }
    if !faults.is_empty() {
        bail!("{}; run the command without --check", faults.join(", "));
    }
    Ok(())
}

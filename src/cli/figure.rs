//! The main job: read a graph, search, and write or check the outputs.

use std::time::Instant;

use anyhow::{Context, Result, anyhow, bail};
use glpdraw::search::{self, Algorithm, Effort, SearchError};
use glpdraw::{Graph, Layout, Objective, Problem, draw, json};

use super::choices::{self, Choices, Wish};
use super::input::StartFile;
use super::interrupt;
use super::output::{self, Content, Destination};
use super::progress::Progress;
use super::render::Renderer;
use super::report::{self, Voice, counted, usage};
use super::settings::Settings;
use super::values::{ALGORITHMS, EFFORTS};

pub fn run(settings: &Settings) -> Result<()> {
    let voice = settings.voice;
    let graph = &read(settings)?;
    let choices = settings.choices.clone().or_attributes(graph.attributes());
    let choices = choices.with_context(|| settings.input.name())?;
    let renderer = Renderer::new(graph, settings, &choices)?;
    let mut options = search_options(graph, settings, &choices)?;
    options.record_steps = renderer.needs_steps();
    let earlier = settings.start.as_ref().and_then(StartFile::problem);
    let earlier = earlier.map(|problem| Wish::earlier(problem, graph.vertex_count()));
    let problem = choices.wish.or(earlier.unwrap_or_default()).problem();

    if problem.objective() == Objective::Diagram {
        let sizes = draw::sizes(graph, &renderer.draw_options());
        options.diagram.sizes = Some(sizes.with_context(|| settings.input.name())?);
    }
    let mut layout = timed(voice, "searching", || solve(graph, problem, &options, voice))?;
    if let Some(why) = why_clusters_split(graph, &options, &layout) {
        voice.warn(format_args!(
            "{}: {why}, or accept it with --no-clusters",
            settings.input.name()
        ));
    }
    if interrupt::happened() {
        if settings.check {
            return Ok(());
        }
        voice.tell("interrupted: keeping the best layout so far");
    }
    if settings.rewrites_start && settings.search.stable && !options.record_steps {
        layout = stage(voice, "scoring", true, || rescore(graph, &layout, options))?;
    }
    let outputs = stage(voice, "drawing", true, || renderer.outputs(&layout))?;
    if settings.check {
        stage(voice, "checking", true, || check(&outputs))?;
    } else {
        let to_files = outputs.iter().all(|(destination, _)| destination.file().is_some());
        stage(voice, "writing", to_files, || output::write_all(&outputs))?;
    }
    voice.tell(report::summary(&layout));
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

fn read(settings: &Settings) -> Result<Graph> {
    let Settings { voice, input, .. } = settings;
    let reading = stage(*voice, "reading", input.id().is_some(), || input.read(&settings.reading))?;
    let (graph, name) = (reading.graph, input.name());
    reading.warnings.iter().for_each(|warning| voice.warn(warning));
    for warning in choices::unknown_attributes(graph.attributes()) {
        voice.warn(format_args!("{name}: {warning}"));
    }
    let vertices = counted(graph.vertex_count(), "vertex", "vertices");
    let edges = counted(graph.edges().len(), "edge", "edges");
    voice.detail(format_args!("{name}: {vertices}, {edges}"));
    Ok(graph)
}

fn search_options(graph: &Graph, settings: &Settings, chosen: &Choices) -> Result<search::Options> {
    let mut options = settings.search.clone();
    options.algorithm = chosen.algorithm.unwrap_or(options.algorithm);
    options.effort = chosen.effort.unwrap_or(options.effort);
    options.seed = chosen.seed.unwrap_or(options.seed);
    options.clusters = chosen.clusters.unwrap_or(options.clusters);
    options.diagram.page = chosen.page.unwrap_or_default();
    (options.diagram.flow, options.diagram.edges) = (chosen.flow, chosen.edges);
    options.start =
        settings.start.as_ref().map(|file| file.start(graph, settings.voice)).transpose()?;
    if options.stable && options.algorithm == Algorithm::Thesis {
        // Also while the start is yet to be made, lest a command work only once.
        return Err(in_flags(SearchError::ThesisWithPins));
    }
    options.stable &= options.start.is_some();
    let budget = match options.time_limit {
        Some(limit) => format!("time limit {} s", limit.as_secs_f64()),
        None => format!("effort {}", EFFORTS.name_of(options.effort)),
    };
    let algorithm = ALGORITHMS.name_of(options.algorithm);
    settings.voice.detail(format_args!("algorithm {algorithm}, {budget}, seed {}", options.seed));
    Ok(options)
}

fn solve(
    graph: &Graph,
    problem: Problem,
    options: &search::Options,
    voice: Voice,
) -> Result<Layout> {
    interrupt::stops(&options.monitor);
    let (monitor, objective) = (options.monitor.clone(), problem.objective());
    let _progress = Progress::watch(voice, move || {
        let best = monitor.best().map(|best| format!("{objective} {best}, "));
        (monitor.progress(), format!("{}Ctrl-C keeps the best", best.unwrap_or_default()))
    });
    search::solve(graph, problem, options).map_err(in_flags)
}

/// The library's refusal, with the flags that would lift it.
fn in_flags(error: SearchError) -> anyhow::Error {
    match error {
        SearchError::NotInThesis(_) => usage(format!("{error}; choose one with --objective")),
        SearchError::ThesisWithPins => {
            usage(format!("{error}; drop --pin and --stable, or change --algorithm"))
        }
        SearchError::PinsSplitClusters => anyhow!("{error} with --no-clusters"),
        _ => error.into(),
    }
}

/// The same placement, with a bound that owes nothing to the way that it was found. A stable figure
/// then has the same bytes after the run that made it and after each run that changes nothing.
fn rescore(graph: &Graph, layout: &Layout, mut options: search::Options) -> Result<Layout> {
    let mut saved = Vec::new();
    json::write(graph, layout, &mut saved)?;
    options.start = Some(json::read(str::from_utf8(&saved)?, "the new layout")?.start);
    (options.effort, options.time_limit, options.stable) = (Effort::None, None, false);
    Ok(search::solve(graph, layout.problem(), &options)?)
}

/// Why a search gave up the clusters that it was to keep together, if it did. A grid has none.
fn why_clusters_split(
    graph: &Graph,
    options: &search::Options,
    layout: &Layout,
) -> Option<&'static str> {
    let wanted = options.clusters && options.effort != Effort::None;
    if !wanted
        || layout.keeps_clusters()
        || layout.problem().host().is_grid()
        || !graph.has_clusters()
    {
        None
    } else if options.algorithm == Algorithm::Thesis {
        Some("the thesis's algorithms do not keep clusters together; use --algorithm auto")
    } else {
        options.stable.then_some("the stable order splits a cluster; run once without --stable")
    }
}

fn check(outputs: &[(&Destination, Content)]) -> Result<()> {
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

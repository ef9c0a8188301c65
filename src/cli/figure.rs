//! The main job: read a graph, search, and write or check the outputs.

use std::time::Instant;

use anyhow::{Context, Result, bail};
use glpdraw::search::{self, Monitor};
use glpdraw::{Graph, Layout, Problem};

use super::choices::{Choices, Wish};
use super::input::StartFile;
use super::interrupt;
use super::output::{self, Content, Destination};
use super::progress::Progress;
use super::render::Renderer;
use super::report::{self, Voice};
use super::settings::Settings;
use super::values::{ALGORITHMS, EFFORTS};

pub fn run(settings: &Settings) -> Result<()> {
    let (voice, name) = (settings.voice, settings.input.name());
    let reading = timed(voice, "reading", || settings.input.read(&settings.reading))?;
    reading.warnings.iter().for_each(|warning| voice.warn(warning));
    let graph = &reading.graph;
    let (vertices, edges) = (graph.vertex_count(), graph.edges().len());
    voice.detail(format_args!("{name}: {vertices} vertices, {edges} edges"));

    let choices = settings.choices.clone().or_attributes(graph.attributes()).context(name)?;
    let renderer = Renderer::new(graph, settings, &choices)?;
    let mut options = search_options(graph, settings, &choices)?;
    options.record_steps = renderer.needs_steps();
    let earlier = settings.start.as_ref().and_then(StartFile::problem);
    let earlier = earlier.map(|problem| Wish::earlier(problem, vertices)).unwrap_or_default();
    let problem = choices.wish.or(earlier).problem();
    let layout = timed(voice, "searching", || solve(graph, problem, &options, voice))?;

    let outputs = timed(voice, "drawing", || renderer.outputs(&layout))?;
    if !settings.check {
        timed(voice, "writing", || output::write_all(&outputs))?;
    } else if !interrupt::happened() {
        check(&outputs)?;
    }
    voice.tell(report::summary(&layout));
    Ok(())
}

fn timed<T>(voice: Voice, stage: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
    let began = Instant::now();
    let result = work()?;
    voice.detail(format_args!("{stage} took {:.3} s", began.elapsed().as_secs_f64()));
    Ok(result)
}

fn search_options(graph: &Graph, settings: &Settings, chosen: &Choices) -> Result<search::Options> {
    let mut options = settings.search.clone();
    options.algorithm = chosen.algorithm.unwrap_or(options.algorithm);
    options.effort = chosen.effort.unwrap_or(options.effort);
    options.seed = chosen.seed.unwrap_or(options.seed);
    options.clusters = chosen.clusters.unwrap_or(options.clusters);
    options.start =
        settings.start.as_ref().map(|file| file.start(graph, settings.voice)).transpose()?;
    settings.voice.detail(format_args!(
        "algorithm {}, effort {}, seed {}",
        ALGORITHMS.name_of(options.algorithm),
        EFFORTS.name_of(options.effort),
        options.seed
    ));
    Ok(options)
}

fn solve(
    graph: &Graph,
    problem: Problem,
    options: &search::Options,
    voice: Voice,
) -> Result<Layout> {
    interrupt::stops(&options.monitor);
    let progress = watch(options.monitor.clone(), problem, voice);
    let layout = search::solve(graph, problem, options)?;
    drop(progress);
    if interrupt::happened() {
        voice.tell("interrupted: keeping the best layout so far");
    }
    Ok(layout)
}

fn watch(monitor: Monitor, problem: Problem, voice: Voice) -> Progress {
    let objective = problem.objective();
    Progress::watch(voice, move || {
        let best = monitor.best().map(|best| format!("{objective} {best}, "));
        (monitor.progress(), format!("{}Ctrl-C keeps the best", best.unwrap_or_default()))
    })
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

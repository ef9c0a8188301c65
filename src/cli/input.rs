//! The files that a run reads: the graph, the host, the start and the theme.

use std::collections::HashMap;
use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use glpdraw::draw::{Theme, Typeface};
use glpdraw::search::Start;
use glpdraw::{Graph, HostGraph, json, read};

use super::output::FileId;
use super::report::{Voice, usage, worded};

/// Where a graph, its vertices or its host are read from.
pub enum Input {
    File(PathBuf),
    Stdin,
    /// A block of a book, with its name for messages and the folder of its chapter.
    Text {
        name: String,
        folder: PathBuf,
        text: String,
    },
}

impl Input {
    pub fn new(path: Option<PathBuf>) -> Result<Self> {
        match path {
            None if io::stdin().is_terminal() => {
                Err(usage("no input; name a graph file, or - to type one"))
            }
            Some(path) if path != Path::new("-") => require_file(&path).map(|()| Self::File(path)),
            _ => Ok(Self::Stdin),
        }
    }

    /// The name for messages.
    pub fn name(&self) -> String {
        match self {
            Self::File(path) => path.display().to_string(),
            Self::Stdin => "<stdin>".into(),
            Self::Text { name, .. } => name.clone(),
        }
    }

    /// Where the names of its images count from.
    pub fn folder(&self) -> Option<&Path> {
        match self {
            // A pipe such as `/dev/fd/63` is in no folder of the user's.
            Self::File(path) => {
                path.parent().filter(|_| path.is_file() && !path.starts_with("/dev"))
            }
            Self::Stdin => None,
            Self::Text { folder, .. } => Some(folder),
        }
    }

    pub fn id(&self) -> Option<FileId> {
        match self {
            Self::File(path) => FileId::of(path),
            Self::Stdin => FileId::of_stdin(),
            Self::Text { .. } => None,
        }
    }

    pub fn is_stdin(&self) -> bool {
        matches!(self, Self::Stdin)
    }

    pub fn open(&self) -> Result<Box<dyn io::Read + '_>> {
        Ok(match self {
            Self::File(path) => Box::new(File::open(path).with_context(|| complaint(path))?),
            Self::Stdin => Box::new(io::stdin().lock()),
            Self::Text { text, .. } => Box::new(text.as_bytes()),
        })
    }

    pub fn read(&self, options: &read::Options) -> Result<read::Reading> {
        Ok(read::from_reader(self.open()?, &self.name(), options)?)
    }

    /// The file as a host. It is read as directed, or a matrix that gives a length in both its
    /// triangles would have the two added.
    pub fn host_graph(&self, voice: Voice) -> Result<HostGraph> {
        let mut options = read::Options::default();
        (options.needs_weights, options.directed) = (true, true);
        let reading = self.read(&options)?;
        reading.warnings.iter().for_each(|warning| voice.warn(worded(warning)));
        HostGraph::new(&reading.graph).with_context(|| self.name())
    }
}

fn complaint(path: &Path) -> String {
    format!("cannot read {}", path.display())
}

fn require_file(path: &Path) -> Result<()> {
    if fs::metadata(path).with_context(|| complaint(path))?.is_dir() {
        bail!("{}: it is a folder; name a file in it", complaint(path));
    }
    Ok(())
}

pub fn read_text(path: &Path) -> Result<String> {
    require_file(path)?;
    let bytes = fs::read(path).with_context(|| complaint(path))?;
    Ok(read::text(&bytes, &path.display().to_string())?)
}

pub fn built_in_theme(name: &Path) -> Option<Theme> {
    Theme::built_in(name.to_str()?)
}

/// The built-in theme of that name, or else the theme in that file.
pub fn theme(name: &Path) -> Result<Theme> {
    if let Some(theme) = built_in_theme(name) {
        return Ok(theme);
    }
    let bare_word = name.extension().is_none() && name.components().count() == 1;
    if bare_word && !name.exists() {
        let (name, themes) = (name.display(), Vec::from_iter(Theme::names()).join(", "));
        return Err(usage(format!("unknown theme `{name}`; use {themes}, or a TOML file")));
    }
    Ok(Theme::from_toml(&read_text(name)?, &name.display().to_string())?)
}

/// Whether the value of `--font` looks like the name of a file, and not of a family.
pub fn is_font_file(name: &Path) -> bool {
    const ENDINGS: [&str; 6] = ["ttf", "otf", "ttc", "otc", "woff", "woff2"];
    let has_ending = |own| ENDINGS.iter().any(|it| OsStr::eq_ignore_ascii_case(own, it));
    name.extension().is_some_and(has_ending) || name.components().count() > 1
}

/// The typeface that `--font` names.
pub fn font(name: &Path) -> Result<Typeface> {
    let shown = name.display().to_string();
    if is_font_file(name) {
        let bytes = fs::read(name).with_context(|| complaint(name))?;
        return Ok(Typeface::from_bytes(bytes, &shown)?);
    }
    Ok(Typeface::named(&shown)?)
}

/// The file of `--start`.
pub struct StartFile {
    path: PathBuf,
    content: StartContent,
}

enum StartContent {
    Layout(Box<json::Saved>),
    Names(String),
}

impl StartFile {
    pub fn read(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        let opens_object = (text.trim_start().strip_prefix('{'))
            .is_some_and(|rest| rest.trim_start().starts_with(['"', '}']));
        let content = if opens_object || path.extension().is_some_and(|end| end == "json") {
            StartContent::Layout(json::read(&text, &path.display().to_string())?.into())
        } else {
            StartContent::Names(text)
        };
        Ok(Self { path: path.into(), content })
    }

    pub fn is_json(&self) -> bool {
        matches!(self.content, StartContent::Layout(_))
    }

    /// The layout's placement, which needs no graph.
    pub fn saved(&self) -> Option<Start> {
        match &self.content {
            StartContent::Layout(saved) => Some(saved.start.clone()),
            StartContent::Names(_) => None,
        }
    }

    pub fn placement(&self, graph: &Graph) -> Result<Start> {
        Ok(self.with_names(graph)?.0)
    }

    fn with_names(&self, graph: &Graph) -> Result<(Start, Vec<&str>)> {
        Ok(match &self.content {
            StartContent::Layout(saved) => (saved.start.clone(), saved.names().collect()),
            StartContent::Names(text) => {
                let names = self.names(text, graph)?;
                (Start::from_order(names.iter().copied()), names)
            }
        })
    }

    /// The placement, with a word on how well it matches the graph.
    pub fn start(&self, graph: &Graph, voice: Voice) -> Result<Start> {
        let (start, names) = self.with_names(graph)?;
        let file = self.path.display();
        let (kept, gone): (Vec<&str>, Vec<&str>) =
            names.into_iter().partition(|name| graph.vertex(name).is_some());
        let new = graph.vertex_count() - kept.len();
        if kept.is_empty() && new > 0 {
            voice.warn(format_args!("{file} names no vertex of the graph"));
        } else if let Some(first) = gone.first().filter(|_| !self.is_json()) {
            let others = gone.len() - 1;
            let others = if others > 0 { format!(", nor {others} more") } else { String::new() };
            voice.warn(format_args!("{file}: the graph has no vertex {first:?}{others}"));
        }
        voice.detail(format_args!("{file}: {} kept, {} gone, {new} new", kept.len(), gone.len()));
        Ok(start)
    }

    /// One name a line. Spaces round it are dropped, unless a vertex has them in its name.
    fn names<'a>(&self, text: &'a str, graph: &Graph) -> Result<Vec<&'a str>> {
        let mut line_of = HashMap::new();
        let mut names = Vec::new();
        for (line, written) in (1..).zip(text.lines()) {
            let name = if graph.vertex(written).is_some() { written } else { written.trim() };
            if name.is_empty() {
                continue;
            }
            if let Some(earlier) = line_of.insert(name, line) {
                bail!(
                    "{}: line {line}: {name:?} is already on line {earlier}",
                    self.path.display()
                );
            }
            names.push(name);
        }
        Ok(names)
    }
}

//! `glpdraw mdbook`: a preprocessor that turns each `glpdraw` code block of a book into a picture.

use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use base64::prelude::{BASE64_STANDARD, Engine};
use clap::{ArgMatches, CommandFactory, FromArgMatches};
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
use serde_json::Value;

use super::flags::{Flags, MdbookFlags};
use super::input::Input;
use super::job::{self, Job};
use super::output::Destination;
use super::{caller, declared, figure, report};

/// mdBook sends its settings and the book, and takes the book back.
pub fn run(args: MdbookFlags) -> Result<()> {
    if !args.question.is_empty() {
        return Ok(());
    }
    let (context, mut book): (Value, Value) = serde_json::from_reader(io::stdin().lock())
        .context("standard input is no book; this command is for mdBook to run")?;
    draw_chapters(&mut book, &Folders::of(&context)?)?;
    Destination::stdout().write(|out| out.write_all(book.to_string().as_bytes()))
}

/// The folders of a book. Its blocks read no file outside them.
struct Folders {
    root: PathBuf,
    /// That of its chapters, which `book.toml` may put outside the root.
    source: PathBuf,
}

impl Folders {
    fn of(context: &Value) -> Result<Self> {
        let root = Path::new(context["root"].as_str().unwrap_or("."));
        let source = root.join(context["config"]["book"]["src"].as_str().unwrap_or("src"));
        let root =
            root.canonicalize().with_context(|| format!("cannot read {}", root.display()))?;
        Ok(Self { source: source.canonicalize().unwrap_or(root.clone()), root })
    }

    /// A file that is missing is refused in the same words, so that a block learns nothing of others.
    fn admit(&self, path: &Path) -> Result<()> {
        let is_inside = |it: PathBuf| it.starts_with(&self.root) || it.starts_with(&self.source);
        if !path.canonicalize().is_ok_and(is_inside) {
            bail!("{} is not in the book, and a block reads nothing else", path.display());
        }
        Ok(())
    }

    /// The one from under which its blocks read images.
    fn of_images(&self) -> &Path {
        if self.source.starts_with(&self.root) { &self.root } else { &self.source }
    }
}

/// Finds chapters at any depth, so that it does not matter what a version calls their lists.
fn draw_chapters(value: &mut Value, folders: &Folders) -> Result<()> {
    if let Some(chapter) = value.get_mut("Chapter")
        && let Some(content) = chapter["content"].as_str()
    {
        chapter["content"] =
            with_pictures(content, chapter["path"].as_str().unwrap_or("a chapter"), folders)?
                .into();
    }
    match value {
        Value::Array(items) => items.iter_mut().try_for_each(|it| draw_chapters(it, folders)),
        Value::Object(fields) => fields.values_mut().try_for_each(|it| draw_chapters(it, folders)),
        _ => Ok(()),
    }
}

/// The Markdown with its blocks replaced, and every other byte as it was.
fn with_pictures(text: &str, path: &str, folders: &Folders) -> Result<String> {
    let (mut out, mut copied) = (String::new(), 0);
    let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES;
    let mut events = Parser::new_ext(text, options).into_offset_iter();
    while let Some((event, range)) = events.next() {
        let Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) = event else { continue };
        let ("glpdraw", flags) = info.split_once(char::is_whitespace).unwrap_or((&info, "")) else {
            continue;
        };
        let within =
            events.by_ref().take_while(|(event, _)| *event != Event::End(TagEnd::CodeBlock));
        let graph: String = within
            .filter_map(|(event, _)| match event {
                Event::Text(line) => Some(line.into_string()),
                _ => None,
            })
            .collect();
        let line = text[..range.start].matches('\n').count() + 1;
        if graph.lines().any(|line| line.trim_start().starts_with("{{#")) {
            bail!(
                "{path}:{line}: this block's include is not expanded; check its file, and that \
                 book.toml has after = [\"links\"] under [preprocessor.glpdraw]"
            );
        }
        let name = format!("{path}:{line}");
        let folder = folders.source.join(path).parent().unwrap_or(&folders.source).into();
        let block = Input::Text { name: name.clone(), folder, text: graph };
        // A fault in a block's flags is one in the book, and not in this command's.
        let svgs = drawn(block, flags, folders)
            .map_err(|it| anyhow!(report::message(&it)))
            .context(name)?;
        let picture =
            |svg| format!("![A graph](data:image/svg+xml;base64,{})", BASE64_STANDARD.encode(svg));
        // A block needs no blank lines round it, and a paragraph does.
        let before = text[..range.start].rsplit('\n').next().unwrap_or_default();
        let margin = String::from_iter(
            before.chars().map(|it| if matches!(it, '>' | '\t') { it } else { ' ' }),
        );
        let end = range.start + text[range.clone()].trim_end().len();
        let has_text = |line: Option<&str>| {
            line.is_some_and(|it| !it.trim_matches([' ', '\t', '>']).is_empty())
        };
        out += &text[copied..range.start];
        if margin == before && has_text(text[..range.start - before.len()].lines().next_back()) {
            out.extend(["\n", &margin]);
        }
        out += &Vec::from_iter(svgs.iter().map(picture)).join(" ");
        if has_text(text[end..].lines().nth(1)) {
            out.extend(["\n", margin.trim_end()]);
        }
        copied = end;
    }
    Ok(out + &text[copied..])
}

/// The SVG that the command would write for each graph of a block, under its flags.
fn drawn(block: Input, flags: &str, folders: &Folders) -> Result<Vec<Vec<u8>>> {
    let own = shlex::split(flags).context("the block's flags have an open quote")?;
    let standing = caller::standing_flags()?;
    let (flags, matches) = parsed(&[&standing[..], &own].concat())?;
    let Flags { command, input, output, .. } = &flags;
    if command.is_some()
        || input.is_some()
        || output.named_after_input
        || !output.output.is_empty()
        || !output.to.is_empty()
    {
        bail!("a block's flags cannot name an input, an output or a format");
    }
    // Whoever builds the book may name any file.
    let files = job::named_files(&flags, &matches).into_iter().map(|(_, path)| path);
    for path in files.chain(declared::path(&matches, "images").map(PathBuf::from)) {
        let is_its_value = |flag: &String| {
            path == *flag || flag.split_once('=').is_some_and(|(_, value)| path == *value)
        };
        if !standing.iter().any(is_its_value) {
            folders.admit(&path)?;
        }
    }
    let mut job = Job::new(flags, &matches, Some(block))?;
    job.settings.images.get_or_insert(folders.of_images().into());
    let mut svgs = Vec::new();
    figure::run_with(&job, &mut Vec::new(), &mut |outputs| {
        let svg = svgs.push_mut(Vec::new());
        Ok(outputs.iter().try_for_each(|(_, content)| content(svg))?)
    })?;
    Ok(svgs)
}

fn parsed(flags: &[String]) -> Result<(Flags, ArgMatches)> {
    let arguments = std::iter::once("glpdraw").chain(flags.iter().map(String::as_str));
    let matches = Flags::command().try_get_matches_from(arguments).map_err(|error| {
        anyhow!("{}", error.to_string().lines().next().unwrap_or("").trim_start_matches("error: "))
    })?;
    Ok((Flags::from_arg_matches(&matches)?, matches))
}

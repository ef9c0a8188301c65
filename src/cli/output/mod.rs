//! Outputs that are never left half-written.
//!
//! A file is written beside its place, out of sight, and renamed once every output of the
//! run is complete. Nothing is synced: a figure can be made again after a power cut, and the wait
//! would be most of a small run.

mod comparison;
mod identity;
mod staged;

use std::fmt;
use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

pub use identity::FileId;
use staged::Staged;
pub use staged::abandon_and_exit;

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// Writes an output's bytes.
pub type Content<'a> = Box<dyn Fn(&mut dyn Write) -> io::Result<()> + 'a>;

/// Where an output goes.
#[derive(Debug)]
pub struct Destination {
    /// As the user wrote it.
    name: PathBuf,
    kind: Kind,
}

#[derive(Debug, PartialEq)]
enum Kind {
    Stdout,
    /// A device, a pipe or an inherited descriptor: it can be written to, but not replaced.
    Stream,
    /// A regular file, which may not exist yet, at the end of any symbolic links.
    File(PathBuf),
}

impl Destination {
    pub fn stdout() -> Self {
        Self { name: "standard output".into(), kind: Kind::Stdout }
    }

    /// Finds where a path leads; `-` is standard output.
    pub fn new(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::stdout());
        }
        if cfg!(windows) && is_windows_device(path) {
            return Ok(Self { name: path.into(), kind: Kind::Stream });
        }
        let kind = resolve(path).with_context(|| format!("cannot write {}", path.display()))?;
        Ok(Self { name: path.into(), kind })
    }

    /// The regular file, if it is one.
    pub fn file(&self) -> Option<&Path> {
        match &self.kind {
            Kind::File(path) => Some(path),
            Kind::Stdout | Kind::Stream => None,
        }
    }

    /// The same by the name that it was given, before any link is followed.
    pub fn named_file(&self) -> Option<&Path> {
        self.file().and(Some(&self.name))
    }

    pub fn is_stdout(&self) -> bool {
        self.kind == Kind::Stdout
    }

    /// Whether both are the same file, or both standard output.
    pub fn collides_with(&self, other: &Self) -> bool {
        self.kind != Kind::Stream && self.kind == other.kind
    }

    /// The file that writing here would change.
    pub fn id(&self) -> Option<FileId> {
        if self.is_stdout() { FileId::of_stdout() } else { FileId::of(&self.name) }
    }

    /// Whether writing here would change that file.
    pub fn overwrites(&self, file: &FileId) -> bool {
        self.id().as_ref() == Some(file)
    }

    /// Whether it is the file at a path, or will be once that is made.
    pub fn is_at(&self, path: &Path) -> bool {
        match FileId::of(path) {
            None => Self::new(path).is_ok_and(|it| it.file().is_some() && it.kind == self.kind),
            Some(file) => self.overwrites(&file),
        }
    }

    /// Fails now if writing would fail later for want of permission. Leaves nothing behind.
    pub fn probe(&self) -> Result<()> {
        let path = match &self.kind {
            Kind::File(path) => path,
            Kind::Stream if cfg!(windows) => return Ok(()),
            // Opening a pipe would wait for its reader.
            Kind::Stream => {
                return self.name.metadata().map(drop).with_context(|| self.complaint());
            }
            Kind::Stdout => return Ok(()),
        };
        // A rename would replace a read-only file, so its own permission is asked for too.
        match File::options().write(true).open(path) {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(error.into()),
            _ => Staged::new(path).map(drop).context("cannot make a file in its folder"),
        }
        .with_context(|| self.complaint())
    }

    /// Writes one output whole.
    pub fn write(&self, content: impl Fn(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        write_all(&[(self, Box::new(content))])
    }

    /// Whether the file holds exactly this content.
    pub fn holds(&self, content: &Content) -> Result<bool> {
        File::open(&self.name)
            .and_then(|file| comparison::matches(BufReader::new(file), content))
            .with_context(|| format!("cannot read {self}"))
    }

    fn stream(&self, content: &Content) -> io::Result<()> {
        let mut out: Box<dyn Write> = match self.kind {
            Kind::Stdout => Box::new(io::stdout().lock()),
            _ => Box::new(File::options().append(true).open(&self.name)?),
        };
        match content(&mut out).and_then(|()| out.flush()) {
            // The reader has all that it wants, as `head` does.
            Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
            result => result,
        }
    }

    fn complaint(&self) -> String {
        format!("cannot write {self}")
    }
}

impl fmt::Display for Destination {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name.display().fmt(f)
    }
}

/// Writes every output. If any cannot be written, no file is changed.
pub fn write_all(outputs: &[(&Destination, Content)]) -> Result<()> {
    let mut complete = Vec::new();
    for (destination, content) in outputs {
        if let Some(path) = destination.file() {
            let mut staged = Staged::new(path).with_context(|| destination.complaint())?;
            content(&mut staged.file).with_context(|| destination.complaint())?;
            complete.push(staged);
        }
    }
    for (destination, content) in outputs.iter().filter(|(to, _)| to.file().is_none()) {
        destination.stream(content).with_context(|| destination.complaint())?;
    }
    staged::commit(complete)
}

/// Follows links one at a time, since the last may dangle and any may be a descriptor's.
fn resolve(path: &Path) -> Result<Kind> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if ["/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"].map(Path::new).contains(&&*path) {
            return Ok(Kind::Stdout);
        }
        let ends_as_folder = path.to_string_lossy().ends_with(std::path::is_separator);
        let Some(name) = path.file_name().filter(|_| !ends_as_folder && !path.is_dir()) else {
            bail!("it is a folder; name a file in it");
        };
        let folder = folder_of(&path)?;
        if folder == Path::new("/dev/fd") || folder.starts_with("/proc") {
            return Ok(Kind::Stream);
        }
        path = folder.join(name);
        match fs::symlink_metadata(&path) {
            Ok(found) if found.is_symlink() => path = folder.join(fs::read_link(&path)?),
            Ok(found) if !found.is_file() => return Ok(Kind::Stream),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error.into()),
            _ => return Ok(Kind::File(path)),
        }
    }
    bail!("its symbolic links form a loop")
}

fn folder_of(path: &Path) -> Result<PathBuf> {
    let folder = path.parent().filter(|parent| *parent != Path::new("")).unwrap_or(Path::new("."));
    match folder.canonicalize() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            bail!("the folder {} does not exist", folder.display())
        }
        found => Ok(found?),
    }
}

/// Whether Windows takes a path for a device, which has no folder and cannot be renamed over.
fn is_windows_device(path: &Path) -> bool {
    let name = path.to_string_lossy().to_ascii_uppercase();
    name.starts_with(r"\\.\") || ["NUL", "CON"].contains(&name.trim_end_matches(':'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_devices_are_told_from_files() {
        let paths = ["NUL", "nul:", "con", r"\\.\pipe\figure", "null", "nul.svg", "out/figure.svg"];
        assert_eq!(
            paths.map(|path| is_windows_device(Path::new(path))),
            [true, true, true, true, false, false, false]
        );
    }
}

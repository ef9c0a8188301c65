//! Telling whether two names, or a name and a redirection, are one file.

use std::path::Path;

/// Equal for two ways to reach one regular file. Terminals, pipes and devices have none.
#[cfg(unix)]
#[derive(Debug, PartialEq, Eq)]
pub struct FileId {
    device: u64,
    inode: u64,
}

#[cfg(unix)]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        Self::from_metadata(&path.metadata().ok()?)
    }

    pub fn of_stdin() -> Option<Self> {
        Self::of_descriptor(std::io::stdin())
    }

    pub fn of_stdout() -> Option<Self> {
        Self::of_descriptor(std::io::stdout())
    }

    fn of_descriptor(stream: impl std::os::fd::AsFd) -> Option<Self> {
        let file = std::fs::File::from(stream.as_fd().try_clone_to_owned().ok()?);
        Self::from_metadata(&file.metadata().ok()?)
    }

    fn from_metadata(metadata: &std::fs::Metadata) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        metadata.is_file().then(|| Self { device: metadata.dev(), inode: metadata.ino() })
    }
}

/// Equal for two paths that lead to one regular file.
#[cfg(not(unix))]
#[derive(Debug, PartialEq, Eq)]
pub struct FileId(std::path::PathBuf);

#[cfg(not(unix))]
impl FileId {
    pub fn of(path: &Path) -> Option<Self> {
        path.canonicalize().ok().filter(|path| path.is_file()).map(Self)
    }

    pub fn of_stdin() -> Option<Self> {
        None
    }

    pub fn of_stdout() -> Option<Self> {
        None
    }
}

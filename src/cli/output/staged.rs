//! A new file that waits under a hidden name to take an output's place.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result};

use super::Content;

/// The hidden files that exist, so that Ctrl-C can remove them.
static WAITING: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn waiting() -> MutexGuard<'static, Vec<PathBuf>> {
    WAITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removed when dropped, unless it was committed.
pub struct Staged {
    file: File,
    hidden: PathBuf,
    place: PathBuf,
}

impl Staged {
    pub fn new(place: &Path) -> io::Result<Self> {
        let mut waiting = waiting();
        // `create_new` gives the permissions of any new file, where tempfile's own are private.
        let (file, hidden) = tempfile::Builder::new()
            .prefix(".glpdraw-")
            .make_in(place.parent().unwrap_or(place), |path| File::create_new(path))?
            .keep()?;
        waiting.push(hidden.clone());
        Ok(Self { file, hidden, place: place.into() })
    }

    /// Takes on the owner and permissions of the file in its place, and then the content.
    pub fn fill(mut self, content: &Content) -> io::Result<Self> {
        if let Ok(old) = fs::metadata(&self.place) {
            // Only root can give a file away, and some file systems have no permissions at all.
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                fchown(&self.file, None, Some(old.gid())).ok();
                fchown(&self.file, Some(old.uid()), None).ok();
            }
            self.file.set_permissions(old.permissions()).ok();
        }
        content(&mut self.file)?;
        Ok(self)
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        let mut waiting = waiting();
        if let Some(index) = waiting.iter().position(|path| *path == self.hidden) {
            fs::remove_file(waiting.swap_remove(index)).ok();
        }
    }
}

/// Puts the files in their places. Ctrl-C comes before all of them or after.
pub fn commit(files: &[Staged]) -> Result<()> {
    let mut waiting = waiting();
    for Staged { hidden, place, .. } in files {
        fs::rename(hidden, place).with_context(|| format!("cannot replace {}", place.display()))?;
        waiting.retain(|path| path != hidden);
    }
    Ok(())
}

/// Ends the program from any thread, and leaves no hidden file.
pub fn abandon_and_exit(code: u8) -> ! {
    let waiting = waiting();
    for path in waiting.iter() {
        fs::remove_file(path).ok();
    }
    std::process::exit(code.into())
}

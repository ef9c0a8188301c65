//! A new file that waits, with no name or a hidden one, to take an output's place.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use anyhow::{Context, Result};

use super::{Content, nameless};

/// The hidden files that exist, so that Ctrl-C can remove them.
static WAITING: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn waiting() -> MutexGuard<'static, Vec<PathBuf>> {
    WAITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removed when dropped, unless it was committed.
pub struct Staged {
    file: File,
    hidden: Option<PathBuf>,
    place: PathBuf,
}

impl Staged {
    pub fn new(place: &Path) -> io::Result<Self> {
        match nameless::create(folder(place)) {
            Some(file) => Ok(Self { file, hidden: None, place: place.into() }),
            None => Self::named(place),
        }
    }

    fn named(place: &Path) -> io::Result<Self> {
        // `create_new` gives the permissions of any new file, where tempfile's own are private.
        let (file, hidden) = hide(place, |path| File::create_new(path))?;
        Ok(Self { file, hidden: Some(hidden), place: place.into() })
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

    /// The hidden name, which a nameless file gets now.
    fn name(&mut self) -> io::Result<PathBuf> {
        let hidden = match self.hidden.take() {
            Some(hidden) => hidden,
            None => hide(&self.place, |path| nameless::link(&self.file, path))?.1,
        };
        Ok(self.hidden.insert(hidden).clone())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        let mut waiting = waiting();
        if let Some(index) = waiting.iter().position(|path| Some(path) == self.hidden.as_ref()) {
            fs::remove_file(waiting.swap_remove(index)).ok();
        }
    }
}

fn folder(place: &Path) -> &Path {
    place.parent().unwrap_or(place)
}

/// Has `make` put a file under a free hidden name beside `place`.
fn hide<T>(place: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, PathBuf)> {
    let mut waiting = waiting();
    let made = tempfile::Builder::new().prefix(".glpdraw-").make_in(folder(place), make)?;
    let (made, hidden) = made.keep()?;
    waiting.push(hidden.clone());
    Ok((made, hidden))
}

/// Puts the files in their places. Ctrl-C comes before all of them or after.
pub fn commit(files: &mut [Staged]) -> Result<()> {
    let complaint = |place: &Path| format!("cannot replace {}", place.display());
    // A new name can fail for want of space, so all are made before any output is touched.
    let names = files.iter_mut().map(|file| file.name().with_context(|| complaint(&file.place)));
    let names = names.collect::<Result<Vec<_>>>()?;
    let mut waiting = waiting();
    for (hidden, Staged { place, .. }) in names.iter().zip(files) {
        fs::rename(hidden, &place).with_context(|| complaint(place))?;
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_hidden_file_is_either_committed_or_removed() {
        let folder = tempfile::tempdir().unwrap();
        let staged = |name| {
            let content: Content = Box::new(|out| out.write_all(b"new"));
            Staged::named(&folder.path().join(name)).unwrap().fill(&content).unwrap()
        };
        let (kept, dropped) = (staged("kept"), staged("dropped"));
        commit(&mut [kept]).unwrap();
        drop(dropped);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        assert_eq!(fs::read(folder.path().join("kept")).unwrap(), b"new");
    }
}

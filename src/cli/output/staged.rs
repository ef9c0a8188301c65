//! An output that waits, without a name, to take a file's place.
//!
//! It gets a hidden name only once every output is complete, so that a kill while they are being
//! made strands nothing.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::Path;
use std::sync::Mutex;

use anyhow::{Context, Result};
use tempfile::TempPath;

/// Held while any hidden file exists.
static COMMITTING: Mutex<()> = Mutex::new(());

pub struct Staged<'a> {
    pub file: File,
    place: &'a Path,
}

impl<'a> Staged<'a> {
    pub fn new(place: &'a Path) -> io::Result<Self> {
        Ok(Self { file: tempfile::tempfile_in(folder(place))?, place })
    }

    /// A hidden copy, with the owner and permissions of the file in its place.
    fn named(&mut self) -> io::Result<TempPath> {
        // `create_new` gives the permissions of any new file, where tempfile's own are private.
        let mut copy = (tempfile::Builder::new().prefix(".glpdraw-"))
            .make_in(folder(self.place), |path| File::create_new(path))?;
        if let Ok(old) = fs::metadata(self.place) {
            // Only root can give a file away, and some file systems have no permissions at all.
            #[cfg(unix)]
            {
                use std::os::unix::fs::{MetadataExt, fchown};
                fchown(copy.as_file(), None, Some(old.gid())).ok();
                fchown(copy.as_file(), Some(old.uid()), None).ok();
            }
            copy.as_file().set_permissions(old.permissions()).ok();
        }
        self.file.rewind()?;
        io::copy(&mut self.file, copy.as_file_mut())?;
        Ok(copy.into_temp_path())
    }
}

fn folder(place: &Path) -> &Path {
    place.parent().unwrap_or(place)
}

/// Puts the files in their places. Ctrl-C comes before all of them or after.
pub fn commit(files: Vec<Staged>) -> Result<()> {
    let _committing = COMMITTING.lock();
    let complaint = |place: &Path| format!("cannot replace {}", place.display());
    // A copy can fail for want of space, so all are made before any output is touched.
    let mut copies = Vec::new();
    for mut file in files {
        copies.push((file.named().with_context(|| complaint(file.place))?, file.place));
    }
    copies.into_iter().try_for_each(|(copy, place)| {
        copy.persist(place).map_err(io::Error::from).with_context(|| complaint(place))
    })
}

/// Ends the program from any thread, and leaves no hidden file.
pub fn abandon_and_exit(code: u8) -> ! {
    let _committing = COMMITTING.lock();
    std::process::exit(code.into())
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use super::*;

    #[test]
    fn a_staged_file_is_either_committed_or_removed() {
        let folder = tempfile::tempdir().unwrap();
        let places = ["kept", "dropped"].map(|name| folder.path().join(name));
        let [mut kept, dropped] = places.each_ref().map(|place| Staged::new(place).unwrap());
        kept.file.write_all(b"new").unwrap();
        commit(vec![kept]).unwrap();
        drop(dropped);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        assert_eq!(fs::read(&places[0]).unwrap(), b"new");
    }
}

//! Finds the files of images, only under one folder.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::draw::scene::Image;

/// Each file is read once.
pub(crate) struct Images {
    folder: Option<PathBuf>,
    read: RefCell<BTreeMap<String, Result<Arc<Image>, String>>>,
}

impl Images {
    pub(crate) fn new(folder: Option<PathBuf>) -> Self {
        Self { folder, read: RefCell::default() }
    }

    /// The picture, or words for why there is none.
    pub(crate) fn get(&self, name: &str) -> Result<Arc<Image>, String> {
        let Some(folder) = &self.folder else { return Err("images without --images DIR".into()) };
        let load = || {
            let (named, _) = find(folder, name).ok_or("is not in the folder")?;
            super::read(&named).map(Arc::new)
        };
        let load = || load().map_err(|why| format!("an image that {why}: {name}"));
        self.read.borrow_mut().entry(name.into()).or_insert_with(load).clone()
    }

    /// Those that were asked for and are there.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let file = |name: &String| Some(find(self.folder.as_ref()?, name)?.0);
        self.read.borrow().keys().filter_map(file).collect()
    }
}

/// A name counts from the folder, or else from the working folder. It must end up within the
/// first, whatever links it passes; one outside is not told from one that is missing. Gives the path
/// as it was named, and as it was resolved.
fn find(folder: &Path, name: &str) -> Option<(PathBuf, PathBuf)> {
    let root = folder.canonicalize().ok()?;
    [folder.join(name), name.into()].into_iter().find_map(|named| {
        let resolved = named.canonicalize().ok()?;
        (resolved.starts_with(&root) && resolved.is_file()).then_some((named, resolved))
    })
}

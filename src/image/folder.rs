//! Finds images: among those that the caller supplies, or else as files under one folder.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::{self, Component, Path, PathBuf};
use std::sync::Arc;

use img_parts::Bytes;

use crate::error::DrawError;
use crate::font::printable;
use crate::scene::Image;

/// By name, the source of each image. It is read when it is first asked for.
pub(crate) struct Images(BTreeMap<String, (Source, OnceCell<Loaded>)>);

enum Source {
    Supplied(Arc<[u8]>),
    File(PathBuf),
}

/// The picture, or words for why there is none.
type Loaded = Result<Arc<Image>, &'static str>;

impl Images {
    /// A name that is not `supplied` counts from the `listed` folders, the graph's `own`, the `allowed`
    /// one or the working one. It means the first file that lies under the allowed folder, which is by
    /// default the graph's, or else where the first would be. So nothing tells whether a file outside
    /// exists.
    pub(crate) fn find(
        names: &[String],
        supplied: &BTreeMap<String, Arc<[u8]>>,
        own: Option<&PathBuf>,
        allowed: Option<&PathBuf>,
        listed: &[String],
    ) -> Result<Self, DrawError> {
        let folders =
            Vec::from_iter([own, allowed].into_iter().flatten().cloned().chain([PathBuf::new()]));
        let listed =
            listed.iter().flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
        let bases = Vec::from_iter(listed.chain(folders.iter().cloned()));
        let root = allowed.or(own).map(|root| or_working(root));
        let find = |name: &String| {
            let root = resolved(root?)?;
            let is_inside = |path: &PathBuf| resolved(path).is_some_and(|it| it.starts_with(&root));
            let paths = Vec::from_iter(bases.iter().map(|base| base.join(name)).filter(is_inside));
            paths.iter().find(|path| path.is_file()).or(paths.first()).cloned()
        };
        let in_memory = |name: &String| supplied.get(name).cloned().map(Source::Supplied);
        let file = |name: &String| match in_memory(name).or_else(|| find(name).map(Source::File)) {
            Some(source) => Ok((name.clone(), (source, OnceCell::new()))),
            None => {
                Err(DrawError::ImageOutside { name: printable(name), folder: root.map(Into::into) })
            }
        };
        names.iter().filter(|name| !name.is_empty()).map(file).collect::<Result<_, _>>().map(Self)
    }

    /// The picture, or words for why there is none.
    pub(crate) fn get(&self, name: &str) -> Result<Arc<Image>, String> {
        let load = |source: &Source| match source {
            Source::Supplied(bytes) => super::decode(Bytes::copy_from_slice(bytes), None),
            Source::File(path) if path.is_file() => super::read(path),
            Source::File(_) => Err("is missing"),
        };
        let loaded = self.0.get(name).map_or(Err("is missing"), |(source, loaded)| {
            loaded.get_or_init(|| load(source).map(Arc::new)).clone()
        });
        loaded.map_err(|why| format!("an image that {why}: {name}"))
    }

    /// Whether or not they are there.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let path = |(source, _): &(Source, _)| match source {
            Source::File(path) => Some(path.clone()),
            Source::Supplied(_) => None,
        };
        self.0.values().filter_map(path).collect()
    }
}

/// The folder of a bare file name is the empty path.
fn or_working(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

/// Where a path leads through any links. Its last parts need not exist.
fn resolved(path: &Path) -> Option<PathBuf> {
    let mut resolved = PathBuf::new();
    for part in path::absolute(path).ok()?.components() {
        if part == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(part);
            resolved = resolved.canonicalize().unwrap_or(resolved);
        }
    }
    Some(resolved)
}

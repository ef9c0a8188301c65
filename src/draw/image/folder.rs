//! Finds the files of images, only under one folder.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{self, Component, Path, PathBuf};
use std::sync::Arc;

use crate::Graph;
use crate::draw::context::shortened;
use crate::draw::scene::Image;
use crate::draw::{DrawError, Options, label};

/// Each file is read once.
pub(crate) struct Images {
    /// No file outside it is read.
    root: Option<PathBuf>,
    /// The folders that a name can count from, in order.
    bases: Vec<PathBuf>,
    read: RefCell<BTreeMap<String, Result<Arc<Image>, String>>>,
}

impl Images {
    pub(crate) fn new(graph: &Graph, options: &Options) -> Self {
        let own = options.folder.as_ref().or(graph.provenance.folder.as_ref());
        let folders = [own, options.images.as_ref()].into_iter().flatten().cloned();
        let folders = Vec::from_iter(folders.chain([PathBuf::new()]));
        let listed = graph.attributes.get("imagepath").unwrap_or_default().split([':', ';']);
        let listed = listed.filter(|name| !name.is_empty());
        let listed = listed.flat_map(|name| folders.iter().map(move |folder| folder.join(name)));
        Self {
            root: options.images.as_ref().or(own).cloned(),
            bases: listed.chain(folders.iter().cloned()).collect(),
            read: RefCell::default(),
        }
    }

    /// The picture, or words for why there is none.
    pub(crate) fn get(&self, name: &str) -> Result<Arc<Image>, String> {
        let load = || match self.find(name) {
            Some(path) if path.is_file() => super::read(&path).map(Arc::new),
            _ => Err("is missing"),
        };
        let load = || load().map_err(|why| format!("an image that {why}: {name}"));
        self.read.borrow_mut().entry(name.into()).or_insert_with(load).clone()
    }

    /// The file of each image that a graph names, whether or not it is there or is drawn.
    pub(crate) fn files(&self, graph: &Graph) -> Result<Vec<PathBuf>, DrawError> {
        let file = |name: String| {
            self.find(&name).ok_or_else(|| DrawError::ImageOutside {
                name: shortened(&name),
                folder: self.root.as_deref().map(|root| or_working(root).into()),
            })
        };
        names(graph).into_iter().map(file).collect()
    }

    /// The first file under the root that a name can mean, or else where the first would be. `None` if
    /// it can only lie outside, so nothing tells whether a file out there exists.
    fn find(&self, name: &str) -> Option<PathBuf> {
        let root = resolved(or_working(self.root.as_ref()?))?;
        let paths = self.bases.iter().map(|base| base.join(name));
        let inside = |path: &PathBuf| resolved(path).is_some_and(|it| it.starts_with(&root));
        let paths = Vec::from_iter(paths.filter(inside));
        paths.iter().find(|path| path.is_file()).or(paths.first()).cloned()
    }
}

/// The folder of a bare file name is the empty path.
fn or_working(folder: &Path) -> &Path {
    if folder.as_os_str().is_empty() { Path::new(".") } else { folder }
}

/// Where a path leads through any links. Its last parts need not exist.
pub(crate) fn resolved(path: &Path) -> Option<PathBuf> {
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

/// Those of `image`, and of `<img>` in any label.
fn names(graph: &Graph) -> BTreeSet<String> {
    let vertices = || graph.vertex_attributes.iter();
    let own = vertices().filter_map(|own| own.get("image")).map(str::trim).map(String::from);
    let edges = graph.edges.iter().map(|edge| &edge.attributes);
    let subgraphs = graph.subgraphs.iter().map(|subgraph| &subgraph.attributes);
    let all = vertices().chain(edges).chain(subgraphs).chain([&graph.attributes]);
    let markup =
        all.flat_map(|own| own.as_slice()).filter(|it| it.html && it.name.ends_with("label"));
    own.chain(markup.flat_map(|it| label::image_names(&it.value)))
        .filter(|it| !it.is_empty())
        .collect()
}

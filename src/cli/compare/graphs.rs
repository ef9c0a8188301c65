//! The graphs of an experiment, and the names by which its tables and files know them.

use std::collections::{BTreeSet, HashMap};
use std::path::{Component, Path, PathBuf};

use anyhow::{Result, bail};
use glpdraw::compare::References;

const SOLUTION_EXTENSIONS: [&str; 2] = ["order", "json"];

pub struct GraphFile {
    pub path: PathBuf,
    /// The file's stem, or its whole path if the stem could mean another file.
    pub name: String,
    /// The [`spellings`] that mean no other graph of the experiment, the fullest first.
    keys: Vec<PathBuf>,
}

pub fn list(paths: &[PathBuf]) -> Vec<GraphFile> {
    let mut meanings = HashMap::<PathBuf, BTreeSet<PathBuf>>::new();
    for path in paths {
        for spelling in spellings(path) {
            meanings.entry(spelling).or_default().insert(plain(path));
        }
    }
    let file = |path: &PathBuf| {
        let mut keys = spellings(path);
        // `g.mtx` is that file, even beside `sets/g.mtx`.
        keys.retain(|key| *key == plain(path) || meanings[key].len() == 1);
        let stem = bare(path.file_name().map_or(path, Path::new));
        let name = if keys.contains(&stem) { &stem } else { path }.display().to_string();
        GraphFile { path: path.clone(), name, keys }
    };
    paths.iter().map(file).collect()
}

/// A path with fewer and fewer of its folders, each time with its extension and without.
fn spellings(path: &Path) -> Vec<PathBuf> {
    let whole = plain(path);
    let end = |skipped| PathBuf::from_iter(whole.components().skip(skipped));
    (0..whole.components().count())
        .flat_map(|skipped| [end(skipped), bare(&end(skipped))])
        .collect()
}

/// Without a leading `./`.
fn plain(path: &Path) -> PathBuf {
    path.components().filter(|part| *part != Component::CurDir).collect()
}

/// Without the extension; `.mtx.gz` counts as one.
fn bare(path: &Path) -> PathBuf {
    let packed = path.extension().is_some_and(|end| end.eq_ignore_ascii_case("gz"));
    if packed { path.with_extension("") } else { path.into() }.with_extension("")
}

impl GraphFile {
    /// The files under a folder that could hold its solution, in pairs, the most fully named first.
    fn solution_files(&self, folder: &Path) -> impl Iterator<Item = [PathBuf; 2]> {
        let is_within =
            |key: &&PathBuf| key.components().all(|it| matches!(it, Component::Normal(_)));
        let files = move |key: &PathBuf| {
            SOLUTION_EXTENSIONS.map(|end| folder.join(key).with_added_extension(end))
        };
        self.keys.iter().filter(is_within).map(files)
    }

    /// The one of those that has it.
    pub fn solution(&self, folder: &Path) -> Result<PathBuf> {
        for [order, json] in self.solution_files(folder) {
            match (order.exists(), json.exists()) {
                (true, false) => return Ok(order),
                (false, true) => return Ok(json),
                (true, true) => {
                    bail!("both {} and {} are there; keep one", order.display(), json.display())
                }
                (false, false) => {}
            }
        }
        match self.solution_files(folder).last() {
            Some([order, json]) => {
                bail!("there is neither {} nor {}", order.display(), json.display())
            }
            None => bail!(
                "no file under {} can be told to be for {}; give that graph a name of its own",
                folder.display(),
                self.name
            ),
        }
    }

    /// Its value, by its path as it was given or else by the fullest of its names.
    pub fn reference(&self, references: &References) -> Option<f64> {
        let mut names = std::iter::once(&self.path).chain(&self.keys);
        names.find_map(|name| references.get(&name.to_string_lossy()))
    }
}

//! Data flows one way: `src/lib.rs` lists the modules in groups, and none imports from a later group.

use std::fs;
use std::path::{Path, PathBuf};

/// The files of a module, without those that hold only tests.
fn sources(module: &Path) -> Vec<PathBuf> {
    let Ok(folder) = fs::read_dir(module) else { return vec![module.with_extension("rs")] };
    let is_test = |path: &PathBuf| {
        ["tests", "samples", "check", "golden"]
            .iter()
            .any(|name| path.file_stem().unwrap() == *name)
    };
    let paths = folder.map(|entry| entry.unwrap().path()).filter(|path| !is_test(path));
    paths.flat_map(|path| sources(&path)).collect()
}

/// The words of its paths that start at `crate`.
fn imports(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let paths = lines.flat_map(|line| line.split("crate::").skip(1));
    let starts = paths.flat_map(|path| match path.strip_prefix('{') {
        Some(list) => list.split(", ").collect(),
        None => vec![path],
    });
    starts
        .filter_map(|path| path.split(|c: char| !c.is_alphanumeric() && c != '_').next())
        .collect()
}

#[test]
fn no_module_imports_a_later_one() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let read = |path: &Path| fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let list = read(&src.join("lib.rs"));
    let mut modules = Vec::new();
    for (rank, group) in list.split("\n\n").enumerate() {
        let names = group.lines().filter_map(|line| {
            line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';')
        });
        modules.extend(names.map(|name| (name, rank)));
    }
    // `Graph` and the others at the root bear the names of their modules.
    let rank_of = |word: &str| {
        modules.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|&(_, rank)| rank)
    };
    let stages = ["read", "resolve", "measure", "place", "paint", "write"].map(rank_of);
    assert!(stages[0].is_some() && stages.is_sorted_by(|a, b| a < b), "{stages:?}");
    for &(module, rank) in &modules {
        for file in sources(&src.join(module)) {
            for import in imports(&read(&file)) {
                assert!(rank_of(import) <= Some(rank), "{} imports {import}", file.display());
            }
        }
    }
}

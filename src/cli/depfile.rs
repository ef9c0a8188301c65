//! The files that a figure is made from, as a rule for Make.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

/// Each source also gets an empty rule, so that Make goes on once it is deleted.
pub fn rule(targets: &[&Path], sources: &[PathBuf]) -> Result<String> {
    let targets = targets.iter().map(|path| word(path)).collect::<Result<Vec<_>>>()?;
    let sources = sources.iter().map(|path| word(path)).collect::<Result<Vec<_>>>()?;
    // Before the colon a `%` would make a pattern; after it, it stands for itself.
    let head = |words: &str| words.replace('%', "\\%") + ":";
    let empty = String::from_iter(sources.iter().map(|source| head(source) + "\n"));
    Ok(format!("{} {}\n{empty}", head(&targets.join(" ")), sources.join(" ")))
}

/// A path as Make reads it.
fn word(path: &Path) -> Result<String> {
    let text = path.to_str().filter(|text| !text.contains(['\n', '\r', '\t', ';', '=', '|']));
    ensure!(text.is_some(), "--depfile: a rule of Make cannot hold the name {path:?}");
    let mut word = String::new();
    for character in text.unwrap_or_default().chars() {
        match character {
            '$' => word.push('$'),
            ' ' | '#' | '*' | '?' | '[' => word.push('\\'),
            ':' if !cfg!(windows) => word.push('\\'),
            _ => {}
        }
        word.push(character);
    }
    Ok(word)
}

//! Finding the files under the paths that a command is given.

use std::{collections::HashSet, path::PathBuf};

use walkdir::{DirEntry, WalkDir};

use crate::{scenario::Format, source::Diagnostic};

pub struct Found {
    pub path: PathBuf,
    /// Whether the user named this very file.
    pub is_named: bool,
}

/// The named files, and the `wanted` ones in the named folders: each once, in a fixed order.
pub fn find(paths: &[PathBuf], wanted: impl Fn(Format) -> bool) -> Result<Vec<Found>, Diagnostic> {
    let mut found = Vec::new();
    for root in paths {
        if !root.is_dir() {
            found.push(Found { path: root.clone(), is_named: true });
            continue;
        }
        for entry in
            WalkDir::new(root).sort_by_file_name().into_iter().filter_entry(is_worth_a_look)
        {
            let path = entry
                .map_err(|cause| {
                    Diagnostic::error(format!("can't search {}: {cause}", root.display()))
                })?
                .into_path();
            if Format::of_path(&path).is_some_and(&wanted) && !path.is_dir() {
                found.push(Found { path, is_named: false });
            }
        }
    }
    let mut seen = HashSet::new();
    found.retain(|file| seen.insert(identity(&file.path)));
    Ok(found)
}

pub fn identity(path: &std::path::Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.to_owned())
}

/// Hidden files and build folders hold copies and other programs' RON.
fn is_worth_a_look(entry: &DirEntry) -> bool {
    let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
    entry.depth() == 0
        || !(is_hidden
            || (entry.file_type().is_dir() && entry.path().join("CACHEDIR.TAG").exists()))
}

//! Finding the files under the paths that a command is given.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
};

use walkdir::{DirEntry, WalkDir};

use super::terminal;
use crate::{
    scenario::Format,
    source::{Diagnostic, identity, printable, read_file},
};

/// A file for a command to work on.
pub struct Found {
    pub path: PathBuf,
    /// Whether the user named this very file.
    pub is_named: bool,
}

/// What a search of some paths has come to.
#[derive(Default)]
pub struct Search {
    /// Each file once, in a fixed order.
    pub found: Vec<Found>,
    /// The [`identity`] of each folder that was searched, and of each path that was named.
    pub covered: HashSet<PathBuf>,
    /// Other programs' files, which have one of our extensions.
    pub passed_over: Vec<PathBuf>,
}

/// The named files, and the `wanted` ones in the named folders. Links are followed.
pub fn search(paths: &[PathBuf], wanted: impl Fn(Format) -> bool) -> Result<Search, Diagnostic> {
    let is_wanted = |path: &Path| Format::of_path(path).is_some_and(&wanted);
    let mut found = Vec::new();
    let mut searched = HashSet::new();
    for root in paths {
        if !root.is_dir() {
            found.push(Found { path: root.clone(), is_named: true });
            continue;
        }
        let descent = WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
        let entries = descent.filter_entry(|entry| {
            is_worth_a_look(entry)
                && (!entry.file_type().is_dir() || searched.insert(identity(entry.path())))
        });
        for entry in entries {
            let path = match entry {
                Ok(entry) if entry.file_type().is_dir() => continue,
                Ok(entry) => entry.into_path(),
                Err(cause) if cause.loop_ancestor().is_some() => continue,
                Err(cause) => match cause.path() {
                    Some(path) if is_hidden(path) => continue,
                    // Loading it will say what is wrong.
                    Some(path) if is_dangling(path) && is_wanted(path) => path.to_owned(),
                    Some(path) if is_dangling(path) => {
                        let message = format!("the link {} leads nowhere", path.display());
                        terminal::report(&Diagnostic::warning(message).into());
                        continue;
                    }
                    _ => {
                        let message = format!("can't search {}: {cause}", root.display());
                        return Err(Diagnostic::error(message));
                    }
                },
            };
            if is_wanted(&path) {
                found.push(Found { path, is_named: false });
            }
        }
    }
    let named = HashSet::from_iter(
        found.iter().filter(|file| file.is_named).map(|file| identity(&file.path)),
    );
    let mut search = Search { covered: &searched | &named, ..Search::default() };
    let mut seen = HashSet::new();
    for file in found {
        let real = identity(&file.path);
        let is_in_named_pack = real.parent().is_some_and(|pack| named.contains(pack));
        let is_named = named.contains(&real);
        if is_in_named_pack || !seen.insert(real) {
            continue;
        }
        if !is_named && is_foreign(&file.path) {
            let name = printable(&file.path.to_string_lossy());
            terminal::note(&format!("passed over {name}, which is another program's"));
            search.passed_over.push(file.path);
        } else {
            search.found.push(file);
        }
    }
    Ok(search)
}

fn is_foreign(path: &Path) -> bool {
    let format =
        Format::of_path(path).filter(|format| matches!(format, Format::Scenario | Format::World));
    format.is_some_and(|format| read_file(path).is_ok_and(|file| format.is_foreign(file.text())))
}

fn is_dangling(path: &Path) -> bool {
    path.is_symlink() && !path.exists()
}

fn is_hidden(path: &Path) -> bool {
    path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
}

/// Hidden files and build folders hold copies and other programs' RON.
fn is_worth_a_look(entry: &DirEntry) -> bool {
    let is_build_folder = entry.file_type().is_dir() && entry.path().join("CACHEDIR.TAG").exists();
    entry.depth() == 0 || !(is_hidden(entry.path()) || is_build_folder)
}

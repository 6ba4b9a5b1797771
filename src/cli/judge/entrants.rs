//! Who takes part. An entrant is known by where his files are, and his name is only for showing.

use std::{
    collections::{BTreeMap, HashMap},
    path::{Path, PathBuf},
};

use super::bulk::Submission;
use crate::{
    cli::spelling::{composed, folded, make_unique},
    source::{Diagnostic, identity},
};

pub struct Entrant {
    /// No other entrant has this name.
    pub name: String,
    pub deliveries: Vec<Delivery>,
}

/// A file or a folder that an entrant has handed in.
pub struct Delivery {
    pub path: PathBuf,
    /// The name that he gave it. `None` where that is his own name, and so says nothing else.
    pub own_name: Option<String>,
}

/// What tells entrants apart.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Identity {
    Place(PathBuf),
    /// A name and a number in a bulk download.
    Account(String, String),
}

/// An entrant whose name is not settled.
struct Candidate {
    entrant: Entrant,
    /// What he is called if another has his name.
    longer_name: String,
}

/// One entrant for each of `paths`, however often it comes and however it is spelled.
pub fn at(paths: &[PathBuf]) -> Vec<Entrant> {
    let mut paths = Vec::from_iter(paths.iter().map(|path| PathBuf::from_iter(path.components())));
    paths.sort_by_key(|path| (path.as_os_str().len(), path.clone()));
    let mut found = BTreeMap::new();
    for path in paths {
        found.entry(Identity::Place(place_of(&path))).or_insert_with(|| candidate_at(path));
    }
    with_settled_names(found)
}

/// The entrants in `folders`, each of which is an unpacked bulk download of Moodle or Canvas.
pub fn in_bulk(folders: &[PathBuf]) -> Result<Vec<Entrant>, Diagnostic> {
    let mut found = BTreeMap::new();
    let folders = BTreeMap::from_iter(folders.iter().map(|folder| (identity(folder), folder)));
    for folder in folders.into_values() {
        let names = names_in(folder).map_err(|cause| {
            Diagnostic::error(format!("can't read {} as a folder: {cause}", folder.display()))
                .help("unpack the download, and give --bulk the folder that comes of it")
        })?;
        if !names.iter().any(|name| Submission::named(&name.to_string_lossy()).is_some()) {
            let message =
                format!("nothing in {} is named as Moodle or Canvas would", folder.display());
            return Err(Diagnostic::error(message)
                .help("name the folder that has the students' files right in it"));
        }
        for name in names {
            let (path, name) = (folder.join(&name), name.to_string_lossy());
            // The organiser may have added one that came by mail.
            let Some(Submission { person, id, file }) = Submission::named(&name) else {
                found.insert(Identity::Place(place_of(&path)), candidate_at(path));
                continue;
            };
            let candidate =
                found.entry(Identity::Account(folded(person), id.into())).or_insert(Candidate {
                    entrant: Entrant { name: person.into(), deliveries: Vec::new() },
                    longer_name: format!("{person} ({id})").trim_start().into(),
                });
            candidate.entrant.deliveries.push(Delivery { path, own_name: Some(file.into()) });
        }
    }
    Ok(with_settled_names(found))
}

/// A warning for each entry that looks like a second download of one beside it, as `ada (1).armok` does.
pub fn namesakes(entrants: &[Entrant]) -> Vec<Diagnostic> {
    let mut firsts = HashMap::new();
    let warning = |entrant: &Entrant| {
        let [Delivery { path, own_name: None }] = &entrant.deliveries[..] else { return None };
        let name = folded(&path.file_name()?.to_string_lossy());
        let name = name.strip_suffix(".txt").unwrap_or(&name);
        let person =
            if path.is_dir() { name } else { name.rsplit_once('.').map_or(name, |(stem, _)| stem) };
        let person = person.rsplit_once('(').map_or(person, |(before, _)| before).trim().to_owned();
        let (first, own) = (
            firsts.entry((path.parent()?.to_owned(), person)).or_insert(entrant.name.clone()),
            &entrant.name,
        );
        (first != own).then(|| {
            Diagnostic::warning(format!(
                "`{first}` and `{own}` may be one person, but are ranked as two"
            ))
            .help("if they are one, put his files into one folder")
        })
    };
    entrants.iter().filter_map(warning).collect()
}

/// Whether `path` is a folder with the submissions of several people in it.
pub fn looks_like_bulk(path: &Path) -> bool {
    let names =
        Vec::from_iter(names_in(path).into_iter().flatten().map(|name| name.display().to_string()));
    let mut submissions = names.iter().filter_map(|name| Submission::named(name));
    submissions.next().is_some_and(|first| submissions.any(|other| other.id != first.id))
}

/// Whether a file with this name comes from a system or a tool, and not from a person.
pub fn is_litter(name: &std::ffi::OsStr) -> bool {
    let name = name.to_string_lossy().to_lowercase();
    name.starts_with('.') || ["__macosx", "thumbs.db", "desktop.ini"].contains(&&*name)
}

fn names_in(folder: &Path) -> std::io::Result<Vec<std::ffi::OsString>> {
    let names = folder.read_dir()?.map(|entry| Ok(entry?.file_name()));
    let mut names = names.collect::<std::io::Result<Vec<_>>>()?;
    names.retain(|name| !is_litter(name));
    names.sort_unstable();
    Ok(names)
}

/// The real form of `path`, except that a symbolic link is not the same as what it leads to.
pub fn place_of(path: &Path) -> PathBuf {
    match path.parent().zip(path.file_name()) {
        Some((folder, name)) if path.is_symlink() => {
            identity(&Path::new(".").join(folder)).join(name)
        }
        _ => identity(&Path::new(".").join(path)),
    }
}

fn candidate_at(path: PathBuf) -> Candidate {
    let whole = if path.file_name().is_some() { path.clone() } else { identity(&path) };
    let name = if path.is_dir() { whole.file_name() } else { whole.file_stem() };
    let name = name.unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
    let longer_name = path.display().to_string();
    Candidate {
        entrant: Entrant { name, deliveries: vec![Delivery { path, own_name: None }] },
        longer_name,
    }
}

/// The entrants with names that differ, and in the order of those names.
fn with_settled_names(found: BTreeMap<Identity, Candidate>) -> Vec<Entrant> {
    let mut counts = HashMap::new();
    for candidate in found.values() {
        *counts.entry(composed(&candidate.entrant.name)).or_insert(0) += 1;
    }
    let mut entrants =
        Vec::from_iter(found.into_values().map(|Candidate { entrant, longer_name }| {
            let is_shared = counts[&composed(&entrant.name)] > 1 || entrant.name.is_empty();
            if is_shared { Entrant { name: longer_name, ..entrant } } else { entrant }
        }));
    make_unique(entrants.iter_mut().map(|entrant| &mut entrant.name), composed);
    entrants.sort_by_cached_key(|entrant| (folded(&entrant.name), composed(&entrant.name)));
    entrants
}

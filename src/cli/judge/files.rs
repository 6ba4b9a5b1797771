//! The files that an entrant has handed in. None leads to the author's files or to another entrant's.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::{
    challenges::Challenges,
    entrants::{Delivery, Entrant, is_litter, place_of},
};
use crate::source::{Diagnostic, Source, grouped, identity, read_bytes, read_text};

/// The most files and folders that one entry may have.
const MOST_FILES: usize = 10_000;
const ARCHIVES: [&str; 7] = ["zip", "7z", "rar", "tar", "gz", "tgz", "xz"];

/// One of an entrant's files, which has not been read.
pub struct File {
    pub path: PathBuf,
    /// His own names for it and for the folders around it, the innermost first.
    pub names: Vec<String>,
    /// Why the file must not be read.
    pub refusal: Option<Diagnostic>,
}

/// Why a file, or a link in it, has no program.
pub enum NoProgram {
    /// The file is something that may lie beside a solution, such as a picture or the challenge itself.
    Beside(Diagnostic),
    /// The file can't be read, but may well hold a solution.
    Damaged(Diagnostic),
}

/// Lists entrants' files.
pub struct Finder<'a> {
    challenges: &'a Challenges,
    /// Where each entrant's deliveries are.
    places: Vec<PathBuf>,
}

impl<'a> Finder<'a> {
    pub fn new(challenges: &'a Challenges, entrants: &[Entrant]) -> Self {
        let deliveries = entrants.iter().flat_map(|entrant| &entrant.deliveries);
        Self { challenges, places: deliveries.map(|delivery| place_of(&delivery.path)).collect() }
    }

    /// The files of one delivery, in a fixed order.
    pub fn files_of(&self, Delivery { path, own_name }: &Delivery) -> Vec<File> {
        let names = Vec::from_iter(own_name.clone());
        let refusal = self.refusal_of(path);
        if refusal.is_some() || !path.is_dir() {
            return vec![File { path: path.clone(), names, refusal }];
        }
        let root = identity(path);
        let mut files = Vec::new();
        let mut descent = WalkDir::new(path).min_depth(1).sort_by_file_name().into_iter();
        let mut seen = 0;
        while let Some(entry) = descent.next() {
            seen += 1;
            let (inner, mut refusal) = match &entry {
                Ok(entry) => (entry.path(), None),
                Err(cause) => {
                    (cause.path().unwrap_or(path), Some(format!("can't read it: {cause}")))
                }
            };
            let is_folder = entry.as_ref().is_ok_and(|entry| entry.file_type().is_dir());
            let is_litter = inner.file_name().is_some_and(is_litter);
            if seen > MOST_FILES {
                refusal = Some(format!(
                    "this and the rest are past the limit of {} files",
                    grouped(MOST_FILES)
                ));
            } else if inner.is_symlink() && !identity(inner).starts_with(&root) {
                refusal = Some("this is a symbolic link that leads out of the entry".into());
            } else if is_folder && self.challenges.are_the_folder(&identity(inner)) {
                refusal = Some(AUTHORS_FOLDER.into());
            }
            if is_folder && (is_litter || refusal.is_some()) {
                descent.skip_current_dir();
            }
            if !is_litter && (refusal.is_some() || !inner.is_dir()) {
                let below = inner.strip_prefix(path).unwrap_or(inner).iter().rev();
                let names = below.map(|name| name.to_string_lossy().into_owned()).collect();
                files.push(File {
                    path: inner.to_owned(),
                    names,
                    refusal: refusal.map(Diagnostic::error),
                });
            }
            if seen > MOST_FILES {
                break;
            }
        }
        files
    }

    /// An organiser may link to an entry that he keeps elsewhere. An entrant can hand in a link too.
    fn refusal_of(&self, path: &Path) -> Option<Diagnostic> {
        let real = identity(path);
        let is_linked = path
            .ancestors()
            .any(|way| way.is_symlink() && !self.challenges.are_reached_through(way));
        let is_anothers = || {
            path.is_symlink()
                && self
                    .places
                    .iter()
                    .any(|place| real.starts_with(place) || place.starts_with(&real))
        };
        let cause = if self.challenges.are_the_folder(&real) {
            AUTHORS_FOLDER
        } else if is_linked && self.challenges.is_authors(&real) {
            "this is a symbolic link to the author's files"
        } else if is_anothers() {
            "this is a symbolic link to another entry"
        } else {
            return None;
        };
        Some(Diagnostic::error(cause))
    }
}

const AUTHORS_FOLDER: &str = "this is the folder of the challenges, and no entry";

impl File {
    /// Its extensions in lower case, the last one first.
    pub fn extensions(&self) -> Vec<String> {
        let name = self.path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let mut extensions = Vec::from_iter(name.split('.').skip(1).map(String::from));
        extensions.reverse();
        extensions
    }

    pub fn read(&self) -> Result<Source, NoProgram> {
        if let Some(refusal) = &self.refusal {
            return Err(NoProgram::Damaged(refusal.clone()));
        }
        let extension = self.extensions().into_iter().next().unwrap_or_default();
        if ARCHIVES.contains(&&*extension) && self.path.is_file() {
            let message = format!("this is a {extension} archive, which has to be unpacked first");
            return Err(NoProgram::Damaged(Diagnostic::error(message)));
        }
        let bytes = read_bytes(&self.path).map_err(NoProgram::Damaged)?;
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(br"{\rtf") {
            let error = Diagnostic::error(
                "this is a zip archive or a word processor's file, and no plain text",
            );
            return Err(NoProgram::Beside(error));
        }
        read_text(&self.path.display().to_string(), &bytes).map_err(NoProgram::Beside)
    }
}

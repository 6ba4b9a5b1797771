//! Reading and writing the user's files, and asking about them.

use std::{
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
    time::SystemTime,
};

use super::atomic_file::AtomicFile;
use crate::platform::file_kind::FileKind;

/// Enough to tell that a file has changed, or has been replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp(SystemTime, u64);

/// What `path` leads to, through any links.
pub fn kind(path: &Path) -> io::Result<FileKind> {
    Ok(match path.metadata()? {
        found if found.is_file() => FileKind::File,
        found if found.is_dir() => FileKind::Folder,
        _ => FileKind::Stream,
    })
}

pub fn exists(path: &Path) -> bool {
    path.exists()
}

/// `None` if there is no such file.
pub fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = path.metadata().ok()?;
    Some(Stamp(metadata.modified().ok()?, metadata.len()))
}

/// The one path that all the paths to a file have in common, if the file exists.
pub fn real_path(path: &Path) -> Option<PathBuf> {
    path.canonicalize().ok()
}

/// What is in `folder` and has this extension, in any letter case, sorted.
pub fn with_extension(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
    let has_it =
        |path: &PathBuf| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension));
    let mut paths = Vec::from_iter(paths.filter(has_it));
    paths.sort_unstable();
    paths
}

pub fn open(path: &Path) -> io::Result<impl Read + use<>> {
    File::open(path)
}

/// Replaces the file as a whole, or makes it with any missing folders.
pub fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    AtomicFile::holding(path, bytes)?.commit()
}

pub fn standard_input() -> impl Read {
    io::stdin()
}

//! Writing a file whole or not at all, with a message if it is not.

use std::{fmt::Display, io::ErrorKind, path::Path};

use super::diagnostic::Diagnostic;
use crate::platform::{AtomicFile, files};

/// The error for a file that could not be written.
pub fn unwritable(path: &Path, cause: impl Display) -> Diagnostic {
    Diagnostic::error(format!("can't write {}: {cause}", path.display()))
}

/// Replaces the file at `path`, or makes it with any missing folders.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    let written = AtomicFile::holding(path, bytes).and_then(AtomicFile::commit);
    written.map_err(|cause| unwritable(path, cause))
}

/// Writes a file that must not exist yet.
pub fn write_new(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    let taken = || {
        Diagnostic::error(format!("{} already exists", path.display()))
            .help("choose another name; nothing was changed")
    };
    if files::exists(path) {
        return Err(taken());
    }
    let file = AtomicFile::holding(path, bytes).map_err(|cause| unwritable(path, cause))?;
    file.commit_as_new().map_err(|cause| match cause.kind() {
        ErrorKind::AlreadyExists => taken(),
        _ => unwritable(path, cause),
    })
}

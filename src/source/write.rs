//! Writing a file whole or not at all, with a message if it is not.

use std::{fmt::Display, path::Path};

use super::diagnostic::Diagnostic;
use crate::platform::files;

/// The error for a file that could not be written.
pub fn unwritable(path: &Path, cause: impl Display) -> Diagnostic {
    Diagnostic::error(format!("can't write {}: {cause}", path.display()))
}

/// Replaces the file at `path`, or makes it with any missing folders.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    files::write(path, bytes).map_err(|cause| unwritable(path, cause))
}

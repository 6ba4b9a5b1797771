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

/// A file's name for `words`. Only letters and digits get through, so it is never a path.
pub fn file_stem_for(words: &str) -> String {
    let words = words.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let words: Vec<_> = words.take(8).collect();
    if words.is_empty() {
        "untitled".into()
    } else {
        words.join("-").to_lowercase().chars().take(60).collect()
    }
}

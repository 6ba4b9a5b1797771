//! Questions about whole files, as a text editor has them: unsaved, broken, and naming each other.
//!
//! All offsets and spans here are in the file, also for a program or a world inside a scenario.

// What the text alone tells.
mod fields;
mod highlights;
mod outline;
mod text;

// What it takes loading, or a run, to tell.
mod completion;
mod cursor;
mod definition;
mod examination;
mod hover;
mod loaded;
mod names;
mod open_files;
mod remembered;
mod runs;

#[cfg(test)]
mod tests;

pub use self::{
    completion::{Completion, CompletionKind},
    cursor::Cursor,
    examination::{Examination, Examined},
    hover::Hover,
    loaded::Loaded,
    open_files::OpenFiles,
    outline::{Symbol, SymbolKind},
    runs::{RunSummary, RunToWatch},
    text::Text,
};

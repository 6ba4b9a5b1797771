//! The scenarios and challenges that are built into the binary.

use std::path::Path;

use include_dir::{Dir, DirEntry, include_dir};

use super::Format;
use crate::source::{Diagnostic, Folder, Source};

static SCENARIOS: Dir = include_dir!("$CARGO_MANIFEST_DIR/scenarios");

fn root() -> Folder {
    Folder::Embedded { root: &SCENARIOS, here: "".into() }
}

pub(super) fn campaign_folder() -> Folder {
    Folder::Embedded { root: &SCENARIOS, here: "challenges".into() }
}

/// The paths of the built-in scenarios, sorted.
pub fn built_in_scenarios() -> Vec<&'static str> {
    let entries = SCENARIOS.entries().iter().chain(SCENARIOS.dirs().flat_map(Dir::entries));
    let paths =
        entries.map(DirEntry::path).filter(|path| Format::of_path(path) == Some(Format::Scenario));
    let mut paths: Vec<_> = paths.filter_map(Path::to_str).collect();
    paths.sort_unstable();
    paths
}

/// The path of the built-in challenge that has this very text.
pub fn built_in_challenge_with(text: &str) -> Option<&'static str> {
    let has_text =
        |path: &&str| root().text(path).ok().flatten().is_some_and(|own| own.text() == text);
    built_in_scenarios().into_iter().filter(|path| path.starts_with("challenges/")).find(has_text)
}

/// The text of the built-in scenario at `path`, and the folder that its own paths start from.
pub(super) fn read_built_in(path: &str) -> Result<(Source, Folder), Diagnostic> {
    let missing = || Diagnostic::error(format!("there is no built-in scenario {path}"));
    Ok((root().text(path)?.ok_or_else(missing)?, root().around(path)))
}

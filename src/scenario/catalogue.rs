//! The scenarios and challenges that are built into the binary.

use std::path::Path;

use include_dir::{Dir, DirEntry, include_dir};

use super::{Format, Loader, Scenario};
use crate::source::{Diagnostic, Diagnostics, Folder};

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

impl Loader {
    pub fn open_built_in(&mut self, path: &'static str) -> Result<Scenario, Diagnostics> {
        let source = root()
            .text(path)?
            .ok_or_else(|| Diagnostic::error(format!("there is no built-in scenario {path}")))?;
        self.load(&source, root().around(path))
    }
}

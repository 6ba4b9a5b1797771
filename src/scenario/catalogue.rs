//! The scenarios and challenges that are built into the binary.

use std::{
    path::Path,
    sync::{Arc, LazyLock},
};

use super::Format;
use crate::{
    lang::sokoban::Collection,
    source::{Diagnostic, Embedded, Folder, Source, file_stem_for},
};

/// The folder `scenarios`, as `build.rs` has packed it.
static SCENARIOS: LazyLock<Embedded> = LazyLock::new(|| {
    let packed = include_bytes!(concat!(env!("OUT_DIR"), "/scenarios.deflate"));
    let bytes = miniz_oxide::inflate::decompress_to_vec(packed).expect("the build packed it");
    let all = String::from_utf8_lossy(&bytes);
    let mut parts = all.split_terminator('\0');
    std::iter::from_fn(|| Some((parts.next()?.into(), parts.next()?.into()))).collect()
});

fn root() -> Folder {
    Folder::Embedded { root: &SCENARIOS, here: "".into() }
}

pub(super) fn campaign_folder() -> Folder {
    Folder::Embedded { root: &SCENARIOS, here: "challenges".into() }
}

/// The paths of the built-in scenarios, sorted.
pub fn built_in_scenarios() -> Vec<&'static str> {
    let paths = SCENARIOS.keys().filter(|path| Format::of_path(path) == Some(Format::Scenario));
    let mut paths: Vec<_> = paths.filter_map(|path| path.to_str()).collect();
    paths.sort_unstable();
    paths
}

/// The Sokoban levels that come with the game.
pub fn built_in_levels() -> &'static Arc<Collection> {
    static LEVELS: LazyLock<Arc<Collection>> = LazyLock::new(|| {
        let text = include_str!("../../assets/sokoban/shelf.sok");
        Arc::new(Collection::read(&Source::new("shelf.sok", text)))
    });
    &LEVELS
}

/// Something that comes with the game, and so has a short address.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BuiltIn {
    /// A scenario, by its path.
    Scenario(&'static str),
    /// A level, by its index among the [`built_in_levels`].
    Level(usize),
}

impl BuiltIn {
    pub fn all() -> impl Iterator<Item = Self> {
        let levels = built_in_levels().readable().map(|(index, _)| Self::Level(index));
        built_in_scenarios().into_iter().map(Self::Scenario).chain(levels)
    }

    /// What its address calls it. People keep those, so it must not change.
    pub fn name(self) -> String {
        match self {
            Self::Scenario(path) => {
                Path::new(path).file_stem().unwrap_or_default().display().to_string()
            }
            Self::Level(index) => {
                let title =
                    built_in_levels().levels[index].as_ref().map_or("", |level| &level.title);
                format!("sokoban-{}", file_stem_for(title))
            }
        }
    }
}

/// The path of the built-in challenge that has this very text.
pub fn built_in_challenge_with(text: &str) -> Option<&'static str> {
    let has_text = |path: &&str| SCENARIOS.get(Path::new(path)).is_some_and(|own| own == text);
    built_in_scenarios().into_iter().filter(|path| path.starts_with("challenges/")).find(has_text)
}

/// The text of the built-in scenario at `path`, and the folder that its own paths start from.
pub(super) fn read_built_in(path: &str) -> Result<(Source, Folder), Diagnostic> {
    let missing = || Diagnostic::error(format!("there is no built-in scenario {path}"));
    Ok((root().text(path)?.ok_or_else(missing)?, root().around(path)))
}

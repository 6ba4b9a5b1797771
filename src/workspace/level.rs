//! Sokoban levels as things to open.

use std::{path::Path, sync::Arc};

use crate::{
    lang::sokoban::{Collection, Level},
    scenario::{Format, built_in_levels, sokoban},
    source::{Source, read_file},
};

const IDENTITY_PREFIX: &str = "sokoban:/";
/// In a locator it stands between the identity and the scenario. No board has it.
const SEPARATOR: char = '\t';

/// One readable level of a collection.
#[derive(Clone, Debug)]
pub struct LevelIn {
    collection: Arc<Collection>,
    index: usize,
    /// Whether there is no file in which to find it again.
    pub(super) is_pasted: bool,
    /// Its scenario as it was in its collection, if it has been located without that.
    scenario: Option<Arc<str>>,
}

impl PartialEq for LevelIn {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.collection, &other.collection) && self.index == other.index
    }
}

impl LevelIn {
    pub fn all_of(collection: &Arc<Collection>, is_pasted: bool) -> impl Iterator<Item = Self> {
        collection.readable().map(move |(index, _)| Self {
            collection: collection.clone(),
            index,
            is_pasted,
            scenario: None,
        })
    }

    /// Those that come with the game.
    pub fn built_in() -> impl Iterator<Item = Self> {
        Self::all_of(built_in_levels(), false)
    }

    /// Its place among those that come with the game, if it is one of them.
    pub(super) fn built_in_index(&self) -> Option<usize> {
        Arc::ptr_eq(&self.collection, built_in_levels()).then_some(self.index)
    }

    fn level(&self) -> &Level {
        self.collection.levels[self.index].as_ref().expect("only a readable level is referred to")
    }

    /// The challenge that it is played as.
    pub(super) fn scenario_text(&self) -> String {
        match &self.scenario {
            Some(text) => text.to_string(),
            None => sokoban::import(&self.collection, self.index, self.level()).text,
        }
    }

    /// It is the board alone, so progress follows a level into any file, under any title.
    pub(super) fn identity(&self) -> String {
        format!("{IDENTITY_PREFIX}{}", self.level().board)
    }

    /// The identity, with the scenario that has its title, its credits and its scenery.
    pub(super) fn locator(&self) -> String {
        match self.built_in_index() {
            Some(_) => self.identity(),
            None => format!("{}{SEPARATOR}{}", self.identity(), self.scenario_text()),
        }
    }

    pub(super) fn locate(locator: &str) -> Option<Self> {
        let rest = locator.strip_prefix(IDENTITY_PREFIX)?;
        let (board, scenario) = rest.split_once(SEPARATOR).unzip();
        Self::built_in().find(|level| level.identity() == locator).or_else(|| {
            let collection = Collection::read(&Source::new("<level>", board.unwrap_or(rest)));
            let level = Self::all_of(&Arc::new(collection), true).next()?;
            Some(Self { scenario: scenario.map(Arc::from), ..level })
        })
    }
}

/// The levels in the file at `path`, if it is a file of them.
pub(super) fn levels_at(path: &Path) -> Option<Arc<Collection>> {
    let source = Format::of_path(path).is_none().then(|| read_file(path))?.ok()?;
    Collection::in_source(&source).map(Arc::new)
}

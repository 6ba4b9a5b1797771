//! Sokoban levels as things to open, and the collection whose shelf the gallery shows.

use std::{
    path::Path,
    sync::{Arc, LazyLock},
};

use bevy::prelude::*;

use super::{
    open::{Confinement, Open},
    request::{Request, Subject},
};
use crate::{
    game::{
        lifecycle::Screen,
        store::{Home, Settings},
        widgets::Notices,
    },
    lang::sokoban::{Collection, Level},
    scenario::{Format, sokoban},
    source::{Diagnostic, Source, counted, read_file},
};

const IDENTITY_PREFIX: &str = "sokoban:/";

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ShelvedLevels>().add_observer(shelve);
}

/// One readable level of a collection.
#[derive(Clone, Debug)]
pub struct LevelIn {
    collection: Arc<Collection>,
    index: usize,
}

impl PartialEq for LevelIn {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.collection, &other.collection) && self.index == other.index
    }
}

impl LevelIn {
    pub fn all_of(collection: &Arc<Collection>) -> impl Iterator<Item = Self> {
        collection.readable().map(|(index, _)| Self { collection: collection.clone(), index })
    }

    /// Those that come with the game.
    pub fn built_in() -> impl Iterator<Item = Self> {
        static BUILT_IN: LazyLock<Arc<Collection>> = LazyLock::new(|| {
            let text = include_str!("../../../assets/sokoban/shelf.sok");
            Arc::new(Collection::read(&Source::new("shelf.sok", text)))
        });
        Self::all_of(&BUILT_IN)
    }

    fn level(&self) -> &Level {
        self.collection.levels[self.index].as_ref().expect("only a readable level is referred to")
    }

    /// Whether there is no file in which to find it again.
    pub(super) fn is_pasted(&self) -> bool {
        self.collection.source.name().starts_with('<')
    }

    pub fn next(&self) -> Option<Self> {
        Self::all_of(&self.collection).find(|other| other.index > self.index)
    }

    /// The challenge that it is played as.
    pub(super) fn scenario_text(&self) -> String {
        sokoban::import(&self.collection, self.index, self.level()).text
    }

    /// It is the board alone, so progress follows a level into any file, under any title.
    pub(super) fn identity(&self) -> String {
        format!("{IDENTITY_PREFIX}{}", self.level().board)
    }

    pub(super) fn with_identity(identity: &str) -> Option<Self> {
        let board = Source::new("<level>", identity.strip_prefix(IDENTITY_PREFIX)?);
        Self::all_of(&Arc::new(Collection::read(&board))).next()
    }
}

/// The levels in the file at `path`, if it is a file of them.
pub fn levels_at(path: &Path) -> Option<Arc<Collection>> {
    let source = Format::of_path(path).is_none().then(|| read_file(path))?.ok()?;
    Collection::in_source(&source).map(Arc::new)
}

/// The collection that was last opened.
#[derive(Resource, Default)]
pub struct ShelvedLevels(pub Option<Arc<Collection>>);

/// Asks for a collection to be shown as a shelf, or to be opened if it is one level.
#[derive(Event)]
pub struct OpenLevels {
    pub collection: Arc<Collection>,
    /// `None` if it was pasted.
    pub path: Option<std::path::PathBuf>,
}

impl Request {
    /// What to do in place of opening a project, if this names a file of levels.
    pub fn as_levels(&self) -> Option<OpenLevels> {
        let path = self.subject.path().filter(|_| self.language.is_none())?;
        Some(OpenLevels { collection: levels_at(path)?, path: Some(path.to_owned()) })
    }
}

fn shelve(
    request: On<OpenLevels>,
    mut commands: Commands,
    mut shelved: ResMut<ShelvedLevels>,
    mut notices: ResMut<Notices>,
    mut settings: ResMut<Settings>,
    reach: Res<Confinement>,
    home: Res<Home>,
) {
    let OpenLevels { collection, path } = &*request;
    // The first can be about the encoding, and the rest are mostly alike.
    for warning in collection.warnings.iter().take(2) {
        notices.warn(warning.clone());
    }
    let faults: Vec<_> =
        collection.levels.iter().filter_map(|level| level.as_ref().err()).collect();
    if let Some(&first) = faults.first() {
        notices.warn(first.clone());
    }
    if faults.len() > 1 {
        let message = format!("{} can't be read", counted(faults.len(), "level"));
        notices.warn(Diagnostic::error(message).help("`cratefort import` lists them all"));
    }
    let Some(first) = LevelIn::all_of(collection).next() else { return };
    if let Some(path) = path {
        settings.change(&home, |settings| settings.note_opened(path));
    }
    let subject = match (collection.levels.len(), path) {
        (1, Some(_)) => Subject::Level(first),
        // With no file to come back to, it is kept as a challenge from a link is.
        (1, None) => Subject::Link(first.scenario_text().into()),
        _ => {
            shelved.0 = Some(collection.clone());
            return commands.set_state_if_neq(Screen::Gallery);
        }
    };
    commands.trigger(Open(Request::new(subject, reach.0)));
}

//! The user's settings, and the files that the gallery remembers.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::{home::Home, key::Key};
use crate::platform::files;

const MOST_RECENT: usize = 8;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Settings>().add_systems(Startup, load);
}

/// The contents of `settings.json`.
#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub ui_scale: f32,
    /// The latest first.
    pub recent: Vec<PathBuf>,
    /// The scenarios that were saved from the level editor, the latest first.
    pub authored: Vec<PathBuf>,
    /// In logical pixels, once the user has changed it.
    pub window_size: Option<[f32; 2]>,
}

impl Default for Settings {
    fn default() -> Self {
        Self { ui_scale: 1.0, recent: Vec::new(), authored: Vec::new(), window_size: None }
    }
}

impl Settings {
    pub const SCALES: [f32; 7] = [0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0];

    fn key() -> Key {
        Key::fixed("settings")
    }

    /// Changes them here and in the data folder.
    pub fn change(&mut self, home: &Home, change: impl FnOnce(&mut Self)) {
        *self = home.update(&Self::key(), change);
    }

    pub fn note_opened(&mut self, path: &Path) {
        put_first(&mut self.recent, path);
        self.recent.truncate(MOST_RECENT);
    }

    /// Gives a saved scenario a card in the gallery.
    pub fn note_authored(&mut self, path: &Path) {
        put_first(&mut self.authored, path);
    }
}

fn put_first(paths: &mut Vec<PathBuf>, path: &Path) {
    // JSON can't hold a path that is not Unicode.
    if let Some(path) = files::real_path(path).filter(|path| path.to_str().is_some()) {
        paths.retain(|other| *other != path);
        paths.insert(0, path);
    }
}

fn load(home: Res<Home>, mut settings: ResMut<Settings>) {
    *settings = home.read(&Settings::key());
}

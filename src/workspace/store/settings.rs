//! The user's settings, and the files that the gallery remembers.

use std::path::{Path, PathBuf};

use bevy_ecs::prelude::*;
use serde::{Deserialize, Serialize};

use super::{
    key::StoreKey,
    ledger::{Store, Stored},
};
use crate::platform::{self, files};

const MOST_RECENT: usize = 8;
const USUAL_VOLUME: u32 = 70;
const MOST_PACKS: usize = 4;
/// In bytes. A longer one would crowd progress out of a browser's storage.
const LONGEST_PACK: usize = 128 << 10;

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
    /// What is typed under "Say something".
    pub text_to_say: String,
    /// The texts of the packs that came in links, the latest first.
    pub linked_packs: Vec<String>,
    /// Whether a mouse gets the keypad. Until the user says, it does in a challenge.
    pub keypad: Option<bool>,
    /// Until the user says, it is as the system wishes.
    pub less_motion: Option<bool>,
    /// In percent.
    pub volume: u32,
    pub is_muted: bool,
    /// That Safari erases its storage is said only once.
    pub has_seen_storage_advice: bool,
}

impl Stored for Settings {}

impl Default for Settings {
    fn default() -> Self {
        Self {
            ui_scale: 1.0,
            recent: Vec::new(),
            authored: Vec::new(),
            window_size: None,
            text_to_say: String::new(),
            linked_packs: Vec::new(),
            keypad: None,
            less_motion: None,
            volume: USUAL_VOLUME,
            is_muted: false,
            has_seen_storage_advice: false,
        }
    }
}

impl Settings {
    pub const SCALES: [f32; 7] = [0.8, 1.0, 1.25, 1.5, 2.0, 2.5, 3.0];
    pub const FULL_VOLUME: u32 = 100;

    fn key() -> StoreKey {
        StoreKey::fixed("settings")
    }

    pub fn load(store: &Store) -> Self {
        store.read(&Self::key())
    }

    /// Changes them here and in the data folder.
    pub fn change(&mut self, store: &Store, change: impl FnOnce(&mut Self)) {
        *self = store.update(&Self::key(), change);
    }

    /// Whether to leave out all movement but that of the turns themselves.
    pub fn has_less_motion(&self) -> bool {
        self.less_motion.unwrap_or_else(platform::wishes_less_motion)
    }

    /// What each sample of a sound is multiplied by. Squared, the slider's steps sound about even.
    pub fn gain(&self) -> f32 {
        let volume = if self.is_muted { 0 } else { self.volume.min(Self::FULL_VOLUME) };
        (volume as f32 / Self::FULL_VOLUME as f32).powi(2)
    }

    /// Unmuting also brings back a volume that has been turned right down.
    pub fn set_muted(&mut self, is_muted: bool) {
        self.is_muted = is_muted;
        if self.volume == 0 {
            self.volume = USUAL_VOLUME;
        }
    }

    pub fn note_opened(&mut self, path: &Path) {
        put_first(&mut self.recent, path);
        self.recent.truncate(MOST_RECENT);
    }

    pub fn note_linked_pack(&mut self, text: &str) {
        if text.len() <= LONGEST_PACK {
            self.linked_packs.retain(|other| other != text);
            self.linked_packs.insert(0, text.to_owned());
            self.linked_packs.truncate(MOST_PACKS);
        }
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

//! The window's own systems and panels, with no display.

mod addresses;
mod backup;
mod by_hand;
mod camera;
mod campaign;
mod challenge;
mod debugger;
mod designer;
mod diagram;
mod dialogs;
mod editor;
mod files;
mod first_screen;
mod generated;
mod harness;
mod keypad;
mod layout;
mod letters;
mod links;
mod names;
mod packs;
mod painting;
mod phone;
mod playback;
mod screens;
mod shorthand;
mod sokoban;
mod sound;
mod soundness;
mod store;
mod switching;
mod touch;
mod trial;
mod undo;
mod unsaved;
mod verdicts;

use std::{path::PathBuf, time::Duration};

use bevy::{prelude::*, state::app::StatesPlugin, time::TimeUpdateStrategy};
use bevy_egui::egui::{self, Key, Modifiers, accesskit::Role};
use egui_kittest::{
    Harness,
    kittest::{NodeT, Queryable},
};
use tempfile::TempDir;

use super::{documents::FilePurpose, shell, widgets::Panels};
use crate::{
    debug::{Motion, Playback, Selection, Timeline},
    lang::Language,
    platform::DataFolder,
    sim::{RunView, SpawnOrder},
    source::Reach,
    terrain::{Region, Tile, Value},
    workspace::{
        self, Burst, Mode, Origin, Progress, Project, Request, Store, tests::client::stored,
    },
};

/// At the usual speed, this is one tick.
const FRAME: Duration = Duration::from_millis(250);

fn app(store: Option<PathBuf>) -> App {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, StatesPlugin, super::plugin));
    app.insert_resource(Store::new(store.map(DataFolder::at)))
        .insert_resource(TimeUpdateStrategy::ManualDuration(FRAME));
    app
}

const CHALLENGE: &str = r#"(version: 1, name: "Walk", program: Armok("+>"), goals: [Dwarf(x: 2)],
    challenge: (brief: "One step.", starter: Armok("+")))"#;

/// The whole window, with a folder for its files and its data.
struct TestWindow {
    harness: Harness<'static, App>,
    folder: TempDir,
}

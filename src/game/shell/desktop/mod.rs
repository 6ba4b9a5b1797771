//! The parts of the shell that only a desktop has.

mod file_dialog;
mod startup;
mod window_size;

use bevy::prelude::*;

pub(super) use self::file_dialog::plugin as files_plugin;
pub use self::startup::{Closing, guarded};

pub(super) fn window_plugin(app: &mut App) {
    app.add_plugins((window_size::plugin, startup::plugin));
}

/// Opens a link in the place of the embedded view.
pub(super) fn open_whole_game(commands: &mut Commands, link: String) {
    commands.trigger(crate::workspace::OpenLink(link));
}

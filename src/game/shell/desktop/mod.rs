//! The parts of the shell that only a desktop has.

mod file_dialog;
mod screen_reader;
mod startup;
mod window_size;

use bevy::prelude::*;

pub(super) use self::file_dialog::plugin as files_plugin;
pub use self::startup::{Closing, guarded};

pub(super) fn window_plugin(app: &mut App) {
    app.add_plugins((window_size::plugin, startup::plugin, screen_reader::plugin));
}

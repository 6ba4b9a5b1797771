//! The window, its bars, its dock and its dialogs. It only composes the other parts.

mod arrangement;
mod dialogs;
mod dock;
mod file_names;
mod gif;
mod help;
mod keys;
mod menu_bar;
mod screens;
mod startup;
mod timeline;
mod toasts;
mod transport;
mod window;
mod window_size;

use bevy::prelude::*;

#[cfg(any(test, feature = "bench"))]
pub use self::screens::draw;
pub use self::startup::{Closing, guarded};

/// The part that needs no display.
pub(super) fn plugin(app: &mut App) {
    app.add_plugins((dialogs::plugin, dock::plugin, gif::plugin, help::plugin));
}

/// Bevy's own plugins, with a window that the screens are drawn in.
pub(super) fn window_plugin(app: &mut App) {
    app.add_plugins((window::plugin, window_size::plugin, startup::plugin, screens::plugin));
}

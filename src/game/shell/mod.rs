//! The window, its bars, its dock and its dialogs. It only composes the other parts.

mod arrangement;
mod banner;
#[cfg(target_family = "wasm")]
mod browser;
mod compact;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod dialogs;
mod dock;
mod embedded;
mod file_names;
mod gif;
mod help;
mod keys;
mod menu_bar;
mod open_link;
mod progress_menu;
mod publishing;
mod screens;
mod share;
mod spoiler;
mod storage_advice;
mod timeline;
mod toasts;
mod transport;
mod window;

use bevy::prelude::*;

#[cfg(target_family = "wasm")]
use self::browser as host;
#[cfg(not(target_family = "wasm"))]
use self::desktop as host;
#[cfg(not(target_family = "wasm"))]
pub use self::desktop::{Closing, guarded};
#[cfg(any(test, feature = "bench"))]
pub use self::screens::draw;
#[cfg(test)]
pub use self::{dialogs::Chosen, storage_advice::FragileStorage};

/// The part that needs no display.
pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        help::plugin,
        dialogs::plugin,
        progress_menu::plugin,
        host::files_plugin,
        compact::plugin,
        dock::plugin,
        embedded::plugin,
        gif::plugin,
        open_link::plugin,
        publishing::plugin,
        share::plugin,
        spoiler::plugin,
        storage_advice::plugin,
    ));
}

/// Bevy's own plugins, with a window that the screens are drawn in.
pub(super) fn window_plugin(app: &mut App) {
    app.add_plugins((window::plugin, host::window_plugin, screens::plugin));
}

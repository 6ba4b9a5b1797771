//! The window, its bars, its dock and its dialogs. It only composes the other parts.

mod actions;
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
mod menus;
mod open_link;
mod panel_bars;
mod progress_menu;
mod publishing;
mod screens;
mod share;
mod storage_advice;
mod timeline;
mod toasts;
mod transport;
mod usual_layout;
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
pub use self::{
    actions::{List, Situation},
    dialogs::Chosen,
    storage_advice::FragileStorage,
};

/// The part that needs no display.
pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        help::plugin,
        dialogs::plugin,
        menus::plugin,
        panel_bars::plugin,
        host::files_plugin,
        compact::plugin,
        dock::plugin,
        embedded::plugin,
        gif::plugin,
        open_link::plugin,
        publishing::plugin,
        share::plugin,
        storage_advice::plugin,
    ));
}

/// Bevy's own plugins, with a window that the screens are drawn in.
pub(super) fn window_plugin(app: &mut App) {
    app.add_plugins((window::plugin, host::window_plugin, screens::plugin));
}

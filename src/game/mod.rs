//! The window. It is an ordinary user of [`SimulationPlugin`]: the run that it shows lives in the
//! app's own world.
//!
//! Each part imports only from those before it, and a test holds that. Where an earlier part has to
//! set off a later one, it triggers an event.

mod lifecycle;

mod widgets;

mod playback;

mod documents;

mod sound;

mod stage;

// One for each thing that the user does. They don't import each other.
mod challenge;
mod debugger;
mod designer;
mod gallery;

mod shell;

#[cfg(feature = "bench")]
pub mod bench;
#[cfg(feature = "fuzz")]
pub mod fuzz;
#[cfg(not(target_family = "wasm"))]
mod launch;
#[cfg(test)]
mod tests;

use bevy::prelude::*;

#[cfg(not(target_family = "wasm"))]
pub use self::{
    launch::{Launch, run},
    shell::Closing,
};
use crate::{sim::SimulationPlugin, workspace::Store};

/// Starts the game in the page's canvas. The browser runs it from then on.
#[cfg(target_family = "wasm")]
pub fn run_in_page() {
    app().run();
}

/// The whole game, on the gallery.
fn app() -> App {
    let mut app = App::new();
    app.add_plugins((shell::window_plugin, plugin, stage::sprites_plugin, sound::speaker_plugin));
    app.insert_resource(Store::find());
    app
}

/// All that needs no display and no sound device, so that tests run it too.
fn plugin(app: &mut App) {
    app.add_plugins((
        SimulationPlugin,
        lifecycle::plugin,
        widgets::plugin,
        playback::plugin,
        documents::plugin,
        sound::plugin,
        stage::plugin,
        challenge::plugin,
        debugger::plugin,
        designer::plugin,
        gallery::plugin,
        shell::plugin,
    ));
}

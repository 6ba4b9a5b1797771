//! The window. It is an ordinary user of [`SimulationPlugin`]: the run that it shows lives in the
//! app's own world.
//!
//! Each part imports only from those above it, and a test holds that. Where a lower part has to
//! set off a higher one, it triggers an event.

mod lifecycle;

mod widgets;

mod store;

mod playback;

mod project;

mod stage;

// One for each thing that the user does. They don't import each other.
mod challenge;
mod debugger;
mod designer;
mod gallery;

mod shell;

#[cfg(feature = "bench")]
pub mod bench;
#[cfg(test)]
mod tests;

use bevy::prelude::*;

use self::{
    playback::Speed,
    project::{Confinement, Project},
    store::Home,
};
pub use self::{project::Request, shell::Closing};
use crate::{
    platform::{DataFolder, discard_unfinished_files},
    sim::SimulationPlugin,
    source::{Diagnostics, Reach},
};

/// What the command line asks of the window.
pub struct Launch {
    /// Without one, the window opens on the gallery.
    pub request: Option<Request>,
    pub reach: Reach,
    pub paused: bool,
    pub speed: Option<f64>,
}

/// Opens the window, and returns when it is closed.
pub fn run(launch: Launch) -> Result<Closing, Diagnostics> {
    // A file that can't be loaded is reported in the terminal, before any window opens.
    let project = launch.request.clone().map(Project::open).transpose()?;
    shell::guarded(move || {
        let mut app = App::new();
        app.add_plugins((shell::window_plugin, plugin, stage::sprites_plugin));
        app.insert_resource(Home::new(DataFolder::find()));
        app.insert_resource(Confinement(launch.reach));
        if let Some(project) = project {
            project::enter(app.world_mut(), project, launch.paused);
        }
        if let Some(speed) = launch.speed {
            app.insert_resource(Speed::new(speed));
        }
        let exit = app.run();
        // A recording may still be under way.
        drop(discard_unfinished_files());
        exit
    })
}

/// All that needs no display, so that tests run it too.
fn plugin(app: &mut App) {
    app.add_plugins((
        SimulationPlugin,
        lifecycle::plugin,
        widgets::plugin,
        store::plugin,
        playback::plugin,
        project::plugin,
        stage::plugin,
        challenge::plugin,
        debugger::plugin,
        designer::plugin,
        gallery::plugin,
        shell::plugin,
    ));
}

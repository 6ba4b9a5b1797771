//! The window: sprites, camera, screens, panels and saved progress.
//!
//! [`project`] is what is open and being edited, and [`run`] is its program as it plays. The
//! [`stage`] draws the run and only reads it. Every panel is a system that takes an egui `Ui`.

#[cfg(feature = "bench")]
pub mod bench;
mod job;
mod notices;
mod panels;
mod project;
mod run;
mod screen;
mod stage;
mod startup;
mod store;
#[cfg(test)]
mod tests;
mod ui;
mod window;
mod window_size;
mod workshop;

use bevy::prelude::*;

pub use self::project::Request;
pub use self::startup::Closing;
use self::{
    project::Project,
    run::Speed,
    screen::Screen,
    store::{DataFolder, Home},
};
use crate::source::{Diagnostics, Reach, discard_unfinished_files};

/// What the command line asks of the window.
pub struct Launch {
    /// Without one, the window opens on the gallery.
    pub request: Option<Request>,
    pub reach: Reach,
    pub paused: bool,
    pub speed: Option<f64>,
}

/// The order of a frame, between the fixed ticks and the panels.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Frame {
    /// Follow the files and the editors.
    Load,
    /// Move through the run, other than by playing.
    Travel,
    Aim,
    Draw,
}

/// Opens the window, and returns when it is closed.
pub fn run(launch: Launch) -> Result<Closing, Diagnostics> {
    // A file that can't be loaded is reported in the terminal, before any window opens.
    let project = launch.request.clone().map(Project::open).transpose()?;
    startup::guarded(move || {
        let mut app = App::new();
        app.insert_resource(Home::new(DataFolder::find()));
        app.add_plugins((window::plugin, startup::plugin, plugin, stage::plugin, ui::plugin));
        app.insert_resource(screen::Confinement(launch.reach));
        if let Some(project) = project {
            screen::enter(app.world_mut(), project, launch.paused);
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
    let order = (Frame::Load, Frame::Travel, Frame::Aim, Frame::Draw).chain();
    app.configure_sets(Update, order.run_if(in_state(Screen::Play)));
    app.add_plugins((
        screen::plugin,
        notices::plugin,
        store::plugin,
        project::plugin,
        run::plugin,
        panels::plugin,
        workshop::plugin,
        ui::state_plugin,
    ));
    app.init_resource::<stage::Lens>();
}

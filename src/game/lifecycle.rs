//! The moments in the window's life that all its parts go by.

use std::sync::atomic::{AtomicU64, Ordering};

use bevy::prelude::*;

pub(super) fn plugin(app: &mut App) {
    use FrameSystems::*;
    app.init_state::<Screen>().add_message::<bevy::window::RequestRedraw>();
    app.configure_sets(Update, (Load, Travel, Aim, Draw).chain().run_if(in_state(Screen::Play)));
}

/// What fills the window.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Screen {
    #[default]
    Gallery,
    /// A project is open, and its run is in the world.
    Play,
}

/// What the user has opened a project for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Watching and debugging a scenario's own program.
    Watch,
    /// Writing a solution to a challenge.
    Solve,
    /// Changing the scenario itself.
    Design,
}

/// The order of a frame, between the fixed ticks and the panels.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FrameSystems {
    /// Follow the files and the editors.
    Load,
    /// Move through the run, other than by playing.
    Travel,
    /// Point the camera, and look ahead in the run.
    Aim,
    /// Put the sprites in their places.
    Draw,
}

/// A project has been opened, so whatever was about the last one is void.
#[derive(Event)]
pub struct Opened;

/// The level editor is about to be put aside, so that its draft can be played.
#[derive(Event)]
pub struct TrialBegins;

/// The level editor is back. This comes after its [`Opened`].
#[derive(Event)]
pub struct TrialEnded {
    /// Whether the program that was played has become the scenario's own.
    pub has_new_reference: bool,
}

/// A plugin that gives the level editor its `R` back after a trial.
pub fn keep_through_trial<R: Resource + Clone>(app: &mut App) {
    #[derive(Resource)]
    struct Kept<R>(R);

    app.add_observer(|_: On<TrialBegins>, value: Res<R>, mut commands: Commands| {
        commands.insert_resource(Kept(value.clone()));
    });
    app.add_observer(|_: On<TrialEnded>, kept: Res<Kept<R>>, mut commands: Commands| {
        commands.insert_resource(kept.0.clone());
    });
}

/// Tells one version of something from all others, even across projects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Revision(u64);

impl Revision {
    /// One that has not been given out before.
    pub fn next() -> Self {
        static LAST: AtomicU64 = AtomicU64::new(0);
        Self(LAST.fetch_add(1, Ordering::Relaxed) + 1)
    }
}

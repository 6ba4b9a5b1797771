//! The moments in the window's life that all its parts go by.

use bevy::{ecs::component::Mutable, prelude::*};

use crate::workspace::{Opened, TrialBegins, TrialEnded};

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

/// A plugin for a resource that is about the open project, and starts anew with the next.
pub fn reset_on_open<R: Resource<Mutability = Mutable> + Default>(app: &mut App) {
    app.init_resource::<R>().add_observer(|_: On<Opened>, mut value: ResMut<R>| *value = default());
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

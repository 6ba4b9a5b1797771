//! The commands by which an app starts a run, gives it input and ends it.

use bevy_ecs::prelude::*;

use super::{
    clock::Clock,
    console::Console,
    edit::Edit,
    land::Setup,
    scout::Scout,
    start::{Start, despawn_run},
};

/// Puts a run at turn 0 in the place of the present one.
pub struct SpawnRun {
    pub start: Start,
    pub waits_for_input: bool,
}

impl Command for SpawnRun {
    type Out = ();

    fn apply(self, world: &mut World) {
        change_run(world, move |world| {
            world.remove_resource::<Scout>();
            self.start.spawn(world);
            if self.waits_for_input {
                world.init_resource::<Scout>();
            }
        });
    }
}

/// A command that ends the run, and despawns its entities. With no run it does nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct DespawnRun;

impl Command for DespawnRun {
    type Out = ();

    fn apply(self, world: &mut World) {
        change_run(world, |world| {
            world.remove_resource::<Scout>();
            despawn_run(world);
        });
    }
}

/// A command that adds text to the run's input. With no run it does nothing.
///
/// Sokolang reads whole lines, so end each with `\n`.
#[derive(Clone, Debug)]
pub struct GiveInput(String);

impl GiveInput {
    /// Gives `text`, after all the input that has not been read yet.
    pub fn new(text: impl Into<String>) -> Self {
        Self(text.into())
    }
}

impl Command for GiveInput {
    type Out = ();

    fn apply(self, world: &mut World) {
        change_run(world, move |world| {
            if !has_run(world) {
                return;
            }
            Edit::more_input(world.resource::<Console>().unread(), &self.0).apply(world);
            if let Some(mut scout) = world.get_resource_mut::<Scout>() {
                (scout.is_up_to_date, scout.starves_on) = (false, None);
            }
        });
    }
}

/// A command that tells an [interactive](crate::ecs::RunOptions::interactive) run that no more
/// input will come, so that it waits no longer.
#[derive(Clone, Copy, Debug, Default)]
pub struct EndInput;

impl Command for EndInput {
    type Out = ();

    fn apply(self, world: &mut World) {
        change_run(world, |world| drop(world.remove_resource::<Scout>()));
    }
}

/// The host may have removed the resources that it can name.
pub(super) fn has_run(world: &World) -> bool {
    world.contains_resource::<Setup>()
        && world.contains_resource::<Clock>()
        && world.contains_resource::<Console>()
}

/// The changes that wait for the one that is under way.
#[derive(Resource, Default)]
struct Waiting(std::collections::VecDeque<Box<dyn FnOnce(&mut World) + Send + Sync>>);

/// A host's observer runs in the middle of a tick or a spawn, and its commands do too. So one
/// change of the run is finished before the next begins.
pub(super) fn change_run(
    world: &mut World,
    change: impl FnOnce(&mut World) + Send + Sync + 'static,
) {
    if let Some(mut waiting) = world.get_resource_mut::<Waiting>() {
        return waiting.0.push_back(Box::new(change));
    }
    world.init_resource::<Waiting>();
    change(world);
    while let Some(next) =
        world.get_resource_mut::<Waiting>().and_then(|mut waiting| waiting.0.pop_front())
    {
        next(world);
    }
    world.remove_resource::<Waiting>();
}

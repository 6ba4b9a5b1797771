//! The simulation as a part of a Bevy app.

use bevy_app::prelude::*;
use bevy_ecs::prelude::*;

use super::{
    batch,
    clock::Clock,
    commands::{change_run, has_run},
    console::Console,
    event::TurnEvent,
    land::Setup,
    scout::{Scout, last_fed_turn},
};
use crate::lang::Language;

/// Advances the run in `FixedUpdate`. It rests until a [`Scenario`](crate::Scenario) is spawned.
#[derive(Clone, Copy, Debug, Default)]
pub struct SimulationPlugin;

/// The systems of a whole tick. After them, every entity and resource of the run is up to date.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TurnSystems;

/// How many turns a tick takes, unless the run ends first. It is 1 at first, and 0 pauses.
#[derive(Resource, Clone, Copy, Debug, PartialEq, Eq)]
pub struct TurnsPerTick(pub u64);

impl Default for TurnsPerTick {
    fn default() -> Self {
        Self(1)
    }
}

impl Plugin for SimulationPlugin {
    fn build(&self, app: &mut App) {
        // The host's systems may read these before any scenario is spawned.
        app.world_mut().get_resource_or_insert_with(Clock::at_start);
        app.world_mut().get_resource_or_insert_with(|| Console::new(""));
        app.init_resource::<TurnsPerTick>().add_message::<TurnEvent>();
        batch::install(app.world_mut(), Language::Armok);
        batch::install(app.world_mut(), Language::Sokolang);
        let tick = |world: &mut World| change_run(world, take_turns);
        app.add_systems(FixedUpdate, tick.run_if(resource_exists::<Setup>).in_set(TurnSystems));
        // Inspectors and other tools need the types.
        #[cfg(feature = "reflect")]
        app.register_type::<super::start::PublicComponents>();
    }
}

/// Takes as many batches as this tick's turns need.
fn take_turns(world: &mut World) {
    if !has_run(world) {
        return;
    }
    world.init_resource::<Messages<TurnEvent>>();
    let TurnsPerTick(turns) = world.get_resource().copied().unwrap_or_default();
    let mut until = world.resource::<Clock>().now + turns;
    if world.contains_resource::<Scout>() {
        until = world.run_system_cached_with(last_fed_turn, until).unwrap_or(until);
    }
    while has_run(world) && batch::advance_toward(world, until) {}
}

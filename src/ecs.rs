//! The simulation as a Bevy plugin. It needs no renderer, and works beside your own entities.
//!
//! Add [`SimulationPlugin`], spawn a [`Scenario`](crate::Scenario) into the world, and read the run
//! in systems that come after [`TurnSystems`].
//!
//! ```
//! # use bevy_app::prelude::*;
//! # use bevy_ecs::prelude::*;
//! use cratefort::{Scenario, ecs::*};
//!
//! fn show_dwarves(clock: Res<Clock>, dwarves: Query<(&Position, &Load), With<Dwarf>>) {
//!     for (position, load) in &dwarves {
//!         println!("turn {}: {} rocks at {}", clock.turns(), load.rocks(), position.tile());
//!     }
//! }
//!
//! let mut app = App::new();
//! app.add_plugins(SimulationPlugin);
//! app.add_systems(FixedUpdate, show_dwarves.after(TurnSystems));
//! Scenario::parse("dig.armok", "+>>m")?.spawn(app.world_mut())?;
//!
//! // With `MinimalPlugins` or `DefaultPlugins`, Bevy's clock does this.
//! app.world_mut().run_schedule(FixedUpdate);
//! assert_eq!(app.world().resource::<Clock>().turns(), 1);
//! # Ok::<(), cratefort::Error>(())
//! ```
//!
//! All of it can be read. You steer it with [`TurnsPerTick`], [`ReportEvents`] and commands such as
//! [`GiveInput`], and in no other way:
//!
//! ```compile_fail,E0616
//! fn cheat(load: &mut cratefort::ecs::Load) {
//!     load.0 = 64;
//! }
//! ```

#[cfg(feature = "sprites")]
pub use crate::{asset::StagePlugin, sprites::Stage};
pub use crate::{
    lang::WorkshopKind,
    scenario::RunOptions,
    sim::{
        Clock, Console, DespawnRun, End, EndInput, EventKind, GiveInput, Position, ReportEvents,
        RunState, SimulationPlugin, SpawnOrder, TileState, TurnEvent, TurnSystems, TurnsPerTick,
        armok::{Cause, Dead, Dwarf, Load, Workshop},
        sokolang::{Crate, Player},
    },
};

#[cfg(all(doctest, feature = "gui"))]
#[doc = include_str!("../docs/plugin.md")]
struct Manual;

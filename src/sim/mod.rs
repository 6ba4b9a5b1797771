//! The simulation: the one implementation of the rules, as Bevy components and systems.
//!
//! A run lives in a `World`. That is an app's own, with [`SimulationPlugin`], or one that a
//! [`Simulation`] keeps to itself. Either way [`Start`] spawns it, [`batch`] has the systems that
//! advance it, and [`RunView`] reads it.

// A new workshop, event or edit must not slip through a `_`.
#![deny(clippy::wildcard_enum_match_arm)]

// What both languages are built from.
mod clock;
mod console;
mod entities;
mod journal;
mod land;
mod roster;

// The rules.
pub mod armok;
pub mod sokolang;

// Where the two meet.
mod batch;
mod budget;
mod edit;
mod event;
mod report;
mod simulation;
mod start;
mod view;
mod way;

// Going back in time, and ahead.
mod history;
mod scout;
mod snapshot;

// What an app has of it.
mod commands;
mod plugin;
mod run_state;

#[cfg(test)]
mod fingerprint;
#[cfg(test)]
mod tests;

pub use self::{
    budget::Budget,
    clock::{Clock, End, Halt, Turn},
    commands::{DespawnRun, EndInput, GiveInput, SpawnRun},
    console::{Console, Input, Streams},
    edit::Edit,
    event::{Happening, TurnEvent, find_writing, keep_recent},
    history::History,
    journal::{EventKind, ReportEvents, report_events},
    land::{Land, LandPatch, Setup},
    plugin::{SimulationPlugin, TurnSystems, TurnsPerTick},
    report::{Problem, Report},
    roster::{Actor, DwarfId, Name, Position, SpawnOrder},
    run_state::{RunState, TileState},
    simulation::Simulation,
    start::Start,
    view::{CurrentRun, Place, RunView},
    way::shortest_way,
};

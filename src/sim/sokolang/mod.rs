//! Sokolang's rules: the player and the crates are entities, and the yard is a resource.

mod act;
mod command;
mod context;
mod crate_rules;
mod floor;
mod happening;
mod moves;
mod moving;
mod pieces;
mod script;
mod stack;
mod stacks;
mod start;
mod state;
mod view;
mod waiting;
mod yard;

use bevy_ecs::{prelude::*, schedule::ScheduleConfigs, system::ScheduleSystem};

pub use self::{
    command::Command,
    happening::Happening,
    pieces::{Crate, Grip, PLAYER, Player},
    view::View,
};
pub(super) use self::{
    stacks::Stacks,
    start::{Start, remove_resources},
    state::State,
    view::Resources,
};

/// The systems that take a batch of turns, and bring the entities up to date.
pub(super) fn systems() -> ScheduleConfigs<ScheduleSystem> {
    (act::act, moves::update_crates, act::release_spare_room).chain()
}

//! Sokolang's rules: the player and the crates are entities, and the yard is a resource.

mod act;
mod command;
mod context;
mod crate_rules;
mod floor;
mod happening;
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
    start::{Start, despawn},
    state::State,
    view::Resources,
};

/// The systems that take a batch of turns.
pub(super) fn systems() -> ScheduleConfigs<ScheduleSystem> {
    let release_spare_room = |mut stacks: ResMut<Stacks>| stacks.release_spare_room();
    (act::act, release_spare_room).chain()
}

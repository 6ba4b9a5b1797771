//! Sokolang's rules: the player and the crates are entities, and the yard is a resource.

mod command;
mod script;
mod spawn;
mod stacks;
mod state;
mod turn;
mod view;
mod yard;

use std::fmt;

use bevy_ecs::prelude::*;

pub use self::{command::Command, script::Round, view::View};
pub(super) use self::{spawn::install, stacks::Stacks, state::State};
use super::{Actor, Name, SpawnOrder};
use crate::lang::sokolang::Letter;

/// The player is spawned first.
pub const PLAYER: Actor = Actor { order: SpawnOrder(0), name: Name::Player };

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Grip {
    #[default]
    Push,
    Pull,
}

impl fmt::Display for Grip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Push { "push" } else { "pull" })
    }
}

#[derive(Component, Clone, Copy, Debug, Default, PartialEq)]
struct Player {
    grip: Grip,
    streak: Option<Streak>,
}

/// The crate that the last turn moved, and how many turns in a row have moved it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Streak {
    pub order: SpawnOrder,
    pub letter: Letter,
    pub turns: u64,
}

#[derive(Component, Clone, Copy, Debug)]
struct Crate(Letter);

fn crate_actor(order: SpawnOrder, letter: Letter) -> Actor {
    Actor { order, name: Name::Crate(letter) }
}

//! The player and the crates.

use std::fmt;

use bevy_ecs::prelude::*;

use crate::{
    lang::sokolang::Letter,
    sim::roster::{Actor, Name, SpawnOrder},
};

/// The player is spawned first.
pub const PLAYER: Actor = Actor { spawn_order: SpawnOrder(0), name: Name::Player };

/// Sokolang's player. He also has a [`Position`](crate::ecs::Position) and a [`SpawnOrder`].
#[derive(Component, Debug)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect), reflect(Component))]
pub struct Player {
    pub(super) grip: Grip,
    #[cfg_attr(feature = "reflect", reflect(ignore))]
    pub(super) streak: Option<Streak>,
}

impl Player {
    /// Whether he pulls crates, and does not push them.
    pub fn is_pulling(&self) -> bool {
        self.grip == Grip::Pull
    }
}

/// One of Sokolang's crates. It also has a [`Position`](crate::ecs::Position) and a [`SpawnOrder`].
#[derive(Component, Debug)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect), reflect(Component))]
#[component(immutable)]
pub struct Crate(pub(super) Letter);

impl Crate {
    /// Its letter on the map. A lower-case one makes it read-only.
    pub fn letter(&self) -> char {
        self.0.as_char()
    }
}

/// What the player does to a crate when he moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect))]
#[serde(rename_all = "snake_case")]
pub enum Grip {
    Push,
    Pull,
}

impl fmt::Display for Grip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Push { "push" } else { "pull" })
    }
}

/// The crate that the last turn moved, and how many turns in a row have moved it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Streak {
    pub spawn_order: SpawnOrder,
    pub letter: Letter,
    pub turns: u64,
}

pub(super) fn crate_actor(spawn_order: SpawnOrder, letter: Letter) -> Actor {
    Actor { spawn_order, name: Name::Crate(letter) }
}

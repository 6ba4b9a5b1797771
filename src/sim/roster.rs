//! Who takes part in a run, where each stands, and in which order they came.

use std::fmt;

use bevy_ecs::prelude::*;
use glam::IVec2;
use serde::{Serialize, Serializer};

use crate::{lang::sokolang::Letter, terrain::Tile};

/// A dwarf's, a crate's or the player's place in the order of spawning.
///
/// Dwarves act in this order. A query's own order is not stable, so sort by this.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect), reflect(Component))]
#[component(immutable)]
pub struct SpawnOrder(pub(crate) u32);

impl SpawnOrder {
    /// How many were spawned before.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Where a dwarf, a workshop, a crate or the player is.
#[derive(Component, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect), reflect(Component))]
pub struct Position(IVec2);

impl Position {
    /// x grows to the right and y upward. Armok's cave is the row y = 0.
    pub fn tile(&self) -> IVec2 {
        self.0
    }

    #[inline(always)]
    pub(super) fn new(tile: Tile) -> Self {
        Self(IVec2::new(tile.x, tile.y))
    }

    #[inline(always)]
    pub(super) fn get(&self) -> Tile {
        Tile::new(self.0.x, self.0.y)
    }
}

/// The number of a dwarf's routine. Newborns count on from the last routine's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect))]
pub struct DwarfId(pub u32);

impl fmt::Display for DwarfId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// What messages call somebody.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name {
    Dwarf(DwarfId),
    Player,
    Crate(Letter),
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dwarf(id) => write!(f, "dwarf {id}"),
            Self::Player => write!(f, "player"),
            Self::Crate(letter) => write!(f, "crate {letter}"),
        }
    }
}

/// Somebody in an event. Unlike an `Entity`, it is the same in every copy of the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Actor {
    pub spawn_order: SpawnOrder,
    pub name: Name,
}

impl Serialize for Actor {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.name)
    }
}

/// The dwarves, or the player and the crates, by [`SpawnOrder`].
#[derive(Resource, Default)]
pub struct Roster(pub(super) Vec<Entity>);

impl Roster {
    /// The place of whoever is spawned next.
    pub(super) fn next(&self) -> SpawnOrder {
        SpawnOrder(self.0.len() as u32)
    }

    pub(super) fn spawn(world: &mut World, bundle: impl Bundle) -> Entity {
        let spawn_order = world.resource::<Self>().next();
        let entity = world.spawn((spawn_order, bundle)).id();
        world.resource_mut::<Self>().0.push(entity);
        entity
    }

    pub(super) fn despawn_all(world: &mut World) {
        for entity in std::mem::take(&mut world.resource_mut::<Self>().0) {
            // The host may have been quicker.
            let _ = world.try_despawn(entity);
        }
    }
}

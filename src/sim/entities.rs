//! Reading a run's entities, from a whole world or from inside a system.

use bevy_ecs::{prelude::*, resource::IsResource};

use super::roster::{Position, Roster, SpawnOrder};

/// Reads every entity of a run, and is in the way of no system that writes others.
pub(super) type EntityQuery<'w, 's> =
    Query<'w, 's, EntityRef<'static>, (With<Position>, Without<IsResource>)>;

/// What entities are looked up in.
#[derive(Clone, Copy)]
pub(super) enum Access<'a> {
    World(&'a World),
    Query(&'a EntityQuery<'a, 'a>),
}

/// The entities of a run, to be read.
#[derive(Clone, Copy)]
pub(super) struct Entities<'a> {
    pub access: Access<'a>,
    pub roster: &'a Roster,
}

impl<'a> Entities<'a> {
    pub fn of(world: &'a World) -> Self {
        Self { access: Access::World(world), roster: world.resource() }
    }

    pub fn get(self, entity: Entity) -> Option<EntityRef<'a>> {
        match self.access {
            Access::World(world) => world.get_entity(entity).ok(),
            Access::Query(query) => query.get(entity).ok(),
        }
    }

    /// The dwarf, crate or player with this place in the spawn order.
    pub fn actor(self, spawn_order: SpawnOrder) -> Option<EntityRef<'a>> {
        self.get(*self.roster.0.get(spawn_order.index())?)
    }
}

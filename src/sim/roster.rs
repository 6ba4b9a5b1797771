//! Spawn order as explicit data, because the order of a query is not stable.

use bevy_ecs::prelude::*;

use crate::terrain::Tile;

/// An entity's place in the order of spawning, from 0. It survives snapshots, as `Entity` does not.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SpawnOrder(pub u32);

impl SpawnOrder {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Component, Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position(pub Tile);

/// The dwarves, or the player and the crates, by [`SpawnOrder`].
#[derive(Resource, Default)]
pub(super) struct Roster(pub Vec<Entity>);

impl Roster {
    pub fn next(&self) -> SpawnOrder {
        SpawnOrder(self.0.len() as u32)
    }

    pub fn enlist(world: &mut World, bundle: impl Bundle) -> Entity {
        let order = world.resource::<Self>().next();
        let entity = world.spawn((order, bundle)).id();
        world.resource_mut::<Self>().0.push(entity);
        entity
    }

    pub fn entity(world: &World, order: SpawnOrder) -> Option<EntityRef<'_>> {
        world.get_entity(*world.resource::<Self>().0.get(order.index())?).ok()
    }

    /// Despawns everybody, to make room for a snapshot.
    pub fn dismiss(world: &mut World) {
        for entity in std::mem::take(&mut world.resource_mut::<Self>().0) {
            world.despawn(entity);
        }
    }
}

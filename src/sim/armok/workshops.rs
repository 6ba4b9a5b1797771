//! The workshop entities.
//!
//! A dwarf has to see at once what the one before him has built, and `Commands` come too late for
//! that. So the cave's tiles know their workshops, and the entities follow after each batch of turns.

use bevy_ecs::prelude::*;

use super::cave::Cave;
use crate::{lang::WorkshopKind, sim::roster::Position, terrain::Tile};

/// A building in Armok's cave, with a [`Position`].
///
/// One that the world places is spawned when a dwarf first reaches its tile.
#[derive(Component, Debug)]
#[cfg_attr(feature = "gui", derive(bevy_reflect::Reflect), reflect(Component))]
#[component(immutable)]
pub struct Workshop(WorkshopKind);

impl Workshop {
    /// Which of the workshops it is.
    pub fn kind(&self) -> WorkshopKind {
        self.0
    }
}

type Slot = Option<(Entity, WorkshopKind)>;

/// The workshop entity on each tile.
#[derive(Resource)]
pub(super) struct WorkshopIndex {
    start: i32,
    /// By distance from the start, to the left and to the right.
    sides: [Vec<Slot>; 2],
}

impl WorkshopIndex {
    /// An empty index for a cave whose dwarves start on this tile.
    pub fn around(start: i32) -> Self {
        Self { start, sides: Default::default() }
    }

    pub fn entity_at(&self, x: i32) -> Option<Entity> {
        let side = &self.sides[usize::from(x >= self.start)];
        side.get(x.abs_diff(self.start) as usize)?.map(|(entity, _)| entity)
    }

    /// From left to right.
    pub fn entities(&self) -> impl Iterator<Item = Entity> {
        let [left, right] = &self.sides;
        left.iter().rev().chain(right).flatten().map(|&(entity, _)| entity)
    }

    fn slot(&mut self, x: i32) -> &mut Slot {
        let side = &mut self.sides[usize::from(x >= self.start)];
        let distance = x.abs_diff(self.start) as usize;
        if side.len() <= distance {
            side.resize(distance + 1, None);
        }
        &mut side[distance]
    }
}

/// Spawns and despawns workshops until they match the tiles that the batch has changed.
pub(super) fn update_workshops(world: &mut World) {
    let tiles = std::mem::take(&mut world.resource_mut::<Cave>().rebuilt);
    if !tiles.is_empty() {
        update_tiles(world, tiles);
    }
}

/// The same for every tile, after the whole cave has been replaced.
pub(super) fn update_all_workshops(world: &mut World) {
    let WorkshopIndex { start, sides: [left, right] } = world.resource();
    let tunnel = &world.resource::<Cave>().tunnel;
    let first = tunnel.first.min(i64::from(*start) - left.len() as i64 + 1);
    let end =
        (tunnel.first + tunnel.spots.len() as i64).max(i64::from(*start) + right.len() as i64);
    update_tiles(world, (first.max(0)..end.min(1 << 31)).map(|x| x as i32));
}

fn update_tiles(world: &mut World, tiles: impl IntoIterator<Item = i32>) {
    world.resource_scope(|world, mut index: Mut<WorkshopIndex>| {
        let tunnel = &world.resource::<Cave>().tunnel;
        let mut gone = Vec::new();
        let mut new = Vec::new();
        for x in tiles {
            let slot = index.slot(x);
            let wanted = tunnel.get(x.into()).and_then(|spot| spot.workshop);
            if slot.map(|(_, kind)| kind) != wanted {
                gone.extend(slot.map(|(entity, _)| entity));
                new.extend(wanted.map(|kind| (x, kind)));
                *slot = wanted.map(|kind| (Entity::PLACEHOLDER, kind));
            }
        }
        for entity in gone {
            let _ = world.try_despawn(entity);
        }
        let bundles = new.iter().map(|&(x, kind)| (Workshop(kind), Position::new(Tile::new(x, 0))));
        for (entity, &(x, kind)) in world.spawn_batch(bundles).zip(&new) {
            *index.slot(x) = Some((entity, kind));
        }
    });
}

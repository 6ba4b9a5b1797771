//! The workshop entities.
//!
//! A dwarf has to see at once what the one before him has built, and `Commands` come too late for
//! that. So the cave's tiles know their workshops, and the entities follow after each batch of turns.

use std::ops::Range;

use bevy_ecs::prelude::*;

use super::cave::Cave;
use crate::{lang::WorkshopKind, sim::roster::Position, terrain::Tile};

/// A building in Armok's cave, with a [`Position`].
///
/// One that the world places is spawned when a dwarf first reaches its tile.
#[derive(Component, Debug)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect), reflect(Component))]
#[component(immutable)]
pub struct Workshop(WorkshopKind);

impl Workshop {
    /// Which of the workshops it is.
    pub fn kind(&self) -> WorkshopKind {
        self.0
    }
}

/// How many tiles one call of [`check_workshops`] looks at. That takes about a millisecond.
const TILES_PER_CHECK: i64 = 1 << 13;

/// The workshop entity on each tile.
#[derive(Resource)]
pub(super) struct WorkshopIndex {
    start: i32,
    /// The entities by their distance from the start, to the left and to the right.
    sides: [Vec<Option<Entity>>; 2],
    /// The tiles whose entities may still be those of another turn. Only a jump in time leaves any.
    unchecked: Range<i64>,
}

impl WorkshopIndex {
    /// An empty index for a cave whose dwarves start on this tile.
    pub fn around(start: i32) -> Self {
        Self { start, sides: Default::default(), unchecked: 0..0 }
    }

    pub fn entity_at(&self, x: i32) -> Option<Entity> {
        *self.sides[usize::from(x >= self.start)].get(x.abs_diff(self.start) as usize)?
    }

    pub fn is_up_to_date_at(&self, x: i32) -> bool {
        !self.unchecked.contains(&x.into())
    }

    pub fn is_up_to_date(&self) -> bool {
        self.unchecked.is_empty()
    }

    #[inline]
    fn set(&mut self, x: i32, entity: Option<Entity>) {
        let side = &mut self.sides[usize::from(x >= self.start)];
        let distance = x.abs_diff(self.start) as usize;
        while side.len() <= distance {
            side.push(None);
        }
        side[distance] = entity;
    }
}

/// Spawns and despawns workshops until they match the tiles that the batch has changed.
pub(super) fn update_workshops(world: &mut World) {
    let mut tiles = std::mem::take(&mut world.resource_mut::<Cave>().rebuilt);
    if !tiles.is_empty() {
        tiles.sort_unstable();
        tiles.dedup();
        update_tiles(world, tiles);
    }
}

/// Despawns all the workshops, if the run has any.
pub fn despawn_workshops(world: &mut World) {
    let Some(mut index) = world.get_resource_mut::<WorkshopIndex>() else { return };
    for entity in std::mem::take(&mut index.sides).into_iter().flatten().flatten() {
        let _ = world.try_despawn(entity);
    }
}

/// Has to follow when the whole tunnel has been replaced.
///
/// A million workshops take many frames' time to spawn or despawn. So only the first are updated here,
/// and the rest are left to [`check_workshops`]. Until then the view takes them from the tiles.
pub(super) fn mark_all_unchecked(world: &mut World) {
    let tunnel = world.resource::<Cave>().tunnel.extent();
    let mut index = world.resource_mut::<WorkshopIndex>();
    let start = i64::from(index.start);
    let [left, right] = &index.sides;
    let first = tunnel.start.min(start - left.len() as i64 + 1);
    index.unchecked = first.max(0)..tunnel.end.max(start + right.len() as i64).min(1 << 31);
    check_workshops(world);
}

/// Brings some more of the workshops up to date after a jump in time, and tells whether any are left.
pub fn check_workshops(world: &mut World) -> bool {
    let Some(mut index) = world.get_resource_mut::<WorkshopIndex>() else { return false };
    let Range { start, end } = index.unchecked;
    index.unchecked.start = end.min(start + TILES_PER_CHECK);
    let tiles = start..index.unchecked.start;
    update_tiles(world, tiles.map(|x| x as i32));
    !world.resource::<WorkshopIndex>().is_up_to_date()
}

/// Makes the entities on `tiles` match the cave. No tile may be named twice.
fn update_tiles(world: &mut World, tiles: impl IntoIterator<Item = i32>) {
    world.resource_scope(|world, mut index: Mut<WorkshopIndex>| {
        let index = &mut *index;
        let tunnel = &world.resource::<Cave>().tunnel;
        let mut gone = Vec::new();
        let mut new = Vec::new();
        for x in tiles {
            let entity = index.entity_at(x);
            let standing = entity.and_then(|entity| world.get(entity)).map(Workshop::kind);
            let wanted = tunnel.get(x.into()).and_then(|spot| spot.workshop);
            if standing == wanted {
                continue;
            }
            if let Some(entity) = entity {
                gone.push(entity);
                index.set(x, None);
            }
            if let Some(kind) = wanted {
                new.push((x, kind));
            }
        }
        for entity in gone {
            let _ = world.try_despawn(entity);
        }
        let bundles = new.iter().map(|&(x, kind)| (Workshop(kind), Position::new(Tile::new(x, 0))));
        for (entity, &(x, _)) in world.spawn_batch(bundles).zip(&new) {
            index.set(x, Some(entity));
        }
    });
}

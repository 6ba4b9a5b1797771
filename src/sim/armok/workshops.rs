//! The workshop entities.
//!
//! A dwarf has to see at once what the one before him has built, and `Commands` come too late for
//! that. So the cave's tiles know their workshops, and the entities follow after each batch of turns.

use std::ops::Range;

use bevy_ecs::prelude::*;

use super::cave::Cave;
use crate::{lang::Workshop, sim::roster::Position, terrain::Tile};

#[derive(Component, Clone, Copy, Debug)]
pub(super) struct Built(pub Workshop);

#[derive(Resource)]
pub(super) struct Workshops {
    start: i32,
    /// By distance from the start, to the left and to the right.
    sides: [Vec<Option<(Entity, Workshop)>>; 2],
}

impl Workshops {
    pub fn around(start: i32) -> Self {
        Self { start, sides: Default::default() }
    }

    fn slot(&mut self, x: i32) -> &mut Option<(Entity, Workshop)> {
        let (side, distance) =
            (&mut self.sides[usize::from(x >= self.start)], x.abs_diff(self.start) as usize);
        if side.len() <= distance {
            side.resize(distance + 1, None);
        }
        &mut side[distance]
    }

    /// Spawns and despawns entities until those on these tiles match the cave.
    pub fn catch_up(world: &mut World, tiles: impl IntoIterator<Item = i32>) {
        world.resource_scope(|world, mut workshops: Mut<Self>| {
            let (tunnel, mut gone, mut new) =
                (&world.resource::<Cave>().tunnel, Vec::new(), Vec::new());
            for x in tiles {
                let (slot, wanted) =
                    (workshops.slot(x), tunnel.get(x.into()).and_then(|spot| spot.workshop));
                if slot.map(|(_, built)| built) != wanted {
                    gone.extend(slot.map(|(entity, _)| entity));
                    new.extend(wanted.map(|workshop| (x, workshop)));
                    *slot = wanted.map(|workshop| (Entity::PLACEHOLDER, workshop));
                }
            }
            for entity in gone {
                world.despawn(entity);
            }
            let entities = world.spawn_batch(
                new.iter().map(|&(x, workshop)| (Built(workshop), Position(Tile::new(x, 0)))),
            );
            for (entity, &(x, workshop)) in entities.zip(&new) {
                *workshops.slot(x) = Some((entity, workshop));
            }
        });
    }

    /// The same for every tile, after the whole cave has been replaced.
    pub fn catch_up_everywhere(world: &mut World) {
        let (Self { start, sides: [left, right] }, tunnel) =
            (world.resource(), &world.resource::<Cave>().tunnel);
        let known = i64::from(*start) - left.len() as i64..i64::from(*start) + right.len() as i64;
        let Range { start, end } = tunnel.first..tunnel.first + tunnel.spots.len() as i64;
        let all = start.min(known.start + 1).max(0)..end.max(known.end).min(1 << 31);
        Self::catch_up(world, all.map(|x| x as i32));
    }
}

//! The living dwarves: newborns join them, and the dead leave.

use bevy_ecs::prelude::*;

use super::dwarf::{Dead, DwarfState, Life};
use crate::sim::roster::Roster;

/// Who lives, and who is about to.
#[derive(Resource, Default)]
pub(super) struct Crew {
    /// The living dwarves, in spawn order.
    pub living: Vec<Entity>,
    /// The dwarves born in the batch's last turn, who are no entities yet.
    pub newborns: Vec<DwarfState>,
    /// Whether any of `living` has died since the dead were last marked.
    pub has_deaths: bool,
}

/// Makes `dwarf` an entity, the last in spawn order.
pub(super) fn spawn_dwarf(world: &mut World, dwarf: DwarfState) {
    if let Some(death) = dwarf.life.death() {
        Roster::spawn(world, (dwarf.into_bundle(), Dead(death)));
    } else {
        let entity = Roster::spawn(world, dwarf.into_bundle());
        world.resource_mut::<Crew>().living.push(entity);
    }
}

/// Makes entities of the dwarves that the batch has bred.
pub(super) fn spawn_newborns(world: &mut World) {
    for newborn in std::mem::take(&mut world.resource_mut::<Crew>().newborns) {
        spawn_dwarf(world, newborn);
    }
}

/// Gives [`Dead`] to the dwarves who have died, which also moves them out of the table of the living.
pub(super) fn mark_the_dead(world: &mut World) {
    let mut crew = world.resource_mut::<Crew>();
    if !std::mem::take(&mut crew.has_deaths) {
        return;
    }
    let mut living = std::mem::take(&mut crew.living);
    living.retain(|&entity| {
        let death = world.get::<Life>(entity).and_then(|life| life.death());
        if let Some(death) = death {
            world.entity_mut(entity).insert(Dead(death));
        }
        death.is_none()
    });
    world.resource_mut::<Crew>().living = living;
}

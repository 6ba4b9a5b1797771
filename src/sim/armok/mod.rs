//! Armok's rules: dwarves and workshops are entities, and the cave is a resource.

mod cave;
mod dwarf;
mod edit;
mod orders;
mod state;
mod turn;
mod view;
mod work;
mod workshops;

use std::sync::Arc;

use bevy_ecs::prelude::*;

use self::{
    cave::Cave,
    dwarf::{Buried, DwarfBundle, Fortress},
    orders::Routines,
    workshops::{Built, Workshops},
};
pub use self::{
    cave::{Ground, Spot},
    dwarf::{Cause, Death, DwarfId, Life},
    orders::Call,
    view::{DwarfView, View},
};
pub(super) use self::{edit::apply, state::State};
use super::{Land, Setup, clock::Clock, roster::Roster};
use crate::{
    lang::armok::Program,
    source::Diagnostic,
    terrain::{Region, Robot, Tile},
};

const CLASSIC_START: i32 = 1;

pub(super) fn install(
    world: &mut World,
    schedule: &mut Schedule,
    program: &Arc<Program>,
    setup: &Setup,
) -> Result<(), Diagnostic> {
    let start = starting_tile(&setup.land)?;
    let routines = Routines::new(program);
    world.register_bundle::<(DwarfBundle, Buried, Built)>();
    let mut fortress = Fortress::new(setup.rules, start, routines.count());
    for (index, _) in program.routines.iter().enumerate().filter(|(_, routine)| routine.has_dwarf) {
        Roster::enlist(
            world,
            DwarfBundle::new(DwarfId(index as u32 + 1), start, routines.call_of(index)),
        );
        fortress.living += 1;
    }
    world.resource_mut::<Clock>().halt = fortress.halt();
    world.insert_resource(fortress);
    world.insert_resource(routines);
    world.insert_resource(Cave::new(setup.land.clone(), start)?);
    world.insert_resource(Workshops::around(start));
    Workshops::catch_up(world, [start]);
    schedule.add_systems(turn::take_turns);
    Ok(())
}

/// The leftmost `dwarf` robot in the cave's part of the area, or else tile 1.
fn starting_tile(land: &Land) -> Result<i32, Diagnostic> {
    let row = Region::new(Tile::new(land.area.x, 0), land.area.width, 1);
    let patch = land.generator.patch(row);
    for tile in row.tiles().filter(|&tile| tile.x >= 0 && land.area.contains(tile)) {
        if patch
            .cell(tile)
            .ok_or_else(|| land.failure(tile))?
            .robots()
            .any(|robot| robot == Robot::Dwarf)
        {
            return Ok(tile.x);
        }
    }
    Ok(CLASSIC_START)
}

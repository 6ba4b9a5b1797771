//! Setting an Armok run up, and taking it down.

use std::sync::Arc;

use bevy_ecs::prelude::*;

use super::{
    cave::Cave,
    crew::{Crew, spawn_dwarf},
    dwarf::{DwarfState, Fortress},
    happening::Happening,
    orders::Routines,
    tunnel::Spot,
    workshops::{WorkshopIndex, update_workshops},
};
use crate::{
    lang::{WorkshopKind, armok::Program},
    sim::{
        clock::Clock,
        journal::Journal,
        land::{Land, Setup},
        roster::DwarfId,
    },
    source::Diagnostic,
    terrain::{Patch, Region, Robot, Tile},
};

const CLASSIC_START: i32 = 1;

/// A cave that has an open tile for the dwarves to start on.
pub struct Start {
    program: Arc<Program>,
    fortress: Fortress,
    cave: Cave,
}

impl Start {
    pub fn new(program: &Arc<Program>, setup: &Setup) -> Result<Self, Diagnostic> {
        let land = &setup.land;
        land.generator.check_cost(row_of_area(land), "the cave's part of the area")?;
        let area = land.generator.patch(row_of_area(land));
        let x = starting_tile(land, &area)?;
        let cave = Cave::new(land.clone(), x, ready_built(land, &area))?;
        let fortress = Fortress::new(setup.rules, setup.workshops, x, program.routines.len());
        Ok(Self { program: program.clone(), fortress, cave })
    }

    pub fn spawn(self, world: &mut World) {
        let Self { program, mut fortress, cave } = self;
        let (routines, x) = (Routines::new(&program), fortress.start);
        world.insert_resource(Crew::default());
        for ((id, routine), &call) in (1..).zip(&program.routines).zip(routines.calls()) {
            if routine.has_dwarf {
                spawn_dwarf(world, DwarfState::new(DwarfId(id), x, call));
                fortress.living += 1;
            }
        }
        world.resource_mut::<Clock>().halt = fortress.halt();

        world.insert_resource(fortress);
        world.insert_resource(routines);
        world.insert_resource(cave);
        world.insert_resource(WorkshopIndex::around(x));
        world.insert_resource(Journal::<Happening>::new());
        update_workshops(world);
    }
}

/// Removes all of an Armok run but its entities.
pub fn remove_resources(world: &mut World) {
    world.remove_resource::<WorkshopIndex>();
    world.remove_resource::<Crew>();
    world.remove_resource::<Fortress>();
    world.remove_resource::<Routines>();
    world.remove_resource::<Cave>();
    world.remove_resource::<Journal<Happening>>();
}

/// The cave's part of the scenario's area, which may be empty.
fn row_of_area(land: &Land) -> Region {
    let left = Tile::new(land.area.x, 0);
    Region::new(left, land.area.width, land.area.contains(left).into())
}

/// The leftmost `dwarf` robot in the area, or else tile 1.
fn starting_tile(land: &Land, area: &Patch) -> Result<i32, Diagnostic> {
    for tile in area.region().tiles().filter(|tile| tile.x >= 0) {
        let cell = area.cell(tile).ok_or_else(|| land.error_at(tile))?;
        if cell.robots().any(|robot| robot == Robot::Dwarf) {
            return Ok(tile.x);
        }
    }
    Ok(CLASSIC_START)
}

fn ready_built(land: &Land, area: &Patch) -> Vec<(i32, WorkshopKind)> {
    let workshops = area.region().tiles().filter(|tile| tile.x >= 0).filter_map(|tile| {
        let cell = land.cleared(tile, area.cell(tile)?);
        Some((tile.x, Spot::of_cell(land.palette(), cell).workshop?))
    });
    workshops.collect()
}

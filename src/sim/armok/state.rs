//! Armok's part of a snapshot.

use bevy_ecs::prelude::*;

use super::{
    cave::{Cave, Spot, Tunnel},
    crew::{Crew, spawn_dwarf},
    dwarf::{DwarfState, Fortress},
    orders::{Call, Routines},
    view::View,
    workshops::update_all_workshops,
};

/// All of an Armok run that turns and edits change.
pub struct State {
    dwarves: Vec<DwarfState>,
    tunnel: Tunnel,
    fortress: Fortress,
    routines: Routines,
}

impl State {
    pub fn take(view: View) -> Self {
        let dwarves = view.dwarves().map(|dwarf| DwarfState {
            id: dwarf.id,
            x: dwarf.tile.x,
            load: dwarf.load,
            orders: dwarf.orders.clone(),
            life: dwarf.life,
        });
        Self {
            dwarves: dwarves.collect(),
            tunnel: view.cave.tunnel.clone(),
            fortress: view.fortress.clone(),
            routines: view.routines.clone(),
        }
    }

    /// Puts this state into a world that has no dwarves.
    pub fn restore(&self, world: &mut World) {
        world.insert_resource(Crew::default());
        for dwarf in &self.dwarves {
            spawn_dwarf(world, dwarf.clone());
        }
        world.resource_mut::<Cave>().tunnel.copy_from(&self.tunnel);
        update_all_workshops(world);
        world.insert_resource(self.fortress.clone());
        world.insert_resource(self.routines.clone());
    }

    pub fn bytes(&self) -> usize {
        self.dwarves.capacity() * size_of::<DwarfState>()
            + self.fortress.waiting_calls * size_of::<Call>()
            + (self.tunnel.spots.len() + self.tunnel.prisoners.len()) * size_of::<Spot>()
    }
}

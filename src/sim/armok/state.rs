//! Armok's part of a snapshot.

use std::collections::BTreeMap;

use bevy_ecs::prelude::*;

use super::{
    cave::Cave,
    crew::{Crew, spawn_dwarf},
    dwarf::{DwarfState, Fortress},
    orders::{Call, Routines},
    tunnel::SavedTunnel,
    view::View,
    workshops::mark_all_unchecked,
};
use crate::sim::roster::SpawnOrder;

/// All of an Armok run that turns and edits change.
pub struct State {
    dwarves: Vec<DwarfState>,
    tunnel: SavedTunnel,
    prisoners: BTreeMap<i32, SpawnOrder>,
    fortress: Fortress,
    routines: Routines,
}

impl State {
    /// Copies the state of `view`, and shares the cave's unchanged pages with an `earlier` state.
    pub fn take(view: View, earlier: Option<&Self>) -> Self {
        let dwarves = view.dwarves().map(|dwarf| DwarfState {
            id: dwarf.id,
            x: dwarf.tile.x,
            load: dwarf.load,
            orders: dwarf.orders.clone(),
            life: dwarf.life,
        });
        Self {
            dwarves: dwarves.collect(),
            tunnel: view.cave.tunnel.save(earlier.map(|earlier| &earlier.tunnel)),
            prisoners: view.cave.prisoners.clone(),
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
        let mut cave = world.resource_mut::<Cave>();
        cave.tunnel.restore(&self.tunnel);
        cave.prisoners = self.prisoners.clone();
        mark_all_unchecked(world);
        world.insert_resource(self.fortress.clone());
        world.insert_resource(self.routines.clone());
    }

    pub fn bytes_beyond(&self, earlier: Option<&Self>) -> usize {
        self.dwarves.capacity() * size_of::<DwarfState>()
            + self.fortress.waiting_calls * size_of::<Call>()
            + self.prisoners.len() * 2 * size_of::<(i32, SpawnOrder)>()
            + self.tunnel.bytes_beyond(earlier.map(|earlier| &earlier.tunnel))
    }
}

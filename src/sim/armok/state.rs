//! Armok's part of a snapshot.

use bevy_ecs::prelude::*;

use super::{
    Call, Spot, View,
    cave::{Cave, Tunnel},
    dwarf::{Buried, DwarfBundle, Fortress, Load},
    orders::Routines,
    workshops::Workshops,
};
use crate::sim::roster::{Position, Roster};

#[derive(Clone, Debug, PartialEq)]
pub struct State {
    dwarves: Vec<DwarfBundle>,
    tunnel: Tunnel,
    fortress: Fortress,
    routines: Routines,
}

impl State {
    pub fn take(world: &World) -> Self {
        let dwarves = View::new(world).dwarves().map(|dwarf| DwarfBundle {
            id: dwarf.id,
            position: Position(dwarf.tile),
            load: Load(dwarf.load),
            orders: dwarf.orders.clone(),
            life: dwarf.life,
        });
        Self {
            dwarves: dwarves.collect(),
            tunnel: world.resource::<Cave>().tunnel.clone(),
            fortress: world.resource::<Fortress>().clone(),
            routines: world.resource::<Routines>().clone(),
        }
    }

    /// Puts this state into a world that has no dwarves.
    pub fn restore(&self, world: &mut World) {
        for dwarf in &self.dwarves {
            match dwarf.life.death() {
                Some(_) => Roster::enlist(world, (dwarf.clone(), Buried)),
                None => Roster::enlist(world, dwarf.clone()),
            };
        }
        world.resource_mut::<Cave>().tunnel.copy_from(&self.tunnel);
        Workshops::catch_up_everywhere(world);
        world.insert_resource(self.fortress.clone());
        world.insert_resource(self.routines.clone());
    }

    pub fn bytes(&self) -> usize {
        self.dwarves.capacity() * size_of::<DwarfBundle>()
            + self.fortress.waiting_calls * size_of::<Call>()
            + (self.tunnel.spots.len() + self.tunnel.prisoners.len()) * size_of::<Spot>()
    }
}

//! The debugger's edits to dwarves and routines.

use bevy_ecs::prelude::*;

use super::{
    cave::Cave,
    crew::{Crew, mark_the_dead, spawn_dwarf},
    dwarf::{Cause, Dead, Death, Dwarf, DwarfState, Fortress, Life},
    happening::Happening,
    orders::{Orders, Routines},
};
use crate::{
    lang::armok::Order,
    sim::{
        clock::Clock,
        entities::Entities,
        journal::{Journal, Note, ReportEvents},
        roster::{Actor, DwarfId, Name, Position, SpawnOrder},
    },
};

/// A change to an Armok run between two turns.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Replaces all of a living dwarf's remaining orders.
    Orders {
        dwarf: SpawnOrder,
        orders: Vec<Order>,
    },
    /// Changes what later calls of a routine get. Calls under way keep the old orders.
    Routine {
        number: usize,
        orders: Vec<Order>,
    },
    AddRoutine {
        orders: Vec<Order>,
        with_dwarf: bool,
    },
    /// Every dwarf dies.
    Exterminate,
}

impl Edit {
    pub(in crate::sim) fn apply(&self, world: &mut World) {
        match self {
            Self::Orders { dwarf, orders } => replace_orders(world, *dwarf, orders),
            Self::Routine { number, orders } => replace_routine(world, *number, orders),
            Self::AddRoutine { orders, with_dwarf } => add_routine(world, orders, *with_dwarf),
            Self::Exterminate => {
                world.run_system_cached(exterminate).expect("the run is Armok's");
                mark_the_dead(world);
            }
        }
        world.resource_mut::<Clock>().halt = world.resource::<Fortress>().halt();
    }
}

fn replace_orders(world: &mut World, dwarf: SpawnOrder, orders: &[Order]) {
    let living = Entities::of(world).actor(dwarf).filter(|dwarf| !dwarf.contains::<Dead>());
    let Some(entity) = living.map(|dwarf| dwarf.id()) else { return };
    let call = world.resource_mut::<Routines>().store(orders);
    let dropped = world.get::<Orders>(entity).map_or(0, |old| old.waiting.len());
    world.entity_mut(entity).insert(Orders::new(call));
    world.resource_mut::<Fortress>().waiting_calls -= dropped;
}

fn replace_routine(world: &mut World, number: usize, orders: &[Order]) {
    let mut routines = world.resource_mut::<Routines>();
    if number <= routines.count() {
        let call = routines.store(orders);
        routines.assign(number, call);
    }
}

fn add_routine(world: &mut World, orders: &[Order], with_dwarf: bool) {
    let mut routines = world.resource_mut::<Routines>();
    let call = routines.store(orders);
    let number = routines.count() + 1;
    routines.assign(number, call);
    let mut fortress = world.resource_mut::<Fortress>();
    if with_dwarf {
        // His id is his routine's number, unless a newborn has taken that.
        let dwarf = DwarfState::new(fortress.welcome(), fortress.start, call);
        spawn_dwarf(world, dwarf);
    } else {
        fortress.next_id = fortress.next_id.max(DwarfId(number as u32 + 1));
    }
}

fn exterminate(
    clock: Res<Clock>,
    mut cave: ResMut<Cave>,
    mut fortress: ResMut<Fortress>,
    mut crew: ResMut<Crew>,
    mut journal: ResMut<Journal<Happening>>,
    report_events: Option<Res<ReportEvents>>,
    mut living: Query<(&SpawnOrder, &Dwarf, &Position, &mut Life, &mut Orders), Without<Dead>>,
) {
    let death = Death { cause: Cause::Exterminated, turn: clock.now };
    journal.is_wanted = report_events.is_some();
    for (&spawn_order, dwarf, position, mut life, mut orders) in
        living.iter_mut().sort::<&SpawnOrder>()
    {
        fortress.bury(&mut life, &mut orders, death);
        journal.note(|| Note {
            turn: death.turn,
            actor: Actor { spawn_order, name: Name::Dwarf(dwarf.0) },
            tile: position.get(),
            instruction: None,
            is_deed: false,
            happening: Happening::Died { cause: death.cause },
        });
    }
    crew.has_deaths = true;
    cave.prisoners.clear();
}

//! The debugger's edits to dwarves and routines.

use bevy_ecs::prelude::*;

use super::{
    Cause, Death, DwarfId, Life,
    cave::Cave,
    dwarf::{Buried, DwarfBundle, Fortress},
    orders::{Orders, Routines},
};
use crate::{
    lang::armok::Order,
    sim::{
        Actor, Edit, Event, Happening, Name, SpawnOrder,
        clock::Clock,
        event::Journal,
        roster::{Position, Roster},
    },
};

pub fn apply(world: &mut World, edit: &Edit) {
    match edit {
        Edit::Orders { dwarf, orders } => replace_orders(world, *dwarf, orders),
        Edit::Routine { number, orders } if *number <= world.resource::<Routines>().count() => {
            let mut routines = world.resource_mut::<Routines>();
            let call = routines.store(orders);
            routines.assign(*number, call);
        }
        Edit::AddRoutine { orders, with_dwarf } => add_routine(world, orders, *with_dwarf),
        Edit::Exterminate => exterminate(world),
        Edit::Routine { .. } | Edit::Input(_) | Edit::Stack { .. } => {}
    }
    world.resource_mut::<Clock>().halt = world.resource::<Fortress>().halt();
}

fn replace_orders(world: &mut World, dwarf: SpawnOrder, orders: &[Order]) {
    let living = Roster::entity(world, dwarf).filter(|dwarf| !dwarf.contains::<Buried>());
    let Some(entity) = living.map(|dwarf| dwarf.id()) else { return };
    let call = world.resource_mut::<Routines>().store(orders);
    let dropped = world.get::<Orders>(entity).map_or(0, |old| old.waiting.len());
    world.entity_mut(entity).insert(Orders::new(call));
    world.resource_mut::<Fortress>().waiting_calls -= dropped;
}

fn add_routine(world: &mut World, orders: &[Order], with_dwarf: bool) {
    let mut routines = world.resource_mut::<Routines>();
    let (call, number) = (routines.store(orders), routines.count() + 1);
    routines.assign(number, call);
    let mut fortress = world.resource_mut::<Fortress>();
    if with_dwarf {
        // His id is his routine's number, unless a newborn has taken that.
        let dwarf = DwarfBundle::new(fortress.welcome(), fortress.start, call);
        Roster::enlist(world, dwarf);
    } else {
        fortress.next_id = fortress.next_id.max(DwarfId(number as u32 + 1));
    }
}

fn exterminate(world: &mut World) {
    let death = Death { cause: Cause::Exterminated, turn: world.resource::<Clock>().now };
    let mut living = world.query_filtered::<(&SpawnOrder, &DwarfId, &Position, &mut Life, &mut Orders), Without<Buried>>();
    world.resource_scope(|world, mut fortress: Mut<Fortress>| {
        for entity in world.resource::<Roster>().0.clone() {
            let Ok((&order, &id, &Position(tile), mut life, mut orders)) =
                living.get_mut(world, entity)
            else {
                continue;
            };
            fortress.bury(&mut life, &mut orders, death);
            world.entity_mut(entity).insert(Buried);
            let (actor, happening) =
                (Actor { order, name: Name::Dwarf(id) }, Happening::Died { cause: death.cause });
            world.resource_mut::<Journal>().note(|| Event {
                turn: death.turn,
                actor,
                tile,
                origin: None,
                is_deed: false,
                happening,
            });
        }
    });
    world.resource_mut::<Cave>().tunnel.prisoners.clear();
}

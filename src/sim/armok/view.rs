//! Reading an Armok run, for reports, pictures and panels.

use bevy_ecs::prelude::*;

use super::{
    Call, DwarfId, Life, Spot,
    cave::Cave,
    dwarf::{Buried, Fortress, Load},
    orders::{Orders, Routines},
    workshops::Built,
};
use crate::{
    lang::{Rocks, Workshop, armok::Order},
    sim::{
        SpawnOrder,
        roster::{Position, Roster},
    },
    terrain::Tile,
};

type Components = (
    &'static SpawnOrder,
    &'static DwarfId,
    &'static Position,
    &'static Load,
    &'static Life,
    &'static Orders,
);

#[derive(Clone, Copy)]
pub struct DwarfView<'a> {
    pub order: SpawnOrder,
    pub id: DwarfId,
    pub tile: Tile,
    pub load: Rocks,
    pub life: Life,
    pub(super) orders: &'a Orders,
}

impl<'a> DwarfView<'a> {
    fn new(
        (order, id, position, load, life, orders): (
            &SpawnOrder,
            &DwarfId,
            &Position,
            &Load,
            &Life,
            &'a Orders,
        ),
    ) -> Self {
        Self { order: *order, id: *id, tile: position.0, load: load.0, life: *life, orders }
    }

    /// His remaining orders, innermost call first.
    pub fn calls(&self) -> impl Iterator<Item = Call> + use<'a> {
        let calls =
            [self.orders.current].into_iter().chain(self.orders.waiting.iter().rev().copied());
        calls.filter(|call| !call.is_done())
    }

    pub fn call_depth(&self) -> usize {
        self.orders.waiting.len() + usize::from(!self.orders.current.is_done())
    }

    /// The index of the order that he will carry out next.
    pub fn next_origin(&self) -> Option<u32> {
        self.calls().next().filter(|_| self.life.death().is_none()).map(|call| call.next)
    }
}

#[derive(Clone, Copy)]
pub struct View<'a> {
    world: &'a World,
}

impl<'a> View<'a> {
    pub(in crate::sim) fn new(world: &'a World) -> Self {
        Self { world }
    }

    pub fn dwarf(self, order: SpawnOrder) -> Option<DwarfView<'a>> {
        Roster::entity(self.world, order)?.get_components::<Components>().ok().map(DwarfView::new)
    }

    /// The living and the dead, in spawn order.
    pub fn dwarves(self) -> impl Iterator<Item = DwarfView<'a>> {
        (0..).map_while(move |order| self.dwarf(SpawnOrder(order)))
    }

    /// The living, in spawn order.
    pub fn living(self) -> Vec<DwarfView<'a>> {
        let Some(mut query) = self.world.try_query_filtered::<Components, Without<Buried>>() else {
            return Vec::new();
        };
        let mut living: Vec<_> = query.iter(self.world).map(DwarfView::new).collect();
        living.sort_unstable_by_key(|dwarf| dwarf.order);
        living
    }

    pub fn living_count(self) -> usize {
        self.world.resource::<Fortress>().living
    }

    pub fn start(self) -> Tile {
        Tile::new(self.world.resource::<Fortress>().start, 0)
    }

    /// The workshop entities, by x.
    pub fn workshops(self) -> Vec<(i32, Workshop)> {
        let Some(mut query) = self.world.try_query::<(&Position, &Built)>() else {
            return Vec::new();
        };
        let mut workshops: Vec<_> =
            query.iter(self.world).map(|(position, built)| (position.0.x, built.0)).collect();
        workshops.sort_unstable_by_key(|&(x, _)| x);
        workshops
    }

    /// The workshops that stand inside the scenario's area, on tiles that no dwarf has reached.
    pub fn unreached_workshops(self) -> impl Iterator<Item = (i32, Workshop)> {
        let ready_built = self.world.resource::<Cave>().ready_built.iter().copied();
        ready_built.filter(move |&(x, _)| self.reached_spot(x).is_none())
    }

    /// The tiles that a dwarf has stood on, mined at or dumped on, by x.
    pub fn reached(self) -> impl DoubleEndedIterator<Item = (i32, Spot)> {
        let tunnel = &self.world.resource::<Cave>().tunnel;
        let spots = tunnel.spots.iter().enumerate();
        spots.filter_map(|(index, &spot)| {
            Some((i32::try_from(tunnel.first + index as i64).ok().filter(|&x| x >= 0)?, spot))
        })
    }

    pub fn reached_spot(self, x: i32) -> Option<Spot> {
        self.world.resource::<Cave>().tunnel.get(x.into())
    }

    /// Any tile of the cave, unless the world can't be evaluated there.
    pub fn spot(self, x: i32) -> Option<Spot> {
        let land = &self.world.resource::<Cave>().land;
        let untouched = || Some(Spot::of_cell(land.palette(), land.cell(Tile::new(x, 0))?));
        if x < 0 { None } else { self.reached_spot(x).or_else(untouched) }
    }

    pub fn orders(self, call: Call) -> &'a [Order] {
        &self.world.resource::<Routines>().orders[call.range()]
    }

    pub fn order(self, origin: u32) -> Option<Order> {
        self.world.resource::<Routines>().orders.get(origin as usize).copied()
    }

    pub fn routine_count(self) -> usize {
        self.world.resource::<Routines>().count()
    }

    pub fn routine(self, number: usize) -> Option<Call> {
        self.world.resource::<Routines>().named_by(number as Rocks)
    }

    pub fn routine_of(self, call: Call) -> Option<usize> {
        self.world.resource::<Routines>().number_of(call)
    }
}

//! Reading an Armok run, for reports, pictures and panels.

use bevy_ecs::{prelude::*, system::SystemParam};

use super::{
    cave::Cave,
    crew::Crew,
    dwarf::{Death, Dwarf, Fortress, Life, Load},
    orders::{Call, Orders, Routines},
    tunnel::Spot,
    workshops::{Workshop, WorkshopIndex},
};
use crate::{
    lang::{Rocks, WorkshopKind, armok::Order},
    sim::{
        entities::Entities,
        roster::{DwarfId, Position, SpawnOrder},
    },
    terrain::Tile,
};

/// One dwarf's components.
#[derive(Clone, Copy)]
pub struct DwarfView<'a> {
    pub spawn_order: SpawnOrder,
    pub id: DwarfId,
    pub tile: Tile,
    pub load: Rocks,
    pub life: Life,
    pub(super) orders: &'a Orders,
}

impl<'a> DwarfView<'a> {
    fn of(entity: EntityRef<'a>) -> Option<Self> {
        let components =
            entity.get_components::<(&SpawnOrder, &Dwarf, &Position, &Load, &Life, &Orders)>();
        let (&spawn_order, dwarf, position, load, &life, orders) = components.ok()?;
        Some(Self { spawn_order, id: dwarf.0, tile: position.get(), load: load.0, life, orders })
    }

    /// His remaining orders, innermost call first.
    pub fn calls(&self) -> impl Iterator<Item = Call> + use<'a> {
        let calls =
            [self.orders.current].into_iter().chain(self.orders.waiting.iter().rev().copied());
        calls.filter(|call| !call.is_done())
    }

    /// How many calls he has under way.
    pub fn call_depth(&self) -> usize {
        self.orders.waiting.len() + usize::from(!self.orders.current.is_done())
    }

    /// The index of the order that he will carry out next.
    pub fn next_instruction(&self) -> Option<u32> {
        if self.life.death().is_some() { None } else { Some(self.calls().next()?.next) }
    }
}

/// What a system needs for a [`View`]. They exist while the run is Armok's.
#[derive(SystemParam)]
pub struct Resources<'w> {
    cave: Option<Res<'w, Cave>>,
    fortress: Option<Res<'w, Fortress>>,
    routines: Option<Res<'w, Routines>>,
    crew: Option<Res<'w, Crew>>,
    workshops: Option<Res<'w, WorkshopIndex>>,
}

impl Resources<'_> {
    /// Tile `x` as the rules have it, if a dwarf has reached it.
    pub(in crate::sim) fn reached_spot(&self, x: i32) -> Option<Spot> {
        self.cave.as_ref()?.tunnel.get(x.into())
    }

    pub(in crate::sim) fn view<'a>(&'a self, entities: Entities<'a>) -> Option<View<'a>> {
        Some(View {
            entities,
            cave: self.cave.as_ref()?,
            fortress: self.fortress.as_ref()?,
            routines: self.routines.as_ref()?,
            crew: self.crew.as_ref()?,
            workshops: self.workshops.as_ref()?,
        })
    }
}

/// An Armok run as it stands.
#[derive(Clone, Copy)]
pub struct View<'a> {
    entities: Entities<'a>,
    pub(super) cave: &'a Cave,
    pub(super) fortress: &'a Fortress,
    pub(super) routines: &'a Routines,
    crew: &'a Crew,
    workshops: &'a WorkshopIndex,
}

impl<'a> View<'a> {
    pub(in crate::sim) fn of(world: &'a World) -> Self {
        Self {
            entities: Entities::of(world),
            cave: world.resource(),
            fortress: world.resource(),
            routines: world.resource(),
            crew: world.resource(),
            workshops: world.resource(),
        }
    }

    pub fn dwarf(self, spawn_order: SpawnOrder) -> Option<DwarfView<'a>> {
        DwarfView::of(self.entities.actor(spawn_order)?)
    }

    /// The living and the dead, in spawn order.
    pub fn dwarves(self) -> impl Iterator<Item = DwarfView<'a>> {
        (0..).map_while(move |place| self.dwarf(SpawnOrder(place)))
    }

    /// The dead, each with his death, in spawn order.
    pub fn dead(self) -> impl Iterator<Item = (DwarfView<'a>, Death)> {
        self.dwarves().filter_map(|dwarf| Some((dwarf, dwarf.life.death()?)))
    }

    /// The living, in spawn order.
    pub fn living(self) -> impl Iterator<Item = DwarfView<'a>> {
        self.crew.living.iter().filter_map(move |&entity| DwarfView::of(self.entities.get(entity)?))
    }

    /// Where the living are, in spawn order.
    pub fn living_tiles(self) -> impl Iterator<Item = Tile> {
        self.crew
            .living
            .iter()
            .filter_map(move |&entity| Some(self.entities.get(entity)?.get::<Position>()?.get()))
    }

    pub fn living_count(self) -> usize {
        self.fortress.living
    }

    /// Where dwarves start.
    pub fn start(self) -> Tile {
        Tile::new(self.fortress.start, 0)
    }

    /// The workshop entities, by x.
    pub fn workshops(self) -> impl Iterator<Item = (i32, WorkshopKind)> {
        self.reached().filter_map(|(x, spot)| Some((x, spot.workshop?)))
    }

    /// Whether a jump in time has left workshops whose entities are not yet those of this turn.
    pub fn has_unchecked_workshops(self) -> bool {
        !self.workshops.is_up_to_date()
    }

    /// The workshops that stand inside the scenario's area, on tiles that no dwarf has reached.
    pub fn unreached_workshops(self) -> impl Iterator<Item = (i32, WorkshopKind)> {
        self.cave.ready_built.iter().copied().filter(move |&(x, _)| self.reached_spot(x).is_none())
    }

    /// The tiles that a dwarf has stood on, mined at or dumped on, by x.
    pub fn reached(self) -> impl DoubleEndedIterator<Item = (i32, Spot)> {
        self.cave.tunnel.tiles().filter_map(move |x| Some((x, self.reached_spot(x)?)))
    }

    /// A tile that has been reached, with the workshop whose entity is there.
    pub fn reached_spot(self, x: i32) -> Option<Spot> {
        let spot = self.cave.tunnel.get(x.into())?;
        if !self.workshops.is_up_to_date_at(x) {
            return Some(spot);
        }
        let entity = self.workshops.entity_at(x).and_then(|entity| self.entities.get(entity));
        let workshop = entity.and_then(|entity| entity.get::<Workshop>()).map(Workshop::kind);
        Some(Spot { workshop, ..spot })
    }

    /// Any tile of the cave, unless the world can't be evaluated there.
    pub fn spot(self, x: i32) -> Option<Spot> {
        let land = &self.cave.land;
        let untouched = || Some(Spot::of_cell(land.palette(), land.cell(Tile::new(x, 0))?));
        if x < 0 { None } else { self.reached_spot(x).or_else(untouched) }
    }

    /// The orders that are left of `call`.
    pub fn orders(self, call: Call) -> &'a [Order] {
        &self.routines.orders[call.range()]
    }

    /// The order with this index.
    pub fn order(self, instruction: u32) -> Option<Order> {
        self.routines.orders.get(instruction as usize).copied()
    }

    pub fn routine_count(self) -> usize {
        self.routines.count()
    }

    /// A whole call of the routine with this number, from 1.
    pub fn routine(self, number: usize) -> Option<Call> {
        self.routines.calls().get(number.checked_sub(1)?).copied()
    }

    /// The number of the routine that `call` is in, unless an edit has cut it loose.
    pub fn routine_of(self, call: Call) -> Option<usize> {
        let holds = |routine: &Call| routine.end == call.end && routine.next < routine.end;
        self.routines.calls().iter().position(holds).map(|index| index + 1)
    }

    /// For tests: the workshops as the rules see them, which the entities have to match.
    #[cfg(test)]
    pub fn workshops_in_tiles(self) -> impl Iterator<Item = (i32, WorkshopKind)> {
        self.reached()
            .filter_map(move |(x, _)| Some((x, self.cave.tunnel.get(x.into())?.workshop?)))
    }
}

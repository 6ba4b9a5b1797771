//! The turn system: every living dwarf carries out one order, in spawn order.

use bevy_ecs::{prelude::*, query::QueryData, system::SystemParam};

use super::{
    Cause, Death, DwarfId, Ground, Life,
    cave::Cave,
    dwarf::{Buried, DwarfBundle, Fortress, Load},
    orders::{Orders, Routines},
    workshops::Workshops,
};
use crate::{
    lang::{Rocks, Workshop, armok::Order, sokolang::Direction},
    sim::{
        Actor, Event, Halt, Happening, Landing, Name, SpawnOrder, Turn,
        clock::{BATCH_WORK, Clock},
        console::Console,
        event::Journal,
        roster::{Position, Roster},
    },
    source::Diagnostic,
    terrain::Hazard,
};

/// Gathering the crew costs about as much as a turn, so a batch holds at least this many.
const FEWEST_TURNS: u64 = 8;

#[derive(QueryData)]
#[query_data(mutable)]
pub(super) struct DwarfQuery {
    entity: Entity,
    order: &'static SpawnOrder,
    id: &'static DwarfId,
    position: &'static mut Position,
    load: &'static mut Load,
    orders: &'static mut Orders,
    life: &'static mut Life,
}

/// One dwarf's components, borrowed once for a whole batch of turns.
pub(super) struct Dwarf<'a> {
    pub entity: Entity,
    pub actor: Actor,
    pub position: &'a mut Position,
    pub load: &'a mut Rocks,
    pub orders: &'a mut Orders,
    pub life: &'a mut Life,
}

impl<'a> Dwarf<'a> {
    fn new(item: DwarfQueryItem<'a, '_>) -> Self {
        Self {
            entity: item.entity,
            actor: Actor { order: *item.order, name: Name::Dwarf(*item.id) },
            position: item.position.into_inner(),
            load: &mut item.load.into_inner().0,
            orders: item.orders.into_inner(),
            life: item.life.into_inner(),
        }
    }

    #[inline(always)]
    pub fn x(&self) -> i32 {
        self.position.0.x
    }
}

#[derive(SystemParam)]
pub(super) struct Surroundings<'w> {
    cave: ResMut<'w, Cave>,
    fortress: ResMut<'w, Fortress>,
    routines: Res<'w, Routines>,
    console: ResMut<'w, Console>,
    journal: ResMut<'w, Journal>,
    roster: ResMut<'w, Roster>,
}

/// All that orders act on during a batch of turns.
pub(super) struct Shift<'a, 'w, 's> {
    pub cave: &'a mut Cave,
    pub fortress: &'a mut Fortress,
    pub routines: &'a Routines,
    pub console: &'a mut Console,
    pub journal: &'a mut Journal,
    pub commands: Commands<'w, 's>,
    pub now: Turn,
    /// The index of the order that is being carried out.
    pub origin: Option<u32>,
    pub roster: &'a mut Roster,
    /// They join the world when this turn is over.
    pub newborns: Vec<DwarfBundle>,
}

/// What an order does to other dwarves, which has to wait until its own dwarf is let go of.
pub(super) enum Sequel {
    Free(SpawnOrder),
    Flood,
    Halt(Halt),
}

impl From<Halt> for Sequel {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

pub(super) fn take_turns(
    commands: Commands,
    mut clock: ResMut<Clock>,
    mut surroundings: Surroundings,
    mut living: Query<DwarfQuery, Without<Buried>>,
) {
    let mut crew: Vec<_> = living.iter_mut().map(Dwarf::new).collect();
    crew.sort_unstable_by_key(|dwarf| dwarf.actor.order);
    let Surroundings { cave, fortress, routines, console, journal, roster } = &mut surroundings;
    let (now, origin, newborns) = (clock.now, None, Vec::new());
    let mut shift = Shift {
        cave,
        fortress,
        routines,
        console,
        journal,
        commands,
        now,
        origin,
        roster,
        newborns,
    };

    // Eight turns of a large crowd's events would not fit in memory.
    let fewest_turns = if shift.journal.listening { 1 } else { FEWEST_TURNS };
    let turns = (BATCH_WORK / crew.len().max(1) as u64).max(fewest_turns);
    let until = clock.until.min(clock.now + turns);
    let mut work = 0;
    clock.halt = loop {
        shift.now.0 += 1;
        work += crew.len() as u64;
        if let Err(halt) = shift.take_turn(&mut crew) {
            break Some(halt);
        }
        let has_changed = shift.fortress.living != crew.len() || !shift.newborns.is_empty();
        if has_changed {
            crew.retain(|dwarf| dwarf.life.death().is_none());
        }
        if shift.fortress.living == shift.fortress.held
            || shift.now >= until
            || !shift.newborns.is_empty()
        {
            break shift.fortress.halt();
        }
    };
    clock.now = shift.now;
    clock.work += work;
    if !shift.cave.rebuilt.is_empty() {
        let tiles = std::mem::take(&mut shift.cave.rebuilt);
        shift.commands.queue(|world: &mut World| Workshops::catch_up(world, tiles));
    }
    for newborn in std::mem::take(&mut shift.newborns) {
        let mut entity = shift.commands.spawn((shift.roster.next(), newborn.clone()));
        entity.insert_if(Buried, || newborn.life.death().is_some());
        shift.roster.0.push(entity.id());
    }
}

impl Shift<'_, '_, '_> {
    #[inline(always)]
    fn take_turn(&mut self, crew: &mut [Dwarf]) -> Result<(), Halt> {
        for index in 0..crew.len() {
            let dwarf = &mut crew[index];
            if matches!(dwarf.life, Life::Working)
                && let Err(sequel) = self.act(dwarf)
            {
                self.follow_up(sequel, crew, index)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn act(&mut self, dwarf: &mut Dwarf) -> Result<(), Sequel> {
        while dwarf.orders.current.is_done() {
            if !dwarf.orders.resume() {
                self.origin = None;
                self.kill(dwarf, Cause::Melancholy, true);
                return Ok(());
            }
            self.fortress.waiting_calls -= 1;
        }
        let origin = dwarf.orders.current.next;
        dwarf.orders.current.next += 1;
        self.origin = Some(origin);
        match self.routines.orders[origin as usize] {
            Order::Right => self.walk(dwarf, Direction::Right),
            Order::Left => self.walk(dwarf, Direction::Left),
            Order::Mine => self.mine(dwarf),
            Order::Dump => {
                let landing = self.dump(dwarf, 1)?;
                self.deed(dwarf, |load| Happening::Dumped { landing, load });
                Ok(())
            }
            Order::Work => self.work(dwarf),
        }
    }

    #[inline(always)]
    fn walk(&mut self, dwarf: &mut Dwarf, direction: Direction) -> Result<(), Sequel> {
        let x = i64::from(dwarf.x()) + i64::from(direction.delta().0);
        let spot = *self.cave.beside(x)?;
        if matches!(spot.ground, Ground::Wall | Ground::Solid) {
            self.kill(dwarf, Cause::Wall, true);
            return Ok(());
        }
        dwarf.position.0.x = x as i32;
        self.deed(dwarf, |_| Happening::Walked { direction });
        match spot.ground {
            Ground::Deadly(Hazard::Magma) => self.kill(dwarf, Cause::Magma, false),
            Ground::Deadly(Hazard::Water) => self.kill(dwarf, Cause::Drowned, false),
            _ if spot.workshop == Some(Workshop::Mayor) && spot.rocks > 0 => {
                self.give_routine(dwarf, spot.rocks, false)?
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn mine(&mut self, dwarf: &mut Dwarf) -> Result<(), Sequel> {
        let x = i64::from(dwarf.x()) + 1;
        let mut spot = self.cave.beside(x)?;
        let opened = spot.ground == Ground::Wall;
        if opened {
            self.cave.dig(x as i32)?;
            spot = self.cave.under(x as i32);
        }
        let took = spot.rocks > 0;
        let Some(load) = dwarf.load.checked_add(took.into()) else {
            return Err(overflow("his load"));
        };
        spot.rocks -= Rocks::from(took);
        *dwarf.load = load;
        self.deed(dwarf, |load| Happening::Mined { opened, took, load });
        Ok(())
    }

    /// Puts up to `most` of the dwarf's rocks on the tile to his left.
    #[inline(always)]
    pub fn dump(&mut self, dwarf: &mut Dwarf, most: Rocks) -> Result<Landing, Sequel> {
        let rocks = most.min(*dwarf.load);
        if rocks == 0 {
            return Ok(Landing::Nothing);
        }
        let spot = self.cave.beside(i64::from(dwarf.x()) - 1)?;
        let landing = match (spot.ground, spot.rocks.checked_add(rocks)) {
            (Ground::Wall | Ground::Solid, _) => return Ok(Landing::Kept),
            (Ground::Deadly(_), _) => Landing::Swallowed,
            (Ground::Open, Some(pile)) => {
                spot.rocks = pile;
                Landing::Piled
            }
            (Ground::Open, None) => return Err(overflow("the pile")),
        };
        *dwarf.load -= rocks;
        Ok(landing)
    }

    #[cold]
    pub fn kill(&mut self, dwarf: &mut Dwarf, cause: Cause, is_deed: bool) {
        self.fortress.bury(dwarf.life, dwarf.orders, Death { cause, turn: self.now });
        self.commands.entity(dwarf.entity).insert(Buried);
        self.note(dwarf, is_deed, |_| Happening::Died { cause });
    }

    /// Notes what the dwarf spent his turn on. `happening` is given his load.
    #[inline(always)]
    pub fn deed(&mut self, dwarf: &Dwarf, happening: impl FnOnce(Rocks) -> Happening) {
        self.note(dwarf, true, happening);
    }

    #[inline(always)]
    pub fn note(
        &mut self,
        dwarf: &Dwarf,
        is_deed: bool,
        happening: impl FnOnce(Rocks) -> Happening,
    ) {
        let (turn, origin) = (self.now, self.origin);
        self.journal.note(|| Event {
            turn,
            actor: dwarf.actor,
            tile: dwarf.position.0,
            origin,
            is_deed,
            happening: happening(*dwarf.load),
        });
    }

    /// Says in an error who caused it, on which turn and with which order.
    #[cold]
    pub fn blame(&self, dwarf: &Dwarf, halt: Halt) -> Halt {
        let Halt::Error(mut error) = halt else { return halt };
        error.message = format!("{} on turn {}: {}", dwarf.actor.name, self.now, error.message);
        let program = &self.cave.land.program;
        let span = self.origin.and_then(|origin| program.span_of(origin));
        error.place = span.map(|span| (program.source().clone(), span));
        Halt::Error(error)
    }
}

#[cold]
pub(super) fn overflow(what: &str) -> Sequel {
    error(format!("{what} does not fit in 64 bits"))
}

#[cold]
pub(super) fn error(cause: String) -> Sequel {
    Halt::error(Diagnostic::error(cause)).into()
}

//! What orders work on during a batch of turns, and the steps that several orders share.

use super::{
    cave::Cave,
    crew::Crew,
    dwarf::{Cause, Death, Fortress, Life},
    happening::{Happening, Landing},
    orders::{Call, Orders},
};
use crate::{
    lang::{Rocks, armok::Order},
    sim::{
        clock::{Halt, Turn},
        console::Console,
        journal::{Journal, Note},
        roster::{Actor, SpawnOrder},
    },
    source::{Diagnostic, grouped},
    terrain::Tile,
};

const MOST_WAITING_CALLS: usize = 10_000_000;

/// A living dwarf's components, which are taken out for a whole batch.
///
/// The components of a whole crowd then lie side by side in memory. A component counts as changed
/// only if its value differs once the batch is over.
pub(super) struct Worker {
    pub actor: Actor,
    pub x: i32,
    pub load: Rocks,
    pub orders: Orders,
    pub life: Life,
}

/// All that a dwarf's order can touch, but for the dwarves.
pub(super) struct TurnContext<'a> {
    pub cave: &'a mut Cave,
    pub fortress: &'a mut Fortress,
    /// The two parts of the routines, which most turns read.
    pub calls: &'a [Call],
    pub orders: &'a [Order],
    pub console: &'a mut Console,
    /// There is a journal only while events are wanted.
    pub journal: Option<&'a mut Journal<Happening>>,
    pub crew: &'a mut Crew,
    /// The spawn order of the batch's first newborn.
    pub first_newborn: SpawnOrder,
    pub now: Turn,
    /// Whether a dwarf has died, been jailed or been born in this turn.
    pub has_crew_changed: bool,
    /// The index of the order that is being carried out.
    pub instruction: Option<u32>,
}

impl TurnContext<'_> {
    /// Puts up to `most` of the dwarf's rocks on the tile to his left.
    #[inline(always)]
    pub fn dump(&mut self, dwarf: &mut Worker, most: Rocks) -> Result<Landing, Halt> {
        if most.min(dwarf.load) == 0 {
            return Ok(Landing::Nothing);
        }
        let spot = self.cave.beside(i64::from(dwarf.x) - 1)?;
        spot.take_from(&mut dwarf.load, most).ok_or_else(|| overflow("the pile"))
    }

    /// The routine that a pile of this size names.
    #[inline(always)]
    pub fn routine_named_by(&self, pile: Rocks) -> Option<Call> {
        self.calls.get(usize::try_from(pile - 1).ok()?).copied()
    }

    /// Puts the routine that `pile` numbers in front of the dwarf's orders.
    #[inline(always)]
    pub fn give_routine(
        &mut self,
        dwarf: &mut Worker,
        pile: Rocks,
        is_deed: bool,
    ) -> Result<(), Halt> {
        let Some(routine) = self.routine_named_by(pile) else {
            self.kill(dwarf, Cause::NoSuchRoutine, is_deed);
            return Ok(());
        };
        if dwarf.orders.call(routine) {
            self.fortress.waiting_calls += 1;
            if self.fortress.waiting_calls > MOST_WAITING_CALLS {
                return Err(too_deep());
            }
        }
        self.note(dwarf, is_deed, || Happening::Ordered { routine: pile });
        Ok(())
    }

    /// `is_deed` tells whether dying is what he spent the turn on.
    #[cold]
    pub fn kill(&mut self, dwarf: &mut Worker, cause: Cause, is_deed: bool) {
        self.fortress.bury(&mut dwarf.life, &mut dwarf.orders, Death { cause, turn: self.now });
        self.crew.has_deaths = true;
        self.has_crew_changed = true;
        self.note(dwarf, is_deed, || Happening::Died { cause });
    }

    /// Notes what the dwarf spent his turn on.
    #[inline(always)]
    pub fn deed(&mut self, dwarf: &Worker, happening: impl FnOnce() -> Happening) {
        self.note(dwarf, true, happening);
    }

    #[inline(always)]
    fn note(&mut self, dwarf: &Worker, is_deed: bool, happening: impl FnOnce() -> Happening) {
        let Some(journal) = &mut self.journal else { return };
        journal.note(|| Note {
            turn: self.now,
            actor: dwarf.actor,
            tile: Tile::new(dwarf.x, 0),
            instruction: self.instruction,
            is_deed,
            happening: happening(),
        });
    }

    /// Says in an error who caused it, on which turn and with which order.
    #[cold]
    pub fn blame(&self, dwarf: &Worker, halt: Halt) -> Halt {
        let Halt::Error(mut error) = halt else { return halt };
        error.message = format!("{} on turn {}: {}", dwarf.actor.name, self.now, error.message);
        let program = &self.cave.land.program;
        let span = self.instruction.and_then(|instruction| program.span_of(instruction));
        error.place = span.map(|span| (program.source().clone(), span));
        Halt::Error(error)
    }
}

#[cold]
pub(super) fn overflow(what: &str) -> Halt {
    Halt::error(Diagnostic::error(format!("{what} does not fit in 64 bits")))
}

#[cold]
fn too_deep() -> Halt {
    let most = grouped(MOST_WAITING_CALLS);
    let message = format!(
        "calls nest deeper than the limit of {most}; a loop's call has to be its last order"
    );
    Halt::error(Diagnostic::error(message))
}

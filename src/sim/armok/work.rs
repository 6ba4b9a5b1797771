//! The order `w`: building workshops, and working at them.

use super::{
    Cause, Death, Life,
    dwarf::DwarfBundle,
    turn::{Dwarf, Sequel, Shift, error, overflow},
};
use crate::{
    lang::{Rocks, Workshop, armok::MOST_DWARVES},
    sim::{Actor, Event, Halt, Happening, Name, SpawnOrder, console::character},
    source::grouped,
};

const MOST_WAITING_CALLS: usize = 10_000_000;

impl Shift<'_, '_, '_> {
    #[inline(always)]
    pub fn work(&mut self, dwarf: &mut Dwarf) -> Result<(), Sequel> {
        let spot = *self.cave.under(dwarf.x());
        match spot.workshop {
            // Every loop goes through here, so it is kept out of the rest.
            Some(Workshop::Manager) if spot.rocks > 0 => self.give_routine(dwarf, spot.rocks, true),
            Some(workshop) => self.work_at(dwarf, workshop, spot.rocks),
            None => {
                self.build(dwarf);
                Ok(())
            }
        }
    }

    fn build(&mut self, dwarf: &mut Dwarf) {
        let Some(workshop) = self.fortress.rules.workshop_for(*dwarf.load) else {
            return self.kill(dwarf, Cause::Madness, true);
        };
        *dwarf.load = 0;
        self.cave.set_workshop(dwarf.x(), Some(workshop));
        self.deed(dwarf, |_| Happening::Built { workshop });
    }

    #[inline(never)]
    fn work_at(
        &mut self,
        dwarf: &mut Dwarf,
        workshop: Workshop,
        pile: Rocks,
    ) -> Result<(), Sequel> {
        match (workshop, pile) {
            (Workshop::Manager, _)
            | (Workshop::Mayor | Workshop::Nursery | Workshop::Crusher, 0) => {
                self.cave.set_workshop(dwarf.x(), None);
                self.deed(dwarf, |_| Happening::Removed { workshop });
            }
            (Workshop::Trader, _) => self.trade(dwarf)?,
            (Workshop::Appraiser, _) => {
                let landing = self.dump(dwarf, Rocks::from(*dwarf.load > pile))?;
                self.deed(dwarf, |load| Happening::Appraised { landing, load });
            }
            (Workshop::Jail, _) => self.visit_jail(dwarf)?,
            (Workshop::Mayor, _) => self.deed(dwarf, |_| Happening::Loitered),
            (Workshop::Lever, _) => {
                self.deed(dwarf, |_| Happening::PulledLever);
                return Err(Sequel::Flood);
            }
            (Workshop::Nursery, _) => self.bear(dwarf, pile)?,
            (Workshop::Stockpile, _) => {
                let left = std::mem::replace(dwarf.load, pile);
                self.cave.under(dwarf.x()).rocks = left;
                self.deed(dwarf, |load| Happening::Swapped { load, pile: left });
            }
            (Workshop::Mason, _) => {
                *dwarf.load = dwarf.load.checked_mul(pile).ok_or_else(|| overflow("his load"))?;
                self.deed(dwarf, |load| Happening::Multiplied { by: pile, load });
            }
            (Workshop::Crusher, _) => {
                let (quotient, remainder) = (*dwarf.load / pile, *dwarf.load % pile);
                *dwarf.load = quotient + remainder;
                let landing = self.dump(dwarf, remainder)?;
                self.deed(dwarf, |load| Happening::Crushed { by: pile, landing, load });
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn give_routine(
        &mut self,
        dwarf: &mut Dwarf,
        pile: Rocks,
        is_deed: bool,
    ) -> Result<(), Sequel> {
        let Some(routine) = self.routines.named_by(pile) else {
            self.kill(dwarf, Cause::NoSuchRoutine, is_deed);
            return Ok(());
        };
        if dwarf.orders.call(routine) {
            self.fortress.waiting_calls += 1;
            if self.fortress.waiting_calls > MOST_WAITING_CALLS {
                return Err(Self::too_deep());
            }
        }
        self.note(dwarf, is_deed, |_| Happening::Ordered { routine: pile });
        Ok(())
    }

    #[cold]
    fn too_deep() -> Sequel {
        let most = grouped(MOST_WAITING_CALLS);
        error(format!(
            "calls nest deeper than the limit of {most}; a loop's call has to be its last order"
        ))
    }

    fn trade(&mut self, dwarf: &mut Dwarf) -> Result<(), Sequel> {
        if *dwarf.load > 0 {
            let sold = character(std::mem::take(dwarf.load));
            self.console.write(sold)?;
            self.deed(dwarf, |_| Happening::Wrote { text: sold.to_string().into() });
            return Ok(());
        }
        match self.console.read()? {
            None | Some('\0') => self.kill(dwarf, Cause::Traders, true),
            Some(bought) => {
                *dwarf.load = u32::from(bought).into();
                self.deed(dwarf, |_| Happening::Read { text: bought.to_string().into() });
            }
        }
        Ok(())
    }

    fn visit_jail(&mut self, dwarf: &mut Dwarf) -> Result<(), Sequel> {
        if let Some(prisoner) = self.cave.tunnel.prisoners.remove(&dwarf.x()) {
            return Err(Sequel::Free(prisoner));
        }
        self.cave.tunnel.prisoners.insert(dwarf.x(), dwarf.actor.order);
        *dwarf.life = Life::Held;
        self.fortress.held += 1;
        self.deed(dwarf, |_| Happening::Jailed);
        Ok(())
    }

    fn bear(&mut self, dwarf: &mut Dwarf, pile: Rocks) -> Result<(), Sequel> {
        let Some(routine) = self.routines.named_by(pile) else {
            self.kill(dwarf, Cause::NoSuchRoutine, true);
            return Ok(());
        };
        let order = SpawnOrder(self.roster.next().0 + self.newborns.len() as u32);
        if order.index() >= MOST_DWARVES {
            return Err(error(format!("more than the limit of {} dwarves", grouped(MOST_DWARVES))));
        }
        let id = self.fortress.welcome();
        self.newborns.push(DwarfBundle::new(id, dwarf.x(), routine));
        self.deed(dwarf, |_| Happening::Bore { child: Actor { order, name: Name::Dwarf(id) } });
        Ok(())
    }

    /// Carries out what the order of `crew[worker]` does to the others.
    #[cold]
    pub fn follow_up(
        &mut self,
        sequel: Sequel,
        crew: &mut [Dwarf],
        worker: usize,
    ) -> Result<(), Halt> {
        match sequel {
            Sequel::Halt(halt) => return Err(self.blame(&crew[worker], halt)),
            Sequel::Free(order) => {
                let prisoner = &mut crew[crew.partition_point(|dwarf| dwarf.actor.order < order)];
                *prisoner.life = Life::Working;
                self.fortress.held -= 1;
                let prisoner = prisoner.actor;
                self.deed(&crew[worker], |_| Happening::Freed { prisoner });
            }
            Sequel::Flood => self.flood(crew),
        }
        Ok(())
    }

    fn flood(&mut self, crew: &mut [Dwarf]) {
        let (cause, turn, origin) = (Cause::Flood, self.now, self.origin);
        for dwarf in crew.iter_mut().filter(|dwarf| dwarf.life.death().is_none()) {
            self.kill(dwarf, cause, false);
        }
        for (order, newborn) in (self.roster.next().0..).zip(&mut self.newborns) {
            self.fortress.bury(&mut newborn.life, &mut newborn.orders, Death { cause, turn });
            let actor = Actor { order: SpawnOrder(order), name: Name::Dwarf(newborn.id) };
            let happening = Happening::Died { cause };
            self.journal.note(|| Event {
                turn,
                actor,
                tile: newborn.position.0,
                origin,
                is_deed: false,
                happening,
            });
        }
        self.cave.tunnel.prisoners.clear();
    }
}

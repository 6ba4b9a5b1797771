//! The order `w`: building workshops, and each kind of [`Work`] at one.

use super::{
    context::{TurnContext, Worker, overflow},
    dwarf::{Cause, Death, DwarfState, Life},
    happening::{Calculation, Happening},
};
use crate::{
    lang::{Counts, Formula, Rocks, Work, WorkshopKind, armok::MOST_DWARVES},
    sim::{
        clock::Halt,
        console::character,
        journal::Note,
        roster::{Actor, Name, SpawnOrder},
    },
    source::Diagnostic,
    terrain::Tile,
};

/// Has `workers[index]` work. Some workshops reach the others too.
#[inline(always)]
pub(super) fn work(
    context: &mut TurnContext,
    workers: &mut [Worker],
    index: usize,
) -> Result<(), Halt> {
    let dwarf = &mut workers[index];
    let spot = *context.cave.under(dwarf.x);
    match spot.workshop {
        // Every loop works at a manager, so this arm is inlined and the other workshops are not.
        Some(WorkshopKind::Manager) if spot.rocks > 0 => {
            context.give_routine(dwarf, spot.rocks, true)
        }
        Some(workshop) => work_at(context, workers, index, workshop, spot.rocks),
        None => {
            build(context, dwarf);
            Ok(())
        }
    }
}

fn build(context: &mut TurnContext, dwarf: &mut Worker) {
    let workshop = context.fortress.rules.workshop_for(dwarf.load);
    let Some(workshop) = workshop.filter(|&kind| context.fortress.workshops.has(kind)) else {
        return context.kill(dwarf, Cause::Madness, true);
    };
    dwarf.load = 0;
    context.cave.set_workshop(dwarf.x, Some(workshop));
    context.deed(dwarf, || Happening::Built { workshop });
}

#[inline(never)]
fn work_at(
    context: &mut TurnContext,
    workers: &mut [Worker],
    index: usize,
    workshop: WorkshopKind,
    pile: Rocks,
) -> Result<(), Halt> {
    let dwarf = &mut workers[index];
    let facts = workshop.facts();
    match &facts.work {
        _ if facts.needs_pile && pile == 0 => {
            context.cave.set_workshop(dwarf.x, None);
            context.deed(dwarf, || Happening::Removed { workshop });
        }
        Work::Trade => return trade(context, dwarf),
        Work::GiveRoutine => return context.give_routine(dwarf, pile, true),
        Work::Breed => return breed(context, dwarf, pile),
        Work::Calculate(formula) => return calculate(context, dwarf, workshop, formula),
        Work::HoldOrFree => visit_jail(context, workers, index),
        Work::Nothing => context.deed(dwarf, || Happening::Loitered),
        Work::Flood => {
            context.deed(dwarf, || Happening::PulledLever);
            flood(context, workers);
        }
    }
    Ok(())
}

fn calculate(
    context: &mut TurnContext,
    dwarf: &mut Worker,
    workshop: WorkshopKind,
    formula: &Formula,
) -> Result<(), Halt> {
    let spot = context.cave.under(dwarf.x);
    let pile_before = spot.rocks;
    let counts = (formula.apply)(dwarf.load, pile_before);
    let Counts { load, pile, dumped } = counts.ok_or_else(|| overflow("his load"))?;
    spot.rocks = pile;
    dwarf.load = load;
    let landing = context.dump(dwarf, dumped)?;
    context.deed(dwarf, || {
        Happening::Calculated(Calculation {
            workshop,
            pile_before,
            pile,
            landing,
            load: dwarf.load,
        })
    });
    Ok(())
}

fn trade(context: &mut TurnContext, dwarf: &mut Worker) -> Result<(), Halt> {
    if dwarf.load > 0 {
        let sold = character(std::mem::take(&mut dwarf.load));
        context.console.write(sold)?;
        context.deed(dwarf, || Happening::Wrote { text: sold.to_string().into() });
        return Ok(());
    }
    match context.console.read()? {
        None | Some('\0') => context.kill(dwarf, Cause::Traders, true),
        Some(bought) => {
            dwarf.load = u32::from(bought).into();
            context.deed(dwarf, || Happening::Read { text: bought.to_string().into() });
        }
    }
    Ok(())
}

#[cold]
fn visit_jail(context: &mut TurnContext, workers: &mut [Worker], index: usize) {
    let dwarf = &mut workers[index];
    let prisoners = &mut context.cave.prisoners;
    let Some(prisoner) = prisoners.remove(&dwarf.x) else {
        prisoners.insert(dwarf.x, dwarf.actor.spawn_order);
        dwarf.life = Life::Held;
        context.fortress.held += 1;
        context.has_crew_changed = true;
        return context.deed(dwarf, || Happening::Jailed);
    };
    if let Ok(place) = workers.binary_search_by_key(&prisoner, |dwarf| dwarf.actor.spawn_order) {
        workers[place].life = Life::Working;
        context.fortress.held -= 1;
        context.deed(&workers[index], || Happening::Freed { prisoner: workers[place].actor });
    }
}

#[cold]
fn breed(context: &mut TurnContext, dwarf: &mut Worker, pile: Rocks) -> Result<(), Halt> {
    let Some(routine) = context.routine_named_by(pile) else {
        context.kill(dwarf, Cause::NoSuchRoutine, true);
        return Ok(());
    };
    let spawn_order = SpawnOrder(context.first_newborn.0 + context.crew.newborns.len() as u32);
    if spawn_order.index() >= MOST_DWARVES {
        return Err(Halt::error(Diagnostic::over_limit("more", MOST_DWARVES, "dwarves")));
    }
    let id = context.fortress.welcome();
    context.has_crew_changed = true;
    context.crew.newborns.push(DwarfState::new(id, dwarf.x, routine));
    context.deed(dwarf, || Happening::Bred { child: Actor { spawn_order, name: Name::Dwarf(id) } });
    Ok(())
}

#[cold]
fn flood(context: &mut TurnContext, workers: &mut [Worker]) {
    let death = Death { cause: Cause::Flood, turn: context.now };
    for dwarf in workers.iter_mut().filter(|dwarf| dwarf.life.death().is_none()) {
        context.kill(dwarf, death.cause, false);
    }
    for (place, newborn) in (context.first_newborn.0..).zip(&mut context.crew.newborns) {
        context.fortress.bury(&mut newborn.life, &mut newborn.orders, death);
        let Some(journal) = &mut context.journal else { continue };
        journal.note(|| Note {
            turn: death.turn,
            actor: Actor { spawn_order: SpawnOrder(place), name: Name::Dwarf(newborn.id) },
            tile: Tile::new(newborn.x, 0),
            instruction: context.instruction,
            is_deed: false,
            happening: Happening::Died { cause: death.cause },
        });
    }
    context.cave.prisoners.clear();
}

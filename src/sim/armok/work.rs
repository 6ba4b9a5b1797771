//! The order `w`: building workshops, and each kind of [`Work`] at one.

use super::{
    context::{EffectOnOthers, TurnContext, Worker, overflow},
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
    source::{Diagnostic, grouped},
    terrain::Tile,
};

#[inline(always)]
pub(super) fn work(
    context: &mut TurnContext,
    dwarf: &mut Worker,
) -> Result<Option<EffectOnOthers>, Halt> {
    let spot = *context.cave.under(dwarf.x);
    match spot.workshop {
        // Every loop goes through here, so it is kept out of the rest.
        Some(WorkshopKind::Manager) if spot.rocks > 0 => {
            context.give_routine(dwarf, spot.rocks, true)?
        }
        Some(workshop) => return work_at(context, dwarf, workshop, spot.rocks),
        None => build(context, dwarf),
    }
    Ok(None)
}

fn build(context: &mut TurnContext, dwarf: &mut Worker) {
    let Some(workshop) = context.fortress.rules.workshop_for(dwarf.load) else {
        return context.kill(dwarf, Cause::Madness, true);
    };
    dwarf.load = 0;
    context.cave.set_workshop(dwarf.x, Some(workshop));
    context.deed(dwarf, || Happening::Built { workshop });
}

#[inline(never)]
fn work_at(
    context: &mut TurnContext,
    dwarf: &mut Worker,
    workshop: WorkshopKind,
    pile: Rocks,
) -> Result<Option<EffectOnOthers>, Halt> {
    let facts = workshop.facts();
    if facts.needs_pile && pile == 0 {
        context.cave.set_workshop(dwarf.x, None);
        context.deed(dwarf, || Happening::Removed { workshop });
        return Ok(None);
    }
    match &facts.work {
        Work::Trade => trade(context, dwarf)?,
        Work::GiveRoutine => context.give_routine(dwarf, pile, true)?,
        Work::HoldOrFree => return Ok(visit_jail(context, dwarf)),
        Work::Nothing => context.deed(dwarf, || Happening::Loitered),
        Work::Flood => {
            context.deed(dwarf, || Happening::PulledLever);
            return Ok(Some(EffectOnOthers::Flood));
        }
        Work::Breed => breed(context, dwarf, pile)?,
        Work::Calculate(formula) => calculate(context, dwarf, workshop, formula)?,
    }
    Ok(None)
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

fn visit_jail(context: &mut TurnContext, dwarf: &mut Worker) -> Option<EffectOnOthers> {
    let prisoners = &mut context.cave.tunnel.prisoners;
    if let Some(prisoner) = prisoners.remove(&dwarf.x) {
        return Some(EffectOnOthers::Free(prisoner));
    }
    prisoners.insert(dwarf.x, dwarf.actor.spawn_order);
    *dwarf.life = Life::Held;
    context.fortress.held += 1;
    context.deed(dwarf, || Happening::Jailed);
    None
}

fn breed(context: &mut TurnContext, dwarf: &mut Worker, pile: Rocks) -> Result<(), Halt> {
    let Some(routine) = context.routines.named_by(pile) else {
        context.kill(dwarf, Cause::NoSuchRoutine, true);
        return Ok(());
    };
    let spawn_order = SpawnOrder(context.first_newborn.0 + context.crew.newborns.len() as u32);
    if spawn_order.index() >= MOST_DWARVES {
        let message = format!("more than the limit of {} dwarves", grouped(MOST_DWARVES));
        return Err(Halt::error(Diagnostic::error(message)));
    }
    let id = context.fortress.welcome();
    context.crew.newborns.push(DwarfState::new(id, dwarf.x, routine));
    context.deed(dwarf, || Happening::Bred { child: Actor { spawn_order, name: Name::Dwarf(id) } });
    Ok(())
}

/// Carries out what the order of `workers[index]` does to the others.
#[cold]
pub(super) fn affect_others(
    context: &mut TurnContext,
    effect: EffectOnOthers,
    workers: &mut [Worker],
    index: usize,
) {
    match effect {
        EffectOnOthers::Free(spawn_order) => {
            let found = workers.binary_search_by_key(&spawn_order, |dwarf| dwarf.actor.spawn_order);
            let Ok(place) = found else { return };
            *workers[place].life = Life::Working;
            context.fortress.held -= 1;
            context.deed(&workers[index], || Happening::Freed { prisoner: workers[place].actor });
        }
        EffectOnOthers::Flood => flood(context, workers),
    }
}

fn flood(context: &mut TurnContext, workers: &mut [Worker]) {
    let death = Death { cause: Cause::Flood, turn: context.now };
    for dwarf in workers.iter_mut().filter(|dwarf| dwarf.life.death().is_none()) {
        context.kill(dwarf, death.cause, false);
    }
    for (place, newborn) in (context.first_newborn.0..).zip(&mut context.crew.newborns) {
        context.fortress.bury(&mut newborn.life, &mut newborn.orders, death);
        context.journal.note(|| Note {
            turn: death.turn,
            actor: Actor { spawn_order: SpawnOrder(place), name: Name::Dwarf(newborn.id) },
            tile: Tile::new(newborn.x, 0),
            instruction: context.instruction,
            is_deed: false,
            happening: Happening::Died { cause: death.cause },
        });
    }
    context.cave.tunnel.prisoners.clear();
}

//! The system in which every living dwarf carries out one order a turn, in spawn order.

use bevy_ecs::{prelude::*, query::QueryData};

use super::{
    cave::{Cave, Ground},
    context::{TurnContext, Worker, overflow},
    crew::Crew,
    dwarf::{Cause, Dead, Dwarf, Fortress, Life, Load},
    happening::Happening,
    orders::{Orders, Routines},
    work::work,
};
use crate::{
    lang::{Rocks, WorkshopKind, armok::Order, sokolang::Direction},
    sim::{
        clock::{BATCH_WORK, Clock, Halt},
        console::Console,
        journal::{Journal, ReportEvents},
        roster::{Actor, Name, Position, Roster, SpawnOrder},
    },
    terrain::Hazard,
};

/// Gathering the workers costs about as much as a turn, so a batch holds at least this many.
const FEWEST_TURNS: u64 = 8;

/// The components that a turn needs of a dwarf.
#[derive(QueryData)]
#[query_data(mutable)]
pub(super) struct DwarfQuery {
    spawn_order: &'static SpawnOrder,
    dwarf: &'static Dwarf,
    position: &'static mut Position,
    load: &'static mut Load,
    orders: &'static mut Orders,
    life: &'static mut Life,
}

fn worker<'a>(item: DwarfQueryItem<'a, '_>) -> Worker<'a> {
    Worker {
        actor: Actor { spawn_order: *item.spawn_order, name: Name::Dwarf(item.dwarf.0) },
        x: item.position.get().x,
        load: item.load.0,
        orders: item.orders.into_inner(),
        life: item.life.into_inner(),
        components: (item.position, item.load),
    }
}

/// Takes a batch of turns. It stops after a turn in which a dwarf is born, who acts in the next.
pub(super) fn act(
    mut clock: ResMut<Clock>,
    mut cave: ResMut<Cave>,
    mut fortress: ResMut<Fortress>,
    mut crew: ResMut<Crew>,
    mut console: ResMut<Console>,
    mut journal: ResMut<Journal<Happening>>,
    routines: Res<Routines>,
    roster: Res<Roster>,
    report_events: Option<Res<ReportEvents>>,
    mut living: Query<DwarfQuery, Without<Dead>>,
) {
    let mut workers: Vec<_> = living.iter_mut().map(worker).collect();
    workers.sort_unstable_by_key(|dwarf| dwarf.actor.spawn_order);

    journal.is_wanted = report_events.is_some();
    // Eight turns of a large crowd's events would not fit in memory.
    let fewest_turns = if journal.is_wanted { 1 } else { FEWEST_TURNS };
    let turns = (BATCH_WORK / workers.len().max(1) as u64).max(fewest_turns);
    let until = clock.until.min(clock.now + turns);

    let mut context = TurnContext {
        cave: &mut cave,
        fortress: &mut fortress,
        routines: &routines,
        console: &mut console,
        journal: &mut journal,
        crew: &mut crew,
        first_newborn: roster.next(),
        now: clock.now,
        instruction: None,
    };
    let mut work = 0;
    clock.halt = loop {
        context.now.0 += 1;
        work += workers.len() as u64;
        if let Err(halt) = take_turn(&mut context, &mut workers) {
            break Some(halt);
        }
        let Fortress { living, held, .. } = *context.fortress;
        if living == held || context.now >= until || !context.crew.newborns.is_empty() {
            break context.fortress.halt();
        }
        if living != workers.len() {
            dismiss_the_dead(&mut workers);
        }
    };
    clock.now = context.now;
    clock.work += work;
    workers.into_iter().for_each(Worker::finish);
}

#[cold]
fn dismiss_the_dead(workers: &mut Vec<Worker>) {
    workers.extract_if(.., |dwarf| dwarf.life.death().is_some()).for_each(Worker::finish);
}

#[inline(always)]
fn take_turn(context: &mut TurnContext, workers: &mut [Worker]) -> Result<(), Halt> {
    for index in 0..workers.len() {
        if matches!(workers[index].life, Life::Working)
            && let Err(halt) = carry_out_next_order(context, workers, index)
        {
            return Err(context.blame(&workers[index], halt));
        }
    }
    Ok(())
}

#[inline(always)]
fn carry_out_next_order(
    context: &mut TurnContext,
    workers: &mut [Worker],
    index: usize,
) -> Result<(), Halt> {
    let dwarf = &mut workers[index];
    while dwarf.orders.current.is_done() {
        if !dwarf.orders.resume() {
            context.instruction = None;
            context.kill(dwarf, Cause::Melancholy, true);
            return Ok(());
        }
        context.fortress.waiting_calls -= 1;
    }
    let instruction = dwarf.orders.current.next;
    dwarf.orders.current.next += 1;
    context.instruction = Some(instruction);
    match context.routines.orders[instruction as usize] {
        Order::Right => walk(context, dwarf, Direction::Right),
        Order::Left => walk(context, dwarf, Direction::Left),
        Order::Mine => mine(context, dwarf),
        Order::Dump => {
            let landing = context.dump(dwarf, 1)?;
            context.deed(dwarf, || Happening::Dumped { landing, load: dwarf.load });
            Ok(())
        }
        Order::Work => work(context, workers, index),
    }
}

#[inline(always)]
fn walk(context: &mut TurnContext, dwarf: &mut Worker, direction: Direction) -> Result<(), Halt> {
    let x = i64::from(dwarf.x) + i64::from(direction.delta().0);
    let spot = *context.cave.beside(x)?;
    if matches!(spot.ground, Ground::Wall | Ground::Solid) {
        context.kill(dwarf, Cause::Wall, true);
        return Ok(());
    }
    dwarf.x = x as i32;
    context.deed(dwarf, || Happening::Walked { direction });
    if let Ground::Deadly(hazard) = spot.ground {
        let cause = match hazard {
            Hazard::Magma => Cause::Magma,
            Hazard::Water => Cause::Drowned,
        };
        context.kill(dwarf, cause, false);
    } else if spot.workshop == Some(WorkshopKind::Mayor) && spot.rocks > 0 {
        context.give_routine(dwarf, spot.rocks, false)?;
    }
    Ok(())
}

#[inline(always)]
fn mine(context: &mut TurnContext, dwarf: &mut Worker) -> Result<(), Halt> {
    let x = i64::from(dwarf.x) + 1;
    let mut spot = context.cave.beside(x)?;
    let opened = spot.ground == Ground::Wall;
    if opened {
        context.cave.dig(x as i32)?;
        spot = context.cave.under(x as i32);
    }
    let took = spot.rocks > 0;
    dwarf.load = dwarf.load.checked_add(took.into()).ok_or_else(|| overflow("his load"))?;
    spot.rocks -= Rocks::from(took);
    context.deed(dwarf, || Happening::Mined { opened, took, load: dwarf.load });
    Ok(())
}

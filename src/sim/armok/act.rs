//! The system in which every living dwarf carries out one order a turn, in spawn order.

use bevy_ecs::{prelude::*, query::QueryData};

use super::{
    cave::Cave,
    context::{TurnContext, Worker, overflow},
    crew::Crew,
    dwarf::{Cause, Dead, Dwarf, Fortress, Life, Load},
    happening::Happening,
    orders::{Orders, Routines},
    stretches::{is_long, take_stretches},
    tunnel::Ground,
    work::work,
};
use crate::{
    lang::{
        WorkshopKind,
        armok::{Order, Repeat},
        sokolang::Direction,
    },
    sim::{
        clock::{BATCH_WORK, Clock, Halt, Turn},
        console::Console,
        journal::{Journal, ReportEvents},
        roster::{Actor, Name, Position, Roster, SpawnOrder},
    },
    terrain::{Hazard, Tile},
};

/// Gathering the workers costs as much as several turns. So a crowd's batch grows toward this many
/// turns, up to [`MOST_WORK`], and never has fewer than [`FEWEST_TURNS`].
const AMPLE_TURNS: u64 = 256;
const MOST_WORK: u64 = 8 * BATCH_WORK;
const FEWEST_TURNS: u64 = 8;

/// The components that a turn needs of a dwarf.
#[derive(QueryData)]
#[query_data(mutable)]
pub(super) struct DwarfQuery {
    entity: Entity,
    spawn_order: &'static SpawnOrder,
    dwarf: &'static Dwarf,
    position: &'static mut Position,
    load: &'static mut Load,
    orders: &'static mut Orders,
    life: &'static mut Life,
}

type Living<'w, 's> = Query<'w, 's, DwarfQuery, Without<Dead>>;

/// Whether the rules can go on from the dwarves' components, which the host can get at.
fn is_as_left(living: &Living, cave: &Cave, fortress: &Fortress, roster: &Roster) -> bool {
    let is_sound = |item: &DwarfQueryReadOnlyItem| {
        roster.0.get(item.spawn_order.index()) == Some(&item.entity)
            && cave.tunnel.contains(item.position.get().x.into())
            && item.load.0 >= 0
            && item.life.death().is_none()
    };
    let count = living.iter().try_fold(0, |count, item| is_sound(&item).then_some(count + 1));
    count == Some(fortress.living)
}

fn take_out(mut item: DwarfQueryItem) -> Worker {
    Worker {
        actor: Actor { spawn_order: *item.spawn_order, name: Name::Dwarf(item.dwarf.0) },
        x: item.position.get().x,
        load: item.load.0,
        orders: item.orders.take(),
        life: *item.life,
    }
}

fn put_back(worker: Worker, roster: &Roster, living: &mut Living) {
    let Ok(mut item) = living.get_mut(roster.0[worker.actor.spawn_order.index()]) else { return };
    item.position.set_if_neq(Position::new(Tile::new(worker.x, 0)));
    item.load.set_if_neq(Load(worker.load));
    *item.orders = worker.orders;
    *item.life = worker.life;
}

fn turns_in_batch(workers: usize, with_events: bool) -> u64 {
    let turns_for = |work: u64| work / workers.max(1) as u64;
    if with_events {
        // Several turns of a large crowd's events would not fit in memory.
        return turns_for(BATCH_WORK).max(1);
    }
    turns_for(BATCH_WORK).max(turns_for(MOST_WORK).clamp(FEWEST_TURNS, AMPLE_TURNS))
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
    mut living: Living,
) {
    if !is_as_left(&living, &cave, &fortress, &roster) {
        clock.halt = Some(Halt::tampered_with());
        return;
    }
    let mut workers: Vec<_> = living.iter_mut().map(take_out).collect();
    workers.sort_unstable_by_key(|dwarf| dwarf.actor.spawn_order);

    journal.is_wanted = report_events.is_some();
    let until = clock.until.min(clock.now + turns_in_batch(workers.len(), journal.is_wanted));

    let written = console.output().len();
    let mut context = TurnContext {
        cave: &mut cave,
        fortress: &mut fortress,
        calls: routines.calls(),
        console: console.bypass_change_detection(),
        orders: &routines.orders,
        journal: journal.is_wanted.then_some(&mut *journal),
        crew: &mut crew,
        first_newborn: roster.next(),
        now: clock.now,
        has_crew_changed: false,
        instruction: None,
    };
    let mut work = 0;
    clock.halt = loop {
        let before = context.now;
        context.has_crew_changed = false;
        let outcome = match workers.as_mut_array() {
            Some(lone @ [Worker { life: Life::Working, .. }]) if context.journal.is_none() => {
                take_turns_alone(&mut context, lone, &routines.repeats, until)
            }
            _ => take_turns(&mut context, &mut workers, until),
        };
        work += (context.now.0 - before.0) * workers.len() as u64;
        if let Err(halt) = outcome {
            break Some(halt);
        }
        let Fortress { living: alive, held, .. } = *context.fortress;
        if alive == held || context.now >= until || !context.crew.newborns.is_empty() {
            break context.fortress.halt();
        }
        if alive != workers.len() {
            dismiss_the_dead(&mut workers, &roster, &mut living);
        }
    };
    clock.now = context.now;
    clock.work += work;
    Console::note_change(&mut console, written);
    workers.into_iter().for_each(|worker| put_back(worker, &roster, &mut living));
}

#[cold]
fn dismiss_the_dead(workers: &mut Vec<Worker>, roster: &Roster, living: &mut Living) {
    let dead = workers.extract_if(.., |dwarf| dwarf.life.death().is_some());
    dead.for_each(|worker| put_back(worker, roster, living));
}

/// Takes one turn, and more up to `until` while the crew stays as it is.
#[inline(never)]
fn take_turns(context: &mut TurnContext, workers: &mut [Worker], until: Turn) -> Result<(), Halt> {
    loop {
        context.now.0 += 1;
        take_turn(context, workers)?;
        if context.has_crew_changed || context.now >= until {
            return Ok(());
        }
    }
}

/// Takes the turns of a lone dwarf with no events. His plain turns are taken many at a time.
#[inline(never)]
fn take_turns_alone(
    context: &mut TurnContext,
    workers: &mut [Worker; 1],
    repeats: &[Repeat],
    until: Turn,
) -> Result<(), Halt> {
    loop {
        context.now.0 += 1;
        take_turn(context, workers)?;
        if context.has_crew_changed || context.now >= until {
            return Ok(());
        }
        let [dwarf] = workers;
        if repeats.get(dwarf.orders.current.next as usize).is_some_and(is_long) {
            let turns_left = until.0 - context.now.0;
            context.now.0 += take_stretches(repeats, &mut context.cave.tunnel, dwarf, turns_left);
            if context.now >= until {
                return Ok(());
            }
        }
    }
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
    match context.orders[instruction as usize] {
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
    if !context.cave.tunnel.is_clear(x) {
        return walk_into_something(context, dwarf, direction, x);
    }
    step(context, dwarf, direction);
    Ok(())
}

#[inline(always)]
fn step(context: &mut TurnContext, dwarf: &mut Worker, direction: Direction) {
    dwarf.x += direction.delta().0;
    context.deed(dwarf, || Happening::Walked { direction });
}

/// The rest of [`walk`], for a wall, a hazard, a mayor or a tile that nobody has reached yet.
#[cold]
fn walk_into_something(
    context: &mut TurnContext,
    dwarf: &mut Worker,
    direction: Direction,
    x: i64,
) -> Result<(), Halt> {
    let spot = *context.cave.beside(x)?;
    match spot.ground {
        Ground::Wall | Ground::Solid => context.kill(dwarf, Cause::Wall, true),
        Ground::Deadly(hazard) => {
            step(context, dwarf, direction);
            let cause = match hazard {
                Hazard::Magma => Cause::Magma,
                Hazard::Water => Cause::Drowned,
            };
            context.kill(dwarf, cause, false);
        }
        Ground::Open => {
            step(context, dwarf, direction);
            if spot.workshop == Some(WorkshopKind::Mayor) && spot.rocks > 0 {
                return context.give_routine(dwarf, spot.rocks, false);
            }
        }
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
    let took = spot.give_to(&mut dwarf.load, 1).ok_or_else(|| overflow("his load"))? > 0;
    context.deed(dwarf, || Happening::Mined { opened, took, load: dwarf.load });
    Ok(())
}

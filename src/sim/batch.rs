//! The systems that advance a run.
//!
//! One run of a schedule costs more than a turn, so each run takes a batch of turns. A batch is
//! over within a millisecond or so, and ends early when a dwarf is born.

use bevy_ecs::{
    prelude::*,
    schedule::{ScheduleLabel, SingleThreadedExecutor},
};

use super::{
    armok,
    clock::{Clock, Turn},
    console::send_output,
    event::publish_events,
    land::Setup,
    sokolang,
};
use crate::lang::Language;

#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
struct Batch(Language);

/// Gives `world` the systems of this language, unless it has them.
pub(super) fn install(world: &mut World, language: Language) {
    let mut schedules = world.get_resource_or_init::<Schedules>();
    if !schedules.contains(Batch(language)) {
        schedules.insert(schedule(language));
    }
}

fn schedule(language: Language) -> Schedule {
    let mut schedule = Schedule::new(Batch(language));
    // A turn is one thing after another, so threads could only add their cost.
    schedule.set_executor(SingleThreadedExecutor::new());
    let (take_turns, publish) = match language {
        Language::Armok => (armok::systems(), publish_events::<armok::Happening>.into_configs()),
        Language::Sokolang => {
            (sokolang::systems(), publish_events::<sokolang::Happening>.into_configs())
        }
    };
    schedule.add_systems((take_turns, publish, send_output).chain());
    schedule
}

/// Takes one batch of turns toward `until`, and tells whether there was any turn to take.
pub(super) fn advance_toward(world: &mut World, until: Turn) -> bool {
    let Some(mut clock) = world.get_resource_mut::<Clock>().filter(|clock| clock.is_before(until))
    else {
        return false;
    };
    let before = clock.now;
    clock.until = until;
    world.run_schedule(Batch(world.resource::<Setup>().land.program.language()));
    world.get_resource::<Clock>().is_some_and(|clock| clock.now > before)
}

//! Finding each run's length, and choosing a speed that suits it until the user chooses one.

use bevy::{prelude::*, window::RequestRedraw};

use super::speed::Speed;
use crate::{
    debug::{Replay, Revision, Timeline},
    game::lifecycle::FrameSystems,
    lang::brainfuck,
    platform::{Job, Steps},
    sim::{Budget, Setup, Turn},
};

/// A run with more orders than this is taken to be endless.
const BUDGET: Budget = Budget::orders(1 << 22);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, suit_speed.in_set(FrameSystems::Aim));
}

/// How a run goes when it is played ahead.
struct Forecast {
    /// It is `None` if the run seems to have no end.
    last_turn: Option<Turn>,
    /// Whether it would go on with more input.
    is_starved: bool,
}

fn forecast(mut replay: Replay) -> Job<Forecast> {
    Job::start(Steps(move || {
        let is_done = !replay.skip_toward(Turn::NEVER);
        let run = replay.run();
        let last_turn = run.halt().map(|_| run.turn());
        is_done.then_some(Forecast { last_turn, is_starved: run.is_starved() })
    }))
}

fn suit_speed(
    setup: Res<Setup>,
    mut timeline: ResMut<Timeline>,
    mut speed: ResMut<Speed>,
    mut measured: Local<Revision>,
    mut job: Local<Option<Job<Forecast>>>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if std::mem::replace(&mut *measured, timeline.start_revision()) != timeline.start_revision() {
        *job = Replay::new(setup.clone(), &[], BUDGET).ok().map(forecast);
    }
    let known = timeline.case.as_ref().and_then(|case| case.turns);
    let Some(Forecast { last_turn, is_starved }) = Job::finish(&mut job) else { return };
    timeline.forecast_end = last_turn;
    if !speed.is_automatic() {
        return;
    }
    let length =
        last_turn.or(known).map(|length| length.min(timeline.limit().unwrap_or(Turn::NEVER)));
    let is_open_ended = length.is_none() || is_starved;
    *speed = if is_open_ended && brainfuck::is_compiled(setup.land.program.source()) {
        Speed::FOR_BRAINFUCK
    } else {
        length.map_or(Speed::default(), Speed::for_run_of)
    };
    redraw.write(RequestRedraw);
}

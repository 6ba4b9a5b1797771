//! Choosing a speed that suits each run's length, until the user chooses one.

use bevy::{prelude::*, window::RequestRedraw};

use super::speed::Speed;
use crate::{
    debug::{Replay, Revision, Timeline},
    game::lifecycle::FrameSystems,
    platform::{Job, Steps},
    sim::{Setup, Turn},
};

/// A run with more orders than this is taken to be endless, and keeps its speed.
const MOST_ORDERS: u64 = 1 << 22;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, suit_speed.in_set(FrameSystems::Aim));
}

/// Its result is `None` if the run seems to have no end.
fn find_last_turn(replay: Replay) -> Job<Option<Turn>> {
    let mut replay = replay.within(MOST_ORDERS);
    Job::start(Steps(move || {
        let is_done = !replay.skip_toward(Turn::NEVER);
        is_done.then(|| replay.run().halt().map(|_| replay.run().turn()))
    }))
}

fn suit_speed(
    setup: Res<Setup>,
    timeline: Res<Timeline>,
    mut speed: ResMut<Speed>,
    mut measured: Local<Revision>,
    mut job: Local<Option<Job<Option<Turn>>>>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if !speed.is_automatic() {
        *job = None;
        return;
    }
    if std::mem::replace(&mut *measured, timeline.start_revision()) != timeline.start_revision() {
        *job = Replay::new(setup.clone(), &[]).ok().map(find_last_turn);
    }
    let known = timeline.case.as_ref().and_then(|case| case.turns);
    let Some(found) = Job::finish(&mut job) else { return };
    let length = found.or(known).map(|length| length.min(timeline.limit().unwrap_or(Turn::NEVER)));
    *speed = length.map_or(Speed::default(), Speed::for_run_of);
    redraw.write(RequestRedraw);
}

//! Choosing a speed that suits each run's length, until the user chooses one.

use bevy::{prelude::*, window::RequestRedraw};

use super::{speed::Speed, timeline::Timeline};
use crate::{
    game::lifecycle::{FrameSystems, Revision},
    platform::{Deadline, Job, Work},
    sim::{Setup, Simulation, Turn},
};

/// A run with more orders than this is taken to be endless, and keeps its speed.
const MOST_ORDERS: u64 = 1 << 22;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, suit_speed.in_set(FrameSystems::Aim));
}

/// A copy of the run that goes straight to its end. Its result is the last turn, if there is one.
struct Measuring {
    simulation: Simulation,
    orders: u64,
}

impl Work for Measuring {
    type Output = Option<Turn>;

    fn advance(&mut self, deadline: Deadline) -> Option<Option<Turn>> {
        loop {
            let run = self.simulation.view();
            if run.halt().is_some() || self.orders > MOST_ORDERS {
                return Some(run.halt().map(|_| run.turn()));
            }
            let before = run.turn();
            let crowd = run.crowd();
            self.simulation.advance_toward(Turn::NEVER);
            self.orders += (self.simulation.turn().0 - before.0) * crowd;
            if deadline.has_passed() {
                return None;
            }
        }
    }

    fn progress(&self) -> f32 {
        self.orders as f32 / MOST_ORDERS as f32
    }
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
    if std::mem::replace(&mut *measured, timeline.start) != timeline.start {
        let simulation = Simulation::new(setup.clone()).ok();
        *job = simulation.map(|simulation| Job::start(Measuring { simulation, orders: 0 }));
    }
    let known = timeline.case.as_ref().and_then(|case| case.turns);
    let Some(found) = Job::finish(&mut job) else { return };
    let length = found.or(known).map(|length| length.min(timeline.limit().unwrap_or(Turn::NEVER)));
    *speed = length.map_or(Speed::default(), Speed::for_run_of);
    redraw.write(RequestRedraw);
}

//! Playing. The plugin takes one turn on each fixed tick, and the speed sets how often those come.
//!
//! Above 60 turns a second, the turns that a tick is owed before its last are hurried through first.

use std::time::Duration;

use bevy::prelude::*;

use super::speed::Speed;
use crate::{
    debug::{BeforeTurns, FrameBudget, Motion, drive},
    platform::Deadline,
    sim::{Turn, TurnSystems, TurnsPerTick, report_events},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pace>().insert_resource(TurnsPerTick(0));
    app.add_systems(
        RunFixedMainLoop,
        set_pace.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
    );
    app.add_systems(FixedUpdate, (plan_tick.before(TurnSystems), review_tick.after(TurnSystems)));
}

/// What the ticks of a frame share.
#[derive(Resource, Default)]
pub struct Pace {
    /// When this frame's ticks have to be done, counted from the first of them.
    deadline: Option<Deadline>,
    /// The part of a turn that the last tick left over.
    owed: f64,
    was_playing: bool,
    /// Set during a tick in which the plugin takes a turn.
    before: Option<BeforeTurns>,
}

impl Pace {
    /// Whether this frame's turns were played, even if the run has paused since.
    pub fn has_played(&self) -> bool {
        self.was_playing
    }
}

fn set_pace(
    motion: Res<Motion>,
    speed: Res<Speed>,
    mut pace: ResMut<Pace>,
    mut time: ResMut<Time<Fixed>>,
) {
    let timestep = Duration::from_secs_f64(speed.ticks_per_second().recip());
    let has_begun = motion.is_playing() && !pace.was_playing;
    if has_begun || timestep != time.timestep() {
        time.set_timestep(timestep);
        time.discard_overstep(Duration::MAX);
    }
    if has_begun {
        // The first turn comes at once, however slow the rest are.
        time.accumulate_overstep(timestep);
    }
    pace.deadline = None;
    pace.was_playing = motion.is_playing();
}

/// Has the plugin take a turn on this tick, if the run is playing.
fn plan_tick(world: &mut World) {
    let due = world.resource::<Speed>().turns_per_tick();
    let usual_deadline = world.resource::<FrameBudget>().deadline();
    let is_playing = world.resource::<Motion>().is_playing();
    let mut pace = world.resource_mut::<Pace>();
    let deadline = *pace.deadline.get_or_insert(usual_deadline);
    // Ticks that the machine can't keep up with are dropped, so that the window never freezes.
    if !is_playing || deadline.has_passed() {
        return;
    }
    let due = due + pace.owed;
    pace.owed = if due.is_finite() { due.fract() } else { 0.0 };

    let before = drive(world, |driver| {
        let last = if due.is_finite() { driver.run().turn() + due as u64 } else { Turn::NEVER };
        driver.advance(None, last.earlier(1), deadline);
        if driver.run().halt().is_some() && driver.motion.is_playing() {
            driver.pause();
        }
        driver.motion.is_playing().then(|| driver.before_turns(None))
    });
    if let Some(before) = before.flatten() {
        world.resource_mut::<Pace>().before = Some(before);
        world.insert_resource(TurnsPerTick(1));
        report_events(world, true);
    }
}

/// Enters the plugin's turn into the history, and pauses if the run has to stop there.
fn review_tick(world: &mut World) {
    let Some(before) = world.resource_mut::<Pace>().before.take() else { return };
    world.insert_resource(TurnsPerTick(0));
    drive(world, |driver| driver.after_tick(before));
}

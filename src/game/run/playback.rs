//! Playing: one turn for each fixed tick, and more than one when that is too slow.

use std::time::{Duration, Instant};

use bevy::{prelude::*, window::RequestRedraw};

use super::Run;
use crate::{game::screen::Screen, sim::Turn, source::grouped};

const MOST_TICKS_PER_SECOND: f64 = 60.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Speed>().init_resource::<Pace>().add_message::<RequestRedraw>();
    let before_ticks = RunFixedMainLoopSystems::BeforeFixedMainLoop;
    app.add_systems(RunFixedMainLoop, set_pace.in_set(before_ticks).run_if(in_state(Screen::Play)));
    app.add_systems(FixedUpdate, tick.run_if(in_state(Screen::Play)));
}

/// Turns a second.
#[derive(Resource, Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Speed(f64);

impl Default for Speed {
    fn default() -> Self {
        Self(4.0)
    }
}

impl Speed {
    const FLAT_OUT: Self = Self(f64::INFINITY);
    pub const STEPS: [Self; 12] = [
        Self(1.0),
        Self(2.0),
        Self(4.0),
        Self(8.0),
        Self(15.0),
        Self(30.0),
        Self(60.0),
        Self(250.0),
        Self(1e3),
        Self(1e4),
        Self(1e5),
        Self::FLAT_OUT,
    ];

    pub fn new(turns_per_second: f64) -> Self {
        Self(turns_per_second.max(0.01))
    }

    /// The usual speed, or the slowest that gets through this many turns in a short while.
    pub fn for_run_of(turns: Turn) -> Self {
        const SHORT_WHILE: f64 = 40.0;
        Self((turns.0 as f64 / SHORT_WHILE).max(Self::default().0)).shifted(0)
    }

    /// The place in [`STEPS`](Self::STEPS) of this speed, or of the next faster one.
    pub fn step(self) -> usize {
        Self::STEPS.partition_point(|&step| step < self)
    }

    pub fn shifted(self, steps: isize) -> Self {
        Self::STEPS[self.step().saturating_add_signed(steps).min(Self::STEPS.len() - 1)]
    }

    pub fn turn_seconds(self) -> f32 {
        self.0.recip() as f32
    }

    fn ticks_per_second(self) -> f64 {
        self.0.min(MOST_TICKS_PER_SECOND)
    }
}

impl std::fmt::Display for Speed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0 {
            f64::INFINITY => write!(f, "flat out"),
            speed @ ..1e3 => write!(f, "{speed}/s"),
            speed => write!(f, "{}/s", grouped(speed as u64)),
        }
    }
}

#[derive(Resource, Default)]
struct Pace {
    /// When this frame's ticks have to be done, counted from the first of them.
    deadline: Option<Instant>,
    /// The part of a turn that the last tick left over.
    owed: f64,
    was_playing: bool,
}

fn set_pace(
    run: Res<Run>,
    speed: Res<Speed>,
    mut pace: ResMut<Pace>,
    mut time: ResMut<Time<Fixed>>,
) {
    let timestep = Duration::from_secs_f64(speed.ticks_per_second().recip());
    let has_begun = run.is_playing() && !pace.was_playing;
    if has_begun || timestep != time.timestep() {
        time.set_timestep(timestep);
        time.discard_overstep(Duration::MAX);
    }
    if has_begun {
        // The first turn comes at once, however slow the rest are.
        time.accumulate_overstep(timestep);
    }
    (pace.deadline, pace.was_playing) = (None, run.is_playing());
}

fn tick(mut run: ResMut<Run>, speed: Res<Speed>, mut pace: ResMut<Pace>, time: Res<Time<Fixed>>) {
    let deadline = *pace.deadline.get_or_insert_with(|| run.deadline());
    // Ticks that the machine can't keep up with are dropped, so that the window never freezes.
    if !run.is_playing() || Instant::now() > deadline {
        return;
    }
    let due = pace.owed + speed.0 / speed.ticks_per_second();
    pace.owed = if due.is_finite() { due.fract() } else { 0.0 };
    let last = if due.is_finite() { run.turn() + due as u64 } else { Turn::NEVER };
    run.advance(None, last, deadline);
    run.cue.age = time.overstep().as_secs_f32();
}

//! How fast the run plays.

use bevy::prelude::*;

use crate::{sim::Turn, source::grouped};

const MOST_TICKS_PER_SECOND: f64 = 60.0;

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

    /// The speed that is this many [`STEPS`](Self::STEPS) faster.
    pub fn shifted(self, steps: isize) -> Self {
        Self::STEPS[self.step().saturating_add_signed(steps).min(Self::STEPS.len() - 1)]
    }

    /// How long one turn lasts.
    pub fn turn_seconds(self) -> f32 {
        self.0.recip() as f32
    }

    pub(super) fn ticks_per_second(self) -> f64 {
        self.0.min(MOST_TICKS_PER_SECOND)
    }

    pub(super) fn turns_per_tick(self) -> f64 {
        self.0 / self.ticks_per_second()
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

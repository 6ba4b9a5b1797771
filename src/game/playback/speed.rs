//! How fast the run plays.

use bevy::prelude::*;

use crate::{sim::Turn, source::grouped};

const MOST_TICKS_PER_SECOND: f64 = 60.0;
const USUAL: f64 = 4.0;

/// The speed, and who has chosen it.
#[derive(Resource, Clone, Copy, Debug, PartialEq)]
pub struct Speed {
    turns_per_second: f64,
    is_automatic: bool,
}

impl Default for Speed {
    fn default() -> Self {
        Self { turns_per_second: USUAL, is_automatic: true }
    }
}

impl Speed {
    pub const STEPS: [Self; 12] = [
        Self::new(1.0),
        Self::new(2.0),
        Self::new(4.0),
        Self::new(8.0),
        Self::new(15.0),
        Self::new(30.0),
        Self::new(60.0),
        Self::new(250.0),
        Self::new(1e3),
        Self::new(1e4),
        Self::new(1e5),
        Self::new(f64::INFINITY),
    ];

    /// For compiled brainfuck whose length is not known. One character can take it thousands of turns.
    pub(super) const FOR_BRAINFUCK: Self = Self { turns_per_second: 1e5, is_automatic: true };

    /// A speed that the user has chosen.
    pub const fn new(turns_per_second: f64) -> Self {
        Self { turns_per_second: turns_per_second.max(0.01), is_automatic: false }
    }

    /// The usual speed, or the slowest that gets through this many turns in a short while.
    pub(super) fn for_run_of(turns: Turn) -> Self {
        const SHORT_WHILE: f64 = 40.0;
        Self {
            is_automatic: true,
            ..Self::new((turns.0 as f64 / SHORT_WHILE).max(USUAL)).shifted(0)
        }
    }

    /// Whether the next run may get another.
    pub(super) fn is_automatic(self) -> bool {
        self.is_automatic
    }

    /// The place in [`STEPS`](Self::STEPS) of this speed, or of the next faster one.
    pub fn step(self) -> usize {
        Self::STEPS.partition_point(|step| step.turns_per_second < self.turns_per_second)
    }

    /// The speed that is this many [`STEPS`](Self::STEPS) faster.
    pub fn shifted(self, steps: isize) -> Self {
        Self::STEPS[self.step().saturating_add_signed(steps).min(Self::STEPS.len() - 1)]
    }

    /// How long one turn lasts.
    pub fn turn_seconds(self) -> f32 {
        self.turns_per_second.recip() as f32
    }

    /// How long a single step is acted out, which is never slowly.
    pub fn step_seconds(self) -> f32 {
        self.turn_seconds().min(0.25)
    }

    pub(super) fn ticks_per_second(self) -> f64 {
        self.turns_per_second.min(MOST_TICKS_PER_SECOND)
    }

    pub(super) fn turns_per_tick(self) -> f64 {
        self.turns_per_second / self.ticks_per_second()
    }
}

impl std::fmt::Display for Speed {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.turns_per_second {
            f64::INFINITY => write!(f, "flat out"),
            speed @ ..1e3 => write!(f, "{speed}/s"),
            speed => write!(f, "{}/s", grouped(speed as u64)),
        }
    }
}

//! How the run is moving, or why it is not.

use std::time::Duration;

use bevy_ecs::prelude::*;

use super::stops::{Stop, StopReason};
use crate::{platform::Deadline, sim::Turn};

/// The part of a frame that turns may take.
#[derive(Resource)]
pub struct FrameBudget(pub Duration);

impl Default for FrameBudget {
    fn default() -> Self {
        Self(Duration::from_millis(10))
    }
}

impl FrameBudget {
    /// When work that starts now has to give the frame back.
    pub fn deadline(&self) -> Deadline {
        Deadline::after(self.0)
    }
}

/// What the run is doing.
#[derive(Resource, Default)]
pub struct Motion {
    pub(super) movement: Movement,
    /// Why the run last stopped by itself.
    pub reason: Option<StopReason>,
}

impl Motion {
    pub fn is_moving(&self) -> bool {
        !matches!(self.movement, Movement::Paused)
    }

    pub fn is_playing(&self) -> bool {
        matches!(self.movement, Movement::Playing)
    }

    /// Whether the run is on its way somewhere as fast as it can.
    pub fn is_travelling(&self) -> bool {
        self.is_moving() && !self.is_playing()
    }
}

/// The ways of moving.
#[derive(Clone, Default)]
pub(super) enum Movement {
    #[default]
    Paused,
    Playing,
    Seeking(Turn),
    Rushing {
        goal: Option<Stop>,
        last: Turn,
    },
    Rewinding(Rewind),
    Bisecting(Bisection),
    /// To the turn that wrote this byte of the output, which is `last` at the latest.
    SeekingOutput {
        byte: usize,
        last: Turn,
    },
}

/// A search backwards. Turns only run forwards, so it replays the section from one snapshot to the
/// next, and then the section before. The answer is the last hit in the first section that has one.
#[derive(Clone)]
pub(super) struct Rewind {
    pub goal: Option<Stop>,
    /// The last turn of the section.
    pub last: Turn,
    /// Where the section starts, once its replay has begun.
    pub first: Option<Turn>,
    pub hit: Option<(Turn, StopReason)>,
}

/// A search for the turn on which the input runs out. The run waits just before that turn.
#[derive(Clone)]
pub(super) struct Bisection {
    /// The input has not run out at `before`, and has at `after`.
    pub before: Turn,
    pub after: Turn,
    /// How the run goes on once it has an answer.
    pub resumed: Box<Movement>,
}

/// Asking the user for input, in a run that has no case to take it from.
#[derive(Resource, Default)]
pub struct InputPrompt {
    /// Whether to ask when the input runs out.
    pub(super) is_offered: bool,
    /// While the program waits, this is how the run goes on once it has an answer.
    pub(super) interrupted: Option<Movement>,
}

impl InputPrompt {
    pub fn is_waiting(&self) -> bool {
        self.interrupted.is_some()
    }
}

/// Whether the user is playing by hand, so that the program is still being written.
#[derive(Resource, Default)]
pub struct ManualPlay {
    pub is_driving: bool,
    /// Whether a dwarf's orders so far solve the open case, once his run is played out.
    pub has_solved_case: bool,
}

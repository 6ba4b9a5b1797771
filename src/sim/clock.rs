//! Turns, and how a run ends.

use std::{fmt, io, ops::Add};

use bevy_ecs::prelude::*;
use serde::{Deserialize, Serialize};

use crate::source::{Diagnostic, grouped};

/// How many turns have been taken. The first turn is 1, and 0 is the start.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[cfg_attr(feature = "reflect", derive(bevy_reflect::Reflect))]
#[serde(transparent)]
pub struct Turn(pub u64);

impl Turn {
    pub const START: Self = Self(0);
    pub const NEVER: Self = Self(u64::MAX);

    /// This many turns before, or the start.
    pub fn earlier(self, turns: u64) -> Self {
        Self(self.0.saturating_sub(turns))
    }
}

impl Add<u64> for Turn {
    type Output = Self;

    fn add(self, turns: u64) -> Self {
        Self(self.0.saturating_add(turns))
    }
}

impl fmt::Display for Turn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&grouped(self.0))
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum End {
    /// No dwarf lives, or every mark is covered.
    #[default]
    Finished,
    /// Another turn would have been taken.
    TurnLimit,
    /// Nothing can happen any more.
    Stalled,
    /// The program did something impossible, such as dividing by zero.
    Error,
}

impl End {
    /// Its name in JSON reports.
    pub(crate) fn key(self) -> &'static str {
        match self {
            Self::Finished => "finished",
            Self::TurnLimit => "turn_limit",
            Self::Stalled => "stalled",
            Self::Error => "error",
        }
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Finished => "finished",
            Self::TurnLimit => "reached the turn limit",
            Self::Stalled => "stalled",
            Self::Error => "ended in an error",
        })
    }
}

/// Why no further turn can be taken. A turn limit is the driver's business, not a halt.
#[derive(Clone, Debug)]
pub enum Halt {
    Finished,
    Stalled,
    /// The program did something impossible.
    Error(Box<Diagnostic>),
    /// A tile was needed that the world can't give, or input or output failed.
    Broken(Box<Diagnostic>),
    /// Nobody reads the output any more.
    PipeClosed,
}

impl Halt {
    pub(super) fn error(diagnostic: Diagnostic) -> Self {
        Self::Error(Box::new(diagnostic))
    }

    pub(super) fn broken(diagnostic: Diagnostic) -> Self {
        Self::Broken(Box::new(diagnostic))
    }

    #[cold]
    pub(super) fn tampered_with() -> Self {
        Self::broken(Diagnostic::error("the run's entities have been changed from outside"))
    }

    pub(super) fn of_io(doing: &str, cause: &io::Error) -> Self {
        if cause.kind() == io::ErrorKind::BrokenPipe {
            return Self::PipeClosed;
        }
        Self::broken(Diagnostic::error(format!("can't {doing}: {cause}")))
    }

    pub fn end(&self) -> End {
        match self {
            Self::Finished => End::Finished,
            Self::Stalled => End::Stalled,
            Self::Error(_) | Self::Broken(_) | Self::PipeClosed => End::Error,
        }
    }

    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        match self {
            Self::Error(diagnostic) | Self::Broken(diagnostic) => Some(diagnostic),
            Self::Finished | Self::Stalled | Self::PipeClosed => None,
        }
    }
}

/// About this many orders or actions are carried out in one batch.
///
/// Such a batch makes the schedule's own cost vanish, and still returns within a millisecond or so.
pub(super) const BATCH_WORK: u64 = 1 << 15;

/// How far the run has come. Before a scenario is spawned, it stands at turn 0.
#[derive(Resource, Debug)]
pub struct Clock {
    pub(super) now: Turn,
    /// The turn that the batch aims for. A batch may stop short, and another then follows.
    pub(super) until: Turn,
    /// The orders and actions carried out so far, which is what a replay costs.
    pub(super) work: u64,
    pub(super) halt: Option<Halt>,
}

impl Clock {
    pub(super) fn at_start() -> Self {
        Self { now: Turn::START, until: Turn::START, work: 0, halt: None }
    }

    /// Only this module makes clocks, so this is not `Clone`.
    pub(super) fn copy(&self) -> Self {
        Self { halt: self.halt.clone(), ..*self }
    }

    /// How many turns have been taken.
    pub fn turns(&self) -> u64 {
        self.now.0
    }

    /// How the run ended, or `None` while another turn can be taken.
    pub fn end(&self) -> Option<End> {
        self.halt.as_ref().map(Halt::end)
    }

    /// Whether there is a turn still to take on the way to `turn`.
    pub(crate) fn is_before(&self, turn: Turn) -> bool {
        self.now < turn && self.halt.is_none()
    }
}

//! Turns, and how a run ends.

use std::{fmt, io, ops::Add};

use bevy_ecs::prelude::*;
use serde::{Deserialize, Serialize};

use crate::source::{Diagnostic, grouped};

/// How many turns have been taken. The first turn is 1, and 0 is the start.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(transparent)]
pub struct Turn(pub u64);

impl Turn {
    pub const START: Self = Self(0);
    pub const NEVER: Self = Self(u64::MAX);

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
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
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
    /// The program's fault.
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

    pub(super) fn of_io(doing: &str, cause: &io::Error) -> Self {
        match cause.kind() {
            io::ErrorKind::BrokenPipe => Self::PipeClosed,
            _ => Self::broken(Diagnostic::error(format!("can't {doing}: {cause}"))),
        }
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
            _ => None,
        }
    }
}

/// About this many orders or actions are carried out in one run of the schedule.
///
/// It makes the schedule's own cost vanish, and still returns within a millisecond or so.
pub(super) const BATCH_WORK: u64 = 1 << 15;

#[derive(Resource, Clone, Debug, Default)]
pub(super) struct Clock {
    pub now: Turn,
    /// The turn that the driver asks for. A turn system may stop short, and is then run again.
    pub until: Turn,
    /// The orders and actions carried out so far, which is what a replay costs.
    pub work: u64,
    pub halt: Option<Halt>,
}

//! What the user is doing with a project. Each activity owns its data, and no other can reach that.

mod designing;
mod solving;
mod standings;
mod walk;

pub use self::{
    designing::Designing,
    solving::{Provenance, Solving},
    standings::AuthorsSolution,
    walk::Walk,
};
use super::{
    files::Files,
    request::{Request, View},
};
use crate::sim::Turn;

/// It is settled when a project is opened. To do something else, the project is opened anew.
pub enum Activity {
    /// Watching and debugging a scenario's own program.
    Watch { is_world_only: bool },
    /// Watching a run in a frame of somebody's page. Nothing is recalled, judged or kept.
    Embed,
    /// Writing a solution to a challenge.
    Solve(Solving),
    /// Changing the scenario itself, in the level editor.
    Design(Designing),
    /// Playing the level editor's draft, whether or not that is a challenge.
    Try(Solving),
}

/// Which panels and tools an activity has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Watch,
    Solve,
    Design,
}

impl Activity {
    pub(super) fn of(request: &Request, files: &Files) -> Self {
        if request.in_designer {
            Self::Design(Designing::default())
        } else if request.trial.is_some() {
            Self::Try(Solving::new(request, files))
        } else if request.view == View::Embedded {
            Self::Embed
        } else if files.is_for_player {
            Self::Solve(Solving::new(request, files))
        } else {
            Self::Watch { is_world_only: request.view == View::WorldOnly }
        }
    }

    pub fn mode(&self) -> Mode {
        match self {
            Self::Design(_) => Mode::Design,
            Self::Solve(solving) | Self::Try(solving) if solving.is_challenge() => Mode::Solve,
            _ => Mode::Watch,
        }
    }

    pub fn view(&self) -> View {
        match self {
            Self::Watch { is_world_only: true } => View::WorldOnly,
            Self::Embed => View::Embedded,
            _ => View::Panels,
        }
    }

    pub fn is_trial(&self) -> bool {
        matches!(self, Self::Try(_))
    }

    pub fn is_embedded(&self) -> bool {
        matches!(self, Self::Embed)
    }

    /// Whether the draft is the solution that its challenge opens with, which has no file.
    pub fn is_own_solution(&self) -> bool {
        matches!(self, Self::Solve(solving) if solving.provenance() == Provenance::Own)
    }

    pub fn solving(&self) -> Option<&Solving> {
        match self {
            Self::Solve(solving) | Self::Try(solving) => Some(solving),
            Self::Watch { .. } | Self::Embed | Self::Design(_) => None,
        }
    }

    pub(super) fn solving_mut(&mut self) -> Option<&mut Solving> {
        match self {
            Self::Solve(solving) | Self::Try(solving) => Some(solving),
            Self::Watch { .. } | Self::Embed | Self::Design(_) => None,
        }
    }

    /// The player's walk, if he is being asked to solve a Sokoban level.
    pub fn walk(&self) -> Option<Walk> {
        self.solving()?.walk()
    }

    pub fn is_sokoban_level(&self) -> bool {
        self.walk().is_some()
    }

    pub fn end_of_walk(&self) -> Option<Turn> {
        self.walk()?.length
    }

    /// Where the walk ends, if the level is not solved by then. Such a walk is never scored.
    pub fn end_of_unfinished_walk(&self) -> Option<Turn> {
        self.walk().filter(|walk| !walk.solves_level)?.length
    }
}

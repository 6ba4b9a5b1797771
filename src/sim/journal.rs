//! Noting what happens while turns are taken, at no cost when nobody wants to know.

use bevy_ecs::prelude::*;

use super::{clock::Turn, roster::Actor};
use crate::terrain::Tile;

/// While this resource exists, each thing that happens is written as a
/// [`TurnEvent`](crate::ecs::TurnEvent).
#[derive(Resource, Clone, Copy, Debug, Default)]
pub struct ReportEvents;

/// Starts or stops the writing of events.
pub fn report_events(world: &mut World, is_wanted: bool) {
    match (world.contains_resource::<ReportEvents>(), is_wanted) {
        (false, true) => world.insert_resource(ReportEvents),
        (true, false) => drop(world.remove_resource::<ReportEvents>()),
        _ => {}
    }
}

/// What kind of thing a [`TurnEvent`](crate::ecs::TurnEvent) tells of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EventKind {
    /// A dwarf or the player took a step.
    Walked,
    /// Output was written.
    Wrote,
    /// Input was read.
    Read,
    /// A dwarf swung his pick.
    Mined,
    /// A dwarf put down a rock, or tried to.
    Dumped,
    /// A dwarf built a workshop.
    Built,
    /// A dwarf removed a workshop.
    Removed,
    /// A dwarf used a workshop, in a way that has no kind of its own.
    Worked,
    /// A dwarf brought another into the world.
    Bred,
    /// A dwarf died.
    Died,
    /// The player pushed one or more crates.
    Pushed,
    /// The player pulled a crate.
    Pulled,
    /// The player could not move.
    Blocked,
    /// The player changed between pushing and pulling.
    Switched,
    /// The player waited.
    Waited,
    /// A value went from one stack to another.
    Transferred,
    /// The player or a crate ran a command.
    Commanded,
}

/// An event as one language's rules note it.
pub(super) struct Note<H> {
    pub turn: Turn,
    pub actor: Actor,
    pub tile: Tile,
    pub instruction: Option<u32>,
    pub is_deed: bool,
    pub happening: H,
}

/// The notes that have not been published yet.
#[derive(Resource)]
pub(super) struct Journal<H: Send + Sync + 'static> {
    /// Whether [`ReportEvents`] exists.
    pub is_wanted: bool,
    pub notes: Vec<Note<H>>,
}

impl<H: Send + Sync> Journal<H> {
    pub fn new() -> Self {
        Self { is_wanted: false, notes: Vec::new() }
    }

    /// A note that is not wanted is never built, and costs one predictable branch.
    #[inline(always)]
    pub fn note(&mut self, note: impl FnOnce() -> Note<H>) {
        if self.is_wanted {
            self.notes.push(note());
        }
    }
}

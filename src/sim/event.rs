//! What happened in a turn. Traces, animations and the debugger all learn it from here.

use std::{borrow::Borrow, fmt};

use bevy_ecs::prelude::*;
use glam::IVec2;
use serde::Serialize;

use super::{
    armok,
    clock::Turn,
    journal::{EventKind, Journal, Note},
    roster::{Actor, Roster, SpawnOrder},
    sokolang,
};
use crate::terrain::Tile;

/// One thing that happened in a turn. It prints as a line of `cratefort run --trace` does.
///
/// These are written only while [`ReportEvents`](crate::ecs::ReportEvents) exists.
#[derive(Message, Clone, Debug)]
pub struct TurnEvent {
    pub(crate) turn: Turn,
    pub(crate) actor: Actor,
    entity: Entity,
    pub(crate) tile: Tile,
    /// The index of the order or action that was being carried out.
    pub(crate) instruction: Option<u32>,
    /// Whether this is what the actor spent the turn on, and not a consequence.
    pub(crate) is_deed: bool,
    pub(crate) happening: Happening,
}

/// What an actor did, in the terms of his language.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Happening {
    Armok(armok::Happening),
    Sokolang(sokolang::Happening),
}

impl TurnEvent {
    /// The turn that it happened in. The first is 1.
    pub fn turn(&self) -> u64 {
        self.turn.0
    }

    /// Who did it: the entity that has this [`SpawnOrder`].
    pub fn actor(&self) -> SpawnOrder {
        self.actor.spawn_order
    }

    /// Who did it: the dwarf's, the crate's or the player's entity.
    pub fn entity(&self) -> Entity {
        self.entity
    }

    /// Where the actor stood afterwards.
    pub fn tile(&self) -> IVec2 {
        IVec2::new(self.tile.x, self.tile.y)
    }

    /// What the actor did.
    pub fn kind(&self) -> EventKind {
        match &self.happening {
            Happening::Armok(happening) => happening.kind(),
            Happening::Sokolang(happening) => happening.kind(),
        }
    }

    /// The text that was read or written, if any was.
    pub fn text(&self) -> Option<&str> {
        use {armok::Happening as Cave, sokolang::Happening as Yard};
        match &self.happening {
            Happening::Armok(Cave::Read { text } | Cave::Wrote { text })
            | Happening::Sokolang(Yard::Read { text } | Yard::Wrote { text }) => Some(text),
            Happening::Armok(_) | Happening::Sokolang(_) => None,
        }
    }

    /// The text that was written. It is empty for any other kind of event.
    pub(crate) fn written(&self) -> &str {
        if self.kind() == EventKind::Wrote { self.text().unwrap_or_default() } else { "" }
    }

    /// What a dwarf did, if this is an event of Armok's.
    pub(crate) fn in_cave(&self) -> Option<&armok::Happening> {
        if let Happening::Armok(happening) = &self.happening { Some(happening) } else { None }
    }

    /// What the player or a crate did, if this is an event of Sokolang's.
    pub(crate) fn in_yard(&self) -> Option<&sokolang::Happening> {
        if let Happening::Sokolang(happening) = &self.happening { Some(happening) } else { None }
    }
}

/// The entity is left out, so that two runs of one program have equal events.
impl PartialEq for TurnEvent {
    fn eq(&self, other: &Self) -> bool {
        let facts =
            |event: &Self| (event.turn, event.actor, event.tile, event.instruction, event.is_deed);
        facts(self) == facts(other) && self.happening == other.happening
    }
}

impl fmt::Display for TurnEvent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.actor.name;
        match &self.happening {
            Happening::Armok(happening) => write!(f, "{name} on tile {} {happening}", self.tile.x),
            Happening::Sokolang(happening) => write!(f, "{name} at {} {happening}", self.tile),
        }
    }
}

impl fmt::Display for Happening {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Armok(happening) => happening.fmt(f),
            Self::Sokolang(happening) => happening.fmt(f),
        }
    }
}

impl From<armok::Happening> for Happening {
    fn from(happening: armok::Happening) -> Self {
        Self::Armok(happening)
    }
}

impl From<sokolang::Happening> for Happening {
    fn from(happening: sokolang::Happening) -> Self {
        Self::Sokolang(happening)
    }
}

/// Writes what one language's rules have noted as messages.
pub(super) fn publish_events<H: Into<Happening> + Send + Sync + 'static>(
    mut journal: ResMut<Journal<H>>,
    mut events: MessageWriter<TurnEvent>,
    roster: Res<Roster>,
) {
    for Note { turn, actor, tile, instruction, is_deed, happening } in journal.notes.drain(..) {
        events.write(TurnEvent {
            turn,
            actor,
            entity: roster.0[actor.spawn_order.index()],
            tile,
            instruction,
            is_deed,
            happening: happening.into(),
        });
    }
}

/// The one of `events` that writes this `byte` of the output, which has `written` bytes before them.
pub fn find_writing<E: Borrow<TurnEvent>>(
    byte: usize,
    mut written: usize,
    events: impl IntoIterator<Item = E>,
) -> Option<E> {
    events.into_iter().find(|event| {
        written += event.borrow().written().len();
        written > byte
    })
}

/// Adds a batch to `events`, and drops all but the last of the earlier ones, which nobody would see.
pub fn keep_recent(events: &mut Vec<TurnEvent>, batch: Vec<TurnEvent>) {
    const MOST_EARLIER: usize = 1 << 14;
    events.drain(..events.len().saturating_sub(MOST_EARLIER));
    events.extend(batch);
}

//! What actions work on during a batch of turns.

use bevy_ecs::prelude::*;

use super::{
    happening::Happening,
    pieces::{Crate, PLAYER, Player},
    script::Script,
    stacks::Stacks,
    yard::Yard,
};
use crate::{
    sim::{
        clock::Turn,
        console::Console,
        journal::{Journal, Note},
        roster::{Actor, Position, Roster},
    },
    source::Diagnostic,
    terrain::Tile,
};

/// The positions of the crates, to be moved.
pub(super) type Crates<'w, 's> =
    Query<'w, 's, &'static mut Position, (With<Crate>, Without<Player>)>;

/// All that the player's action can touch.
pub(super) struct TurnContext<'a, 'w, 's> {
    pub yard: &'a mut Yard,
    pub stacks: &'a mut Stacks,
    pub script: &'a mut Script,
    pub console: &'a mut Console,
    pub journal: &'a mut Journal<Happening>,
    pub roster: &'a Roster,
    pub crates: Crates<'w, 's>,
    pub player: &'a mut Player,
    /// Where the player is. His component follows when the batch ends.
    pub tile: Tile,
    pub is_on_mark: bool,
    pub now: Turn,
    /// Turns, and the steps, crates and values that they went through.
    pub work: u64,
}

impl TurnContext<'_, '_, '_> {
    /// Notes what the player spent his turn on.
    #[inline(always)]
    pub fn deed(&mut self, happening: impl FnOnce() -> Happening) {
        self.journal.note(|| Note {
            turn: self.now,
            actor: PLAYER,
            tile: self.tile,
            instruction: Some(self.script.next),
            is_deed: true,
            happening: happening(),
        });
    }

    /// Notes something that followed from the player's deed.
    #[inline(always)]
    pub fn note(&mut self, actor: Actor, tile: Tile, happening: impl FnOnce() -> Happening) {
        self.journal.note(|| Note {
            turn: self.now,
            actor,
            tile,
            instruction: Some(self.script.next),
            is_deed: false,
            happening: happening(),
        });
    }

    /// An error that says who caused it, on which turn and with which action.
    #[cold]
    pub fn blame(&self, actor: Actor, cause: &str) -> Diagnostic {
        let program = &self.yard.land.program;
        let error = Diagnostic::error(format!("{} on turn {}: {cause}", actor.name, self.now));
        error.at(program.source(), program.span_of(self.script.next).unwrap_or_default())
    }
}

//! What actions work on during a batch of turns.

use super::{
    happening::Happening,
    moves::Moves,
    pieces::{PLAYER, Player},
    script::Script,
    stacks::Stacks,
    yard::{SquareId, Yard},
};
use crate::{
    sim::{
        clock::Turn,
        console::Console,
        journal::{Journal, Note},
        roster::Actor,
    },
    source::Diagnostic,
    terrain::Tile,
};

/// All that the player's action can touch.
pub(super) struct TurnContext<'a> {
    pub yard: &'a mut Yard,
    pub stacks: &'a mut Stacks,
    pub script: &'a mut Script,
    pub console: &'a mut Console,
    pub journal: &'a mut Journal<Happening>,
    pub moves: &'a mut Moves,
    pub player: &'a mut Player,
    /// Where the player is. His component follows when the batch ends.
    pub square: SquareId,
    pub is_on_mark: bool,
    pub now: Turn,
    /// Turns, and the steps, crates and values that they went through.
    pub work: u64,
}

impl TurnContext<'_> {
    /// Notes what the player spent his turn on.
    #[inline(always)]
    pub fn deed(&mut self, happening: impl FnOnce() -> Happening) {
        self.journal.note(|| Note {
            turn: self.now,
            actor: PLAYER,
            tile: self.yard.tile_of(self.square),
            instruction: Some(self.script.next),
            is_deed: true,
            happening: happening(),
        });
    }

    /// Notes something that followed from the player's deed. The `tile` is his own unless it is given.
    #[inline(always)]
    pub fn note(
        &mut self,
        actor: Actor,
        tile: Option<Tile>,
        happening: impl FnOnce() -> Happening,
    ) {
        self.journal.note(|| Note {
            turn: self.now,
            actor,
            tile: tile.unwrap_or_else(|| self.yard.tile_of(self.square)),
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

//! One undo history for each document, shared by the keys and the buttons of all its editors.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy_egui::egui::util::undoer::Undoer;

use super::{draft::Draft, state::Project};
use crate::{
    game::{lifecycle::Mode, store::Key},
    scenario::Document,
};

/// What an undo goes back to.
#[derive(Clone, PartialEq)]
pub struct Step {
    program: String,
    /// The rest of the scenario and its starter, unless they are not the user's to change.
    scenario: Option<(Document, String)>,
}

/// The histories of the documents that have been left, by where their drafts are kept.
#[derive(Resource, Default)]
pub struct UndoHistories(pub(super) BTreeMap<Key, Undoer<Step>>);

impl Project {
    fn step(&self) -> Step {
        let Draft { document, program, starter } = self.draft.clone();
        let is_implied = self.original.is_bare && document == self.original.draft.document;
        let is_fixed = self.mode == Mode::Solve || is_implied;
        Step { program, scenario: (!is_fixed).then_some((document, starter)) }
    }

    fn go_back_to(&mut self, step: Option<Step>) {
        let Some(Step { program, scenario }) = step else { return };
        self.draft = match scenario.filter(|_| self.mode != Mode::Solve) {
            Some((document, starter)) => Draft { document, program, starter },
            None => Draft { program, ..self.original.draft.clone() },
        };
    }

    pub fn can_undo(&self) -> bool {
        self.undoer.has_undo(&self.step())
    }

    pub fn can_redo(&self) -> bool {
        self.undoer.has_redo(&self.step())
    }

    pub fn undo(&mut self) {
        let earlier = self.undoer.undo(&self.step()).cloned();
        self.go_back_to(earlier);
    }

    pub fn redo(&mut self) {
        let later = self.undoer.redo(&self.step()).cloned();
        self.go_back_to(later);
    }

    /// Makes the draft as it stands a step of its own to undo to.
    pub fn mark_undo_point(&mut self) {
        let step = self.step();
        // Feeding it first drops the steps to redo, if the draft has left their line.
        self.undoer.feed_state(0.0, &step);
        self.undoer.add_undo(&step);
    }

    /// Makes the program's change from `before` a step of its own.
    pub fn mark_undo_step_from(&mut self, before: String) {
        let after = std::mem::replace(&mut self.draft.program, before);
        self.mark_undo_point();
        self.draft.program = after;
        self.mark_undo_point();
    }

    /// Makes a step of the draft once it has stood still for a moment.
    pub(super) fn note_for_undo(&mut self, seconds: f64) {
        self.undoer.feed_state(seconds, &self.step());
    }
}

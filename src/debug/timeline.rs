//! The turns that the run has been through, and the edits among them.

use bevy_ecs::prelude::*;

use super::revision::Revision;
use crate::{
    scenario::Case,
    sim::{Budget, Edit, History, RunView, Turn},
};

/// How far "run to the end" goes when no end comes.
pub(super) const LONG_LEAP: u64 = 10_000;

/// The past of the run that is being watched. It exists while that run does.
#[derive(Resource)]
pub struct Timeline {
    /// The turn on which the run ends without edits, once a client has found that out.
    pub forecast_end: Option<Turn>,
    pub(super) history: History,
    /// For each edit, the text that the user typed, if the edit is an answer to the program.
    pub(super) answers: Vec<Option<String>>,
    pub(super) is_input_ended: bool,
    pub case: Option<Case>,
    /// The furthest turn that was shown before the present one.
    pub(super) furthest: Turn,
    /// The orders and actions that the run had carried out by the furthest turn.
    pub(super) furthest_work: u64,
    pub(super) start: Revision,
    pub(super) revision: Revision,
    pub(super) jump: Revision,
}

impl Timeline {
    /// The timeline of the run that has just been spawned in `world`.
    pub(super) fn new(world: &World, case: Option<Case>) -> Self {
        Self {
            forecast_end: None,
            history: History::new(world),
            answers: Vec::new(),
            is_input_ended: false,
            case,
            furthest: Turn::START,
            furthest_work: 0,
            start: Revision::next(),
            revision: Revision::next(),
            jump: Revision::next(),
        }
    }

    /// Forgets the turns after `turn`, since the edits have changed.
    pub(super) fn branch_off(&mut self, turn: Turn) {
        self.revision = Revision::next();
        self.furthest = turn;
        self.furthest_work = 0;
    }

    /// Takes on the expected output that the case's oracle has given since the run began.
    pub fn expect(&mut self, output: Option<String>) {
        if let Some(case) = self.case.as_mut().filter(|case| case.output != output) {
            case.output = output;
            self.revision = Revision::next();
        }
    }

    /// The turn at which the case would be stopped.
    pub fn limit(&self) -> Option<Turn> {
        self.case.as_ref().map(Case::turn_limit)
    }

    /// Changes with each restart and each edit.
    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// Changes with each restart.
    pub fn start_revision(&self) -> Revision {
        self.start
    }

    /// Changes whenever the run goes to another turn without showing those between.
    pub fn jump_revision(&self) -> Revision {
        self.jump
    }

    /// The furthest turn that has been shown.
    pub fn furthest(&self, run: RunView) -> Turn {
        self.furthest.max(run.turn())
    }

    /// What a copy of the run needs to reach the furthest turn, and to go on for these `orders`.
    pub fn budget_beyond(&self, run: RunView, orders: u64) -> Budget {
        Budget::orders(self.furthest_work.max(run.work()) + orders)
    }

    /// Whether the run has ended, or has used up the turns that its case allows.
    pub fn is_over(&self, run: RunView) -> bool {
        run.halt().is_some() || self.limit().is_some_and(|limit| run.turn() >= limit)
    }

    pub fn edits(&self) -> &[(Turn, Edit)] {
        self.history.edits()
    }

    /// Whether the run has edits other than answers to the program.
    pub fn is_altered(&self) -> bool {
        self.answers.iter().take(self.edits().len()).any(Option::is_none)
    }

    /// What the user has given as input. It is empty if the input was only ended.
    pub fn given_input(&self) -> Option<String> {
        let answers = self.answers.iter().take(self.edits().len()).flatten();
        (self.is_edited() || self.is_input_ended).then(|| answers.map(String::as_str).collect())
    }

    pub fn is_edited(&self) -> bool {
        !self.edits().is_empty()
    }

    /// The case that says what this very run has to do: unedited, and on the case's own input.
    pub fn case_of(&self, run: RunView) -> Option<&Case> {
        self.case.as_ref().filter(|case| !self.is_edited() && case.input == run.setup().input)
    }
}

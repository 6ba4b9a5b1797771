//! A run with its edits, played once and only forwards. It keeps no snapshots.

use std::collections::VecDeque;

use super::{clock::Turn, edit::Edit, land::Setup, simulation::Simulation};
use crate::source::Diagnostic;

/// A copy of a run, which makes each edit when its turn comes.
pub struct Replay {
    pub simulation: Simulation,
    /// The edits still to be made, by turn.
    edits: VecDeque<(Turn, Edit)>,
}

impl Replay {
    pub fn new(setup: Setup, edits: Vec<(Turn, Edit)>) -> Result<Self, Diagnostic> {
        Ok(Self::resume(Simulation::new(setup)?, edits.into()))
    }

    /// Goes on with a run that has had none of these edits yet.
    pub(super) fn resume(simulation: Simulation, edits: VecDeque<(Turn, Edit)>) -> Self {
        let mut replay = Self { simulation, edits };
        replay.make_due_edits();
        replay
    }

    pub fn has_edits_ahead(&self) -> bool {
        !self.edits.is_empty()
    }

    /// Takes a bounded number of turns toward `until`.
    pub fn advance_toward(&mut self, until: Turn) {
        let next_edit = self.edits.front().map_or(Turn::NEVER, |&(turn, _)| turn);
        self.simulation.advance_toward(until.min(next_edit));
        self.make_due_edits();
    }

    pub fn advance_to(&mut self, until: Turn) {
        while self.simulation.is_before(until) {
            self.advance_toward(until);
        }
    }

    fn make_due_edits(&mut self) {
        let now = self.simulation.turn();
        while let Some((_, edit)) = self.edits.pop_front_if(|(turn, _)| *turn <= now) {
            edit.apply(&mut self.simulation.world);
        }
    }
}

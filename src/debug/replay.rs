//! The one way to look at a run's other turns: a copy that is played forwards, within a budget.

use std::collections::VecDeque;

use crate::{
    sim::{Budget, Edit, RunView, Setup, Simulation, Turn, TurnEvent},
    source::Diagnostic,
};

/// About this many orders' events are handed over at once.
const ORDERS_OBSERVED_AT_ONCE: u64 = 1024;
/// A crowd gets this many turns at once all the same, since gathering it costs as much as several.
const FEWEST_TURNS_OBSERVED: u64 = 16;

/// A copy of a run, which makes each edit when its turn comes. It keeps no snapshots.
pub struct Replay {
    simulation: Simulation,
    /// The edits still to be made, by turn.
    edits: VecDeque<(Turn, Edit)>,
    budget: Budget,
}

impl Replay {
    /// Plays the run from its start.
    pub fn new(setup: Setup, edits: &[(Turn, Edit)], budget: Budget) -> Result<Self, Diagnostic> {
        Ok(Self::resume(Simulation::new(setup)?, edits, budget))
    }

    /// Goes on with a run that has not had the edits of its present turn yet.
    pub fn resume(simulation: Simulation, edits: &[(Turn, Edit)], budget: Budget) -> Self {
        let ahead = edits.iter().filter(|(turn, _)| *turn >= simulation.turn()).cloned().collect();
        let mut replay = Self { simulation, edits: ahead, budget };
        replay.make_due_edits();
        replay
    }

    /// Replaces the budget, for a replay whose task has grown.
    pub fn set_budget(&mut self, budget: Budget) {
        self.budget = budget;
    }

    /// The copy, as far as it has been played.
    pub fn run(&self) -> RunView<'_> {
        self.simulation.view()
    }

    /// Whether an edit is still to be made.
    pub fn has_edits_ahead(&self) -> bool {
        !self.edits.is_empty()
    }

    /// Whether the replay has used up its budget, or the time that its set-up allows.
    pub fn is_spent(&self) -> bool {
        self.budget.is_spent_by(self.run())
    }

    /// Takes a few turns with no events, and tells whether any could be taken.
    pub fn skip_toward(&mut self, until: Turn) -> bool {
        self.simulation.report_events(false);
        self.advance_toward(until)
    }

    /// Goes to `until` or the run's end. Gives `None` if the budget is spent on the way.
    pub fn skip_to(&mut self, until: Turn) -> Option<RunView<'_>> {
        while self.skip_toward(until) {}
        (!self.run().is_before(until)).then(|| self.run())
    }

    /// Takes a few turns, and gives their events, if the replay can go on.
    pub fn observe_toward(&mut self, until: Turn) -> Option<Vec<TurnEvent>> {
        let run = self.run();
        let until = until
            .min(run.turn() + (ORDERS_OBSERVED_AT_ONCE / run.crowd()).max(FEWEST_TURNS_OBSERVED));
        self.simulation.report_events(true);
        self.advance_toward(until).then(|| self.simulation.take_events())
    }

    /// The events up to `until`, as far as the budget goes.
    pub fn events_until(&mut self, until: Turn) -> impl Iterator<Item = TurnEvent> {
        std::iter::from_fn(move || self.observe_toward(until)).flatten()
    }

    fn advance_toward(&mut self, until: Turn) -> bool {
        let next_edit = self.edits.front().map_or(Turn::NEVER, |&(turn, _)| turn);
        let has_advanced = self.simulation.advance_within(self.budget, until.min(next_edit));
        self.make_due_edits();
        has_advanced
    }

    fn make_due_edits(&mut self) {
        let now = self.simulation.turn();
        while let Some((_, edit)) = self.edits.pop_front_if(|(turn, _)| *turn <= now) {
            self.simulation.edit(&edit);
        }
    }
}

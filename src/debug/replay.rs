//! The one way to look at a run's other turns: a copy that is played forwards, within a budget.

use std::collections::VecDeque;

use crate::{
    sim::{Budget, Edit, RunView, Setup, Simulation, Turn, TurnEvent},
    source::Diagnostic,
};

/// About this many orders' events are handed over at once.
const ORDERS_OBSERVED_AT_ONCE: u64 = 1024;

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

    /// Whether it has used up its budget, or the time that its set-up allows.
    pub fn is_spent(&self) -> bool {
        self.budget.is_spent_by(self.run())
    }

    /// Takes a few turns with no events, and tells whether it could.
    pub fn skip_toward(&mut self, until: Turn) -> bool {
        self.simulation.report_events(false);
        self.advance_toward(until)
    }

    /// Goes to `until` or the run's end. `None` if that is beyond its budget.
    pub fn skip_to(&mut self, until: Turn) -> Option<RunView<'_>> {
        while self.skip_toward(until) {}
        (!self.run().is_before(until)).then(|| self.run())
    }

    /// Takes a few turns, and gives their events. `None` if it can't go on.
    pub fn observe_toward(&mut self, until: Turn) -> Option<Vec<TurnEvent>> {
        let run = self.run();
        let until = until.min(run.turn() + (ORDERS_OBSERVED_AT_ONCE / run.crowd()).max(1));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        scenario::Loader,
        source::{Folder, Reach, Source},
    };

    #[test]
    fn a_crowd_gets_no_more_orders_than_one_dwarf_does() {
        let program = Source::new("a.armok", &format!("+{}", "><".repeat(50)).repeat(5000));
        let scenario = Loader::new(Reach::OwnFolder).load(&program, Folder::Nowhere).unwrap();
        let replay =
            || Replay::new(scenario.setup_of(None).unwrap(), &[], Budget::orders(100_000)).unwrap();
        let mut skipping = replay();
        assert!(skipping.skip_to(Turn(100)).is_none() && skipping.run().work() == 100_000);
        assert_eq!(replay().events_until(Turn(100)).count(), 100_000);
    }
}

//! A Sokoban level is solved by a walk, which is one pass over the program's actions.
//!
//! Sokolang would repeat them, and so let one step push a crate all the way.

use super::project::Project;
use crate::{
    debug::Replay,
    lang::Program,
    sim::{Budget, Turn},
};

/// The window waits for these replays, so none takes more orders or actions than this.
const MOST_ORDERS: u64 = 100_000;

impl Project {
    /// The turns of the walk, unless this is no level, or its program is more than a walk.
    pub fn length_of_walk(&self) -> Option<Turn> {
        let Program::Sokolang(program) = &self.scenario().program else { return None };
        let pass = self.is_sokoban_challenge().then(|| program.turns_of_a_pass())?;
        pass.filter(|turns| (1..=MOST_ORDERS).contains(turns)).map(Turn)
    }

    /// Where the walk ends, if the level is not solved by then. Such a walk is never scored.
    pub fn end_of_unfinished_walk(&self) -> Option<Turn> {
        let find = || self.length_of_walk().filter(|&end| !self.solves_case_by(end));
        *self.applied.end_of_unfinished_walk.get_or_init(find)
    }

    /// Whether the applied program passes the open case by this turn, whichever is on the screen.
    pub fn solves_case_by(&self, turn: Turn) -> bool {
        let budget = Budget::orders(MOST_ORDERS);
        let Ok(mut replay) = self.setup().and_then(|setup| Replay::new(setup, &[], budget)) else {
            return false;
        };
        let case = self.case_or_implied();
        let passes = |run| self.scenario().checks(case, run).iter().all(|check| check.met);
        replay.skip_to(turn.min(case.turn_limit())).is_some_and(passes)
    }
}

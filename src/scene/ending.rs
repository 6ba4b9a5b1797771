//! Looking for the turn on which a run ends, so that a GIF or a diagram can last until then.

use crate::{
    debug::Replay,
    platform::{Deadline, Steps, Work},
    sim::{Budget, Edit, Halt, RunView, Simulation, Turn},
};

/// A search whose result is the run's last turn, or `None` for a run that seems endless.
pub struct EndSearch(Replay);

impl EndSearch {
    /// No file has more bytes, so this is enough for any program with no loop, such as those of `say`.
    pub const MOST_ORDERS: u64 = 1 << 24;

    /// Goes on with `simulation`, which has not had the edits of its present turn yet.
    pub fn new(simulation: Simulation, edits: &[(Turn, Edit)], most_orders: u64) -> Self {
        Self(Replay::resume(simulation, edits, Budget::orders(most_orders)))
    }

    /// The run, as far as it has been searched.
    pub fn run(&self) -> RunView<'_> {
        self.0.run()
    }

    fn end(&self) -> Option<Turn> {
        // An error does not count, because that is how an endless run meets a limit on its size.
        matches!(self.run().halt()?, Halt::Finished | Halt::Stalled).then(|| self.run().turn())
    }
}

impl Work for EndSearch {
    type Output = Option<Turn>;

    fn advance(&mut self, deadline: Deadline) -> Option<Self::Output> {
        Steps(|| (!self.0.skip_toward(Turn::NEVER)).then(|| self.end())).advance(deadline)
    }
}

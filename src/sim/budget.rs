//! How far a run may go that nobody watches.

use super::{clock::Turn, view::RunView};

/// The most orders or actions that a run may have carried out, counted from its start.
///
/// Orders are counted and not turns, since a turn can have a million dwarves in it.
#[derive(Clone, Copy, Debug)]
pub struct Budget(u64);

impl Budget {
    /// A budget of this many orders or actions.
    pub const fn orders(count: u64) -> Self {
        Self(count)
    }

    /// Enough to repeat a run that has done this much [work](RunView::work), and not be spent.
    pub fn to_repeat(work: u64) -> Self {
        Self(work + 1)
    }

    /// Whether `run` has used up this budget, or the time that its set-up allows.
    pub fn is_spent_by(self, run: RunView) -> bool {
        run.work() >= self.0 || run.land().generator.deadline.has_passed()
    }

    /// The turn on which `run` uses this budget up, if its crowd stays as it is.
    pub(super) fn last_turn_for(self, run: RunView) -> Turn {
        run.turn() + self.0.saturating_sub(run.work()).div_ceil(run.crowd())
    }
}

//! What is spent on work that nobody has asked for, such as judging a challenge's starter.

use std::time::Duration;

use crate::platform::Deadline;

/// How many orders and actions one program may take.
pub(super) const MOST_WORK: u64 = 1 << 26;
/// The time for one program. It also bounds costs that are not counted, such as the terrain's.
const MOST_TIME: Duration = Duration::from_secs(10);
/// The time for all the programs of one scenario, or of one pack.
const MOST_TIME_IN_ALL: Duration = Duration::from_secs(30);

/// The time that is left for such work on one scenario or one pack. Copies share one end.
#[derive(Clone, Copy, Debug)]
pub struct Allowance {
    for_each: Duration,
    end: Deadline,
}

impl Allowance {
    /// The time runs from now. No program gets more than `timeout`.
    pub fn new(timeout: Option<Duration>) -> Self {
        let for_each = timeout.map_or(MOST_TIME, |timeout| timeout.min(MOST_TIME));
        Self { for_each, end: Deadline::after(MOST_TIME_IN_ALL) }
    }

    /// What a program gets that starts now.
    pub fn time(self) -> Duration {
        self.end.time_left().map_or(self.for_each, |left| left.min(self.for_each))
    }

    pub fn is_used_up(self) -> bool {
        self.end.has_passed()
    }
}

//! Real time, for work that has to give a frame back.

use std::time::Duration;

use web_time::Instant;

/// The moment by which a slice of work has to be done.
#[derive(Clone, Copy, Debug)]
pub struct Deadline(Instant);

impl Deadline {
    pub fn after(budget: Duration) -> Self {
        Self(Instant::now() + budget)
    }

    pub fn has_passed(self) -> bool {
        Instant::now() >= self.0
    }
}

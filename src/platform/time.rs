//! Real time, for work that has to give a frame back or to give up.

use std::{
    sync::{Mutex, PoisonError},
    time::Duration,
};

use web_time::{Instant, UNIX_EPOCH};

/// The moment by which some work has to be done.
#[derive(Clone, Copy, Debug)]
pub struct Deadline(Option<Instant>);

impl Deadline {
    pub const NEVER: Self = Self(None);

    pub fn after(budget: Duration) -> Self {
        Self(Instant::now().checked_add(budget))
    }

    /// `None` if it never comes.
    pub fn time_left(self) -> Option<Duration> {
        self.0.map(|moment| moment.saturating_duration_since(Instant::now()))
    }

    pub fn has_passed(self) -> bool {
        self.0.is_some_and(|moment| Instant::now() >= moment)
    }
}

/// One that no other call has given, in this window or in any other. It is made from the time.
pub fn unique_number() -> u64 {
    static LAST: Mutex<u64> = Mutex::new(0);
    let now = UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos() as u64;
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    *last = now.max(*last + 1);
    *last
}

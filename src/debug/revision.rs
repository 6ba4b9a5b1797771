//! Telling whether something has changed, without a copy of it to compare with.

use std::sync::atomic::{AtomicU64, Ordering};

/// Tells one version of something from all others, even across projects. A later one is greater.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Revision(u64);

impl Revision {
    /// One that has not been given out before.
    pub fn next() -> Self {
        static LAST: AtomicU64 = AtomicU64::new(0);
        Self(LAST.fetch_add(1, Ordering::Relaxed) + 1)
    }
}

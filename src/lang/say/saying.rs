//! What each way of saying a text gives.

use crate::lang::page::Page;

/// A commented program, and how long it runs.
pub struct Saying {
    pub program: String,
    pub turns: u64,
}

impl Saying {
    /// For dwarves who call no routine. The last of them takes a turn to find no order left.
    pub(super) fn from_page(page: Page) -> Self {
        Self { turns: page.longest_routine() + 1, program: page.finish() }
    }
}

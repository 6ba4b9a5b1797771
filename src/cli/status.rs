//! How a command ends.

use crate::source::Diagnostics;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    Failed = 1,
    Unusable = 2,
    #[cfg(feature = "gui")]
    Interrupted = 130,
    #[cfg(feature = "gui")]
    Terminated = 143,
}

/// An error here means that the command could not do its work.
pub type Outcome = Result<Status, Diagnostics>;

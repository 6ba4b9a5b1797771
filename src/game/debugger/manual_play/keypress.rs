//! What a key does, and what it may cost.

/// The window waits for the replays that follow a key, so none takes more orders or actions than these.
pub(super) const MOST_ORDERS: u64 = 100_000;

/// What a key does.
#[derive(Clone, Copy)]
pub(super) enum Keypress {
    /// Adds the order or action that is written with this character.
    Add(char),
    TakeBack,
}

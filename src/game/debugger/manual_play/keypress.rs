//! What a key does, and what it may cost.

use crate::terrain::Tile;

/// The window waits for the replays that follow a key, so none takes more orders or actions than these.
pub(super) const MOST_ORDERS: u64 = 100_000;

/// What a key does.
#[derive(Clone, Copy)]
pub enum Keypress {
    /// Adds the order or action that is written with this character.
    Add(char),
    TakeBack,
    /// In Sokoban, plays the move again that was taken back last.
    PutBack,
    /// In Sokoban, adds the shortest way to a free tile.
    GoTo(Tile),
}

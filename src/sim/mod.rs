//! The ECS: components, the turn systems of both languages, events, snapshots and history.
//!
//! This is the one implementation of the rules. A [`Simulation`] owns a Bevy `World` and the
//! schedule that advances it; the window, the command line and the tests all drive that.

pub mod armok;
mod clock;
mod console;
mod edit;
mod event;
#[cfg(test)]
mod fingerprint;
mod history;
mod land;
mod replay;
mod roster;
mod simulation;
mod snapshot;
pub mod sokolang;
#[cfg(test)]
mod tests;

pub use clock::{End, Halt, Turn};
pub use console::{Input, Streams};
pub use edit::Edit;
pub use event::{Actor, Event, Happening, Landing, Name, keep_recent};
pub use history::History;
pub use land::{Land, Survey};
pub use replay::Replay;
pub use roster::SpawnOrder;
pub use simulation::{Setup, Simulation};

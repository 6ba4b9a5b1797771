//! The world DSL and the palette.
//!
//! Text is parsed ([`syntax`]), checked into a [`Blueprint`], and compiled for one seed into a
//! [`Generator`], which evaluates any region a block at a time.

mod blueprint;
mod cell;
mod census;
mod check;
mod compile;
mod evaluate;
mod generator;
mod geometry;
mod hash;
mod imports;
mod noise;
mod operator;
mod palette;
pub mod syntax;

pub use blueprint::{Binding, Blueprint};
pub use cell::{Cell, Robot, Type, Value};
pub use generator::{Generator, Patch};
pub use geometry::{Region, Seed, Tile};
pub use imports::{Import, Library, built_in_worlds};
pub use palette::{Entry, Hazard, Kind, Look, Meaning, NameId, Palette};

/// Runs `work` with stack to spare. A world's depth is bounded, but by more than a thread has.
fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 2 << 20, work)
}

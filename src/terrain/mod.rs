//! The world DSL and the palette.
//!
//! Text is parsed ([`syntax`]), checked into a [`Blueprint`], and compiled once for all seeds.
//! A [`Generator`] is that on one seed, and evaluates any region a block at a time.

mod blueprint;
mod bounds;
mod cell;
mod census;
mod check;
mod compile;
mod cost;
mod evaluate;
mod generator;
mod geometry;
mod graph;
mod hash;
mod imports;
mod noise;
mod operation;
mod operator;
mod painting;
mod palette;
mod rows;
mod seeding;
pub mod syntax;

pub use blueprint::{Binding, Blueprint};
pub use cell::{Cell, NameId, Robot, Type, Value};
pub use evaluate::Scratch;
pub use generator::{Generator, Patch};
pub use geometry::{Region, Seed, Tile};
pub use imports::{Import, Library, built_in_worlds, paths_of_world};
pub use painting::Painting;
pub use palette::{Colour, Entry, Hazard, Kind, Look, Meaning, Palette};

use crate::platform::with_stack;

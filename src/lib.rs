//! Cratefort runs programs in Armok and Sokolang on terrain written in Swarm's world DSL.
//!
//! The library is small on purpose: enough for a Rust test to load a scenario, step it and assert
//! on it, with the very systems that the window and the `cratefort` command run.
//!
//! ```
//! let scenario = cratefort::Scenario::parse("echo.armok", "+>>mwww")?;
//! let mut run = scenario.start_with("A")?;
//! run.step(6);
//! assert_eq!(run.output(), "A");
//! assert_eq!(run.finish(100), cratefort::End::Finished);
//! # Ok::<(), cratefort::Error>(())
//! ```
//!
//! The [`ecs`] module has those systems as a plugin, to run in a Bevy app of your own.
//!
//! Turn the default `gui` feature off to depend on it without a renderer.

#![deny(unsafe_code)]
#![warn(missing_docs)]
// The lower layers hold some things for the window alone, and some for the command line alone.
#![cfg_attr(any(not(feature = "gui"), target_family = "wasm"), allow(dead_code, unused_imports))]

// Each of these imports only from those before it. A test holds that.
mod platform;

mod source;

mod lang;

mod terrain;

mod sim;

mod scenario;

mod debug;

mod analysis;

mod workspace;

mod scene;

#[cfg(feature = "sprites")]
mod sprites;

#[cfg(feature = "gui")]
mod game;

#[cfg(not(target_family = "wasm"))]
mod lsp;

#[cfg(not(target_family = "wasm"))]
mod cli;

#[cfg(all(feature = "gui", target_family = "wasm"))]
mod site;

mod api;

#[cfg(feature = "sprites")]
mod asset;

pub mod ecs;

#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod bench;

#[cfg(feature = "fuzz")]
#[doc(hidden)]
pub mod fuzz;

#[cfg(not(target_family = "wasm"))]
pub use self::cli::main;
#[cfg(all(feature = "gui", target_family = "wasm"))]
pub use self::site::main;
pub use self::{
    api::{Error, Run, Scenario},
    sim::End,
};

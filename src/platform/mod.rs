//! All that differs between a desktop and a browser: files, the data folder, time, background
//! work and the loudspeaker. Apart from the command line, nothing else asks the system for any of these.
//!
//! `desktop` and `browser` offer the same names, and a build has one of the two.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(feature = "gui")]
mod clip;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod file_kind;
mod job;
#[cfg(feature = "sprites")]
mod pending;
mod time;
mod work;

/// Iterators that spread their work over the cores. A browser has one.
pub use rayon::{current_num_threads as core_count, prelude as parallel};

#[cfg(target_family = "wasm")]
pub use self::browser::*;
#[cfg(feature = "gui")]
pub use self::clip::Clip;
#[cfg(not(target_family = "wasm"))]
pub use self::desktop::*;
#[cfg(feature = "sprites")]
pub use self::pending::Pending;
pub use self::{
    file_kind::FileKind,
    job::Job,
    time::{Deadline, unique_number},
    work::{Steps, Work},
};

/// For the few things that a user expects to be different there.
pub const IN_BROWSER: bool = cfg!(target_family = "wasm");

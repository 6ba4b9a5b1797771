//! All that differs between a desktop and a browser: files, the data folder, time and background
//! work. Apart from the command line, nothing else asks the system for any of these.

mod atomic_file;
#[cfg(feature = "gui")]
mod data_folder;
pub mod files;
#[cfg(feature = "gui")]
mod job;
#[cfg(feature = "gui")]
mod pending;
mod time;

/// Iterators that spread their work over the cores.
pub use rayon::prelude as parallel;

pub use self::{
    atomic_file::{AtomicFile, SpooledFile, discard_unfinished_files},
    time::Deadline,
};
#[cfg(feature = "gui")]
pub use self::{data_folder::DataFolder, job::Job, pending::Pending};

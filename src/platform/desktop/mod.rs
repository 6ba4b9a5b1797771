//! The platform with a file system and threads.

mod atomic_file;
pub(super) mod background;
#[cfg_attr(windows, path = "console_on_windows.rs")]
pub mod console;
mod data_folder;
pub mod files;
#[cfg(feature = "gui")]
mod speaker;

#[cfg(feature = "gui")]
pub use self::speaker::Speaker;
pub use self::{
    atomic_file::{AtomicFile, Registration, SpooledFile, discard_unfinished_files},
    data_folder::DataFolder,
};

/// The address of the site that links lead to, if one is known.
pub fn site() -> Option<String> {
    std::env::var("CRATEFORT_SITE").ok().filter(|address| !address.is_empty())
}

/// The manual's folder: the one that a download has beside the program, or else the site's.
pub fn manual() -> Option<String> {
    let program = std::env::current_exe().ok().and_then(|path| files::real_path(&path));
    let beside = program.map(|path| path.with_file_name("manual"));
    let beside = beside.filter(|folder| folder.join("index.html").is_file());
    beside.map(|folder| folder.display().to_string()).or_else(|| {
        Some(format!("{}/manual", site()?.trim_end_matches("index.html").trim_end_matches('/')))
    })
}

/// Shows a page of the manual in the user's browser.
#[cfg(feature = "gui")]
pub fn browse(address: &str) -> Result<(), String> {
    open::that_detached(address).map_err(|cause| cause.to_string())
}

/// Runs `work` with stack to spare. A world's depth is bounded, but by more than a thread has.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(128 << 10, 2 << 20, work)
}

/// For a loop that has nothing to do but wait for work in the background.
pub fn let_others_work() {
    std::thread::sleep(std::time::Duration::from_millis(1));
}

/// Desktops have no common way to say so, and the window has a setting for it.
pub fn wishes_less_motion() -> bool {
    false
}

/// Only some browsers do.
#[cfg(feature = "gui")]
pub fn erases_idle_storage() -> bool {
    false
}

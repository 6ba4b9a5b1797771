//! The platform that is a web page, with one thread and no file system.
//!
//! Only the game has a page of its own. The library alone runs in anybody's, and asks nothing of it.

pub(super) mod background;
mod copies;
mod data_folder;
pub mod files;
#[cfg(feature = "gui")]
pub mod inbox;
#[cfg_attr(not(feature = "gui"), path = "hosts_page.rs")]
pub mod page;
#[cfg(feature = "gui")]
mod speaker;

#[cfg(feature = "gui")]
pub use self::speaker::Speaker;
pub use self::{data_folder::DataFolder, files::SpooledFile, page::wishes_less_motion};

/// The address of the site that links lead to, which is this page's own.
pub fn site() -> Option<String> {
    Some(page::address())
}

/// A browser's stack can't grow. The limits on nesting keep every recursion inside it.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Whether the browser erases what a site has stored, when that has had no visit for a week.
#[cfg(feature = "gui")]
pub fn erases_idle_storage() -> bool {
    // Every browser on an iPhone is Safari inside, and an iPad calls itself a Mac.
    let agent = page::user_agent();
    let has = |words: &[&str]| words.iter().any(|word| agent.contains(word));
    has(&["iPhone", "iPad", "Macintosh"]) && !has(&["Chrome/", "Firefox/"])
}

/// The address of the manual's folder, which is beside this page.
#[cfg(feature = "gui")]
pub fn manual() -> Option<String> {
    Some("manual".into())
}

/// Shows a page of the manual in a new tab.
#[cfg(feature = "gui")]
pub fn browse(address: &str) -> Result<(), String> {
    if page::open_tab(address) { Ok(()) } else { Err("the browser has blocked the new tab".into()) }
}

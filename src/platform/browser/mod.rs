//! The platform that is a web page, with one thread and no file system.

pub(super) mod background;
mod copies;
mod data_folder;
pub mod files;
pub mod inbox;
pub mod page;
mod speaker;

pub use self::data_folder::DataFolder;
pub use self::files::SpooledFile;
pub use self::page::wishes_less_motion;
pub use self::speaker::Speaker;

/// The address of the site that links lead to, which is this page's own.
pub fn site() -> Option<String> {
    Some(page::address())
}

/// A browser's stack can't grow. The limits on nesting keep every recursion inside it.
pub fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    work()
}

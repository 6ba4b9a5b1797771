//! The workspace with no window, driven as a client would.

mod background;
mod bookmarks;
pub mod client;
mod hosted;
mod opening;
mod progress;
mod random_walks;
mod step;
mod store;
mod trials;
mod two_windows;
mod window;

//! The workspace with no window, driven as a client would.

mod client;
mod random_walks;
mod step;
mod two_windows;
mod window;

//! The questions about files, asked with no editor and no protocol.

mod editor;
mod following;
mod problems;
mod questions;
mod schema;

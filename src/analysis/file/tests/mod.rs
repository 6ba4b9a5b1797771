//! The questions about files, asked with no editor and no protocol.

mod schema;

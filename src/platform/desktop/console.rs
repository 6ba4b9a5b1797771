//! Only Windows opens a console for a program. `console_on_windows.rs` takes this file's place there.

pub fn is_for_us_alone() -> bool {
    false
}

pub fn close() {}

pub fn alert(_message: &str) {}

//! The console that Windows opens for a program that is started by a double click.
//!
//! Cratefort is a console program, so that shells wait for its commands and show what they print.
//! The game closes a console that nobody else uses. The standard library has no calls for that.
#![allow(unsafe_code)]

use std::{
    io::{self, IsTerminal},
    ptr,
};

use windows_sys::Win32::{
    System::Console::{
        FreeConsole, GetConsoleProcessList, STD_ERROR_HANDLE, STD_INPUT_HANDLE, STD_OUTPUT_HANDLE,
        SetStdHandle,
    },
    UI::WindowsAndMessaging::{MB_ICONERROR, MessageBoxW},
};

/// Whether no shell shares the console, and no script has redirected a stream.
pub fn is_for_us_alone() -> bool {
    let mut processes = [0; 2];
    // SAFETY: the length is that of the buffer.
    let count = unsafe { GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) };
    count == 1
        && io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && io::stderr().is_terminal()
}

/// Closes the console. What is printed afterwards goes nowhere.
pub fn close() {
    // SAFETY: no memory is passed. The streams are unset first, since the numbers of their closed
    // handles may later be given to files.
    unsafe {
        for stream in [STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE] {
            SetStdHandle(stream, ptr::null_mut());
        }
        FreeConsole();
    }
}

/// Shows an error to one who has no console, and waits until it is dismissed.
pub fn alert(message: &str) {
    let wide = |text: &str| Vec::from_iter(text.encode_utf16().chain([0]));
    let message = wide(message);
    let title = wide("Cratefort");
    // SAFETY: both texts end in a NUL, and outlive the call.
    unsafe { MessageBoxW(ptr::null_mut(), message.as_ptr(), title.as_ptr(), MB_ICONERROR) };
}

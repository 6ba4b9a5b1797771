//! Saying what is missing when the window can't open. Bevy itself panics then.

use std::{
    panic::{self, AssertUnwindSafe},
    sync::{
        Mutex,
        atomic::{AtomicBool, Ordering},
    },
};

use bevy::prelude::*;

use crate::source::{Diagnostic, Diagnostics};

static HAS_STARTED: AtomicBool = AtomicBool::new(false);
/// The first panic, which may be on another thread than the one that unwinds to the guard.
static FIRST_PANIC: Mutex<Option<String>> = Mutex::new(None);

/// From now on a panic is a bug, and is shown as one.
pub fn declare_started() {
    HAS_STARTED.store(true, Ordering::Relaxed);
}

pub fn guarded(run: impl FnOnce() -> AppExit) -> Result<(), Diagnostics> {
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| match FIRST_PANIC.lock() {
        Ok(mut first) if !HAS_STARTED.load(Ordering::Relaxed) => {
            first.get_or_insert_with(|| panic.payload_as_str().unwrap_or_default().to_owned());
        }
        _ => usual_hook(panic),
    }));
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    match (outcome, FIRST_PANIC.lock().ok().and_then(|mut first| first.take())) {
        (_, Some(cause)) => Err(explain(&cause).into()),
        (Err(panic), None) => panic::resume_unwind(panic),
        (Ok(_), None) => Ok(()),
    }
}

fn explain(cause: &str) -> Diagnostic {
    let library = cause
        .split(|c: char| !c.is_ascii_alphanumeric() && !"-.".contains(c))
        .find(|word| word.starts_with("lib") && word.contains(".so"));
    let missing = match library {
        _ if cause.contains("xkbcommon") => {
            format!("the keyboard library {} is missing", library.unwrap_or("libxkbcommon"))
        }
        Some(library) => format!("the library {library} is missing"),
        None if cause.contains("event loop") => {
            "there is no display (neither DISPLAY nor WAYLAND_DISPLAY leads to one)".into()
        }
        None if cause.contains("GPU") || cause.contains("surface") => {
            "there is no graphics driver (Vulkan, Metal or DirectX 12); on Debian, install mesa-vulkan-drivers".into()
        }
        None => cause.to_owned(),
    };
    Diagnostic::error(format!("can't open the window: {missing}"))
        .help("`cratefort run FILE` needs no window, and `cratefort record FILE -o out.gif` makes an animation")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_missing_part_is_named() {
        let message = |cause| explain(cause).message;
        assert!(
            message("Library libxkbcommon-x11.so could not be loaded.")
                .ends_with("the keyboard library libxkbcommon-x11.so is missing")
        );
        assert!(
            message("Failed to build event loop: \"libXi.so.6: cannot open\"")
                .ends_with("the library libXi.so.6 is missing")
        );
        assert!(message("Failed to build event loop: NotSupported").contains("no display"));
        assert!(message("Unable to find a GPU!").contains("no graphics driver"));
    }
}

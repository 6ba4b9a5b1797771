//! How the window's life ends, and what is missing when it can't open. Bevy itself panics then.

use std::{
    panic::{self, AssertUnwindSafe},
    sync::{
        Mutex, OnceLock,
        atomic::{AtomicBool, Ordering},
    },
};

use bevy::{
    diagnostic::FrameCount,
    prelude::*,
    winit::{EventLoopProxy, EventLoopProxyWrapper, WinitUserEvent},
};

use crate::{
    game::shell::window::WARM_UP_FRAMES,
    source::{Diagnostic, Diagnostics},
};

static HAS_STARTED: AtomicBool = AtomicBool::new(false);
/// The first panic, which may be on another thread than the one that unwinds to the guard.
static FIRST_PANIC: Mutex<Option<String>> = Mutex::new(None);
/// On Windows the event loop passes a panic on only at its next event, and a hidden window gets none.
static EVENT_LOOP: OnceLock<EventLoopProxy<WinitUserEvent>> = OnceLock::new();

/// Bevy exits with the first after Ctrl-C.
const INTERRUPTED: u8 = 130;
const TERMINATED: u8 = 143;

/// Why a window that had opened is gone.
#[derive(Debug, PartialEq)]
pub enum Closing {
    ByUser,
    /// By Ctrl-C in its terminal.
    Interrupted,
    /// By the system's request to terminate.
    Terminated,
}

/// Makes a request to terminate close the window in good order, as Ctrl-C does.
pub(super) fn plugin(app: &mut App) {
    let is_asked = std::sync::Arc::new(AtomicBool::new(false));
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGTERM, is_asked.clone());
    app.add_systems(Update, move |mut exit: MessageWriter<AppExit>| {
        if is_asked.load(Ordering::Relaxed) {
            exit.write(AppExit::from_code(TERMINATED));
        }
    });
    app.add_systems(Update, declare_started);
    EVENT_LOOP.get_or_init(|| (**app.world().resource::<EventLoopProxyWrapper>()).clone());
}

/// After the first frames a panic is a bug, and is shown as one.
fn declare_started(frames: Res<FrameCount>) {
    HAS_STARTED.store(frames.0 >= WARM_UP_FRAMES, Ordering::Relaxed);
}

/// Runs the app, and turns a failure to start or to draw into a message.
pub fn guarded(run: impl FnOnce() -> AppExit) -> Result<Closing, Diagnostics> {
    let usual_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| match FIRST_PANIC.lock() {
        Ok(mut first) if !HAS_STARTED.load(Ordering::Relaxed) => {
            first.get_or_insert_with(|| panic.payload_as_str().unwrap_or_default().to_owned());
            if let Some(event_loop) = EVENT_LOOP.get() {
                let _ = event_loop.send_event(WinitUserEvent::WakeUp);
            }
        }
        _ => usual_hook(panic),
    }));
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    match (outcome, FIRST_PANIC.lock().ok().and_then(|mut first| first.take())) {
        (_, Some(cause)) => Err(explain(&cause).into()),
        (Err(panic), None) => panic::resume_unwind(panic),
        (Ok(exit), None) => Ok(closing(&exit)?),
    }
}

fn closing(exit: &AppExit) -> Result<Closing, Diagnostic> {
    let AppExit::Error(code) = exit else { return Ok(Closing::ByUser) };
    match code.get() {
        INTERRUPTED => Ok(Closing::Interrupted),
        TERMINATED => Ok(Closing::Terminated),
        _ => Err(Diagnostic::error("the window closed because its graphics failed")
            .help("unsaved work is kept, and is in the gallery when you start again")),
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
        None if cause.contains("RequestDeviceError") => {
            "the graphics driver failed to start; update it, or choose another by setting WGPU_BACKEND to vulkan or dx12".into()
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
    fn a_failed_renderer_is_no_success() {
        assert!(closing(&AppExit::error()).is_err());
        assert_eq!(closing(&AppExit::Success).unwrap(), Closing::ByUser);
    }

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
        assert!(message("`Err` value: RequestDeviceError { inner }").contains("WGPU_BACKEND"));
    }
}

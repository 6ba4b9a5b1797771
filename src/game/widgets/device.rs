//! What the user has to work with: a finger or a mouse, keys or none, and how much of a screen.

use bevy_egui::egui::{Context, Event, Id, TouchPhase, Ui};

/// The least side of anything that a finger has to hit, in points.
pub const FINGER: f32 = 44.0;

/// A mouse's words, and a finger's. The longer ones have to come first.
const GESTURES: [(&str, &str); 4] = [
    ("Right-click", "Long-press"),
    ("right click", "long press"),
    ("Click", "Tap"),
    ("click", "tap"),
];

#[derive(Clone, Copy, Default)]
struct Device {
    /// Whether the last thing that pointed was a finger.
    is_touched: bool,
    has_had_a_key: bool,
}

fn device(context: &Context) -> Device {
    context.data(|data| data.get_temp(Id::NULL)).unwrap_or_default()
}

/// Learns from this frame's events, before any panel has taken one or added its own.
pub fn follow(context: &Context) {
    let mut device = device(context);
    context.input(|input| {
        let has_touches = input.events.iter().any(|event| matches!(event, Event::Touch { .. }));
        for event in &input.events {
            // It waits for the release, so that nothing changes its size under a press.
            match event {
                Event::Touch { phase: TouchPhase::End | TouchPhase::Cancel, .. } => {
                    device.is_touched = true
                }
                Event::PointerButton { pressed: false, .. } if !has_touches => {
                    device.is_touched = false
                }
                Event::Key { physical_key: Some(_), .. } => device.has_had_a_key = true,
                _ => {}
            }
        }
    });
    context.data_mut(|data| data.insert_temp(Id::NULL, device));
}

/// Whether the user points with a finger.
pub fn is_touch(ui: &Ui) -> bool {
    device(ui.ctx()).is_touched
}

/// Whether a text may name keys.
pub fn has_keys(ui: &Ui) -> bool {
    let device = device(ui.ctx());
    !device.is_touched || device.has_had_a_key
}

/// Whether the screen is as small as a phone's, held either way.
pub fn is_small_screen(ui: &Ui) -> bool {
    is_narrow_screen(ui) || ui.ctx().content_rect().height() < 440.0
}

/// Whether the screen is too narrow for a bar's buttons to stand side by side.
pub fn is_narrow_screen(ui: &Ui) -> bool {
    ui.ctx().content_rect().width() < 680.0
}

/// One of our own texts, in the words of this device. A shortcut at its end stands in brackets
/// after two spaces, and is left out where there are no keys.
pub fn worded(ui: &Ui, text: &str) -> String {
    let without_shortcut = text.split_once("  (").filter(|_| !has_keys(ui));
    let mut text = without_shortcut.map_or(text, |(before, _)| before).to_owned();
    if is_touch(ui) {
        GESTURES.iter().for_each(|(mouse, finger)| text = text.replace(mouse, finger));
    }
    if ui.ctx().os().is_mac() { text.replace("Ctrl", "Cmd") } else { text }
}

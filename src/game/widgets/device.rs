//! What the user has to work with: a finger or a mouse, keys or none, and how much of a screen.

use bevy_egui::egui::{Context, Event, Id, TouchPhase, Ui};

use crate::workspace::Settings;

/// In points, either way up.
const SMALLEST_SCREEN: [f32; 2] = [320.0, 480.0];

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
                // Enter on a phone's keyboard closes that, so the game gets to see its release.
                Event::Key { physical_key: Some(_), pressed: true, .. } => {
                    device.has_had_a_key = true
                }
                _ => {}
            }
        }
    });
    context.data_mut(|data| data.insert_temp(Id::NULL, device));
}

/// Whether the user points with a finger.
pub fn is_touch(context: &Context) -> bool {
    device(context).is_touched
}

/// Whether a text may name keys.
pub fn has_keys(ui: &Ui) -> bool {
    let device = device(ui.ctx());
    !device.is_touched || device.has_had_a_key
}

/// Whether the screen has too little room for panels side by side. A finger's buttons need more.
pub fn is_small_screen(ui: &Ui) -> bool {
    let size = ui.ctx().content_rect().size();
    size.x < 680.0 || size.y < if is_touch(ui) { 520.0 } else { 440.0 }
}

/// The largest of the user's scales that leaves room for the layout of the smallest screen.
pub fn largest_scale(ui: &Ui) -> f32 {
    let size = ui.ctx().content_rect().size() * ui.ctx().zoom_factor();
    let [short, long] = SMALLEST_SCREEN;
    let fitting = ((size.min_elem() + 1.0) / short).min((size.max_elem() + 1.0) / long);
    Settings::SCALES.into_iter().rfind(|&scale| scale <= fitting.max(1.0)).unwrap_or(1.0)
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

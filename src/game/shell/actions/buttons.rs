//! Actions as the buttons of a bar, and as the items of a menu.

use bevy::prelude::*;
use bevy_egui::egui::{self, Button, RichText, Ui};

use super::action::{Action, Situation, Standing};
use crate::game::widgets::{self, device, theme};

/// Shows those of `actions` that are offered, as far as they leave `reserve` points of the row free.
pub fn show_bar(world: &mut World, ui: &mut Ui, actions: &[Action], reserve: f32) {
    for action in Situation::new(world, ui.ctx()).offers(actions) {
        if width_of(ui, &action) + reserve > ui.available_width() + ui.spacing().item_spacing.x {
            return;
        }
        let state = (action.state)(Situation::new(world, ui.ctx()));
        let is_urgent = state == Standing::Urgent;
        let face =
            if is_urgent { face_of(ui, &action).color(theme::INK) } else { face_of(ui, &action) };
        let button = widgets::square(ui, face);
        add(world, ui, &action, if is_urgent { button.fill(theme::GOLD) } else { button });
    }
}

/// What [`show_bar`] needs to show all of `actions`.
pub fn width_of_bar(world: &World, ui: &Ui, actions: &[Action]) -> f32 {
    let offered = Situation::new(world, ui.ctx()).offers(actions);
    offered.iter().map(|action| width_of(ui, action)).sum()
}

/// Shows those of `actions` that are offered, each with its first shortcut.
pub fn show_items(world: &mut World, ui: &mut Ui, actions: &[Action]) {
    for action in Situation::new(world, ui.ctx()).offers(actions) {
        add(world, ui, &action, Button::new(action.name).shortcut_text(first_key(ui, &action)));
    }
}

fn face_of(ui: &Ui, action: &Action) -> RichText {
    match action.symbol.unwrap_or(action.name) {
        // Only a finger's button is high enough for two lines.
        lines if lines.contains('\n') && device::is_touch(ui) => RichText::new(lines).size(12.5),
        face => RichText::new(face.replace('\n', " ")),
    }
}

fn width_of(ui: &Ui, action: &Action) -> f32 {
    widgets::width_of_button(ui, face_of(ui, action))
}

fn first_key(ui: &Ui, action: &Action) -> String {
    let key = action.keys.split(", ").next().filter(|_| device::has_keys(ui));
    device::worded(ui, key.unwrap_or_default())
}

fn add(world: &mut World, ui: &mut Ui, action: &Action, button: Button) {
    let state = (action.state)(Situation::new(world, ui.ctx()));
    let obstacle = if let Standing::Blocked(reason) = state { Some(reason) } else { None };
    // A screen reader takes any button that is told whether it is selected for a switch.
    let button = if state == Standing::On { button.selected(true) } else { button };
    let mut response = ui.add_enabled(obstacle.is_none(), button);
    widgets::describe(&response, egui::WidgetType::Button, action.name);

    let is_in_menu = egui::containers::menu::is_in_menu(ui);
    let mut tip = action.purpose.to_owned();
    if tip.is_empty() && !is_in_menu {
        tip += action.name;
    }
    if !is_in_menu && !first_key(ui, action).is_empty() {
        tip += &format!("  ({})", first_key(ui, action));
    }
    if !tip.is_empty() {
        response = response.on_hover_text(tip);
    }
    if response.on_disabled_hover_text(obstacle.unwrap_or_default()).clicked() {
        action.perform(world, ui.ctx());
    }
}

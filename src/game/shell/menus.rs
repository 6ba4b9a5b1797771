//! The menus of the top bar: side by side where there is room, and else folded into one.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use super::actions::{self, Group, List, Situation};
use crate::game::widgets::{self, AddPanels, Slot};

/// That of a menu's longest item, with its shortcut.
const WIDTH: f32 = 270.0;

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::GalleryButtons, |InMut(ui): InMut<Ui>, world: &mut World| {
        if width_unfolded(world, ui) > ui.available_width() {
            return show_folded(world, ui, None);
        }
        show_unfolded(world, ui);
        actions::show_bar(world, ui, actions::OF_GALLERY.tools, 0.0);
    });
}

fn list(world: &World, ui: &Ui) -> &'static List {
    List::of(Situation::new(world, ui.ctx()))
}

/// What the menus and all the tools need side by side.
pub(super) fn width_unfolded(world: &World, ui: &Ui) -> f32 {
    let List { tools, menus, .. } = list(world, ui);
    let titles: f32 = menus.iter().map(|group| widgets::width_of_button(ui, group.title)).sum();
    titles + actions::width_of_bar(world, ui, tools)
}

pub(super) fn show_unfolded(world: &mut World, ui: &mut Ui) {
    for group in list(world, ui).menus {
        widgets::menu(ui, group.title, |ui| show_group(world, ui, group));
    }
}

/// One menu with the tools. Each other menu is a page of it, since none would fit beside it.
pub(super) fn show_folded(world: &mut World, ui: &mut Ui, first_page: Option<&Group>) {
    let List { tools, menus, .. } = list(world, ui);
    let id = egui::Id::new("page of the menu");
    let before: Option<&'static str> = ui.data_mut(|data| data.remove_temp(id)).flatten();
    let mut page = None;
    widgets::menu(ui, "Menu", |ui| {
        let groups = first_page.into_iter().chain(*menus);
        let turns_page = |ui: &mut Ui, button: egui::Button| {
            let response = ui.add(button);
            widgets::keep_menu_open(ui, &response);
            response.clicked()
        };
        if let Some(group) = groups.clone().find(|group| Some(group.title) == before) {
            page = before.filter(|_| !turns_page(ui, egui::Button::new("‹ Back")));
            ui.separator();
            return ui.push_id(group.title, |ui| show_group(world, ui, group)).inner;
        }
        ui.set_width(WIDTH);
        for group in groups {
            if turns_page(ui, egui::Button::new(group.title).right_text("⏵")) {
                page = Some(group.title);
            }
        }
        ui.separator();
        actions::show_items(world, ui, &Vec::from_iter(tools.iter().rev().copied()));
    });
    ui.data_mut(|data| data.insert_temp(id, page));
}

fn show_group(world: &mut World, ui: &mut Ui, group: &Group) {
    ui.set_width(WIDTH);
    actions::show_items(world, ui, group.actions);
    (group.rest)(world, ui);
}

//! The bar above the cards: the logo, the buttons, and a link to each shelf.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, Ui};

use super::{
    grid::Grid,
    shelf::{Shelf, Shelves},
};
use crate::{
    game::widgets::{self, AddPanels, Slot, art, device, fill_slot, theme},
    scene::sprite,
    source::shortened,
};

/// What the logo and the buttons need side by side.
const WIDTH: f32 = 950.0;

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::Gallery, show);
}

fn show(InMut(ui): InMut<Ui>, world: &mut World) {
    let spare = ((ui.available_width() - WIDTH) / 2.0).round();
    let inset = (Grid::in_ui(ui).margin - 10.0).min(spare).max(0.0);
    let logo_scale = if spare > 0.0 && !device::is_small_screen(ui) { 2.0 } else { 1.0 };
    egui::Panel::top("masthead").frame(theme::bar()).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.add_space(inset);
            art::show(ui, sprite("logo").frame(0), logo_scale);
            ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| {
                ui.add_space(inset);
                fill_slot(world, ui, Slot::GalleryButtons);
            });
        });
        ui.horizontal(|ui| {
            ui.add_space(inset);
            let shelves = &mut world.resource_mut::<Shelves>().all;
            let names = Vec::from_iter(shelves.iter().map(name_with_tally));
            if let Some(chosen) = widgets::tabs(ui, &names, None) {
                shelves[chosen].is_wanted = true;
            }
        });
    });
}

fn name_with_tally(shelf: &Shelf) -> String {
    let (solved, all) = shelf.tally;
    let tally = if solved > 0 { format!("  {solved}/{all}") } else { String::new() };
    format!("{}{tally}", shortened(&shelf.title, 20))
}

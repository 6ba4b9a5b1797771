//! The bar above the cards: the logo, the buttons, and a link to each shelf.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, RichText, Ui};

use super::{
    grid::Grid,
    shelf::{Shelf, Shelves},
};
use crate::{
    game::{
        documents::{AskForFile, FilePurpose},
        widgets::{self, AddPanels, Slot, art, device, fill_slot, run_part, theme},
    },
    lang::Language,
    scene::sprite,
    workspace::{Confinement, Open, Origin, Request},
};

/// What the logo and the buttons need side by side.
const WIDTH: f32 = 880.0;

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
                if device::is_narrow_screen(ui) {
                    widgets::menu(ui, "Menu", |ui| {
                        run_part(world, ui, show_buttons);
                        fill_slot(world, ui, Slot::GalleryButtons);
                    });
                } else {
                    fill_slot(world, ui, Slot::GalleryButtons);
                    run_part(world, ui, show_buttons);
                }
            });
        });
        let show_links = |ui: &mut Ui| {
            ui.add_space(inset);
            for shelf in &mut world.resource_mut::<Shelves>().all {
                shelf.is_wanted |= ui.add(link_to(shelf)).clicked();
            }
        };
        if device::is_small_screen(ui) {
            widgets::sliding_row(ui, show_links);
        } else {
            ui.horizontal_wrapped(show_links);
        }
    });
}

fn show_buttons(InMut(ui): InMut<Ui>, mut commands: Commands, reach: Res<Confinement>) {
    let purpose = "Open a scenario, a program, a pack or Sokoban levels  (Ctrl+O)";
    if widgets::button(ui, "Open…", purpose) {
        commands.trigger(AskForFile(FilePurpose::Open));
    }
    for language in [Language::Sokolang, Language::Armok] {
        let button = ui.button(format!("New {language}"));
        if button.on_hover_text("Build a scenario or a challenge in the level editor").clicked() {
            commands.trigger(Open(Request::new(Origin::new_scenario(language), reach.0)));
        }
    }
}

fn link_to(shelf: &Shelf) -> egui::Button<'static> {
    let (solved, all) = shelf.tally;
    let tally = if solved > 0 { format!("  {solved}/{all}") } else { String::new() };
    egui::Button::new(RichText::new(format!("{}{tally}", shelf.title)).color(theme::TEXT))
        .frame_when_inactive(false)
}

//! The bars of actions at the top of the panels that change the program or the world.

use bevy::prelude::*;
use bevy_egui::egui::{self, Align, RichText, Ui};

use super::actions::{
    self, Action,
    editing::{APPLY, BY_HAND, COPY_MOVES, KEYPAD, REDO, RUN, UNDO},
};
use crate::{
    game::{
        debugger::PROGRAM_PANEL,
        designer::{PAINT_PANEL, TERRAIN_PANEL, show_advice},
        widgets::{self, AddPanels, Slot, device},
    },
    source::grouped,
    workspace::Project,
};

const ABOVE_PROGRAM: &[Action] = &[RUN, APPLY, UNDO, REDO, BY_HAND, COPY_MOVES, KEYPAD];

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::Above(PROGRAM_PANEL), show_above_program);
    app.add_to_slot(Slot::Above(PAINT_PANEL), |InMut(ui): InMut<Ui>, world: &mut World| {
        ui.horizontal(|ui| {
            actions::show_bar(world, ui, &[UNDO, REDO], 0.0);
            widgets::run_part(world, ui, show_advice);
        });
    });
    app.add_to_slot(Slot::Above(TERRAIN_PANEL), |InMut(ui): InMut<Ui>, world: &mut World| {
        ui.horizontal(|ui| actions::show_bar(world, ui, &[UNDO, REDO], 0.0));
    });
}

fn show_above_program(InMut(ui): InMut<Ui>, world: &mut World) {
    let project = world.resource::<Project>();
    let size = match project.checked().size() {
        // Shorthand with an error spells out to nothing.
        0 if project.problems().errors() > 0 => "?".into(),
        size => grouped(size),
    };
    let size = RichText::new(format!("size\u{a0}{size}")).weak();
    // A small screen has its buttons in the play bar and on the keypad.
    if device::is_small_screen(ui) {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.with_layout(egui::Layout::top_down(Align::Max), |ui| ui.label(size.small()));
        return;
    }
    ui.horizontal(|ui| {
        let reserve = widgets::width_of_text(ui, size.clone());
        actions::show_bar(world, ui, ABOVE_PROGRAM, reserve);
        ui.with_layout(egui::Layout::right_to_left(Align::Center), |ui| ui.label(size));
    });
}

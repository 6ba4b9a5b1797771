//! The question before a challenge is opened in the level editor, which shows its solution.

use bevy::prelude::*;
use bevy_egui::egui::{self, Ui};

use crate::game::{
    lifecycle::Opened,
    project::{Open, Request},
    widgets::{self, AddPanels, Slot, art, theme},
};

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::Dialogs, show);
    app.add_observer(|_: On<Opened>, mut commands: Commands| commands.remove_resource::<Spoiler>());
}

/// What to open if the player agrees. The question is asked while this exists.
#[derive(Resource)]
pub(super) struct Spoiler(pub Request);

fn show(InMut(ui): InMut<Ui>, mut commands: Commands, spoiler: Option<Res<Spoiler>>) {
    let Some(spoiler) = spoiler else { return };
    let dialog = egui::Modal::new("spoiler".into()).frame(theme::dialog()).show(ui.ctx(), |ui| {
        widgets::set_dialog_width(ui, 400.0);
        art::heading(ui, "See the solution?", theme::ORANGE);
        ui.label(
            "The level editor shows the author's solution, the hints and the hidden cases. Your \
             own draft and stars are kept.",
        );
        ui.add_space(6.0);
        ui.horizontal_wrapped(|ui| {
            if ui.add(widgets::primary("Keep playing")).clicked() {
                ui.close();
            }
            if ui.button("Open the level editor").clicked() {
                commands.trigger(Open(spoiler.0.clone()));
                ui.close();
            }
        });
    });
    if dialog.should_close() {
        commands.remove_resource::<Spoiler>();
    }
}

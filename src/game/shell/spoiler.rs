//! The question before a challenge is opened in the level editor, which shows its solution.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::{
    game::widgets::{self, AddPanels, theme},
    workspace::{Open, Request},
};

pub(super) fn plugin(app: &mut App) {
    app.add_dialog::<Spoiler, _>(show);
}

/// What to open if the player agrees. The question is asked while this exists.
#[derive(Resource)]
pub(super) struct Spoiler(pub Request);

fn show(InMut(ui): InMut<Ui>, mut commands: Commands, spoiler: Res<Spoiler>) -> bool {
    widgets::dialog(ui, "See the solution?", theme::ORANGE, 400.0, |ui| {
        ui.label(
            "The level editor shows the author's solution, the hints and the hidden cases. Your \
             own draft and stars are kept.",
        );
        let all = [("Keep playing", None), ("Open the level editor", Some(&spoiler.0))];
        if let Some(request) = widgets::answers(ui, all) {
            commands.trigger(Open(request.clone()));
        }
    })
}

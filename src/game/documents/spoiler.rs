//! The question before a player is shown what would give a challenge away.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::{
    game::widgets::{self, AddPanels, theme},
    workspace::{Open, Project, Request},
};

pub(super) fn plugin(app: &mut App) {
    app.add_dialog::<Spoiler, _>(show);
}

/// What is opened if the player agrees: the level editor, or one of the author's solutions.
#[derive(Resource)]
pub struct Spoiler(pub Request);

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    spoiler: Res<Spoiler>,
    mut project: ResMut<Project>,
) -> bool {
    let request = &spoiler.0;
    let (warning, agreement) = if request.in_designer {
        (
            "The level editor shows the author's solution, the hints and the hidden cases.",
            "Open the level editor",
        )
    } else {
        ("An author's solution may give away an idea that you would rather find.", "Watch it")
    };
    widgets::dialog(ui, "See the solution?", theme::ORANGE, 400.0, |ui| {
        ui.label(format!("{warning} Your own draft and stars are kept."));
        if widgets::answers(ui, [("Keep playing", None), (agreement, Some(()))]).is_none() {
            return;
        }
        if !request.in_designer
            && let Some(solving) = project.solving_mut()
        {
            solving.update_progress(|progress| progress.has_seen_records = true);
        }
        commands.trigger(Open(request.clone()));
    })
}

//! Telling a player, once, that Safari may lose his stars, and how to keep them.

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::{
    game::{
        documents::{AskForFile, FilePurpose},
        lifecycle::Screen,
        widgets::{self, AddPanels, theme},
    },
    platform,
    workspace::{PROGRESS_FOLDER, Progress, Project, Settings, Store},
};

pub(super) fn plugin(app: &mut App) {
    if platform::erases_idle_storage() {
        app.insert_resource(FragileStorage);
    }
    let is_between_two_things = state_changed::<Screen>.or_else(resource_added::<Project>);
    app.add_dialog::<Advice, _>(show)
        .add_systems(Update, begin_if_due.run_if(is_between_two_things));
}

/// It exists in a browser that erases what a site has stored.
#[derive(Resource)]
pub struct FragileStorage;

/// The advice is shown while this exists.
#[derive(Resource)]
struct Advice;

/// The advice waits until there is something to lose.
fn begin_if_due(
    _: If<Res<FragileStorage>>,
    mut commands: Commands,
    settings: Res<Settings>,
    store: Res<Store>,
    project: Option<Res<Project>>,
) {
    let is_embedded = project.is_some_and(|project| project.activity().is_embedded());
    let has_solved =
        || store.list::<Progress>(PROGRESS_FOLDER).iter().any(|(_, own)| own.is_solved());
    if !is_embedded && !settings.has_seen_storage_advice && has_solved() {
        commands.insert_resource(Advice);
    }
}

fn show(
    InMut(ui): InMut<Ui>,
    mut commands: Commands,
    mut settings: ResMut<Settings>,
    store: Res<Store>,
) -> bool {
    let is_closed = widgets::dialog(ui, "Keep your stars", theme::GOLD, 420.0, |ui| {
        ui.label("Safari erases a site's storage after seven days with no visit, and your progress with it.");
        ui.label(
            "On the home screen the game is spared that, but has storage of its own and starts with \
             no stars. Export your progress here, and merge the file in there.",
        );
        ui.weak("Both are under Progress, in the gallery.");
        if widgets::answers(ui, [("Export it now", Some(())), ("Later", None)]).is_some() {
            commands.trigger(AskForFile(FilePurpose::ExportProgress));
        }
    });
    if is_closed {
        settings.change(&store, |settings| settings.has_seen_storage_advice = true);
    }
    is_closed
}

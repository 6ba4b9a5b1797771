//! The gallery's menu for all that the data folder holds.

use std::path::Path;

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::{
    game::{
        documents::{AskForFile, FilePurpose, Merged, news_of_writing},
        widgets::{self, AddPanels, Slot},
    },
    source::{Diagnostic, Reach, in_quotes},
    workspace::{Backup, KeptDraft, Store},
};

pub(super) fn plugin(app: &mut App) {
    app.add_to_slot(Slot::GalleryButtons, show);
}

fn show(InMut(ui): InMut<Ui>, mut commands: Commands, store: Res<Store>) {
    widgets::menu(ui, "Progress", |ui| {
        ui.weak("Your stars, solutions and unsaved work");
        if ui.button("Export all as a file…").clicked() {
            commands.trigger(AskForFile(FilePurpose::ExportProgress));
        }
        if ui.button("Merge a file in…").clicked() {
            commands.trigger(AskForFile(FilePurpose::MergeProgress));
        }
        let Some(work) = KeptDraft::last_discarded(&store) else { return };
        let name = widgets::legible(ui, &in_quotes(work.name()));
        if widgets::button(ui, &format!("Bring {name} back"), "The work that was discarded last") {
            KeptDraft::bring_back(&store);
            commands.trigger(Merged);
        }
    });
}

/// Writes all of `store` to `path`, and gives the news of that.
pub(super) fn export(path: &Path, store: &Store, reach: Reach) -> Result<String, Diagnostic> {
    let backup = Backup::of(store);
    backup.write(path)?;
    Ok(format!("{}: {}.", news_of_writing(path), backup.summary(store, reach)))
}

/// Adds the file at `path` to `store`, and gives the news of that.
pub(super) fn merge(path: &Path, store: &Store, reach: Reach) -> Result<String, Diagnostic> {
    Ok(match Backup::read(path)?.merge_into(store)? {
        Some(new) => format!("Merged {}.", new.summary(store, reach)),
        None => "Merged nothing new: all that the file holds is here already.".into(),
    })
}

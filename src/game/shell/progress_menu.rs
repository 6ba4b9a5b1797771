//! The gallery's menu for all that the data folder holds.

use std::path::Path;

use bevy::prelude::*;
use bevy_egui::egui::Ui;

use crate::{
    game::{
        documents::{Merged, news_of_writing},
        widgets,
    },
    source::{Diagnostic, Reach, in_quotes},
    workspace::{Backup, KeptDraft, Store},
};

/// The item that brings back what was discarded last, if anything was.
pub(super) fn show_discarded(InMut(ui): InMut<Ui>, mut commands: Commands, store: Res<Store>) {
    let Some(work) = KeptDraft::last_discarded(&store) else { return };
    let name = format!("Bring {} back", widgets::legible(&in_quotes(work.name())));
    if widgets::row(ui, false, name).on_hover_text("The work that was discarded last").clicked() {
        KeptDraft::bring_back(&store);
        commands.trigger(Merged);
    }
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

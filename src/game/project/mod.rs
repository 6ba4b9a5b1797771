//! What is open: its files, its draft and that draft's one undo history; saving, reloading and
//! judging.

mod campaign;
mod control;
mod draft;
mod file_purpose;
mod judging;
mod keeper;
mod kept_draft;
mod open;
mod original;
mod reload;
mod request;
mod save;
mod state;
mod undo;
mod unsaved;
pub mod views;

use bevy::prelude::*;

pub use self::{
    campaign::{CHAPTERS, next_challenge},
    control::Control,
    file_purpose::{AskForFile, FilePurpose},
    judging::{Judged, Judging},
    kept_draft::KeptDraft,
    open::{Confinement, Open, enter},
    request::{Request, Subject},
    save::Refusal,
    state::Project,
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        open::plugin,
        state::plugin,
        reload::plugin,
        judging::plugin,
        unsaved::plugin,
    ));
}

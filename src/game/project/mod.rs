//! What is open: its files, its draft and that draft's one undo history; saving, reloading and
//! judging.

mod backup;
mod campaign;
mod control;
mod draft;
mod file_purpose;
mod judging;
mod keeper;
mod kept_draft;
mod levels;
mod named_solutions;
mod open;
mod original;
mod reload;
mod request;
mod save;
mod share;
mod state;
mod trial;
mod undo;
mod unsaved;
pub mod views;

use bevy::prelude::*;

pub use self::{
    backup::{Backup, Merged},
    campaign::{CHAPTERS, challenge_to_continue, next_challenge},
    control::Control,
    draft::Draft,
    file_purpose::{AskForFile, FilePurpose, news_of_writing},
    judging::{Failure, Judged, Judging},
    kept_draft::KeptDraft,
    levels::{LevelIn, OpenLevels, ShelvedLevels, levels_at},
    open::{Confinement, Open, OpenLink, enter},
    request::{Request, Subject, View},
    save::{Refusal, mend_first},
    state::Project,
    trial::Trial,
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        levels::plugin,
        open::plugin,
        state::plugin,
        reload::plugin,
        judging::plugin,
        unsaved::plugin,
    ));
}

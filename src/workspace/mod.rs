//! The user's documents and progress: what is open, its history, saving, drafts and verdicts.
//!
//! A client shows the [`Project`], and changes its text only through [`Project::edit`].

// What the data folder holds.
mod autosave;
mod backup;
mod kept_draft;
mod store;

// The pieces of a project.
mod buffer;
mod checked;
mod draft;
mod files;
mod level;
mod origin;
mod request;
mod run_choice;
mod standings;
mod verdicts;

// The project, and one file for each thing that is done with it.
mod control;
mod new_case;
mod opening;
mod project;
mod resuming;
mod saving;
mod sharing;
mod solving;
mod trial;
mod walk;

#[cfg(any(test, target_family = "wasm"))]
mod bookmark;
mod campaign;
mod notices;
mod series;
#[cfg(test)]
mod tests;

use bevy_app::App;

#[cfg(any(test, target_family = "wasm"))]
pub use self::bookmark::Bookmark;
#[cfg(test)]
pub use self::level::LevelIn;
pub use self::{
    backup::{Backup, Label},
    buffer::Burst,
    campaign::{Triumph, built_in_series, challenge_to_continue, next_challenge},
    control::{Control, follow_draft, follow_files, judge},
    draft::Draft,
    files::{FileState, Mode, Refusal},
    kept_draft::Drafts,
    notices::{NoticeKind, Notices},
    opening::{
        Confinement, Open, OpenLink, OpenSeries, Opened, OpenedSeries, SeriesShelved,
        close_project, enter,
    },
    origin::Origin,
    project::Project,
    request::{Request, View},
    series::Series,
    sharing::{Moment, mend_first},
    store::{Key, PROGRESS_FOLDER, Progress, Settings, Store},
    trial::{Trial, TrialBegins, TrialEnded},
    verdicts::Judging,
};

/// Adds its resources and observers. The client adds a [`Store`], and schedules [`follow_draft`],
/// [`follow_files`], [`judge`] and [`Project::keep`].
pub fn plugin(app: &mut App) {
    app.init_resource::<Settings>().init_resource::<Notices>().add_plugins(opening::plugin);
}

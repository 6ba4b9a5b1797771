//! The user's documents and progress: what is open, its history, saving, drafts and verdicts.
//!
//! A client shows the [`Project`], and changes its text only through [`Project::edit`].

// What the data folder holds.
mod autosave;
mod backup;
mod hosted;
mod kept_draft;
mod store;

// The pieces of a project.
mod activity;
mod applied;
mod buffer;
mod checked;
mod draft;
mod file_watch;
mod files;
mod level;
mod origin;
mod request;
mod verdicts;

// The project, and one file for each thing that is done with it.
mod control;
mod opening;
mod project;
mod resuming;
mod saving;
pub mod sharing;
mod trial;

#[cfg(any(test, target_family = "wasm"))]
mod bookmark;
mod campaign;
mod notices;
mod series;
#[cfg(test)]
pub mod tests;

use bevy_app::App;

#[cfg(any(test, target_family = "wasm"))]
pub use self::bookmark::Bookmark;
#[cfg(test)]
pub use self::level::LevelIn;
#[cfg(target_family = "wasm")]
pub use self::opening::OpenFetched;
pub use self::{
    activity::{Activity, AuthorsSolution, Mode, Solving},
    backup::{Backup, Label},
    buffer::Burst,
    campaign::{Triumph, built_in_series, challenge_to_continue, next_challenge},
    control::{AddCase, Control, follow_draft, follow_files, follow_store, judge},
    draft::Draft,
    files::{FileState, Refusal},
    hosted::HostedPacks,
    kept_draft::{Drafts, KeptDraft},
    notices::{NoticeKind, Notices},
    opening::{
        Confinement, Open, OpenLink, OpenSeries, Opened, OpenedSeries, SeriesShelved,
        close_project, enter,
    },
    origin::Origin,
    project::Project,
    request::{Request, View},
    series::Series,
    store::{PROGRESS_FOLDER, Progress, Settings, Store, StoreKey},
    trial::{Trial, TrialBegins, TrialEnded},
    verdicts::Judging,
};

/// Adds its resources and observers. The client adds a [`Store`], and schedules [`follow_draft`],
/// [`follow_files`], [`follow_store`], [`judge`] and [`Project::keep`].
pub fn plugin(app: &mut App) {
    app.init_resource::<Settings>().init_resource::<Notices>().add_plugins(opening::plugin);
}

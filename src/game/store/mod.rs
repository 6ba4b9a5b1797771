//! What is kept in the user's data folder.

mod home;
mod key;
mod progress;
mod settings;

use std::time::Duration;

use bevy::{prelude::*, time::common_conditions::on_real_timer};

pub use self::{
    home::Home,
    key::Key,
    progress::{PROGRESS_FOLDER, Progress},
    settings::Settings,
};
use super::widgets::Notices;
use crate::source::Diagnostic;

const RETRY_EVERY: Duration = Duration::from_secs(2);

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(settings::plugin);
    app.add_systems(Update, (retry.run_if(on_real_timer(RETRY_EVERY)), report_troubles));
}

fn retry(home: Res<Home>) {
    home.retry();
}

fn report_troubles(home: Res<Home>, mut notices: ResMut<Notices>) {
    for trouble in home.take_troubles() {
        notices.warn(Diagnostic::error(trouble));
    }
}

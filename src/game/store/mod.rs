//! What is kept in the user's data folder.

mod home;
mod progress;
mod settings;

use bevy::prelude::*;

pub use self::{
    home::{Home, Key},
    progress::Progress,
    settings::Settings,
};
use super::notices::Notices;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(settings::plugin).add_systems(Update, report_troubles);
}

fn report_troubles(mut home: ResMut<Home>, mut notices: ResMut<Notices>) {
    for trouble in home.take_troubles() {
        notices.warn(trouble);
    }
}

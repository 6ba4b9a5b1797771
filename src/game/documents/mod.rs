//! The workspace in the window's frames, and the parts of panels that are about the open project.

mod clipboard;
mod file_purpose;
mod manual;
mod spoiler;
pub mod views;

use std::time::Duration;

use bevy::{prelude::*, time::common_conditions::on_real_timer};

pub use self::{
    clipboard::copy,
    file_purpose::{AskForFile, FilePurpose, Merged, news_of_writing},
    manual::ManualPage,
    spoiler::Spoiler,
};
use crate::{
    game::{
        lifecycle::{FrameSystems, Screen},
        widgets::{AddPanels, Slot},
    },
    platform::IN_BROWSER,
    workspace::{self, Notices, Opened, Project, SeriesShelved, Settings, Store},
};

const POLL_EVERY: Duration = Duration::from_millis(200);
/// A browser's tab is closed with no warning, so there the work is kept on every frame.
const KEEP_EVERY: Duration = Duration::from_millis(500);
const RETRY_EVERY: Duration = Duration::from_secs(2);

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((workspace::plugin, spoiler::plugin));
    app.add_to_slot(Slot::Overlays, clipboard::hand_over);
    app.add_observer(|_: On<Opened>, mut commands: Commands| {
        commands.set_state_if_neq(Screen::Play)
    });
    app.add_observer(|_: On<SeriesShelved>, mut commands: Commands| {
        commands.set_state_if_neq(Screen::Gallery)
    });
    app.add_systems(Startup, load_settings)
        .add_systems(OnExit(Screen::Play), workspace::close_project);

    let follow_files = workspace::follow_files.run_if(on_real_timer(POLL_EVERY));
    app.add_systems(
        Update,
        (follow_files, workspace::follow_draft).chain().in_set(FrameSystems::Load),
    );
    app.add_systems(Update, workspace::judge.in_set(FrameSystems::Aim));
    app.add_systems(Last, keep.run_if(on_real_timer(KEEP_EVERY).or_else(|| IN_BROWSER)));
    let follow_store = workspace::follow_store.run_if(on_real_timer(RETRY_EVERY));
    app.add_systems(Update, (follow_store, update_notices).chain());
}

/// Leaves the project at the user's wish. The errors that were about it go too.
pub fn go_to_gallery(world: &mut World) {
    world.resource_mut::<Notices>().forget_errors();
    world.resource_mut::<NextState<Screen>>().set(Screen::Gallery);
}

fn load_settings(store: Res<Store>, mut settings: ResMut<Settings>) {
    *settings = Settings::load(&store);
}

fn keep(project: Option<ResMut<Project>>) {
    project.into_iter().for_each(|mut project| project.keep());
}

fn update_notices(time: Res<Time>, store: Res<Store>, mut notices: ResMut<Notices>) {
    notices.let_pass(time.delta_secs());
    notices.follow(&store);
}

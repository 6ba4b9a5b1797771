//! All of our systems and panels with no renderer behind them, for the benchmark of a frame.

use std::{path::Path, time::Duration};

use bevy::{prelude::*, state::app::StatesPlugin, time::TimeUpdateStrategy};
use bevy_egui::egui;

use super::{
    playback::Speed,
    project::{self, Project, Request},
    shell, stage,
    store::Home,
};
use crate::source::Reach;

/// Plays the file at `path` at a turn a frame, and gives a way to make the next frame.
pub fn frames(path: &Path) -> impl FnMut() + use<> {
    let mut app = App::new();
    app.add_plugins((MinimalPlugins, StatesPlugin, AssetPlugin::default())).init_asset::<Image>();
    app.add_plugins((super::plugin, stage::sprites_plugin)).insert_resource(Home::new(None));
    app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f64(1.0 / 60.0)));
    app.world_mut().spawn(Window::default());
    let request = Request::for_file(path.to_owned(), Reach::OwnFolder);
    project::enter(app.world_mut(), Project::open(request).expect("the workload loads"), false);
    app.insert_resource(Speed::new(60.0));
    let context = egui::Context::default();
    move || {
        app.update();
        let screen_rect = Some(egui::Rect::from_min_size(default(), egui::vec2(1280.0, 800.0)));
        let input = egui::RawInput { screen_rect, ..default() };
        context.run_ui(input, |ui| shell::draw(app.world_mut(), ui)).drop_without_applying_deltas();
    }
}

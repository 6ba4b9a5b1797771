//! All of our systems and panels with no renderer behind them, for the benchmarks of a frame.

use std::{path::Path, time::Duration};

use bevy::{prelude::*, state::app::StatesPlugin, time::TimeUpdateStrategy};
use bevy_egui::egui;

use super::{playback::Speed, shell, stage};
use crate::{
    debug::{Motion, Playback},
    sim::{RunView, Turn, armok},
    source::Reach,
    workspace::{Project, Request, Store, enter},
};

/// The window of 1280 by 800, which makes a frame when it is told to.
pub struct HeadlessWindow {
    app: App,
    context: egui::Context,
    is_sent_off: bool,
}

impl HeadlessWindow {
    /// Plays the file at `path` at a turn a frame.
    pub fn open(path: &Path) -> Self {
        let mut app = App::new();
        app.add_plugins((MinimalPlugins, StatesPlugin, AssetPlugin::default()))
            .init_asset::<Image>();
        app.add_plugins((super::plugin, stage::sprites_plugin)).insert_resource(Store::new(None));
        app.insert_resource(TimeUpdateStrategy::ManualDuration(Duration::from_secs_f64(
            1.0 / 60.0,
        )));
        app.world_mut().spawn(Window::default());
        let request = Request::for_file(path.to_owned(), Reach::OwnFolder);
        enter(app.world_mut(), Project::open(request).expect("the workload loads"), false);
        app.insert_resource(Speed::new(60.0));
        let mut window = Self { app, context: egui::Context::default(), is_sent_off: false };
        // The first frames lay the panels out and draw the fonts.
        (0..3).for_each(|_| window.frame());
        window
    }

    /// Makes one frame.
    pub fn frame(&mut self) {
        self.frame_with(Vec::new());
    }

    /// Makes the frame in which `text` is typed into the program's editor.
    pub fn type_in(&mut self, text: &str) {
        let length = |window: &Self| window.app.world().resource::<Project>().draft().program.len();
        let before = length(self);
        self.context.memory_mut(|memory| memory.request_focus(egui::Id::new("Program text")));
        self.frame_with(vec![egui::Event::Text(text.into())]);
        assert_eq!(length(self), before + text.len(), "the editor has taken it");
    }

    /// Sets off to `turn` with the next frame.
    pub fn go_to(&mut self, turn: u64) {
        self.app.world_mut().commands().queue(Playback::GoTo(Turn(turn)));
        self.is_sent_off = true;
    }

    /// Whether it is still on its way to a turn, or has workshops still to check.
    pub fn is_busy(&self) -> bool {
        let world = self.app.world();
        self.is_sent_off
            || world.resource::<Motion>().is_travelling()
            || RunView::of(world).cave().is_some_and(armok::View::has_unchecked_workshops)
    }

    fn frame_with(&mut self, events: Vec<egui::Event>) {
        self.app.world_mut().flush();
        self.is_sent_off = false;
        self.app.update();
        let screen_rect = Some(egui::Rect::from_min_size(default(), egui::vec2(1280.0, 800.0)));
        let input = egui::RawInput { screen_rect, events, ..default() };
        let output = self.context.run_ui(input, |ui| shell::draw(self.app.world_mut(), ui));
        output.drop_without_applying_deltas();
    }
}

//! The inner parts that the benchmarks time. Nothing here is promised to stay.

use std::path::Path;

use bevy_app::App;
use bevy_ecs::prelude::*;
use glam::IVec2;

#[cfg(feature = "gui")]
pub use crate::game::bench::HeadlessWindow;
use crate::{
    lang::WorkshopKind,
    scenario::Loader,
    sim::{History, SimulationPlugin, Start, Turn, armok},
    source::Reach,
};

/// A run with its history.
pub struct Seeker {
    app: App,
    history: History,
}

impl Seeker {
    /// Runs the file at `path` for `turns`.
    pub fn new(path: &Path, turns: u64) -> Self {
        let scenario = Loader::new(Reach::OwnFolder).open(path).expect("the workload loads");
        let mut app = App::new();
        app.add_plugins(SimulationPlugin);
        let start = scenario.setup_of(None).and_then(Start::new).expect("the workload starts");
        start.spawn(app.world_mut());
        let mut seeker = Self { history: History::new(app.world()), app };
        seeker.seek(turns);
        seeker
    }

    /// Does all that the window does before it shows `turn`.
    pub fn seek(&mut self, turn: u64) {
        self.history.seek(self.app.world_mut(), Turn(turn));
        self.app.world_mut().clear_trackers();
    }

    /// Does what the window does in the frames after that.
    pub fn check_workshops(&mut self) {
        while armok::check_workshops(self.app.world_mut()) {
            self.app.world_mut().clear_trackers();
        }
    }
}

/// What Bevy alone takes for this many entities of a workshop's shape, with no turn taken.
pub fn spawn_workshops(count: u64) {
    #[derive(Component)]
    struct Part<T: Send + Sync + 'static>(T);

    let shape = |x| (Part(WorkshopKind::Manager), Part(IVec2::new(x, 0)));
    World::new().spawn_batch((0..count as i32).map(shape));
}

/// The challenge at `path` as one text, and the text of its reference solution.
pub fn challenge_and_reference(path: &std::path::Path) -> (String, String) {
    let scenario = crate::scenario::Loader::new(Default::default()).open(path).expect("it loads");
    (scenario.exported().expect("it fits in one file"), scenario.program.source().text().into())
}

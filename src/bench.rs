//! The inner parts that the benchmarks time. Nothing here is promised to stay.

#[cfg(feature = "gui")]
pub use crate::game::bench::frames;
use crate::{
    scenario::Loader,
    sim::{History, SimulationPlugin, Start, Turn},
    source::Reach,
};

/// Runs the file at `path` for `turns`, and gives a way to seek in that history.
pub fn seeker(path: &std::path::Path, turns: u64) -> impl FnMut(u64) + use<> {
    let scenario = Loader::new(Reach::OwnFolder).open(path).expect("the workload loads");
    let mut app = bevy_app::App::new();
    app.add_plugins(SimulationPlugin);
    scenario
        .setup_of(None)
        .and_then(Start::new)
        .expect("the workload starts")
        .spawn(app.world_mut());
    let mut history = History::new(app.world());
    history.seek(app.world_mut(), Turn(turns));
    move |turn| {
        history.seek(app.world_mut(), Turn(turn));
        app.world_mut().clear_trackers();
    }
}

//! The inner parts that the benchmarks time. Nothing here is promised to stay.

#[cfg(feature = "gui")]
pub use crate::game::bench::frames;
use crate::{
    scenario::Loader,
    sim::{History, Turn},
    source::Reach,
};

/// Runs the file at `path` for `turns`, and gives a way to seek in that history.
pub fn seeker(path: &std::path::Path, turns: u64) -> impl FnMut(u64) + use<> {
    let scenario = Loader::new(Reach::OwnFolder).open(path).expect("the workload loads");
    let mut history = History::new(scenario.start(None).expect("the workload starts"));
    history.seek(Turn(turns));
    move |turn| history.seek(Turn(turn))
}

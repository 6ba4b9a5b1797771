//! The debugger in an app that has no window.

mod failure;
mod lookahead;
mod replay;
mod stops;
mod timeline;
mod travel;

use bevy_app::App;
use bevy_ecs::prelude::*;

use super::*;
use crate::{
    scenario::{Loader, Scenario},
    sim::{Edit, RunView, SimulationPlugin, Start, Turn},
    source::{Folder, Reach, Source},
};

/// A dwarf who copies his input to the output.
const CAT: &str = "->ww<w\n+>>mwmm<w>md<w";
/// A dwarf who walks to and fro for ever.
const PACING: &str = "-><w\n+>>mm<w>md<w";

/// Loads a bare program or a scenario, whichever `text` is.
fn load(text: &str) -> Scenario {
    Loader::new(Reach::OwnFolder).load(&Source::new("a", text), Folder::Nowhere).unwrap()
}

/// A scenario with this `program`, and with more `fields` in RON.
fn scenario(program: &str, fields: &str) -> String {
    let language = if program.contains("---") { "Sokolang" } else { "Armok" };
    format!(r#"(version: 1, name: "a", program: {language}({program:?}), {fields})"#)
}

/// A client of the debugger that waits for each command to be carried out.
struct Debugger(App);

impl Debugger {
    fn on(text: &str) -> Self {
        let mut app = App::new();
        app.add_plugins((SimulationPlugin, plugin));
        let mut debugger = Self(app);
        debugger.restart(text);
        debugger
    }

    /// Starts the first case. A bare program has none, and asks for its input.
    fn restart(&mut self, text: &str) -> &mut Self {
        let scenario = load(text);
        let case = scenario.document.cases.first().cloned();
        let start = Start::new(scenario.setup_of(case.as_ref()).unwrap()).unwrap();
        NewRun { start, is_interactive: case.is_none(), case }.apply(self.world());
        self
    }

    fn world(&mut self) -> &mut World {
        self.0.world_mut()
    }

    fn get<R: Resource>(&self) -> &R {
        self.0.world().resource()
    }

    fn run(&self) -> RunView<'_> {
        RunView::of(self.0.world())
    }

    fn turn(&self) -> u64 {
        self.run().turn().0
    }

    /// Travels frame by frame until the run is at rest, and tells how many frames that took.
    fn frames_for(&mut self, command: Playback) -> usize {
        command.apply(self.world());
        let mut frames = 0;
        while self.get::<Motion>().is_travelling() {
            travel(self.world());
            clear_events(self.world());
            frames += 1;
        }
        frames
    }

    fn command(&mut self, command: Playback) -> &mut Self {
        self.frames_for(command);
        self
    }

    fn go_to(&mut self, turn: u64) -> &mut Self {
        self.command(Playback::GoTo(Turn(turn)))
    }

    /// The lookahead, once it has charted all that it will.
    fn lookahead(&mut self) -> &Lookahead {
        self.world().resource_scope(|world, mut lookahead: Mut<Lookahead>| {
            while lookahead.follow(RunView::of(world), world.resource()) {}
        });
        self.get()
    }

    fn incidents(&mut self) -> &Incidents {
        self.lookahead();
        self.get::<Lookahead>().incidents(self.get()).unwrap()
    }
}

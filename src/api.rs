//! The public library: all of it is promised to keep working.

use std::{fmt, path::Path};

use bevy_ecs::{system::Command, world::World};

use crate::{
    platform::Work,
    scenario::{self, Judge, ListJudge, Loader, RunOptions},
    sim::{End, Halt, Report, Setup, Simulation, SpawnRun, Start, Turn},
    source::{Diagnostic, Diagnostics, Folder, Reach, Source},
};

/// What is wrong with a file or a case. It prints as the command line would show it.
pub struct Error(pub(crate) Diagnostics);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

// `unwrap` in a test shows this, so it is the readable form too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl std::error::Error for Error {}

fn error(diagnostic: Diagnostic) -> Error {
    Error(diagnostic.into())
}

/// A program with its world and cases. A bare program is one too.
///
/// With the feature `sprites` it is an asset, which `StagePlugin` lets the `AssetServer` load.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "sprites", derive(bevy_asset::Asset, bevy_reflect::TypePath))]
pub struct Scenario(pub(crate) scenario::Scenario);

impl Scenario {
    /// Loads a scenario or a program. The paths in it can't reach outside its folder.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Loader::new(Reach::OwnFolder).open(path.as_ref()).map(Self).map_err(Error)
    }

    /// Reads a scenario or a program from memory, as if it were a file called `name`.
    ///
    /// It can import the built-in worlds, and can name no file.
    pub fn parse(name: &str, contents: impl AsRef<[u8]>) -> Result<Self, Error> {
        let source = Source::decode(name, contents.as_ref());
        Loader::new(Reach::OwnFolder).load(&source, Folder::Nowhere).map(Self).map_err(Error)
    }

    /// The scenario's name, or the program's file name without its extension.
    pub fn name(&self) -> &str {
        &self.0.document.name
    }

    /// Starts a run with the input and seed of the first case, or with no input if there is none.
    pub fn start(&self) -> Result<Run, Error> {
        Run::new(self.setup(&RunOptions::default()))
    }

    /// Starts a run with the input and seed of the case called `name`.
    pub fn start_case(&self, name: &str) -> Result<Run, Error> {
        Run::new(self.setup(&RunOptions::default().case(name)))
    }

    /// Starts a run with this input, on the scenario's own seed.
    pub fn start_with(&self, input: &str) -> Result<Run, Error> {
        Run::new(self.setup(&self.options_with(input)))
    }

    /// Does all that can fail, and gives a command that starts the run in an app's world.
    ///
    /// The command replaces the run that was there, and leaves all other entities alone.
    pub fn prepare(&self, options: RunOptions) -> Result<impl Command<Out = ()> + use<>, Error> {
        let start = self.setup(&options).and_then(Start::new).map_err(error)?;
        Ok(SpawnRun { start, waits_for_input: options.is_interactive })
    }

    /// As [`start`](Self::start), but in `world`, where [`SimulationPlugin`](crate::ecs::SimulationPlugin) advances the run.
    ///
    /// It replaces the run that was there, and leaves all other entities alone. After an error,
    /// `world` is as it was.
    pub fn spawn(&self, world: &mut World) -> Result<(), Error> {
        self.prepare(RunOptions::default()).map(|command| command.apply(world))
    }

    /// As [`spawn`](Self::spawn), with the input and seed of the case called `name`.
    pub fn spawn_case(&self, name: &str, world: &mut World) -> Result<(), Error> {
        self.prepare(RunOptions::default().case(name)).map(|command| command.apply(world))
    }

    /// As [`spawn`](Self::spawn), with this input and the scenario's own seed.
    pub fn spawn_with(&self, input: &str, world: &mut World) -> Result<(), Error> {
        self.prepare(self.options_with(input)).map(|command| command.apply(world))
    }

    fn options_with(&self, input: &str) -> RunOptions {
        RunOptions::default().seed(self.0.document.seed.0).input(input)
    }

    fn setup(&self, options: &RunOptions) -> Result<Setup, Diagnostic> {
        self.0.case(options.case.as_deref())?;
        options.setup(&self.0)
    }

    /// Judges every case as `cratefort test` does. The error says what each failing one missed.
    pub fn test(&self) -> Result<(), Error> {
        let mut failures = Diagnostics::default();
        for case in self.0.cases() {
            let verdict = Judge::of_case(&self.0, case).verdict();
            let missed = verdict.unmet().map(|check| {
                Diagnostic::error(format!("`{}` on seed {}: {check}", case.name, verdict.seed))
            });
            missed.chain(verdict.broken.clone()).for_each(|failure| failures.push(failure));
        }
        let listed = ListJudge::of_lists(&self.0, None).finish();
        failures.extend(listed.iter().filter_map(|judged| judged.error_in(&self.0)));
        failures.or_fail(Some(())).map_err(Error)
    }
}

/// A program that is running in a world of its own.
pub struct Run(Simulation);

impl Run {
    fn new(setup: Result<Setup, Diagnostic>) -> Result<Self, Error> {
        setup.and_then(Simulation::new).map(Self).map_err(error)
    }

    /// The run's entities and resources, as the [`ecs`](crate::ecs) module describes them.
    pub fn world(&self) -> &World {
        self.0.world()
    }
    /// Takes this many turns, or fewer if the run ends.
    pub fn step(&mut self, turns: u64) {
        self.0.advance_to(self.0.turn() + turns);
    }

    /// Runs to the end, but not past the turn `max_turns`, and tells how the run ended.
    pub fn finish(&mut self, max_turns: u64) -> End {
        self.0.advance_to(Turn(max_turns));
        self.0.view().end()
    }

    /// How many turns have been taken.
    pub fn turns(&self) -> u64 {
        self.0.turn().0
    }

    /// All that the program has written.
    pub fn output(&self) -> &str {
        self.0.view().output()
    }

    /// How the run ended, or `None` while another turn can be taken.
    pub fn end(&self) -> Option<End> {
        self.0.view().halt().map(Halt::end)
    }

    /// The cause, if the run ended as [`End::Error`].
    pub fn error(&self) -> Option<Error> {
        self.0.view().halt()?.diagnostic().cloned().map(error)
    }

    /// The whole state as the JSON text that `cratefort run --json` prints.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&Report::of(self.0.view()))
            .expect("a report holds nothing that JSON can't")
    }
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Run")
            .field("turns", &self.turns())
            .field("end", &self.end())
            .finish_non_exhaustive()
    }
}

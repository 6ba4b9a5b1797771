//! The public library: all of it is promised to keep working.

use std::{fmt, path::Path, sync::atomic::AtomicBool};

use crate::{
    cli::Report,
    scenario::{self, Loader, Origin},
    sim::{End, Halt, Simulation, Turn},
    source::{Diagnostic, Diagnostics, Folder, Reach, Source},
};

/// What is wrong with a file or a case. It prints as the command line would show it.
pub struct Error(Diagnostics);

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
#[derive(Clone, Debug)]
pub struct Scenario(scenario::Scenario);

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
        Loader::new(Reach::OwnFolder)
            .load(&source, Origin::Text, Folder::Nowhere)
            .map(Self)
            .map_err(Error)
    }

    /// The scenario's name, or the program's file name without its extension.
    pub fn name(&self) -> &str {
        &self.0.document.name
    }

    /// Starts a run with the input and seed of the first case, or with no input if there is none.
    pub fn start(&self) -> Result<Run, Error> {
        self.0.start(self.0.document.cases.first()).map(Run).map_err(error)
    }

    /// Starts a run with the input and seed of the case called `name`.
    pub fn start_case(&self, name: &str) -> Result<Run, Error> {
        self.0.case(Some(name)).and_then(|case| self.0.start(case)).map(Run).map_err(error)
    }

    /// Starts a run with this input, on the scenario's own seed.
    pub fn start_with(&self, input: &str) -> Result<Run, Error> {
        self.0.setup(self.0.document.seed, input).and_then(Simulation::new).map(Run).map_err(error)
    }

    /// Judges every case as `cratefort test` does. The error says what each failing one missed.
    pub fn test(&self) -> Result<(), Error> {
        let mut failures = Diagnostics::default();
        for case in self.0.cases() {
            let verdict = self.0.judge(case, &AtomicBool::new(false));
            let missed = verdict.unmet().map(|check| {
                Diagnostic::error(format!(
                    "`{}` on seed {}: expected: {}; got {}",
                    case.name, verdict.seed, check.wanted, check.actual
                ))
            });
            missed.chain(verdict.broken.clone()).for_each(|failure| failures.push(failure));
        }
        failures.or_fail(Some(())).map_err(Error)
    }
}

/// A program that is running.
pub struct Run(Simulation);

impl Run {
    /// Takes this many turns, or fewer if the run ends.
    pub fn step(&mut self, turns: u64) {
        self.0.advance_to(self.0.turn() + turns);
    }

    /// Runs to the end, but not past the turn `max_turns`, and tells how the run ended.
    pub fn finish(&mut self, max_turns: u64) -> End {
        self.0.advance_to(Turn(max_turns));
        self.0.end()
    }

    /// How many turns have been taken.
    pub fn turns(&self) -> u64 {
        self.0.turn().0
    }

    /// All that the program has written.
    pub fn output(&self) -> &str {
        self.0.output()
    }

    /// How the run ended, or `None` while another turn can be taken.
    pub fn end(&self) -> Option<End> {
        self.0.halt().map(Halt::end)
    }

    /// The cause, if the run ended as [`End::Error`].
    pub fn error(&self) -> Option<Error> {
        self.0.halt()?.diagnostic().cloned().map(error)
    }

    /// The whole state as the JSON text that `cratefort run --json` prints.
    pub fn to_json(&self) -> String {
        serde_json::to_string(&Report::of(&self.0)).expect("a report holds nothing that JSON can't")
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

//! The parts of a failure that several reports word alike.

use crate::{
    cli::{deaths, terminal::FAINT},
    debug::{Ending, Failure},
    lang::Program,
    scene,
};

/// Lines of a failure's details, of which the first has `label` before it.
pub fn section(label: &str, lines: &[String]) -> String {
    let labelled = [label].into_iter().chain(std::iter::repeat("")).zip(lines);
    labelled.map(|(label, line)| format!("  {FAINT}{label:<10}{FAINT:#} {line}\n")).collect()
}

/// How the run has ended. All is empty where that is not known.
#[derive(Default)]
pub struct EndingLines {
    pub deaths: Vec<String>,
    pub last_turns: Vec<String>,
    pub picture: Vec<String>,
}

impl EndingLines {
    /// There is no `failure` of a run that was given up.
    pub fn of(failure: Option<&Failure>) -> Self {
        Self::up_to(failure.and_then(|failure| failure.ending.as_deref()))
    }

    pub fn up_to(ending: Option<&Ending>) -> Self {
        let Some(ending) = ending else { return Self::default() };
        let events = ending.last_events.iter();
        Self {
            deaths: deaths::lines(ending.run(), |_| true),
            last_turns: events.map(|event| format!("turn {}: {event}", event.turn)).collect(),
            picture: scene::text::of_run(ending.run()),
        }
    }
}

/// The file, line and column of the order or action that wrote the first wrong character.
pub fn place_of_wrong_output(failure: &Failure, program: &Program) -> Option<String> {
    let span = program.span_of(failure.wrong_output.as_ref()?.instruction?)?;
    Some(program.source().locate(span))
}

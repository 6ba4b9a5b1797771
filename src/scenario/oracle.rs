//! What a case comes to on one seed: the input that its pattern gives, and the output of its oracle.

use std::sync::Arc;

use super::{Case, Document, Pattern, Scenario};
use crate::{
    lang::Language,
    sim::{End, RunView, Setup},
    source::{Diagnostic, Span, counted, quoted, shortened},
    terrain::Seed,
};

impl Case {
    /// Whether it has an oracle whose answer has not been filled in.
    pub fn awaits_oracle(&self) -> bool {
        self.oracle.is_some() && self.output.is_none()
    }

    /// This case on one seed alone.
    pub fn only_on(&self, seed: Seed) -> Self {
        Self { seed: Some(seed), seeds: None, ..self.clone() }
    }
}

impl Scenario {
    pub fn pattern_of(&self, case: &Case) -> Option<&Pattern> {
        self.generators.patterns.get(case.inputs.as_ref()?)
    }

    /// The input of `case` on this seed.
    pub fn input_of(&self, case: &Case, seed: Seed) -> String {
        self.pattern_of(case).map_or_else(|| case.input.clone(), |pattern| pattern.text_for(seed))
    }

    /// `case` with this seed's input, and with its oracle's output if that is known by now.
    pub fn case_on(&self, case: &Case, seed: Seed) -> Case {
        let mut case = Case { input: self.input_of(case, seed), ..case.clone() };
        if case.oracle.is_some() {
            case.output = self.generators.known_answer(&case, seed);
        }
        case
    }

    /// What the oracle's run starts from, for a case that has this seed's input.
    pub(super) fn oracle_setup(&self, case: &Case, seed: Seed) -> Result<Setup, Diagnostic> {
        let missing = || Diagnostic::error("the case's oracle has not been loaded");
        let oracle = case.oracle.as_ref().and_then(|oracle| self.generators.oracles.get(oracle));
        let (program, bare_world) = oracle.ok_or_else(missing)?;
        let mut scenario = Self { program: program.clone(), ..self.clone() };
        if let Some(world) = bare_world {
            scenario.document = Arc::new(Document::new("", self.document.program.clone()));
            scenario.world = world.clone();
        }
        scenario.setup(seed, &case.input)
    }

    /// Makes the output of the oracle's `run` the expected output, if the run has finished.
    pub(super) fn take_answer(
        &self,
        case: &mut Case,
        seed: Seed,
        run: RunView,
        is_kept: bool,
    ) -> Result<(), Diagnostic> {
        if run.end() != End::Finished {
            return Err(self.oracle_error(case, seed, run));
        }
        if is_kept {
            self.generators.keep_answer(case, seed, run.output());
        }
        case.output = Some(run.output().to_owned());
        Ok(())
    }

    fn oracle_error(&self, case: &Case, seed: Seed, run: RunView) -> Diagnostic {
        let turns = counted(run.turn().0, "turn");
        let fate = match (run.end(), run.halt().and_then(|halt| halt.diagnostic())) {
            (_, Some(error)) => format!("ends in an error ({})", error.message),
            (End::Stalled, _) => format!("stalls after {turns}"),
            _ => format!("has not finished after {turns}"),
        };
        let input = quoted(&shortened(&case.input, 60));
        let help = match run.program().language() {
            Language::Armok => "an oracle has to finish within the case's `max_turns`",
            Language::Sokolang => "an oracle has to cover its marks within the case's `max_turns`",
        };
        Diagnostic::error(format!("the oracle {fate}, on seed {seed} with the input {input}"))
            .help(help)
    }

    /// `error`, placed at the start of the oracle of `case` unless it has a place.
    pub(super) fn at_oracle(&self, case: &Case, error: Diagnostic) -> Diagnostic {
        let oracle = case.oracle.as_ref().and_then(|oracle| self.generators.oracles.get(oracle));
        error.or_at(oracle.map_or(&self.file, |(program, _)| program.source()), Span::EMPTY)
    }
}

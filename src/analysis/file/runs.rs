//! What runs have come to, in a line each, and the way to watch one.

use serde::{Deserialize, Serialize};

use super::loaded::Loaded;
use crate::{
    scenario::{Link, Measure, Measures, Scenario, Standing, Verdict},
    sim::Turn,
    source::{Diagnostic, Source, Span, counted, grouped, quoted, shortened},
    terrain::Seed,
};

/// A line to show above a part of a file.
#[derive(Clone)]
pub struct RunSummary {
    pub place: (Source, Span),
    pub title: String,
    pub run: RunToWatch,
}

/// One of a scenario's runs. The default runs the scenario's own program on the first case.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct RunToWatch {
    /// The program's index among the [`listed`](Scenario::listed) programs.
    pub program: usize,
    pub case: Option<String>,
    /// The seed travels as text, since a client's JSON may round a large number.
    pub seed: Option<String>,
    pub turn: Option<Turn>,
}

impl Loaded {
    /// A link that holds the run as it is now, saved or not.
    pub fn link_to(&self, run: RunToWatch) -> Result<String, Diagnostic> {
        let scenario =
            self.runnable().ok_or_else(|| Diagnostic::error("it has errors, so it can't run"))?;
        // Without a program, a challenge would open on the player's draft.
        let program =
            if scenario.starter.is_some() { scenario.listed().get(run.program) } else { None };
        let link = Link {
            program: program.map(|(_, program)| program.source().text().to_owned()),
            case: if scenario.document.cases.is_empty() { None } else { run.case },
            seed: run.seed.and_then(|digits| digits.parse().ok()).map(Seed),
            turn: run.turn,
            ..Link::to(scenario)?
        };
        link.address(None)
    }
}

/// A bare program has nothing to pass, so this only says what it does.
pub(super) fn of_bare_program(verdict: &Verdict) -> String {
    let output = match verdict.output.as_str() {
        "" => "writes nothing".into(),
        output => format!("writes {}", quoted(&shortened(output, 40))),
    };
    let (turns, size) = (counted(verdict.turns.0, "turn"), grouped(verdict.measures.size));
    format!("▶ {} after {turns} · size {size} · {output}", verdict.end)
}

pub(super) fn of_cases(scenario: &Scenario, verdicts: &[Verdict]) -> String {
    let all = counted(verdicts.len(), "case");
    let unfinished = verdicts.iter().filter(|verdict| verdict.is_unfinished()).count();
    let failed = verdicts.iter().filter(|verdict| verdict.has_failed()).count();
    match Standing::of(scenario, verdicts) {
        Standing::Passes(worst) => format!("✔ {all} passed · {}", of_scores(scenario, worst)),
        Standing::TimedOut => TOO_LONG.into(),
        Standing::Fails(_) if unfinished == 0 => format!("✖ {failed} of {all} failed"),
        Standing::Fails(_) => {
            format!("✖ {failed} of {all} failed, and {unfinished} took too long to judge")
        }
    }
}

pub(super) const TOO_LONG: &str =
    "▶ too long to judge while you type; `cratefort test` has the time";

pub(super) fn of_scores(scenario: &Scenario, scores: Measures) -> String {
    let par =
        scenario.document.challenge.as_ref().map(|challenge| challenge.par).unwrap_or_default();
    let part = |&measure: &Measure| {
        let score = format!("{} {}", measure.name(), grouped(scores.get(measure)));
        let star = if par.allows(measure, scores.get(measure)) { '★' } else { '☆' };
        par.get(measure)
            .map_or(score.clone(), |par| format!("{star} {score} (par {})", grouped(par)))
    };
    Vec::from_iter(Measure::of(scenario.language()).iter().map(part)).join(" · ")
}

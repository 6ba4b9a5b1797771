//! Adding a case that expects what the program writes, unless the program can't be trusted.

use super::{buffer::Burst, project::Project};
use crate::{
    debug::Replay,
    scenario::{Case, Detail, Verdict},
    sim::Budget,
    source::{Diagnostic, quoted, shortened},
};

/// The user waits for the run, so it gets no more orders and actions than these.
const BUDGET: Budget = Budget::orders(1 << 24);

impl Project {
    /// The case checks something from the start. The result tells the user what, or why no more.
    pub fn add_case(&mut self, input: String) -> Result<String, Diagnostic> {
        let document = &self.draft().document;
        let mut case = next_case(&document.cases, input);
        let verdict = self.trusted_verdict(&case);
        if let Ok(verdict) = &verdict {
            case = case.expecting(verdict, document.challenge.is_some());
        }
        if self.typed_scenario().is_none_or(|(scenario, _)| scenario.checks_nothing_in(&case)) {
            case.output = Some(String::new());
        }
        let news = match &case.output {
            Some(output) => format!("The new case expects {}.", quoted(&shortened(output, 60))),
            None => "The new case checks the goals.".into(),
        };
        self.edit(Burst::next(), |_, draft| draft.document.cases.push(case));
        verdict.map(|_| news).map_err(|obstacle| {
            Diagnostic::warning(format!(
                "the program {obstacle}, so the new case has not taken its output"
            ))
            .help("type what it should write")
        })
    }

    fn trusted_verdict(&self, case: &Case) -> Result<Verdict, &'static str> {
        let (scenario, _) = self.typed_scenario().ok_or("can't run yet")?;
        if self.verdicts().of_cases.values().any(|verdict| !verdict.passed()) {
            return Err("fails another case");
        }
        let replay =
            scenario.setup_of(Some(case)).and_then(|setup| Replay::new(setup, &[], BUDGET));
        let mut replay = replay.map_err(|_| "can't start")?;
        let run = replay.skip_to(case.turn_limit()).ok_or("takes too long")?;
        let verdict = scenario.verdict(case, scenario.seeds(Some(case)).from, run, Detail::Brief);
        verdict.passed().then_some(verdict).ok_or("fails on this input")
    }
}

/// A case on the same seeds as the last listed one, with the same patience and the same end.
fn next_case(cases: &[Case], input: String) -> Case {
    let mut names = (cases.len() + 1..).map(|number| format!("case {number}"));
    let name = names.find(|name| cases.iter().all(|case| case.name != *name)).unwrap_or_default();
    let Case { seed, seeds, max_turns, end, .. } =
        cases.iter().rfind(|case| case.inputs.is_none()).cloned().unwrap_or_default();
    Case { name, input, seed, seeds, max_turns, end, ..Case::default() }
}

//! Changing a scenario in the level editor: the cases that wait for their output, and its trials.

use std::time::Duration;

use crate::{
    platform::Job,
    scenario::{Case, Judge, Verdict},
    source::{Diagnostic, quoted, shortened},
    workspace::{buffer::Burst, checked::Checked, draft::Draft},
};

/// How long the program may run on a new case.
const PATIENCE: Duration = Duration::from_secs(10);

/// All that belongs to the level editor.
#[derive(Default)]
pub struct Designing {
    new_cases: Vec<NewCase>,
    /// Whether its trials have left programs, to which only this document leads.
    pub(in crate::workspace) has_tries: bool,
}

/// A case that is in the draft already, and is to expect what the program writes.
pub struct NewCase {
    /// As it was added. It checks something from the start.
    case: Case,
    /// That of adding it, so that taking the output is no step of its own to undo.
    pub burst: Burst,
    /// Before it was made to check something.
    bare: Case,
    /// An error says why the program can't be trusted, in words that follow "the program".
    job: Result<Option<Job<Vec<Verdict>>>, &'static str>,
}

impl Designing {
    /// Starts the program on a case with this input. The caller adds that to the draft, in this burst.
    pub(in crate::workspace) fn begin_case(
        &mut self,
        input: String,
        checked: &Checked,
        fails_a_case: bool,
    ) -> (Case, Burst) {
        let bare = next_case(&checked.buffer().draft().document.cases, input);
        let job = match checked.scenario() {
            None => Err("can't run yet"),
            Some(_) if fails_a_case => Err("fails another case"),
            Some(scenario) => {
                let case = bare.only_on(scenario.seeds(Some(&bare)).from);
                Ok(Some(Job::start_here(Judge::of_case(scenario, &case).within(Some(PATIENCE)))))
            }
        };
        let mut case = bare.clone();
        if checked.scenario().is_none_or(|scenario| scenario.checks_nothing_in(&case)) {
            case.output = Some(String::new());
        }
        let burst = Burst::next();
        self.new_cases.push(NewCase { case: case.clone(), burst, bare, job });
        (case, burst)
    }

    /// A new case whose run is over, with the verdict on that or the reason why there is none.
    pub(in crate::workspace) fn finished_case(
        &mut self,
    ) -> Option<(NewCase, Result<Verdict, &'static str>)> {
        let outcome = match &mut self.new_cases.first_mut()?.job {
            Ok(job) => trusted(Job::finish(job)?.pop()?),
            Err(obstacle) => Err(*obstacle),
        };
        Some((self.new_cases.remove(0), outcome))
    }
}

impl NewCase {
    /// Has the case in `draft` expect what the program did. The result tells what, or why not.
    pub fn fill_in(
        &self,
        draft: &mut Draft,
        outcome: Result<Verdict, &'static str>,
    ) -> Result<String, Diagnostic> {
        let refusal = |cause: String| {
            Diagnostic::warning(format!("{cause}, so the new case has not taken its output"))
                .help("type what it should write")
        };
        let verdict = outcome.map_err(|obstacle| refusal(format!("the program {obstacle}")))?;
        let is_challenge = draft.document.challenge.is_some();
        let case = draft.document.cases.iter_mut().find(|case| **case == self.case);
        let case = case.ok_or_else(|| refusal("the cases changed while the program ran".into()))?;
        *case = self.bare.expecting(&verdict, is_challenge);
        case.output = case.output.take().or(self.case.output.clone());
        Ok(match &case.output {
            Some(output) => format!("The new case expects {}.", quoted(&shortened(output, 60))),
            None => "The new case checks the goals.".into(),
        })
    }
}

fn trusted(verdict: Verdict) -> Result<Verdict, &'static str> {
    if verdict.passed() {
        Ok(verdict)
    } else if verdict.timeout.is_some() {
        Err("takes too long")
    } else if verdict.broken.is_some() {
        Err("can't start")
    } else {
        Err("fails on this input")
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

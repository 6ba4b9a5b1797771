//! What only runs can tell of a loaded file: the problems of their starts, and the verdicts.

use std::{collections::VecDeque, path::Path, sync::Arc, time::Duration};

use super::{
    loaded::Loaded,
    runs::{self, RunSummary, RunToWatch},
};
use crate::{
    debug::{Failure, FailureSearch, Fault, Incidents},
    platform::{Deadline, Steps, Work},
    scenario::{Case, Judge, Judged, ListJudge, Scenario, Standing, Verdict},
    source::{Diagnostic, Diagnostics, Source, Span, in_quotes, printable, quoted, shortened},
};

/// Setting runs up can't be interrupted, so a newer text may have to wait this long.
const TIME_TO_START: Duration = Duration::from_secs(1);
/// All the cases of one program share this time.
const TIME_TO_JUDGE: Duration = Duration::from_secs(3);
const MOST_FAILURES_TOLD: usize = 20;

/// What has been found so far.
#[derive(Clone, Default)]
pub struct Examined {
    /// The problems that `cratefort check` gives.
    pub problems: Diagnostics,
    /// The failures of `cratefort test`, at what a case expects and at the order to blame.
    pub failures: Vec<Diagnostic>,
    pub summaries: Vec<RunSummary>,
}

/// The work of examining a file. An interim result comes after each stage.
pub struct Examination {
    loaded: Arc<Loaded>,
    stages: VecDeque<Stage>,
    found: Examined,
    has_news: bool,
}

enum Stage {
    Start,
    Judge(Box<Judge>),
    /// Why the case with this index fails. The search is set up when its turn comes.
    Explain(usize, Box<Verdict>, Option<Box<FailureSearch>>),
    JudgeLists(Box<ListJudge>),
}

impl Examination {
    pub fn of(loaded: Arc<Loaded>) -> Self {
        let found = Examined { problems: loaded.problems.clone(), ..Examined::default() };
        Self { loaded, stages: [Stage::Start].into(), found, has_news: false }
    }

    fn start(&mut self) {
        let thorough = self.loaded.thoroughly(Deadline::after(TIME_TO_START));
        match (thorough, self.loaded.clone().runnable()) {
            (Some(thorough), _) => {
                self.found.problems = thorough.problems.clone();
                let Some(scenario) = thorough.runnable() else { return };
                let judge =
                    Judge::of_all_cases(scenario.clone()).on_one_core().within(Some(TIME_TO_JUDGE));
                self.stages.push_back(Stage::Judge(judge.into()));
            }
            (None, Some(scenario)) => self.sum_up(scenario, runs::TOO_LONG.into()),
            (None, None) => {}
        }
    }

    fn take_verdicts(&mut self, scenario: &Scenario, verdicts: Vec<Verdict>) {
        if scenario.is_bare {
            let verdict = &verdicts[0];
            let title = if verdict.is_unfinished() {
                runs::TOO_LONG.into()
            } else {
                runs::of_bare_program(verdict)
            };
            return self.sum_up(scenario, title);
        }
        self.sum_up(scenario, runs::of_cases(scenario, &verdicts));
        let failed = verdicts.into_iter().enumerate().filter(|(_, verdict)| verdict.has_failed());
        let explanations =
            failed.map(|(index, verdict)| Stage::Explain(index, verdict.into(), None));
        self.stages.extend(explanations.take(MOST_FAILURES_TOLD));
        let lists = ListJudge::of_lists(scenario, Some(TIME_TO_JUDGE));
        self.stages.push_back(Stage::JudgeLists(lists.into()));
    }

    /// Puts `title` above the program. A program with a file of its own gets it in both files.
    fn sum_up(&mut self, scenario: &Scenario, title: String) {
        let mut add = |place, title| {
            self.found.summaries.push(RunSummary { place, title, run: RunToWatch::default() })
        };
        let program = scenario.program.source();
        if program.name() != scenario.file.name() {
            let name =
                Path::new(scenario.file.name()).file_name().unwrap_or_default().to_string_lossy();
            add((program.clone(), Span::EMPTY), format!("{title} · in {}", printable(&name)));
        }
        let span = if scenario.is_bare { Span::EMPTY } else { scenario.span_of_program() };
        add((scenario.file.clone(), span), title);
    }

    fn explain(
        &mut self,
        scenario: &Scenario,
        case: &Case,
        verdict: &Verdict,
        incidents: &Incidents,
    ) {
        let Some(failure) = Failure::of(scenario, case, verdict, incidents) else { return };
        let mut what = format!("The case {} fails", in_quotes(&case.name));
        if case.seeds.is_some() {
            what += &format!(" on seed {}", failure.seed);
        }
        if case.inputs.is_some() {
            what +=
                &format!(", with the input {}", quoted(&shortened(&verdict.case(case).input, 40)));
        }
        let error = Diagnostic::error(format!("{what}. {failure}"));
        let at_expectation = scenario.at_expectation(case, verdict, error.clone());
        let run = RunToWatch {
            case: Some(case.name.clone()),
            seed: case.seeds.map(|_| failure.seed.to_string()),
            turn: Some(failure.turn),
            ..RunToWatch::default()
        };
        let Examined { failures, summaries, .. } = &mut self.found;
        if failures.is_empty() {
            summaries.iter_mut().for_each(|summary| summary.run = run.clone());
        }
        let title = format!("✖ watch it fail on turn {}", failure.turn);
        let place = at_expectation.place.clone();
        summaries.extend(place.map(|place| RunSummary { place, title, run }));
        failures.push(at_expectation);

        // One order is often to blame for all the cases.
        let is_marked = |(source, span): &(Source, Span)| {
            let mut places = failures.iter().flat_map(|marked| &marked.place);
            places.any(|(other, other_span)| other_span == span && other.is_same_as(source))
        };
        let place = culprit(scenario, &failure, incidents).filter(|place| !is_marked(place));
        failures.extend(place.map(|(source, span)| error.at(&source, span)));
    }

    fn take_lists(&mut self, scenario: &Scenario, all: Vec<Judged>) {
        for judged in all {
            let mut listed = scenario.listed().iter().enumerate();
            let Some((index, (_, program))) = listed.find(|(_, (role, _))| *role == judged.role)
            else {
                continue;
            };
            let title = match &judged.standing {
                Standing::Passes(scores) => {
                    format!("▶ passes · {}", runs::of_scores(scenario, *scores))
                }
                Standing::Fails(miss) => format!("▶ fails {miss}"),
                Standing::TimedOut => runs::TOO_LONG.into(),
            };
            let run = RunToWatch { program: index, ..RunToWatch::default() };
            let place = (program.source().clone(), Span::EMPTY);
            self.found.summaries.push(RunSummary { place, title, run });
            if judged.standing != Standing::TimedOut {
                self.found.failures.extend(judged.error_in(scenario));
            }
        }
    }

    /// Gives `stage` back if it is not done by the `deadline`.
    fn work_on(&mut self, mut stage: Stage, deadline: Deadline) -> Option<Stage> {
        let loaded = self.loaded.clone();
        let is_done = match (&mut stage, loaded.runnable()) {
            (Stage::Start, _) => {
                self.start();
                true
            }
            (_, None) => true,
            (Stage::Judge(judge), Some(scenario)) => judge
                .advance(deadline)
                .map(|verdicts| self.take_verdicts(scenario, verdicts))
                .is_some(),
            (Stage::Explain(index, verdict, search), Some(scenario)) => {
                let case = &scenario.cases()[*index];
                let search = search
                    .get_or_insert_with(|| FailureSearch::new(scenario, case, verdict).into());
                let incidents = Steps(|| search.step()).advance(deadline);
                incidents
                    .map(|incidents| self.explain(scenario, case, verdict, &incidents))
                    .is_some()
            }
            (Stage::JudgeLists(judge), Some(scenario)) => {
                judge.advance(deadline).map(|judged| self.take_lists(scenario, judged)).is_some()
            }
        };
        self.has_news |= is_done;
        (!is_done).then_some(stage)
    }
}

/// The order that has killed the dwarf or written the wrong character, or where an error arose.
fn culprit(
    scenario: &Scenario,
    failure: &Failure,
    incidents: &Incidents,
) -> Option<(Source, Span)> {
    let event = match failure.faults.first()? {
        Fault::Error(error) => return error.place.clone(),
        Fault::WrongOutput(_) => incidents.wrong_output.as_ref()?,
        &Fault::Death(turn, who, _) => {
            let mut deaths = incidents.deaths.iter().map(|(event, _)| event);
            deaths.find(|event| (event.turn, event.actor.name) == (turn, who))?
        }
        Fault::Circle(_) | Fault::Stalled(_) | Fault::OutOfTurns(_) | Fault::Unmet(_) => {
            return None;
        }
    };
    Some((scenario.program.source().clone(), scenario.program.span_of(event.instruction?)?))
}

impl Work for Examination {
    type Output = Examined;

    fn advance(&mut self, deadline: Deadline) -> Option<Examined> {
        while let Some(stage) = self.stages.pop_front() {
            if let Some(unfinished) = self.work_on(stage, deadline) {
                self.stages.push_front(unfinished);
            }
            if deadline.has_passed() && !self.stages.is_empty() {
                return None;
            }
        }
        Some(std::mem::take(&mut self.found))
    }

    fn interim(&mut self) -> Option<Examined> {
        (std::mem::take(&mut self.has_news) && !self.stages.is_empty()).then(|| self.found.clone())
    }
}

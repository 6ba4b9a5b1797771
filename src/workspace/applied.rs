//! The version of a draft that is running, and which of its runs is watched.

use std::sync::Arc;

use super::{draft::Draft, verdicts::Judging};
use crate::{
    debug::{NewRun, Replay, Revision},
    lang::Language,
    platform::Job,
    scenario::{Case, Judge, Loader, RunOptions, Scenario, Verdict},
    sim::{Budget, Setup, Start, Turn},
    source::{Diagnostic, Folder, Reach, Source},
    terrain::{Seed, Tile},
};

/// The window waits for a replay of what was played by hand, so it gets no more orders than these.
pub(super) const MOST_ORDERS_BY_HAND: u64 = 100_000;

/// Its verdicts are held here alone, and go when it does.
pub struct Applied {
    revision: Revision,
    /// `None` if the scenario is only a stand-in.
    draft: Option<Arc<Draft>>,
    scenario: Scenario,
    /// It is no part of the text, so choosing judges nothing anew.
    choice: RunOptions,
    /// The case that is watched, with the input and output of its seed.
    case: Option<Case>,
    oracle: Oracle,
    /// Whether the files have been loaded anew since, so that the same draft may mean another thing.
    pub(super) is_outdated: bool,
    pub(super) judging: Option<Judging>,
}

/// The oracle of the watched case. It runs in the background, so that no key waits for it.
enum Oracle {
    Unasked,
    /// The job is gone once the oracle has answered or failed.
    Asked(Option<Job<Vec<Verdict>>>),
}

impl Applied {
    pub(super) fn new(
        revision: Revision,
        draft: Option<Arc<Draft>>,
        scenario: Scenario,
        choice: &RunOptions,
    ) -> Self {
        Self {
            revision,
            draft,
            choice: choice.clone(),
            case: choice.case_on_seed(&scenario),
            scenario,
            oracle: Oracle::Unasked,
            is_outdated: false,
            judging: None,
        }
    }

    /// An empty scenario, for the window to show while a draft has had no version without errors.
    pub(super) fn stand_in(language: Language, choice: &RunOptions) -> Self {
        let text = if language == Language::Armok { "" } else { "@*\n---\n---\n" };
        let mut loader = Loader { language: Some(language), ..Loader::new(Reach::OwnFolder) };
        let scenario = loader.load(&Source::new("", text), Folder::Nowhere);
        Self::new(Revision::next(), None, scenario.expect("it has no error"), choice)
    }

    pub(super) fn choose(&mut self, choice: &RunOptions) {
        self.choice = choice.clone();
        self.case = choice.case_on_seed(&self.scenario);
        self.oracle = Oracle::Unasked;
    }

    /// Has the oracle of the watched case asked, and tells whether its answer has just come.
    pub(super) fn follow_oracle(&mut self) -> bool {
        let seed = self.seed();
        let Some(case) = self.case.as_mut().filter(|case| case.awaits_oracle()) else {
            return false;
        };
        if matches!(self.oracle, Oracle::Unasked) {
            let judge = Judge::of_oracle(&self.scenario, &case.only_on(seed));
            self.oracle = Oracle::Asked(Some(Job::start_here(judge)));
        }
        if let Oracle::Asked(job) = &mut self.oracle
            && let Some(mut verdicts) = Job::finish(job)
        {
            case.output = verdicts.pop().and_then(|verdict| verdict.generated?.output);
        }
        !case.awaits_oracle()
    }

    /// Whether it is `draft`, with the files as they are.
    pub(super) fn is_of(&self, draft: &Arc<Draft>) -> bool {
        !self.is_outdated && self.draft.as_ref() == Some(draft)
    }

    /// `None` as long as the project's draft has had errors in each of its versions.
    pub fn draft(&self) -> Option<&Draft> {
        self.draft.as_deref()
    }

    pub(super) fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    /// Changes whenever the scenario does.
    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// The case that is being watched, if the scenario lists any.
    pub fn case(&self) -> Option<&Case> {
        self.case.as_ref()
    }

    /// The case that the run is measured against: the one that is watched, or the implied one.
    pub fn case_or_implied(&self) -> &Case {
        self.case().unwrap_or(&self.scenario.cases()[0])
    }

    pub fn seed(&self) -> Seed {
        self.choice.seed_of(&self.scenario)
    }

    /// What the watched run starts from.
    pub fn setup(&self) -> Result<Setup, Diagnostic> {
        self.choice.setup(&self.scenario)
    }

    pub fn goal_tiles(&self) -> Vec<Tile> {
        self.scenario.goal_tiles(self.case())
    }

    /// Whether the program passes the watched case by this turn, whichever is on the screen.
    pub fn solves_case_by(&self, turn: Turn) -> bool {
        let budget = Budget::orders(MOST_ORDERS_BY_HAND);
        let Ok(mut replay) = self.setup().and_then(|setup| Replay::new(setup, &[], budget)) else {
            return false;
        };
        let case = self.case_or_implied();
        let passes = |run| self.scenario.checks(case, run).iter().all(|check| check.met);
        !case.awaits_oracle() && replay.skip_to(turn.min(case.turn_limit())).is_some_and(passes)
    }
}

impl RunOptions {
    /// The case as it is on the chosen seed. It has no output until its oracle has given one.
    fn case_on_seed(&self, scenario: &Scenario) -> Option<Case> {
        Some(scenario.case_on(self.case_of(scenario)?, self.seed_of(scenario)))
    }

    /// That run of `scenario`, if it can start.
    pub(super) fn new_run(&self, scenario: &Scenario) -> Result<NewRun, Diagnostic> {
        let case = self.case_on_seed(scenario);
        Ok(NewRun {
            start: Start::new(self.setup(scenario)?)?,
            is_interactive: self.input.is_none() && case.is_none(),
            case,
        })
    }
}

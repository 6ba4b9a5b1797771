//! Judging one version of a scenario on all its cases, in the background.

use std::collections::BTreeMap;

use crate::{
    debug::{Failure, FailureSearch},
    platform::{Deadline, Job, Steps, Work},
    scenario::{
        Allowance, Finding, Judge, Judged, Measures, Role, Scenario, Soundness, Standing, Survey,
        Verdict,
    },
};

/// What has been found out so far. The judge's runs are its own, so no edit reaches them.
#[derive(Clone)]
pub struct Verdicts {
    /// By the case's index. Until they are complete, only the cases that have failed on a seed.
    pub of_cases: BTreeMap<usize, Verdict>,
    pub is_complete: bool,
    /// The first case that fails, with the visible ones before the hidden.
    pub failure: Option<Failure>,
    /// It is found out last, and only for the scenario's author.
    pub soundness: Option<Soundness>,
}

impl Verdicts {
    const NONE: Self =
        Self { of_cases: BTreeMap::new(), is_complete: false, failure: None, soundness: None };

    pub(super) fn none() -> &'static Self {
        static NONE: Verdicts = Verdicts::NONE;
        &NONE
    }

    pub fn have_passed(&self) -> bool {
        self.is_complete && self.of_cases.values().all(Verdict::passed)
    }

    /// What is wrong or weak in the scenario, once that is known.
    pub fn findings(&self) -> &[Finding] {
        self.soundness.as_ref().map_or(&[], |soundness| &soundness.findings)
    }

    /// Those of a program that has passed. It is scored on its worst run.
    pub fn scores(&self) -> Option<Measures> {
        let measures = self.of_cases.values().map(|verdict| verdict.measures);
        if self.have_passed() { measures.reduce(Measures::worst) } else { None }
    }
}

/// The verdicts on one scenario, and the work that is still to bring them.
pub struct Judging {
    job: Option<Job<Verdicts>>,
    is_cancelled: bool,
    pub verdicts: Verdicts,
}

impl Judging {
    pub fn begin(scenario: &Scenario, is_for_author: bool) -> Self {
        let work = JudgingWork {
            scenario: scenario.clone(),
            is_for_author,
            survey: None,
            of_program: Judge::of_all_cases(scenario.clone()),
            search: None,
            found: Verdicts::NONE,
            has_news: false,
        };
        let mut judging =
            Self { job: Some(Job::start_here(work)), ..Self::finished(Verdicts::NONE) };
        judging.catch_up();
        judging
    }

    pub(super) fn finished(verdicts: Verdicts) -> Self {
        Self { job: None, is_cancelled: false, verdicts }
    }

    /// Takes on what the work has found since the last call.
    pub fn catch_up(&mut self) {
        let news = Job::finish(&mut self.job).or_else(|| self.job.as_ref()?.take_interim());
        if let Some(verdicts) = news {
            self.verdicts = verdicts;
        }
    }

    pub(super) fn cancel(&mut self) {
        self.is_cancelled |= self.job.take().is_some();
    }

    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled
    }

    /// From 0 to 1, while it is under way.
    pub fn progress(&self) -> Option<f32> {
        self.job.as_ref().map(Job::progress)
    }
}

/// The judging of the program, then why that fails, and for an author the survey of the rest.
struct JudgingWork {
    scenario: Scenario,
    is_for_author: bool,
    survey: Option<Survey>,
    of_program: Judge,
    /// For why the case with this index fails.
    search: Option<(usize, FailureSearch)>,
    found: Verdicts,
    has_news: bool,
}

impl JudgingWork {
    fn judge_program(&mut self, deadline: Deadline) {
        let cases = self.scenario.cases();
        let had_failed = !self.found.of_cases.is_empty();
        if let Some(verdicts) = self.of_program.advance(deadline) {
            self.found.of_cases = verdicts.into_iter().enumerate().collect();
            self.found.is_complete = true;
        } else {
            // A hidden case is told of only once the visible ones are known to pass.
            for index in (0..cases.len()).filter(|&index| !cases[index].hidden) {
                if let Some(verdict) = self.of_program.failure_so_far(index) {
                    self.has_news |= !self.found.of_cases.contains_key(&index);
                    self.found.of_cases.entry(index).or_insert_with(|| verdict.clone());
                }
            }
        }
        if self.found.is_complete || !had_failed {
            let failed = self.found.of_cases.iter().filter(|(_, verdict)| !verdict.passed());
            self.search =
                failed.min_by_key(|&(&index, _)| cases[index].hidden).map(|(&index, verdict)| {
                    (index, FailureSearch::new(&self.scenario, &cases[index], verdict))
                });
        }
    }

    /// `None` while the search is under way.
    fn find_failure(&mut self, deadline: Deadline) -> Option<()> {
        if let Some((index, search)) = &mut self.search {
            let incidents = Steps(|| search.step()).advance(deadline)?;
            let (case, verdict) = (&self.scenario.cases()[*index], &self.found.of_cases[index]);
            self.found.failure = Failure::of(&self.scenario, case, verdict, &incidents);
            self.search = None;
            self.has_news = true;
        }
        Some(())
    }
}

impl Work for JudgingWork {
    type Output = Verdicts;

    fn advance(&mut self, deadline: Deadline) -> Option<Verdicts> {
        if self.search.is_none() && !self.found.is_complete {
            self.judge_program(deadline);
        }
        self.find_failure(deadline)?;
        if !self.found.is_complete {
            return None;
        }
        if self.is_for_author {
            let survey = self.survey.get_or_insert_with(|| {
                self.has_news = true;
                let verdicts = Vec::from_iter(self.found.of_cases.values().cloned());
                let standing = Standing::of(&self.scenario, &verdicts);
                let known = vec![Judged { role: Role::Reference, standing }];
                Survey::of(&self.scenario, known, Allowance::new(None))
            });
            self.found.soundness = Some(survey.advance(deadline)?);
        }
        Some(std::mem::replace(&mut self.found, Verdicts::NONE))
    }

    fn interim(&mut self) -> Option<Verdicts> {
        let is_explained = !self.found.is_complete || self.search.is_none();
        (is_explained && std::mem::take(&mut self.has_news)).then(|| self.found.clone())
    }

    fn progress(&self) -> f32 {
        self.of_program.progress()
    }
}

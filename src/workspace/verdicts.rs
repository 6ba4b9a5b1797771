//! Judging one version of a scenario on all its cases, in the background.

use std::{collections::BTreeMap, time::Duration};

use crate::{
    debug::{Failure, FailureSearch},
    platform::{Deadline, Job, Steps, Work},
    scenario::{
        Judge, Judged, ListJudge, Measures, Scenario, StarterJudge, StarterResult, Verdict,
    },
};

/// Most judging is over in this time, so that no frame is without its verdicts.
pub(super) const FIRST_SLICE: Duration = Duration::from_millis(3);

/// What has been found out so far. The judge's runs are its own, so no edit reaches them.
#[derive(Clone)]
pub struct Verdicts {
    /// By the case's index. Until they are complete, only the cases that have failed on a seed.
    pub of_cases: BTreeMap<usize, Verdict>,
    pub is_complete: bool,
    /// The first case that fails, with the visible ones before the hidden.
    pub failure: Option<Failure>,
    /// Found out only for a challenge's author.
    pub starter: Option<StarterResult>,
    /// The further and the wrong solutions, which are judged for the author alone too.
    pub listed: Vec<Judged>,
}

impl Verdicts {
    pub(super) const NONE: Self = Self {
        of_cases: BTreeMap::new(),
        is_complete: false,
        failure: None,
        starter: None,
        listed: Vec::new(),
    };

    pub fn have_passed(&self) -> bool {
        self.is_complete && self.of_cases.values().all(Verdict::passed)
    }

    /// Whether the reference passes, and the starter and the listed solutions do as they should.
    pub fn are_sound(&self) -> bool {
        self.have_passed()
            && self.starter == Some(StarterResult::Loses)
            && self.listed.iter().all(Judged::is_as_listed)
    }

    /// Those of a program that has passed. It is scored on its worst run.
    pub fn scores(&self) -> Option<Measures> {
        let measures = self.of_cases.values().map(|verdict| verdict.measures);
        measures.reduce(Measures::worst).filter(|_| self.have_passed())
    }
}

/// The verdicts on one scenario, and the work that is still to bring them.
pub struct Judging {
    job: Option<Job<Verdicts>>,
    pub verdicts: Verdicts,
}

impl Judging {
    pub fn begin(scenario: &Scenario, is_for_author: bool) -> Self {
        let mut work = JudgingWork {
            scenario: scenario.clone(),
            of_starter: StarterJudge::of(scenario).filter(|_| is_for_author),
            of_lists: is_for_author.then(|| ListJudge::of_lists(scenario, None).with_budget()),
            of_program: Judge::of_all_cases(scenario.clone()),
            search: None,
            found: Verdicts::NONE,
            has_news: false,
        };
        match work.advance(Deadline::after(FIRST_SLICE)) {
            Some(verdicts) => Self::finished(verdicts),
            None => Self { job: Some(Job::start(work)), verdicts: Verdicts::NONE },
        }
    }

    pub(super) fn finished(verdicts: Verdicts) -> Self {
        Self { job: None, verdicts }
    }

    /// Takes on what the work has found since the last call.
    pub fn catch_up(&mut self) {
        let news = Job::finish(&mut self.job).or_else(|| self.job.as_ref()?.take_interim());
        if let Some(verdicts) = news {
            self.verdicts = verdicts;
        }
    }

    pub(super) fn cancel(&mut self) {
        self.job = None;
    }

    pub fn is_cancelled(&self) -> bool {
        self.job.is_none() && !self.verdicts.is_complete
    }

    /// From 0 to 1, while it is under way.
    pub fn progress(&self) -> Option<f32> {
        self.job.as_ref().map(Job::progress)
    }
}

/// The judging of the starter and the lists, if that is wanted, then of the program, and then why that fails.
struct JudgingWork {
    scenario: Scenario,
    /// `None` once it has its result.
    of_starter: Option<StarterJudge>,
    of_lists: Option<ListJudge>,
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
        if let Some(judge) = &mut self.of_starter {
            self.found.starter = Some(judge.advance(deadline)?);
            self.of_starter = None;
        }
        if let Some(judge) = &mut self.of_lists {
            self.found.listed = judge.advance(deadline)?;
            self.of_lists = None;
        }
        if self.search.is_none() {
            self.judge_program(deadline);
        }
        self.find_failure(deadline)?;
        self.found.is_complete.then(|| std::mem::replace(&mut self.found, Verdicts::NONE))
    }

    fn interim(&mut self) -> Option<Verdicts> {
        (std::mem::take(&mut self.has_news) && !self.found.is_complete).then(|| self.found.clone())
    }

    fn progress(&self) -> f32 {
        self.of_starter.as_ref().map_or_else(|| self.of_program.progress(), Work::progress)
    }
}

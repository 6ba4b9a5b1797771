//! Judging the applied program on all the cases, in the background.

use std::collections::BTreeMap;

use bevy::{prelude::*, window::RequestRedraw};

use super::state::Project;
use crate::{
    game::lifecycle::{FrameSystems, Mode, Revision},
    platform::{Deadline, Job, Work},
    scenario::{
        Case, Explanation, Inquiry, Judge, Measures, Scenario, StarterJudge, StarterResult, Verdict,
    },
    terrain::Seed,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Judging>().add_systems(Update, take_verdicts.in_set(FrameSystems::Travel));
}

/// The verdicts on the applied scenario have come in.
#[derive(Event)]
pub struct Judged;

/// The first case that fails, with the visible ones before the hidden.
#[derive(Clone)]
pub struct Failure {
    pub case: String,
    pub seed: Seed,
    pub explanation: Explanation,
}

/// While the judge is still at work, they have no verdicts.
struct Findings {
    verdicts: Vec<Verdict>,
    failed_so_far: BTreeMap<usize, Verdict>,
    failure: Option<Failure>,
    starter: Option<StarterResult>,
}

/// The judging of the starter, if that is wanted, then of the program, and then why that fails.
struct Judges {
    scenario: Scenario,
    of_starter: Option<StarterJudge>,
    starter: Option<StarterResult>,
    of_program: Judge,
    verdicts: Vec<Verdict>,
    /// By the case's index, the first verdict against it.
    failed_so_far: BTreeMap<usize, Verdict>,
    /// Why the case with this index fails on this seed.
    inquiry: Option<(usize, Seed, Inquiry)>,
    failure: Option<Failure>,
    has_news: bool,
}

impl Judges {
    fn note_early_failures(&mut self) {
        for (index, case) in self.scenario.cases().iter().enumerate() {
            let Some(verdict) = self.of_program.failure_so_far(index) else { continue };
            // A hidden case is told of only once the visible ones are known to pass.
            if case.hidden || self.failed_so_far.contains_key(&index) {
                continue;
            }
            if self.failed_so_far.is_empty() {
                self.inquiry = Some(self.inquiry_into(index, verdict));
            }
            self.failed_so_far.insert(index, verdict.clone());
            self.has_news = true;
        }
    }

    fn inquiry_into(&self, index: usize, verdict: &Verdict) -> (usize, Seed, Inquiry) {
        let case = self.scenario.cases()[index].clone();
        (index, verdict.seed, Inquiry::new(self.scenario.clone(), case, verdict.clone()))
    }

    /// `None` while an inquiry is under way.
    fn inquire(&mut self, deadline: Deadline) -> Option<()> {
        if let Some((index, seed, inquiry)) = &mut self.inquiry {
            let case = self.scenario.cases()[*index].name.clone();
            let explanation = inquiry.advance(deadline)?;
            self.failure =
                explanation.map(|explanation| Failure { case, seed: *seed, explanation });
            self.inquiry = None;
            self.has_news = true;
        }
        Some(())
    }
}

impl Work for Judges {
    type Output = Findings;

    fn advance(&mut self, deadline: Deadline) -> Option<Findings> {
        if let (Some(judge), None) = (&mut self.of_starter, &self.starter) {
            self.starter = Some(judge.advance(deadline)?);
        }
        self.inquire(deadline)?;
        if self.verdicts.is_empty() {
            let Some(verdicts) = self.of_program.advance(deadline) else {
                self.note_early_failures();
                return None;
            };
            let failed = verdicts.iter().enumerate().filter(|(_, verdict)| !verdict.passed());
            let first = failed.min_by_key(|&(index, _)| self.scenario.cases()[index].hidden);
            self.inquiry = first.map(|(index, verdict)| self.inquiry_into(index, verdict));
            self.verdicts = verdicts;
            self.inquire(deadline)?;
        }
        Some(Findings {
            verdicts: std::mem::take(&mut self.verdicts),
            failed_so_far: BTreeMap::new(),
            failure: self.failure.take(),
            starter: self.starter.take(),
        })
    }

    fn interim(&mut self) -> Option<Findings> {
        std::mem::take(&mut self.has_news).then(|| Findings {
            verdicts: Vec::new(),
            failed_so_far: self.failed_so_far.clone(),
            failure: self.failure.clone(),
            starter: None,
        })
    }

    fn progress(&self) -> f32 {
        match (&self.of_starter, &self.starter) {
            (Some(judge), None) => judge.progress(),
            _ => self.of_program.progress(),
        }
    }
}

/// The verdicts on the applied scenario. The judge's runs are its own, so no edit reaches them.
#[derive(Resource, Default)]
pub struct Judging {
    of: Revision,
    job: Option<Job<Findings>>,
    /// One for each case, or none while there is no result.
    pub verdicts: Vec<Verdict>,
    /// Until there are verdicts: by index, the cases that have failed on a seed already.
    pub failed_so_far: BTreeMap<usize, Verdict>,
    /// It may be known before the verdicts are.
    pub failure: Option<Failure>,
    /// Found out only in the level editor.
    pub starter: Option<StarterResult>,
    /// Whether the user has stopped it before there was a result.
    pub was_cancelled: bool,
}

impl Judging {
    /// Starts to judge the applied scenario, in place of any judging that is under way.
    pub fn begin(&mut self, project: &Project) {
        let scenario = project.scenario();
        let job = Job::start(Judges {
            of_starter: StarterJudge::of(scenario).filter(|_| project.mode == Mode::Design),
            starter: None,
            of_program: Judge::of_all_cases(scenario.clone()),
            scenario: scenario.clone(),
            verdicts: Vec::new(),
            failed_so_far: BTreeMap::new(),
            inquiry: None,
            failure: None,
            has_news: false,
        });
        *self = Self { of: project.revision(), job: Some(job), ..default() };
    }

    pub fn cancel(&mut self) {
        self.was_cancelled = self.job.take().is_some();
    }

    /// From 0 to 1, while it is under way.
    pub fn progress(&self) -> Option<f32> {
        self.job.as_ref().map(Job::progress)
    }

    pub fn is_under_way(&self) -> bool {
        self.job.is_some()
    }

    /// Whether there is no result, none is on its way, and the user has not declined one.
    pub fn is_due(&self) -> bool {
        self.verdicts.is_empty() && !self.is_under_way() && !self.was_cancelled
    }

    /// Whether its verdicts, or the lack of them, are about the applied scenario.
    pub fn is_about(&self, project: &Project) -> bool {
        self.of == project.revision()
    }

    pub fn has_passed(&self) -> bool {
        !self.verdicts.is_empty() && self.verdicts.iter().all(Verdict::passed)
    }

    /// A solution is scored on its worst run.
    pub fn measures(&self) -> Option<Measures> {
        self.verdicts.iter().map(|verdict| verdict.measures).reduce(Measures::worst)
    }

    /// Whether the player may see `case`: a hidden one only once the visible ones pass.
    pub fn reveals(&self, project: &Project, case: &Case) -> bool {
        let mut judged = project.scenario().cases().iter().zip(&self.verdicts);
        let is_earned = !self.verdicts.is_empty()
            && judged.all(|(case, verdict)| case.hidden || verdict.passed());
        let is_open = project.case().is_some_and(|open| open.name == case.name);
        !case.hidden || project.mode != Mode::Solve || is_earned || is_open
    }
}

fn take_verdicts(
    mut commands: Commands,
    project: Res<Project>,
    mut judging: ResMut<Judging>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if !judging.is_about(&project) {
        *judging = Judging { of: project.revision(), ..default() };
    }
    let result = Job::finish(&mut judging.job);
    let Some(findings) = result.or_else(|| judging.job.as_ref()?.take_interim()) else { return };
    judging.verdicts = findings.verdicts;
    judging.failed_so_far = findings.failed_so_far;
    judging.failure = findings.failure;
    judging.starter = findings.starter;
    if !judging.is_under_way() {
        commands.trigger(Judged);
    }
    redraw.write(RequestRedraw);
}

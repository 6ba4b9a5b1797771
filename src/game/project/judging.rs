//! Judging the applied program on all the cases, in the background.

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

struct Findings {
    verdicts: Vec<Verdict>,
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
    inquiry: Option<Inquiry>,
}

impl Work for Judges {
    type Output = Findings;

    fn advance(&mut self, deadline: Deadline) -> Option<Findings> {
        if let (Some(judge), None) = (&mut self.of_starter, &self.starter) {
            self.starter = Some(judge.advance(deadline)?);
        }
        if self.verdicts.is_empty() {
            self.verdicts = self.of_program.advance(deadline)?;
        }
        let judged = self.scenario.cases().iter().zip(&self.verdicts);
        let failed = judged.filter(|(_, verdict)| !verdict.passed());
        let mut failure = None;
        if let Some((case, verdict)) = failed.min_by_key(|(case, _)| case.hidden) {
            let begin = || Inquiry::new(self.scenario.clone(), case.clone(), verdict.clone());
            let explanation = self.inquiry.get_or_insert_with(begin).advance(deadline)?;
            failure = explanation.map(|explanation| Failure {
                case: case.name.clone(),
                seed: verdict.seed,
                explanation,
            });
        }
        let verdicts = std::mem::take(&mut self.verdicts);
        Some(Findings { verdicts, failure, starter: self.starter.take() })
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
            inquiry: None,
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
    if let Some(findings) = Job::finish(&mut judging.job) {
        judging.verdicts = findings.verdicts;
        judging.failure = findings.failure;
        judging.starter = findings.starter;
        commands.trigger(Judged);
        redraw.write(RequestRedraw);
    }
}

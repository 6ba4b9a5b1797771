//! Judging the applied program on all the cases, in the background.

use bevy::{prelude::*, window::RequestRedraw};

use super::state::Project;
use crate::{
    game::lifecycle::{FrameSystems, Mode, Revision},
    platform::{Deadline, Job, Work},
    scenario::{Case, Judge, Measures, Verdict},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Judging>().add_systems(Update, take_verdicts.in_set(FrameSystems::Travel));
}

/// The verdicts on the applied scenario have come in.
#[derive(Event)]
pub struct Judged;

struct Findings {
    verdicts: Vec<Verdict>,
    starter_passes: bool,
}

/// The judging of the starter, if that is wanted, and then of the program.
struct Judges {
    of_starter: Option<Judge>,
    starter_passes: Option<bool>,
    of_program: Judge,
}

impl Work for Judges {
    type Output = Findings;

    fn advance(&mut self, deadline: Deadline) -> Option<Findings> {
        if let (Some(judge), None) = (&mut self.of_starter, self.starter_passes) {
            self.starter_passes = Some(judge.advance(deadline)?.iter().all(Verdict::passed));
        }
        let verdicts = self.of_program.advance(deadline)?;
        Some(Findings { verdicts, starter_passes: self.starter_passes == Some(true) })
    }

    fn progress(&self) -> f32 {
        let own = self.of_program.progress();
        self.of_starter.as_ref().map_or(own, |judge| judge.progress().midpoint(own))
    }
}

/// The verdicts on the applied scenario. The judge's runs are its own, so no edit reaches them.
#[derive(Resource, Default)]
pub struct Judging {
    of: Revision,
    job: Option<Job<Findings>>,
    /// One for each case, or none while there is no result.
    pub verdicts: Vec<Verdict>,
    /// Found out only in the level editor.
    pub starter_passes: bool,
    /// Whether the user has stopped it before there was a result.
    pub was_cancelled: bool,
}

impl Judging {
    /// Starts to judge the applied scenario, in place of any judging that is under way.
    pub fn begin(&mut self, project: &Project) {
        let scenario = project.scenario();
        let starter = scenario.starter.clone().filter(|_| project.mode == Mode::Design);
        let with_starter = starter.and_then(|starter| scenario.with_program(starter).ok());
        let job = Job::start(Judges {
            of_starter: with_starter.map(Judge::of_all_cases),
            starter_passes: None,
            of_program: Judge::of_all_cases(scenario.clone()),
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
    if judging.of != project.revision() {
        *judging = Judging { of: project.revision(), ..default() };
    }
    if let Some(findings) = Job::finish(&mut judging.job) {
        judging.verdicts = findings.verdicts;
        judging.starter_passes = findings.starter_passes;
        commands.trigger(Judged);
        redraw.write(RequestRedraw);
    }
}

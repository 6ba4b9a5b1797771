//! Judging the applied program on all the cases, in the background, and keeping the score.

use std::sync::atomic::AtomicBool;

use bevy::{prelude::*, window::RequestRedraw};
use rayon::prelude::*;

use super::{Mode, Project};
use crate::{
    game::{
        Frame,
        job::Job,
        panels::hand::Hand,
        run::{Revision, Run},
        screen::Opened,
        store::{Home, Progress},
    },
    scenario::{Case, Measures, Scenario, Verdict},
    sim::Turn,
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Trial>().add_observer(forget);
    // The moves of a walk that is half done are not meant as a solution.
    app.add_systems(
        Update,
        hold_trial.in_set(Frame::Travel).run_if(|hand: Res<Hand>| !hand.is_driving()),
    );
}

/// A solution that passed every case.
pub struct Score {
    pub measures: Measures,
    /// The player's progress until then.
    pub before: Progress,
}

struct Findings {
    verdicts: Vec<Verdict>,
    starter_passes: bool,
}

#[derive(Resource, Default)]
pub struct Trial {
    of: Revision,
    job: Option<Job<Findings>>,
    /// One for each case, or none while there is no result.
    pub verdicts: Vec<Verdict>,
    /// Found out only in the workshop.
    pub starter_passes: bool,
    pub score: Option<Score>,
    pub progress: Progress,
}

impl Trial {
    pub fn begin(&mut self, project: &Project) {
        let (scenario, is_author) = (project.scenario().clone(), project.mode == Mode::Workshop);
        self.job = Some(Job::start(move |cancelled| {
            let with_starter = scenario
                .starter
                .clone()
                .filter(|_| is_author)
                .and_then(|starter| scenario.with_program(starter).ok());
            let starter_passes = with_starter
                .is_some_and(|scenario| judge(&scenario, cancelled).iter().all(Verdict::passed));
            Findings { verdicts: judge(&scenario, cancelled), starter_passes }
        }));
        self.verdicts.clear();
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

fn judge(scenario: &Scenario, cancelled: &AtomicBool) -> Vec<Verdict> {
    scenario.cases().par_iter().map(|case| scenario.judge(case, cancelled)).collect()
}

fn forget(_: On<Opened>, project: Res<Project>, mut trial: ResMut<Trial>, home: Res<Home>) {
    let progress =
        if project.mode == Mode::Solve { home.read(&project.progress_key()) } else { default() };
    *trial = Trial { progress, ..default() };
}

fn hold_trial(
    project: Res<Project>,
    run: Res<Run>,
    mut trial: ResMut<Trial>,
    home: Res<Home>,
    mut redraw: MessageWriter<RequestRedraw>,
) {
    if trial.of != project.revision() {
        *trial = Trial { of: project.revision(), progress: trial.progress.clone(), ..default() };
    }
    // A starter that nobody has run yet is not greeted with crosses.
    let is_attempt = project.mode == Mode::Solve
        && project.is_applied()
        && (!project.is_untouched() || run.turn() > Turn::START);
    if is_attempt && trial.verdicts.is_empty() && !trial.is_under_way() {
        trial.begin(&project);
    }
    let Some(findings) = Job::finish(&mut trial.job) else { return };
    (trial.verdicts, trial.starter_passes) = (findings.verdicts, findings.starter_passes);
    redraw.write(RequestRedraw);
    // The judge's runs are its own, so no edit made in the debugger can reach a score.
    if let Some(measures) =
        trial.measures().filter(|_| trial.has_passed() && project.mode == Mode::Solve)
    {
        let program = &project.scenario().program;
        let record = |progress: &mut Progress| {
            progress.record(program.language(), program.source().text(), measures)
        };
        let after = home.update(&project.progress_key(), record);
        trial.score =
            Some(Score { measures, before: std::mem::replace(&mut trial.progress, after) });
    }
}

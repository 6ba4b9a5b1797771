//! Judging the applied program on all the cases, in the background.

use std::sync::atomic::AtomicBool;

use bevy::{prelude::*, window::RequestRedraw};

use super::state::Project;
use crate::{
    game::lifecycle::{FrameSystems, Mode, Revision},
    platform::{Job, parallel::*},
    scenario::{Case, Measures, Scenario, Verdict},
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

/// The verdicts on the applied scenario. The judge's runs are its own, so no edit reaches them.
#[derive(Resource, Default)]
pub struct Judging {
    of: Revision,
    job: Option<Job<Findings>>,
    /// One for each case, or none while there is no result.
    pub verdicts: Vec<Verdict>,
    /// Found out only in the level editor.
    pub starter_passes: bool,
}

impl Judging {
    /// Starts to judge the applied scenario, in place of any judging that is under way.
    pub fn begin(&mut self, project: &Project) {
        let scenario = project.scenario().clone();
        let is_author = project.mode == Mode::Design;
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
        self.of = project.revision();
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

//! Having every version of the draft judged, and keeping the last result in view meanwhile.

use bevy::prelude::*;

use crate::{
    game::{
        lifecycle::{FrameSystems, Mode, Opened, Revision},
        playback::ManualPlay,
        project::{Failure, Judged, Judging, Project},
    },
    scenario::{Measures, MissedPar, StarterResult, Verdict},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Findings>().add_observer(record);
    app.add_observer(|_: On<Opened>, mut findings: ResMut<Findings>| *findings = default());
    app.add_systems(Update, judge_draft.in_set(FrameSystems::Aim));
}

/// What the judge last found. It outlasts a change, so that no panel jumps with each keystroke.
#[derive(Resource, Default)]
pub struct Findings {
    of: Revision,
    /// One for each case, or none before the first result.
    pub verdicts: Vec<Verdict>,
    pub failure: Option<Failure>,
    pub starter: Option<StarterResult>,
    /// The reference's, if it passes.
    pub scores: Option<Measures>,
    pub missed_pars: Vec<MissedPar>,
}

impl Findings {
    /// Whether they are about the draft as it stands.
    pub fn are_current(&self, project: &Project) -> bool {
        self.of == project.revision() && project.is_applied()
    }

    /// The reference's scores, if it passes as the draft stands.
    pub fn current_scores(&self, project: &Project) -> Option<Measures> {
        self.scores.filter(|_| self.are_current(project))
    }
}

fn judge_draft(project: Res<Project>, manual_play: Res<ManualPlay>, mut judging: ResMut<Judging>) {
    if project.mode == Mode::Design && !manual_play.is_driving && judging.is_due() {
        judging.begin(&project);
    }
}

fn record(
    _: On<Judged>,
    project: Res<Project>,
    judging: Res<Judging>,
    mut findings: ResMut<Findings>,
) {
    if project.mode != Mode::Design {
        return;
    }
    let scores = judging.measures().filter(|_| judging.has_passed());
    *findings = Findings {
        of: project.revision(),
        verdicts: judging.verdicts.clone(),
        failure: judging.failure.clone(),
        starter: judging.starter.clone(),
        scores,
        missed_pars: scores
            .map(|scores| project.scenario().missed_pars(scores))
            .unwrap_or_default(),
    };
}

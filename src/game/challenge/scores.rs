//! Having each attempt judged, and keeping the score.

use bevy::prelude::*;

use crate::{
    game::{
        lifecycle::{FrameSystems, Mode, Opened, Revision},
        playback::ManualPlay,
        project::{Judged, Judging, Project},
        store::{Home, Progress},
    },
    scenario::Measures,
    sim::{CurrentRun, Turn},
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Scores>().add_observer(recall).add_observer(record);
    // The moves of a walk that is half done are not meant as a solution.
    let is_not_driving = |manual_play: Res<ManualPlay>| !manual_play.is_driving;
    app.add_systems(Update, judge_attempt.in_set(FrameSystems::Aim).run_if(is_not_driving));
}

/// How the player stands in the open challenge.
#[derive(Resource, Default)]
pub struct Scores {
    pub progress: Progress,
    pub latest: Option<Score>,
}

/// A solution that passed every case.
pub struct Score {
    /// The applied scenario that it is for.
    pub of: Revision,
    pub measures: Measures,
    /// The player's progress until then.
    pub before: Progress,
}

fn recall(_: On<Opened>, project: Res<Project>, home: Res<Home>, mut scores: ResMut<Scores>) {
    let progress =
        if project.mode == Mode::Solve { home.read(&project.progress_key()) } else { default() };
    *scores = Scores { progress, latest: None };
}

fn judge_attempt(project: Res<Project>, current: CurrentRun, mut judging: ResMut<Judging>) {
    // A starter that nobody has run yet is not greeted with crosses.
    let is_attempt = project.mode == Mode::Solve
        && !project.request.is_embedded()
        && project.is_applied()
        && (!project.is_untouched() || current.view().turn() > Turn::START);
    if is_attempt && judging.is_due() {
        judging.begin(&project);
    }
}

fn record(
    _: On<Judged>,
    project: Res<Project>,
    judging: Res<Judging>,
    home: Res<Home>,
    mut scores: ResMut<Scores>,
) {
    // Somebody else's solution must not take the place of the player's best.
    let is_solved =
        project.mode == Mode::Solve && judging.has_passed() && !project.runs_linked_solution();
    let Some(measures) = judging.measures().filter(|_| is_solved) else { return };
    let program = &project.scenario().program;
    let after = home.update(&project.progress_key(), |progress: &mut Progress| {
        progress.record(program.language(), program.source().text(), measures);
    });
    let before = std::mem::replace(&mut scores.progress, after);
    scores.latest = Some(Score { of: project.revision(), measures, before });
}

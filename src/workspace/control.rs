//! The controls that a client's buttons and keys share, and the systems that it runs on each frame.

use bevy_ecs::prelude::*;

use super::{
    files::Mode,
    notices::Notices,
    opening::Open,
    project::Project,
    request::{Request, View},
    saving::Reload,
    verdicts::Judging,
};
use crate::{
    debug::{ManualPlay, Motion, Playback},
    sim::{CurrentRun, Turn},
};

/// Going forward first applies what has been typed, as anybody would expect of "play".
#[derive(Clone, Copy, Debug)]
pub enum Control {
    ToStart,
    BackToStop,
    StepBack,
    PlayOrPause,
    Step,
    ToEnd,
    Restart,
    /// Restarts with the text in the editor, and plays.
    Run,
    Undo,
    Redo,
    /// Goes back to the files' text, or the starter.
    Revert,
    CancelJudging,
    ResumeJudging,
}

impl Command for Control {
    type Out = ();

    fn apply(self, world: &mut World) {
        // It fails only if the project has been closed meanwhile.
        let _ = world.run_system_cached_with(obey, self);
    }
}

fn obey(
    In(control): In<Control>,
    mut commands: Commands,
    mut project: ResMut<Project>,
    motion: Res<Motion>,
    current: CurrentRun,
    mut notices: ResMut<Notices>,
) {
    let commands = &mut commands;
    if matches!(control, Control::Run | Control::ResumeJudging) {
        project.applied.judging.take_if(|judging| judging.is_cancelled());
    }
    match control {
        Control::ToStart => commands.queue(Playback::GoTo(Turn::START)),
        Control::BackToStop => commands.queue(Playback::RewindUntil(None)),
        Control::StepBack => commands.queue(Playback::StepBack),
        Control::PlayOrPause if motion.is_moving() => commands.queue(Playback::Pause),
        Control::Run if project.apply(commands) => commands.queue(Playback::Play),
        Control::PlayOrPause if project.catch_up(commands) => {
            if project.end_of_unfinished_walk().is_some_and(|end| current.view().turn() >= end) {
                commands.queue(Playback::GoTo(Turn::START));
            }
            commands.queue(Playback::Play)
        }
        Control::Step if project.catch_up(commands) => commands.queue(Playback::Step),
        Control::ToEnd if project.catch_up(commands) => {
            commands.queue(project.end_of_unfinished_walk().map_or(Playback::Leap, Playback::GoTo))
        }
        Control::Run | Control::PlayOrPause | Control::Step | Control::ToEnd => {
            notices.tell("The text has errors, so it can't run yet.");
        }
        Control::Restart => {
            project.adopt();
            project.restart(commands);
        }
        Control::Undo => {
            project.buffer.undo();
            project.check();
        }
        Control::Redo => {
            project.buffer.redo();
            project.check();
        }
        Control::Revert => {
            project.revert();
            project.apply(commands);
        }
        Control::CancelJudging => project.applied.judging.iter_mut().for_each(Judging::cancel),
        Control::ResumeJudging => {}
    }
}

/// In the level editor every good draft takes effect at once. The run restarts only if it has to.
pub fn follow_draft(mut commands: Commands, mut project: ResMut<Project>) {
    if project.mode() != Mode::Design || project.is_applied() {
        return;
    }
    let run_of = |project: &Project| {
        let case = project
            .case()
            .map(|case| (case.input.clone(), case.output.clone(), case.max_turns, case.end));
        (project.seed(), case)
    };
    let before = run_of(&project);
    let runs_alike = !project.applied.is_outdated
        && project.applied.draft.as_ref().is_some_and(|old| old.runs_like(project.draft()));
    if project.adopt() && !(runs_alike && before == run_of(&project)) {
        project.restart(&mut commands);
    }
}

/// Takes on what has changed on disk.
pub fn follow_files(
    mut commands: Commands,
    mut project: ResMut<Project>,
    current: CurrentRun,
    motion: Res<Motion>,
    mut notices: ResMut<Notices>,
) {
    let reload = if project.files.poll() { project.reload() } else { Reload::Refused };
    let was_running = motion.is_moving() || current.view().halt().is_some();
    match reload {
        Reload::Refused => return,
        Reload::Taken if project.apply(&mut commands) && was_running => {
            commands.queue(Playback::Play)
        }
        Reload::Taken => {}
        Reload::NeedsOpening => {
            commands.trigger(Open(Request {
                view: View::Panels,
                draft: None,
                ..project.request.clone()
            }));
        }
    }
    notices.tell("Reloaded from disk.");
}

/// Has each attempt at a challenge judged and scored, and each version of the level editor's draft.
pub fn judge(mut project: ResMut<Project>, current: CurrentRun, manual_play: Res<ManualPlay>) {
    let is_wanted = match project.mode() {
        Mode::Design => true,
        // A starter that nobody has run yet is not greeted with crosses.
        Mode::Solve => !project.is_untouched() || current.view().turn() > Turn::START,
        Mode::Watch => false,
    };
    // The moves of a walk that is half done are not meant as a solution.
    let is_due = is_wanted
        && project.is_applied()
        && (!manual_play.is_driving || manual_play.has_solved_case)
        && project.end_of_unfinished_walk().is_none()
        && !project.request.is_embedded();
    if is_due && project.applied.judging.is_none() {
        project.applied.judging =
            Some(Judging::begin(project.scenario(), project.mode() == Mode::Design));
    }
    project.applied.judging.iter_mut().for_each(Judging::catch_up);
    project.record_scores();
    if project.mode() == Mode::Solve && !project.request.is_embedded() {
        project.judge_kept_solutions();
    }
}

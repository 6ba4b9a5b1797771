//! The controls that a client's buttons and keys share, and the systems that it runs on each frame.

use bevy_ecs::prelude::*;

use super::{
    activity::{Activity, Mode},
    autosave::Autosave,
    notices::Notices,
    opening::{Open, WaitingEditor},
    project::Project,
    request::{Request, View},
    saving::Reload,
    store::Store,
    verdicts::Judging,
};
use crate::{
    debug::{ManualPlay, Motion, Playback, Timeline},
    sim::{CurrentRun, Turn},
    source::Diagnostic,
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
    /// Keeps the unsaved work that the project was opened with.
    AcceptRestored,
    /// Shows only the world, or the panels too. Only what is being watched can do without them.
    ShowWorldOnly(bool),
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
            if project
                .activity
                .end_of_unfinished_walk()
                .is_some_and(|end| current.view().turn() >= end)
            {
                commands.queue(Playback::GoTo(Turn::START));
            }
            commands.queue(Playback::Play)
        }
        Control::Step if project.catch_up(commands) => commands.queue(Playback::Step),
        Control::ToEnd if project.catch_up(commands) => commands.queue(
            project.activity.end_of_unfinished_walk().map_or(Playback::Leap, Playback::GoTo),
        ),
        Control::Run | Control::PlayOrPause | Control::Step | Control::ToEnd => {
            notices.tell("The text has errors, so it can't run yet.");
        }
        Control::Restart => {
            project.adopt();
            project.restart(commands);
        }
        Control::Undo => project.change(|inputs| inputs.buffer.undo()),
        Control::Redo => project.change(|inputs| inputs.buffer.redo()),
        Control::Revert => {
            if !project.is_untouched() {
                notices.tell("Undo brings your changes back.");
            }
            project.revert();
            project.apply(commands);
        }
        Control::AcceptRestored => project.file_state.accept_draft(),
        Control::ShowWorldOnly(wanted) => {
            if let Activity::Watch { is_world_only } = &mut project.activity {
                *is_world_only = wanted;
            }
        }
        Control::CancelJudging => project.applied.judging.iter_mut().for_each(Judging::cancel),
        Control::ResumeJudging => {}
    }
}

/// Adds a case with this input in the level editor. It takes the program's output once that is known.
pub struct AddCase(pub String);

impl Command for AddCase {
    type Out = ();

    fn apply(self, world: &mut World) {
        let Some(project) = world.get_resource_mut::<Project>() else { return };
        let project = project.into_inner();
        let fails_a_case = project.verdicts().of_cases.values().any(|verdict| !verdict.passed());
        if let Activity::Design(designing) = &mut project.activity {
            let (case, burst) = designing.begin_case(self.0, &project.checked, fails_a_case);
            project.edit(burst, |_, draft| draft.document.cases.push(case));
        }
    }
}

/// In the level editor every good draft takes effect at once. The run restarts only if it has to.
pub fn follow_draft(
    mut commands: Commands,
    mut project: ResMut<Project>,
    mut notices: ResMut<Notices>,
) {
    let Activity::Design(designing) = &mut project.activity else { return };
    if let Some((new, outcome)) = designing.finished_case() {
        match project.edit(new.burst, |_, draft| new.fill_in(draft, outcome)) {
            Ok(news) => notices.tell(news),
            Err(warning) => notices.warn(warning),
        }
    }
    if project.is_applied() {
        return;
    }
    let run_of = |project: &Project| {
        let case = project.applied.case().map(|case| {
            // An oracle's output comes later, and needs no restart.
            let output = case.oracle.clone().ok_or_else(|| case.output.clone());
            (case.input.clone(), output, case.max_turns, case.end)
        });
        (project.applied.seed(), case)
    };
    let before = run_of(&project);
    let runs_alike = !project.applied.is_outdated
        && project.applied.draft().is_some_and(|old| old.runs_like(project.draft()));
    if project.adopt() && !(runs_alike && before == run_of(&project)) {
        project.restart(&mut commands);
    }
}

/// Tries failed writes again, and puts back open work that another window has taken away.
pub fn follow_store(
    store: Res<Store>,
    project: Option<ResMut<Project>>,
    waiting: Option<ResMut<WaitingEditor>>,
    mut notices: ResMut<Notices>,
) {
    store.retry();
    let editor = waiting.map(|waiting| &mut waiting.into_inner().0);
    for project in project.map(ResMut::into_inner).into_iter().chain(editor) {
        if project.autosave.as_mut().is_some_and(Autosave::put_back) {
            notices.warn(Diagnostic::warning(
                "another window has discarded the work that is open here, or has gone on with it",
            ).help("this version is kept all the same"));
        }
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
    let reload = if project.checked.watch().poll() { project.reload() } else { Reload::Refused };
    let was_running = motion.is_moving() || current.view().halt().is_some();
    match reload {
        Reload::Refused => return,
        Reload::Taken if project.adopt() || !project.applied.is_outdated => {
            if project.restart(&mut commands) && was_running && project.is_applied() {
                commands.queue(Playback::Play)
            }
        }
        Reload::Taken => {}
        Reload::NeedsOpening => {
            commands.trigger(Open(Request {
                view: View::Panels,
                draft: None,
                ..project.request().clone()
            }));
        }
    }
    notices.tell("Reloaded from disk.");
}

/// Has each attempt at a challenge judged and scored, and each version of the level editor's draft.
pub fn judge(
    project: ResMut<Project>,
    current: CurrentRun,
    manual_play: Res<ManualPlay>,
    mut timeline: ResMut<Timeline>,
) {
    let project = project.into_inner();
    if project.applied.follow_oracle() {
        timeline.expect(project.applied.case_or_implied().output.clone());
    }
    let mode = project.mode();
    let is_wanted = match mode {
        Mode::Design => true,
        // A starter that nobody has run yet is not greeted with crosses.
        Mode::Solve => !project.is_untouched() || current.view().turn() > Turn::START,
        Mode::Watch => false,
    };
    // The moves of a walk that is half done are not meant as a solution.
    let is_due = is_wanted
        && project.is_applied()
        && (!manual_play.is_driving || manual_play.has_solved_case)
        && project.activity.end_of_unfinished_walk().is_none();
    if is_due && project.applied.judging.is_none() {
        project.applied.judging = Some(Judging::begin(project.scenario(), mode == Mode::Design));
    }
    project.applied.judging.iter_mut().for_each(Judging::catch_up);
    if mode == Mode::Solve
        && let Some(solving) = project.activity.solving_mut()
    {
        solving.follow_judge(&project.applied, &project.checked.files().as_written);
    }
}

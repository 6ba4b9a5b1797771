//! Keeping unsaved work in the data folder, so that it survives a crash or a closed window.

use std::time::Duration;

use bevy::{prelude::*, time::common_conditions::on_real_timer, window::ExitSystems};
use serde::{Deserialize, Serialize};

use super::{Draft, Mode, Project};
use crate::game::{
    Frame,
    run::Run,
    screen::{Opened, Screen},
    store::{Home, Key, Progress, Settings},
};

const KEEP_EVERY: Duration = Duration::from_millis(500);

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<LastKept>().add_observer(restore);
    app.add_systems(
        Update,
        keep_unsaved_work.in_set(Frame::Load).run_if(on_real_timer(KEEP_EVERY)),
    );
    let on_exit = keep_unsaved_work.after(ExitSystems).run_if(on_message::<AppExit>);
    app.add_systems(Last, on_exit.run_if(in_state(Screen::Play)));
}

#[derive(Serialize, Deserialize)]
struct Unsaved {
    /// A digest of the files' texts that the draft started from.
    base: u64,
    draft: Draft,
}

/// The draft as the data folder has it, and whether that was unsaved.
#[derive(Resource, Default)]
pub struct LastKept(Option<(Draft, bool)>);

impl Project {
    pub fn progress_key(&self) -> Key {
        Progress::key(&self.request.subject.identity())
    }

    fn unsaved_key(&self) -> Key {
        let program =
            self.request.program.clone().map(|path| super::Subject::File(path).identity());
        Key::about("drafts", &(self.request.subject.identity() + &program.unwrap_or_default()))
    }

    fn base(&self) -> u64 {
        Key::digest(&[self.original.file.text(), &self.original.draft.program].concat())
    }

    /// A solution that was named on the command line must not replace the player's own draft.
    fn is_kept_as_progress(&self) -> bool {
        self.mode == Mode::Solve && self.request.program.is_none()
    }
}

pub fn keep_unsaved_work(
    project: Res<Project>,
    mut last: ResMut<LastKept>,
    mut home: ResMut<Home>,
) {
    let is_unsaved = !project.is_untouched();
    if last
        .0
        .as_ref()
        .is_some_and(|(draft, was_unsaved)| (draft, *was_unsaved) == (&project.draft, is_unsaved))
    {
        return;
    }
    last.0 = Some((project.draft.clone(), is_unsaved));
    if project.is_kept_as_progress() {
        let draft = is_unsaved.then(|| project.draft.program.clone());
        home.update(&project.progress_key(), |progress: &mut Progress| progress.draft = draft);
    } else {
        let unsaved =
            is_unsaved.then(|| Unsaved { base: project.base(), draft: project.draft.clone() });
        home.update(&project.unsaved_key(), |kept| *kept = unsaved);
    }
}

fn restore(
    _: On<Opened>,
    mut project: ResMut<Project>,
    mut run: ResMut<Run>,
    mut last: ResMut<LastKept>,
    mut home: ResMut<Home>,
    mut settings: ResMut<Settings>,
) {
    if let Some(path) = project.request.subject.path() {
        settings.change(&mut home, |settings| settings.note_opened(path));
    }
    project.mark_undo_point();
    if project.is_kept_as_progress() {
        if let Some(draft) = home.read::<Progress>(&project.progress_key()).draft {
            project.draft.program = draft;
            project.apply(&mut run);
        }
    } else if let Some(Unsaved { base, draft }) = home.read(&project.unsaved_key()) {
        project.is_restored = draft != project.draft;
        project.is_stale = project.is_restored && base != project.base();
        project.draft = draft;
    }
    last.0 = Some((project.draft.clone(), !project.is_untouched()));
}

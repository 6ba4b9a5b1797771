//! Keeping unsaved work in the data folder, so that it survives a crash or a closed window.

use std::time::Duration;

use bevy::{prelude::*, time::common_conditions::on_real_timer};

use super::{
    keeper::Keeper,
    kept_draft::{FOLDER, KeptDraft, Owner},
    request::Subject,
    state::Project,
    undo::UndoHistories,
};
use crate::{
    game::{
        lifecycle::{FrameSystems, Mode},
        store::{Home, Key, Progress},
    },
    platform::IN_BROWSER,
};

const KEEP_EVERY: Duration = Duration::from_millis(500);

pub(super) fn plugin(app: &mut App) {
    let keep = |mut project: ResMut<Project>| project.keep();
    app.add_systems(Update, keep.in_set(FrameSystems::Load).run_if(on_real_timer(KEEP_EVERY)));
    if IN_BROWSER {
        // A tab is closed with no warning, and no destructor runs.
        app.add_systems(
            Last,
            keep.run_if(|project: Option<Res<Project>>| {
                project.is_some_and(|project| project.has_unkept_work())
            }),
        );
    }
}

/// However a project goes, its work is kept. On macOS, Cmd+Q drops it with no `AppExit`.
impl Drop for Project {
    fn drop(&mut self) {
        self.keep();
    }
}

impl Project {
    /// Where the player's progress in this challenge is kept.
    pub fn progress_key(&self) -> Key {
        if self.request.is_trial {
            return super::trial::progress_key();
        }
        Progress::key(&self.request.subject.identity())
    }

    /// A solution that was named on the command line must not replace the player's own draft.
    pub fn is_kept_as_progress(&self) -> bool {
        self.mode == Mode::Solve && self.request.program.is_none()
    }

    fn owner(&self) -> Owner {
        Owner {
            subject: self.request.subject.identity(),
            program: self.request.program.as_ref().map(Subject::identity),
            is_solution: self.mode == Mode::Solve,
            in_editor: self.mode == Mode::Design,
        }
    }

    fn unsaved_work(&self) -> Option<KeptDraft> {
        (!self.is_untouched()).then(|| self.as_kept_draft())
    }

    pub(super) fn as_kept_draft(&self) -> KeptDraft {
        let base =
            self.stale_base.filter(|_| self.is_stale).unwrap_or_else(|| self.original.digest());
        KeptDraft { base, draft: self.draft.clone(), owner: Some(self.owner()) }
    }

    fn has_unkept_work(&self) -> bool {
        self.keeper.as_ref().is_some_and(|keeper| {
            self.draft != *keeper.last.as_ref().map_or(&self.original.draft, |last| &last.draft)
        })
    }

    /// Brings the data folder up to date with the draft.
    pub(super) fn keep(&mut self) {
        let wanted = self.unsaved_work();
        let Some(mut keeper) = self.keeper.take() else { return };
        // Where another window has been at work, this one takes a file of its own.
        let mut number = 1;
        while keeper.last != wanted && !keeper.replace(wanted.as_ref()) && wanted.is_some() {
            number += 1;
            let key = self.owner().usual_key().numbered(number);
            keeper = Keeper { key, is_progress: false, last: None, ..keeper };
        }
        self.keeper = Some(Keeper { last: wanted, ..keeper });
    }

    /// Brings back the unsaved work and the undo history, and keeps the draft from now on.
    pub fn resume(&mut self, home: &Home, histories: &mut UndoHistories) {
        if self.request.is_embedded() {
            return;
        }
        self.follow_challenge_file(home);
        let is_progress = self.is_kept_as_progress() && self.request.draft.is_none();
        let usual_key = if is_progress { self.progress_key() } else { self.owner().usual_key() };
        let key = self.request.draft.clone().unwrap_or(usual_key);
        let subject = &self.request.subject;
        let has_no_file =
            subject.is_link() || matches!(subject, Subject::Level(level) if level.is_pasted());
        let mut keeper = Keeper { home: home.clone(), key, is_progress, has_no_file, last: None };
        if self.starts_afresh {
            self.keeper = Some(keeper);
            return;
        }

        if is_progress {
            if let Some(program) = home.read::<Progress>(&keeper.key).draft {
                self.draft.program = program;
                self.adopt();
                keeper.last = self.unsaved_work();
            }
        } else {
            let usual = home.read::<Option<KeptDraft>>(&keeper.key);
            let found = usual
                .map(|kept| (keeper.key.clone(), kept))
                .or_else(|| self.draft_from_before_a_move(home));
            if let Some((key, kept)) = found {
                self.take_draft(&kept);
                keeper = Keeper { key, last: Some(kept), ..keeper };
            }
        }
        if let Some(history) = histories.0.remove(&keeper.key) {
            self.undoer = history;
        }
        self.mark_undo_point();
        self.keeper = Some(keeper);
    }

    /// Keeps the draft and the undo history for the next time that this is opened.
    pub fn suspend(&mut self, histories: &mut UndoHistories) {
        self.keep();
        let is_new = matches!(self.request.subject, Subject::New(_));
        if let Some(keeper) = self.keeper.take().filter(|keeper| keeper.last.is_some() || !is_new) {
            histories.0.insert(keeper.key, std::mem::take(&mut self.undoer));
        }
    }

    /// Has the progress in a challenge go along with its file, wherever that is moved to.
    pub(super) fn follow_challenge_file(&self, home: &Home) {
        if self.mode == Mode::Solve && self.request.subject.path().is_some() {
            let identity = self.request.subject.identity();
            Progress::follow_file(home, &identity, self.original.challenge_digest());
        }
    }

    /// Unsaved work on the same texts, in files that are no longer at their paths.
    fn draft_from_before_a_move(&self, home: &Home) -> Option<(Key, KeptDraft)> {
        self.request.subject.path()?;
        let base = self.original.digest();
        let is_solution = self.mode == Mode::Solve;
        let is_ours = |owner: &Owner| owner.is_solution == is_solution && owner.is_gone();
        home.list::<Option<KeptDraft>>(FOLDER).into_iter().find_map(|(key, kept)| {
            let kept =
                kept.filter(|kept| kept.base == base && kept.owner.as_ref().is_some_and(is_ours))?;
            let usual_key = self.owner().usual_key();
            home.update(&usual_key, |moved| *moved = Some(kept.clone()));
            if home.is_written(&usual_key) {
                home.remove(&key);
            }
            Some((usual_key, kept))
        })
    }

    /// Puts kept work into the editors, and notes whether its files have changed since.
    pub(super) fn take_draft(&mut self, kept: &KeptDraft) {
        if self.mode == Mode::Solve {
            self.draft.program.clone_from(&kept.draft.program);
        } else {
            self.draft = kept.draft.clone().with_programs_apart(self.language());
        }
        let has_file = !matches!(self.request.subject, Subject::New(_) | Subject::Level(_))
            && !self.is_kept_as_progress();
        self.is_restored = !self.is_untouched();
        self.is_stale = self.is_restored && has_file && kept.base != self.original.digest();
        self.stale_base = self.is_stale.then_some(kept.base);
    }
}

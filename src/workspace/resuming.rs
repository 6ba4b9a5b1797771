//! Keeping a project's unsaved work, and going on with it later.

use std::collections::BTreeMap;

use bevy_ecs::prelude::*;

use super::{
    autosave::Autosave,
    buffer::Buffer,
    draft::Draft,
    files::{FileState, Mode},
    kept_draft::{KeptDraft, Owner},
    origin::Origin,
    project::{Applied, Project},
    request::Request,
    store::{Key, Progress, Store},
};
use crate::{
    scenario::Document,
    source::{Diagnostics, Reach},
};

/// The undo histories of the documents that have been left, and whether each is of a solution.
#[derive(Resource, Default)]
pub(super) struct UndoHistories(BTreeMap<(Key, bool), Buffer>);

/// However a project goes, its work is kept. On macOS, Cmd+Q drops it with no `AppExit`.
impl Drop for Project {
    fn drop(&mut self) {
        self.keep();
    }
}

impl Project {
    /// Whether the draft differs from its file. The player's own solution has none.
    pub fn is_unsaved(&self) -> bool {
        !self.is_own_solution() && !self.is_untouched()
    }

    /// Brings the data folder up to date with the draft.
    pub fn keep(&mut self) {
        if self.autosave.is_some() && !std::mem::replace(&mut self.is_kept, true) {
            let work = self.unsaved_work();
            self.autosave.iter_mut().for_each(|autosave| autosave.keep(work.clone()));
        }
        self.autosave.iter_mut().for_each(Autosave::drop_inherited);
    }

    fn owner(&self) -> Owner {
        Owner {
            origin: self.request.origin.identity(),
            program: self.request.program.as_ref().map(Origin::identity),
            is_solution: self.mode() == Mode::Solve,
            is_own_solution: self.is_own_solution(),
            in_editor: self.mode() == Mode::Design,
            is_pasted: self.request.origin.is_pasted(),
        }
    }

    /// The digest of the files that the draft was made of.
    fn base(&self) -> u64 {
        match self.files.state {
            FileState::Stale(base) => base,
            _ if self.is_own_solution() => self.files.challenge_digest(),
            FileState::Clean | FileState::Broken(_) => self.files.digest(),
        }
    }

    fn unsaved_work(&self) -> Option<KeptDraft> {
        let mut draft = (!self.is_untouched()).then(|| self.draft().clone())?;
        let mut last_good =
            self.applied.draft.as_deref().filter(|_| self.checked.scenario.is_none());
        if self.is_own_solution() {
            // A copy of each challenge would fill a browser's storage.
            draft.document = Document::new(&draft.document.name, draft.document.program.clone());
            draft.starter.clear();
            last_good = None;
        }
        Some(KeptDraft {
            base: self.base(),
            draft,
            last_good: last_good.cloned(),
            owner: Some(self.owner()),
        })
    }

    /// Brings back the progress, the unsaved work and its undo history, and keeps them from now on.
    pub(super) fn resume(&mut self, store: &Store, histories: &mut UndoHistories) {
        if self.request.is_embedded() {
            return;
        }
        self.follow_challenge_file(store);
        let owner = self.owner();
        let base = self.request.origin.path().map(|_| self.base());
        let mut autosave = Autosave::begin(store, &owner, self.request.draft.as_ref(), base);
        let is_usual_solution = owner.is_own_solution && self.request.draft.is_none();
        let old_draft = self.progress.draft.clone().filter(|_| is_usual_solution);
        if let Some(kept) = &autosave.kept {
            self.restore(kept);
        } else if let Some(program) = old_draft.clone() {
            self.start_from(&Draft { program, ..self.files.draft.clone() });
        }
        if self.request.draft.is_some() {
            // Looking at one of several drafts does not make it the latest.
            autosave.kept = self.unsaved_work().or(autosave.kept);
        }
        self.autosave = Some(autosave);
        self.keep();
        if let Some(program) = old_draft {
            self.retire_old_draft(&program);
        }
        if let Some(mut buffer) = histories.0.remove(&(owner.usual_key(), owner.is_solution)) {
            buffer.rewrite_history(|draft| self.files.fitted(draft));
            if buffer.draft() == self.buffer.draft() && !self.buffer.can_undo() {
                self.buffer = buffer;
            }
        }
    }

    /// Takes a draft of an earlier release out of the progress, once it is safe elsewhere.
    fn retire_old_draft(&mut self, program: &str) {
        if program != self.draft().program {
            self.update_progress(|progress| progress.add_solution("Earlier draft", program));
        }
        if self.autosave.as_ref().is_some_and(Autosave::is_written) {
            self.update_progress(|progress| progress.draft = None);
        }
    }

    /// Keeps the draft and the undo history for the next time that this is opened.
    pub(super) fn suspend(self, histories: &mut UndoHistories) {
        if self.autosave.is_some() && (self.can_undo() || self.can_redo()) {
            let owner = self.owner();
            histories.0.insert((owner.usual_key(), owner.is_solution), self.buffer.clone());
        }
    }

    /// Reads the progress in a challenge, which goes along with its file wherever that is moved to.
    pub(super) fn follow_challenge_file(&mut self, store: &Store) {
        if self.mode() != Mode::Solve {
            return;
        }
        if self.request.origin.path().is_some() {
            let identity = self.request.origin.identity();
            Progress::follow_file(store, &identity, self.files.challenge_digest());
        }
        self.progress = store.read(&self.progress_key());
    }

    /// Puts kept work into the editors, and notes whether its files have changed since.
    fn restore(&mut self, kept: &KeptDraft) {
        let is_new = matches!(self.request.origin, Origin::New(..));
        if is_new {
            // The template is no version of this work.
            self.applied = Applied::stand_in(&self.files, &self.request);
        }
        kept.last_good.iter().chain([&kept.draft]).for_each(|draft| self.start_from(draft));
        self.is_restored = self.is_unsaved();
        let has_file = !is_new && !matches!(self.request.origin, Origin::Level(_));
        if self.is_restored
            && has_file
            && kept.base != self.files.digest()
            && kept.base != self.files.challenge_digest()
        {
            self.files.state = FileState::Stale(kept.base);
        }
    }

    /// Makes `draft` what was opened, so that no undo goes past it.
    fn start_from(&mut self, draft: &Draft) {
        self.buffer = Buffer::new(self.files.fitted(draft));
        self.check();
        self.adopt();
    }

    /// Opens the work under `key` with its files, or as a new scenario if they can't be opened.
    /// It keeps nothing, so it is for a look at the work, and for its [`request`](Self::request).
    pub fn of_kept_draft(key: &Key, kept: &KeptDraft, reach: Reach) -> Result<Self, Diagnostics> {
        let request = |origin| Request { draft: Some(key.clone()), ..Request::new(origin, reach) };
        let with_files = |language| {
            let owner = kept.owner.as_ref()?;
            // Standard input can be read only once.
            if owner.origin == "-" || owner.program.as_deref() == Some("-") {
                return None;
            }
            let request = Request {
                program: owner.program.as_deref().map(Origin::with_identity),
                in_designer: owner.in_editor,
                language,
                ..request(Origin::with_identity(&owner.origin))
            };
            let mut project = Self::open(request.clone()).ok()?;
            if project.mode() == Mode::Solve && !owner.is_solution {
                project = Self::open(Request { in_designer: true, ..request }).ok()?;
            }
            let fits = project.language() == kept.language()
                && (project.mode() == Mode::Solve) == owner.is_solution;
            fits.then_some(project)
        };
        // Naming the language makes a bare program of any text but a `.ron` file, so it comes second.
        let opened = [None, Some(kept.language())].into_iter().find_map(with_files);
        let mut project = opened
            .map_or_else(|| Self::open(request(Origin::new_scenario(kept.language()))), Ok)?;
        project.restore(kept);
        Ok(project)
    }
}

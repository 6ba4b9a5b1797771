//! Keeping a project's unsaved work, and going on with it later.

use std::collections::BTreeMap;

use bevy_ecs::prelude::*;

use super::{
    activity::{Activity, Mode},
    applied::Applied,
    autosave::Autosave,
    buffer::Buffer,
    draft::Draft,
    files::FileState,
    kept_draft::{KeptDraft, Owner},
    origin::Origin,
    project::Project,
    request::Request,
    store::{Progress, Store, StoreKey},
};
use crate::{
    scenario::Document,
    source::{Diagnostics, Reach},
};

/// The undo histories of the documents that have been left, and whether each is of a solution.
#[derive(Resource, Default)]
pub(super) struct UndoHistories(BTreeMap<(StoreKey, bool), Buffer>);

/// However a project goes, its work is kept. On macOS, Cmd+Q drops it with no `AppExit`.
impl Drop for Project {
    fn drop(&mut self) {
        self.keep();
        self.autosave.as_mut().map(Autosave::put_back);
    }
}

impl Project {
    /// Whether it holds work that is in no file. The player's own solution has no file to be in.
    pub fn is_unsaved(&self) -> bool {
        match &self.activity {
            Activity::Design(designing) if designing.has_tries => true,
            activity => !activity.is_own_solution() && !self.is_untouched(),
        }
    }

    /// Brings the data folder up to date with the draft.
    pub fn keep(&mut self) {
        let Some(mut autosave) = self.autosave.take() else { return };
        if std::mem::take(&mut autosave.is_due) {
            autosave.keep(KeptDraft::of(self));
        }
        autosave.drop_inherited();
        self.autosave = Some(autosave);
    }

    /// Brings back the progress, the unsaved work and its undo history, and keeps them from now on.
    pub(super) fn resume(&mut self, store: &Store, histories: &mut UndoHistories) {
        if self.activity.is_embedded() {
            return;
        }
        let (owner, request) = (Owner::of(self), self.request().clone());
        let base = request.origin.path().map(|_| base_of(self));
        let mut autosave = Autosave::begin(store, &owner, request.draft.as_ref(), base);
        let mut old_draft = None;
        if let Some(solving) = self.activity.solving_mut() {
            solving.follow_files(store, &request.origin, self.checked.files());
            if owner.is_own_solution && request.draft.is_none() {
                old_draft.clone_from(&solving.progress().draft);
            }
        }
        if let Some(kept) = &autosave.kept {
            if let Activity::Design(designing) = &mut self.activity {
                designing.has_tries = request.origin.has_stranded_tries(store);
            }
            self.restore(kept);
        } else if let Some(program) = old_draft.clone() {
            self.start_from(&Draft { program, ..self.draft().clone() });
        }
        if request.draft.is_some() {
            // Looking at one of several drafts does not make it the latest.
            autosave.kept = KeptDraft::of(self).or(autosave.kept);
        }
        self.autosave = Some(autosave);
        self.keep();
        if let Some(program) = old_draft {
            retire_old_draft(self, &program);
        }
        if let Some(mut buffer) = histories.0.remove(&(owner.usual_key(), owner.is_solution)) {
            buffer.rewrite_history(|draft| self.checked.files().fitted(draft));
            if **buffer.draft() == *self.draft() && !self.checked.buffer().can_undo() {
                self.change(|inputs| inputs.buffer = buffer);
            }
        }
    }

    /// Keeps the draft and the undo history for the next time that this is opened.
    pub(super) fn suspend(self, histories: &mut UndoHistories) {
        let buffer = self.checked.buffer();
        if self.autosave.is_some() && (buffer.can_undo() || buffer.can_redo()) {
            let owner = Owner::of(&self);
            histories.0.insert((owner.usual_key(), owner.is_solution), buffer.clone());
        }
    }

    /// Puts kept work into the editors, and notes whether its files have changed since.
    fn restore(&mut self, kept: &KeptDraft) {
        let Request { origin, draft: card, choice, .. } = self.request().clone();
        if matches!(origin, Origin::New(..)) {
            // The template is no version of this work.
            self.applied = Applied::stand_in(self.language(), &choice);
        }
        kept.last_good.iter().chain([&kept.draft]).for_each(|draft| self.start_from(draft));
        let files = self.checked.files();
        let has_changed = !matches!(origin, Origin::New(..) | Origin::Level(_))
            && ![files.digest(), files.challenge_digest()].contains(&kept.base);
        if self.is_unsaved() && has_changed {
            self.file_state = FileState::Stale(kept.base);
        } else if self.is_unsaved() || card.is_some() {
            self.file_state = FileState::Restored;
        }
    }

    /// Makes `draft` what was opened, so that no undo goes past it.
    fn start_from(&mut self, draft: &Draft) {
        self.change(|inputs| inputs.buffer = Buffer::new(inputs.files.fitted(draft)));
        self.adopt();
    }
}

/// Takes a draft of an earlier release out of the progress, once it is safe elsewhere.
fn retire_old_draft(project: &mut Project, program: &str) {
    let is_in_editor = program == project.draft().program;
    let is_written = project.autosave.as_ref().is_some_and(Autosave::is_written);
    let Some(solving) = project.solving_mut() else { return };
    solving.update_progress(|progress: &mut Progress| {
        if !is_in_editor {
            progress.add_solution("Earlier draft", program);
        }
        if is_written {
            progress.draft = None;
        }
    });
}

/// The digest of the files that the project's draft was made of.
fn base_of(project: &Project) -> u64 {
    match project.file_state {
        FileState::Stale(base) => base,
        _ if project.activity.is_own_solution() => project.checked.files().challenge_digest(),
        _ => project.checked.files().digest(),
    }
}

impl Owner {
    fn of(project: &Project) -> Self {
        let Request { origin, program, trial, .. } = project.request();
        let identity = origin.identity();
        Self {
            locator: Some(origin.locator()).filter(|locator| *locator != identity),
            origin: identity,
            program: program.as_ref().map(Origin::identity),
            is_solution: project.mode() == Mode::Solve,
            is_own_solution: project.activity.is_own_solution(),
            in_editor: project.mode() == Mode::Design,
            is_pasted: origin.is_pasted(),
            trial: trial.as_ref().map(|key| key.name().to_owned()),
        }
    }
}

impl KeptDraft {
    /// The project's work, unless all of that is in its files.
    fn of(project: &Project) -> Option<Self> {
        if project.is_untouched() && !project.is_unsaved() {
            return None;
        }
        let (mut draft, mut last_good) = (project.draft().clone(), None);
        if project.activity.is_own_solution() {
            // A copy of each challenge would fill a browser's storage.
            draft.document = Document::new(&draft.document.name, draft.document.program.clone());
            draft.starter.clear();
        } else if project.checked.scenario().is_none() {
            last_good = project.applied.draft().cloned();
        }
        Some(Self { base: base_of(project), draft, last_good, owner: Some(Owner::of(project)) })
    }

    /// Opens the work under `key` with its files, or as a new scenario if they can't be opened.
    /// The project keeps nothing, so it is for a look at the work, and for its request.
    pub fn open(&self, key: &StoreKey, reach: Reach) -> Result<Project, Diagnostics> {
        let request = |origin| Request { draft: Some(key.clone()), ..Request::new(origin, reach) };
        let with_files = |language| {
            let owner = self.owner.as_ref()?;
            // Standard input can be read only once.
            if owner.origin == "-" || owner.program.as_deref() == Some("-") {
                return None;
            }
            let request = Request {
                program: owner.program.as_deref().map(Origin::locate),
                in_designer: owner.in_editor,
                language,
                ..request(Origin::locate(owner.locator()))
            };
            let mut project = Project::open(request.clone()).ok()?;
            if project.mode() == Mode::Solve && !owner.is_solution {
                project = Project::open(Request { in_designer: true, ..request }).ok()?;
            }
            let fits = project.language() == self.language()
                && (project.mode() == Mode::Solve) == owner.is_solution;
            fits.then_some(project)
        };
        // Naming the language makes a bare program of any text but a `.ron` file, so it comes second.
        let opened = [None, Some(self.language())].into_iter().find_map(with_files);
        let mut project = opened
            .map_or_else(|| Project::open(request(Origin::new_scenario(self.language()))), Ok)?;
        project.restore(self);
        Ok(project)
    }
}

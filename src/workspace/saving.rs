//! Between the draft and the files: saving, exporting, and taking on what has changed outside.

use std::path::Path;

use super::{
    buffer::Burst,
    draft::Draft,
    files::{FileState, Files, Mode, Refusal},
    kept_draft::FOLDER,
    origin::Origin,
    project::Project,
    request::Request,
    sharing::mend_first,
    store::{Key, Progress},
};
use crate::{
    platform::IN_BROWSER,
    scenario::Format,
    source::{Diagnostic, Diagnostics, write_atomically},
};

/// What has come of reading the files again.
#[derive(PartialEq)]
pub(super) enum Reload {
    /// They are broken, or unsaved changes stand in the way.
    Refused,
    Taken,
    /// They have become a challenge, say, which needs other panels and has another draft.
    NeedsOpening,
}

impl Project {
    /// Whether the draft is only a program, with nothing that would need a scenario file.
    pub fn is_just_a_program(&self) -> bool {
        let is_bare =
            self.files.as_written.is_bare && self.draft().document == self.files.draft.document;
        is_bare || self.mode() == Mode::Solve || self.request.program.is_some()
    }

    /// Writes what has changed. A file that has changed on disk meanwhile needs `overwrite`.
    pub fn save(&mut self, overwrite: bool) -> Result<(), Refusal> {
        // A browser's copy of the file may be the only good one.
        if let Some(error) = self.problems().first_error().filter(|_| IN_BROWSER) {
            return Err(Refusal::Failed(mend_first("be saved", error)));
        }
        let had_news = self.files.poll() || !matches!(self.files.state, FileState::Clean);
        let saved = self.files.save(self.buffer.draft(), self.is_just_a_program(), overwrite);
        if saved.is_ok() {
            self.is_restored = false;
            match self.files.load_again(&self.request) {
                Ok(fresh) if self.has_purpose_of(&fresh) => self.take_files(fresh, false),
                _ => self.files.is_outdated = true,
            }
            self.keep();
        }
        self.files.is_outdated |= had_news;
        saved
    }

    /// Goes back to the files' text, or the starter. Undo brings the changes back.
    pub(super) fn revert(&mut self) {
        self.is_restored = false;
        let is_stale = matches!(self.files.state, FileState::Stale(_));
        match is_stale.then(|| self.files.load_again(&self.request)) {
            Some(Ok(fresh)) if self.has_purpose_of(&fresh) => {
                self.applied.is_outdated = true;
                self.take_files(fresh, false);
            }
            _ => {
                self.files.is_outdated |= is_stale;
                self.edit(Burst::next(), |project, draft| draft.clone_from(&project.files.draft));
            }
        }
    }

    /// Reads the files again. Unsaved changes stay.
    pub(super) fn reload(&mut self) -> Reload {
        let was_stale = matches!(self.files.state, FileState::Stale(_)) && self.is_unsaved();
        self.is_kept = false;
        let fresh = match self.files.load_again(&self.request).and_then(|fresh| self.vet(fresh)) {
            Ok(fresh) => fresh,
            Err(_) if was_stale => return Reload::Refused,
            Err(errors) => {
                self.files.state = FileState::Broken(errors);
                return Reload::Refused;
            }
        };
        let has_same_purpose = self.has_purpose_of(&fresh);
        let has_own_changes = !self.is_untouched() && fresh.fitted(self.draft()) != fresh.draft;
        let has_changed = !has_same_purpose || fresh.fitted(&self.files.draft) != fresh.draft;
        if has_own_changes && !self.is_own_solution() && (was_stale || has_changed) {
            if !was_stale {
                self.files.state = FileState::Stale(self.files.digest());
            }
            return Reload::Refused;
        }
        if !has_same_purpose {
            return Reload::NeedsOpening;
        }
        self.applied.is_outdated = true;
        self.take_files(fresh, has_own_changes);
        Reload::Taken
    }

    /// Refuses files that can't be run, unless those that they would replace can't be either.
    fn vet(&self, fresh: Files) -> Result<Files, Diagnostics> {
        if self.has_good_version() && self.files.errors.is_none() {
            fresh.errors.clone().map_or(Ok(()), Err)?;
            self.request.choice.new_run(&fresh.scenario)?;
        }
        Ok(fresh)
    }

    fn has_purpose_of(&self, fresh: &Files) -> bool {
        (fresh.mode, fresh.scenario.language()) == (self.mode(), self.language())
    }

    fn take_files(&mut self, fresh: Files, keeps_draft: bool) {
        self.files = fresh;
        self.buffer.rewrite_history(|draft| self.files.fitted(draft));
        if !keeps_draft {
            self.buffer.edit(Burst::next(), self.files.draft.clone());
            self.is_restored = false;
        }
        self.check();
        if let Some(store) = self.autosave.as_ref().map(|autosave| autosave.store.clone()) {
            self.follow_challenge_file(&store);
        }
    }

    /// Writes one file that needs no other: the whole scenario for `.ron`, and else the program.
    pub fn export(&self, path: &Path) -> Result<(), Diagnostic> {
        let text = if Format::of_path(path) == Some(Format::Scenario) {
            self.draft_as_scenario()?.exported()?
        } else {
            self.draft().program.clone()
        };
        write_atomically(path, &self.files.as_written.file.form().encode(&text))
    }

    /// The same document in the file that it was exported to, with its history and its trials.
    pub fn continue_in(&mut self, path: &Path) -> Result<Self, Diagnostics> {
        let file = Origin::File(path.to_owned());
        let request =
            if Format::of_path(path) != Some(Format::Scenario) && self.request.program.is_some() {
                Request { program: Some(file), turn: None, ..self.request.clone() }
            } else {
                Request {
                    in_designer: self.mode() == Mode::Design,
                    ..Request::new(file, self.request.reach)
                }
            };
        // Earlier unsaved work on that file is another document's.
        let mut project =
            Self::open(Request { draft: Some(Key::fixed(FOLDER).fresh()), ..request })?;
        let saved = project.files.draft.clone();
        project.buffer = self.buffer.clone();
        project.buffer.rewrite_history(|draft| match draft.document == self.draft().document {
            true => Draft { document: saved.document.clone(), ..draft.clone() },
            false => project.files.fitted(draft),
        });
        project.buffer.edit(Burst::next(), saved);
        if let Some(mut autosave) = self.autosave.take() {
            let tried: Progress = autosave.store.read(&self.request.origin.trial_key());
            autosave.store.update(&project.request.origin.trial_key(), |kept: &mut Progress| {
                kept.merge(tried)
            });
            autosave.keep(None);
        }
        Ok(project)
    }
}

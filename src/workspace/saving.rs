//! Between the draft and the files: saving, exporting, and taking on what has changed outside.

use std::path::Path;

use super::{
    activity::{Activity, Mode, Provenance},
    applied::Applied,
    buffer::Burst,
    draft::Draft,
    files::{FileState, Files, Refusal},
    kept_draft::FOLDER,
    origin::Origin,
    project::Project,
    request::Request,
    sharing::{draft_as_scenario, mend_first},
    store::{Progress, StoreKey},
};
use crate::{
    debug::Revision,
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
        let files = self.checked.files();
        let is_bare = files.as_written.is_bare && self.draft().document == files.draft.document;
        is_bare || files.is_for_player || self.request().program.is_some()
    }

    /// Writes what has changed. A file that has changed on disk meanwhile needs `overwrite`.
    pub fn save(&mut self, overwrite: bool) -> Result<(), Refusal> {
        // A browser's copy of the file may be the only good one.
        if IN_BROWSER && let Some(error) = self.problems().first_error() {
            return Err(Refusal::Failed(mend_first("be saved", error)));
        }
        let (state, is_just_a_program) = (self.file_state.clone(), self.is_just_a_program());
        let had_news = self.checked.watch().poll()
            || matches!(state, FileState::Stale(_) | FileState::Broken(_));
        let saved = self.change(|inputs| {
            inputs.files.save(inputs.buffer.draft(), is_just_a_program, &state, overwrite)
        });
        if saved.is_ok() {
            match self.checked.load_again() {
                Ok(fresh) if self.checked.files().has_purpose_of(&fresh) => {
                    self.take_files(fresh, false)
                }
                _ => self.checked.watch().is_outdated = true,
            }
            self.keep();
        }
        self.checked.watch().is_outdated |= had_news;
        saved
    }

    /// Goes back to the files' text, or the starter. Undo brings the changes back.
    pub(super) fn revert(&mut self) {
        // To go back to the starter is not to discard a solution, unless the user was asked that.
        let is_solution =
            self.activity.solving().is_some_and(|solving| solving.provenance() == Provenance::Own);
        if is_solution && !matches!(self.file_state, FileState::Restored) {
            return self.load_program(&self.checked.files().draft.program.clone());
        }
        self.keep();
        self.autosave.iter_mut().for_each(|autosave| autosave.note_discarded());
        if let Activity::Design(designing) = &mut self.activity {
            designing.has_tries = false;
        }
        let is_stale = matches!(self.file_state, FileState::Stale(_));
        match is_stale.then(|| self.checked.load_again()) {
            Some(Ok(fresh)) if self.checked.files().has_purpose_of(&fresh) => {
                self.applied.is_outdated = true;
                self.take_files(fresh, false);
            }
            _ => {
                self.file_state.accept_draft();
                self.checked.watch().is_outdated |= is_stale;
                self.change(|inputs| inputs.buffer.edit(Burst::next(), inputs.files.draft.clone()));
            }
        }
    }

    /// Reads the files again. Unsaved changes stay.
    pub(super) fn reload(&mut self) -> Reload {
        let was_stale = matches!(self.file_state, FileState::Stale(_)) && self.is_unsaved();
        self.autosave.iter_mut().for_each(|autosave| autosave.is_due = true);
        let fresh = match self.checked.load_again().and_then(|fresh| vet(fresh, self)) {
            Ok(fresh) => fresh,
            Err(_) if was_stale => return Reload::Refused,
            Err(errors) => {
                self.file_state = FileState::Broken(errors);
                return Reload::Refused;
            }
        };
        let files = self.checked.files();
        let has_same_purpose = files.has_purpose_of(&fresh);
        let has_own_changes = !self.is_untouched() && fresh.fitted(self.draft()) != fresh.draft;
        let has_changed = !has_same_purpose || fresh.fitted(&files.draft) != fresh.draft;
        if has_own_changes && !self.activity.is_own_solution() && (was_stale || has_changed) {
            if !was_stale {
                self.file_state = FileState::Stale(files.digest());
            }
            return Reload::Refused;
        }
        if !has_same_purpose {
            return Reload::NeedsOpening;
        }
        self.applied.is_outdated = true;
        self.take_files(fresh, has_own_changes);
        // A player's typing error must not keep the old challenge on the screen.
        let files = self.checked.files();
        if files.is_for_player && files.errors.is_none() && self.checked.scenario().is_none() {
            let (starter, choice) = (Some(files.draft.clone().into()), &self.request().choice);
            self.applied = Applied::new(Revision::next(), starter, files.scenario.clone(), choice);
        }
        Reload::Taken
    }

    fn take_files(&mut self, fresh: Files, keeps_draft: bool) {
        if !(keeps_draft && matches!(self.file_state, FileState::Restored)) {
            self.file_state = FileState::Clean;
        }
        self.change(|inputs| {
            inputs.buffer.rewrite_history(|draft| fresh.fitted(draft));
            if !keeps_draft {
                inputs.buffer.edit(Burst::next(), fresh.draft.clone());
            }
            inputs.files = fresh;
        });
        if let (Some(solving), Some(autosave)) = (self.activity.solving_mut(), &self.autosave) {
            solving.follow_files(
                &autosave.store,
                &self.checked.request().origin,
                self.checked.files(),
            );
        }
    }

    /// Writes one file that needs no other: the whole scenario for `.ron`, and else the program.
    pub fn export(&self, path: &Path) -> Result<(), Diagnostic> {
        let text = if Format::of_path(path) == Some(Format::Scenario) {
            draft_as_scenario(self)?.exported()?
        } else {
            self.draft().program.clone()
        };
        write_atomically(path, &self.checked.files().as_written.file.form().encode(&text))
    }

    /// The same document in the file that it was exported to, with its history and its trials.
    pub fn continue_in(&mut self, path: &Path) -> Result<Self, Diagnostics> {
        let (file, old) = (Origin::File(path.to_owned()), self.request().clone());
        let request = if Format::of_path(path) != Some(Format::Scenario) && old.program.is_some() {
            Request { program: Some(file), turn: None, ..old.clone() }
        } else {
            Request { in_designer: self.mode() == Mode::Design, ..Request::new(file, old.reach) }
        };
        // Earlier unsaved work on that file is another document's.
        let mut project =
            Self::open(Request { draft: Some(StoreKey::fixed(FOLDER).fresh()), ..request })?;
        project.change(|inputs| {
            let saved = &inputs.files.draft;
            inputs.buffer = self.checked.buffer().clone();
            inputs.buffer.rewrite_history(|draft| match draft.document == self.draft().document {
                true => Draft { document: saved.document.clone(), ..draft.clone() },
                false => inputs.files.fitted(draft),
            });
            inputs.buffer.edit(Burst::next(), saved.clone());
        });
        if let Some(mut autosave) = self.autosave.take() {
            let tried: Progress = autosave.store.read(&old.origin.trial_key());
            let key = project.request().origin.trial_key();
            autosave.store.update(&key, |kept: &mut Progress| kept.merge(tried));
            autosave.keep(None);
        }
        Ok(project)
    }
}

/// Refuses files that can't be run, unless those that they would replace can't be either.
fn vet(fresh: Files, project: &Project) -> Result<Files, Diagnostics> {
    if project.applied.draft().is_some() && project.checked.files().errors.is_none() {
        fresh.errors.clone().map_or(Ok(()), Err)?;
        project.request().choice.new_run(&fresh.scenario)?;
    }
    Ok(fresh)
}

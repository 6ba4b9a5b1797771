//! Writing a project to its files, or to a new one.

use std::path::{Path, PathBuf};

use super::{Mode, Project, original::SavedFile};
use crate::{
    scenario::{Format, rewrite, tidy},
    source::{Diagnostic, Source, read_file, write_atomically},
};

#[derive(Debug)]
pub enum Refusal {
    /// There is no file that could hold it.
    NeedsPath,
    ChangedOnDisk(PathBuf),
    Failed(Diagnostic),
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self::Failed(error)
    }
}

impl Project {
    /// Whether the draft is only a program, with nothing that would need a scenario file.
    pub fn is_just_a_program(&self) -> bool {
        let is_bare = self.original.is_bare && self.draft.document == self.original.draft.document;
        is_bare || self.mode == Mode::Solve || self.request.program.is_some()
    }

    /// Writes what has changed. A file that has changed on disk meanwhile needs `overwrite`.
    pub fn save(&mut self, overwrite: bool) -> Result<(), Refusal> {
        let mut changes = self.texts()?;
        changes.retain(|(file, text)| file.source.text() != text || !file.path.exists());
        for (file, _) in changes.iter().filter(|_| !overwrite) {
            let differs = file.path.exists()
                && read_file(&file.path).map_or(true, |now| now.text() != file.source.text());
            if differs || self.is_stale {
                return Err(Refusal::ChangedOnDisk(file.path.clone()));
            }
        }
        for (SavedFile { path, source }, text) in changes {
            let bytes = source.form().encode(&text);
            write_atomically(&path, &bytes)?;
            let (written, original) = (Source::decode(source.name(), &bytes), &mut self.original);
            if self.request.subject.path() == Some(&path) {
                original.file = written.clone();
            }
            let parts =
                [&mut original.program_file, &mut original.starter_file].into_iter().flatten();
            parts.filter(|part| part.path == path).for_each(|part| part.source = written.clone());
        }
        let was_applied = self.is_applied();
        self.draft.document = self.draft.to_save_over(&self.original.draft, self.language());
        if was_applied {
            self.applied.0 = self.draft.clone();
        }
        self.check();
        if let Some(saved) = self.checked.1.clone() {
            self.original.scenario = saved;
        }
        self.original.draft = self.draft.clone();
        self.original.poll();
        // What changed on disk may have been another of the files, which is still to be read.
        self.original.is_outdated = self.is_stale;
        (self.is_stale, self.is_restored, self.broken_on_disk) = (false, false, None);
        Ok(())
    }

    /// Each of the project's files, with the text that it should have.
    fn texts(&self) -> Result<Vec<(SavedFile, String)>, Refusal> {
        let original = &self.original;
        let mut texts = Vec::from_iter(
            original.program_file.clone().map(|file| (file, self.draft.program.clone())),
        );
        if self.is_just_a_program() {
            return if texts.is_empty() { Err(Refusal::NeedsPath) } else { Ok(texts) };
        }
        let path =
            self.request.subject.path().filter(|_| !original.is_bare).ok_or(Refusal::NeedsPath)?;
        let starter_file =
            original.starter_file.clone().filter(|_| self.draft.document.challenge.is_some());
        texts.extend(starter_file.map(|file| (file, self.draft.starter.clone())));
        let text =
            rewrite(&original.file, &self.draft.to_save_over(&original.draft, self.language()))?;
        texts.push((SavedFile { path: path.to_owned(), source: original.file.clone() }, text));
        Ok(texts)
    }

    /// Writes one file that needs no other: the whole scenario for `.ron`, and else the program.
    pub fn export(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let text = if Format::of_path(path) == Some(Format::Scenario) {
            self.check();
            let broken = || {
                Diagnostic::error("a scenario with errors can't be put into one file")
                    .help("mend them first; the draft is kept meanwhile")
            };
            let document = self.checked.1.as_ref().ok_or_else(broken)?.self_contained()?;
            if self.original.is_bare {
                tidy(&document)
            } else {
                rewrite(&self.original.file, &document)?
            }
        } else {
            self.draft.program.clone()
        };
        write_atomically(path, &self.original.file.form().encode(&text))
    }

    /// Counts the draft as saved, because it now lives in another file.
    pub fn disown(&mut self) {
        self.original.draft = self.draft.clone();
    }
}

//! Writing a project to its files, or to a new one.

use std::path::{Path, PathBuf};

use super::{
    original::SavedFile,
    request::{Request, Subject},
    state::Project,
};
use crate::{
    game::lifecycle::Mode,
    platform::{IN_BROWSER, files},
    scenario::{Document, Format, Scenario, rewrite},
    source::{Diagnostic, Diagnostics, Source, read_file, write_atomically},
};

/// Why nothing was saved.
#[derive(Debug)]
pub enum Refusal {
    /// There is no file that could hold it.
    NeedsPath,
    /// Somebody else has changed these files, which it would overwrite.
    ChangedOnDisk(Vec<PathBuf>),
    Failed(Diagnostic),
}

impl From<Diagnostic> for Refusal {
    fn from(error: Diagnostic) -> Self {
        Self::Failed(error)
    }
}

/// Says that `error` keeps the draft from something, as in "be saved".
pub fn mend_first(deed: &str, error: &Diagnostic) -> Diagnostic {
    Diagnostic::error(format!("it can't {deed} while it has an error: {}", error.message))
        .help("mend that first; the draft is kept meanwhile")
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
        // In a browser, to save is to download, whether or not anything has changed.
        changes.retain(|(file, text)| {
            IN_BROWSER || file.source.text() != text || !files::exists(&file.path)
        });
        let has_changed = |file: &&SavedFile| {
            let is_same = read_file(&file.path).is_ok_and(|now| now.text() == file.source.text());
            files::exists(&file.path) && (self.is_stale || !is_same)
        };
        let contested = changes.iter().map(|(file, _)| file).filter(has_changed);
        let contested: Vec<_> = contested.map(|file| file.path.clone()).collect();
        if !overwrite && !contested.is_empty() {
            return Err(Refusal::ChangedOnDisk(contested));
        }
        let has_news = self.original.poll();
        for (SavedFile { path, source }, text) in changes {
            let bytes = source.form().encode(&text);
            write_atomically(&path, &bytes)?;
            let written = Source::decode(source.name(), &bytes);
            let original = &mut self.original;
            if self.request.subject.path() == Some(&path) {
                original.file = written.clone();
            }
            let parts =
                [&mut original.program_file, &mut original.starter_file].into_iter().flatten();
            parts.filter(|part| part.path == path).for_each(|part| part.source = written.clone());
        }
        if !self.is_just_a_program() {
            self.original.written = self.document_to_save();
        }
        self.mark_undo_point();
        self.check();
        if let Some(saved) = self.checked.scenario.clone() {
            self.original.scenario = saved;
        }
        self.original.draft = self.draft.clone();

        // What changed on disk may have been another of the files, which is still to be read.
        self.original.poll();
        self.original.is_outdated = self.is_stale || has_news;
        self.is_stale = false;
        self.is_restored = false;
        self.broken_on_disk = None;
        self.keep();
        Ok(())
    }

    fn document_to_save(&self) -> Document {
        self.draft.to_save_over(&self.original.written, &self.original.draft, self.language())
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
        let text = rewrite(&original.file, &self.document_to_save())?;
        texts.push((SavedFile { path: path.to_owned(), source: original.file.clone() }, text));
        Ok(texts)
    }

    /// The draft as a scenario that has its file's comments and layout.
    pub(super) fn draft_as_scenario(&mut self) -> Result<Scenario, Diagnostic> {
        self.check();
        let scenario = self.checked.scenario.clone().ok_or_else(|| {
            Diagnostic::error("a text with errors can't be put into one file or a link")
                .help("mend them first; the draft is kept meanwhile")
        })?;
        Ok(Scenario {
            file: self.original.file.clone(),
            is_bare: self.original.is_bare,
            ..scenario
        })
    }

    /// Writes one file that needs no other: the whole scenario for `.ron`, and else the program.
    pub fn export(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let text = if Format::of_path(path) == Some(Format::Scenario) {
            self.draft_as_scenario()?.exported()?
        } else {
            self.draft.program.clone()
        };
        write_atomically(path, &self.original.file.form().encode(&text))
    }

    /// The same document in the file that it was exported to, with its undo history.
    pub fn continue_in(&mut self, path: &Path) -> Result<Self, Diagnostics> {
        let is_program = Format::of_path(path) != Some(Format::Scenario);
        let request = if is_program && self.request.program.is_some() {
            Request {
                program: Some(Subject::File(path.to_owned())),
                draft: None,
                turn: None,

                ..self.request.clone()
            }
        } else {
            let subject = Subject::File(path.to_owned());
            Request {
                in_designer: self.mode == Mode::Design,
                ..Request::new(subject, self.request.reach)
            }
        };
        let mut project = Self::open(request)?;
        self.mark_undo_point();
        project.undoer = std::mem::take(&mut self.undoer);
        project.starts_afresh = true;
        // Its work now lives in that file, so no draft is left behind.
        self.original.draft = self.draft.clone();
        Ok(project)
    }
}

//! What an editor does with its files, in a temporary folder.

use std::{collections::HashMap, fs, path::PathBuf, sync::Arc};

use tempfile::TempDir;

use crate::{
    analysis::file::{Cursor, Examination, Examined, OpenFiles, Text},
    platform::Work,
    scenario::Format,
    source::{Diagnostic, Source, Span},
};

pub struct Editor {
    folder: TempDir,
    files: OpenFiles,
    pub texts: HashMap<String, Arc<Text>>,
}

/// A scenario with these fields after its version and name.
pub fn scenario(fields: &str) -> String {
    format!("(version: 1, name: \"test\", {fields})")
}

/// `text` with `new` in the place of `span`.
pub fn edited(text: &str, span: Span, new: &str) -> String {
    [&text[..span.start()], new, &text[span.end()..]].concat()
}

impl Editor {
    /// Starts with these files on disk, and none open.
    pub fn start(saved: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        fs::create_dir(folder.path().join("work")).unwrap();
        let editor = Self { folder, files: OpenFiles::default(), texts: HashMap::new() };
        saved.iter().for_each(|(name, text)| editor.save(name, text));
        editor
    }

    /// Starts with one unsaved file open.
    pub fn with(name: &str, text: &str) -> Self {
        let mut editor = Self::start(&[]);
        editor.write(name, text);
        editor
    }

    pub fn path(&self, name: &str) -> PathBuf {
        // The folder above is searched for scenarios too, so that has to be the test's own.
        self.folder.path().join("work").join(name)
    }

    pub fn save(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    /// Opens the file with this text, or changes its text.
    pub fn write(&mut self, name: &str, text: &str) {
        let path = self.path(name);
        let text = self.files.set_text(&path, Format::of_path(&path).unwrap(), text);
        self.texts.insert(name.into(), text);
        self.files.refresh();
    }

    pub fn notice_disk(&mut self) -> &Self {
        self.files.look_at_disk();
        self.files.refresh();
        self
    }

    /// `place` is a piece of the text, with a `|` for the cursor.
    pub fn cursor(&self, name: &str, place: &str) -> Cursor {
        let text = &self.texts[name];
        let start = text.file.text().find(&place.replace('|', "")).expect(place);
        self.files.cursor(text, start + place.find('|').unwrap())
    }

    fn examined(&self) -> impl Iterator<Item = Examined> {
        self.files.in_use().iter().map(|loaded| Examination::of(loaded.clone()).finish())
    }

    fn is_named(&self, source: &Source, name: &str) -> bool {
        self.path(name).as_os_str() == source.name()
    }

    /// The errors, warnings and failures that have their place in one file.
    pub fn problems(&self, name: &str) -> Vec<Diagnostic> {
        let mut all = Vec::from_iter(self.files.problems().map(|(_, problem)| problem.clone()));
        for Examined { problems, failures, .. } in self.examined() {
            all.extend(problems.iter().cloned().chain(failures));
        }
        all.retain(|problem| self.is_named(&problem.place.as_ref().unwrap().0, name));
        all
    }

    /// Each problem as the text that it marks and its message.
    pub fn marks(&self, name: &str) -> Vec<String> {
        let mark = |problem: Diagnostic| {
            let (source, span) = problem.place.unwrap();
            let (file, span) = source.in_file(span);
            format!("{} — {}", file.slice(span), problem.message)
        };
        self.problems(name).into_iter().map(mark).collect()
    }

    /// The titles of the runs that are summed up in one file.
    pub fn titles(&self, name: &str) -> Vec<String> {
        let summaries = self.examined().flat_map(|examined| examined.summaries);
        let own = summaries.filter(|summary| self.is_named(&summary.place.0, name));
        own.map(|summary| summary.title).collect()
    }
}

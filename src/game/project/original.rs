//! A project's files, as they were when they were last read or written.

use std::{collections::BTreeMap, path::PathBuf};

use super::{
    draft::Draft,
    request::{Request, Subject},
};
use crate::{
    game::{lifecycle::Mode, store::Key},
    lang::Program,
    platform::files,
    scenario::{Document, Loader, ProgramText, Scenario, template, tidy},
    source::{Diagnostics, Folder, Source},
};

/// A file, with the text that it had.
#[derive(Clone)]
pub struct SavedFile {
    pub path: PathBuf,
    pub source: Source,
}

/// What the files held, and what is needed to tell when that changes.
pub struct Original {
    pub mode: Mode,
    /// With the program that the editor starts from.
    pub scenario: Scenario,
    /// With its own program, which in a challenge is the author's solution.
    pub as_written: Scenario,
    pub draft: Draft,
    /// The text of the scenario, or of the bare program.
    pub file: Source,
    /// What that text says.
    pub written: Document,
    pub is_bare: bool,
    /// Where the program is, if it has a file to itself.
    pub program_file: Option<SavedFile>,
    pub starter_file: Option<SavedFile>,
    /// Makes the next poll report a change.
    pub is_outdated: bool,
    stamps: BTreeMap<PathBuf, Option<files::Stamp>>,
}

impl Original {
    /// Adds the paths that it depends on to `watched`, whether or not it loads.
    pub fn load(request: &Request, watched: &mut Vec<PathBuf>) -> Result<Self, Diagnostics> {
        let mut loader = Loader { language: request.language, ..Loader::new(request.reach) };
        let loaded = Self::load_with(&mut loader, request);
        watched.extend(loader.watched);
        loaded.map(|mut original| {
            original.watch(watched.iter().cloned());
            original
        })
    }

    fn load_with(loader: &mut Loader, request: &Request) -> Result<Self, Diagnostics> {
        let own = open(loader, &request.subject)?;
        let mode = match own.starter {
            _ if request.in_designer => Mode::Design,
            Some(_) => Mode::Solve,
            None => Mode::Watch,
        };
        let (scenario, program_file) = match (&request.program, &own.starter) {
            (Some(Subject::Link(text)), _) => (loader.with_linked_program(&own, text)?, None),
            (Some(other), _) => {
                let other = open(loader, other)?;
                (own.with_program(other.program.clone())?, file_of_program(&other))
            }
            (None, Some(starter)) if mode == Mode::Solve => {
                // A string in a scenario often starts with a line break, only to look tidy there.
                let text = starter.source().text().trim_start_matches('\n');
                let source = Source::new(starter.source().name(), text);
                let program = Program::parse(own.language(), &source, &mut Diagnostics::default());
                (own.with_program(program)?, None)
            }
            (None, _) => (own.clone(), file_of_program(&own)),
        };
        let starters = own.document.challenge.as_ref().zip(own.starter.as_ref());
        let starter_file =
            starters.and_then(|(challenge, starter)| own_file(&own, &challenge.starter, starter));
        let draft = Draft::of(&scenario);
        Ok(Self {
            mode,
            scenario,
            draft,
            file: own.file.clone(),
            written: Document::clone(&own.document),
            is_bare: own.is_bare,
            as_written: own,
            program_file,
            starter_file,
            is_outdated: false,
            stamps: BTreeMap::new(),
        })
    }

    /// Tells the texts of these files from any others. It is stored, so it must not change.
    pub fn digest(&self) -> u64 {
        let starter = self.starter_file.as_ref().map_or("", |file| file.source.text());
        Key::digest(&[self.file.text(), &self.draft.program, starter].concat())
    }

    /// Tells a challenge from any other, whatever its comments and layout. It is stored too.
    pub fn challenge_digest(&self) -> u64 {
        let fields = serde_json::to_string(&self.written).unwrap_or_default();
        Key::digest(&(fields + &self.draft.starter))
    }

    /// Adds paths for [`poll`](Self::poll) to look at.
    pub fn watch(&mut self, paths: impl IntoIterator<Item = PathBuf>) {
        for path in paths.into_iter().filter(|path| path != "-") {
            self.stamps.entry(path).or_insert_with_key(|path| files::stamp(path));
        }
    }

    /// Whether any file has changed since this was last asked.
    pub fn poll(&mut self) -> bool {
        let mut has_changed = std::mem::take(&mut self.is_outdated);
        for (path, known) in &mut self.stamps {
            let current = files::stamp(path);
            has_changed |= std::mem::replace(known, current) != current;
        }
        has_changed
    }
}

fn open(loader: &mut Loader, subject: &Subject) -> Result<Scenario, Diagnostics> {
    match *subject {
        Subject::File(ref path) => loader.open(path),
        Subject::BuiltIn(path) => loader.open_built_in(path),
        Subject::Link(ref text) => loader.open_linked_text(text),
        Subject::Level(ref level) => {
            loader.load(&Source::new("level.ron", &level.scenario_text()), Folder::Nowhere)
        }
        Subject::New(language) => {
            let source = Source::new("untitled.ron", &template(language, "Untitled"));
            // Its comments are for somebody with a text editor, and would soon be out of date.
            let document = loader.load(&source, Folder::Nowhere)?.document;
            loader.load(&Source::new(source.name(), &tidy(&document)), Folder::Nowhere)
        }
    }
}

fn file_of_program(scenario: &Scenario) -> Option<SavedFile> {
    match &scenario.path {
        Some(path) if scenario.is_bare => {
            Some(SavedFile { path: path.clone(), source: scenario.file.clone() })
        }
        _ => own_file(scenario, &scenario.document.program, &scenario.program),
    }
}

fn own_file(scenario: &Scenario, written: &ProgramText, program: &Program) -> Option<SavedFile> {
    let ProgramText::File(relative) = written else { return None };
    Some(SavedFile { path: scenario.folder.disk_path(relative)?, source: program.source().clone() })
}

//! A project's files: loading them, noticing changes to them, and writing a draft into them.

use std::{collections::BTreeMap, path::PathBuf};

use super::{draft::Draft, origin::Origin, request::Request, standings::Standings, store::Key};
use crate::{
    lang::Program,
    platform::{IN_BROWSER, files},
    scenario::{Loader, ProgramText, Scenario, rewrite, template, tidy},
    source::{Diagnostic, Diagnostics, Folder, Source, read_file, write_atomically},
};

/// What the user has opened a project for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Watching and debugging a scenario's own program.
    Watch,
    /// Writing a solution to a challenge.
    Solve,
    /// Changing the scenario itself.
    Design,
}

/// How the files on disk stand to the draft.
#[derive(Clone, Debug)]
pub enum FileState {
    Clean,
    /// They have changed under unsaved changes, which were made to the files with this digest.
    Stale(u64),
    /// They have changed, and have these errors now.
    Broken(Diagnostics),
}

/// Why nothing was saved.
#[derive(Debug)]
pub enum Refusal {
    /// There is no file that could hold it.
    NeedsPath,
    /// Somebody else has changed these files, which it would overwrite.
    ChangedOnDisk(Vec<PathBuf>),
    Failed(Diagnostic),
}

/// A file, with the text that it had when it was last read or written here.
struct SavedFile {
    path: PathBuf,
    source: Source,
}

/// What the files held when they were loaded.
pub(super) struct Files {
    pub mode: Mode,
    pub state: FileState,
    /// With the program that the editor starts from.
    pub scenario: Scenario,
    /// With its own program, which in a challenge is the author's solution.
    pub as_written: Scenario,
    pub draft: Draft,
    pub standings: Standings,
    /// A file that has errors is opened too, to be mended. Its scenarios must not be run.
    pub errors: Option<Diagnostics>,
    /// Makes the next poll report a change.
    pub is_outdated: bool,
    scenario_file: Option<SavedFile>,
    program_file: Option<SavedFile>,
    starter_file: Option<SavedFile>,
    stamps: BTreeMap<PathBuf, Option<files::Stamp>>,
}

impl Files {
    pub fn load(request: &Request) -> Result<Self, Diagnostics> {
        Self::load_with(&mut loader_for(request), request)
    }

    /// Loads them anew. If that fails, whatever the failure depends on is watched from now on.
    pub fn load_again(&mut self, request: &Request) -> Result<Self, Diagnostics> {
        let mut loader = loader_for(request);
        let fresh = Self::load_with(&mut loader, request);
        self.watch(&loader.watched);
        fresh
    }

    fn load_with(loader: &mut Loader, request: &Request) -> Result<Self, Diagnostics> {
        let own = open(loader, &request.origin)?;
        let mode = match own.starter {
            _ if request.in_designer => Mode::Design,
            Some(_) => Mode::Solve,
            None => Mode::Watch,
        };
        let (scenario, program_file) = match (&request.program, &own.starter) {
            (Some(Origin::Link(text)), _) => (loader.with_linked_program(&own, text)?, None),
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
        let path = own.path.clone().filter(|_| !own.is_bare);
        let mut files = Self {
            mode,
            state: FileState::Clean,
            draft: Draft::of(&scenario),
            standings: Standings::default(),
            scenario,
            errors: loader.diagnostics.or_fail(Some(())).err(),
            is_outdated: false,
            scenario_file: path.map(|path| SavedFile { path, source: own.file.clone() }),
            program_file,
            starter_file: starters
                .and_then(|(challenge, starter)| own_file(&own, &challenge.starter, starter)),
            stamps: BTreeMap::new(),
            as_written: own,
        };
        files.watch(&loader.watched);
        Ok(files)
    }

    /// `draft` with only what is the user's to change. A player has just the program.
    pub fn fitted(&self, draft: &Draft) -> Draft {
        match self.mode {
            Mode::Solve => Draft { program: draft.program.clone(), ..self.draft.clone() },
            Mode::Watch | Mode::Design => {
                draft.clone().with_programs_apart(self.scenario.language())
            }
        }
    }

    /// Tells the texts of these files from any others. It is stored, so it must not change.
    pub fn digest(&self) -> u64 {
        let starter = self.starter_file.as_ref().map_or("", |file| file.source.text());
        Key::digest(&[self.as_written.file.text(), &self.draft.program, starter].concat())
    }

    /// Tells a challenge from any other, whatever its comments and layout. It is stored too.
    pub fn challenge_digest(&self) -> u64 {
        let fields = serde_json::to_string(&self.as_written.document).unwrap_or_default();
        Key::digest(&(fields + &self.draft.starter))
    }

    /// Adds paths for [`poll`](Self::poll) to look at.
    pub fn watch(&mut self, paths: &[PathBuf]) {
        for path in paths.iter().filter(|path| *path != "-") {
            self.stamps.entry(path.clone()).or_insert_with(|| files::stamp(path));
        }
    }

    /// Whether any file has changed since this was last asked.
    ///
    /// It looks by path, so a save by rename and a file that appears later are seen too.
    pub fn poll(&mut self) -> bool {
        let mut has_changed = std::mem::take(&mut self.is_outdated);
        for (path, known) in &mut self.stamps {
            let current = files::stamp(path);
            has_changed |= std::mem::replace(known, current) != current;
        }
        has_changed
    }

    /// Writes what `draft` has changed. A file that has changed on disk meanwhile needs `overwrite`.
    pub fn save(
        &mut self,
        draft: &Draft,
        is_just_a_program: bool,
        overwrite: bool,
    ) -> Result<(), Refusal> {
        let is_stale = matches!(self.state, FileState::Stale(_));
        let mut changes = self.texts_for(draft, is_just_a_program)?;
        // In a browser, to save is to download, whether or not anything has changed.
        changes.retain(|(file, text)| {
            IN_BROWSER || file.source.text() != text || !files::exists(&file.path)
        });
        let is_contested = |file: &SavedFile| {
            let is_same = read_file(&file.path).is_ok_and(|now| now.text() == file.source.text());
            files::exists(&file.path) && (is_stale || !is_same)
        };
        let contested = changes.iter().filter(|(file, _)| is_contested(file));
        let contested: Vec<_> = contested.map(|(file, _)| file.path.clone()).collect();
        if !overwrite && !contested.is_empty() {
            return Err(Refusal::ChangedOnDisk(contested));
        }
        for (file, text) in changes {
            let bytes = file.source.form().encode(&text);
            write_atomically(&file.path, &bytes).map_err(Refusal::Failed)?;
            file.source = Source::decode(file.source.name(), &bytes);
        }
        Ok(())
    }

    /// Each file, with the text that it should have.
    fn texts_for(
        &mut self,
        draft: &Draft,
        is_just_a_program: bool,
    ) -> Result<Vec<(&mut SavedFile, String)>, Refusal> {
        let program = self.program_file.as_mut().map(|file| (file, draft.program.clone()));
        if is_just_a_program {
            return Ok(vec![program.ok_or(Refusal::NeedsPath)?]);
        }
        let file = self.scenario_file.as_mut().ok_or(Refusal::NeedsPath)?;
        let document =
            draft.to_save_over(&self.as_written.document, &self.draft, self.scenario.language());
        let text = rewrite(&file.source, &document).map_err(Refusal::Failed)?;
        let starter_file = self.starter_file.as_mut().filter(|_| document.challenge.is_some());
        let starter = starter_file.map(|file| (file, draft.starter.clone()));
        Ok([program, starter, Some((file, text))].into_iter().flatten().collect())
    }
}

fn loader_for(request: &Request) -> Loader {
    let is_lenient = request.origin.path().is_some();
    Loader { language: request.language, is_lenient, ..Loader::new(request.reach) }
}

fn open(loader: &mut Loader, origin: &Origin) -> Result<Scenario, Diagnostics> {
    match *origin {
        Origin::File(ref path) => loader.open(path),
        Origin::BuiltIn(path) => loader.open_built_in(path),
        Origin::Link(ref text) => loader.open_linked_text(text),
        Origin::Level(ref level) => {
            loader.load(&Source::new("level.ron", &level.scenario_text()), Folder::Nowhere)
        }
        Origin::New(language, _) => {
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

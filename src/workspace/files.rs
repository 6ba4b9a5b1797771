//! A project's files: loading them, and writing a draft into them.

use std::path::PathBuf;

use super::{
    draft::Draft, file_watch::FileWatch, origin::Origin, request::Request, store::StoreKey,
};
use crate::{
    lang::{Language, Program, sokolang::copy_zone},
    platform::{IN_BROWSER, files},
    scenario::{Challenge, Loader, ProgramText, Scenario, rewrite, template, tidy},
    source::{Diagnostic, Diagnostics, Folder, Source, read_file, write_atomically},
};

/// How the files on disk stand to the draft.
#[derive(Clone, Debug)]
pub enum FileState {
    Clean,
    /// The draft is from an earlier opening, and the user has yet to keep it or to discard it.
    Restored,
    /// They have changed under unsaved changes, which were made to the files with this digest.
    Stale(u64),
    /// They have changed, and have these errors now.
    Broken(Diagnostics),
}

impl FileState {
    /// The user has seen the restored draft, and needs no more asking.
    pub(super) fn accept_draft(&mut self) {
        if matches!(self, Self::Restored) {
            *self = Self::Clean;
        }
    }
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
    /// Whether they are a challenge that is to be played, so that only the program is the user's.
    pub is_for_player: bool,
    /// With the program that the editor starts from.
    pub scenario: Scenario,
    /// With its own program, which in a challenge is the author's solution.
    pub as_written: Scenario,
    pub draft: Draft,
    /// A file that has errors is opened too, to be mended. Its scenarios must not be run.
    pub errors: Option<Diagnostics>,
    pub watch: FileWatch,
    scenario_file: Option<SavedFile>,
    program_file: Option<SavedFile>,
    starter_file: Option<SavedFile>,
}

impl Files {
    pub fn load(request: &Request) -> Result<Self, Diagnostics> {
        Self::load_with(&mut loader_for(request), request)
    }

    /// Loads them anew. If that fails, whatever the failure depends on is watched from now on.
    pub fn load_again(&mut self, request: &Request) -> Result<Self, Diagnostics> {
        let mut loader = loader_for(request);
        let fresh = Self::load_with(&mut loader, request);
        self.watch.add(&loader.watched);
        fresh
    }

    fn load_with(loader: &mut Loader, request: &Request) -> Result<Self, Diagnostics> {
        let own = open(loader, &request.origin)?;
        let is_for_player = own.starter.is_some() && !request.in_designer;
        let (scenario, program_file) = match (&request.program, &own.starter) {
            (Some(Origin::Link(text)), _) => (loader.with_linked_program(&own, text)?, None),
            (Some(other), _) => {
                let other = open(loader, other)?;
                (own.with_program(other.program.clone())?, file_of_program(&other))
            }
            (None, Some(starter)) if is_for_player => {
                // A string in a scenario often starts with a line break, only to look tidy there.
                let text = starter.source().text().trim_start_matches('\n');
                let source = Source::new(starter.source().name(), text);
                let program = Program::parse(own.language(), &source, &mut Diagnostics::default());
                (own.with_program(program)?, None)
            }
            (None, _) => (own.clone(), file_of_program(&own)),
        };
        let starters = own.document.challenge.as_ref().zip(own.starter.as_ref());
        let path = if own.is_bare { None } else { own.path.clone() };
        let mut files = Self {
            is_for_player,
            draft: Draft::of(&scenario),
            scenario,
            errors: loader.diagnostics.or_fail(Some(())).err(),
            watch: FileWatch::default(),
            scenario_file: path.map(|path| SavedFile { path, source: own.file.clone() }),
            program_file,
            starter_file: starters
                .and_then(|(challenge, starter)| own_file(&own, &challenge.starter, starter)),
            as_written: own,
        };
        files.watch.add(&loader.watched);
        Ok(files)
    }

    /// `draft` with only what is the user's to change. A player has just the program, and of
    /// Sokolang only the zones that the challenge leaves to him.
    pub fn fitted(&self, draft: &Draft) -> Draft {
        if self.is_for_player {
            let mut program = draft.program.clone();
            if self.scenario.language() == Language::Sokolang {
                for zone in self.draft.document.challenge.iter().flat_map(Challenge::fixed_zones) {
                    copy_zone(&mut program, zone, &self.draft.program);
                }
            }
            Draft { program, ..self.draft.clone() }
        } else {
            draft.clone().with_programs_apart(self.scenario.language())
        }
    }

    /// Whether `other` is for the same activity, in the same language.
    pub fn has_purpose_of(&self, other: &Self) -> bool {
        self.is_for_player == other.is_for_player
            && self.scenario.language() == other.scenario.language()
    }

    /// Tells the texts of these files from any others. It is stored, so it must not change.
    pub fn digest(&self) -> u64 {
        let starter = self.starter_file.as_ref().map_or("", |file| file.source.text());
        StoreKey::digest(&[self.as_written.file.text(), &self.draft.program, starter].concat())
    }

    /// Tells a challenge from any other, whatever its comments and layout. It is stored too.
    pub fn challenge_digest(&self) -> u64 {
        let fields = serde_json::to_string(&self.as_written.document).unwrap_or_default();
        StoreKey::digest(&(fields + &self.draft.starter))
    }

    /// Writes what `draft` has changed. A file that has changed on disk meanwhile needs `overwrite`.
    pub fn save(
        &mut self,
        draft: &Draft,
        is_just_a_program: bool,
        state: &FileState,
        overwrite: bool,
    ) -> Result<(), Refusal> {
        let is_stale = matches!(state, FileState::Stale(_));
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
        let starter_file = self.starter_file.as_mut().zip(document.challenge);
        let starter = starter_file.map(|(file, _)| (file, draft.starter.clone()));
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
        Origin::Link(ref text) | Origin::Hosted(_, ref text) => loader.open_linked_text(text),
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

//! Unsaved work as the data folder holds it, and the way back to it.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use super::{
    draft::Draft,
    request::{Request, Subject},
    state::Project,
};
use crate::{
    game::{
        lifecycle::Mode,
        store::{Home, Key},
    },
    lang::Language,
    platform::files,
    scenario::{ProgramText, built_in_scenarios},
    source::{Diagnostics, Reach, Source},
};

pub(super) const FOLDER: &str = "drafts";

/// A draft that differs from its files. This is a stored format.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct KeptDraft {
    /// A digest of the files' texts that the draft started from.
    pub(super) base: u64,
    pub draft: Draft,
    /// The first release did not store it.
    #[serde(default)]
    pub(super) owner: Option<Owner>,
}

/// What a draft was made of.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Owner {
    /// See [`Subject::identity`].
    pub subject: String,
    /// The identity of what stood in for the subject's program.
    pub program: Option<String>,
    pub is_solution: bool,
    pub in_editor: bool,
}

impl Owner {
    /// Where a draft is kept, unless another is there already.
    pub fn usual_key(&self) -> Key {
        Key::about(FOLDER, &[&self.subject, self.program.as_deref().unwrap_or_default()].concat())
    }

    /// Whether a file of it is no longer where it was.
    pub fn is_gone(&self) -> bool {
        let mut subjects = [&self.subject]
            .into_iter()
            .chain(&self.program)
            .map(|identity| Subject::with_identity(identity));
        subjects.any(|subject| subject.path().is_some_and(|path| !files::exists(path)))
    }
}

impl KeptDraft {
    /// All the unsaved work, the latest first. `known_files` may be what an old draft was made of.
    pub fn all(home: &Home, known_files: &[PathBuf]) -> Vec<(Key, Self)> {
        let files = known_files.iter().cloned().map(Subject::File);
        let subjects = files.chain(built_in_scenarios().into_iter().map(Subject::BuiltIn));
        let owners = subjects.map(|subject| Owner {
            subject: subject.identity(),
            program: None,
            is_solution: false,
            in_editor: true,
        });
        let owners: Vec<_> = owners.collect();
        let with_owner = |(key, kept): (Key, Option<Self>)| {
            let mut kept = kept?;
            kept.owner = kept
                .owner
                .or_else(|| owners.iter().find(|owner| owner.usual_key() == key).cloned());
            Some((key, kept))
        };
        home.list(FOLDER).into_iter().filter_map(with_owner).collect()
    }

    pub(super) fn language(&self) -> Language {
        match self.draft.document.program {
            ProgramText::Armok(_) => Language::Armok,
            ProgramText::Sokolang(_) => Language::Sokolang,
            ProgramText::File(_) => Language::of_content(&Source::new("", &self.draft.program))
                .unwrap_or(Language::Armok),
        }
    }

    /// Opens the work under `key` with its files, or as a new scenario if they can't be opened.
    pub fn open(&self, key: &Key, reach: Reach) -> Result<Project, Diagnostics> {
        let request =
            |subject| Request { draft: Some(key.clone()), ..Request::new(subject, reach) };
        let with_files = |owner: &Owner, language| {
            let subject = Subject::with_identity(&owner.subject);
            // Standard input can be read only once.
            if subject == Subject::File("-".into()) || owner.program.as_deref() == Some("-") {
                return None;
            }
            let request = Request {
                program: owner.program.as_deref().map(Subject::with_identity),
                in_designer: owner.in_editor,
                language,
                ..request(subject)
            };
            let project = Project::open(request.clone()).ok()?;
            if project.mode == Mode::Solve && !owner.is_solution {
                return Project::open(Request { in_designer: true, ..request }).ok();
            }
            Some(project)
        };
        // Naming the language makes a bare program of any text but a `.ron` file, so it comes second.
        let opened = [None, Some(self.language())].into_iter().find_map(|language| {
            with_files(self.owner.as_ref()?, language)
                .filter(|project| project.language() == self.language())
        });
        let mut project =
            opened.map_or_else(|| Project::open(request(Subject::New(self.language()))), Ok)?;
        project.take_draft(self);
        project.adopt();
        Ok(project)
    }
}

//! What to open, and how.

use std::path::{Path, PathBuf};

use crate::{
    game::store::Key,
    lang::{Language, Rules},
    scenario::built_in_scenarios,
    source::Reach,
    terrain::Seed,
};

#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    File(PathBuf),
    /// A path below the built-in `scenarios` folder.
    BuiltIn(&'static str),
    /// A scenario that has no file yet.
    New(Language),
}

impl Subject {
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) if path != "-" => Some(path),
            _ => None,
        }
    }

    /// What progress and drafts are filed under. It is stored, so it must not change.
    pub fn identity(&self) -> String {
        match self {
            Self::File(path) => path.canonicalize().as_ref().unwrap_or(path).display().to_string(),
            Self::BuiltIn(path) => format!("built-in:/{path}"),
            Self::New(language) => format!("new:/{}", language.extension()),
        }
    }

    /// The subject that has this [`identity`](Self::identity).
    pub fn with_identity(identity: &str) -> Self {
        let built_in = built_in_scenarios().into_iter().map(Self::BuiltIn);
        let mut pathless = built_in.chain([Language::Armok, Language::Sokolang].map(Self::New));
        pathless
            .find(|subject| subject.identity() == identity)
            .unwrap_or(Self::File(identity.into()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Watching and debugging a scenario's own program.
    Watch,
    /// Writing a solution to a challenge.
    Solve,
    /// Changing the scenario itself.
    Workshop,
}

/// Whatever is given here wins over the case and the scenario.
#[derive(Clone, Debug)]
pub struct Request {
    pub subject: Subject,
    pub reach: Reach,
    pub in_workshop: bool,
    pub program: Option<PathBuf>,
    pub case: Option<String>,
    pub input: Option<String>,
    pub seed: Option<Seed>,
    pub rules: Option<Rules>,
    pub language: Option<Language>,
    /// The unsaved work to go on with, in place of the subject's usual one.
    pub draft: Option<Key>,
}

impl Request {
    pub fn new(subject: Subject, reach: Reach) -> Self {
        let in_workshop = matches!(subject, Subject::New(_));
        Self {
            subject,
            reach,
            in_workshop,
            program: None,
            case: None,
            input: None,
            seed: None,
            rules: None,
            language: None,
            draft: None,
        }
    }

    pub fn for_file(path: PathBuf, reach: Reach) -> Self {
        Self::new(Subject::File(path), reach)
    }
}

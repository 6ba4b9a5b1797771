//! What to open, and how.

use std::path::{Path, PathBuf};

use crate::{
    lang::{Language, Rules},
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
}

impl Request {
    pub fn new(subject: Subject, reach: Reach) -> Self {
        let (program, case, input, seed, rules, language) = Default::default();
        let in_workshop = matches!(subject, Subject::New(_));
        Self { subject, reach, in_workshop, program, case, input, seed, rules, language }
    }

    pub fn for_file(path: PathBuf, reach: Reach) -> Self {
        Self::new(Subject::File(path), reach)
    }
}

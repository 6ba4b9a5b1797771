//! What to open, and how.

use std::path::{Path, PathBuf};

use crate::{
    game::{playback::NewRun, store::Key},
    lang::{Language, Rules},
    platform::files,
    scenario::{Case, Scenario, built_in_scenarios},
    sim::{Setup, Start},
    source::{Diagnostic, Reach},
    terrain::Seed,
};

/// Where a project comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    File(PathBuf),
    /// A path below the built-in `scenarios` folder.
    BuiltIn(&'static str),
    /// A scenario that has no file yet.
    New(Language),
}

impl Subject {
    /// Its file, unless it has none or is standard input.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::File(path) if path != "-" => Some(path),
            _ => None,
        }
    }

    /// What progress and drafts are filed under. It is stored, so it must not change.
    pub fn identity(&self) -> String {
        match self {
            Self::File(path) => {
                files::real_path(path).as_ref().unwrap_or(path).display().to_string()
            }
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

/// Whatever is given here wins over the case and the scenario.
#[derive(Clone, Debug)]
pub struct Request {
    pub subject: Subject,
    pub reach: Reach,
    pub in_designer: bool,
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
        let in_designer = matches!(subject, Subject::New(_));
        Self {
            subject,
            reach,
            in_designer,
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

    pub(super) fn case_of<'a>(&self, scenario: &'a Scenario) -> Option<&'a Case> {
        scenario.case(self.case.as_deref()).unwrap_or(scenario.document.cases.first())
    }

    pub(super) fn seed_of(&self, scenario: &Scenario) -> Seed {
        self.seed.unwrap_or(scenario.seeds(self.case_of(scenario)).from)
    }

    pub(super) fn setup(&self, scenario: &Scenario) -> Result<Setup, Diagnostic> {
        let input = self.input.as_ref().or(self.case_of(scenario).map(|case| &case.input));
        let setup = scenario.setup(self.seed_of(scenario), input.map_or("", String::as_str))?;
        Ok(Setup { rules: self.rules.unwrap_or(setup.rules), ..setup })
    }

    /// The run of `scenario` that is asked for, if it can start.
    pub(super) fn new_run(&self, scenario: &Scenario) -> Result<NewRun, Diagnostic> {
        let case = self.case_of(scenario);
        Ok(NewRun {
            start: Start::new(self.setup(scenario)?)?,
            is_interactive: self.input.is_none() && case.is_none(),
            limit: case.map(Case::turn_limit),
        })
    }
}

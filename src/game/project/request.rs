//! What to open, and how.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

use super::levels::LevelIn;
use crate::{
    game::{playback::NewRun, store::Key},
    lang::{Language, Rules},
    platform::files,
    scenario::{Case, Link, Loader, Scenario, built_in_challenge_with, built_in_scenarios},
    sim::{Setup, Start, Turn},
    source::{Diagnostic, Diagnostics, Reach, read_file},
    terrain::Seed,
};

const LINK_PREFIX: &str = "link:/";

/// Where a project comes from.
#[derive(Clone, Debug, PartialEq)]
pub enum Subject {
    File(PathBuf),
    /// A path below the built-in `scenarios` folder.
    BuiltIn(&'static str),
    /// A scenario that has no file yet.
    New(Language),
    /// A text that came in a link.
    Link(Arc<str>),
    /// A level in a file of Sokoban levels.
    Level(LevelIn),
}

impl Subject {
    /// The program that a command's argument names, by its path or by a link.
    pub fn of_program(argument: &Path) -> Result<Self, Diagnostics> {
        if Link::in_argument(argument)?.is_none() {
            return Ok(Self::File(argument.into()));
        }
        let program = Loader::new(Reach::OwnFolder).open_program(argument)?;
        Ok(Self::Link(program.source().text().into()))
    }

    /// The text of a program's file, whatever errors it has, or of the program in its link.
    pub fn program_text(path: &Path) -> Result<String, Diagnostics> {
        Ok(match Self::of_program(path)? {
            Self::Link(text) => text.to_string(),
            _ => read_file(path)?.text().to_owned(),
        })
    }

    pub fn is_link(&self) -> bool {
        matches!(self, Self::Link(_))
    }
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
            Self::Level(level) => level.identity(),
            Self::New(language) => format!("new:/{}", language.extension()),
            // It is not compressed, since two compressors would give one text two identities.
            Self::Link(text) => format!("{LINK_PREFIX}{}", BASE64_URL_SAFE_NO_PAD.encode(&**text)),
        }
    }

    /// The subject that has this [`identity`](Self::identity).
    pub fn with_identity(identity: &str) -> Self {
        if let Some(level) = LevelIn::with_identity(identity) {
            return Self::Level(level);
        }
        let linked = identity
            .strip_prefix(LINK_PREFIX)
            .and_then(|encoded| BASE64_URL_SAFE_NO_PAD.decode(encoded).ok());
        if let Some(text) = linked {
            return Self::Link(String::from_utf8_lossy(&text).into());
        }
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
    /// What stands in for the subject's own program: a file, or a text from a link.
    pub program: Option<Subject>,
    pub case: Option<String>,
    pub input: Option<String>,
    pub seed: Option<Seed>,
    pub rules: Option<Rules>,
    pub language: Option<Language>,
    /// The unsaved work to go on with, in place of the subject's usual one.
    pub draft: Option<Key>,
    /// The turn to wait on.
    pub turn: Option<Turn>,

    pub view: View,
    /// Whether this is the level editor's draft, which is being played.
    pub is_trial: bool,
    /// About the link that it was read from.
    pub warnings: Diagnostics,
}

/// How much of the game is shown around the run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    Panels,
    /// The world fills the window between the two bars.
    WorldOnly,
    /// Only the world and the play bar, for a frame in a page. Nothing is recalled or kept.
    Embedded,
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
            turn: None,

            view: View::Panels,
            is_trial: false,
            warnings: Diagnostics::default(),
        }
    }

    /// A link to one of the campaign's challenges opens that one, with the player's progress in it.
    pub fn for_link(link: Link, reach: Reach) -> Self {
        let warnings = link.warnings();
        let subject = built_in_challenge_with(&link.text)
            .map_or_else(|| Subject::Link(link.text.into()), Subject::BuiltIn);
        Self {
            program: link.program.map(|text| Subject::Link(text.into())),
            case: link.case,
            input: link.input,
            seed: link.seed,
            turn: link.turn,
            warnings,
            view: if link.is_embedded { View::Embedded } else { View::Panels },
            ..Self::new(subject, reach)
        }
    }

    /// For something that is opened just to be watched.
    pub fn to_watch(subject: Subject, reach: Reach) -> Self {
        Self { view: View::WorldOnly, ..Self::new(subject, reach) }
    }

    pub fn is_embedded(&self) -> bool {
        self.view == View::Embedded
    }

    /// For a command's FILE or a chosen file, which may be a link or hold one.
    pub fn for_argument(argument: &Path, reach: Reach) -> Result<Self, Diagnostic> {
        Ok(match Link::in_argument(argument)? {
            Some(link) => Self::for_link(link, reach),
            None => Self::for_file(argument.into(), reach),
        })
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

    /// Whether both ask for the same run of a scenario.
    pub(super) fn runs_like(&self, other: &Self) -> bool {
        (&self.case, &self.input, self.seed, self.rules)
            == (&other.case, &other.input, other.seed, other.rules)
    }

    /// The run of `scenario` that is asked for, if it can start.
    pub(super) fn new_run(&self, scenario: &Scenario) -> Result<NewRun, Diagnostic> {
        let case = self.case_of(scenario);
        Ok(NewRun {
            start: Start::new(self.setup(scenario)?)?,
            is_interactive: self.input.is_none() && case.is_none(),
            case: case.cloned(),
        })
    }
}

//! The challenges of a contest, and telling which of them a file or a link is for.

use std::{
    collections::HashMap,
    ops::Index,
    path::{Path, PathBuf},
};

use crate::{
    cli::spelling::{folded, stems},
    lang::Language,
    scenario::Scenario,
    source::identity,
    workspace::Label,
};

/// One of a contest's challenges, by its place among them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ChallengeId(pub usize);

pub struct Challenge {
    /// The name of its file, without `.ron`.
    pub stem: String,
    pub scenario: Scenario,
}

/// All that entrants are judged on.
pub struct Challenges {
    all: Vec<Challenge>,
    /// The challenges by their [`folded`] stems and titles.
    by_stem: HashMap<String, Vec<ChallengeId>>,
    by_title: HashMap<String, Vec<ChallengeId>>,
    /// The path that named the challenges.
    argument: PathBuf,
    /// The real paths of their folder, and of each file that they were read from.
    authors_paths: Vec<PathBuf>,
}

impl Challenges {
    pub fn new(
        scenarios: Vec<(String, Scenario)>,
        argument: &Path,
        files_read: &[PathBuf],
    ) -> Self {
        let all = Vec::from_iter(
            scenarios.into_iter().map(|(stem, scenario)| Challenge { stem, scenario }),
        );
        let (mut by_stem, mut by_title) =
            (HashMap::<_, Vec<_>>::new(), HashMap::<_, Vec<_>>::new());
        for (index, Challenge { stem, scenario }) in all.iter().enumerate() {
            by_stem.entry(folded(stem)).or_default().push(ChallengeId(index));
            by_title.entry(folded(&scenario.document.name)).or_default().push(ChallengeId(index));
        }
        let mut authors_paths = Vec::from_iter(files_read.iter().map(|path| identity(path)));
        let real = identity(argument);
        authors_paths.extend(real.ancestors().find(|folder| folder.is_dir()).map(Path::to_owned));
        Self { all, by_stem, by_title, argument: argument.to_owned(), authors_paths }
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = ChallengeId> + use<> {
        (0..self.all.len()).map(ChallengeId)
    }

    /// The challenges in `language`, or all of them if it is `None`.
    pub fn in_language(&self, language: Option<Language>) -> Vec<ChallengeId> {
        let fits =
            |&id: &ChallengeId| language.is_none_or(|own| own == self[id].scenario.language());
        self.ids().filter(fits).collect()
    }

    /// The challenges that a file or a folder with this name is for. Namesakes are all given.
    pub fn for_file(&self, name: &str) -> &[ChallengeId] {
        stems(name).find_map(|stem| self.by_stem.get(&stem)).map_or(&[], Vec::as_slice)
    }

    /// The challenges that the label of exported progress or of a link names.
    pub fn for_label(&self, label: &Label) -> &[ChallengeId] {
        match label {
            Label::FileStem(stem) => self.for_file(stem),
            Label::Name(title) => {
                let found = title.as_ref().and_then(|title| self.by_title.get(&folded(title)));
                found.map_or(&[], Vec::as_slice)
            }
        }
    }

    /// Whether this real path leads to one of their files, into their folder, or to a folder around that.
    pub fn is_authors(&self, real: &Path) -> bool {
        self.authors_paths.iter().any(|path| real.starts_with(path) || path.starts_with(real))
    }

    /// Whether the way to the challenges leads through `path`.
    pub fn are_reached_through(&self, path: &Path) -> bool {
        self.argument.starts_with(path)
    }

    /// Whether the challenges were given as the folder at this real path.
    pub fn are_the_folder(&self, real: &Path) -> bool {
        self.argument.is_dir() && identity(&self.argument) == real
    }
}

impl Index<ChallengeId> for Challenges {
    type Output = Challenge;

    fn index(&self, id: ChallengeId) -> &Challenge {
        &self.all[id.0]
    }
}

//! What the player has done in one challenge. It is a set of programs that only the player shrinks.

use std::{collections::BTreeMap, path::Path};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{
    key::StoreKey,
    ledger::{Store, Stored},
    scoreboard::Scoreboard,
};
use crate::{platform::files, scenario::Measure};

/// The part of the data folder that has a file for each challenge.
pub const PROGRESS_FOLDER: &str = "progress";

const MOST_DELETED: usize = 10;
/// The name under which a trial offers the program of the trial before it.
const LAST_TRY: &str = "Last try";

/// The hints seen, and the scored and the named solutions.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// Earlier releases kept the draft here. It moves to the others when its challenge is opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub draft: Option<String>,
    pub hints_seen: usize,
    /// Whether the player has agreed to see the author's solutions.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub has_seen_records: bool,
    #[serde(flatten)]
    pub scoreboard: Scoreboard,
    /// The programs that the player has put aside, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    solutions: BTreeMap<String, String>,
    /// The solutions that can still be brought back, with their names. The latest is the last.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    deleted: Vec<(String, String)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<ChallengeFile>,
    /// The locator of a challenge from a link. It holds the challenge, for the gallery to open.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<String>,
    /// Whether it holds what was tried on a level in the level editor, and is of no challenge.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_of_trials: bool,
}

/// What a challenge's file is known by once it has another path.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct ChallengeFile {
    path: String,
    /// A digest of the challenge.
    content: u64,
}

impl Stored for Progress {
    fn join(mut self, theirs: Self, _: &Value) -> Self {
        self.merge(theirs);
        self
    }
}

impl Progress {
    /// Where the progress in the challenge with this identity is kept.
    pub fn key(subject: &str) -> StoreKey {
        StoreKey::about(PROGRESS_FOLDER, subject)
    }

    /// Notes that the file at `path` holds the challenge with this digest. The file takes on the
    /// progress of those with the same content that are gone, and a new file that of any copy.
    pub fn follow_file(store: &Store, path: &str, content: u64) {
        let key = Self::key(path);
        let is_new = store.read::<Self>(&key) == Self::default();
        let here =
            Self { file: Some(ChallengeFile { path: path.into(), content }), ..Self::default() };
        store.update(&key, |progress: &mut Self| progress.file.clone_from(&here.file));
        for (twin_key, twin) in store.list::<Self>(PROGRESS_FOLDER) {
            let is_twin = twin_key != key && twin.is_about_same_file(&here);
            let is_gone = |file: &ChallengeFile| !files::exists(Path::new(&file.path));
            let has_moved = is_twin && twin.file.as_ref().is_some_and(is_gone);
            if has_moved || (is_twin && is_new) {
                store.update(&key, |progress: &mut Self| progress.merge(twin));
            }
            // Left behind, it would bring back each solution that is deleted from now on.
            if has_moved && store.is_written(&key) {
                store.remove(&twin_key);
            }
        }
    }

    /// The locator of its challenge, unless that is built in.
    pub fn locator(&self) -> Option<&str> {
        self.link.as_deref().or(self.file.as_ref().map(|file| file.path.as_str()))
    }

    /// Whether it was solved, and the judge has since found that none of its solutions passes.
    pub fn fails_now(&self) -> bool {
        self.scoreboard.is_solved() && self.scoreboard.score(Measure::Turns).is_none()
    }

    /// Whether both are about files with the same challenge in them.
    pub fn is_about_same_file(&self, other: &Self) -> bool {
        self.file.as_ref().zip(other.file.as_ref()).is_some_and(|(a, b)| a.content == b.content)
    }

    /// Takes on all of `other`, and drops no program of either.
    pub fn merge(&mut self, other: Self) {
        self.hints_seen = self.hints_seen.max(other.hints_seen);
        self.has_seen_records |= other.has_seen_records;
        self.is_of_trials |= other.is_of_trials;
        // A deleted solution that the merge brings back needs no more bringing back.
        let comes_back =
            |(_, program): &(String, String)| other.holds(program) && !self.holds(program);
        self.deleted =
            self.deleted.iter().filter(|solution| !comes_back(solution)).cloned().collect();
        self.scoreboard.merge(other.scoreboard);
        for (name, program) in other.solutions {
            if !self.has_name_for(&program) {
                self.add_solution(&name, &program);
            }
        }
        let mut deleted = other.deleted;
        deleted.retain(|solution| !self.deleted.contains(solution) && !self.holds(&solution.1));
        self.deleted.splice(..0, deleted);
        self.file = self.file.take().or(other.file);
        self.link = self.link.take().or(other.link);
        if let Some(theirs) = other.draft
            && *self.draft.get_or_insert_with(|| theirs.clone()) != theirs
        {
            self.add_solution("Merged draft", &theirs);
        }
    }

    /// The scored ones with the best first, and then the named ones. One may come more than once.
    pub fn programs(&self) -> impl Iterator<Item = &str> {
        self.scoreboard.programs().chain(self.solutions.values().map(String::as_str))
    }

    pub fn holds(&self, program: &str) -> bool {
        self.programs().any(|kept| kept == program)
    }

    /// The programs that the player has put aside, by name.
    pub fn named(&self) -> &BTreeMap<String, String> {
        &self.solutions
    }

    /// The programs that have no name, and are the best by no measure.
    pub fn unnamed(&self) -> impl Iterator<Item = &str> {
        let is_shown_elsewhere =
            |program| self.scoreboard.is_best(program) || self.has_name_for(program);
        self.scoreboard.programs().filter(move |program| !is_shown_elsewhere(program))
    }

    fn has_name_for(&self, program: &str) -> bool {
        self.solutions.values().any(|kept| kept == program)
    }

    /// Keeps `program` under `name`, or under that with a number if another has the name.
    pub fn add_solution(&mut self, name: &str, program: &str) {
        let numbered = (2..).map(|number| format!("{name} {number}"));
        for name in [name.to_owned()].into_iter().chain(numbered) {
            if self.solutions.entry(name).or_insert_with(|| program.to_owned()) == program {
                return;
            }
        }
    }

    /// Keeps the program of a trial. That of the trial before loses only its name.
    pub fn set_last_try(&mut self, program: &str) {
        if let Some(earlier) = self.solutions.insert(LAST_TRY.into(), program.into()) {
            self.scoreboard.keep(earlier);
        }
    }

    /// Leaves only the programs, as `rewrite` makes them, so that a trial starts as a player would.
    pub fn start_afresh(&mut self, rewrite: impl Fn(&str) -> String) {
        self.hints_seen = 0;
        self.is_of_trials = true;
        self.solutions.values_mut().for_each(|program| *program = rewrite(program));
        for program in std::mem::take(&mut self.scoreboard).programs() {
            self.scoreboard.keep(rewrite(program));
        }
    }

    /// Deletes `program`, which the user knows by `name`. A best one only loses that name.
    pub fn delete(&mut self, name: &str, program: &str) {
        self.solutions
            .retain(|own_name, kept| (own_name.as_str(), kept.as_str()) != (name, program));
        if !self.scoreboard.is_best(program) && !self.has_name_for(program) {
            self.scoreboard.remove(program);
        }
        self.deleted.push((name.to_owned(), program.to_owned()));
        self.deleted.drain(..self.deleted.len().saturating_sub(MOST_DELETED));
    }

    /// The name of the solution that [`undelete`](Self::undelete) would bring back.
    pub fn last_deleted(&self) -> Option<&str> {
        self.deleted.last().map(|(name, _)| name.as_str())
    }

    pub fn undelete(&mut self) {
        if let Some((name, program)) = self.deleted.pop() {
            self.add_solution(&name, &program);
        }
    }

    /// Whether the player has done more than to open the challenge.
    pub fn is_begun(&self) -> bool {
        let has_text =
            self.programs().next().is_some() || self.draft.is_some() || !self.deleted.is_empty();
        has_text || self.hints_seen > 0 || self.is_solved()
    }

    pub fn is_solved(&self) -> bool {
        self.scoreboard.is_solved()
    }
}

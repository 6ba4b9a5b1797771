//! What the player has done in one challenge.

use std::{collections::BTreeMap, path::Path};

use serde::{Deserialize, Serialize};

use super::{key::Key, ledger::Store};
use crate::{
    lang::Language,
    platform::files,
    scenario::{Limits, Measure, Measures},
};

/// The part of the data folder that has a file for each challenge.
pub const PROGRESS_FOLDER: &str = "progress";

const MOST_DELETED: usize = 10;

/// The hints seen, and the best and the named solutions.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    /// Earlier releases kept the draft here. It moves to the others when its challenge is opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub draft: Option<String>,
    pub hints_seen: usize,
    /// Each measure has its own best solution.
    pub best: BTreeMap<Measure, Best>,
    /// Best scores from before the challenge became harder. They keep the stars that they earned.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    earlier_scores: BTreeMap<Measure, u64>,
    /// The programs that the player has put aside, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub solutions: BTreeMap<String, String>,
    /// The solutions that can still be brought back, with their names. The latest is the last.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub deleted: Vec<(String, String)>,
    #[serde(skip_serializing_if = "Option::is_none")]
    file: Option<ChallengeFile>,
    /// The identity of a challenge from a link. It holds the challenge, for the gallery to open.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub link: Option<String>,
}

/// What a challenge's file is known by once it has another path.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct ChallengeFile {
    path: String,
    /// A digest of the challenge.
    content: u64,
}

/// The best solution by one measure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Best {
    pub score: u64,
    pub program: String,
}

impl Progress {
    /// Where the progress in the challenge with this identity is kept.
    pub fn key(subject: &str) -> Key {
        Key::about(PROGRESS_FOLDER, subject)
    }

    /// Notes that the file at `path` holds the challenge with this digest. If the path is new, it
    /// takes on the progress of a file that had the same content.
    pub fn follow_file(store: &Store, path: &str, content: u64) {
        let key = Self::key(path);
        let known = store.read::<Self>(&key) != Self::default();
        let mut twins = if known { Vec::new() } else { store.list::<Self>(PROGRESS_FOLDER) };
        twins.retain(|(_, twin)| twin.file.as_ref().is_some_and(|file| file.content == content));
        let is_gone = |twin: &Self| {
            twin.file.as_ref().is_some_and(|file| !files::exists(Path::new(&file.path)))
        };
        let twin = twins.iter().find(|(_, twin)| is_gone(twin)).or(twins.first());
        store.update(&key, |progress: &mut Self| {
            if let Some((_, twin)) = twin {
                progress.clone_from(twin);
            }
            progress.file = Some(ChallengeFile { path: path.to_owned(), content });
        });
        // Left behind, it would be found out of date if the file went back to its old path.
        if let Some((old_key, _)) = twin.filter(|(_, twin)| is_gone(twin) && store.is_written(&key))
        {
            store.remove(old_key);
        }
    }

    /// The identity of its challenge, unless that is built in.
    pub fn identity(&self) -> Option<&str> {
        self.link.as_deref().or(self.file.as_ref().map(|file| file.path.as_str()))
    }

    /// Whether both are about files with the same challenge in them.
    pub fn is_about_same_file(&self, other: &Self) -> bool {
        self.file.as_ref().zip(other.file.as_ref()).is_some_and(|(a, b)| a.content == b.content)
    }

    /// Takes on all of `other` that adds to this.
    pub fn merge(&mut self, other: Self) {
        self.hints_seen = self.hints_seen.max(other.hints_seen);
        for (name, program) in other.solutions {
            self.add_solution(&name, &program);
        }
        for (measure, score) in other.earlier_scores {
            self.note_earlier_score(measure, score);
        }
        for (measure, best) in other.best {
            let rank = |best: &Best| (self.is_retired(measure, best), best.score);
            if self.best.get(&measure).is_none_or(|own| rank(&best) < rank(own)) {
                self.best.insert(measure, best);
            }
        }
        self.file = self.file.take().or(other.file);
        self.link = self.link.take().or(other.link);
        if let Some(theirs) = other.draft
            && *self.draft.get_or_insert_with(|| theirs.clone()) != theirs
        {
            self.add_solution("Merged draft", &theirs);
        }
    }

    /// Makes room for a new best. The old one keeps its star, and its program gets a name.
    pub fn retire(&mut self, measure: Measure, best: &Best) {
        self.best.retain(|&own_measure, own| (own_measure, &*own) != (measure, best));
        self.note_earlier_score(measure, best.score);
        if !self.has_solution(&best.program) {
            self.add_solution("Earlier best", &best.program);
        }
    }

    fn note_earlier_score(&mut self, measure: Measure, score: u64) {
        let earlier = self.earlier_scores.entry(measure).or_insert(score);
        *earlier = score.min(*earlier);
    }

    fn is_retired(&self, measure: Measure, best: &Best) -> bool {
        self.earlier_scores.get(&measure) == Some(&best.score) && self.has_solution(&best.program)
    }

    /// The best ones, and then the named ones. One program may come more than once.
    pub fn programs(&self) -> impl Iterator<Item = &str> {
        let best = self.best.values().map(|best| &best.program);
        best.chain(self.solutions.values()).map(String::as_str)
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

    pub fn delete_solution(&mut self, name: &str) {
        self.deleted.extend(self.solutions.remove_entry(name));
        self.deleted.drain(..self.deleted.len().saturating_sub(MOST_DELETED));
    }

    /// Undoes the last deletion.
    pub fn bring_solution_back(&mut self) {
        if let Some((name, program)) = self.deleted.pop() {
            self.add_solution(&name, &program);
        }
    }

    /// Whether `program` has a name. A best one is not safe, since a better takes its place.
    pub fn has_solution(&self, program: &str) -> bool {
        self.solutions.values().any(|kept| kept == program)
    }

    pub fn is_solved(&self) -> bool {
        !self.best.is_empty()
    }

    pub fn score(&self, measure: Measure) -> Option<u64> {
        self.best.get(&measure).map(|best| best.score)
    }

    /// Whether the best is at or under par, or has ever been. With no par, any solution is.
    pub fn has_star(&self, measure: Measure, par: Limits) -> bool {
        let scores = [self.score(measure), self.earlier_scores.get(&measure).copied()];
        scores.into_iter().flatten().any(|score| par.allows(measure, score))
    }

    /// Keeps `program` for each measure in which it beats the best so far.
    pub fn record(&mut self, language: Language, program: &str, measures: Measures) {
        for &measure in Measure::of(language) {
            let score = measures.get(measure);
            if self.score(measure).is_none_or(|best| score < best) {
                self.best.insert(measure, Best { score, program: program.to_owned() });
            }
        }
    }
}

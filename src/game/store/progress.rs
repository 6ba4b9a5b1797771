//! What the player has done in one challenge.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Key;
use crate::{
    lang::Language,
    scenario::{Limits, Measure, Measures},
};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Progress {
    pub draft: Option<String>,
    pub hints_seen: usize,
    /// Each measure has its own best solution.
    pub best: BTreeMap<Measure, Best>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Best {
    pub score: u64,
    pub program: String,
}

impl Progress {
    pub fn key(subject: &str) -> Key {
        Key::about("progress", subject)
    }

    pub fn is_solved(&self) -> bool {
        !self.best.is_empty()
    }

    pub fn score(&self, measure: Measure) -> Option<u64> {
        self.best.get(&measure).map(|best| best.score)
    }

    /// Whether the best is at or under par. With no par, any solution is.
    pub fn has_star(&self, measure: Measure, par: Limits) -> bool {
        self.score(measure).is_some_and(|score| par.get(measure).is_none_or(|par| score <= par))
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

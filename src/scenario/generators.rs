//! The patterns and oracles of a scenario's cases, and the answers that the oracles have given.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use super::{Case, Oracle, Pattern};
use crate::{
    lang::Program,
    sim::Turn,
    terrain::{Blueprint, Seed},
};

/// Past this many bytes, answers are worked out anew each time.
const MOST_KEPT: usize = 64 << 20;
/// What an answer takes besides its texts.
const BYTES_OF_AN_ANSWER: usize = 100;

/// All the programs that are judged on one scenario share these.
#[derive(Debug, Default)]
pub(super) struct Generators {
    /// By their texts.
    pub patterns: HashMap<String, Pattern>,
    /// Each with the world that it runs on, if that is not the scenario's.
    pub oracles: HashMap<Oracle, (Program, Option<Arc<Blueprint>>)>,
    answers: Mutex<Answers>,
}

#[derive(Debug, Default)]
struct Answers {
    outputs: HashMap<Question, String>,
    bytes: usize,
}

/// All that an oracle's answer depends on.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Question {
    /// The address of its program's text.
    oracle: usize,
    input: String,
    seed: Seed,
    turn_limit: Turn,
}

impl Generators {
    /// `case` has this seed's input.
    pub fn known_answer(&self, case: &Case, seed: Seed) -> Option<String> {
        self.answers().outputs.get(&self.question(case, seed)?).cloned()
    }

    pub fn keep_answer(&self, case: &Case, seed: Seed, output: &str) {
        let mut answers = self.answers();
        let bytes = answers.bytes + BYTES_OF_AN_ANSWER + case.input.len() + output.len();
        if let Some(question) = self.question(case, seed).filter(|_| bytes <= MOST_KEPT) {
            answers.bytes = bytes;
            answers.outputs.insert(question, output.to_owned());
        }
    }

    fn answers(&self) -> MutexGuard<'_, Answers> {
        self.answers.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn question(&self, case: &Case, seed: Seed) -> Option<Question> {
        let (program, _) = self.oracles.get(case.oracle.as_ref()?)?;
        let oracle = program.source().text().as_ptr().addr();
        Some(Question { oracle, input: case.input.clone(), seed, turn_limit: case.turn_limit() })
    }
}

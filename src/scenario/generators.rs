//! The patterns and oracles of a scenario's cases, and the answers that the oracles have given.

use std::{
    collections::HashMap,
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicUsize, Ordering},
    },
};

use super::{Case, Oracle, Pattern};
use crate::{
    lang::Program,
    sim::Turn,
    terrain::{Blueprint, Seed},
};

/// Past this many bytes, answers are worked out anew each time.
const MOST_KEPT: usize = 128 << 20;
/// What an answer takes besides its texts.
const BYTES_OF_AN_ANSWER: usize = 100;

/// All the programs that are judged on one scenario share these.
#[derive(Debug, Default)]
pub(super) struct Generators {
    /// The patterns, by their texts.
    pub patterns: HashMap<String, Pattern>,
    /// Each oracle's program, with its world if it does not run on the scenario's world.
    pub oracles: HashMap<Oracle, (Program, Option<Arc<Blueprint>>)>,
    /// What it took to read the patterns, in steps.
    pub pattern_work: usize,
    answers: Mutex<HashMap<Question, String>>,
    room: AnswerRoom,
}

/// Counts the bytes of the answers that are kept. All the scenarios of a pack share one.
#[derive(Clone, Debug, Default)]
pub struct AnswerRoom(Arc<AtomicUsize>);

impl AnswerRoom {
    /// Whether there was room for so many more.
    fn take(&self, bytes: usize) -> bool {
        let after = |taken: usize| Some(taken + bytes).filter(|&taken| taken <= MOST_KEPT);
        self.0.fetch_update(Ordering::Relaxed, Ordering::Relaxed, after).is_ok()
    }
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
    pub fn new(room: AnswerRoom) -> Self {
        Self { room, ..Self::default() }
    }

    /// `case` has this seed's input.
    pub fn known_answer(&self, case: &Case, seed: Seed) -> Option<String> {
        self.answers().get(&self.question(case, seed)?).cloned()
    }

    pub fn keep_answer(&self, case: &Case, seed: Seed, output: &str) {
        let bytes = BYTES_OF_AN_ANSWER + case.input.len() + output.len();
        if let Some(question) = self.question(case, seed)
            && self.room.take(bytes)
        {
            self.answers().insert(question, output.to_owned());
        }
    }

    fn answers(&self) -> MutexGuard<'_, HashMap<Question, String>> {
        self.answers.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn question(&self, case: &Case, seed: Seed) -> Option<Question> {
        let (program, _) = self.oracles.get(case.oracle.as_ref()?)?;
        let oracle = program.source().text().as_ptr().addr();
        Some(Question { oracle, input: case.input.clone(), seed, turn_limit: case.turn_limit() })
    }
}

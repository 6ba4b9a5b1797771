//! A player's programs for one challenge, with their scores. What is best is worked out from them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::{
    lang::Language,
    scenario::{Limits, Measure, Measures},
};

/// A program that fails has none. One from an earlier release has those in which it was the best.
type Scores = BTreeMap<Measure, u64>;

/// A stored score is only a claim, so no program is ever dropped because of one.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Written", into = "Written")]
pub struct Scoreboard {
    /// By their texts.
    programs: BTreeMap<String, Scores>,
    /// The best scores that no program here makes any more. They keep the stars that they earned.
    earlier: Scores,
}

/// The best solution by one measure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Best {
    pub score: u64,
    pub program: String,
}

/// A scoreboard as format 1 stores it.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Written {
    best: BTreeMap<Measure, Best>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    earlier_scores: Scores,
    /// The programs that `best` does not hold with all their scores.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    programs: BTreeMap<String, Scores>,
}

impl From<Written> for Scoreboard {
    fn from(Written { best, earlier_scores, mut programs }: Written) -> Self {
        for (measure, Best { score, program }) in best {
            programs.entry(program).or_default().insert(measure, score);
        }
        Self { programs, earlier: earlier_scores }
    }
}

impl From<Scoreboard> for Written {
    fn from(mut board: Scoreboard) -> Self {
        let best =
            Measure::ALL.into_iter().filter_map(|measure| Some((measure, board.best(measure)?)));
        let best = BTreeMap::from_iter(best);
        let in_best = Scoreboard::from(Self { best: best.clone(), ..Self::default() }).programs;
        board.programs.retain(|program, scores| in_best.get(program) != Some(scores));
        Self { best, earlier_scores: board.earlier, programs: board.programs }
    }
}

impl Scoreboard {
    /// The best ones come first, and may come more than once.
    pub fn programs(&self) -> impl Iterator<Item = &str> {
        let best = Measure::ALL.into_iter().filter_map(|measure| Some(self.lowest(measure)?.1));
        best.chain(self.programs.keys().map(String::as_str))
    }

    /// Of programs with the same score, it is the one that does better in the other measures.
    fn lowest(&self, measure: Measure) -> Option<(u64, &str)> {
        let all = self.programs.iter();
        let all =
            all.filter_map(|(program, scores)| Some((*scores.get(&measure)?, scores, program)));
        all.min().map(|(score, _, program)| (score, program.as_str()))
    }

    pub fn best(&self, measure: Measure) -> Option<Best> {
        self.lowest(measure).map(|(score, program)| Best { score, program: program.to_owned() })
    }

    pub fn score(&self, measure: Measure) -> Option<u64> {
        self.lowest(measure).map(|(score, _)| score)
    }

    /// Whether `program` is the best by some measure.
    pub fn is_best(&self, program: &str) -> bool {
        let mut all = Measure::ALL.into_iter().filter_map(|measure| self.lowest(measure));
        all.any(|(_, best)| best == program)
    }

    /// Whether a program passes, or has ever passed.
    pub fn is_solved(&self) -> bool {
        self.programs.values().any(|scores| !scores.is_empty()) || !self.earlier.is_empty()
    }

    /// Whether the best is at or under par, or has ever been. With no par, any solution is.
    pub fn has_star(&self, measure: Measure, par: Limits) -> bool {
        let scores = [self.score(measure), self.earlier.get(&measure).copied()];
        scores.into_iter().flatten().any(|score| par.allows(measure, score))
    }

    /// Whether `program` is here, with other scores than a judge has found. `None` is a failure.
    pub fn is_wrong_about(
        &self,
        language: Language,
        program: &str,
        found: Option<Measures>,
    ) -> bool {
        self.programs.get(program).is_some_and(|scores| *scores != scores_of(language, found))
    }

    /// Enters `program` with the scores that a judge has found. `None` is a failure.
    pub fn record(&mut self, language: Language, program: &str, found: Option<Measures>) {
        self.set(program.to_owned(), scores_of(language, found));
    }

    /// Enters a program that has not been judged.
    pub(super) fn keep(&mut self, program: String) {
        self.programs.entry(program).or_default();
    }

    /// Only the user may ask for this. The program's stars stay.
    pub(super) fn remove(&mut self, program: &str) {
        self.set(program.to_owned(), Scores::new());
        self.programs.remove(program);
    }

    /// Takes on all the programs of `other`. Of two claims for one program, the worse counts until
    /// the program is judged again.
    pub(super) fn merge(&mut self, other: Self) {
        other.earlier.into_iter().for_each(|(measure, score)| self.note_earlier(measure, score));
        for (program, theirs) in other.programs {
            let Some(ours) = self.programs.get(&program).cloned() else {
                self.programs.insert(program, theirs);
                continue;
            };
            let mut worse = Scores::new();
            if !ours.is_empty() && !theirs.is_empty() {
                for (&measure, &score) in ours.iter().chain(&theirs) {
                    worse.entry(measure).and_modify(|own| *own = score.max(*own)).or_insert(score);
                }
            }
            self.note_lost(theirs, &worse);
            self.set(program, worse);
        }
    }

    fn set(&mut self, program: String, scores: Scores) {
        let old = self.programs.insert(program, scores.clone());
        self.note_lost(old.unwrap_or_default(), &scores);
    }

    fn note_lost(&mut self, old: Scores, new: &Scores) {
        for (measure, score) in old {
            if new.get(&measure).is_none_or(|&now| now > score) {
                self.note_earlier(measure, score);
            }
        }
    }

    fn note_earlier(&mut self, measure: Measure, score: u64) {
        let earlier = self.earlier.entry(measure).or_insert(score);
        *earlier = score.min(*earlier);
    }
}

fn scores_of(language: Language, found: Option<Measures>) -> Scores {
    let each = |&measure: &Measure| Some((measure, found?.get(measure)));
    Measure::of(language).iter().filter_map(each).collect()
}

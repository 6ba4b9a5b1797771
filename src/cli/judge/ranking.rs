//! How each entrant has done on each challenge, and in what order they stand.

use std::time::{Duration, Instant};

use serde::Serialize;
use serde_json::{Value, json};

use crate::{
    lang::{Language, Program},
    platform::Work,
    scenario::{Judge, Measures, Scenario, Standing},
    source::{Diagnostic, shortened},
};

/// In characters.
const LONGEST_REASON: usize = 200;

/// How one entrant has done on one challenge. The better comes first.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Placing {
    Passed(Measures),
    /// With the reason.
    Failed(String),
    TimedOut,
    Unreadable(String),
    Missing,
}

impl Placing {
    /// That of the best of an entrant's `programs`, which are judged in their order until the time is up.
    pub fn of(
        programs: Result<Vec<Program>, Diagnostic>,
        scenario: &Scenario,
        timeout: Duration,
    ) -> Self {
        let programs = match programs {
            Ok(programs) => programs,
            Err(error) => return Self::Unreadable(reason_of(&error)),
        };
        let started = Instant::now();
        let judge = |program| {
            let time_left = timeout.checked_sub(started.elapsed()).unwrap_or_default();
            let scenario = scenario.with_program(program).ok()?;
            let judge = Judge::of_all_cases(scenario.clone()).on_one_core().until_first_failure();
            Some(match Standing::of(&scenario, &judge.within(Some(time_left)).finish()) {
                Standing::Passes(scores) => Self::Passed(scores),
                Standing::Fails(miss) => Self::Failed(miss.to_string()),
                Standing::TimedOut => Self::TimedOut,
            })
        };
        programs.into_iter().filter_map(judge).min().unwrap_or(Self::Missing)
    }

    pub fn scores(&self) -> Option<Measures> {
        if let Self::Passed(scores) = self { Some(*scores) } else { None }
    }

    /// Its name in reports.
    pub fn status(&self) -> &'static str {
        match self {
            Self::Passed(_) => "passed",
            Self::Failed(_) => "failed",
            Self::TimedOut => "timed_out",
            Self::Unreadable(_) => "unreadable",
            Self::Missing => "missing",
        }
    }

    pub fn reason(&self) -> Option<&str> {
        if let Self::Failed(reason) | Self::Unreadable(reason) = self { Some(reason) } else { None }
    }
}

fn reason_of(error: &Diagnostic) -> String {
    let place = error.place.as_ref().map(|(source, span)| source.locate(*span) + ": ");
    shortened(&(place.unwrap_or_default() + &error.message), LONGEST_REASON).to_string()
}

pub struct Ranking<'a> {
    pub contests: Vec<Contest<'a>>,
}

/// All the entrants on one challenge, with the best first.
pub struct Contest<'a> {
    pub stem: &'a str,
    pub language: Language,
    pub rows: Vec<Row<'a>>,
}

pub struct Row<'a> {
    pub entrant: &'a str,
    pub placing: Placing,
    /// Only those who have passed have one.
    pub rank: Option<usize>,
}

/// An entrant over all the challenges.
#[derive(Serialize)]
pub struct Total<'a> {
    /// `None` for one who has solved nothing.
    pub rank: Option<usize>,
    pub entrant: &'a str,
    pub solved: usize,
    pub sum_of_ranks: usize,
}

impl<'a> Ranking<'a> {
    /// Each entrant comes with a placing for each challenge.
    pub fn new(
        challenges: &'a [(String, Scenario)],
        entrants: impl Iterator<Item = (&'a String, Vec<Placing>)>,
    ) -> Self {
        let contest = |(stem, scenario): &'a (String, Scenario)| Contest {
            stem,
            language: scenario.language(),
            rows: Vec::new(),
        };
        let mut contests = Vec::from_iter(challenges.iter().map(contest));
        for (entrant, placings) in entrants {
            for (contest, placing) in contests.iter_mut().zip(placings) {
                contest.rows.push(Row { entrant, placing, rank: None });
            }
        }
        for Contest { rows, .. } in &mut contests {
            rows.sort_by(|a, b| (&a.placing, a.entrant).cmp(&(&b.placing, b.entrant)));
            let scores = Vec::from_iter(rows.iter().filter_map(|row| row.placing.scores()));
            for (row, own) in rows.iter_mut().zip(&scores) {
                row.rank = Some(scores.partition_point(|other| other < own) + 1);
            }
        }
        Self { contests }
    }

    /// By the challenges solved, and then by the sum of the ranks in those.
    pub fn totals(&self) -> Vec<Total<'a>> {
        let mut totals = std::collections::BTreeMap::new();
        for Row { entrant, rank, .. } in self.contests.iter().flat_map(|contest| &contest.rows) {
            let total = totals.entry(entrant).or_insert(Total {
                rank: None,
                entrant,
                solved: 0,
                sum_of_ranks: 0,
            });
            total.solved += usize::from(rank.is_some());
            total.sum_of_ranks += rank.unwrap_or(0);
        }
        let merit = |total: &Total| (std::cmp::Reverse(total.solved), total.sum_of_ranks);
        let mut totals = Vec::from_iter(totals.into_values());
        totals.sort_by_key(merit);
        let merits = Vec::from_iter(totals.iter().map(merit));
        for total in &mut totals {
            let better = merits.partition_point(|other| *other < merit(total));
            total.rank = (total.solved > 0).then_some(better + 1);
        }
        totals
    }

    pub fn to_json(&self) -> Value {
        let results = self.contests.iter().flat_map(|contest| {
            contest.rows.iter().map(|Row { entrant, placing, rank }| {
                let scores = placing.scores();
                json!({
                    "entrant": entrant,
                    "challenge": contest.stem,
                    "status": placing.status(),
                    "turns": scores.map(|scores| scores.turns),
                    "size": scores.map(|scores| scores.size),
                    "dwarves": scores.map(|scores| scores.dwarves),
                    "rank": rank,
                    "reason": placing.reason(),
                })
            })
        });
        json!({ "results": Vec::from_iter(results), "totals": self.totals() })
    }
}

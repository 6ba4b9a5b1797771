//! In what order the entrants stand, on each challenge and over all.

use serde::Serialize;
use serde_json::{Value, json};

use super::{
    challenges::{Challenge, Challenges},
    entrants::Entrant,
    judging::Scorecard,
    placing::{Placing, Readers},
};
use crate::scenario::Measure;

pub struct Ranking<'a> {
    pub contests: Vec<Contest<'a>>,
    /// The entrants over all challenges, with the best first.
    pub totals: Vec<Total<'a>>,
    pub rank_by: Measure,
}

/// All the entrants on one challenge, with the best first.
pub struct Contest<'a> {
    pub challenge: &'a Challenge,
    pub rows: Vec<Row<'a>>,
}

pub struct Row<'a> {
    /// The entrant's place in the list of all, which is what tells him from the others.
    pub index: usize,
    pub entrant: &'a str,
    pub placing: &'a Placing,
    /// Only entrants who have passed have a rank.
    pub rank: Option<usize>,
}

/// An entrant over all the challenges.
#[derive(Serialize)]
pub struct Total<'a> {
    #[serde(skip)]
    pub index: usize,
    /// An entrant who has solved nothing has no rank.
    pub rank: Option<usize>,
    pub entrant: &'a str,
    pub solved: usize,
    pub sum_of_ranks: usize,
}

impl<'a> Ranking<'a> {
    /// Each of the `entrants` has a scorecard. Equals stay in their order.
    pub fn new(
        challenges: &'a Challenges,
        entrants: &'a [Entrant],
        cards: &'a [Scorecard],
        rank_by: Measure,
    ) -> Self {
        let contests = Vec::from_iter(challenges.ids().map(|id| {
            let mut rows = Vec::from_iter(entrants.iter().zip(cards).enumerate().map(
                |(index, (entrant, card))| Row {
                    index,
                    entrant: &entrant.name,
                    placing: &card.results[id.0].placing,
                    rank: None,
                },
            ));
            let ranks = sort_and_rank(&mut rows, |row| row.placing.merit(rank_by));
            rows.iter_mut()
                .zip(ranks)
                .for_each(|(row, rank)| row.rank = row.placing.scores().and(Some(rank)));
            Contest { challenge: &challenges[id], rows }
        }));
        Self { totals: totals(entrants, &contests), contests, rank_by }
    }

    pub fn to_json(&self) -> Value {
        let results = self.contests.iter().flat_map(|contest| {
            contest.rows.iter().map(|Row { entrant, placing, rank, .. }| {
                let scores = placing.scores();
                json!({
                    "entrant": entrant,
                    "challenge": contest.challenge.stem,
                    "status": placing.status(),
                    "turns": scores.map(|scores| scores.turns),
                    "size": scores.map(|scores| scores.size),
                    "dwarves": scores.map(|scores| scores.dwarves),
                    "rank": rank,
                    "reason": placing.reason(Readers::Organiser),
                })
            })
        });
        json!({ "results": Vec::from_iter(results), "totals": self.totals })
    }
}

/// By the challenges solved, and then by the sum of the ranks in those.
fn totals<'a>(entrants: &'a [Entrant], contests: &[Contest]) -> Vec<Total<'a>> {
    let mut totals = Vec::from_iter(entrants.iter().enumerate().map(|(index, entrant)| Total {
        index,
        rank: None,
        entrant: &entrant.name,
        solved: 0,
        sum_of_ranks: 0,
    }));
    for row in contests.iter().flat_map(|contest| &contest.rows) {
        totals[row.index].solved += usize::from(row.rank.is_some());
        totals[row.index].sum_of_ranks += row.rank.unwrap_or(0);
    }
    let ranks =
        sort_and_rank(&mut totals, |total| (std::cmp::Reverse(total.solved), total.sum_of_ranks));
    totals
        .iter_mut()
        .zip(ranks)
        .for_each(|(total, rank)| total.rank = (total.solved > 0).then_some(rank));
    totals
}

/// Puts the least `merit` first, and gives the ranks in that order. Equals share one, as in 1, 1, 3.
fn sort_and_rank<T, Merit: Ord>(all: &mut [T], merit: impl Fn(&T) -> Merit) -> Vec<usize> {
    all.sort_by_key(&merit);
    all.iter().map(|own| all.partition_point(|other| merit(other) < merit(own)) + 1).collect()
}

//! Judging one entry on every challenge, within the time that it gets on each.

use std::{
    collections::HashSet,
    sync::{Mutex, PoisonError},
    time::Duration,
};

use super::{
    challenges::{ChallengeId, Challenges},
    contents::Claim,
    entry::{Entry, LONE, Offer, Remark},
    placing::Placing,
};
use crate::{
    lang::{
        Language, Program,
        shorthand::{self, Budget, Expansion},
    },
    platform::{Deadline, Work},
    scenario::{Judge, Measure, Scenario, Standing},
    source::{Diagnostic, Diagnostics, Source},
};

/// The most programs of one entry that are tried on one challenge.
const MOST_PROGRAMS: usize = 20;
/// A program takes up to fifty times its bytes in memory, so larger ones are judged one at a time.
const LARGE_PROGRAM: usize = 256 << 10;
/// Several programs first share this part of the time, so that the quick ones are out of the way.
const FIRST_PART: u32 = 10;

/// The rules by which all entries are judged.
pub struct Referee<'a> {
    pub challenges: &'a Challenges,
    pub timeout: Duration,
    pub rank_by: Measure,
    pub large_program: Mutex<()>,
}

/// How one entrant has done.
pub struct Scorecard {
    /// One result for each challenge.
    pub results: Vec<ChallengeResult>,
    pub remarks: Vec<Remark>,
}

/// How one entrant has done on one challenge.
pub struct ChallengeResult {
    pub placing: Placing,
    /// What the `explain` of [`Referee::judge`] has made of a failure.
    pub explanation: String,
}

impl Referee<'_> {
    /// `explain` gets the challenge with the program that fails it.
    pub fn judge(
        &self,
        mut entry: Entry,
        mut explain: impl FnMut(&Scenario) -> String,
    ) -> Scorecard {
        let offers = std::mem::take(&mut entry.offers);
        let mut passed_by = vec![Vec::new(); offers.len()];
        let mut results = Vec::new();
        for id in self.challenges.ids() {
            let scenario = &self.challenges[id].scenario;
            let chosen = self.choose(&offers, id, &mut entry);
            let has_large_program = |&index: &usize| {
                offers[index].program.as_ref().is_ok_and(|text| is_large(scenario.language(), text))
            };
            // The wait is no part of his time.
            let _turn = chosen
                .iter()
                .any(has_large_program)
                .then(|| self.large_program.lock().unwrap_or_else(PoisonError::into_inner));
            let placings =
                self.try_all(&Vec::from_iter(chosen.iter().map(|&index| &offers[index])), scenario);
            let mut tried = Vec::from_iter(chosen.into_iter().zip(placings));
            for (index, _) in tried.iter().filter(|(_, placing)| placing.scores().is_some()) {
                passed_by[*index].push(id);
            }
            // A lone program that can't be read is that, whichever challenge it was meant for.
            tried.retain(|(index, placing)| match (placing, offers[*index].doubt.as_deref()) {
                (Placing::Passed(_), _) | (_, None) | (Placing::Unreadable(_), Some(LONE)) => true,
                (_, Some(_)) => false,
            });
            let best = tried.into_iter().min_by_key(|(index, placing)| {
                let claim = placing.scores().is_none().then_some(offers[*index].claim);
                (claim, placing.merit(self.rank_by))
            });
            let explanation = match &best {
                Some((index, Placing::Failed(_))) => with_program(scenario, &offers[*index])
                    .map(|own| explain(&own))
                    .unwrap_or_default(),
                _ => String::new(),
            };
            let placing = best.map_or(Placing::Missing, |(_, placing)| placing);
            results.push(ChallengeResult { placing, explanation });
        }
        for (offer, passed) in offers.iter().zip(passed_by) {
            self.remark_on_doubt(offer, &passed, &mut entry);
        }
        let has_solved_all = results.iter().all(|result| result.placing.scores().is_some());
        let mut told = HashSet::new();
        entry
            .remarks
            .retain(|remark| !(remark.is_minor && has_solved_all) && told.insert(remark.clone()));
        Scorecard { results, remarks: entry.remarks }
    }

    /// The indices of the offers to try on one challenge. Their order owes nothing to their files' names.
    fn choose(&self, offers: &[Offer], id: ChallengeId, entry: &mut Entry) -> Vec<usize> {
        let stem = &self.challenges[id].stem;
        let mut chosen = Vec::from_iter(
            (0..offers.len()).filter(|&index| offers[index].challenges.contains(&id)),
        );
        let is_solution = |offer: &Offer| offer.claim <= Claim::Text && offer.doubt.is_none();
        if chosen.iter().any(|&index| is_solution(&offers[index])) {
            for index in chosen.extract_if(.., |&mut index| offers[index].claim > Claim::Text) {
                if offers[index].doubt.is_none() && offers[index].program.is_ok() {
                    let text = format!("is not used: another file is the solution to {stem}");
                    entry.remark(&offers[index].file, text, true);
                }
            }
        }
        let text_of =
            |index: usize| offers[index].program.as_ref().ok().map(|source| source.text());
        chosen.sort_by_key(|&index| (offers[index].doubt.is_some(), offers[index].claim));
        let mut texts = HashSet::new();
        chosen.retain(|&index| text_of(index).is_none_or(|text| texts.insert(text)));
        for index in chosen.drain(chosen.len().min(MOST_PROGRAMS)..) {
            let text = format!(
                "has a program for {stem} that is past the limit of {MOST_PROGRAMS}, and is not used"
            );
            entry.remark(&offers[index].file, text, false);
        }
        chosen.sort_by_key(|&index| text_of(index).map(|text| (text.len(), text)));
        chosen
    }

    /// The offers share one timeout, which includes their parsing, and none can use up another's share.
    fn try_all(&self, offers: &[&Offer], scenario: &Scenario) -> Vec<Placing> {
        let end = Deadline::after(self.timeout);
        let mut placings = vec![Placing::TimedOut; offers.len()];
        if offers.len() > 1 {
            let share = self.timeout / FIRST_PART / offers.len() as u32;
            placings = offers
                .iter()
                .map(|offer| try_one(offer, scenario, Deadline::after(share), end))
                .collect();
        }
        let slow = Vec::from_iter(
            (0..offers.len()).filter(|&index| matches!(placings[index], Placing::TimedOut)),
        );
        for (done, &index) in slow.iter().enumerate() {
            let share = end.time_left().map(|left| left / (slow.len() - done) as u32);
            placings[index] =
                try_one(offers[index], scenario, share.map_or(end, Deadline::after), end);
        }
        placings
    }

    fn remark_on_doubt(&self, offer: &Offer, passed: &[ChallengeId], entry: &mut Entry) {
        let Some(doubt) = offer.doubt.as_deref() else { return };
        let stems = Vec::from_iter(passed.iter().map(|&id| self.challenges[id].stem.as_str()));
        let (text, is_minor) = match (&stems[..], offer.language) {
            ([], Some(language)) if offer.challenges.is_empty() => {
                (format!("is not used: no challenge is in {language}"), false)
            }
            ([], _) if doubt == LONE => {
                (format!("{LONE}, since its name is the entrant's, and it passes none"), false)
            }
            ([], _) if offer.claim > Claim::Text => {
                let tried = "it was tried only on those that no file is named after";
                (format!("{doubt}; {tried}, and passes none"), true)
            }
            ([], _) => (format!("{doubt}, and passes none"), false),
            _ if doubt == LONE => return,
            _ => (format!("{doubt}; it passes {}, and counts there", stems.join(", ")), false),
        };
        entry.remark(&offer.file, text, is_minor);
    }
}

/// Shorthand counts as it spells out.
fn is_large(language: Language, program: &Source) -> bool {
    let budget = &mut Budget::of_bytes(LARGE_PROGRAM as u64);
    program.text().len() > LARGE_PROGRAM
        || (shorthand::is_used_in(program.text())
            && Expansion::within(budget, language, program, &mut Diagnostics::default()).is_none())
}

/// The offer is given up at its `deadline`, and is not even parsed after the `end` of the entry's time.
fn try_one(offer: &Offer, scenario: &Scenario, deadline: Deadline, end: Deadline) -> Placing {
    if end.has_passed() && offer.program.is_ok() {
        return Placing::TimedOut;
    }
    let scenario = match with_program(scenario, offer) {
        Ok(scenario) => scenario,
        Err(error) => return Placing::unreadable(&error),
    };
    let judge = Judge::of_all_cases(scenario.clone()).on_one_core().until_first_failure();
    match Standing::of(&scenario, &judge.within(deadline.time_left()).finish()) {
        Standing::Passes(scores) => Placing::Passed(scores),
        Standing::Fails(miss) => Placing::Failed(miss),
        Standing::TimedOut => Placing::TimedOut,
    }
}

fn with_program(scenario: &Scenario, offer: &Offer) -> Result<Scenario, Diagnostic> {
    let (source, ours) = (offer.program.clone()?, scenario.language());
    if let Some(theirs) = offer.language.filter(|&theirs| theirs != ours) {
        return Err(Diagnostic::error(format!("this is in {theirs}, and not in {ours}")));
    }
    let mut problems = Diagnostics::default();
    let program = Program::parse(ours, &source, &mut problems);
    problems.first_error().cloned().map_or_else(|| scenario.with_program(program), Err)
}

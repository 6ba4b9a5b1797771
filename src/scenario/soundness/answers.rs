//! Finding an oracle that gives one answer on all its seeds, so that a constant program passes.

use std::collections::VecDeque;

use super::{
    finding::{Finding, MOST_OF_A_KIND, Topic, in_quotes},
    uses::{Use, uses_of},
};
use crate::{
    platform::{Deadline, Work},
    scenario::{
        Allowance, Case, Judge, Scenario, SeedRange,
        notation::Segment::{Field, Index},
    },
    source::{Diagnostic, grouped, quoted, shortened},
    terrain::Seed,
};

/// Asks each oracle about more and more seeds, until two of its answers differ.
pub struct AnswerSearch {
    scenario: Scenario,
    allowance: Allowance,
    /// For each oracle, the cases that have it.
    waiting: VecDeque<VecDeque<Use>>,
    asking: Option<Asking>,
    found: Vec<Finding>,
}

/// How far the search is with one oracle.
struct Asking {
    /// The index of the first case that has it.
    first: usize,
    unasked: VecDeque<Use>,
    deadline: Deadline,
    /// What all the seeds so far have given, and how many those are.
    answer: Option<String>,
    alike: u64,
    /// A case on the seeds that are being asked about.
    batch: Option<(Case, Judge)>,
}

/// What asking has come to.
enum Answers {
    /// They differ, or the oracle fails, which is reported where the reference is judged.
    Varied,
    AllAlike,
    AlikeUntilTimeRanOut,
}

impl AnswerSearch {
    pub fn of(scenario: &Scenario, allowance: Allowance) -> Self {
        let waiting = uses_of(scenario, |case| case.oracle.as_ref());
        Self { scenario: scenario.clone(), allowance, waiting, asking: None, found: Vec::new() }
    }
}

impl Asking {
    fn new(unasked: VecDeque<Use>, allowance: Allowance) -> Self {
        let deadline = Deadline::after(allowance.time());
        Self { first: unasked[0].case, unasked, deadline, answer: None, alike: 0, batch: None }
    }

    /// `None` until it is settled.
    fn step(&mut self, scenario: &Scenario, deadline: Deadline) -> Option<Answers> {
        let Some((case, judge)) = &mut self.batch else {
            self.batch = self.next_batch(scenario);
            return self.batch.is_none().then_some(Answers::AllAlike);
        };
        if judge.advance(deadline)?[0].broken.is_some() {
            return Some(Answers::Varied);
        }
        for seed in scenario.seeds(Some(case)).each() {
            let Some(answer) = scenario.case_on(case, seed).output else {
                return Some(Answers::AlikeUntilTimeRanOut);
            };
            if *self.answer.get_or_insert_with(|| answer.clone()) != answer {
                return Some(Answers::Varied);
            }
            self.alike += 1;
        }
        self.batch = None;
        None
    }

    /// The cases take turns, and each batch is as large as all before it.
    fn next_batch(&mut self, scenario: &Scenario) -> Option<(Case, Judge)> {
        let Use { case, seeds } = self.unasked.pop_front()?;
        let batch = seeds.first(self.alike.max(1));
        if batch.to < seeds.to {
            self.unasked
                .push_back(Use { case, seeds: SeedRange { from: Seed(batch.to.0 + 1), ..seeds } });
        }
        let case = Case { seed: None, seeds: Some(batch), ..scenario.cases()[case].clone() };
        let judge = Judge::of_oracle(scenario, &case).within(self.deadline.time_left());
        Some((case, judge))
    }

    fn finding(&self, scenario: &Scenario, answers: Answers) -> Option<Finding> {
        let count = grouped(self.alike);
        let extent = match answers {
            _ if self.alike < 2 => return None,
            Answers::Varied => return None,
            Answers::AllAlike => format!("all its {count} seeds"),
            Answers::AlikeUntilTimeRanOut => format!("the {count} seeds that there was time for"),
        };
        let name = in_quotes(&scenario.cases()[self.first].name);
        let answer = quoted(&shortened(self.answer.as_ref()?, 40));
        let warning = Diagnostic::warning(format!(
            "the oracle of {name} answers {answer} on {extent}"
        ))
        .help(
            "so it tests no more than one `output` would; see that the input or the world varies",
        );
        let path = [Field("cases"), Index(self.first), Field("oracle")];
        Some(Finding::at(scenario, &path, Topic::Expectations, warning))
    }
}

impl Work for AnswerSearch {
    type Output = Vec<Finding>;

    fn advance(&mut self, deadline: Deadline) -> Option<Vec<Finding>> {
        while self.found.len() < MOST_OF_A_KIND {
            let next = || Some(Asking::new(self.waiting.pop_front()?, self.allowance));
            let Some(mut asking) = self.asking.take().or_else(next) else { break };
            match asking.step(&self.scenario, deadline) {
                Some(answers) => self.found.extend(asking.finding(&self.scenario, answers)),
                None => self.asking = Some(asking),
            }
            if deadline.has_passed() {
                return None;
            }
        }
        Some(std::mem::take(&mut self.found))
    }
}

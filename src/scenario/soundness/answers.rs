//! Finding an oracle that gives one answer on all its seeds, so that a constant program passes.

use std::collections::VecDeque;

use super::{
    finding::{Finding, Topic},
    search::{Probe, Use},
};
use crate::{
    platform::{Deadline, Work},
    scenario::{
        Case, Judge, Oracle, Scenario, SeedRange,
        notation::Segment::{Field, Index},
    },
    source::{Diagnostic, grouped, in_quotes, quoted, shortened},
    terrain::Seed,
};

/// Asks an oracle about more and more seeds, until two of its answers differ.
pub struct Asking {
    /// The index of the first case that has the oracle.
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
    /// The answers differ, or the oracle fails, which is reported where the reference is judged.
    Varied,
    AllAlike,
    AlikeUntilTimeRanOut,
}

impl Probe for Asking {
    type Subject = Oracle;

    fn subject_of(case: &Case) -> Option<&Oracle> {
        case.oracle.as_ref()
    }

    fn begin(_: &Scenario, unasked: VecDeque<Use>, deadline: Deadline) -> Option<Self> {
        Some(Self {
            first: unasked[0].case,
            unasked,
            deadline,
            answer: None,
            alike: 0,
            batch: None,
        })
    }

    fn step(&mut self, scenario: &Scenario, deadline: Deadline) -> Option<Vec<Finding>> {
        let answers = self.ask(scenario, deadline)?;
        Some(Vec::from_iter(self.finding(scenario, answers)))
    }
}

impl Asking {
    /// `None` until it is settled.
    fn ask(&mut self, scenario: &Scenario, deadline: Deadline) -> Option<Answers> {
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

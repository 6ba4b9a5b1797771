//! What is kept of each case until the reports are made. It is little, whatever the program wrote.

use std::{collections::HashMap, ops::Range, path::Path, time::Duration};

use super::{
    baseline::{Baseline, Change, Turnover},
    challenges::{ListedSolution, Scores},
    suites::TestCase,
    symptoms::Symptoms,
};
use crate::{
    cli::{Status, terminal::FAINT},
    scenario::{Measures, Verdict},
    source::{Diagnostic, Diagnostics},
};

const DISPUTE: &str = "the baselines disagree, and the better score counts; if that is stale, delete them and save anew";

/// A case that has run.
pub struct Finished<'a> {
    pub test: TestCase<'a>,
    /// Without its details.
    pub verdict: Verdict,
    /// Why it fails. A blessing takes that away, and a worse score brings one.
    pub failure: Option<FailureReport>,
    /// Where its JSON is in the spool.
    pub json: Range<u64>,
    pub is_blessed: bool,
    /// Against the baseline, if it has passed and that has the case.
    pub changes: Option<Vec<Change>>,
    pub time: Duration,
}

/// A failure as the reports tell it.
pub struct FailureReport {
    pub symptoms: Symptoms,
    /// In one line.
    pub summary: String,
    /// In full, with styles. It is empty where no report will show it.
    pub details: String,
}

impl Finished<'_> {
    pub fn status(&self) -> Status {
        match self.verdict.broken {
            Some(_) => Status::Unusable,
            None if self.failure.is_none() => Status::Success,
            None => Status::Failed,
        }
    }

    /// Its scores, if it meets all that it asks for.
    pub fn scores(&self) -> Option<Measures> {
        (self.verdict.passed() || self.is_blessed).then_some(self.verdict.measures)
    }

    /// Notes how its scores differ from the baseline's, and fails it if they are too much worse.
    pub fn compare(&mut self, baseline: &Baseline, tolerance: f64) {
        let (file, name) = (&self.test.suite.key, &self.test.case.name);
        let Some((old, new)) = baseline.scores_of(file, name).zip(self.scores()) else { return };
        let changes = self.changes.insert(Change::between(old, new, tolerance));
        if changes.iter().any(|change| change.is_too_bad) {
            let changes = Change::in_words(changes);
            let mut sections =
                vec![("baseline", changes.clone()), ("tolerance", format!("{tolerance}%"))];
            sections.extend(baseline.is_disputed(file, name).then(|| ("note", DISPUTE.into())));
            let lines = sections
                .iter()
                .map(|(label, text)| format!("  {FAINT}{label:<10}{FAINT:#} {text}"));
            self.failure = Some(FailureReport {
                symptoms: Symptoms::of_regression(self.test),
                summary: format!("worse than the baseline: {changes}"),
                details: Vec::from_iter(lines).join("\n"),
            });
        }
    }

    /// Its changes against the baseline, if it has any.
    pub fn changes_in_words(&self) -> Option<String> {
        self.changes.as_deref().filter(|changes| !changes.is_empty()).map(Change::in_words)
    }
}

/// All that a report is made from.
#[derive(Default)]
pub struct Results<'a> {
    pub cases: Vec<Finished<'a>>,
    /// The files that could not be loaded or written.
    pub broken: Vec<(&'a Path, Diagnostics)>,
    pub solutions: Vec<ListedSolution<'a>>,
    pub scores: Vec<Scores<'a>>,
    /// With the notes.
    pub warnings: Diagnostics,
    /// Set if there is a baseline to compare with.
    pub turnover: Option<Turnover>,
    pub skipped: usize,
    pub time: Duration,
}

/// Cases that fail in the same way, in their order.
pub type Alike<'a> = Vec<(&'a Finished<'a>, &'a FailureReport)>;

impl<'a> Results<'a> {
    /// The cases that have run, file by file.
    pub fn files(&self) -> impl Iterator<Item = &[Finished<'a>]> {
        self.cases.chunk_by(|a, b| a.test.is_in_same_file(b.test))
    }

    /// The cases, and the listed solutions that do the opposite of what they should.
    pub fn failed(&self) -> usize {
        self.cases.iter().filter(|case| case.status() != Status::Success).count()
            + self.errors_of_solutions().count()
    }

    pub fn errors_of_solutions(&self) -> impl Iterator<Item = &Diagnostic> {
        self.solutions.iter().flat_map(|solution| &solution.error)
    }

    pub fn blessed(&self) -> usize {
        self.cases.iter().filter(|case| case.is_blessed && case.failure.is_none()).count()
    }

    pub fn passed(&self) -> usize {
        self.cases.iter().filter(|case| !case.is_blessed && case.failure.is_none()).count()
    }

    pub fn status(&self) -> Status {
        let of_files = self.broken.iter().map(|_| Status::Unusable);
        let of_solutions = self.errors_of_solutions().map(|_| Status::Failed);
        self.cases
            .iter()
            .map(Finished::status)
            .chain(of_files)
            .chain(of_solutions)
            .max()
            .unwrap_or(Status::Success)
    }

    /// The cases that still fail, in groups.
    pub fn failures(&self) -> Vec<Alike<'_>> {
        let mut groups: Vec<Alike> = Vec::new();
        let mut places = HashMap::new();
        for case in &self.cases {
            let Some(failure) = &case.failure else { continue };
            let place = *places.entry(&failure.symptoms).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push((case, failure));
        }
        groups
    }
}

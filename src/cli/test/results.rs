//! What is kept of each case until the reports are made. It is little, whatever the program wrote.

use std::{collections::HashMap, ops::Range, path::Path, time::Duration};

use super::{
    baseline::Change,
    challenges::{ListedSolution, Scores},
    explain::Likeness,
    suites::TestCase,
};
use crate::{
    cli::Status,
    scenario::Verdict,
    source::{Diagnostic, Diagnostics},
};

/// A case that has run.
pub struct Finished<'a> {
    pub test: TestCase<'a>,
    /// Without its details.
    pub verdict: Verdict,
    pub failure: Option<Failure>,
    /// Where its JSON is in the spool.
    pub json: Range<u64>,
    pub is_blessed: bool,
    /// Against the baseline, if it has passed and that has the case.
    pub changes: Option<Vec<Change>>,
    pub time: Duration,
}

/// A failure as the reports tell it.
pub struct Failure {
    pub likeness: Likeness,
    /// In one line.
    pub summary: String,
    /// In full, with styles. It is empty where no report will show it.
    pub details: String,
}

impl Finished<'_> {
    pub fn status(&self) -> Status {
        match self.verdict.broken {
            Some(_) => Status::Unusable,
            None if self.failure.is_none() || self.is_blessed => Status::Success,
            None => Status::Failure,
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
    pub warnings: Diagnostics,
    pub skipped: usize,
    pub time: Duration,
}

/// Cases that fail in the same way, in their order.
pub type Alike<'a> = Vec<(&'a Finished<'a>, &'a Failure)>;

impl Results<'_> {
    /// The cases, and the listed solutions that do the opposite of what they should.
    pub fn failed(&self) -> usize {
        self.cases.iter().filter(|case| case.status() != Status::Success).count()
            + self.errors_of_solutions().count()
    }

    pub fn errors_of_solutions(&self) -> impl Iterator<Item = &Diagnostic> {
        self.solutions.iter().flat_map(|solution| &solution.error)
    }

    pub fn blessed(&self) -> usize {
        self.cases.iter().filter(|case| case.is_blessed).count()
    }

    pub fn passed(&self) -> usize {
        self.cases.iter().filter(|case| case.failure.is_none()).count()
    }

    pub fn status(&self) -> Status {
        let of_files = self.broken.iter().map(|_| Status::Unusable);
        let of_solutions = self.errors_of_solutions().map(|_| Status::Failure);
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
        for case in self.cases.iter().filter(|case| !case.is_blessed) {
            let Some(failure) = &case.failure else { continue };
            let place = *places.entry(&failure.likeness).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push((case, failure));
        }
        groups
    }
}

//! What is kept of each case until the reports are made. It is little, whatever the program wrote.

use std::{collections::HashMap, ops::Range, path::Path, time::Duration};

use super::{explain::Likeness, suites::TestCase};
use crate::{cli::Status, scenario::Verdict, source::Diagnostics};

/// A case that has run.
pub struct Finished<'a> {
    pub test: TestCase<'a>,
    /// Without its details.
    pub verdict: Verdict,
    pub failure: Option<Failure>,
    /// Where its JSON is in the spool.
    pub json: Range<u64>,
    pub is_blessed: bool,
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
            None if self.verdict.passed() || self.is_blessed => Status::Success,
            None => Status::Failure,
        }
    }
}

/// All that a report is made from.
#[derive(Default)]
pub struct Results<'a> {
    pub cases: Vec<Finished<'a>>,
    /// The files that could not be loaded or written.
    pub broken: Vec<(&'a Path, Diagnostics)>,
    pub warnings: Diagnostics,
    pub skipped: usize,
    pub time: Duration,
}

/// Cases that fail in the same way, in their order.
pub type Alike<'a> = Vec<(&'a Finished<'a>, &'a Failure)>;

impl Results<'_> {
    pub fn failed(&self) -> usize {
        self.cases.iter().filter(|case| case.status() != Status::Success).count()
    }

    pub fn blessed(&self) -> usize {
        self.cases.iter().filter(|case| case.is_blessed).count()
    }

    pub fn passed(&self) -> usize {
        self.cases.len() - self.failed() - self.blessed()
    }

    pub fn status(&self) -> Status {
        let of_files = self.broken.iter().map(|_| Status::Unusable);
        self.cases.iter().map(Finished::status).chain(of_files).max().unwrap_or(Status::Success)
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

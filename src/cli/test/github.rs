//! The report for a pull request: a mark on the line of each failure.

use super::{Finished, Results, text};
use crate::cli::{Status, annotations};

/// GitHub shows no more than these of one job.
const MOST_FAILURES: usize = 50;

pub fn annotate(results: &Results) {
    if !annotations::are_wanted() {
        return;
    }
    for (_, diagnostics) in &results.broken {
        annotations::mark_all(diagnostics);
    }
    let failures = results.cases.iter().filter(|case| case.status() != Status::Success);
    failures.take(MOST_FAILURES).for_each(mark_failure);
    annotations::mark_all(&results.warnings);
}

fn mark_failure(finished: &Finished) {
    let Finished { job, verdict, explanation, .. } = finished;
    let error = explanation.as_ref().and_then(|explanation| explanation.error.clone());
    let blamed = job.scenario.blame(job.case, verdict, error);
    let details = anstream::adapter::strip_str(&text::failure(finished)).to_string();
    annotations::mark(&blamed, &job.title(), &details);
}

//! The report for a pull request: a mark on the line of each failure.

use super::results::{Failure, Finished, Results};
use crate::cli::annotations::{self, MOST_OF_A_KIND};

/// Few marks are shown, so cases come before files, and each kind of failure before any second one.
pub fn annotate(results: &Results) {
    if !annotations::are_wanted() {
        return;
    }
    let groups = results.failures();
    let firsts = groups.iter().map(|alike| &alike[0]);
    let others = groups.iter().flat_map(|alike| &alike[1..]);
    for (finished, failure) in firsts.chain(others).take(MOST_OF_A_KIND) {
        mark_failure(finished, failure);
    }
    for (_, diagnostics) in &results.broken {
        annotations::mark_all(diagnostics);
    }
    annotations::mark_all(&results.warnings);
}

fn mark_failure(Finished { test, verdict, .. }: &Finished, failure: &Failure) {
    let text = if failure.details.is_empty() { &failure.summary } else { &failure.details };
    let message = anstream::adapter::strip_str(text).to_string();
    annotations::mark(&test.scenario.blame(test.case, verdict), &test.title(), &message);
}

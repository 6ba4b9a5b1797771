//! The report for a pull request: a mark on the line of each failure.

use std::{fs::File, io::Write};

use super::results::{FailureReport, Finished, Results};
use crate::cli::{
    annotations::{self, MOST_OF_A_KIND},
    markdown,
};

/// GitHub drops a summary of more than 1 MiB.
const MOST_ROWS: usize = 100;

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
    annotations::mark_all(&results.errors_of_solutions().cloned().collect());
    for (_, diagnostics) in &results.broken {
        annotations::mark_all(diagnostics);
    }
    annotations::mark_all(&results.warnings);
}

fn mark_failure(Finished { test, verdict, .. }: &Finished, failure: &FailureReport) {
    let text = if failure.details.is_empty() { &failure.summary } else { &failure.details };
    let message = anstream::adapter::strip_str(text).to_string();
    annotations::mark(&test.scenario.blame(test.case, verdict), &test.title(), &message);
}

/// Adds the changes against the baseline to the job's summary, with the failing ones first.
pub fn summarize_changes(results: &Results) {
    let path = std::env::var_os("GITHUB_STEP_SUMMARY");
    let (Some(path), Some(turnover), true) = (path, &results.turnover, annotations::are_wanted())
    else {
        return;
    };
    let changed = results.cases.iter().filter_map(|case| Some((case, case.changes_in_words()?)));
    let mut changed = Vec::from_iter(changed);
    changed.sort_by_key(|(case, _)| case.failure.is_none());
    let mut rows = vec![["Case", "Change", "Result"].map(String::from).into()];
    rows.extend(changed.iter().map(|(case, changes)| {
        let result = if case.failure.is_some() { "fails" } else { "passes" };
        vec![case.test.title(), changes.clone(), result.into()]
    }));
    for (change, cases) in [("new", &turnover.new), ("gone", &turnover.gone)] {
        rows.extend(cases.iter().map(|case| vec![case.to_string(), change.into(), String::new()]));
    }
    let left_out = rows.drain(rows.len().min(MOST_ROWS + 1)..).count();
    rows.extend(
        (left_out > 0).then(|| vec![format!("and {left_out} more"), String::new(), String::new()]),
    );
    let table = if rows.len() == 1 { String::new() } else { markdown::table(&rows) };
    let compared = results.cases.iter().filter(|case| case.changes.is_some()).count();
    let text = format!(
        "### Cratefort: {} of {compared} cases differ from the baseline\n\n{table}\n",
        changed.len()
    );
    // The log has the same, so a summary that can't be written fails nothing.
    let _ = File::options()
        .append(true)
        .create(true)
        .open(path)
        .and_then(|mut file| file.write_all(text.as_bytes()));
}

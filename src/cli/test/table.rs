//! `--markdown`: a row for each scenario, for a README or a pull request. It names no hidden case.

use std::collections::{BTreeMap, HashMap};

use super::{
    baseline::CaseName,
    results::{Finished, Results, changed, worst_scores},
};
use crate::{
    cli::{Status, markdown},
    scenario::Measure,
    source::{counted, grouped, printable, shortened},
};

/// A row names the changes of this many cases, and counts the others.
const MOST_CHANGES_SHOWN: usize = 3;
const COLUMNS: [&str; 6] = ["scenario", "result", "turns", "size", "dwarves", "changes"];

pub fn table(results: &Results) -> String {
    let count_by_file = |cases: &[CaseName]| {
        let mut counts = BTreeMap::new();
        cases.iter().for_each(|case| *counts.entry(case.file.clone()).or_insert(0) += 1);
        counts
    };
    let turnover = results.turnover.as_ref();
    let new = turnover.map(|cases| count_by_file(&cases.new)).unwrap_or_default();
    let mut gone = turnover.map(|cases| count_by_file(&cases.gone)).unwrap_or_default();
    let mut astray = HashMap::new();
    for solution in results.solutions.iter().filter(|solution| solution.error.is_some()) {
        *astray.entry(&solution.test.suite.key).or_insert(0) += 1;
    }

    let mut rows = vec![Vec::from(COLUMNS.map(String::from))];
    for cases in results.files() {
        let suite = cases[0].test.suite;
        let mut changes = changes_of(cases);
        let counts = [
            (new.get(&*suite.member.name.to_string_lossy()).copied(), "new"),
            (gone.remove(suite.key.as_str()), "gone"),
        ];
        for (count, word) in counts {
            changes.extend(count.map(|count| format!("{} {word}", counted(count, "case"))));
        }
        let result = result_of(cases, astray.get(&suite.key).copied().unwrap_or(0));
        rows.push(
            [vec![cases[0].test.file_name(), result], scores_of(cases), vec![changes.join("; ")]]
                .concat(),
        );
    }
    let row = |file: &str, result: &str, changes: String| {
        vec![printable(file), result.into(), String::new(), String::new(), String::new(), changes]
    };
    for (path, _) in &results.broken {
        rows.push(row(&path.to_string_lossy(), "broken", String::new()));
    }
    for (file, &count) in &gone {
        rows.push(row(file, "not run", format!("{} gone", counted(count, "case"))));
    }
    if turnover.is_none() {
        rows.iter_mut().for_each(|row| drop(row.pop()));
    }
    markdown::table(&rows)
}

/// `astray` counts the listed solutions that do not do what they should.
fn result_of(cases: &[Finished], astray: usize) -> String {
    let failed = cases.iter().filter(|case| case.status() != Status::Success).count();
    let all = cases[0].test.suite.case_count();
    let skipped =
        if cases.len() < all { format!(", {} skipped", all - cases.len()) } else { String::new() };
    match (failed, astray) {
        (0, 0) => format!("passed{skipped}"),
        (0, _) => format!("failed: {}{skipped}", counted(astray, "listed solution")),
        _ => format!("failed: {failed} of {}{skipped}", counted(cases.len(), "case")),
    }
}

/// The worst scores, with a star where they meet a par. A program that misses a check has none.
fn scores_of(cases: &[Finished]) -> Vec<String> {
    let scenario = cases[0].test.scenario;
    let worst = worst_scores(cases);
    let is_whole = cases.len() == scenario.cases().len();
    let cell = |measure: Measure| {
        if !Measure::of(scenario.language()).contains(&measure) {
            return None;
        }
        let score = worst?.get(measure);
        let par =
            scenario.document.challenge.as_ref().and_then(|challenge| challenge.par.get(measure));
        let star = if is_whole && par.is_some_and(|par| score <= par) { " ★" } else { "" };
        Some(format!("{}{star}", grouped(score)))
    };
    Measure::ALL.into_iter().map(|measure| cell(measure).unwrap_or_default()).collect()
}

/// The changes of the first few cases, with the failing cases first.
fn changes_of(cases: &[Finished]) -> Vec<String> {
    let changed = changed(cases);
    let mut texts =
        Vec::from_iter(changed.iter().take(MOST_CHANGES_SHOWN).map(|(finished, changes)| {
            let case = finished.test.case;
            let name = if case.hidden {
                "a hidden case".into()
            } else {
                printable(&shortened(&case.name, 60))
            };
            format!("{name}: {changes}")
        }));
    let others = changed.len() - texts.len();
    texts.extend((others > 0).then(|| format!("and {others} more")));
    texts
}

//! What `test` warns of once the cases have run.

use rayon::prelude::*;

use super::{
    options::Options,
    results::{Finished, Results, worst_scores},
};
use crate::{
    platform::Work,
    scenario::{Allowance, Finding, Judged, Role, Standing, Survey, Topic},
    source::{Diagnostic, Diagnostics, Span},
};

/// The findings on the scenarios that have run, and the bare programs that lack the fortress rules.
pub fn of(results: &Results, options: &Options) -> Diagnostics {
    let files = Vec::from_iter(results.files());
    let arguments = files.par_chunk_by(|a, b| a[0].test.suite.argument == b[0].test.suite.argument);
    let found = arguments.flat_map_iter(|files| {
        // The scenarios of a pack share one allowance.
        let allowance = Allowance::new(options.timeout);
        files.iter().flat_map(move |cases| of_scenario(cases, results, options, allowance))
    });
    let found: Vec<_> = found.map(|finding| finding.diagnostic).collect();
    found.into_iter().chain(results.cases.iter().filter_map(lack_of_rules)).collect()
}

fn of_scenario(
    cases: &[Finished],
    results: &Results,
    options: &Options,
    allowance: Allowance,
) -> Vec<Finding> {
    let first = cases[0].test;
    // Among several shards, only the one with a scenario's first case surveys the scenario.
    if first.index != 0 || !first.suite.has_own_program() {
        return match options.seeds {
            Some(_) => Survey::of_inputs(first.scenario, allowance),
            None => Vec::new(),
        };
    }
    let mut known = Vec::from_iter(results.solutions_of(first).map(|listed| listed.judged.clone()));
    let scores = worst_scores(cases);
    // All that the survey needs of the reference here is a score to hold against the par.
    if scores.is_none()
        || cases.len() == first.suite.case_count()
        || first.scenario.starter.is_none()
    {
        let standing = scores.map_or(Standing::TimedOut, Standing::Passes);
        known.push(Judged { role: Role::Reference, standing });
    }
    let mut findings = Survey::of(first.scenario, known, allowance).finish().findings;
    // The report has these as failures.
    findings.retain(|finding| !matches!(finding.topic, Topic::Listed(_)));
    findings
}

fn lack_of_rules(case: &Finished) -> Option<Diagnostic> {
    let workshop = case.verdict.lacked_workshop?.name();
    let message =
        format!("a dwarf goes mad where the fortress rules would have him build the `{workshop}`");
    let warning = case.test.scenario.program.source().warning(Span::EMPTY, message);
    Some(warning.help("test it with `--rules fortress`"))
}

//! Warnings about challenges that are too easy, or whose par may be out of reach.

use rayon::prelude::*;

use super::Finished;
use crate::{
    scenario::Measures,
    source::{Diagnostic, Diagnostics},
};

/// For the challenges among `cases`, which have been run with their own programs.
pub fn warnings(cases: &[Finished]) -> Diagnostics {
    let files = cases.par_chunk_by(|a, b| std::ptr::eq(a.job.scenario, b.job.scenario));
    let found: Vec<_> = files.flat_map_iter(of_file).collect();
    let mut warnings = Diagnostics::default();
    found.into_iter().for_each(|warning| warnings.push(warning));
    warnings
}

fn of_file(cases: &[Finished]) -> Vec<Diagnostic> {
    let scenario = cases[0].job.scenario;
    let mut warnings = Vec::new();
    // Among several shards, only the one with the first case judges the starter.
    if std::ptr::eq(cases[0].job.case, &scenario.cases()[0]) {
        warnings.extend(scenario.starter_warning());
    }
    if cases.iter().all(|case| case.verdict.passed()) {
        let scores = cases.iter().map(|case| case.verdict.measures);
        warnings.extend(scenario.par_warnings(scores.fold(Measures::default(), Measures::worst)));
    }
    warnings
}

//! Warnings about challenges that are too easy, or whose par may be out of reach.

use std::time::Duration;

use rayon::prelude::*;

use super::results::Finished;
use crate::{
    platform::Work,
    scenario::{Judged, ListJudge, Measures},
    source::{Diagnostic, Diagnostics},
};

/// For the challenges among `cases`, which have been run with their own programs.
pub fn warnings(cases: &[Finished], timeout: Option<Duration>) -> Diagnostics {
    let files = cases.par_chunk_by(|a, b| a.test.is_in_same_file(b.test));
    let found: Vec<_> = files.flat_map_iter(|cases| of_file(cases, timeout)).collect();
    found.into_iter().collect()
}

fn of_file(cases: &[Finished], timeout: Option<Duration>) -> Vec<Diagnostic> {
    let scenario = cases[0].test.scenario;
    let mut warnings = Vec::new();
    // Among several shards, only the one with the first case judges the starter.
    if cases[0].test.index == 0 {
        warnings.extend(scenario.starter_warning(timeout));
    }
    if cases.iter().all(|case| case.verdict.passed()) {
        let scores = cases.iter().map(|case| case.verdict.measures);
        let own = scores.fold(Measures::default(), Measures::worst);
        let record = (!scenario.missed_pars(own).is_empty())
            .then(|| Judged::record(&ListJudge::for_record(scenario).finish()));
        warnings
            .extend(scenario.par_warnings(record.flatten().map_or(own, |record| record.best(own))));
    }
    warnings
}

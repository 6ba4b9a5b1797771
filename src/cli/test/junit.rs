//! The report for CI systems.

use std::{
    path::{Component, Path},
    time::Duration,
};

use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use super::{
    challenges::ListedSolution,
    results::{Finished, Results},
};
use crate::{
    cli::Status,
    source::{Diagnostic, printable},
};

pub fn report(results: &Results) -> Result<String, Diagnostic> {
    let mut report = Report::new("cratefort");
    report.set_time(results.time);
    for cases in results.files() {
        let mut suite = TestSuite::new(printable(&cases[0].test.suite.name.to_string_lossy()));
        suite.set_time(cases.iter().map(|case| case.time).sum());
        suite.add_test_cases(cases.iter().map(case));
        let solutions = results
            .solutions
            .iter()
            .filter(|solution| solution.test.is_in_same_file(cases[0].test));
        suite.add_test_cases(solutions.map(listed_solution));
        report.add_test_suite(suite);
    }
    for (path, diagnostics) in &results.broken {
        let name = printable(&path.to_string_lossy());
        let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
        status.set_message(
            diagnostics.first_error().map(|error| printable(&error.message)).unwrap_or_default(),
        );
        status.set_description(diagnostics.render(false));
        let mut case = TestCase::new("loads", status);
        describe(&mut case, path, Duration::ZERO);
        let mut suite = TestSuite::new(name);
        suite.set_time(Duration::ZERO);
        suite.add_test_case(case);
        report.add_test_suite(suite);
    }
    report
        .to_string()
        .map_err(|cause| Diagnostic::error(format!("can't write the JUnit report: {cause}")))
}

fn case(finished: &Finished) -> TestCase {
    let mut status = match finished.status() {
        Status::Success => TestCaseStatus::success(),
        Status::Failed => TestCaseStatus::non_success(NonSuccessKind::Failure),
        _ => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    if let Some(failure) = &finished.failure {
        status.set_message(&failure.summary);
        status.set_description(anstream::adapter::strip_str(&failure.details).to_string());
    }
    let mut case = TestCase::new(printable(&finished.test.case.name), status);
    describe(&mut case, &finished.test.suite.name, finished.time);
    finished.changes_in_words().map(|changes| case.set_system_out(changes));
    case
}

fn listed_solution(solution: &ListedSolution) -> TestCase {
    let mut status = TestCaseStatus::success();
    if let Some(error) = &solution.error {
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_message(&error.message).set_description(error.render(false));
    }
    let mut case = TestCase::new(solution.judged.role.to_string(), status);
    describe(&mut case, &solution.test.suite.name, Duration::ZERO);
    case
}

fn describe(case: &mut TestCase, path: &Path, time: Duration) {
    case.set_classname(class_name(path)).set_time(time);
    case.extra.insert("file".into(), printable(&path.to_string_lossy()).into());
}

/// Jenkins parts a class name at its last dot, so dots stand only between folders and the file.
fn class_name(path: &Path) -> String {
    let path = path.with_extension("");
    let names = path.components().filter_map(|part| match part {
        Component::Normal(name) => Some(printable(&name.to_string_lossy()).replace('.', "_")),
        _ => None,
    });
    Vec::from_iter(names).join(".")
}

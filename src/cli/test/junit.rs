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
        let first = cases[0].test;
        let solutions = results.solutions_of(first).map(listed_solution);
        let time = cases.iter().map(|case| case.time).sum();
        report.add_test_suite(suite(
            &first.suite.member.name,
            time,
            cases.iter().map(case).chain(solutions),
        ));
    }
    for (path, diagnostics) in &results.broken {
        let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
        let message = diagnostics.first_error().map(|error| printable(&error.message));
        status.set_message(message.unwrap_or_default()).set_description(diagnostics.render(false));
        report.add_test_suite(suite(path, Duration::ZERO, [TestCase::new("loads", status)]));
    }
    report
        .to_string()
        .map_err(|cause| Diagnostic::error(format!("can't write the JUnit report: {cause}")))
}

fn suite(path: &Path, time: Duration, cases: impl IntoIterator<Item = TestCase>) -> TestSuite {
    let name = printable(&path.to_string_lossy());
    let mut suite = TestSuite::new(&name);
    for mut case in cases {
        case.set_classname(class_name(path)).time.get_or_insert(Duration::ZERO);
        case.extra.insert("file".into(), name.as_str().into());
        suite.add_test_case(case);
    }
    suite.set_time(time);
    suite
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
    case.set_time(finished.time);
    finished.changes_in_words().map(|changes| case.set_system_out(changes));
    case
}

fn listed_solution(solution: &ListedSolution) -> TestCase {
    let mut status = TestCaseStatus::success();
    if let Some(error) = &solution.error {
        status = TestCaseStatus::non_success(NonSuccessKind::Failure);
        status.set_message(&error.message).set_description(error.render(false));
    }
    TestCase::new(solution.judged.role.to_string(), status)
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

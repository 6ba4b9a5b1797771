//! `--bless`: writing actual results into the cases that expected others.

use std::{path::Path, time::Duration};

use super::{results::Finished, suites::TestCase};
use crate::{
    cli::{lock::Lock, terminal},
    scenario::{Case, Demand, Detail, Judge, Scenario, Verdict},
    source::{Diagnostic, Diagnostics, LARGEST_FILE, read_file, unwritable, write_atomically},
};

/// Rewrites the files of the failing cases, and marks those that now pass. Gives the files that
/// could not be written.
pub fn bless<'a>(
    cases: &mut [Finished<'a>],
    timeout: Option<Duration>,
) -> Vec<(&'a Path, Diagnostics)> {
    let mut remarks = Diagnostics::default();
    let files = cases.chunk_by_mut(|a, b| a.test.is_in_same_file(b.test));
    let failures = Vec::from_iter(files.filter_map(|cases| {
        let error = bless_file(cases, timeout, &mut remarks).err()?;
        Some((cases[0].test.suite.member.name.as_path(), error.into()))
    }));
    terminal::report(&remarks);
    failures
}

fn bless_file(
    cases: &mut [Finished],
    timeout: Option<Duration>,
    remarks: &mut Diagnostics,
) -> Result<(), Diagnostic> {
    let TestCase { suite, scenario, .. } = cases[0].test;
    let failing = cases.iter_mut().filter(|finished| !finished.verdict.passed());
    let failing: Vec<_> = failing.collect();
    let (Some(path), false) = (&scenario.path, scenario.is_bare) else {
        if !failing.is_empty() {
            let name = suite.member.name.display();
            remarks.push(Diagnostic::note(format!(
                "`{name}` is no scenario file, so nothing is blessed in it"
            )));
        }
        return Ok(());
    };

    let mut room = LARGEST_FILE as usize;
    let mut replacements = Vec::new();
    let mut changed = Vec::new();
    for finished in failing {
        match with_results(finished, &mut room, timeout) {
            Ok((case, now_passes)) => {
                replacements.push((finished.test.case, case));
                changed.push((finished, now_passes));
            }
            Err(reason) => remarks.push(Diagnostic::note(format!(
                "`{}` is left alone: {reason}",
                finished.test.title()
            ))),
        }
    }
    if replacements.is_empty() {
        return Ok(());
    }
    save(scenario, path, &replacements)?;

    for ((finished, now_passes), (_, case)) in changed.into_iter().zip(&replacements) {
        finished.is_blessed = now_passes;
        if now_passes {
            finished.failure = None;
        } else {
            let title = finished.test.title();
            let message =
                format!("`{title}` takes its actual results, but still misses a goal or limit");
            remarks.push(Diagnostic::note(message));
        }
        let own = suite.with_own_program.as_ref();
        remarks.extend(own.and_then(|own| warning_if_it_fails(own, case, timeout)));
    }
    Ok(())
}

/// The case as it would have to be, and whether it then passes; or the reason to leave it alone.
///
/// Its output is taken from the `room` that a file has, in bytes.
fn with_results(
    finished: &Finished,
    room: &mut usize,
    timeout: Option<Duration>,
) -> Result<(Case, bool), &'static str> {
    let TestCase { scenario, case, .. } = finished.test;
    let judge = |case: &Case, detail| {
        Judge::of_case(scenario, case).in_detail(detail).within(timeout).verdict()
    };
    let misses_a_result =
        |verdict: &Verdict| verdict.unmet().any(|check| check.demand.is_a_result());
    refuse_unusable(&finished.verdict)?;
    if case.oracle.is_some() {
        return Err("its output comes from an oracle");
    }

    // The output was not kept.
    let before = judge(case, Detail::Full);
    refuse_unusable(&before)?;
    if !misses_a_result(&before) {
        return Err("it misses a goal or limit, and blessing changes only results");
    }
    let blessed = case.blessed(&before);
    let room_left = room.checked_sub(blessed.output.as_ref().map_or(0, String::len));
    let room_left = room_left.ok_or("its output does not fit in a scenario file")?;

    let after = judge(&blessed, Detail::Brief);
    refuse_unusable(&after)?;
    if misses_a_result(&after) {
        return Err("its seeds give different results");
    }
    *room = room_left;
    Ok((blessed, after.passed()))
}

fn refuse_unusable(verdict: &Verdict) -> Result<(), &'static str> {
    if verdict.timeout.is_some() {
        Err("it ran out of time")
    } else if verdict.broken.is_some() {
        Err("its run can't be made")
    } else if verdict.unmet().any(|check| check.demand == Demand::Program) {
        // An empty file must not wipe out what the cases expect.
        Err("the program has no dwarf")
    } else {
        Ok(())
    }
}

fn save(
    scenario: &Scenario,
    path: &Path,
    replacements: &[(&Case, Case)],
) -> Result<(), Diagnostic> {
    let _lock = Lock::on(path).map_err(|cause| unwritable(path, cause))?;
    let file = read_file(path)?;
    write_atomically(path, &file.form().encode(&scenario.with_cases_replaced(&file, replacements)?))
}

/// A warning if a case that took another program's results now fails with the scenario's `own`.
fn warning_if_it_fails(
    own: &Scenario,
    case: &Case,
    timeout: Option<Duration>,
) -> Option<Diagnostic> {
    let verdict = Judge::of_case(own, case).until_first_failure().within(timeout).verdict();
    (!verdict.passed()).then(|| {
        let message = format!("the own program of {} fails `{}` now", own.file.name(), case.name);
        let help = "the case took the results of --program; put that program into the scenario";
        Diagnostic::warning(message).help(help)
    })
}

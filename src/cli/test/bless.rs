//! `--bless`: writing actual results into the cases that expected others.

use std::sync::atomic::AtomicBool;

use super::Finished;
use crate::{
    cli::terminal,
    scenario::{Case, Document, Scenario, Subject, rewrite},
    source::{Diagnostic, printable, read_file, write_atomically},
};

/// Rewrites the files of the failing cases, and marks those that now pass.
pub fn bless(cases: &mut [Finished]) -> Result<(), Diagnostic> {
    cases.chunk_by_mut(|a, b| a.job.argument == b.job.argument).try_for_each(bless_file)
}

/// Says so if a case that took another program's results now fails with the scenario's own.
fn warn_if_own_program_fails(own: &Scenario, case: &Case) {
    if !own.judge(case, &AtomicBool::new(false), drop).passed() {
        let message = format!("the own program of {} fails `{}` now", own.file.name(), case.name);
        let help = "the case took the results of --program; put that program into the scenario";
        terminal::report(&Diagnostic::warning(message).help(help).into());
    }
}

fn bless_file(cases: &mut [Finished]) -> Result<(), Diagnostic> {
    let path = cases[0].job.path;
    let scenario = cases[0].job.scenario;
    if scenario.is_bare || scenario.path.is_none() {
        if cases.iter().any(|finished| !finished.verdict.passed()) {
            let name = printable(&path.to_string_lossy());
            terminal::note(&format!("{name} is no scenario file, so nothing is blessed in it"));
        }
        return Ok(());
    }
    let mut document =
        Document { cases: scenario.cases().to_vec(), ..Document::clone(&scenario.document) };
    let mut changed = false;
    for finished in cases.iter_mut().filter(|finished| !finished.verdict.passed()) {
        let mut case = finished.job.case.clone();
        case.bless(&finished.verdict);
        if case == *finished.job.case {
            continue;
        }
        // Seeds that give different results can't all be right.
        let verdict = scenario.judge(&case, &AtomicBool::new(false), drop);
        if verdict
            .unmet()
            .all(|check| !matches!(check.subject, Subject::End | Subject::Output | Subject::Turns))
            && let Some(written) =
                document.cases.iter_mut().find(|written| written.name == case.name)
        {
            if let Some(own) = finished.job.with_own_program {
                warn_if_own_program_fails(own, &case);
            }
            *written = case;
            changed = true;
            finished.blessed = verdict.passed();
            if !finished.blessed {
                let name = printable(&finished.job.case.name);
                terminal::note(&format!(
                    "`{name}` takes its actual results, but still misses a goal or limit"
                ));
            }
        }
    }
    if !changed {
        return Ok(());
    }
    let file = read_file(path)?;
    if file.text() != scenario.file.text() {
        return Err(Diagnostic::error(format!("{} changed while its cases ran", path.display()))
            .help("it was left as it is; bless again"));
    }
    write_atomically(path, &file.form().encode(&rewrite(&file, &document)?))
}

//! `cratefort test`

pub(super) mod baseline;
mod bless;
mod challenges;
mod diff;
mod explain;
mod findings;
mod github;
mod json;
mod junit;
mod options;
mod results;
mod runner;
mod suites;
mod symptoms;
mod table;
mod text;
mod watch;

use std::{path::Path, time::Instant};

pub use self::options::Options;
use self::{
    baseline::{Baseline, FileKey, Inventory, Turnover},
    json::Spool,
    results::{Results, worst_scores},
    runner::Runner,
    suites::Suite,
};
use super::{Outcome, Status, jobs, output, terminal};
use crate::{
    scenario::Link,
    source::{Diagnostic, Diagnostics, Reach},
};

pub fn test(options: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    output::refuse_sharing("--junit", options.junit.as_deref(), options.report_on_stdout())?;
    let pool = jobs::pool(options.jobs)?;
    let started = Instant::now();

    let mut loader = options.loader(reach);
    let program = options.program.as_deref().map(|path| loader.open_program(path)).transpose();
    let stand_in = program.as_ref().ok().and_then(Option::as_ref);
    let suites = pool.install(|| suites::load(options, reach, stand_in));
    if let Some(path) = &options.junit {
        let suites = suites.iter().flat_map(|(suites, _)| suites);
        loader.watched.extend(suites.flat_map(|suite| suite.member.loader.watched.clone()));
        loader.watched.extend(options.baseline.iter().chain(&options.save_baseline).cloned());
        output::prepare("--junit", path, &loader.watched)?;
    }
    if let (Err(problems), Some(argument)) = (program, &options.program) {
        return Err(give_up(options, argument, problems));
    }
    let give_up = |error: Diagnostic| give_up(options, &options.paths[0], error.into());
    let (suites, mut inventory) = suites.map_err(give_up)?;
    let tests = suites::select(options, &suites).map_err(give_up)?;
    let link = keys_of_only_link(&suites);
    let mut baseline = read_baselines(options, &link).map_err(give_up)?;

    let mut warnings = loader.diagnostics;
    suites.iter().for_each(|suite| warnings.append(suite.member.loader.diagnostics.clone()));
    terminal::report(&warnings);
    let mut broken: Vec<_> = suites.iter().filter_map(Suite::problems).collect();

    let spool = Spool::default();
    let runner = Runner { options, reach, spool: &spool, baseline: &baseline };
    let has_failed_fast = options.fail_fast && !broken.is_empty();
    let mut cases = runner.run(&pool, if has_failed_fast { &[] } else { &tests })?;
    if options.bless {
        broken.extend(pool.install(|| bless::bless(&mut cases, options.timeout)));
        let blessed = cases.iter_mut().filter(|case| case.is_blessed);
        blessed.for_each(|case| case.compare(&baseline, options.tolerance));
    }
    let skipped = suites.iter().map(Suite::case_count).sum::<usize>() - cases.len();
    let mut results = Results { cases, broken, warnings, skipped, ..Results::default() };
    if results.cases.len() == tests.len() {
        pool.install(|| examine_challenges(&mut results, options));
        let findings = pool.install(|| findings::of(&results, options));
        warn(&mut results, findings);
    }
    if !options.baseline.is_empty() {
        note_turnover(&mut results, &mut baseline, &mut inventory);
    }
    results.time = started.elapsed();
    options.print_text(|out| text::conclusion(out, &results, options.quiet))?;
    github::summarize_changes(&results);
    github::annotate(&results);
    write_reports(options, &results, &spool)?;
    if let Some(path) = &options.save_baseline {
        let passed = results.cases.iter().filter(|case| case.status() == Status::Success);
        let scores =
            passed.map(|case| (&case.test.suite.key, &case.test.case.name, case.verdict.measures));
        terminal::note(&text::saved(&baseline.save(path, &link, &mut inventory, scores)?, path));
    }
    Ok(results.status())
}

/// Shows `remarks` at once, and keeps them for the reports.
fn warn(results: &mut Results, remarks: Diagnostics) {
    terminal::report(&remarks);
    results.warnings.append(remarks);
}

/// The keys of what has come from a link, if the run was given just one.
fn keys_of_only_link(suites: &[Suite]) -> Vec<FileKey> {
    let linked = Vec::from_iter(suites.iter().filter(|suite| suite.key.as_any_link().is_some()));
    let is_only = linked.iter().all(|suite| suite.argument == linked[0].argument);
    if is_only { linked.iter().map(|suite| suite.key.clone()).collect() } else { Vec::new() }
}

/// Lists the new cases and the gone ones, which it takes out of `baseline`.
fn note_turnover(results: &mut Results, baseline: &mut Baseline, inventory: &mut Inventory) {
    let tests = results.cases.iter().map(|case| case.test);
    let new = tests.filter(|test| baseline.scores_of(&test.suite.key, &test.case.name).is_none());
    let new = Vec::from_iter(new.map(|test| test.name()));
    if !new.is_empty() && new.len() == results.cases.len() {
        let warning = Diagnostic::warning("the baseline has none of these cases")
            .help("it knows a file by its path from the current folder");
        warn(results, warning.into());
    }
    results.turnover = Some(Turnover { new, gone: baseline.remove_gone(inventory) });
}

/// All that `--baseline` names, as one. It also makes sure that the new one can be saved.
fn read_baselines(options: &Options, link: &[FileKey]) -> Result<Baseline, Diagnostic> {
    if let Some(path) = &options.save_baseline {
        if path == output::STDOUT {
            return Err(Diagnostic::error("--save-baseline takes the name of a file"));
        }
        output::prepare("--save-baseline", path, &[])?;
        Baseline::to_replace(path, link)?;
    }
    let mut all = Baseline::default();
    for path in &options.baseline {
        all.merge(&Baseline::read(path, link)?);
    }
    Ok(all)
}

/// Among several shards, only the one with a challenge's first case examines it.
fn examine_challenges(results: &mut Results, options: &Options) {
    let files = results.cases.chunk_by(|a, b| a.test.is_in_same_file(b.test));
    for cases in files.filter(|cases| cases[0].test.index == 0) {
        let is_whole = cases.len() == cases[0].test.suite.case_count();
        let has_passed = is_whole && cases.iter().all(|case| case.verdict.passed());
        let own = if has_passed { worst_scores(cases) } else { None };
        let (solutions, scores) = challenges::examine(cases[0].test, own, options);
        results.solutions.extend(solutions);
        results.scores.extend(scores);
    }
}

/// Leaves reports that say why nothing has run, so that no CI system reads an old one or none.
fn give_up(options: &Options, argument: &Path, mut problems: Diagnostics) -> Diagnostics {
    let broken = vec![(Link::name_of_argument(argument), problems.clone())];
    let results = Results { broken, ..Results::default() };
    problems.accept(write_reports(options, &results, &Spool::default()));
    problems
}

fn write_reports(options: &Options, results: &Results, spool: &Spool) -> Result<(), Diagnostic> {
    if options.json {
        terminal::print_bytes(|out| json::write(out, results, spool))?;
    }
    if options.markdown {
        terminal::print_bytes(|out| out.write_all(table::table(results).as_bytes()))?;
    }
    let Some(path) = &options.junit else { return Ok(()) };
    output::write(path, junit::report(results)?.as_bytes())
}

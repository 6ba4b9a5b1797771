//! `cratefort test`

pub(super) mod baseline;
mod bless;
mod challenges;
mod diff;
mod explain;
mod github;
mod json;
mod junit;
mod options;
mod results;
mod runner;
mod soundness;
mod suites;
mod text;
mod watch;

use std::{path::Path, time::Instant};

pub use self::options::Options;
use self::{
    baseline::Baseline,
    json::Spool,
    results::{Finished, Results},
    runner::Runner,
    suites::Suite,
};
use super::{Outcome, Status, jobs, output, terminal};
use crate::{
    scenario::{Link, Measures},
    source::{Diagnostic, Diagnostics, Reach},
};

pub fn test(options: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    output::refuse_sharing("--junit", options.junit.as_deref(), options.json.then_some("--json"))?;
    let pool = jobs::pool(options.jobs)?;
    let started = Instant::now();

    let mut loader = options.loader(reach);
    let program = options.program.as_deref().map(|path| loader.open_program(path)).transpose();
    let stand_in = program.as_ref().ok().and_then(Option::as_ref);
    let suites = pool.install(|| suites::load(options, reach, stand_in));
    if let Some(path) = &options.junit {
        loader.watched.extend(suites.iter().flatten().flat_map(|suite| suite.files_read.clone()));
        loader.watched.extend(options.baseline.iter().chain(&options.save_baseline).cloned());
        output::prepare("--junit", path, &loader.watched)?;
    }
    if let (Err(problems), Some(argument)) = (program, &options.program) {
        return Err(give_up(options, argument, problems));
    }
    let give_up = |error: Diagnostic| give_up(options, &options.paths[0], error.into());
    let suites = suites.map_err(give_up)?;
    let tests = suites::select(options, &suites).map_err(give_up)?;
    let baseline = read_baselines(options).map_err(give_up)?;

    let mut warnings = loader.diagnostics;
    suites.iter().for_each(|suite| warnings.append(suite.warnings.clone()));
    terminal::report(&warnings);
    let mut broken: Vec<_> = suites.iter().filter_map(Suite::problems).collect();

    let spool = Spool::default();
    let runner = Runner { options, reach, spool: &spool, baseline: &baseline };
    let has_failed_fast = options.fail_fast && !broken.is_empty();
    let mut cases = runner.run(&pool, if has_failed_fast { &[] } else { &tests })?;
    if options.bless {
        broken.extend(pool.install(|| bless::bless(&mut cases, options.timeout)));
    }
    if options.program.is_none() && cases.len() == tests.len() {
        let doubts = pool.install(|| soundness::warnings(&cases, options.timeout));
        terminal::report(&doubts);
        warnings.append(doubts);
    }
    let skipped = suites.iter().map(Suite::case_count).sum::<usize>() - cases.len();
    if !options.baseline.is_empty()
        && cases.iter().all(|case| case.changes.is_none())
        && cases.iter().any(|case| case.verdict.passed())
    {
        let warning = Diagnostic::warning("the baseline has none of these cases")
            .help("it knows a file by its path from the current folder");
        terminal::report(&warning.clone().into());
        warnings.push(warning);
    }
    let mut results = Results { cases, broken, warnings, skipped, ..Results::default() };
    if results.cases.len() == tests.len() {
        pool.install(|| examine_challenges(&mut results, options));
    }
    results.time = started.elapsed();
    options.print_text(|out| text::conclusion(out, &results, options.quiet))?;
    if !options.baseline.is_empty() {
        github::summarize_changes(&results);
    }
    github::annotate(&results);
    write_reports(options, &results, &spool)?;
    if let Some(path) = &options.save_baseline {
        let scores =
            |case: &Finished| (case.status() == Status::Success).then_some(case.verdict.measures);
        let is_whole = results.skipped == 0 && results.broken.is_empty();
        Baseline::save(path, results.cases.iter().map(|case| (case.test, scores(case))), is_whole)?;
    }
    Ok(results.status())
}

/// All that `--baseline` names, as one. It also makes sure that the new one can be saved.
fn read_baselines(options: &Options) -> Result<Baseline, Diagnostic> {
    if let Some(path) = &options.save_baseline {
        if path == output::STDOUT {
            return Err(Diagnostic::error("--save-baseline takes the name of a file"));
        }
        output::prepare("--save-baseline", path, &[])?;
        Baseline::to_replace(path)?;
    }
    let mut paths = options.baseline.iter();
    paths.try_fold(Baseline::default(), |all, path| Ok(all.merged(Baseline::read(path)?)))
}

/// Among several shards, only the one with a challenge's first case examines it.
fn examine_challenges(results: &mut Results, options: &Options) {
    let files = results.cases.chunk_by(|a, b| a.test.is_in_same_file(b.test));
    for cases in files.filter(|cases| cases[0].test.index == 0) {
        let is_whole = cases.len() == cases[0].test.suite.case_count();
        let has_passed = is_whole && cases.iter().all(|case| case.verdict.passed());
        let own = cases.iter().map(|case| case.verdict.measures).reduce(Measures::worst);
        let (solutions, scores) =
            challenges::examine(cases[0].test, own.filter(|_| has_passed), options);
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
    let Some(path) = &options.junit else { return Ok(()) };
    output::write(path, junit::report(results)?.as_bytes())
}

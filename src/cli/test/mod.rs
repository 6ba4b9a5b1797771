//! `cratefort test`

mod bless;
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
use self::{json::Spool, results::Results, runner::Runner, suites::Suite};
use super::{Outcome, output, terminal};
use crate::{
    scenario::Link,
    source::{Diagnostic, Diagnostics, Reach},
};

const MOST_JOBS: usize = 256;

pub fn test(options: &Options, reach: Reach) -> Outcome {
    output::clean_up_on_signals();
    output::refuse_sharing("--junit", options.junit.as_deref(), options.json.then_some("--json"))?;
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(options.jobs.map_or(0, |jobs| jobs.get().min(MOST_JOBS)))
        .build();
    let pool = pool.map_err(|cause| Diagnostic::error(format!("can't start the jobs: {cause}")))?;
    let started = Instant::now();

    let mut loader = options.loader(reach);
    let program = options.program.as_deref().map(|path| loader.open_program(path)).transpose();
    let stand_in = program.as_ref().ok().and_then(Option::as_ref);
    let suites = pool.install(|| suites::load(options, reach, stand_in));
    if let Some(path) = &options.junit {
        loader.watched.extend(suites.iter().flatten().flat_map(|suite| suite.files_read.clone()));
        output::prepare("--junit", path, &loader.watched)?;
    }
    if let (Err(problems), Some(argument)) = (program, &options.program) {
        return Err(give_up(options, argument, problems));
    }
    let give_up = |error: Diagnostic| give_up(options, &options.paths[0], error.into());
    let suites = suites.map_err(give_up)?;
    let tests = suites::select(options, &suites).map_err(give_up)?;

    let mut warnings = loader.diagnostics;
    suites.iter().for_each(|suite| warnings.append(suite.warnings.clone()));
    terminal::report(&warnings);
    let mut broken: Vec<_> = suites.iter().filter_map(Suite::problems).collect();

    let spool = Spool::default();
    let runner = Runner { options, reach, spool: &spool };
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
    let results = Results { cases, broken, warnings, skipped, time: started.elapsed() };
    options.print_text(|out| text::conclusion(out, &results))?;
    github::annotate(&results);
    write_reports(options, &results, &spool)?;
    Ok(results.status())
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

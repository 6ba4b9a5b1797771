//! `cratefort test`

mod bless;
mod explain;
mod github;
mod json;
mod junit;
mod soundness;
mod text;

use std::{
    collections::BTreeMap,
    num::NonZeroUsize,
    path::{Path, PathBuf},
    sync::{
        atomic::{AtomicBool, AtomicUsize, Ordering},
        mpsc,
    },
    time::{Duration, Instant},
};

use rayon::prelude::*;

use self::explain::Explanation;
use super::{Outcome, Status, files, output, terminal};
use crate::{
    lang::{Language, Program},
    scenario::{Case, Format, Link, Loader, Scenario, Verdict},
    source::{Diagnostic, Diagnostics, Reach, printable, write_atomically},
};

/// The arguments of `test`.
#[derive(clap::Args)]
pub struct Options {
    /// Scenarios, programs and links, or folders to search for .ron scenarios
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Judge this program in place of each scenario's own
    #[arg(long, value_name = "FILE")]
    program: Option<PathBuf>,
    /// The language of bare programs, whatever their names and content say
    #[arg(long, ignore_case = true)]
    lang: Option<Language>,
    /// Run only the cases with this text in their scenario's name, or in `FILE › CASE`
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    filter: Option<String>,
    /// Run only the I-th of N even shares of the cases, with I from 1
    #[arg(long, value_name = "I/N", value_parser = Shard::parse)]
    shard: Option<Shard>,
    /// How many cases to run at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Also write a JUnit XML report
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    /// Print one JSON object in place of the report
    #[arg(long)]
    json: bool,
    /// Write the actual output, turns and end into the cases that expect others
    #[arg(long)]
    bless: bool,
}

impl Options {
    fn loader(&self, reach: Reach) -> Loader {
        Loader { language: self.lang, ..Loader::new(reach) }
    }
}

#[derive(Clone, Copy)]
struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let pair = text
            .split_once('/')
            .and_then(|(index, count)| Some((index.parse::<usize>().ok()?, count.parse().ok()?)));
        let (index, count) = pair
            .filter(|&(index, count)| (1..=count).contains(&index))
            .ok_or("write I/N with I from 1 to N, like 2/4")?;
        Ok(Self { index: index - 1, count })
    }
}

/// A file, and what loading it gave.
struct Suite {
    /// The path or the link that was given.
    argument: PathBuf,
    scenario: Result<Scenario, Diagnostics>,
    /// The scenario as it is written, where `--program` takes its program's place.
    with_own_program: Option<Scenario>,
    warnings: Diagnostics,
    files_read: Vec<PathBuf>,
}

/// A case to run.
#[derive(Clone, Copy)]
struct Job<'a> {
    argument: &'a Path,
    /// What reports call its file.
    path: &'a Path,
    scenario: &'a Scenario,
    with_own_program: Option<&'a Scenario>,
    case: &'a Case,
}

impl Job<'_> {
    /// What reports call it.
    fn title(self) -> String {
        format!("{} › {}", printable(&self.path.to_string_lossy()), printable(&self.case.name))
    }

    fn matches(self, filter: &str) -> bool {
        let names = [
            &self.title(),
            &*self.path.to_string_lossy(),
            &self.scenario.document.name,
            &self.case.name,
        ];
        names.iter().any(|name| name.contains(filter))
    }
}

struct Finished<'a> {
    job: Job<'a>,
    verdict: Verdict,
    /// Only for a failure.
    explanation: Option<Explanation>,
    blessed: bool,
    time: Duration,
}

impl Finished<'_> {
    fn status(&self) -> Status {
        match self.verdict.broken {
            Some(_) => Status::Unusable,
            None if self.verdict.passed() || self.blessed => Status::Success,
            None => Status::Failure,
        }
    }
}

/// All that a report is made from.
struct Results<'a> {
    cases: Vec<Finished<'a>>,
    broken: Vec<(&'a Path, &'a Diagnostics)>,
    warnings: Diagnostics,
    skipped: usize,
    time: Duration,
}

impl Results<'_> {
    fn failed(&self) -> usize {
        self.cases.iter().filter(|case| case.status() != Status::Success).count()
    }

    fn blessed(&self) -> usize {
        self.cases.iter().filter(|case| case.blessed).count()
    }

    fn passed(&self) -> usize {
        self.cases.len() - self.failed() - self.blessed()
    }
}

pub fn test(options: &Options, reach: Reach) -> Outcome {
    const MOST_JOBS: usize = 256;
    output::clean_up_on_signals();
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(options.jobs.map_or(0, |jobs| jobs.get().min(MOST_JOBS)))
        .build();
    let pool = pool.map_err(|cause| Diagnostic::error(format!("can't start the jobs: {cause}")))?;
    let started = Instant::now();
    let mut loader = options.loader(reach);
    let program = options.program.as_deref().map(|path| loader.open_program(path)).transpose()?;
    let suites = pool.install(|| load(options, reach, program.as_ref()))?;
    if let Some(path) = &options.junit {
        loader.watched.extend(suites.iter().flat_map(|suite| suite.files_read.clone()));
        output::prepare("--junit", path, &loader.watched)?;
    }
    let mut warnings = loader.diagnostics;
    suites.iter().for_each(|suite| warnings.append(suite.warnings.clone()));
    terminal::report(&warnings);
    let broken: Vec<_> = suites
        .iter()
        .filter_map(|suite| {
            let problems = suite.scenario.as_ref().err()?;
            Some((Link::name_of_argument(&suite.argument), problems))
        })
        .collect();
    let (jobs, skipped) = select(options, &suites, broken.is_empty())?;

    let mut cases = run_in_order(&pool, &jobs, options, reach)?;
    if options.bless {
        bless::bless(&mut cases)?;
    }
    if program.is_none() {
        let doubts = pool.install(|| soundness::warnings(&cases));
        terminal::report(&doubts);
        warnings.append(doubts);
    }
    let results = Results { cases, broken, warnings, skipped, time: started.elapsed() };
    if options.json {
        terminal::print_json(&json::report(&results))?;
    } else {
        terminal::print(|out| text::conclusion(out, &results))?;
    }
    github::annotate(&results);
    if let Some(path) = &options.junit {
        write_atomically(path, junit::report(&results)?.as_bytes())?;
    }
    let statuses = results
        .cases
        .iter()
        .map(Finished::status)
        .chain(results.broken.iter().map(|_| Status::Unusable));
    Ok(statuses.max().unwrap_or(Status::Success))
}

fn load(
    options: &Options,
    reach: Reach,
    program: Option<&Program>,
) -> Result<Vec<Suite>, Diagnostic> {
    let found = files::find(&options.paths, |format| format == Format::Scenario)?;
    if found.is_empty() {
        return Err(Diagnostic::error("found no scenario to test")
            .help("folders are searched for `.ron` files; `cratefort new NAME` writes one"));
    }
    let suites = found.into_par_iter().map(|files::Found { path, .. }| {
        let mut loader = options.loader(reach);
        let written = loader.open_argument(&path);
        // A broken file's warnings are shown with its errors.
        let warnings = if written.is_ok() { loader.diagnostics } else { Diagnostics::default() };
        let with_own_program = program.and(written.as_ref().ok().cloned());
        let scenario = written.and_then(|scenario| match program {
            Some(program) => Ok(scenario.with_program(program.clone())?),
            None => Ok(scenario),
        });
        Suite { argument: path, scenario, with_own_program, warnings, files_read: loader.watched }
    });
    Ok(suites.collect())
}

/// The cases to run, and how many are left out.
fn select<'a>(
    options: &Options,
    suites: &'a [Suite],
    all_loaded: bool,
) -> Result<(Vec<Job<'a>>, usize), Diagnostic> {
    let mut jobs = Vec::new();
    for Suite { argument, scenario, with_own_program, .. } in suites {
        let path = Link::name_of_argument(argument);
        let Ok(scenario) = scenario else { continue };
        let with_own_program = with_own_program.as_ref();
        jobs.extend(scenario.cases().iter().map(|case| Job {
            argument,
            path,
            scenario,
            with_own_program,
            case,
        }));
    }
    let total = jobs.len();
    if let Some(filter) = &options.filter {
        jobs.retain(|job| job.matches(filter));
        if jobs.is_empty() && all_loaded {
            return Err(Diagnostic::error(format!(
                "none of the {total} cases matches the filter `{filter}`"
            )));
        }
    }
    if let Some(Shard { index, count }) = options.shard {
        // Dealt out by file name, so that the order of the arguments does not change the shares.
        jobs.sort_by_key(|job| job.argument);
        jobs = jobs.into_iter().skip(index).step_by(count).collect();
    }
    let skipped = total - jobs.len();
    Ok((jobs, skipped))
}

/// Runs the jobs on all threads, and prints each as soon as all before it are done.
fn run_in_order<'a>(
    pool: &rayon::ThreadPool,
    jobs: &[Job<'a>],
    options: &Options,
    reach: Reach,
) -> Result<Vec<Finished<'a>>, Diagnostic> {
    let next = AtomicUsize::new(0);
    let cancelled = AtomicBool::new(false);
    let (sender, receiver) = mpsc::channel();
    let bar = terminal::progress_bar("testing", jobs.len() as u64);
    let work = || {
        while let index = next.fetch_add(1, Ordering::Relaxed)
            && let Some(&job) = jobs.get(index)
        {
            let started = Instant::now();
            let mut verdict = job.scenario.judge(job.case, &cancelled, |seed| {
                bar.suspend(|| terminal::note(&text::early_failure(job, seed)));
            });
            if verdict.passed() && !options.json {
                // No report will show it, and many long outputs would add up.
                verdict.output = String::new();
            }
            let time = started.elapsed();
            let explanation = (!verdict.passed())
                .then(|| Explanation::new(job, &verdict, options.program.as_deref(), reach));
            let _ =
                sender.send((index, Finished { job, verdict, explanation, blessed: false, time }));
        }
    };
    pool.in_place_scope(|scope| {
        scope.spawn_broadcast(|_, _| work());
        let mut finished = Vec::new();
        let mut early = BTreeMap::new();
        for (index, case) in receiver.iter().take(jobs.len()) {
            bar.inc(1);
            early.insert(index, case);
            while let Some(case) = early.remove(&finished.len()) {
                if !options.json {
                    let printed =
                        bar.suspend(|| terminal::print(|out| text::case_line(out, &case)));
                    printed.inspect_err(|_| cancelled.store(true, Ordering::Relaxed))?;
                }
                finished.push(case);
            }
        }
        bar.finish_and_clear();
        Ok(finished)
    })
}

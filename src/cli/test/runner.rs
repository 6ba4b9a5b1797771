//! Running the cases on all threads, and telling of each in its turn.

use std::{
    collections::{BTreeMap, HashSet},
    sync::{
        atomic::{AtomicUsize, Ordering},
        mpsc::{self, RecvTimeoutError},
    },
    time::{Duration, Instant},
};

use indicatif::ProgressBar;

use super::{
    baseline::Baseline,
    json::{self, Spool},
    options::Options,
    results::{FailureReport, Finished},
    suites::TestCase,
    symptoms::Symptoms,
    text, watch,
};
use crate::{
    cli::{annotations, terminal},
    debug::Failure,
    platform::{Deadline, Work},
    scenario::{Detail, Judge, Verdict},
    source::{Diagnostic, Reach},
};

/// How long a thread works or waits before it looks whether to go on.
const SLICE: Duration = Duration::from_millis(100);
/// A case is called slow after this long, and again each time that its time has tripled.
const SLOW: Duration = Duration::from_secs(2);
/// A failing seed is told of at once if this many are still to run.
const MANY_RUNS: u64 = 1000;
/// With `--fail-fast`, the cases before the failure get this long, so that quick ones always count.
const GRACE: Duration = Duration::from_secs(1);
/// The time for the replays of one failure. A budget of orders would not bound the terrain's cost.
const TIME_TO_EXPLAIN: Duration = Duration::from_secs(10);

/// What every case is run with.
pub struct Runner<'a> {
    pub options: &'a Options,
    pub reach: Reach,
    pub spool: &'a Spool,
    pub baseline: &'a Baseline,
}

/// What a thread has to tell about a test.
enum News<'a> {
    Started,
    Finished(Box<Result<Finished<'a>, Diagnostic>>),
}

impl Runner<'_> {
    /// The cases that have run to their end, in the order of `tests`.
    pub fn run<'a>(
        &self,
        pool: &rayon::ThreadPool,
        tests: &[TestCase<'a>],
    ) -> Result<Vec<Finished<'a>>, Diagnostic> {
        let next = AtomicUsize::new(0);
        // The tests from this index on are given up.
        let end = AtomicUsize::new(tests.len());
        let bar = terminal::progress_bar("testing", tests.len() as u64);
        let (sender, receiver) = mpsc::channel();
        let (next, end, bar) = (&next, &end, &bar);
        let finished = pool.in_place_scope(|scope| {
            scope.spawn_broadcast(move |_, _| {
                while let index = next.fetch_add(1, Ordering::Relaxed)
                    && let is_wanted = (|| index < end.load(Ordering::Relaxed))
                    && is_wanted()
                {
                    let _ = sender.send((index, News::Started));
                    let started = Instant::now();
                    let Some(verdict) = self.judge(tests[index], is_wanted, bar) else { return };
                    let stop_if = |has_failed: bool| {
                        if has_failed && self.options.fail_fast {
                            end.fetch_min(index + 1, Ordering::Relaxed);
                        }
                    };
                    // The others need not wait for the failure to be explained.
                    stop_if(!verdict.passed());
                    let finished = self.conclude(tests[index], verdict, started.elapsed());
                    stop_if(finished.as_ref().is_ok_and(|case| case.failure.is_some()));
                    let _ = sender.send((index, News::Finished(finished.into())));
                }
            });
            self.gather(tests, &receiver, end, bar).inspect_err(|_| end.store(0, Ordering::Relaxed))
        });
        bar.finish_and_clear();
        finished
    }

    /// The verdict on `test`, unless it stops being wanted first.
    fn judge(
        &self,
        test: TestCase,
        is_wanted: impl Fn() -> bool,
        bar: &ProgressBar,
    ) -> Option<Verdict> {
        if let timeout @ Some(_) = self.options.timeout
            && let Some(verdict) = Judge::ask_oracle(test.scenario, test.case, timeout)
        {
            return Some(verdict);
        }
        let detail = if self.options.json { Detail::Full } else { Detail::Brief };
        let mut judge =
            Judge::of_case(test.scenario, test.case).in_detail(detail).within(self.options.timeout);
        if self.options.fail_fast {
            judge = judge.until_first_failure();
        }
        if test.scenario.document.challenge.is_none() {
            judge = judge.forgetting_answers();
        }
        let mut has_told = false;
        while is_wanted() {
            if let Some(mut verdicts) = judge.advance(Deadline::after(SLICE)) {
                return verdicts.pop();
            }
            if let Some(failure) = judge.failure_so_far(0)
                && judge.runs_left() >= MANY_RUNS
                && !std::mem::replace(&mut has_told, true)
            {
                bar.suspend(|| terminal::note(&text::early_failure(test, failure.seed)));
            }
        }
        None
    }

    /// Makes all that the reports need of `verdict`, so that its details can go.
    fn conclude<'a>(
        &self,
        test: TestCase<'a>,
        mut verdict: Verdict,
        time: Duration,
    ) -> Result<Finished<'a>, Diagnostic> {
        let (listed, test) = (test, TestCase { case: verdict.case(test.case), ..test });
        let (mut report, mut explanation) = (None, None);
        if !verdict.passed() {
            let time = self.options.timeout.unwrap_or(TIME_TO_EXPLAIN).min(TIME_TO_EXPLAIN);
            let failure =
                Failure::in_full(test.scenario, test.case, &verdict, Deadline::after(time));
            let failure = failure.as_ref();
            let command = watch::command(test, verdict.seed, self.options, self.reach);
            report = Some(FailureReport {
                symptoms: Symptoms::of(test, &verdict, failure),
                summary: text::summary(&verdict),
                details: text::details(test, &verdict, failure, &command),
            });
            explanation = self.options.json.then(|| json::explanation(test, failure, &command));
        }
        let json = match self.options.json {
            true => self.spool.add(test, &verdict, explanation, time)?,
            false => 0..0,
        };
        verdict.forget_details();
        let mut finished = Finished {
            test: listed,
            verdict,
            failure: report,
            json,
            is_blessed: false,
            changes: None,
            time,
        };
        finished.compare(self.baseline, self.options.tolerance);
        Ok(finished)
    }

    /// Prints each case as soon as all before it are done, and names the slow ones meanwhile.
    fn gather<'a>(
        &self,
        tests: &[TestCase],
        receiver: &mpsc::Receiver<(usize, News<'a>)>,
        end: &AtomicUsize,
        bar: &ProgressBar,
    ) -> Result<Vec<Finished<'a>>, Diagnostic> {
        let mut printed = PrintedCases {
            options: self.options,
            bar,
            cases: Vec::new(),
            failures: 0,
            kinds: HashSet::new(),
        };
        let mut early = BTreeMap::new();
        // For each test under way: when it started, and after how long it is next called slow.
        let mut running = BTreeMap::new();
        let mut grace = None;
        loop {
            match receiver.recv_timeout(SLICE) {
                Ok((index, News::Started)) => drop(running.insert(index, (Instant::now(), SLOW))),
                Ok((index, News::Finished(case))) => {
                    bar.inc(1);
                    running.remove(&index);
                    early.insert(index, (*case)?);
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => break,
            }
            while let Some(case) = early.remove(&printed.cases.len()) {
                printed.add(case)?;
            }
            if end.load(Ordering::Relaxed) < tests.len()
                && grace.get_or_insert(Deadline::after(GRACE)).has_passed()
            {
                end.store(0, Ordering::Relaxed);
            }
            for (&index, (started, slow)) in &mut running {
                if started.elapsed() >= *slow && grace.is_none() {
                    bar.suspend(|| {
                        terminal::note(&text::slow(tests[index], *slow, self.options.timeout))
                    });
                    *slow *= 3;
                }
            }
        }
        early.into_values().try_for_each(|case| printed.add(case))?;
        Ok(printed.cases)
    }
}

/// The cases whose lines have been printed.
struct PrintedCases<'o, 'a> {
    options: &'o Options,
    bar: &'o ProgressBar,
    cases: Vec<Finished<'a>>,
    failures: usize,
    kinds: HashSet<Symptoms>,
}

impl<'a> PrintedCases<'_, 'a> {
    fn add(&mut self, mut case: Finished<'a>) -> Result<(), Diagnostic> {
        // A later case may have been quicker than the failure, but the report must not depend on that.
        if self.options.fail_fast && self.failures > 0 {
            return Ok(());
        }
        if let Some(failure) = &mut case.failure {
            self.failures += 1;
            let is_shown = self.kinds.insert(failure.symptoms.clone())
                || self.failures <= annotations::MOST_OF_A_KIND
                || self.options.junit.is_some()
                || self.options.bless;
            if !is_shown {
                failure.details = String::new();
            }
        }
        if case.failure.is_some() || case.changes_in_words().is_some() || !self.options.quiet {
            self.bar.suspend(|| self.options.print_text(|out| text::case_line(out, &case)))?;
        }
        self.cases.push(case);
        Ok(())
    }
}

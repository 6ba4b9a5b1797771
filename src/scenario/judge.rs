//! Judging a program on cases. `cratefort test` and the window both use this alone.

use std::{
    sync::{
        Mutex,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use super::{Case, Scenario, verdict::Verdict};
use crate::{
    platform::{Deadline, Work, core_count, parallel::*},
    sim::Simulation,
    source::Diagnostic,
    terrain::Seed,
};

/// How long a command works before it looks whether to go on.
pub(super) const SLICE: Duration = Duration::from_millis(100);

/// Each run that is still to be made: the index of its case, and its seed.
type Queue = Mutex<Box<dyn Iterator<Item = (usize, Seed)> + Send>>;

/// Runs each case on each of its seeds, on all the cores. Its result is a verdict for each case.
pub struct Judge {
    scenario: Scenario,
    cases: Vec<Case>,
    queue: Queue,
    run_count: u64,
    lanes: Vec<Lane>,
    stops_at_failure: bool,
}

/// One core's share of the runs.
struct Lane {
    /// The run that the last slice ended in, with its case and seed.
    unfinished: Option<(usize, Seed, Simulation)>,
    /// For each case, the verdict on the seeds that this lane has run.
    verdicts: Vec<Option<Verdict>>,
    runs_done: u64,
    has_failed: bool,
}

impl Judge {
    pub fn new(scenario: Scenario, cases: Vec<Case>) -> Self {
        let ranges = cases.iter().map(|case| scenario.seeds(Some(case)));
        let ranges: Vec<_> = ranges.collect();
        let run_count: u64 =
            ranges.iter().filter(|seeds| seeds.from <= seeds.to).map(|seeds| seeds.count()).sum();
        // Each case's first seed comes early, so that a long case does not hide a failure behind it.
        let each = |skipped: usize, most: usize| {
            ranges.clone().into_iter().enumerate().flat_map(move |(case, seeds)| {
                let seeds = (seeds.from.0..=seeds.to.0).skip(skipped).take(most);
                seeds.map(move |seed| (case, Seed(seed)))
            })
        };
        let runs = each(0, 1).chain(each(1, usize::MAX));
        let lane_count = if run_count > 1 { run_count.min(core_count() as u64) } else { 1 };
        let lane = |_| Lane {
            unfinished: None,
            verdicts: vec![None; cases.len()],
            runs_done: 0,
            has_failed: false,
        };
        let lanes = (0..lane_count).map(lane).collect();
        Self {
            scenario,
            cases,
            queue: Mutex::new(Box::new(runs)),
            run_count,
            lanes,
            stops_at_failure: false,
        }
    }

    /// A judge of all the scenario's own cases.
    pub fn of_all_cases(scenario: Scenario) -> Self {
        let cases = scenario.cases().to_vec();
        Self::new(scenario, cases)
    }

    /// For when it only matters whether all pass. The cases that are left out count as failed.
    pub fn until_first_failure(self) -> Self {
        Self { stops_at_failure: true, ..self }
    }

    /// The verdict on the lowest seed that the case with this index has failed on so far.
    pub fn failure_so_far(&self, case: usize) -> Option<&Verdict> {
        let shares = self.lanes.iter().filter_map(|lane| lane.verdicts[case].as_ref());
        shares.filter(|verdict| !verdict.passed()).min_by_key(|verdict| verdict.seed)
    }

    fn runs_done(&self) -> u64 {
        self.lanes.iter().map(|lane| lane.runs_done).sum()
    }

    fn take_verdict(&mut self, case: usize) -> Verdict {
        let shares = self.lanes.iter_mut().filter_map(|lane| lane.verdicts[case].take());
        let mut verdict = shares.reduce(Verdict::and).unwrap_or_else(|| {
            let seeds = self.scenario.seeds(Some(&self.cases[case]));
            Verdict::broken(seeds.from, Diagnostic::error("the case has no seed to run"))
        });
        verdict.failing_seeds.sort_unstable();
        verdict
    }
}

impl Work for Judge {
    type Output = Vec<Verdict>;

    fn advance(&mut self, deadline: Deadline) -> Option<Vec<Verdict>> {
        let Self { scenario, cases, queue, lanes, stops_at_failure, .. } = self;
        let has_failed = AtomicBool::new(false);
        let work = |lane: &mut Lane| {
            while lane.step(scenario, cases, queue).is_some() {
                if *stops_at_failure && lane.has_failed {
                    has_failed.store(true, Ordering::Relaxed);
                }
                if has_failed.load(Ordering::Relaxed) || deadline.has_passed() {
                    break;
                }
            }
        };
        match &mut lanes[..] {
            [only] => work(only),
            several => several.par_iter_mut().for_each(work),
        }
        let is_done = has_failed.into_inner() || self.runs_done() == self.run_count;
        is_done.then(|| (0..self.cases.len()).map(|case| self.take_verdict(case)).collect())
    }

    fn progress(&self) -> f32 {
        let share_done = |(case, _, simulation): &(usize, Seed, Simulation)| {
            simulation.turn().0 as f64 / self.cases[*case].turn_limit().0.max(1) as f64
        };
        let begun = self.lanes.iter().filter_map(|lane| lane.unfinished.as_ref()).map(share_done);
        ((self.runs_done() as f64 + begun.sum::<f64>()) / self.run_count.max(1) as f64) as f32
    }
}

impl Lane {
    /// Sets a run up, or takes a batch of its turns. `None` if there is no run left to take.
    fn step(&mut self, scenario: &Scenario, cases: &[Case], queue: &Queue) -> Option<()> {
        let Some((case, seed, simulation)) = &mut self.unfinished else {
            let (case, seed) = queue.lock().ok()?.next()?;
            match scenario.setup(seed, &cases[case].input).and_then(Simulation::in_spare_world) {
                Ok(simulation) => self.unfinished = Some((case, seed, simulation)),
                Err(cause) => self.note(case, Verdict::broken(seed, cause)),
            }
            return Some(());
        };
        let limit = cases[*case].turn_limit();
        simulation.advance_toward(limit);
        if !simulation.is_before(limit) {
            let verdict = scenario.verdict(&cases[*case], *seed, simulation.view());
            let (case, _, simulation) = self.unfinished.take()?;
            simulation.retire();
            self.note(case, verdict);
        }
        Some(())
    }

    fn note(&mut self, case: usize, verdict: Verdict) {
        self.runs_done += 1;
        self.has_failed |= !verdict.passed();
        self.verdicts[case] = Some(match self.verdicts[case].take() {
            Some(earlier) => earlier.and(verdict),
            None => verdict,
        });
    }
}

impl Scenario {
    /// Runs `case` on each of its seeds. Once `cancelled` is set, the verdict means nothing.
    ///
    /// If a seed fails while many are still to be run, `tell_early` is given that seed.
    pub fn judge(
        &self,
        case: &Case,
        cancelled: &AtomicBool,
        tell_early: impl FnOnce(Seed),
    ) -> Verdict {
        const MANY_RUNS: u64 = 1000;
        let mut judge = Judge::new(self.clone(), vec![case.clone()]);
        let mut tell_early = Some(tell_early);
        while !cancelled.load(Ordering::Relaxed) {
            if let Some(mut verdicts) = judge.advance(Deadline::after(SLICE)) {
                return verdicts.remove(0);
            }
            if let Some(failure) = judge.failure_so_far(0)
                && judge.run_count - judge.runs_done() >= MANY_RUNS
                && let Some(tell) = tell_early.take()
            {
                tell(failure.seed);
            }
        }
        Verdict::broken(Seed::default(), Diagnostic::error("cancelled"))
    }
}

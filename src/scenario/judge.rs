//! Judging a program on cases. `cratefort test` and the window both use this alone.

use std::{
    sync::{
        Mutex,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use super::{
    Case, Scenario,
    verdict::{Detail, Verdict},
};
use crate::{
    platform::{Deadline, Work, core_count, parallel::*},
    sim::Simulation,
    source::Diagnostic,
    terrain::Seed,
};

/// What setting a run up counts for, in orders.
const WORK_OF_A_START: u64 = 4000;

/// Runs each case on each of its seeds, on all the cores. Its result is a verdict for each case.
pub struct Judge {
    task: Task,
    run_count: u64,
    lanes: Vec<Lane>,
    stops_at_failure: bool,
    timeout: Option<Duration>,
}

/// What the lanes share.
struct Task {
    scenario: Scenario,
    cases: Vec<Case>,
    /// The runs that are still to be made.
    queue: Mutex<Box<dyn Iterator<Item = Attempt> + Send>>,
    detail: Detail,
    /// No run counts that ends after this.
    deadline: Deadline,
}

/// A case, by its index, on one seed.
#[derive(Clone, Copy)]
struct Attempt {
    case: usize,
    seed: Seed,
}

/// One core's share of the runs.
struct Lane {
    /// The run that the last slice ended in. It has no simulation if the time ran out in its set-up.
    unfinished: Option<(Attempt, Option<Simulation>)>,
    /// For each case, the verdict on the seeds that this lane has run.
    verdicts: Vec<Option<Verdict>>,
    runs_done: u64,
    work_done: u64,
    has_failed: bool,
}

impl Judge {
    fn new(scenario: Scenario, cases: Vec<Case>) -> Self {
        let ranges = cases.iter().map(|case| scenario.seeds(Some(case)));
        let ranges: Vec<_> = ranges.collect();
        let run_count: u64 =
            ranges.iter().filter(|seeds| seeds.from <= seeds.to).map(|seeds| seeds.count()).sum();
        // Each case's first seed comes early, so that a long case does not hide a failure behind it.
        let each = |skipped: usize, most: usize| {
            ranges.clone().into_iter().enumerate().flat_map(move |(case, seeds)| {
                let seeds = (seeds.from.0..=seeds.to.0).skip(skipped).take(most);
                seeds.map(move |seed| Attempt { case, seed: Seed(seed) })
            })
        };
        let queue = Mutex::new(Box::new(each(0, 1).chain(each(1, usize::MAX))) as _);
        let lane_count = if run_count > 1 { run_count.min(core_count() as u64) } else { 1 };
        let lane = |_| Lane {
            unfinished: None,
            verdicts: vec![None; cases.len()],
            runs_done: 0,
            work_done: 0,
            has_failed: false,
        };
        let lanes = (0..lane_count).map(lane).collect();
        let task =
            Task { scenario, cases, queue, detail: Detail::Brief, deadline: Deadline::NEVER };
        Self { task, run_count, lanes, stops_at_failure: false, timeout: None }
    }

    /// A judge of all the scenario's own cases.
    pub fn of_all_cases(scenario: Scenario) -> Self {
        let cases = scenario.cases().to_vec();
        Self::new(scenario, cases)
    }

    /// A judge of one case, which need not be the scenario's own.
    pub fn of_case(scenario: &Scenario, case: &Case) -> Self {
        Self::new(scenario.clone(), vec![case.clone()])
    }

    /// Its verdicts are brief unless this says otherwise.
    pub fn in_detail(mut self, detail: Detail) -> Self {
        self.task.detail = detail;
        self
    }

    /// For when it only matters whether all pass. The cases that are left out count as failed.
    pub fn until_first_failure(self) -> Self {
        Self { stops_at_failure: true, ..self }
    }

    /// Fails the cases that are not done by then, even in the middle of a turn. The time starts now.
    pub fn within(mut self, timeout: Option<Duration>) -> Self {
        self.task.deadline = timeout.map_or(Deadline::NEVER, Deadline::after);
        Self { timeout, ..self }
    }

    /// The verdict on the first case, or the only one.
    pub fn verdict(self) -> Verdict {
        self.finish().swap_remove(0)
    }

    /// The verdict on the lowest seed that the case with this index has failed on so far.
    pub fn failure_so_far(&self, case: usize) -> Option<&Verdict> {
        let shares = self.lanes.iter().filter_map(|lane| lane.verdicts[case].as_ref());
        shares.filter(|verdict| !verdict.passed()).min_by_key(|verdict| verdict.seed)
    }

    pub fn runs_left(&self) -> u64 {
        self.run_count - self.lanes.iter().map(|lane| lane.runs_done).sum::<u64>()
    }

    /// About how many orders and actions it has carried out.
    pub fn work_done(&self) -> u64 {
        self.lanes.iter().map(|lane| lane.work_done).sum()
    }

    fn take_verdict(&mut self, case: usize, is_late: bool) -> Verdict {
        let seeds = self.task.scenario.seeds(Some(&self.task.cases[case]));
        let shares = self.lanes.iter_mut().filter_map(|lane| lane.verdicts[case].take());
        let verdict = shares.reduce(Verdict::and);
        let is_whole = verdict.as_ref().is_some_and(|verdict| verdict.seeds_run == seeds.count());
        let mut verdict = match verdict {
            Some(verdict) if is_whole || !is_late || !verdict.passed() => verdict,
            Some(passed) => passed.and(self.verdict_on_unfinished(case, seeds.to)),
            None if is_late => self.verdict_on_unfinished(case, seeds.from),
            None => Verdict::broken(seeds.from, Diagnostic::error("the case has no seed to run")),
        };
        verdict.timeout = self.timeout.filter(|_| is_late && !is_whole);
        verdict.failing_seeds.sort_unstable();
        verdict
    }

    /// On the lowest seed of `case` that is under way, or else on one that is `not_begun`.
    fn verdict_on_unfinished(&self, case: usize, not_begun: Seed) -> Verdict {
        let runs = self.lanes.iter().filter_map(|lane| lane.unfinished.as_ref());
        match runs
            .filter(|(attempt, _)| attempt.case == case)
            .min_by_key(|(attempt, _)| attempt.seed)
        {
            Some((attempt, run)) => {
                Verdict::unfinished(attempt.seed, run.as_ref().map(Simulation::view))
            }
            None => Verdict::unfinished(not_begun, None),
        }
    }
}

impl Work for Judge {
    type Output = Vec<Verdict>;

    fn advance(&mut self, deadline: Deadline) -> Option<Vec<Verdict>> {
        let Self { task, lanes, stops_at_failure, .. } = self;
        let has_failed = AtomicBool::new(false);
        let work = |lane: &mut Lane| {
            while !task.deadline.has_passed() && lane.step(task).is_some() {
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
        let is_late = self.task.deadline.has_passed();
        let is_done = is_late || has_failed.into_inner() || self.runs_left() == 0;
        let cases = 0..self.task.cases.len();
        is_done.then(|| cases.map(|case| self.take_verdict(case, is_late)).collect())
    }

    fn progress(&self) -> f32 {
        let share_done = |lane: &Lane| {
            let (attempt, simulation) = lane.unfinished.as_ref()?;
            let limit = self.task.cases[attempt.case].turn_limit();
            Some(simulation.as_ref()?.turn().0 as f64 / limit.0.max(1) as f64)
        };
        let begun: f64 = self.lanes.iter().filter_map(share_done).sum();
        (((self.run_count - self.runs_left()) as f64 + begun) / self.run_count.max(1) as f64) as f32
    }
}

impl Lane {
    /// Sets a run up, or takes a batch of its turns. `None` if it can't go on.
    fn step(&mut self, task: &Task) -> Option<()> {
        let Some((attempt, simulation)) = &mut self.unfinished else { return self.begin(task) };
        let (case, simulation) = (&task.cases[attempt.case], simulation.as_mut()?);
        let work_before = simulation.view().work();
        simulation.advance_toward(case.turn_limit());
        self.work_done += simulation.view().work() - work_before;
        if !simulation.is_before(case.turn_limit()) {
            let verdict = task.scenario.verdict(case, attempt.seed, simulation.view(), task.detail);
            self.conclude(task, verdict);
        }
        Some(())
    }

    fn begin(&mut self, task: &Task) -> Option<()> {
        let attempt = task.queue.lock().ok()?.next()?;
        let setup = task.scenario.setup(attempt.seed, &task.cases[attempt.case].input);
        let simulation = setup.and_then(|mut setup| {
            self.work_done += WORK_OF_A_START + setup.land.area.cell_count();
            setup.land.generator.deadline = task.deadline;
            Simulation::in_spare_world(setup)
        });
        match simulation {
            Ok(simulation) => self.unfinished = Some((attempt, Some(simulation))),
            Err(cause) => {
                self.unfinished = Some((attempt, None));
                self.conclude(task, Verdict::broken(attempt.seed, cause));
            }
        }
        Some(())
    }

    /// A late `verdict` may be due to the deadline alone, so it is dropped.
    fn conclude(&mut self, task: &Task, verdict: Verdict) {
        let Some((attempt, simulation)) = self.unfinished.take_if(|_| !task.deadline.has_passed())
        else {
            return;
        };
        simulation.into_iter().for_each(Simulation::retire);
        self.runs_done += 1;
        self.has_failed |= !verdict.passed();
        self.verdicts[attempt.case] = Some(match self.verdicts[attempt.case].take() {
            Some(earlier) => earlier.and(verdict),
            None => verdict,
        });
    }
}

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
    /// No run counts that ends after this deadline.
    deadline: Deadline,
    /// Whether only the oracles are run.
    is_for_answers: bool,
    keeps_answers: bool,
}

/// A case, by its index, on one seed.
#[derive(Clone, Copy)]
struct Attempt {
    case: usize,
    seed: Seed,
}

/// An attempt that is under way.
struct Underway {
    attempt: Attempt,
    /// Its case with this seed's input, where that depends on the seed.
    generated: Option<Box<Case>>,
    /// The run is the oracle's until the case has its expected output, and then the program's.
    /// There is none if the time ran out while it was being set up.
    run: Option<Simulation>,
}

/// One core's share of the runs.
#[derive(Default)]
struct Lane {
    /// The attempt that was under way when the lane's time was last up.
    unfinished: Option<Underway>,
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
                seeds.each().skip(skipped).take(most).map(move |seed| Attempt { case, seed })
            })
        };
        let queue = Mutex::new(Box::new(each(0, 1).chain(each(1, usize::MAX))) as _);
        let lane_count = if run_count > 1 { run_count.min(core_count() as u64) } else { 1 };
        let lane = |_| Lane { verdicts: vec![None; cases.len()], ..Lane::default() };
        let lanes = (0..lane_count).map(lane).collect();
        let task = Task {
            scenario,
            cases,
            queue,
            detail: Detail::Brief,
            deadline: Deadline::NEVER,
            is_for_answers: false,
            keeps_answers: true,
        };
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

    /// A judge that only runs the oracle of `case`, whose answers the scenario then knows.
    pub fn of_oracle(scenario: &Scenario, case: &Case) -> Self {
        let mut judge = Self::of_case(scenario, case).until_first_failure();
        judge.task.is_for_answers = true;
        judge
    }

    /// Works out the answers of the oracle of `case`, so that their time is not that of a program.
    /// Gives the verdict on the case if the oracle fails, or takes longer than `timeout`.
    pub fn ask_oracle(
        scenario: &Scenario,
        case: &Case,
        timeout: Option<Duration>,
    ) -> Option<Verdict> {
        case.oracle.as_ref()?;
        let verdict = Self::of_oracle(scenario, case).within(timeout).verdict();
        if verdict.passed() {
            return None;
        }
        if verdict.broken.is_some() {
            return Some(verdict);
        }
        let error = Diagnostic::error("the oracle alone takes longer than the timeout")
            .help("raise --timeout, or use fewer seeds or a quicker oracle");
        Some(Verdict::broken(verdict.seed, scenario.at_oracle(case, error)))
    }

    /// Keeps to one core, for when each core has a program of its own to judge.
    pub fn on_one_core(mut self) -> Self {
        self.lanes.truncate(1);
        self
    }

    /// Does not keep the oracle's answers, for when no other program will be judged on them.
    pub fn forgetting_answers(mut self) -> Self {
        self.task.keeps_answers = false;
        self
    }

    /// Sets how much the verdicts keep. They are brief by default.
    pub fn in_detail(mut self, detail: Detail) -> Self {
        self.task.detail = detail;
        self
    }

    /// Stops at the first run that fails. The cases that are left out count as unfinished.
    pub fn until_first_failure(self) -> Self {
        Self { stops_at_failure: true, ..self }
    }

    /// Fails the cases that outlast `timeout`, even in the middle of a turn. The time starts now.
    pub fn within(mut self, timeout: Option<Duration>) -> Self {
        self.task.deadline = timeout.map_or(Deadline::NEVER, Deadline::after);
        Self { timeout, ..self }
    }

    /// The verdict on the first case, or the only one.
    pub fn verdict(self) -> Verdict {
        self.finish().swap_remove(0)
    }

    /// The verdict on a seed that the case with this index has failed on so far.
    pub fn failure_so_far(&self, case: usize) -> Option<&Verdict> {
        let shares = self.lanes.iter().filter_map(|lane| lane.verdicts[case].as_ref());
        shares.filter(|verdict| !verdict.passed()).min_by_key(|verdict| verdict.rank())
    }

    pub fn runs_left(&self) -> u64 {
        self.run_count - self.lanes.iter().map(|lane| lane.runs_done).sum::<u64>()
    }

    /// About how many orders and actions the judge has carried out.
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
            None if is_late || self.stops_at_failure => {
                self.verdict_on_unfinished(case, seeds.from)
            }
            None => Verdict::broken(seeds.from, Diagnostic::error("the case has no seed to run")),
        };
        verdict.timeout = if is_late && !is_whole { self.timeout } else { None };
        verdict.failing_seeds.sort_unstable();
        if let Some(case) = verdict.generated.as_ref().filter(|case| case.awaits_oracle()) {
            verdict.broken = verdict.broken.map(|error| self.task.scenario.at_oracle(case, error));
        }
        verdict
    }

    /// The verdict on the lowest seed of `case` that is under way, or else on the seed `not_begun`.
    fn verdict_on_unfinished(&self, case: usize, not_begun: Seed) -> Verdict {
        let runs = self.lanes.iter().filter_map(|lane| lane.unfinished.as_ref());
        let of_case = runs.filter(|underway| underway.attempt.case == case);
        let Some(Underway { attempt, generated, run }) =
            of_case.min_by_key(|underway| underway.attempt.seed)
        else {
            return Verdict::unfinished(not_begun, None);
        };
        let verdict = Verdict::unfinished(attempt.seed, run.as_ref().map(Simulation::view));
        Verdict { generated: generated.clone(), ..verdict }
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
            let Underway { attempt, run, .. } = lane.unfinished.as_ref()?;
            let limit = self.task.cases[attempt.case].turn_limit();
            Some(run.as_ref()?.turn().0 as f64 / limit.0.max(1) as f64)
        };
        let begun: f64 = self.lanes.iter().filter_map(share_done).sum();
        (((self.run_count - self.runs_left()) as f64 + begun) / self.run_count.max(1) as f64) as f32
    }
}

impl Lane {
    /// Sets a run up, or takes a batch of its turns. Gives `None` if the lane can't go on.
    fn step(&mut self, task: &Task) -> Option<()> {
        let Some(Underway { attempt, generated, run }) = &mut self.unfinished else {
            return self.begin(task);
        };
        let (seed, listed, simulation) = (attempt.seed, &task.cases[attempt.case], run.as_mut()?);
        let work_before = simulation.view().work();
        simulation.advance_toward(listed.turn_limit());
        self.work_done += simulation.view().work() - work_before;
        if simulation.is_before(listed.turn_limit()) {
            return Some(());
        }
        match generated {
            Some(case) if case.awaits_oracle() => {
                match task.scenario.take_answer(case, seed, simulation.view(), task.keeps_answers) {
                    Ok(()) => self.start_run(task),
                    Err(error) => self.conclude(task, Verdict::broken(seed, error)),
                }
            }
            _ => {
                let case = generated.as_deref().unwrap_or(listed);
                let verdict = task.scenario.verdict(case, seed, simulation.view(), task.detail);
                self.conclude(task, verdict);
            }
        }
        Some(())
    }

    fn begin(&mut self, task: &Task) -> Option<()> {
        let attempt = task.queue.lock().ok()?.next()?;
        let case = &task.cases[attempt.case];
        let generated =
            case.is_generated().then(|| task.scenario.case_on(case, attempt.seed).into());
        self.unfinished = Some(Underway { attempt, generated, run: None });
        self.start_run(task);
        Some(())
    }

    /// Sets up the oracle's run if the case lacks its expected output, and otherwise the program's run.
    fn start_run(&mut self, task: &Task) {
        let Some(Underway { attempt, generated, run }) = &mut self.unfinished else { return };
        let (seed, case) =
            (attempt.seed, generated.as_deref().unwrap_or(&task.cases[attempt.case]));
        run.take().into_iter().for_each(Simulation::retire);
        let setup = match case.awaits_oracle() {
            true => task.scenario.oracle_setup(case, seed),
            false if task.is_for_answers => return self.conclude(task, Verdict::answered(seed)),
            false => task.scenario.setup(seed, &case.input),
        };
        let simulation = setup.and_then(|mut setup| {
            self.work_done += WORK_OF_A_START + setup.land.area.cell_count();
            setup.land.generator.deadline = task.deadline;
            Simulation::in_spare_world(setup)
        });
        match simulation {
            Ok(simulation) => *run = Some(simulation),
            Err(cause) => self.conclude(task, Verdict::broken(seed, cause)),
        }
    }

    /// A late `verdict` may be due to the deadline alone, so it is dropped.
    fn conclude(&mut self, task: &Task, verdict: Verdict) {
        let Some(Underway { attempt, generated, run }) =
            self.unfinished.take_if(|_| !task.deadline.has_passed())
        else {
            return;
        };
        run.into_iter().for_each(Simulation::retire);
        let verdict = Verdict { generated, ..verdict };
        self.runs_done += 1;
        self.has_failed |= !verdict.passed();
        self.verdicts[attempt.case] = Some(match self.verdicts[attempt.case].take() {
            Some(earlier) => earlier.and(verdict),
            None => verdict,
        });
    }
}

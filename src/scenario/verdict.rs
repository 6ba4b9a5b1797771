//! What a case asks of a run, and whether the run has met it.

use std::time::Duration;

use serde::{Deserialize, Serialize, Serializer};

use super::{
    Case, Goal, Limits, Measure, Scenario,
    goal::{Assessment, Tally},
};
use crate::{
    lang::{Language, Program, Rules, WorkshopKind, sokolang::Zone},
    sim::{End, Halt, Place, RunView, Turn, armok::Cause},
    source::{Diagnostic, counted, grouped, quoted, shortened},
    terrain::Seed,
};

/// What a brief verdict keeps: this many missed goals, and these bytes of output beyond the expected.
const BRIEF_GOALS: usize = 20;
const BRIEF_OUTPUT: usize = 1 << 17;

/// How much of a run a [`Verdict`] keeps.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Detail {
    /// Every check, and all the output.
    Full,
    /// Of the goals only the first that are missed, and of a very long output only its start.
    Brief,
}

/// What a [`Check`] asks for, so that each renderer can put that in words of its own.
#[derive(Clone, Debug, PartialEq)]
pub enum Demand {
    End,
    Output,
    Turns(Turn),
    /// The text tells a player how things stand instead.
    Goal(Goal, String),
    Limit(Measure, u64),
    FixedZone(Zone),
    /// There has to be a program at all.
    Program,
}

impl Demand {
    /// Its `subject` in JSON reports, which all demands of one kind share.
    pub fn subject(&self) -> &'static str {
        match self {
            Self::End => "end",
            Self::Output => "output",
            Self::Turns(_) => "turns",
            Self::Goal(..) => "goal",
            Self::Limit(..) => "limit",
            Self::FixedZone(_) => "fixed_zone",
            Self::Program => "program",
        }
    }
}

impl Serialize for Demand {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.subject())
    }
}

/// One thing that a case asks for.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Check {
    #[serde(rename = "subject")]
    pub demand: Demand,
    pub met: bool,
    pub wanted: String,
    pub actual: String,
}

impl std::fmt::Display for Check {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "expected: {}; got {}", self.wanted, self.actual)
    }
}

/// What a solution is scored on. Dwarves counts all who ever lived. They rank in this order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Measures {
    pub turns: u64,
    pub size: u64,
    pub dwarves: u64,
}

impl Measures {
    pub fn of(run: RunView) -> Self {
        let dwarves = run.cave().map_or(0, |_| run.population() as u64);
        Self { turns: run.turn().0, size: run.program().size(), dwarves }
    }

    pub fn get(self, measure: Measure) -> u64 {
        match measure {
            Measure::Turns => self.turns,
            Measure::Size => self.size,
            Measure::Dwarves => self.dwarves,
        }
    }

    /// These scores as the par of a challenge in `language`.
    pub fn as_par(self, language: Language) -> Limits {
        let mut par = Limits::default();
        for &measure in Measure::of(language) {
            *par.get_mut(measure) = Some(self.get(measure));
        }
        par
    }

    pub fn best(self, other: Self) -> Self {
        Self {
            turns: self.turns.min(other.turns),
            size: self.size.min(other.size),
            dwarves: self.dwarves.min(other.dwarves),
        }
    }

    /// A solution is as good as its worst run.
    pub fn worst(self, other: Self) -> Self {
        Self {
            turns: self.turns.max(other.turns),
            size: self.size.max(other.size),
            dwarves: self.dwarves.max(other.dwarves),
        }
    }
}

/// How a case went. The details are those of the failing seed with the shortest input, or else of
/// its first seed.
#[derive(Clone, Debug, Default)]
pub struct Verdict {
    pub seed: Seed,
    /// The case with that seed's input and output, where those depend on the seed.
    pub generated: Option<Box<Case>>,
    pub end: End,
    pub turns: Turn,
    pub output: String,
    pub checks: Vec<Check>,
    /// The missed goals that are not among the checks.
    pub goals_left_out: usize,
    /// What has ended the run in an error.
    pub error: Option<Diagnostic>,
    /// The orders and actions that the run took, which is what a replay costs.
    pub work: u64,
    /// The worst scores over all seeds.
    pub measures: Measures,
    pub failing_seeds: Vec<Seed>,
    /// How many seeds were run to their end.
    pub seeds_run: u64,
    /// The time after which the case was given up.
    pub timeout: Option<Duration>,
    /// Why the run could not be set up or go on, where that is no fault of the program.
    pub broken: Option<Diagnostic>,
    /// In a bare program's run, a workshop that a dwarf went mad for, and that the fortress rules have.
    pub lacked_workshop: Option<WorkshopKind>,
}

impl Verdict {
    pub fn passed(&self) -> bool {
        self.failing_seeds.is_empty()
    }

    /// Whether the case is known to fail. One that was given up has neither passed nor failed.
    pub fn has_failed(&self) -> bool {
        !self.passed() && !self.is_unfinished()
    }

    /// The `listed` case as it is on the verdict's seed.
    pub fn case<'a>(&'a self, listed: &'a Case) -> &'a Case {
        self.generated.as_deref().unwrap_or(listed)
    }

    /// The verdict with the lowest rank is reported. What is no fault of the program comes first.
    pub(super) fn rank(&self) -> impl Ord + use<> {
        let failing = if self.passed() { None } else { self.generated.as_ref() };
        let length = failing.map_or(0, |case| case.input.chars().count());
        (self.passed(), self.generated.is_none() || self.broken.is_none(), length, self.seed)
    }

    /// The error that has ended the run, or kept it from being made.
    pub fn diagnostic(&self) -> Option<&Diagnostic> {
        self.broken.as_ref().or(self.error.as_ref())
    }

    /// The checks that failed.
    pub fn unmet(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| !check.met)
    }

    /// A failure with no run to tell of.
    fn of_no_run(seed: Seed) -> Self {
        Self { seed, end: End::Error, failing_seeds: vec![seed], ..Self::default() }
    }

    pub(super) fn broken(seed: Seed, cause: Diagnostic) -> Self {
        Self { broken: Some(cause), seeds_run: 1, ..Self::of_no_run(seed) }
    }

    /// The verdict on a seed for which only the oracle was to be run.
    pub(super) fn answered(seed: Seed) -> Self {
        Self { failing_seeds: Vec::new(), seeds_run: 1, ..Self::of_no_run(seed) }
    }

    /// The verdict on a run that was given up, maybe before it was even set up.
    pub(super) fn unfinished(seed: Seed, run: Option<RunView>) -> Self {
        let Some(run) = run else { return Self::of_no_run(seed) };
        let output = run.output();
        Self {
            turns: run.turn(),
            output: output[..output.floor_char_boundary(BRIEF_OUTPUT)].to_owned(),
            measures: Measures::of(run),
            ..Self::of_no_run(seed)
        }
    }

    /// Whether the verdict's run was given up, so that its end is not known.
    pub fn is_unfinished(&self) -> bool {
        self.checks.is_empty() && self.broken.is_none()
    }

    /// Frees all but the first reason why the case fails, once the rest has been reported.
    pub fn forget_details(&mut self) {
        self.output = String::new();
        self.generated = None;
        let first_unmet = self.unmet().next().cloned();
        self.checks = Vec::from_iter(first_unmet);
        self.failing_seeds = Vec::from_iter(self.failing_seeds.first().copied());
    }

    /// Joins the verdicts on two sets of seeds. It leaves the failing seeds in no order.
    pub(super) fn and(self, other: Self) -> Self {
        let measures = self.measures.worst(other.measures);
        let seeds_run = self.seeds_run + other.seeds_run;
        let (mut shown, other) =
            if self.rank() < other.rank() { (self, other) } else { (other, self) };
        shown.failing_seeds.extend(other.failing_seeds);
        Self { measures, seeds_run, ..shown }
    }
}

impl Scenario {
    /// The verdict on a run of `case` that is over.
    pub fn verdict(&self, case: &Case, seed: Seed, run: RunView, detail: Detail) -> Verdict {
        if let Some(Halt::Broken(cause)) = run.halt() {
            return Verdict::broken(seed, (**cause).clone());
        }
        let (checks, goals_left_out) = self.checks_in(detail, case, run);
        let output = run.output();
        let kept = match detail {
            Detail::Full => output.len(),
            Detail::Brief => case.output.as_ref().map_or(0, String::len) + BRIEF_OUTPUT,
        };
        Verdict {
            seed,
            end: run.end(),
            turns: run.turn(),
            output: output[..output.floor_char_boundary(kept)].to_owned(),
            error: run.halt().and_then(Halt::diagnostic).cloned(),
            work: run.work(),
            measures: Measures::of(run),
            failing_seeds: Vec::from_iter(checks.iter().any(|check| !check.met).then_some(seed)),
            checks,
            goals_left_out,
            seeds_run: 1,
            lacked_workshop: if self.is_bare { lacked_workshop(run) } else { None },
            ..Verdict::default()
        }
    }

    /// All that `case` asks for, as it stands if the run ends now.
    pub fn checks(&self, case: &Case, run: RunView) -> Vec<Check> {
        self.checks_in(Detail::Full, case, run).0
    }

    /// The checks in this `detail`, and the number of missed goals that are left out.
    fn checks_in(&self, detail: Detail, case: &Case, run: RunView) -> (Vec<Check>, usize) {
        let mut checks = Vec::new();
        let mut check = |demand: Demand, met, wanted: String, actual: String| {
            checks.push(Check { demand, met, wanted, actual })
        };
        let shown = |text| quoted(&shortened(text, 60));
        let turn = run.turn();
        if let Program::Armok(program) = run.program()
            && !program.has_dwarf()
        {
            check(Demand::Program, false, "the program has a dwarf".into(), "none".into());
        }
        if let Some(output) = &case.output {
            let wanted = format!("the output is {}", shown(output));
            check(Demand::Output, output == run.output(), wanted, shown(run.output()));
        }
        if case.awaits_oracle() {
            let wanted = "the output is the oracle's, which is not known".into();
            check(Demand::Output, false, wanted, shown(run.output()));
        }
        let tally = Tally::of(run);
        let mut goals_missed = 0;
        let mut goals_left_out = 0;
        for goal in self.document.goals.iter().chain(&case.goals) {
            let Assessment { is_met: met, actual, shortfall } = goal.assess(&tally);
            goals_missed += usize::from(!met);
            if detail == Detail::Full || (!met && goals_missed <= BRIEF_GOALS) {
                check(Demand::Goal(goal.clone(), shortfall), met, goal.to_string(), actual);
            } else if !met {
                goals_left_out += 1;
            }
        }
        let wanted = match case.end {
            End::Finished if run.yard().is_some() => "every mark is covered".into(),
            End::Finished => "the run finishes".into(),
            End::TurnLimit => format!("the run is still going after turn {}", case.turn_limit()),
            End::Stalled => "the run stalls".into(),
            End::Error => "the run ends in an error".into(),
        };
        check(Demand::End, case.end == run.end(), wanted, ending(run));
        if let Some(turns) = case.turns {
            let wanted = format!("turns: exactly {turns}");
            check(Demand::Turns(turns), turns == turn, wanted, turn.to_string());
        }
        for measure in Measure::ALL {
            let limits = [self.document.limits.get(measure), case.limits.get(measure)];
            if let Some(most) = limits.into_iter().flatten().min() {
                let actual = Measures::of(run).get(measure);
                let wanted = format!("{}: at most {}", measure.name(), grouped(most));
                check(Demand::Limit(measure, most), actual <= most, wanted, grouped(actual));
            }
        }
        if let (Some(challenge), Some(Program::Sokolang(starter)), Program::Sokolang(program)) =
            (&self.document.challenge, &self.starter, run.program())
        {
            for zone in challenge.fixed_zones() {
                let is_same = program.same_in(starter, zone);
                let wanted = format!("the {} zone stays as in the starter", zone.name());
                let actual = if is_same { "unchanged" } else { "changed" };
                check(Demand::FixedZone(zone), is_same, wanted, actual.into());
            }
        }
        (checks, goals_left_out)
    }
}

fn lacked_workshop(run: RunView) -> Option<WorkshopKind> {
    let mut mad = run.cave()?.dead().filter(|(_, death)| death.cause == Cause::Madness);
    mad.find_map(|(dwarf, _)| Rules::Fortress.workshop_for(dwarf.load))
}

/// How the run has ended, or how far from its end it is.
fn ending(run: RunView) -> String {
    let turn = run.turn();
    match (run.end(), run.place()) {
        (End::TurnLimit, Place::Yard(yard)) => {
            let (covered, marks) = yard.marks_covered();
            format!("the turn limit, with {covered} of {marks} after turn {turn}")
        }
        (End::TurnLimit, Place::Cave(cave)) => {
            let living = cave.living_count();
            format!("the turn limit, with {} alive after turn {turn}", counted(living, "dwarf"))
        }
        (End::Finished, _) => format!("the finish on turn {turn}"),
        (End::Stalled, _) => format!("a stall on turn {turn}"),
        (End::Error, _) => format!("an error on turn {turn}"),
    }
}

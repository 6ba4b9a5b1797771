//! What a case asks of a run, and whether the run has met it.

use serde::Serialize;

use super::{Case, Goal, Limits, Measure, Scenario};
use crate::{
    lang::{Language, Program, sokolang::Zone},
    sim::{End, Halt, Place, RunView, Turn},
    source::{Diagnostic, counted, grouped, quoted, shortened},
    terrain::Seed,
};

/// What a [`Check`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Subject {
    End,
    Output,
    Turns,
    Goal,
    Limit,
    FixedZone,
    /// That there is a program at all.
    Program,
}

/// What a [`Check`] asks for, so that the window can put it in words of its own.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Demand {
    End(End),
    Output,
    Turns(Turn),
    Goal(Goal),
    Limit(Measure, u64),
    FixedZone(Zone),
    Program,
}

impl Demand {
    fn subject(&self) -> Subject {
        match self {
            Self::End(_) => Subject::End,
            Self::Output => Subject::Output,
            Self::Turns(_) => Subject::Turns,
            Self::Goal(_) => Subject::Goal,
            Self::Limit(..) => Subject::Limit,
            Self::FixedZone(_) => Subject::FixedZone,
            Self::Program => Subject::Program,
        }
    }
}

/// One thing that a case asks for.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Check {
    pub subject: Subject,
    pub met: bool,
    pub wanted: String,
    pub actual: String,
    #[serde(skip)]
    pub(super) demand: Demand,
}

/// What a solution is scored on. Dwarves counts all who ever lived.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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

    /// A solution is as good as its worst run.
    pub fn worst(self, other: Self) -> Self {
        Self {
            turns: self.turns.max(other.turns),
            size: self.size.max(other.size),
            dwarves: self.dwarves.max(other.dwarves),
        }
    }
}

/// How a case went. The details are those of its first failing seed, or else of its first.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub seed: Seed,
    pub end: End,
    pub turns: Turn,
    pub output: String,
    pub checks: Vec<Check>,
    /// The worst over all seeds.
    pub measures: Measures,
    pub failing_seeds: Vec<Seed>,
    /// Why the run could not be set up or go on, where that is no fault of the program.
    pub broken: Option<Diagnostic>,
}

impl Verdict {
    pub fn passed(&self) -> bool {
        self.failing_seeds.is_empty()
    }

    /// The checks that failed.
    pub fn unmet(&self) -> impl Iterator<Item = &Check> {
        self.checks.iter().filter(|check| !check.met)
    }

    pub(super) fn broken(seed: Seed, cause: Diagnostic) -> Self {
        Self {
            seed,
            end: End::Error,
            turns: Turn::START,
            output: String::new(),
            checks: Vec::new(),
            measures: Measures::default(),
            failing_seeds: vec![seed],
            broken: Some(cause),
        }
    }

    /// Joins the verdicts on two sets of seeds. It leaves the failing seeds in no order.
    pub(super) fn and(self, other: Self) -> Self {
        let measures = self.measures.worst(other.measures);
        let rank = |verdict: &Self| (verdict.passed(), verdict.seed);
        let (mut shown, other) =
            if rank(&self) < rank(&other) { (self, other) } else { (other, self) };
        shown.failing_seeds.extend(other.failing_seeds);
        Self { measures, ..shown }
    }
}

impl Scenario {
    /// The verdict on a run of `case` that is over.
    pub(super) fn verdict(&self, case: &Case, seed: Seed, run: RunView) -> Verdict {
        if let Some(Halt::Broken(cause)) = run.halt() {
            return Verdict::broken(seed, (**cause).clone());
        }
        let checks = self.checks(case, run);
        Verdict {
            seed,
            end: run.end(),
            turns: run.turn(),
            output: run.output().to_owned(),
            measures: Measures::of(run),
            failing_seeds: checks
                .iter()
                .any(|check| !check.met)
                .then_some(seed)
                .into_iter()
                .collect(),
            checks,
            broken: None,
        }
    }

    /// All that `case` asks for, as it stands if the run ends now.
    pub fn checks(&self, case: &Case, run: RunView) -> Vec<Check> {
        let mut checks = Vec::new();
        let mut check = |demand: Demand, met, wanted: String, actual: String| {
            checks.push(Check { subject: demand.subject(), met, wanted, actual, demand })
        };
        let shown = |text| quoted(&shortened(text, 60));
        let turn = run.turn();
        if let Program::Armok(program) = run.program()
            && !program.has_dwarf()
        {
            check(Demand::Program, false, "the program has a dwarf".into(), "none".into());
        }
        if let Some(output) = &case.output {
            check(
                Demand::Output,
                output == run.output(),
                format!("the output is {}", shown(output)),
                shown(run.output()),
            );
        }
        for goal in self.document.goals.iter().chain(&case.goals) {
            let (met, actual) = goal.assess(run);
            check(Demand::Goal(goal.clone()), met, goal.to_string(), actual);
        }
        let wanted = match case.end {
            End::Finished if run.yard().is_some() => "every mark is covered".into(),
            End::Finished => "the run finishes".into(),
            End::TurnLimit => format!("the run is still going after turn {}", case.turn_limit()),
            End::Stalled => "the run stalls".into(),
            End::Error => "the run ends in an error".into(),
        };
        check(Demand::End(case.end), case.end == run.end(), wanted, ending(run));
        if let Some(turns) = case.turns {
            check(
                Demand::Turns(turns),
                turns == turn,
                format!("turns: exactly {turns}"),
                turn.to_string(),
            );
        }
        for measure in Measure::ALL {
            if let Some(most) = [self.document.limits, case.limits]
                .iter()
                .filter_map(|limits| limits.get(measure))
                .min()
            {
                let actual = Measures::of(run).get(measure);
                check(
                    Demand::Limit(measure, most),
                    actual <= most,
                    format!("{}: at most {}", measure.name(), grouped(most)),
                    grouped(actual),
                );
            }
        }
        if let (Some(challenge), Some(Program::Sokolang(starter)), Program::Sokolang(program)) =
            (&self.document.challenge, &self.starter, run.program())
        {
            for zone in challenge.fixed_zones() {
                let is_same = program.same_in(starter, zone);
                let wanted = format!("the {} zone stays as in the starter", zone.name());
                check(
                    Demand::FixedZone(zone),
                    is_same,
                    wanted,
                    if is_same { "unchanged" } else { "changed" }.into(),
                );
            }
        }
        checks
    }
}

/// How the run has ended, or how far from its end it is.
fn ending(run: RunView) -> String {
    let turn = run.turn();
    match (run.end(), run.place()) {
        (End::TurnLimit, Place::Yard(yard)) => {
            let (covered, marks) = yard.marks_covered();
            format!("{covered} of {marks} after turn {turn}")
        }
        (End::TurnLimit, Place::Cave(cave)) => {
            let living = cave.living_count();
            format!("{} alive after turn {turn}", counted(living, "dwarf"))
        }
        (End::Finished, _) => format!("the finish on turn {turn}"),
        (End::Stalled, _) => format!("a stall on turn {turn}"),
        (End::Error, _) => format!("an error on turn {turn}"),
    }
}

impl Case {
    /// Takes on the results of `verdict` wherever it expected others.
    pub fn bless(&mut self, verdict: &Verdict) {
        // An empty file must not wipe out what the cases expect.
        if verdict.unmet().any(|check| check.subject == Subject::Program) {
            return;
        }
        for check in verdict.unmet() {
            match check.subject {
                Subject::End => self.end = verdict.end,
                Subject::Output => self.output = Some(verdict.output.clone()),
                Subject::Turns => self.turns = Some(verdict.turns),
                // These say what the author wants, which no run can know better.
                Subject::Goal | Subject::Limit | Subject::FixedZone | Subject::Program => {}
            }
        }
    }
}

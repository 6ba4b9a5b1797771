//! The solutions that a challenge lists: those that must pass, those that must fail, and the record.

use std::{fmt, time::Duration};

use super::{Allowance, Case, Demand, Judge, Measures, Scenario, Verdict, budget::MOST_WORK};
use crate::{
    lang::Program,
    platform::{Deadline, Work},
    sim::End,
    source::{Diagnostic, Span, in_quotes},
    terrain::Seed,
};

/// The place of a program in a scenario's lists. The indices count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Reference,
    AlsoSolves(usize),
    DoesNotSolve(usize),
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Reference => f.write_str("the reference"),
            Self::AlsoSolves(index) => write!(f, "further solution {}", index + 1),
            Self::DoesNotSolve(index) => write!(f, "wrong solution {}", index + 1),
        }
    }
}

/// How a program does on all of a scenario's cases.
#[derive(Clone, Debug, PartialEq)]
pub enum Standing {
    Passes(Measures),
    Fails(Miss),
    /// The program had failed nothing when its time or its budget was used up.
    TimedOut,
}

/// The first thing that a program gets wrong.
#[derive(Clone, Debug, PartialEq)]
pub struct Miss {
    case: String,
    is_hidden: bool,
    /// The seed is named only if the case has several.
    seed: Option<Seed>,
    /// The input of the run that fails, which may be empty.
    pub input: String,
    /// How the run fails, in a few words that say nothing of what the case expects.
    pub how: &'static str,
}

impl Miss {
    /// The miss in a verdict on `case` that is a failure.
    pub fn of(case: &Case, verdict: &Verdict) -> Self {
        Self {
            case: case.name.clone(),
            is_hidden: case.hidden,
            seed: case.seeds.map(|_| verdict.seed),
            input: verdict.case(case).input.clone(),
            how: Self::how_it_fails(case, verdict),
        }
    }

    /// The miss as it prints, but with neither the name nor the seed of a hidden case.
    pub fn for_players(&self) -> String {
        if self.is_hidden { format!("a hidden case ({})", self.how) } else { self.to_string() }
    }

    fn how_it_fails(case: &Case, verdict: &Verdict) -> &'static str {
        if verdict.broken.is_some() {
            return "a fault in the scenario, which `test` explains";
        }
        // `Finished` stands for the end that the case expects.
        let end = if verdict.end == case.end { End::Finished } else { verdict.end };
        match (end, verdict.unmet().next().map(|check| &check.demand)) {
            (_, Some(Demand::FixedZone(_))) => "a locked zone is changed",
            (_, Some(Demand::Program)) => "no dwarf",
            (End::TurnLimit, _) => "out of turns",
            (End::Stalled, _) => "a stall",
            (End::Error, _) | (_, None) => "an error",
            (_, Some(Demand::Output)) => "wrong output",
            (_, Some(Demand::Goal(..))) => "a goal is missed",
            (_, Some(Demand::Limit(..))) => "over a limit",
            (_, Some(Demand::End | Demand::Turns(_))) => "the wrong end",
        }
    }
}

impl fmt::Display for Miss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seed = self.seed.map(|seed| format!(" on seed {seed}")).unwrap_or_default();
        write!(f, "{}{seed} ({})", in_quotes(&self.case), self.how)
    }
}

impl Standing {
    /// The standing that follows from the verdicts on the cases of `scenario`.
    pub fn of(scenario: &Scenario, verdicts: &[Verdict]) -> Self {
        let mut judged = scenario.cases().iter().zip(verdicts);
        match judged.find(|(_, verdict)| verdict.has_failed()) {
            Some((case, verdict)) => Self::Fails(Miss::of(case, verdict)),
            None if verdicts.iter().all(Verdict::passed) => {
                let scores = verdicts.iter().map(|verdict| verdict.measures);
                Self::Passes(scores.fold(Measures::default(), Measures::worst))
            }
            None => Self::TimedOut,
        }
    }

    pub fn scores(&self) -> Option<Measures> {
        if let Self::Passes(scores) = self { Some(*scores) } else { None }
    }
}

/// A listed program, and how it does.
#[derive(Clone, Debug, PartialEq)]
pub struct Judged {
    pub role: Role,
    pub standing: Standing,
}

impl Judged {
    /// Whether the program is known to do what its list says. A timeout is neither a pass nor a failure.
    pub fn is_as_listed(&self) -> bool {
        let should_fail = matches!(self.role, Role::DoesNotSolve(_));
        match self.standing {
            Standing::Passes(_) => !should_fail,
            Standing::Fails(_) => should_fail,
            Standing::TimedOut => false,
        }
    }

    /// The best score in each measure, among the programs that should pass and do.
    pub fn record(all: &[Self]) -> Option<Measures> {
        let right = all.iter().filter(|judged| judged.is_as_listed());
        right.filter_map(|judged| judged.standing.scores()).reduce(Measures::best)
    }

    /// An error at the program's start, unless it [`is_as_listed`](Self::is_as_listed).
    pub fn error_in(&self, scenario: &Scenario) -> Option<Diagnostic> {
        let help = match self.role {
            _ if self.is_as_listed() => return None,
            Role::Reference | Role::AlsoSolves(_) => "to see why, test it with --program",
            Role::DoesNotSolve(_) if self.standing == Standing::TimedOut => {
                "that does not show that it fails; give it more time, or the cases a lower `max_turns`"
            }
            Role::DoesNotSolve(_) => "add a case that it fails",
        };
        let program = scenario.listed_as(self.role)?;
        Some(program.source().error(Span::EMPTY, self.to_string()).help(help))
    }
}

impl fmt::Display for Judged {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let role = self.role;
        match &self.standing {
            Standing::Passes(_) => write!(f, "{role} passes every case"),
            Standing::Fails(miss) => write!(f, "{role} fails {miss}"),
            Standing::TimedOut => write!(f, "{role} runs out of time"),
        }
    }
}

/// Judges some of a scenario's listed programs, one after the other.
pub struct ListJudge {
    scenario: Scenario,
    programs: Vec<(Role, Program)>,
    /// The time that each program gets.
    timeout: Option<Duration>,
    /// There is an allowance where nobody has asked for the programs to be judged.
    allowance: Option<Allowance>,
    judge: Option<Judge>,
    judged: Vec<Judged>,
}

impl ListJudge {
    /// A judge of the further and the wrong solutions, each with this `timeout`.
    pub fn of_lists(scenario: &Scenario, timeout: Option<Duration>) -> Self {
        Self { timeout, ..Self::of(scenario, |role| role != Role::Reference) }
    }

    /// A judge of the programs that make the record. Nobody has asked for it, so it has a budget.
    pub fn for_record(scenario: &Scenario) -> Self {
        Self::of(scenario, |role| !matches!(role, Role::DoesNotSolve(_))).with(Allowance::new(None))
    }

    /// A judge of a program that is in no list, and stands in for the reference. It has a budget too.
    pub fn of_program(scenario: &Scenario, program: Program) -> Self {
        Self { programs: vec![(Role::Reference, program)], ..Self::for_record(scenario) }
    }

    /// A judge of a challenge's starter, in the place of the reference. It may have no program.
    pub(super) fn of_starter(scenario: &Scenario) -> Self {
        let starter = scenario.starter.clone().filter(|own| own.language() == scenario.language());
        let programs = Vec::from_iter(starter.map(|program| (Role::Reference, program)));
        Self { programs, ..Self::for_record(scenario) }
    }

    /// Bounds the time and the orders that each program gets.
    pub(super) fn with(self, allowance: Allowance) -> Self {
        Self { allowance: Some(allowance), ..self }
    }

    pub(super) fn of(scenario: &Scenario, is_wanted: impl Fn(Role) -> bool) -> Self {
        Self {
            programs: scenario
                .listed
                .iter()
                .filter(|(role, _)| is_wanted(*role))
                .cloned()
                .collect(),
            scenario: scenario.clone(),
            timeout: None,
            allowance: None,
            judge: None,
            judged: Vec::new(),
        }
    }
}

impl Work for ListJudge {
    type Output = Vec<Judged>;

    fn advance(&mut self, deadline: Deadline) -> Option<Vec<Judged>> {
        // The orders are counted between slices.
        const SLICE: Duration = Duration::from_millis(2);
        while let Some((role, program)) = self.programs.get(self.judged.len()) {
            let judge = self.judge.get_or_insert_with(|| {
                let scenario = Scenario { program: program.clone(), ..self.scenario.clone() };
                let time = self.allowance.map(Allowance::time).or(self.timeout);
                Judge::of_all_cases(scenario).until_first_failure().within(time)
            });
            let standing = match judge.advance(Deadline::after(SLICE)) {
                Some(verdicts) => Some(Standing::of(&self.scenario, &verdicts)),
                None => (self.allowance.is_some() && judge.work_done() > MOST_WORK)
                    .then_some(Standing::TimedOut),
            };
            if let Some(standing) = standing {
                self.judged.push(Judged { role: *role, standing });
                self.judge = None;
            } else if deadline.has_passed() {
                return None;
            }
        }
        Some(self.judged.clone())
    }

    fn progress(&self) -> f32 {
        let begun = self.judge.as_ref().map_or(0.0, Work::progress);
        (self.judged.len() as f32 + begun) / self.programs.len().max(1) as f32
    }
}

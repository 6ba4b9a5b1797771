//! Looking a scenario over, and the list of findings that comes of it.

use super::{
    answers::Asking,
    finding::{Finding, MOST_OF_A_KIND, Topic},
    inputs::Drawing,
    search::Search,
    starter::StarterResult,
};
use crate::{
    lang::Language,
    platform::{Deadline, Steps, Work},
    scenario::{
        Allowance, Case, Judged, ListJudge, Measure, Role, Scenario, Standing,
        notation::Segment::{Field, Index},
    },
    sim::End,
    source::{Diagnostic, grouped, in_quotes},
};

/// What a [`Survey`] has found out.
#[derive(Clone, Debug, Default)]
pub struct Soundness {
    /// `None` unless it is a challenge.
    pub starter: Option<StarterResult>,
    /// The reference, and the further and the wrong solutions.
    pub listed: Vec<Judged>,
    pub findings: Vec<Finding>,
}

/// The work of finding all that is wrong or weak in a scenario.
pub struct Survey {
    scenario: Scenario,
    allowance: Allowance,
    stage: Stage,
    found: Soundness,
}

enum Stage {
    Starter(Box<ListJudge>),
    Lists(Box<ListJudge>),
    Answers(Box<Search<Asking>>),
    Inputs(Box<Search<Drawing>>),
}

impl Survey {
    /// The survey judges each of the scenario's programs that is not `known` already.
    pub fn of(scenario: &Scenario, known: Vec<Judged>, allowance: Allowance) -> Self {
        let found = Soundness { listed: known, ..Soundness::default() };
        let stage = Stage::Starter(ListJudge::of_starter(scenario).with(allowance).into());
        Self { scenario: scenario.clone(), allowance, stage, found }
    }

    /// Only the findings about which inputs the cases try. For those no program is run.
    pub fn of_inputs(scenario: &Scenario, allowance: Allowance) -> Vec<Finding> {
        Search::<Drawing>::of(scenario, allowance).finish()
    }

    /// Goes on with the present stage. It gives the result after the last.
    fn step(&mut self, deadline: Deadline) -> Option<Soundness> {
        let Self { scenario, allowance, found, .. } = self;
        self.stage = match &mut self.stage {
            Stage::Starter(judge) => {
                let judged = judge.advance(deadline)?.pop();
                found.starter = judged.map(|judged| StarterResult::of(scenario, &judged.standing));
                let is_unknown = |role| found.listed.iter().all(|judged| judged.role != role);
                Stage::Lists(ListJudge::of(scenario, is_unknown).with(*allowance).into())
            }
            Stage::Lists(judge) => {
                found.listed.extend(judge.advance(deadline)?);
                found.listed.sort_by_key(|judged| judged.role);
                found.findings = found.of_programs(scenario);
                found.findings.extend(of_listed_cases(scenario));
                Stage::Answers(Search::of(scenario, *allowance).into())
            }
            Stage::Answers(search) => {
                found.findings.extend(search.advance(deadline)?);
                Stage::Inputs(Search::of(scenario, *allowance).into())
            }
            Stage::Inputs(search) => {
                found.findings.extend(search.advance(deadline)?);
                return Some(std::mem::take(found));
            }
        };
        None
    }
}

impl Work for Survey {
    type Output = Soundness;

    fn advance(&mut self, deadline: Deadline) -> Option<Soundness> {
        Steps(|| self.step(deadline)).advance(deadline)
    }
}

impl Soundness {
    fn of_programs(&self, scenario: &Scenario) -> Vec<Finding> {
        let astray = self.listed.iter().filter(|judged| !judged.is_as_listed());
        let of_lists = astray.take(MOST_OF_A_KIND).filter_map(|judged| of_listed(scenario, judged));
        let of_starter = self.starter.as_ref().and_then(|result| of_starter(scenario, result));
        of_lists.chain(of_starter).chain(self.missed_pars(scenario)).collect()
    }

    /// The pars that are below the record. A solution that is not listed may still meet them.
    fn missed_pars(&self, scenario: &Scenario) -> Vec<Finding> {
        let scores_of = |judged: &Judged| judged.standing.scores();
        let reference = self.listed.iter().find(|judged| judged.role == Role::Reference);
        let missed = Measure::of(scenario.language()).iter().filter_map(|&measure| {
            let par = scenario.document.challenge.as_ref()?.par.get(measure)?;
            let own = reference.and_then(scores_of)?.get(measure);
            let record = Judged::record(&self.listed)?.get(measure);
            if record <= par {
                return None;
            }
            let who = if record == own { "the reference scores" } else { "the record is" };
            let (name, par, record) = (measure.name(), grouped(par), grouped(record));
            let warning =
                Diagnostic::warning(format!("the par for {name} is {par}, but {who} {record}"))
                    .help("raise it, unless you know another solution that meets it");
            let path = [Field("challenge"), Field("par"), Field(name)];
            Some(Finding::at(scenario, &path, Topic::Par, warning))
        });
        missed.collect()
    }
}

fn of_listed(scenario: &Scenario, judged: &Judged) -> Option<Finding> {
    let topic = Topic::Listed(judged.role);
    if judged.role != Role::Reference {
        return Some(Finding { topic, diagnostic: judged.error_in(scenario)?.into_warning() });
    }
    let is_only_starter = scenario
        .starter
        .as_ref()
        .is_some_and(|starter| starter.source().text() == scenario.program.source().text());
    let said = match &judged.standing {
        // The players' copy is such a one, and so is a Sokoban level that came with no solution.
        Standing::Fails(_)
            if is_only_starter && !scenario.cases().iter().any(Case::is_generated) =>
        {
            Diagnostic::note(
                "its program is only the starter, so nothing shows that it can be solved",
            )
        }
        _ => Diagnostic::warning(judged.to_string())
            .help("`cratefort test` says why; until then, right solutions may fail too"),
    };
    Some(Finding::at(scenario, &[Field("program")], topic, said))
}

fn of_starter(scenario: &Scenario, result: &StarterResult) -> Option<Finding> {
    let said = match result {
        StarterResult::Loses => return None,
        StarterResult::Wins => Diagnostic::warning(result.to_string())
            .help("leave the player something to write, or add a case that it fails"),
        StarterResult::TooCostly => {
            Diagnostic::warning(result.to_string()).help("to be sure, test it with --program")
        }
        StarterResult::CannotStart(_) => Diagnostic::note(result.to_string()),
    };
    Some(Finding::at(scenario, &[Field("challenge"), Field("starter")], Topic::Starter, said))
}

/// What can be told from a challenge's cases as they are written.
fn of_listed_cases(scenario: &Scenario) -> Vec<Finding> {
    if scenario.starter.is_none() {
        return Vec::new();
    }
    let cases = &scenario.document.cases;
    let idle = cases.iter().enumerate().filter(|(_, case)| scenario.checks_nothing_in(case));
    let mut findings = Vec::from_iter(idle.take(MOST_OF_A_KIND).map(|(index, case)| {
        let message = format!("{} checks nothing but that the run ends", in_quotes(&case.name));
        let warning = Diagnostic::warning(message).help("give it an output, an oracle or a goal");
        Finding::at(scenario, &[Field("cases"), Index(index)], Topic::Expectations, warning)
    }));
    let is_varied = |case: &Case| case.inputs.is_some() && scenario.seeds(Some(case)).count() > 1;
    if cases.iter().any(Case::has_input) && !cases.iter().any(is_varied) {
        let few = match cases.iter().any(|case| case.inputs.is_some()) {
            true => "one seed for each pattern",
            false => "listed inputs",
        };
        let note =
            Diagnostic::note(format!("it has only {few}, so a table of their answers would pass"))
                .help("generate the inputs of a case from a pattern, on a range of seeds");
        findings.push(Finding::at(scenario, &[Field("cases")], Topic::Inputs, note));
    }
    findings
}

impl Scenario {
    /// Whether `case` asks only that the run ends. To cover Sokolang's marks is a task in itself,
    /// unless there is input to make something of.
    pub fn checks_nothing_in(&self, case: &Case) -> bool {
        let has_marks = self.language() == Language::Sokolang && !case.has_input();
        let has_goals = !self.document.goals.is_empty() || !case.goals.is_empty();
        !has_marks
            && !has_goals
            && case.oracle.is_none()
            && (&case.output, case.turns, case.end) == (&None, None, End::Finished)
    }
}

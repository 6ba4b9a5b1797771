//! What to tell the user of a run that stands still: whether it has passed, and if not, why.

use bevy::prelude::*;

use crate::{
    debug::{Failure, Fault, Incidents, Playback, Timeline},
    scenario::Detail,
    sim::{End, Halt, RunView, Turn},
    source::{counted, in_quotes},
    workspace::Project,
};

/// A few words over the world.
pub struct Statement {
    pub headline: String,
    pub tone: Tone,
    pub details: String,
    pub destination: Option<Destination>,
}

/// What kind of news a statement is.
#[derive(Clone, Copy, PartialEq)]
pub enum Tone {
    Hint,
    Plain,
    /// It is the user's move.
    Prompt,
    Pass,
    Warning,
    Fail,
}

/// Where the button beside a statement goes.
pub enum Destination {
    Turn(Turn),
    Failure(Failure),
}

impl Statement {
    pub fn new(headline: impl Into<String>, tone: Tone) -> Self {
        Self { headline: headline.into(), tone, details: String::new(), destination: None }
    }

    pub fn with_details(self, details: impl ToString) -> Self {
        Self { details: details.to_string(), ..self }
    }

    /// Adds a button that goes to `turn`, unless `run` is there.
    fn leading_to(self, turn: Turn, run: RunView) -> Self {
        Self { destination: (turn != run.turn()).then_some(Destination::Turn(turn)), ..self }
    }
}

impl Destination {
    pub fn name(&self) -> String {
        match self {
            Self::Turn(turn) => format!("Go to turn {turn}"),
            Self::Failure(_) => "Show me".into(),
        }
    }

    pub fn go(&self, project: &mut Project, commands: &mut Commands) {
        match self {
            Self::Turn(turn) => commands.queue(Playback::GoTo(*turn)),
            Self::Failure(failure) => project.show_failure(failure, commands),
        }
    }
}

/// All that a verdict is drawn from.
pub struct Evidence<'a> {
    pub project: &'a Project,
    pub run: RunView<'a>,
    pub timeline: &'a Timeline,
    pub incidents: &'a Incidents,
}

impl Evidence<'_> {
    /// `None` if there is nothing to say on this turn.
    pub fn verdict(&self) -> Option<Statement> {
        let run = self.run;
        let is_judged = self.is_measured_against_case();
        let limit = self.project.applied().case_or_implied().turn_limit();
        if is_judged && run.turn() > limit {
            let details = format!("The case allows {}.", counted(limit.0, "turn"));
            let statement = Statement::new("Past the limit", Tone::Warning).with_details(details);
            return Some(statement.leading_to(limit, run));
        }
        let is_over = run.halt().is_some() || (is_judged && run.turn() == limit);
        // A program with nothing in it has not been tried yet.
        if is_over && run.turn() == Turn::START {
            let lack = if run.yard().is_some() { "no action to carry out" } else { "no dwarf" };
            return Some(Statement::new(format!("There is {lack} yet."), Tone::Hint));
        }
        match (is_over, is_judged) {
            (true, true) => Some(self.of_case()),
            (true, false) => Some(self.of_ending()),
            (false, _) => self.of_incident(),
        }
    }

    /// Whether something is asked of this very run, unedited and on its case's own input.
    fn is_measured_against_case(&self) -> bool {
        let project = self.project;
        let has_demands = project.applied().case().is_some()
            || project.challenge().is_some()
            || !project.scenario().document.goals.is_empty();
        has_demands
            && !self.timeline.is_edited()
            && !project.applied().case_or_implied().awaits_oracle()
            && self.run.setup().input == project.applied().case_or_implied().input
    }

    fn of_case(&self) -> Statement {
        let Self { project, run, .. } = *self;
        let (scenario, case) = (project.scenario(), project.applied().case_or_implied());
        let verdict = scenario.verdict(case, project.applied().seed(), run, Detail::Brief);
        if let Some(failure) = Failure::of(scenario, case, &verdict, self.incidents) {
            let statement = Statement::new("✖ This case fails", Tone::Fail).with_details(&failure);
            return statement.leading_to(failure.turn, run);
        }
        if let Some(failure) = &project.verdicts().failure {
            return self.of_other_case(failure);
        }
        let (standing, tone) = match project.judging() {
            _ if project.verdicts().have_passed() => ("Every case passes.", Tone::Pass),
            Some(judging) if judging.is_cancelled() => {
                ("This case passes. The others are not judged.", Tone::Plain)
            }
            Some(_) => ("This case passes. Judging the others…", Tone::Plain),
            None => ("This case passes.", Tone::Pass),
        };
        Statement::new(format!("{}. {standing}", self.of_ending().headline), tone)
    }

    fn of_other_case(&self, failure: &Failure) -> Statement {
        let Failure { case, seed, .. } = failure;
        let scenario = self.project.scenario();
        let name = in_quotes(case);
        let which = match scenario.seeds(scenario.case(Some(case)).ok().flatten()).count() {
            _ if *case == self.project.applied().case_or_implied().name => {
                format!("seed {} fails", seed.0)
            }
            1 => format!("{name} fails"),
            _ => format!("{name} fails on seed {}", seed.0),
        };
        let details = format!("This run passes, but {which}. {failure}");
        let destination = Some(Destination::Failure(failure.clone()));
        Statement { details, destination, ..Statement::new("✖ Not solved yet", Tone::Fail) }
    }

    /// How the run has ended, whatever is asked of it.
    fn of_ending(&self) -> Statement {
        let run = self.run;
        let turns = counted(run.turn().0, "turn");
        match run.end() {
            End::Finished => Statement::new(format!("Finished in {turns}"), Tone::Plain)
                .with_details(self.telling_death().unwrap_or_default()),
            End::Stalled => Statement::new(format!("Stalled after {turns}"), Tone::Warning)
                .with_details("Nothing more can happen."),
            End::TurnLimit => Statement::new(format!("Still going after {turns}"), Tone::Warning),
            End::Error => {
                let fault = run.halt().and_then(Halt::diagnostic).cloned().map(Fault::Error);
                Statement::new("Stopped by an error", Tone::Fail)
                    .with_details(fault.map(|fault| fault.to_string()).unwrap_or_default())
            }
        }
    }

    /// The first death that an order has brought about, or else one of the last turn's.
    fn telling_death(&self) -> Option<String> {
        let run = self.run;
        if let Some((event, cause)) = self.incidents.deaths.first() {
            return Some(Fault::Death(event.turn, event.actor.name, *cause).to_string());
        }
        run.cave()?.dwarves().take(1000).find_map(|dwarf| {
            let death = dwarf.life.death().filter(|death| death.turn == run.turn())?;
            Some(format!("Dwarf {} died {}.", dwarf.id, death.cause.manner()))
        })
    }

    /// What has gone wrong in a run that could still go on.
    fn of_incident(&self) -> Option<Statement> {
        let Incidents { deaths, wrong_output, circle } = self.incidents;
        let now = self.run.turn();
        let case = self.project.applied().case_or_implied();
        if wrong_output.as_ref().is_some_and(|event| event.turn == now)
            && let Some(mismatch) = case.mismatch(self.run.output())
        {
            let fault = Fault::WrongOutput(mismatch);
            return Some(Statement::new("✖ Wrong output", Tone::Fail).with_details(fault));
        }
        if let Some(circle) =
            circle.filter(|circle| circle.again <= now && case.end != End::TurnLimit)
        {
            let statement = Statement::new("✖ Going round in circles", Tone::Fail)
                .with_details(Fault::Circle(circle));
            return Some(statement.leading_to(circle.again, self.run));
        }
        let (event, cause) = deaths.iter().find(|(event, _)| event.turn == now)?;
        Some(Statement::new(Fault::Death(now, event.actor.name, *cause).to_string(), Tone::Warning))
    }
}

//! What to tell the user of a run that stands still: whether it has passed, and if not, why.

use bevy::prelude::*;
use bevy_egui::egui::Color32;

use crate::{
    game::{
        lifecycle::Mode,
        playback::{Playback, Timeline},
        project::{Failure, Judging, Project},
        widgets::theme,
    },
    scenario::{Explanation, Incidents},
    sim::{End, Halt, RunView, Turn},
    source::{counted, printable, shortened},
    terrain::Seed,
};

/// A few words over the world.
pub struct Statement {
    pub headline: String,
    pub colour: Color32,
    pub details: String,
    pub lead: Option<Lead>,
}

/// Where the button beside a statement goes.
pub enum Lead {
    Turn(Turn),
    Case { name: String, seed: Seed, turn: Turn },
}

impl Statement {
    pub fn new(headline: impl Into<String>, colour: Color32) -> Self {
        Self { headline: headline.into(), colour, details: String::new(), lead: None }
    }

    pub fn with_details(self, details: impl Into<String>) -> Self {
        Self { details: details.into(), ..self }
    }

    fn of_fault(headline: &str, explanation: Explanation, now: Turn) -> Self {
        let lead = (explanation.turn != now).then_some(Lead::Turn(explanation.turn));
        Self {
            lead,
            ..Self::new(format!("✖ {headline}"), theme::RED).with_details(explanation.text)
        }
    }
}

impl Lead {
    pub fn name(&self) -> String {
        match self {
            Self::Turn(turn) => format!("Go to turn {turn}"),
            Self::Case { .. } => "Show me".into(),
        }
    }

    pub fn follow(&self, project: &mut Project, commands: &mut Commands) {
        let (Self::Turn(turn) | Self::Case { turn, .. }) = *self;
        if let Self::Case { name, seed, .. } = self {
            project.choose_case(name, Some(*seed), commands);
        }
        commands.queue(Playback::GoTo(turn));
    }
}

/// All that a verdict is drawn from.
pub struct Evidence<'a> {
    pub project: &'a Project,
    pub run: RunView<'a>,
    pub timeline: &'a Timeline,
    pub incidents: &'a Incidents,
    pub judging: &'a Judging,
}

impl Evidence<'_> {
    /// `None` if there is nothing to say on this turn.
    pub fn verdict(&self) -> Option<Statement> {
        let run = self.run;
        let is_judged = self.is_measured_against_case();
        let limit = self.project.case_or_implied().turn_limit();
        if is_judged && run.turn() > limit {
            let details = format!("The case allows {}.", counted(limit.0, "turn"));
            return Some(Statement {
                lead: Some(Lead::Turn(limit)),
                ..Statement::new("Past the limit", theme::ORANGE).with_details(details)
            });
        }
        let is_over = run.halt().is_some() || (is_judged && run.turn() == limit);
        // A program with nothing in it has not been tried yet.
        if self.project.is_sokoban_challenge() && run.turn() == Turn::START {
            return Some(Statement::new("The arrow keys play.", theme::GOLD));
        }
        if is_over && run.turn() == Turn::START {
            let lack = if run.yard().is_some() { "no action to carry out" } else { "no dwarf" };
            return Some(Statement::new(format!("There is {lack} yet."), theme::ASH));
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
        let has_demands = project.case().is_some()
            || project.challenge().is_some()
            || !project.scenario().document.goals.is_empty();
        has_demands
            && !self.timeline.is_edited()
            && self.run.setup().input == project.case_or_implied().input
    }

    fn of_case(&self) -> Statement {
        let Self { project, run, judging, .. } = *self;
        let case = project.case_or_implied();
        if let Some(explanation) = project.scenario().explain_run(case, run, self.incidents) {
            return Statement::of_fault("This case fails", explanation, run.turn());
        }
        if let Some(failure) = &judging.failure {
            return self.of_other_case(failure);
        }
        let standing = match project.mode {
            _ if judging.has_passed() => "Every case passes.",
            Mode::Solve if judging.was_cancelled => "This case passes. The others are not judged.",
            Mode::Solve if !project.request.is_embedded() => {
                "This case passes. Judging the others…"
            }
            Mode::Solve | Mode::Watch | Mode::Design => "This case passes.",
        };
        let ending = self.of_ending().headline;
        let is_open = project.mode == Mode::Solve && !judging.has_passed();
        Statement::new(
            format!("{ending}. {standing}"),
            if is_open { theme::PARCHMENT } else { theme::GREEN },
        )
    }

    fn of_other_case(&self, Failure { case, seed, explanation }: &Failure) -> Statement {
        let scenario = self.project.scenario();
        let failing = scenario.case(Some(case)).ok().flatten();
        let name = format!("“{}”", printable(&shortened(case, 40)));
        let which = match scenario.seeds(failing).count() {
            _ if *case == self.project.case_or_implied().name => format!("seed {} fails", seed.0),
            1 => format!("{name} fails"),
            _ => format!("{name} fails on seed {}", seed.0),
        };
        let details = format!("This run passes, but {which}. {}", explanation.text);
        let lead = Some(Lead::Case { name: case.clone(), seed: *seed, turn: explanation.turn });
        Statement { lead, ..Statement::new("✖ Not solved yet", theme::RED).with_details(details) }
    }

    /// How the run has ended, whatever is asked of it.
    fn of_ending(&self) -> Statement {
        let run = self.run;
        let turns = counted(run.turn().0, "turn");
        match run.end() {
            End::Finished => Statement::new(format!("Finished in {turns}"), theme::PARCHMENT)
                .with_details(self.telling_death().unwrap_or_default()),
            End::Stalled => Statement::new(format!("Stalled after {turns}"), theme::ORANGE)
                .with_details("Nothing more can happen."),
            End::TurnLimit => Statement::new(format!("Still going after {turns}"), theme::ORANGE),
            End::Error => {
                let message = run.halt().and_then(Halt::diagnostic).map(|error| &*error.message);
                Statement::new("Stopped by an error", theme::RED)
                    .with_details(Explanation::of_error(message, run.turn()).text)
            }
        }
    }

    /// The first death that an order has brought about, or else one of the last turn's.
    fn telling_death(&self) -> Option<String> {
        let run = self.run;
        if let Some((event, cause)) = self.incidents.deaths.first() {
            return Some(Explanation::of_death(event, *cause).text);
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
        let case = self.project.case_or_implied();
        let wrong = wrong_output.as_ref().filter(|event| event.turn == now);
        if let Some(explanation) =
            wrong.and_then(|event| Explanation::of_wrong_output(case, self.run.output(), event))
        {
            return Some(Statement::of_fault("Wrong output", explanation, now));
        }
        if let Some(circle) =
            circle.filter(|circle| circle.again <= now && case.end != End::TurnLimit)
        {
            return Some(Statement::of_fault(
                "Going round in circles",
                Explanation::of_circle(circle),
                now,
            ));
        }
        let (event, cause) = deaths.iter().find(|(event, _)| event.turn == now)?;
        Some(Statement::new(Explanation::of_death(event, *cause).text, theme::ORANGE))
    }
}

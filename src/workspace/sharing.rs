//! Giving the draft to others: as one scenario, or as a link to what is on the screen.

use super::{files::Mode, origin::Origin, project::Project, verdicts::Judging};
use crate::{
    debug::Timeline,
    scenario::{Link, Scenario},
    sim::{RunView, Turn},
    source::Diagnostic,
};

/// The turn on the screen, and what it takes to get there.
#[derive(Clone)]
pub struct Moment {
    pub turn: Turn,
    input: Option<String>,
}

/// Says that `error` keeps the draft from something, as in "be saved".
pub fn mend_first(deed: &str, error: &Diagnostic) -> Diagnostic {
    Diagnostic::error(format!("it can't {deed} while it has an error: {}", error.message))
        .help("mend that first; the draft is kept meanwhile")
}

impl Project {
    /// The draft as a scenario that has its file's comments and layout.
    pub(super) fn draft_as_scenario(&self) -> Result<Scenario, Diagnostic> {
        let mut scenario = self.checked.scenario.clone().ok_or_else(|| {
            Diagnostic::error("a text with errors can't be put into one file or a link")
                .help("mend them first; the draft is kept meanwhile")
        })?;
        scenario.file = self.files.as_written.file.clone();
        scenario.is_bare = self.files.as_written.is_bare;
        Ok(scenario)
    }

    /// What others get. A player's draft is no part of the challenge.
    pub fn published(&self) -> Result<Scenario, Diagnostic> {
        match self.mode() {
            Mode::Solve if self.files.errors.is_none() => Ok(self.files.as_written.clone()),
            Mode::Solve | Mode::Watch | Mode::Design => self.draft_as_scenario(),
        }
    }

    /// Judges what would be given away, if that is a challenge which may be the user's own.
    pub fn review(&self) -> Option<Judging> {
        let is_own = self.mode() == Mode::Design || matches!(self.request.origin, Origin::File(_));
        let scenario =
            self.published().ok().filter(|scenario| is_own && scenario.starter.is_some())?;
        Some(if self.mode() == Mode::Design && self.verdicts().soundness.is_some() {
            Judging::finished(self.verdicts().clone())
        } else {
            Judging::begin(&scenario, true)
        })
    }

    /// An error tells the user why no link can lead there.
    pub fn moment(&self, run: RunView, timeline: &Timeline) -> Result<Moment, &'static str> {
        if !self.is_applied() {
            Err("The run is of an older text. Run this one first.")
        } else if timeline.is_altered() {
            Err("This run has been edited, and a link holds no edits.")
        } else {
            Ok(Moment { turn: run.turn(), input: timeline.given_input() })
        }
    }

    /// Whether a link to it is a challenge, which can go with or without the program in the editor.
    pub fn is_shared_as_challenge(&self) -> bool {
        self.draft().document.challenge.is_some()
    }

    /// A link to the draft. Unless it is a challenge with no solution, it names the run that is shown.
    pub fn link(&self, with_solution: bool, moment: Option<&Moment>) -> Result<Link, Diagnostic> {
        let choice = &self.request.choice;
        let mut scenario = self.published()?;
        if let Some(rules) = choice.rules {
            scenario.use_rules(rules);
        }
        let has_own_program = self.is_untouched() && self.request.program.is_none();
        let is_as_it_came =
            choice.rules.is_none() && (self.mode() == Mode::Solve || has_own_program);
        let built_in = self.request.origin.built_in().filter(|_| is_as_it_came);
        let mut link = Link { built_in, ..Link::to(&scenario)? };
        if self.is_shared_as_challenge() {
            if !with_solution {
                return Ok(link);
            }
            link.program = Some(self.draft_as_scenario()?.program.source().text().to_owned());
        }
        let case =
            choice.case_of(&scenario).filter(|&case| Some(case) != scenario.document.cases.first());
        link.case = case.map(|case| case.name.clone());
        link.seed = choice.seed;
        link.input = choice.input.clone().or(moment.and_then(|moment| moment.input.clone()));
        link.turn = moment.map(|moment| moment.turn);
        Ok(link)
    }
}

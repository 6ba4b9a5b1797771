//! A link to what is open.

use std::sync::Arc;

use super::state::Project;
use crate::{game::lifecycle::Mode, scenario::Link, source::Diagnostic};

impl Project {
    /// Whether a link to it is a challenge, which can go with or without the program in the editor.
    pub fn is_shared_as_challenge(&self) -> bool {
        self.draft.document.challenge.is_some()
    }

    /// A link to the draft. Unless it is a challenge with no solution, it names the run that is shown.
    pub fn link(&mut self, with_solution: bool) -> Result<Link, Diagnostic> {
        let mut scenario = match self.mode {
            Mode::Solve => self.original.as_written.clone(),
            Mode::Watch | Mode::Design => self.draft_as_scenario()?,
        };
        if let Some(rules) = self.request.rules {
            Arc::make_mut(&mut scenario.document).rules = rules;
        }
        let mut link = Link::to(&scenario)?;
        if self.is_shared_as_challenge() {
            if !with_solution {
                return Ok(link);
            }
            link.program = Some(self.draft_as_scenario()?.program.source().text().to_owned());
        }
        let is_listed = |name: &String| scenario.cases()[1..].iter().any(|case| case.name == *name);
        link.case = self.case().map(|case| case.name.clone()).filter(is_listed);
        link.seed = self.request.seed;
        link.input.clone_from(&self.request.input);
        Ok(link)
    }

    /// Whether the run is of a solution that came with a link, and so is not the player's own.
    pub fn runs_linked_solution(&self) -> bool {
        self.mode == Mode::Solve
            && self.request.program.as_ref().is_some_and(super::request::Subject::is_link)
            && self.scenario().program.source().text() == self.original.draft.program
    }
}

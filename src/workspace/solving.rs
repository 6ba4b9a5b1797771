//! A project that is a challenge: its progress, its named solutions, and what a player may see.

use super::{
    buffer::Burst,
    files::Mode,
    origin::Origin,
    project::Project,
    store::{Key, Progress},
};
use crate::{
    lang::{Language, Rules},
    scenario::{Case, Measures, Scenario},
};

/// A pasted challenge is kept with the progress in it, unless it would crowd all else out.
const LONGEST_KEPT_LINK: usize = 128 << 10;

impl Project {
    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    pub(super) fn progress_key(&self) -> Key {
        self.request.trial.clone().unwrap_or_else(|| Progress::key(&self.request.origin.identity()))
    }

    /// Changes the player's progress, here and in the data folder.
    pub fn update_progress(&mut self, change: impl FnOnce(&mut Progress)) {
        let Some(autosave) = &self.autosave else { return change(&mut self.progress) };
        let origin = &self.request.origin;
        let link = (origin.is_pasted() && !self.is_trial()).then(|| origin.identity());
        self.progress = autosave.store.update(&self.progress_key(), |progress: &mut Progress| {
            change(progress);
            progress.link =
                link.filter(|link| link.len() <= LONGEST_KEPT_LINK).or(progress.link.take());
        });
    }

    /// Puts `program` into the editor. What was there gets a name first, unless it is kept already.
    pub fn load_solution(&mut self, program: &str) {
        let own = self.draft().program.clone();
        if !self.is_untouched() && !self.progress.has_solution(&own) {
            self.update_progress(|progress| progress.add_solution("Draft", &own));
        }
        self.set_program(Burst::next(), program);
    }

    /// Enters the applied solution's scores, once it has passed.
    pub(super) fn record_scores(&mut self) {
        // Somebody else's solution must not take the place of the player's best.
        let counts = self.mode() == Mode::Solve
            && self.applied.progress_before.is_none()
            && !self.runs_linked_solution();
        let judging = self.applied.judging.as_ref().filter(|_| counts);
        let Some(scores) = judging.and_then(|judging| judging.verdicts.scores()) else { return };
        let program = self.scenario().program.clone();
        self.applied.progress_before = Some(self.progress.clone());
        self.update_progress(|progress| {
            progress.record(program.language(), program.source().text(), scores)
        });
    }

    /// The best score in each measure among the challenge's own solutions, once that is known.
    pub fn record(&self) -> Option<Measures> {
        self.files.record.scores
    }

    /// The scores of the solution in the editor, with the player's progress before it.
    pub fn latest_scores(&self) -> Option<(Measures, &Progress)> {
        self.verdicts().scores().zip(self.applied.progress_before.as_ref())
    }

    /// Whether the player may see `case`: a hidden one only once the visible ones pass.
    pub fn reveals(&self, case: &Case) -> bool {
        let verdicts = self.verdicts();
        let mut judged = self.scenario().cases().iter().zip(verdicts.of_cases.values());
        !case.hidden
            || self.mode() != Mode::Solve
            || self.case().is_some_and(|open| open.name == case.name)
            || (verdicts.is_complete
                && judged.all(|(case, verdict)| case.hidden || verdict.passed()))
    }

    /// Whether this is the level editor's draft, which is being played.
    pub fn is_trial(&self) -> bool {
        self.request.trial.is_some()
    }

    /// Whether the draft is the player's own solution, and not one from a file, a link or a trial.
    pub fn is_own_solution(&self) -> bool {
        self.mode() == Mode::Solve && self.request.program.is_none() && !self.is_trial()
    }

    /// Whether the run is of a solution that came with a link.
    pub fn runs_linked_solution(&self) -> bool {
        self.mode() == Mode::Solve
            && matches!(self.request.program, Some(Origin::Link(_)))
            && self.scenario().program.source().text() == self.files.draft.program
    }

    /// Whether a challenge's own program is more than its starter, and so may give it away.
    pub fn has_reference(&self) -> bool {
        let Scenario { program, starter, .. } = &self.files.as_written;
        starter.as_ref().is_some_and(|starter| starter.source().text() != program.source().text())
    }

    /// Whether the player is being asked to solve a Sokoban level.
    pub fn is_sokoban_challenge(&self) -> bool {
        let is_sokoban = self.scenario().document.rules == Rules::Sokoban
            && self.language() == Language::Sokolang;
        is_sokoban && self.mode() == Mode::Solve && !self.request.is_embedded()
    }
}

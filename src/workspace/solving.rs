//! A project that is a challenge: its progress, its named solutions, and what a player may see.

use super::{
    buffer::Burst,
    files::Mode,
    origin::Origin,
    project::Project,
    store::{Best, Key, Progress},
};
use crate::{
    lang::{Language, Rules},
    scenario::{Case, Measures, Scenario, Standing},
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
        self.files.standings.note(program.source().text(), scores);
        self.applied.progress_before = Some(self.progress.clone());
        self.update_progress(|progress| {
            progress.record(program.language(), program.source().text(), scores)
        });
    }

    /// A challenge may have become harder since its solutions were kept, so they are judged anew.
    pub(super) fn judge_kept_solutions(&mut self) {
        self.files.standings.catch_up(&self.files.as_written, self.progress.programs());
        self.replace_outdated_bests();
    }

    /// A best score that its program no longer makes would keep every true one out.
    fn replace_outdated_bests(&mut self) {
        let Some((scores, _)) = self.latest_scores() else { return };
        let scores_now = |best: &Best| self.standing_of(&best.program).and_then(Standing::scores);
        let bests = self.progress.best.iter().filter(|&(&measure, best)| {
            matches!(self.standing_of(&best.program), Some(Standing::Fails(_)))
                || scores_now(best).is_some_and(|now| now.get(measure) > best.score)
        });
        let outdated =
            Vec::from_iter(bests.map(|(&measure, best)| (measure, best.clone(), scores_now(best))));
        if outdated.is_empty() {
            return;
        }
        let program = self.scenario().program.clone();
        self.update_progress(|progress| {
            for (measure, best, scores_now) in outdated {
                progress.retire(measure, &best);
                if let Some(scores) = scores_now {
                    progress.record(program.language(), &best.program, scores);
                }
            }
            progress.record(program.language(), program.source().text(), scores);
        });
    }

    /// How one of the player's kept programs does, once that is known.
    pub fn standing_of(&self, program: &str) -> Option<&Standing> {
        self.files.standings.of(program)
    }

    /// The scores of the challenge's own solutions, once they are known.
    pub fn authors_scores(&self) -> &[Measures] {
        self.files.standings.of_author()
    }

    /// The best of those in each measure.
    pub fn record(&self) -> Option<Measures> {
        self.authors_scores().iter().copied().reduce(Measures::best)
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

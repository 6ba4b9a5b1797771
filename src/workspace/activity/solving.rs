//! Writing a solution: the player's progress, and how his programs do.

use super::{standings::Standings, walk::Walk};
use crate::{
    debug::Revision,
    scenario::{Measures, Scenario, Standing},
    workspace::{
        applied::Applied,
        files::Files,
        origin::Origin,
        request::Request,
        store::{Progress, Store, StoreKey},
    },
};

/// A pasted challenge is kept with the progress in it, unless it would crowd all else out.
const LONGEST_KEPT_LINK: usize = 128 << 10;

/// Where the program has come from that the editor started with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Provenance {
    /// It is the starter, or the player's draft of that.
    Own,
    File,
    Link,
}

/// All that belongs to playing a challenge or a trial.
pub struct Solving {
    provenance: Provenance,
    is_challenge: bool,
    is_trial: bool,
    progress: Progress,
    /// `None` until the project is entered. Until then nothing is recalled or kept.
    store: Option<Store>,
    key: StoreKey,
    /// What leads back to a challenge that only the data folder knows of.
    locator: Option<String>,
    standings: Standings,
    /// The version that was scored last, with the progress before that.
    scored: Option<(Revision, Progress)>,
    /// Whether a kept program has been found to fail, and none has passed since.
    has_setback: bool,
    runs_linked_solution: bool,
    walk: Option<Walk>,
}

impl Solving {
    pub(super) fn new(Request { origin, program, trial, .. }: &Request, files: &Files) -> Self {
        let locator = (origin.is_pasted() && trial.is_none()).then(|| origin.locator());
        // Even with no text, this tells a judge which challenge the progress is of.
        let hosted = origin.hosted().map(|_| origin.identity());
        Self {
            provenance: match program {
                None => Provenance::Own,
                Some(Origin::Link(_)) => Provenance::Link,
                Some(_) => Provenance::File,
            },
            is_challenge: files.is_for_player,
            is_trial: trial.is_some(),
            progress: Progress::default(),
            store: None,
            key: trial.clone().unwrap_or_else(|| Progress::key(&origin.identity())),
            locator: locator.filter(|locator| locator.len() <= LONGEST_KEPT_LINK).or(hosted),
            standings: Standings::default(),
            scored: None,
            has_setback: false,
            runs_linked_solution: false,
            walk: None,
        }
    }

    pub fn provenance(&self) -> Provenance {
        self.provenance
    }

    pub(super) fn is_challenge(&self) -> bool {
        self.is_challenge
    }

    pub(super) fn walk(&self) -> Option<Walk> {
        self.walk
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    pub fn standings(&self) -> &Standings {
        &self.standings
    }

    /// Whether the run is of a solution that came with a link or from the author. A new comment
    /// or layout does not make that the player's own.
    pub fn runs_linked_solution(&self) -> bool {
        self.runs_linked_solution
    }

    /// The player's progress before this version was scored, if it has been.
    pub fn progress_before(&self, version: Revision) -> Option<&Progress> {
        self.scored.as_ref().filter(|(scored, _)| *scored == version).map(|(_, before)| before)
    }

    /// A program that used to pass and fails now, until the player has solved the challenge anew.
    pub fn setback(&self) -> Option<&str> {
        let board = &self.progress.scoreboard;
        let is_unmended = self.has_setback || self.progress.fails_now();
        board.programs().find(|program| is_unmended && self.standings.fails(program))
    }

    /// Changes the player's progress, here and in the data folder.
    pub fn update_progress(&mut self, change: impl FnOnce(&mut Progress)) {
        let Some(store) = &self.store else { return change(&mut self.progress) };
        self.progress = store.update(&self.key, |progress: &mut Progress| {
            change(progress);
            progress.link = self.locator.clone().or(progress.link.take());
        });
    }

    /// Reads the progress in `files`, which goes along with a file wherever that is moved to.
    pub(in crate::workspace) fn follow_files(
        &mut self,
        store: &Store,
        origin: &Origin,
        files: &Files,
    ) {
        if origin.path().is_some() {
            Progress::follow_file(store, &origin.identity(), files.challenge_digest());
        }
        self.progress = store.read(&self.key);
        self.store = Some(store.clone());
        self.standings = Standings::default();
        if origin.has_changed_since(&self.progress) {
            // This stores the text that the solutions are about to be judged on.
            self.update_progress(|_| {});
        }
    }

    /// Takes note of a run that starts.
    pub(in crate::workspace) fn follow_run(&mut self, applied: &Applied, files: &Files) {
        self.walk = if self.is_challenge { Walk::of(applied) } else { None };
        self.runs_linked_solution = self.provenance == Provenance::Link
            && applied.scenario().program.means_same_as(&files.scenario.program);
    }

    /// Scores the applied program once it has passed, and has the kept ones judged on `challenge`.
    pub(in crate::workspace) fn follow_judge(&mut self, applied: &Applied, challenge: &Scenario) {
        if let Some(scores) = applied.judging.as_ref().and_then(|judging| judging.verdicts.scores())
        {
            self.score(applied, scores);
        }
        self.standings.catch_up(challenge, self.progress.programs());
        // A trial starts with no stars, whatever its earlier programs would earn.
        if !self.is_trial {
            self.correct_scores(challenge);
        }
    }

    fn score(&mut self, applied: &Applied, scores: Measures) {
        // Somebody else's solution must not count as the player's best.
        if self.runs_linked_solution || self.progress_before(applied.revision()).is_some() {
            return;
        }
        let program = &applied.scenario().program;
        let (language, text) = (program.language(), program.source().text());
        self.scored = Some((applied.revision(), self.progress.clone()));
        self.has_setback = false;
        // Only what a judge has seen can outdo it, and no stored score.
        let is_outdone = self.progress.scoreboard.programs().any(|kept| {
            let theirs = self.standings.of(kept).and_then(Standing::scores);
            self.progress.scoreboard.is_best(kept)
                && theirs.is_some_and(|theirs| theirs.best(scores) == theirs)
        });
        self.standings.note(text, scores);
        if !is_outdone {
            self.update_progress(|progress| {
                progress.scoreboard.record(language, text, Some(scores))
            });
        }
    }

    /// A challenge may have changed since a score was stored, so the judge has the last word.
    fn correct_scores(&mut self, challenge: &Scenario) {
        let (board, language) = (&self.progress.scoreboard, challenge.language());
        let wrong = board.programs().find_map(|program| {
            let found = self.standings.of(program).and_then(Standing::scores);
            let is_known = found.is_some() || self.standings.fails(program);
            (is_known && board.is_wrong_about(language, program, found))
                .then(|| (program.to_owned(), found))
        });
        if let Some((program, found)) = wrong {
            self.has_setback |= found.is_none() && self.scored.is_none();
            self.update_progress(|progress| progress.scoreboard.record(language, &program, found));
        }
    }
}

//! What is open: its files, the draft in its editors, and the version of that which runs.

use std::sync::{Arc, OnceLock};

use bevy_ecs::prelude::*;

use super::{
    autosave::Autosave,
    buffer::{Buffer, Burst},
    checked::{Checked, stand_in},
    draft::Draft,
    files::{FileState, Files, Mode},
    notices::Notices,
    request::{Request, View},
    store::Progress,
    verdicts::{Judging, Verdicts},
};
use crate::{
    debug::{Failure, Playback, Revision},
    lang::Language,
    scenario::{Case, Challenge, RunOptions, Scenario},
    sim::{Setup, Turn},
    source::{Diagnostic, Diagnostics},
    terrain::{Seed, Tile},
};

/// The open document.
#[derive(Resource)]
pub struct Project {
    pub(super) request: Request,
    pub(super) files: Files,
    pub(super) buffer: Buffer,
    /// It is always of the buffer's present draft.
    pub(super) checked: Checked,
    pub(super) applied: Applied,
    /// `None` where nothing is recalled or kept.
    pub(super) autosave: Option<Autosave>,
    /// Whether the autosave has seen the present draft.
    pub(super) is_kept: bool,
    pub(super) progress: Progress,
    /// Whether the draft is from an earlier window, and the user has yet to accept it.
    pub is_restored: bool,
}

/// The version that the run is of. Its verdicts are held here alone, and go when it does.
pub(super) struct Applied {
    revision: Revision,
    /// `None` if the scenario is only a stand-in.
    pub draft: Option<Arc<Draft>>,
    scenario: Scenario,
    /// The case that is watched, with the input and output of its seed.
    case: Option<Case>,
    /// Whether the files have been loaded anew since, so that the same draft may mean another thing.
    pub is_outdated: bool,
    pub judging: Option<Judging>,
    /// The player's progress before this solution, once it has been scored.
    pub progress_before: Option<Progress>,
    /// It takes a replay, so it is worked out once.
    pub end_of_unfinished_walk: OnceLock<Option<Turn>>,
}

impl Applied {
    fn new(revision: Revision, draft: Option<Arc<Draft>>, scenario: Scenario) -> Self {
        Self {
            revision,
            draft,
            scenario,
            case: None,
            is_outdated: false,
            judging: None,
            progress_before: None,
            end_of_unfinished_walk: OnceLock::new(),
        }
    }

    pub fn stand_in(files: &Files, request: &Request) -> Self {
        Self::new(Revision::next(), None, stand_in(files.scenario.language(), request))
    }
}

impl Project {
    /// Loads what `request` names. A file with errors opens too, so that it can be mended.
    pub fn open(mut request: Request) -> Result<Self, Diagnostics> {
        let mut files = Files::load(&request)?;
        if request.view == View::WorldOnly && files.mode != Mode::Watch {
            request.view = View::Panels;
        }
        let is_scenario = !files.as_written.is_bare && request.program.is_none();
        files.scenario.case(request.choice.case.as_deref())?;
        let checked = Checked::of(&files.draft.clone(), &mut files, &request);
        if checked.scenario.is_none() && request.origin.path().is_none() {
            return Err(checked.problems);
        }
        if checked.scenario.is_none() && is_scenario && !request.in_designer {
            return Self::open(Request { in_designer: true, ..request });
        }
        let mut project = Self {
            applied: Applied::stand_in(&files, &request),
            buffer: Buffer::new(files.draft.clone()),
            request,
            files,
            checked,
            autosave: None,
            is_kept: false,
            progress: Progress::default(),
            is_restored: false,
        };
        project.adopt();
        Ok(project)
    }

    /// The same, for one who would rather be told of errors than mend them.
    pub fn open_if_sound(request: Request) -> Result<Self, Diagnostics> {
        let project = Self::open(request)?;
        match &project.files.errors {
            Some(errors) => Err(errors.clone()),
            None => project.checked.problems.or_fail(Some(())).map(|()| project),
        }
    }

    pub fn request(&self) -> &Request {
        &self.request
    }

    pub fn set_view(&mut self, view: View) {
        self.request.view = view;
    }

    pub fn mode(&self) -> Mode {
        self.files.mode
    }

    pub fn file_state(&self) -> &FileState {
        &self.files.state
    }

    pub fn language(&self) -> Language {
        self.files.scenario.language()
    }

    /// What the editors and forms hold.
    pub fn draft(&self) -> &Draft {
        self.buffer.draft()
    }

    /// The one way to change the draft. If `change` leaves it as it is, nothing happens.
    pub fn edit<T>(&mut self, burst: Burst, change: impl FnOnce(&Self, &mut Draft) -> T) -> T {
        let mut draft = self.draft().clone();
        let outcome = change(self, &mut draft);
        if self.mode() == Mode::Design
            && self.language() == Language::Sokolang
            && draft.program != self.draft().program
        {
            draft.carry_fixed_zones(self.draft());
        }
        if draft.document.needed_version() != self.draft().document.needed_version() {
            draft.document.version = draft.document.needed_version();
        }
        if self.buffer.edit(burst, draft) {
            self.check();
        }
        outcome
    }

    pub fn set_program(&mut self, burst: Burst, program: &str) {
        self.edit(burst, |_, draft| program.clone_into(&mut draft.program));
    }

    pub fn can_undo(&self) -> bool {
        self.buffer.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.buffer.can_redo()
    }

    /// Has to follow each change to the buffer, the files or the choice of a run.
    pub(super) fn check(&mut self) {
        self.checked = Checked::of(self.buffer.draft(), &mut self.files, &self.request);
        let is_same =
            !self.applied.is_outdated && self.applied.draft.as_ref() == Some(self.buffer.draft());
        if is_same && self.checked.scenario.is_some() {
            self.checked.revision = self.applied.revision;
        }
        self.is_kept = false;
    }

    /// The errors and warnings of the draft.
    pub fn problems(&self) -> &Diagnostics {
        &self.checked.problems
    }

    /// The size of the program as it is typed.
    pub fn typed_size(&self) -> u64 {
        self.checked.size
    }

    /// The draft's scenario with its revision, unless the draft has errors.
    pub fn typed_scenario(&self) -> Option<(&Scenario, Revision)> {
        Some((self.checked.scenario.as_ref()?, self.checked.revision))
    }

    /// Whether the editor holds what the files do.
    pub fn is_untouched(&self) -> bool {
        *self.draft() == self.files.draft
    }

    /// The scenario that is running.
    pub fn scenario(&self) -> &Scenario {
        &self.applied.scenario
    }

    /// Changes whenever [`scenario`](Self::scenario) does.
    pub fn revision(&self) -> Revision {
        self.applied.revision
    }

    /// Whether the run is of the text in the editor.
    pub fn is_applied(&self) -> bool {
        self.checked.revision == self.applied.revision
    }

    /// Whether the run is of any version of the draft. One that has always had errors has none.
    pub fn has_good_version(&self) -> bool {
        self.applied.draft.is_some()
    }

    /// The judging of the text in the editor, if that has begun.
    pub fn judging(&self) -> Option<&Judging> {
        self.applied.judging.as_ref().filter(|_| self.is_applied())
    }

    /// What is known of the text in the editor. Verdicts on any other are never given out.
    pub fn verdicts(&self) -> &Verdicts {
        static NONE: Verdicts = Verdicts::NONE;
        self.judging().map_or(&NONE, |judging| &judging.verdicts)
    }

    pub fn challenge(&self) -> Option<&Challenge> {
        self.scenario().document.challenge.as_ref()
    }

    /// The case that is being watched, if the scenario lists any.
    pub fn case(&self) -> Option<&Case> {
        self.applied.case.as_ref()
    }

    /// The case that the run is measured against: the one that is watched, or the implied one.
    pub fn case_or_implied(&self) -> &Case {
        self.case().unwrap_or(&self.scenario().cases()[0])
    }

    pub fn seed(&self) -> Seed {
        self.request.choice.seed_of(self.scenario())
    }

    /// What a run of the applied scenario starts from.
    pub fn setup(&self) -> Result<Setup, Diagnostic> {
        self.request.choice.setup(self.scenario())
    }

    pub fn goal_tiles(&self) -> Vec<Tile> {
        self.scenario().goal_tiles(self.case())
    }

    /// Makes the draft the applied version, unless it has errors. It starts no run.
    pub(super) fn adopt(&mut self) -> bool {
        let Some(scenario) = &self.checked.scenario else { return false };
        if !self.is_applied() {
            let draft = Some(self.buffer.draft().clone());
            self.applied = Applied::new(self.checked.revision, draft, scenario.clone());
            self.applied.case = self.request.choice.case_on_seed(self.scenario());
        }
        true
    }

    /// Restarts the run with the draft, unless that has errors.
    pub fn apply(&mut self, commands: &mut Commands) -> bool {
        self.adopt() && self.restart(commands)
    }

    /// Applies the draft if the run is of an older one. Tells whether the run is now of the draft.
    pub fn catch_up(&mut self, commands: &mut Commands) -> bool {
        self.is_applied() || self.apply(commands)
    }

    /// Starts the run of the applied scenario afresh, and tells whether it could.
    pub(super) fn restart(&mut self, commands: &mut Commands) -> bool {
        let is_applied = self.is_applied();
        let prepared = self.checked.run.take_if(|_| is_applied);
        let run = prepared.map_or_else(|| self.request.choice.new_run(self.scenario()), Ok);
        let could = run.is_ok();
        if let Ok(run) = &run {
            self.applied.case.clone_from(&run.case);
            self.applied.end_of_unfinished_walk.take();
        }
        commands.queue(|world: &mut World| match run {
            Ok(run) => run.apply(world),
            Err(error) => world.resource_mut::<Notices>().warn(error),
        });
        could
    }

    /// Goes over to another run of the scenario, unless that one can't start.
    pub fn choose(&mut self, commands: &mut Commands, change: impl FnOnce(&mut RunOptions)) {
        let before = self.request.choice.clone();
        change(&mut self.request.choice);
        self.check();
        self.adopt();
        if !self.restart(commands) {
            self.request.choice = before;
            self.check();
        }
    }

    /// Goes to the run and the turn of `failure`.
    pub fn show_failure(&mut self, failure: &Failure, commands: &mut Commands) {
        // A seed that is not chosen follows the scenario's, as that is edited.
        let case = self.scenario().case(Some(&failure.case)).ok().flatten();
        let has_range = case.is_some_and(|case| case.seeds.is_some());
        self.choose_case(&failure.case, has_range.then_some(failure.seed), commands);
        commands.queue(Playback::GoTo(failure.turn));
    }

    /// Goes over to a case, with that case's own input.
    pub fn choose_case(&mut self, name: &str, seed: Option<Seed>, commands: &mut Commands) {
        self.choose(commands, |choice| {
            *choice = RunOptions {
                case: Some(name.to_owned()),
                seed,
                rules: choice.rules,
                ..RunOptions::default()
            };
        });
    }
}

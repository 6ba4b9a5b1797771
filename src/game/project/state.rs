//! What is open: a scenario as it was loaded, as it is being edited, and as it was last applied.

use bevy::prelude::*;
use bevy_egui::egui::util::undoer::Undoer;

use super::{
    draft::Draft,
    keeper::Keeper,
    original::Original,
    request::{Request, Subject},
    undo::Step,
};
use crate::{
    game::{
        lifecycle::{FrameSystems, Mode, Revision},
        playback::NewRun,
    },
    lang::{Language, Program, Rules},
    scenario::{Case, Challenge, Loader, Scenario, tidy},
    sim::Setup,
    source::{Diagnostic, Diagnostics, Source},
    terrain::{Seed, Tile},
};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, follow_editors.in_set(FrameSystems::Load));
}

/// The open document. It exists while the screen is [`Screen::Play`].
#[derive(Resource)]
pub struct Project {
    pub request: Request,
    pub mode: Mode,
    /// What the editors and forms hold.
    pub draft: Draft,
    /// The errors and warnings of the draft.
    pub problems: Diagnostics,
    /// Why the file on disk can't be loaded since it changed.
    pub broken_on_disk: Option<Diagnostics>,
    /// Whether the file has changed on disk under unsaved changes.
    pub is_stale: bool,
    /// Whether the draft is from an earlier window.
    pub is_restored: bool,
    pub(super) original: Original,
    /// The draft that `problems` are about.
    pub(super) checked: Checked,
    applied: Applied,
    revision: Revision,
    pub(super) undoer: Undoer<Step>,
    /// `None` until it is on the screen.
    pub(super) keeper: Option<Keeper>,
    /// Whether earlier unsaved work on the same subject is another document's.
    pub(super) starts_afresh: bool,
    /// What a draft from an earlier window was made of, if the files have changed since.
    pub(super) stale_base: Option<u64>,
}

/// A draft, and its scenario if it has no error.
pub(super) struct Checked {
    draft: Draft,
    pub scenario: Option<Scenario>,
    /// The size of as much of its program as can be read.
    size: u64,
    revision: Revision,
    prepared: Option<PreparedRun>,
}

/// A run that was set up to see whether it can be. It is kept, so that starting it costs nothing more.
struct PreparedRun {
    request: Request,
    run: NewRun,
}

impl PreparedRun {
    fn new(request: &Request, scenario: &Scenario) -> Result<Self, Diagnostic> {
        Ok(Self { request: request.clone(), run: request.new_run(scenario)? })
    }
}

/// The draft that the run is of.
struct Applied {
    draft: Draft,
    scenario: Scenario,
    prepared: Option<PreparedRun>,
}

impl Project {
    /// Loads what `request` names. It is an error if its run could not start.
    pub fn open(request: Request) -> Result<Self, Diagnostics> {
        let original = Original::load(&request, &mut Vec::new())?;
        original.scenario.case(request.case.as_deref())?;
        let draft = original.draft.clone();
        let scenario = original.scenario.clone();
        let prepared = Some(PreparedRun::new(&request, &scenario)?);
        let mut project = Self {
            mode: original.mode,
            starts_afresh: matches!(request.subject, Subject::New(_)) && request.draft.is_none(),
            request,
            problems: Diagnostics::default(),
            broken_on_disk: None,
            is_stale: false,
            is_restored: false,
            original,
            checked: Checked {
                draft: draft.clone(),
                scenario: None,
                size: 0,
                revision: default(),
                prepared: None,
            },
            applied: Applied { draft: draft.clone(), scenario, prepared },
            draft,
            revision: Revision::next(),
            undoer: Undoer::default(),
            keeper: None,
            stale_base: None,
        };
        project.check_text();
        project.mark_undo_point();
        Ok(project)
    }

    /// The scenario that is running.
    pub fn scenario(&self) -> &Scenario {
        &self.applied.scenario
    }

    /// Changes whenever [`scenario`](Self::scenario) does.
    pub fn revision(&self) -> Revision {
        self.revision
    }

    pub fn language(&self) -> Language {
        self.scenario().language()
    }

    /// Whether a challenge's own program is more than its starter, and so may give it away.
    pub fn has_reference(&self) -> bool {
        let written = &self.original.as_written;
        written
            .starter
            .as_ref()
            .is_some_and(|starter| starter.source().text() != written.program.source().text())
    }

    /// Whether the player is being asked to solve a Sokoban level.
    pub fn is_sokoban_challenge(&self) -> bool {
        let is_sokoban = self.scenario().document.rules == Rules::Sokoban
            && self.language() == Language::Sokolang;
        is_sokoban && self.mode == Mode::Solve && !self.request.is_embedded()
    }

    pub fn challenge(&self) -> Option<&Challenge> {
        self.scenario().document.challenge.as_ref()
    }

    /// The case that is being watched, if the scenario lists any.
    pub fn case(&self) -> Option<&Case> {
        self.request.case_of(self.scenario())
    }

    pub fn seed(&self) -> Seed {
        self.request.seed_of(self.scenario())
    }

    /// What a run of the applied scenario starts from.
    pub fn setup(&self) -> Result<Setup, Diagnostic> {
        self.request.setup(self.scenario())
    }

    /// The size of the program as it is typed.
    pub fn typed_size(&self) -> u64 {
        self.checked.size
    }

    /// The draft's scenario with a revision of its own, unless the draft has errors.
    pub fn typed_scenario(&self) -> Option<(&Scenario, Revision)> {
        let scenario = self.checked.scenario.as_ref().filter(|_| self.checked.draft == self.draft);
        scenario.map(|scenario| (scenario, self.checked.revision))
    }

    /// The first error of the draft as it is at this moment.
    pub fn first_error(&mut self) -> Option<Diagnostic> {
        if self.draft != self.checked.draft {
            self.check();
        }
        self.problems.first_error().cloned()
    }

    /// What a run of the draft would start from.
    pub fn typed_setup(&self) -> Option<Setup> {
        self.request.setup(self.typed_scenario()?.0).ok()
    }

    /// The case that the run is measured against: the one that is watched, or the implied one.
    pub fn case_or_implied(&self) -> &Case {
        self.case().unwrap_or(&self.scenario().cases()[0])
    }

    pub fn goal_tiles(&self) -> Vec<Tile> {
        self.scenario().goal_tiles(self.case())
    }

    /// Whether the run is of the text in the editor.
    pub fn is_applied(&self) -> bool {
        self.draft == self.applied.draft
    }

    /// Whether the editor holds what it was opened with.
    pub fn is_untouched(&self) -> bool {
        self.draft == self.original.draft
    }

    /// Whether the draft differs from its file. A solution that is kept as progress has none.
    pub fn is_unsaved(&self) -> bool {
        !self.is_kept_as_progress() && !self.is_untouched()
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
    pub fn restart(&mut self, commands: &mut Commands) -> bool {
        let new_run = match self.applied.prepared.take() {
            Some(prepared) if prepared.request.runs_like(&self.request) => Ok(prepared.run),
            _ => self.request.new_run(self.scenario()),
        };
        self.problems.accept(new_run).map(|new_run| commands.queue(new_run)).is_some()
    }

    /// Restarts the run on another case, with that case's own input.
    pub fn choose_case(&mut self, name: &str, seed: Option<Seed>, commands: &mut Commands) {
        self.request.case = Some(name.to_owned());
        self.request.seed = seed;
        self.request.input = None;
        self.check();
        self.adopt();
        self.restart(commands);
    }

    /// Goes back to the file's text, or the starter. Undo brings the changes back.
    pub fn revert(&mut self, commands: &mut Commands) {
        self.mark_undo_point();
        self.draft = self.original.draft.clone();
        self.is_restored = false;
        self.original.is_outdated |= self.is_stale;
        self.apply(commands);
    }

    /// Makes the draft the scenario, unless it has errors.
    pub(super) fn adopt(&mut self) -> bool {
        if self.draft != self.checked.draft {
            self.check();
        }
        let Some(scenario) = self.checked.scenario.clone() else { return false };
        let prepared = self.checked.prepared.take();
        self.applied = Applied { draft: self.draft.clone(), scenario, prepared };
        self.revision = Revision::next();
        true
    }

    /// Finds the draft's errors and warnings.
    pub(super) fn check(&mut self) {
        self.check_text();
        let Some(scenario) = self.checked.scenario.take() else { return };
        self.checked.prepared = self.problems.accept(PreparedRun::new(&self.request, &scenario));
        self.checked.scenario = self.checked.prepared.is_some().then_some(scenario);
    }

    /// Finds those that show without setting a run up.
    fn check_text(&mut self) {
        let mut loader = Loader::new(self.request.reach);
        let scenario = self.build(&mut loader);
        self.original.watch(loader.watched);
        let program =
            scenario.as_ref().map(|scenario| scenario.program.clone()).unwrap_or_else(|| {
                let source = Source::new("", &self.draft.program);
                Program::parse(self.language(), &source, &mut Diagnostics::default())
            });
        self.checked = Checked {
            draft: self.draft.clone(),
            scenario,
            size: program.size(),
            prepared: None,
            revision: Revision::next(),
        };
        self.problems = loader.diagnostics;
    }

    fn build(&self, loader: &mut Loader) -> Option<Scenario> {
        let original = &self.original.scenario;
        if self.draft.document == self.original.draft.document && self.mode != Mode::Design {
            // This is how `cratefort test --program` does it.
            let source = Source::new(original.program.source().name(), &self.draft.program);
            let program = Program::parse(original.language(), &source, &mut loader.diagnostics);
            let scenario = loader.diagnostics.accept(original.with_program(program));
            return loader.diagnostics.or_fail(scenario).ok();
        }
        let source = Source::new("draft.ron", &tidy(&self.draft.inlined(original.language())));
        loader.load(&source, original.folder.clone()).ok()
    }
}

/// Finds errors as they are typed. In the level editor, every good draft also takes effect at once.
fn follow_editors(time: Res<Time>, mut project: ResMut<Project>, mut commands: Commands) {
    let project = &mut *project;
    project.note_for_undo(time.elapsed_secs_f64());
    // Something else may have had the draft checked in the frame in which it changed.
    let is_to_apply =
        project.mode == Mode::Design && project.checked.scenario.is_some() && !project.is_applied();
    if project.draft == project.checked.draft && !is_to_apply {
        return;
    }
    if project.mode == Mode::Design && project.language() == Language::Sokolang {
        project.draft.carry_fixed_zones(&project.checked.draft);
    }
    project.check();
    if project.mode == Mode::Design {
        let inputs = |project: &Project| {
            let case = project.case();
            (
                project.seed(),
                case.map(|case| {
                    (case.input.clone(), case.output.clone(), case.max_turns, case.end)
                }),
            )
        };
        let before = inputs(project);
        let runs_alike = project.draft.runs_like(&project.applied.draft);
        if project.adopt() && !(runs_alike && before == inputs(project)) {
            project.restart(&mut commands);
        }
    }
}

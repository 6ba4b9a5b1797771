//! What is open: a scenario as it was loaded, as it is being edited, and as it was last applied.

mod draft;
mod kept_draft;
mod original;
mod reload;
mod request;
mod save;
mod trial;
mod undo;
mod unsaved;

use bevy::prelude::*;
use bevy_egui::egui::util::undoer::Undoer;

pub use self::{
    draft::Draft,
    kept_draft::KeptDraft,
    request::{Mode, Request, Subject},
    save::Refusal,
    trial::{Score, Trial},
    undo::UndoHistories,
};
use self::{original::Original, undo::Step, unsaved::Keeper};
use super::{
    Frame,
    run::{Revision, Run, Start},
};
use crate::{
    lang::{Language, Program},
    scenario::{Case, Challenge, Loader, Scenario, tidy},
    sim::Simulation,
    source::{Diagnostic, Diagnostics, Source},
    terrain::{Seed, Tile},
};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((reload::plugin, trial::plugin, unsaved::plugin));
    app.init_resource::<UndoHistories>();
    app.add_systems(Update, follow_editors.in_set(Frame::Load));
}

/// A project with its run at turn 0.
pub type Opening = (Project, Run);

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
    original: Original,
    /// The draft that `problems` are about, and its scenario if it has no error.
    checked: (Draft, Option<Scenario>),
    applied: (Draft, Scenario),
    revision: Revision,
    undoer: Undoer<Step>,
    /// `None` until it is on the screen.
    keeper: Option<Keeper>,
    /// Whether earlier unsaved work on the same subject is another document's.
    starts_afresh: bool,
    /// What a draft from an earlier window was made of, if the files have changed since.
    stale_base: Option<u64>,
}

impl Project {
    pub fn open(request: Request) -> Result<Opening, Diagnostics> {
        let original = Original::load(&request, &mut Vec::new())?;
        original.scenario.case(request.case.as_deref())?;
        let (draft, scenario) = (original.draft.clone(), original.scenario.clone());
        let run = Run::new(request.start(&scenario)?);
        let mut project = Self {
            mode: original.mode,
            starts_afresh: matches!(request.subject, Subject::New(_)) && request.draft.is_none(),
            request,
            problems: Diagnostics::default(),
            broken_on_disk: None,
            is_stale: false,
            is_restored: false,
            original,
            checked: (draft.clone(), None),
            applied: (draft.clone(), scenario),
            draft,
            revision: Revision::next(),
            undoer: Undoer::default(),
            keeper: None,
            stale_base: None,
        };
        project.check();
        project.mark_undo_point();
        Ok((project, run))
    }

    /// The scenario that is running.
    pub fn scenario(&self) -> &Scenario {
        &self.applied.1
    }

    /// Changes whenever [`scenario`](Self::scenario) does.
    pub fn revision(&self) -> Revision {
        self.revision
    }

    pub fn language(&self) -> Language {
        self.scenario().language()
    }

    pub fn challenge(&self) -> Option<&Challenge> {
        self.scenario().document.challenge.as_ref()
    }

    pub fn case(&self) -> Option<&Case> {
        self.request.case_of(self.scenario())
    }

    pub fn seed(&self) -> Seed {
        self.request.seed_of(self.scenario())
    }

    pub fn goal_tiles(&self) -> Vec<Tile> {
        self.scenario().goal_tiles(self.case())
    }

    /// Whether the run is of the text in the editor.
    pub fn is_applied(&self) -> bool {
        self.draft == self.applied.0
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
    pub fn apply(&mut self, run: &mut Run) -> bool {
        self.adopt() && self.restart(run)
    }

    /// Applies the draft if the run is of an older one. Tells whether the run is now of the draft.
    pub fn catch_up(&mut self, run: &mut Run) -> bool {
        self.is_applied() || self.apply(run)
    }

    pub fn restart(&mut self, run: &mut Run) -> bool {
        let start = self.request.start(self.scenario());
        self.problems.accept(start).map(|start| run.restart(start)).is_some()
    }

    /// Restarts the run on another case, with that case's own input.
    pub fn choose_case(&mut self, name: &str, seed: Option<Seed>, run: &mut Run) {
        (self.request.case, self.request.seed, self.request.input) =
            (Some(name.to_owned()), seed, None);
        self.check();
        self.adopt();
        self.restart(run);
    }

    /// Goes back to the file's text, or the starter. Undo brings the changes back.
    pub fn revert(&mut self, run: &mut Run) {
        self.mark_undo_point();
        self.draft = self.original.draft.clone();
        self.is_restored = false;
        self.original.is_outdated |= self.is_stale;
        self.apply(run);
    }

    /// Makes the draft the scenario, unless it has errors.
    fn adopt(&mut self) -> bool {
        if self.draft != self.checked.0 {
            self.check();
        }
        let Some(scenario) = self.checked.1.clone() else { return false };
        (self.applied, self.revision) = ((self.draft.clone(), scenario), Revision::next());
        true
    }

    fn check(&mut self) {
        let mut loader = Loader::new(self.request.reach);
        let scenario = self
            .build(&mut loader)
            .filter(|scenario| loader.diagnostics.accept(self.request.start(scenario)).is_some());
        self.original.watch(loader.watched);
        (self.checked, self.problems) = ((self.draft.clone(), scenario), loader.diagnostics);
    }

    fn build(&self, loader: &mut Loader) -> Option<Scenario> {
        let original = &self.original.scenario;
        if self.draft.document == self.original.draft.document && self.mode != Mode::Workshop {
            // This is how `cratefort test --program` does it.
            let source = Source::new(original.program.source().name(), &self.draft.program);
            let program = Program::parse(original.language(), &source, &mut loader.diagnostics);
            let scenario = loader.diagnostics.accept(original.with_program(program));
            return loader.diagnostics.or_fail(scenario).ok();
        }
        let source = Source::new("draft.ron", &tidy(&self.draft.inlined(original.language())));
        loader.load(&source, original.origin.clone(), original.folder.clone()).ok()
    }
}

impl Request {
    fn case_of<'a>(&self, scenario: &'a Scenario) -> Option<&'a Case> {
        scenario.case(self.case.as_deref()).unwrap_or(scenario.document.cases.first())
    }

    fn seed_of(&self, scenario: &Scenario) -> Seed {
        self.seed.unwrap_or(scenario.seeds(self.case_of(scenario)).from)
    }

    fn start(&self, scenario: &Scenario) -> Result<Start, Diagnostic> {
        let case = self.case_of(scenario);
        let input = self.input.as_ref().or(case.map(|case| &case.input));
        let mut setup = scenario.setup(self.seed_of(scenario), input.map_or("", String::as_str))?;
        setup.rules = self.rules.unwrap_or(setup.rules);
        let limit = case.map(Case::turn_limit);
        Ok(Start { simulation: Simulation::new(setup)?, is_interactive: input.is_none(), limit })
    }
}

/// Finds errors as they are typed. In the workshop, every good draft also takes effect at once.
fn follow_editors(time: Res<Time>, mut project: ResMut<Project>, mut run: ResMut<Run>) {
    let project = &mut *project;
    project.note_for_undo(time.elapsed_secs_f64());
    if project.draft == project.checked.0 {
        return;
    }
    if project.mode == Mode::Workshop && project.language() == Language::Sokolang {
        project.draft.carry_fixed_zones(&project.checked.0);
    }
    project.check();
    if project.mode == Mode::Workshop {
        let inputs = |project: &Project| {
            (project.seed(), project.case().map(|case| (case.input.clone(), case.max_turns)))
        };
        let (before, runs_alike) = (inputs(project), project.draft.runs_like(&project.applied.0));
        if project.adopt() && !(runs_alike && before == inputs(project)) {
            project.restart(&mut run);
        }
    }
}

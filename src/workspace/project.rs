//! What is open: its files, the draft in its editors, and the version of that which runs.

use bevy_ecs::prelude::*;

use super::{
    activity::{Activity, Mode, Solving},
    applied::Applied,
    autosave::Autosave,
    buffer::{Buffer, Burst},
    checked::{Checked, Inputs},
    draft::Draft,
    files::{FileState, Files},
    notices::Notices,
    request::Request,
    verdicts::{Judging, Verdicts},
};
use crate::{
    debug::{Failure, Playback},
    lang::Language,
    scenario::{Case, Challenge, RunOptions, Scenario},
    source::Diagnostics,
    terrain::Seed,
};

/// The open document.
#[derive(Resource)]
pub struct Project {
    pub(super) checked: Checked,
    pub(super) applied: Applied,
    pub(super) activity: Activity,
    pub(super) file_state: FileState,
    /// `None` where nothing is recalled or kept.
    pub(super) autosave: Option<Autosave>,
}

impl Project {
    /// Loads what `request` names. A file with errors opens too, so that it can be mended.
    pub fn open(request: Request) -> Result<Self, Diagnostics> {
        let files = Files::load(&request)?;
        files.scenario.case(request.choice.case.as_deref())?;
        let is_scenario = !files.as_written.is_bare && request.program.is_none();
        let activity = Activity::of(&request, &files);
        let applied = Applied::stand_in(files.scenario.language(), &request.choice);
        let checked =
            Checked::new(Inputs { buffer: Buffer::new(files.draft.clone()), files, request });
        let request = checked.request();
        if checked.scenario().is_none() && request.origin.path().is_none() {
            return Err(checked.problems().clone());
        }
        if checked.scenario().is_none() && is_scenario && !request.in_designer {
            return Self::open(Request { in_designer: true, ..request.clone() });
        }
        let mut project =
            Self { checked, applied, activity, file_state: FileState::Clean, autosave: None };
        project.adopt();
        Ok(project)
    }

    /// What was opened, with the run that is chosen now.
    pub fn request(&self) -> &Request {
        self.checked.request()
    }

    /// What the user is doing with it.
    pub fn activity(&self) -> &Activity {
        &self.activity
    }

    pub fn mode(&self) -> Mode {
        self.activity.mode()
    }

    /// The player's part of it, in a challenge or a trial.
    pub fn solving_mut(&mut self) -> Option<&mut Solving> {
        self.activity.solving_mut()
    }

    pub fn file_state(&self) -> &FileState {
        &self.file_state
    }

    pub fn language(&self) -> Language {
        self.checked.files().scenario.language()
    }

    /// What the editors and forms hold.
    pub fn draft(&self) -> &Draft {
        self.checked.buffer().draft()
    }

    /// What the draft amounts to.
    pub fn checked(&self) -> &Checked {
        &self.checked
    }

    /// The errors and warnings of the draft.
    pub fn problems(&self) -> &Diagnostics {
        self.checked.problems()
    }

    /// Whether the editor holds what the files do.
    pub fn is_untouched(&self) -> bool {
        *self.draft() == self.checked.files().draft
    }

    /// Every change to the draft, the files or the choice of a run goes through this.
    pub(super) fn change<T>(&mut self, change: impl FnOnce(&mut Inputs) -> T) -> T {
        self.autosave.iter_mut().for_each(|autosave| autosave.is_due = true);
        self.checked.change(&self.applied, change)
    }

    /// A client's one way to change the draft. If `change` leaves it as it is, nothing happens.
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
        if draft != *self.draft() {
            self.change(|inputs| inputs.buffer.edit(burst, draft));
        }
        outcome
    }

    pub fn set_program(&mut self, burst: Burst, program: &str) {
        self.edit(burst, |_, draft| program.clone_into(&mut draft.program));
    }

    /// Puts `program` into the editor. A player's own is put aside first, unless it is kept already.
    pub fn load_program(&mut self, program: &str) {
        let mut draft = Draft { program: program.to_owned(), ..self.draft().clone() };
        let (own, is_untouched) = (self.draft().program.clone(), self.is_untouched());
        if let Some(solving) = self.activity.solving_mut() {
            // A kept solution may be from before the author changed the map.
            if solving.progress().holds(program) {
                draft = self.checked.files().fitted(&draft);
            }
            if !is_untouched && !solving.progress().holds(&own) {
                solving.update_progress(|progress| progress.add_solution("Draft", &own));
            }
        }
        self.set_program(Burst::next(), &draft.program);
    }

    /// The version that is running.
    pub fn applied(&self) -> &Applied {
        &self.applied
    }

    /// The scenario that is running.
    pub fn scenario(&self) -> &Scenario {
        self.applied.scenario()
    }

    pub fn challenge(&self) -> Option<&Challenge> {
        self.scenario().document.challenge.as_ref()
    }

    /// Whether the run is of the text in the editor.
    pub fn is_applied(&self) -> bool {
        self.checked.revision() == self.applied.revision()
    }

    /// The judging of the text in the editor, if that has begun.
    pub fn judging(&self) -> Option<&Judging> {
        if self.is_applied() { self.applied.judging.as_ref() } else { None }
    }

    /// What is known of the text in the editor. Verdicts on any other are never given out.
    pub fn verdicts(&self) -> &Verdicts {
        self.judging().map_or(Verdicts::none(), |judging| &judging.verdicts)
    }

    /// Whether the user may see `case`. A player sees a hidden one only once the visible ones pass.
    pub fn reveals(&self, case: &Case) -> bool {
        let verdicts = self.verdicts();
        let mut judged = self.scenario().cases().iter().zip(verdicts.of_cases.values());
        !case.hidden
            || self.mode() != Mode::Solve
            || self.applied.case().is_some_and(|open| open.name == case.name)
            || (verdicts.is_complete
                && judged.all(|(case, verdict)| case.hidden || verdict.passed()))
    }

    /// Makes the draft the applied version, unless it has errors. It starts no run.
    pub(super) fn adopt(&mut self) -> bool {
        let Some(scenario) = self.checked.scenario() else { return false };
        if !self.is_applied() {
            let draft = Some(self.checked.buffer().draft().clone());
            let choice = &self.request().choice;
            self.applied = Applied::new(self.checked.revision(), draft, scenario.clone(), choice);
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
        let prepared = if self.is_applied() { self.checked.take_run() } else { None };
        let choice = &self.checked.request().choice;
        match prepared.map_or_else(|| choice.new_run(self.applied.scenario()), Ok) {
            Ok(mut run) => {
                self.applied.choose(choice);
                run.case = self.applied.case().cloned();
                if let Some(solving) = self.activity.solving_mut() {
                    solving.follow_run(&self.applied, self.checked.files());
                }
                commands.queue(run);
                true
            }
            Err(error) => {
                commands.queue(|world: &mut World| world.resource_mut::<Notices>().warn(error));
                false
            }
        }
    }

    /// Goes over to another run of the scenario, unless that one can't start.
    pub fn choose(&mut self, commands: &mut Commands, change: impl FnOnce(&mut RunOptions)) {
        let before = self.request().choice.clone();
        self.change(|inputs| change(&mut inputs.request.choice));
        self.adopt();
        if !self.restart(commands) {
            self.change(|inputs| inputs.request.choice = before);
        }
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

    /// Goes to the run and the turn of `failure`.
    pub fn show_failure(&mut self, failure: &Failure, commands: &mut Commands) {
        // A seed that is not chosen follows the scenario's, as that is edited.
        let case = self.scenario().case(Some(&failure.case)).ok().flatten();
        let has_range = case.is_some_and(|case| case.seeds.is_some());
        self.choose_case(&failure.case, has_range.then_some(failure.seed), commands);
        commands.queue(Playback::GoTo(failure.turn));
    }
}

//! Random walks through the workspace, with its laws checked after each step.
//!
//! All that the user writes has a mark of its own in it, such as `«12»`, by which it is found again.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
};

use proptest::{prelude::*, test_runner::RngSeed};

use super::{
    client::{Client, Desk},
    step::{PROGRAMS, Step, Target, files, steps},
    window::{Marks, Window, identity, marks_in, marks_of, marks_on_screen},
};
use crate::{
    debug::{InputPrompt, Playback},
    lang::Language,
    scenario::{Challenge, Measures, ProgramText},
    sim::{Edit, armok},
    source::Reach,
    workspace::{opening::WaitingEditor, *},
};

struct RandomWalk {
    /// The user works in the first.
    windows: [Window; 2],
    desk: Desk,
    /// The last version of each piece of work. It is crossed off when the user changes it.
    written: BTreeSet<Marks>,
    /// Each program that has been among a player's solutions. It is crossed off when he deletes it.
    kept: BTreeSet<Marks>,
    exports: Vec<String>,
    marks_used: u32,
    burst: Burst,
    saved_as: Vec<String>,
}

impl RandomWalk {
    fn new() -> Self {
        let files = files();
        let desk = Desk::with(&files.each_ref().map(|(name, text)| (*name, text.as_str())));
        desk.pack("two.pack", &["task.ron", "plain.ron"]);
        let windows = [(); 2].map(|()| Window { client: desk.client(), shown: BTreeMap::new() });
        Self {
            windows,
            desk,
            written: BTreeSet::new(),
            kept: BTreeSet::new(),
            exports: Vec::new(),
            marks_used: 0,
            burst: Burst::next(),
            saved_as: Vec::new(),
        }
    }

    fn client(&mut self) -> &mut Client {
        &mut self.windows[0].client
    }

    fn new_mark(&mut self) -> String {
        self.marks_used += 1;
        format!("«{}»", self.marks_used)
    }

    fn request(&self, target: Target) -> Option<Request> {
        let file = |index: usize| self.desk.request(files()[index].0);
        let origin = match target {
            Target::File(index) => return Some(file(index)),
            Target::FileInEditor(index) => {
                return Some(Request { in_designer: true, ..file(index) });
            }
            Target::Solution => return Some(Request { program: Some(file(0).origin), ..file(2) }),
            Target::Card(index) => return self.windows[0].client.cards().into_iter().nth(index),
            Target::PackMember => {
                return Request::for_argument(
                    &self.desk.path("two.pack/task.ron"),
                    None,
                    Reach::OwnFolder,
                )
                .ok();
            }
            Target::Gallery => return None,
            Target::New => Origin::new_scenario(Language::Armok),
            Target::BuiltIn => Origin::BuiltIn("challenges/armok-01-a-short-walk.ron"),
            Target::Link => Origin::Link("+>>mwww<".into()),
        };
        Some(Request::new(origin, Reach::OwnFolder))
    }

    /// The user changes what is on the screen, and so gives the version before it up.
    fn change(&mut self, change: impl FnOnce(&mut Client)) {
        // A trial starts from a copy of the level's program, and to change that gives nothing up.
        let is_copy = |project: &Project| project.activity().is_trial() && project.is_untouched();
        let is_copy = self.client().project().is_some_and(is_copy);
        let before = marks_on_screen(self.client());
        change(self.client());
        let after = marks_on_screen(self.client());
        if after != before {
            self.written.retain(|marks| is_copy || !marks.is_subset(&before));
            let is_own = self.client().project().is_some_and(|project| !project.is_untouched());
            self.written.extend(is_own.then_some(after));
        }
    }

    fn is_designing(&mut self) -> bool {
        self.client().project().is_some_and(|project| project.mode() == Mode::Design)
    }

    fn edit_document(&mut self, change: impl FnOnce(&mut Draft, String)) {
        let mark = self.new_mark();
        if self.is_designing() {
            self.change(|client| {
                client.with_project(|project, _| {
                    project.edit(Burst::next(), |_, draft| change(draft, mark))
                });
            });
        }
    }

    fn progress(&self) -> Option<&Progress> {
        Some(self.windows[0].client.project()?.activity().solving()?.progress())
    }

    /// Whatever the list of solutions shows, with its name.
    fn listed_solution(&self, index: usize) -> Option<(String, String)> {
        let progress = self.progress()?;
        let unnamed = progress.unnamed().map(|program| ("Earlier".into(), program.to_owned()));
        progress.named().clone().into_iter().chain(unnamed).nth(index)
    }

    fn note_kept_programs(&mut self) {
        let programs = self.progress().into_iter().flat_map(Progress::programs);
        self.kept.extend(Vec::from_iter(programs.map(marks_in)));
    }

    fn give_up(&mut self, program: &str) {
        self.kept.remove(&marks_in(program));
        self.written.remove(&marks_in(program));
    }

    /// To discard a level that has no file is to discard the programs that were tried on it.
    fn revert(&mut self) {
        let origin = self.client().project().map(|project| project.request().origin.clone());
        if self.is_designing()
            && let Some(origin) = origin.filter(Origin::is_fleeting)
        {
            let tried: Progress = self.client().store().read(&origin.trial_key());
            tried.programs().for_each(|program| self.give_up(program));
        }
        self.change(|client| _ = client.command(Control::Revert));
    }

    /// All that the export holds for a challenge is the user's again.
    fn merge(&mut self, export: &str) {
        self.client().merge(export);
        let export: serde_json::Value = serde_json::from_str(export).unwrap();
        for (name, progress) in export["progress"].as_object().unwrap() {
            let progress: Progress = serde_json::from_value(progress.clone()).unwrap();
            let ours: Progress =
                self.client().store().read(&StoreKey::checked(PROGRESS_FOLDER, name).unwrap());
            assert!(progress.programs().all(|program| ours.holds(program)), "{progress:?}");
        }
        assert_eq!(self.client().merge(&export.to_string()), None, "a second merge adds nothing");
    }

    fn marks_in_files(&self) -> BTreeMap<String, Marks> {
        let names =
            files().map(|(name, _)| name.to_owned()).into_iter().chain(self.saved_as.clone());
        names
            .map(|name| {
                (name.clone(), marks_in(&fs::read_to_string(self.desk.path(&name)).unwrap()))
            })
            .collect()
    }

    /// The user knowingly replaces files, and so gives up what was in them.
    fn replace_files(&mut self, replace: impl FnOnce(&mut Self)) {
        let all = |walk: &Self| Marks::from_iter(walk.marks_in_files().into_values().flatten());
        let before = all(self);
        replace(self);
        let gone = &before - &all(self);
        self.written.retain(|marks| marks.is_disjoint(&gone) || !marks.is_subset(&before));
    }

    fn take(&mut self, step: Step) {
        match step {
            Step::Open(target) => match self.request(target) {
                Some(request) => _ = self.client().open(request),
                None => close_project(self.client().world()),
            },
            Step::Type(program, goes_on) => {
                let text = format!("{} // {}\n", PROGRAMS[program], self.new_mark());
                self.burst = if goes_on { self.burst } else { Burst::next() };
                let burst = self.burst;
                self.change(|client| {
                    _ = client.with_project(|project, _| project.set_program(burst, &text))
                });
            }
            Step::Paint(has_error) => self.edit_document(|draft, mark| {
                let world = if has_error { "{nothing}" } else { "\"cave\"" };
                draft.document.world = Some(format!("{world} // {mark}\n"));
            }),
            Step::Describe => self.edit_document(|draft, mark| draft.document.description = mark),
            Step::AddCase if self.is_designing() => {
                let document =
                    &self.client().command(AddCase("c".into())).project().unwrap().draft().document;
                assert!(
                    document.cases.last().unwrap().output.is_some() || !document.goals.is_empty()
                );
                self.client().until(|client| client.notices().contains("new case"));
            }
            Step::AddCase => {}
            Step::RemoveCase => self.edit_document(|draft, _| {
                draft.document.cases.drain(..draft.document.cases.len().min(1));
            }),
            Step::MakeChallenge => self.edit_document(|draft, _| {
                draft.starter = "+".into();
                draft.document.challenge =
                    Some(Challenge::new(String::new(), ProgramText::Armok(String::new())));
            }),
            Step::Control(Control::Revert) => self.revert(),
            Step::Control(control) => self.change(|client| _ = client.command(control)),
            Step::Trial(trial) => {
                // A new reference is a change to the draft that has been waiting.
                let waiting = self.client().world().get_resource::<WaitingEditor>();
                let before = waiting.map(|WaitingEditor(editor)| marks_of(editor, editor.draft()));
                let has_reference = self.client().project().is_some_and(Trial::has_new_reference);
                match (trial, before) {
                    (Trial::EndWithReference, Some(before)) if has_reference => {
                        self.written.retain(|marks| !marks.is_subset(&before));
                        let after = marks_on_screen(self.client().command(trial));
                        self.written.insert(after);
                    }
                    (Trial::EndWithReference, _) => {}
                    _ => _ = self.client().command(trial),
                }
            }
            Step::ChooseCase(index) => {
                self.client().with_project(|project, commands| {
                    let case = project.scenario().cases().get(index)?.clone();
                    project.choose_case(&case.name, None, commands);
                    Some(())
                });
            }
            Step::Answer(letter)
                if self.client().world().resource::<InputPrompt>().is_waiting() =>
            {
                self.client().command(Playback::Answer(letter.map(String::from)));
            }
            Step::Answer(_) => {}
            Step::Exterminate => {
                _ = self.client().command(Playback::Edit(Edit::Armok(armok::Edit::Exterminate)))
            }
            Step::Save { overwrite: false } => {
                _ = self.client().with_project(|project, _| project.save(false))
            }
            Step::Save { overwrite: true } => {
                self.replace_files(|walk| {
                    _ = walk.client().with_project(|project, _| project.save(true))
                });
            }
            Step::SaveAs => self.save_as(),
            Step::ChangeOutside { file, breaks } => {
                self.change_outside(file, |text| if breaks { format!("m{text}") } else { text })
            }
            Step::MakeHarder => self
                .change_outside(2, |text| text.replace("cases:", "goals: [Dwarf(x: 2)], cases:")),
            Step::KeepSolution => {
                let program =
                    self.client().project().map(|project| project.draft().program.clone());
                self.client()
                    .update_progress(|progress| progress.add_solution("Idea", &program.unwrap()));
            }
            Step::LoadSolution(index) => {
                if let Some((_, program)) = self.listed_solution(index) {
                    // Nothing is given up, since the program in the editor is put aside.
                    self.client().with_project(|project, _| project.load_program(&program));
                }
            }
            Step::DeleteSolution(index) => {
                if let Some((name, program)) = self.listed_solution(index) {
                    self.client().update_progress(|progress| progress.delete(&name, &program));
                    self.give_up(&program);
                }
            }
            Step::Export => self.exports.push(self.windows[0].client.export()),
            Step::Merge(index) => {
                self.exports.get(index).cloned().into_iter().for_each(|export| self.merge(&export))
            }
            Step::MergeForeign(program) => {
                let [scored, typed] =
                    [(); 2].map(|()| format!("{} // {}\n", PROGRAMS[program], self.new_mark()));
                let mut far = Client::new(Store::new(None));
                far.open(self.desk.request(files()[2].0)).update_progress(|progress| {
                    progress.scoreboard.record(Language::Armok, &scored, Some(Measures::default()))
                });
                self.merge(&far.type_in(&typed).export());
                let is_played = far.project().is_some_and(|project| project.mode() == Mode::Solve);
                self.kept.extend(is_played.then(|| marks_in(&scored)));
                self.written.extend(far.project().map(|_| marks_in(&typed)));
            }
            Step::BringDiscardedBack => KeptDraft::bring_back(self.client().store()),
            Step::Poll => {
                self.client().poll().frame();
                self.windows[0].check_kept();
            }
            Step::OtherWindow => self.windows.reverse(),
            Step::SetWritable(is_writable) => self.desk.set_writable(is_writable),
            Step::SetFileWritable(file, is_writable) => {
                self.desk.set_file_writable(files()[file].0, is_writable)
            }
            Step::Restart { crashes } => {
                // Nothing can keep what no disk will take, and the user has been told so.
                self.desk.set_writable(true);
                let fresh = Window { client: self.desk.client(), shown: BTreeMap::new() };
                let old = std::mem::replace(&mut self.windows[0], fresh);
                if crashes {
                    old.crash();
                }
            }
        }
    }

    fn change_outside(&mut self, file: usize, change: impl FnOnce(String) -> String) {
        self.replace_files(|walk| {
            let (name, text) = &files()[file];
            // The length changes too, since two writes may come in one tick of the clock.
            let text = change(
                text.replace("{}", &walk.new_mark()) + &" ".repeat(walk.marks_used as usize),
            );
            // Windows removes no file that is read-only.
            walk.desk.set_file_writable(name, true);
            fs::remove_file(walk.desk.path(name)).unwrap();
            fs::write(walk.desk.path(name), &text).unwrap();
            walk.written.insert(marks_in(&text));
        });
    }

    fn save_as(&mut self) {
        let name = format!("saved-{}.ron", self.saved_as.len());
        let path = self.desk.path(&name);
        let saved = self.client().with_project(|project, _| {
            (project.mode() != Mode::Solve).then(|| project.export(&path).ok())??;
            Some((identity(project), project.continue_in(&path).unwrap()))
        });
        if let Some((old, project)) = saved.flatten() {
            let Window { client, shown } = &mut self.windows[0];
            shown.insert(identity(&project), shown[&old].clone());
            enter(client.world(), project, true);
            self.saved_as.push(name);
        }
    }

    /// Whatever the user last wrote, and each program that he has kept and not deleted, is in a
    /// file or behind something that a window offers.
    fn check_reach(&self) {
        let wanted = Vec::from_iter(self.written.union(&self.kept));
        let mut found = Vec::from_iter(self.marks_in_files().into_values());
        for window in &self.windows {
            // In a copy of the data folder, since to open something may change it.
            let mut visitor = Client::new(Store::new(None));
            for (key, kept) in KeptDraft::all(window.client.store()) {
                visitor.store().update(&key, |copy| *copy = Some(kept));
            }
            for (key, kept) in window.client.store().list::<Progress>(PROGRESS_FOLDER) {
                visitor.store().update(&key, |copy| *copy = kept);
            }
            let usual = [
                Target::File(2),
                Target::FileInEditor(2),
                Target::File(3),
                Target::Solution,
                Target::BuiltIn,
                Target::PackMember,
            ];
            let others = [0, 1, 3, 4].map(Target::FileInEditor).into_iter().chain([Target::Link]);
            let mut requests = visitor.cards();
            requests
                .extend(usual.into_iter().chain(others).filter_map(|target| self.request(target)));
            requests.extend(
                self.saved_as
                    .iter()
                    .map(|name| Request { in_designer: true, ..self.desk.request(name) }),
            );
            let pasted = Drafts::read(visitor.store(), &[], Reach::OwnFolder)
                .solutions
                .into_iter()
                .filter(|owner| owner.is_pasted);
            requests.extend(
                pasted.map(|owner| Request::new(Origin::locate(&owner.origin), Reach::OwnFolder)),
            );
            let progress = visitor.store().list::<Progress>(PROGRESS_FOLDER);
            let links = progress.into_iter().filter_map(|(_, progress)| progress.link);
            requests
                .extend(links.map(|link| Request::new(Origin::locate(&link), Reach::OwnFolder)));
            requests.extend(self.saved_as.iter().map(|name| self.desk.request(name)));
            // A file's solutions wait for it while it is broken, or is no challenge.
            for Request { origin, .. } in &requests {
                for key in [origin.trial_key(), Progress::key(&origin.identity())] {
                    found.extend(visitor.store().read::<Progress>(&key).programs().map(marks_in));
                }
            }
            for request in requests {
                if wanted.iter().all(|marks| found.iter().any(|there| marks.is_subset(there))) {
                    return;
                }
                found.push(marks_on_screen(visitor.open(request)));
            }
        }
        for marks in wanted {
            assert!(
                found.iter().any(|there| marks.is_subset(there)),
                "{marks:?} is lost, and there is {found:?}"
            );
        }
    }
}

fn walk(steps: &[Step]) {
    let mut walk = RandomWalk::new();
    for &step in steps {
        walk.take(step);
        // Panels are drawn between an edit and the next frame's systems.
        walk.windows[0].check_verdicts();
        walk.client().frame();
        walk.windows[0].check_verdicts();
        walk.windows[0].check_undo();
        walk.windows[0].check_link();
        walk.windows[0].check_reload();
        walk.note_kept_programs();
        walk.check_reach();
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(7), failure_persistence: None, max_shrink_iters: 2000, ..ProptestConfig::default() })]

    #[test]
    fn no_walk_loses_work_or_shows_what_is_not_so(steps in steps()) {
        walk(&steps);
    }
}

//! Random walks through the workspace, with four things checked after each step.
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
    scenario::{Challenge, ProgramText},
    sim::{Edit, armok},
    source::Reach,
    workspace::{kept_draft::KeptDraft, opening::WaitingEditor, *},
};

struct Walk {
    /// The user works in the first.
    windows: [Window; 2],
    desk: Desk,
    /// The last version of each piece of work. It is crossed off when the user changes it.
    written: BTreeSet<Marks>,
    marks_used: u32,
    burst: Burst,
    saved_as: Vec<String>,
}

impl Walk {
    fn new() -> Self {
        let files = files();
        let desk = Desk::with(&files.each_ref().map(|(name, text)| (*name, text.as_str())));
        let windows = [(); 2].map(|()| Window { client: desk.client(), shown: BTreeMap::new() });
        Self {
            windows,
            desk,
            written: BTreeSet::new(),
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
            Target::Gallery => return None,
            Target::New => Origin::new_scenario(Language::Armok),
            Target::BuiltIn => Origin::BuiltIn("challenges/armok-01-a-short-walk.ron"),
            Target::Link => Origin::Link("+>>mwww<".into()),
        };
        Some(Request::new(origin, Reach::OwnFolder))
    }

    /// The user changes what is on the screen, and so gives the version before it up.
    fn change(&mut self, change: impl FnOnce(&mut Client)) {
        let before = marks_on_screen(self.client());
        change(self.client());
        let after = marks_on_screen(self.client());
        if after != before {
            self.written.retain(|marks| !marks.is_subset(&before));
            let is_own = self.client().project().is_some_and(|project| !project.is_untouched());
            self.written.extend(is_own.then_some(after));
        }
    }

    fn edit_form(&mut self, change: impl FnOnce(&mut Project, String)) {
        let mark = self.new_mark();
        self.change(|client| {
            client.with_project(|project, _| {
                (project.mode() == Mode::Design).then(|| change(project, mark))
            });
        });
    }

    fn edit_document(&mut self, change: impl FnOnce(&mut Draft, String)) {
        self.edit_form(|project, mark| project.edit(Burst::next(), |_, draft| change(draft, mark)));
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
            Step::AddCase => self.edit_form(|project, _| {
                let _ = project.add_case("c".into());
                let case = project.draft().document.cases.last().unwrap();
                assert!(case.output.is_some() || !project.draft().document.goals.is_empty());
            }),
            Step::RemoveCase => self.edit_document(|draft, _| {
                draft.document.cases.drain(..draft.document.cases.len().min(1));
            }),
            Step::MakeChallenge => self.edit_document(|draft, _| {
                draft.starter = "+".into();
                draft.document.challenge =
                    Some(Challenge::new(String::new(), ProgramText::Armok(String::new())));
            }),
            Step::Control(control) => self.change(|client| _ = client.command(control)),
            Step::Trial(trial) => {
                // A new reference is a change to the draft that has been waiting.
                let waiting = self.client().world().get_resource::<WaitingEditor>();
                let before = waiting.map(|WaitingEditor(editor)| marks_of(editor, editor.draft()));
                let has_reference = self.client().project().is_some_and(Project::has_new_reference);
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
            Step::ChangeOutside { file, breaks } => self.replace_files(|walk| {
                let (name, text) = &files()[file];
                // The length changes too, since two writes may come in one tick of the clock.
                let text =
                    text.replace("{}", &walk.new_mark()) + &" ".repeat(walk.marks_used as usize);
                let text = if breaks { format!("m{text}") } else { text };
                // Windows removes no file that is read-only.
                walk.desk.set_file_writable(name, true);
                fs::remove_file(walk.desk.path(name)).unwrap();
                fs::write(walk.desk.path(name), &text).unwrap();
                walk.written.insert(marks_in(&text));
            }),
            Step::Poll => _ = self.client().poll(),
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

    /// Whatever the user last wrote is in a file, or behind something that a window offers.
    fn check_reach(&self) {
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
                pasted.map(|owner| {
                    Request::new(Origin::with_identity(&owner.origin), Reach::OwnFolder)
                }),
            );
            requests.extend(self.saved_as.iter().map(|name| self.desk.request(name)));
            for request in requests {
                if self.written.iter().all(|marks| found.iter().any(|there| marks.is_subset(there)))
                {
                    return;
                }
                let trial_key = request.origin.trial_key();
                found.push(marks_on_screen(visitor.open(request)));
                let tried = visitor.store().read::<Progress>(&trial_key).solutions;
                found.extend(tried.values().map(|program| marks_in(program)));
            }
        }
        for marks in &self.written {
            assert!(
                found.iter().any(|there| marks.is_subset(there)),
                "{marks:?} is lost, and there is {found:?}"
            );
        }
    }
}

fn walk(steps: &[Step]) {
    let mut walk = Walk::new();
    for &step in steps {
        walk.take(step);
        // Panels are drawn between an edit and the next frame's systems.
        walk.windows[0].check_verdicts();
        walk.client().frame();
        walk.windows[0].check_verdicts();
        walk.windows[0].check_undo();
        walk.windows[0].check_link();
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

//! Making a pack in the gallery, and how a pack counts there.

use std::fs;

use super::*;
use crate::{
    scenario::{Audience, Loader, Pack},
    workspace::Settings,
};

const FIRST: &str = "challenges/armok-01-a-short-walk.ron";

impl TestWindow {
    fn with_own_files(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        let store = Store::new(Some(DataFolder::at(folder.path().join("home"))));
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap())
                .and_then(|()| fs::write(&path, text))
                .unwrap();
            Settings::default().change(&store, |settings| settings.note_authored(&path));
        }
        Self::in_folder(folder, None)
    }

    fn open_pack_dialog(&mut self) -> &mut Self {
        self.wait_to_see("Make a pack…").click("Make a pack…")
    }

    fn save_pack(&mut self, name: &str) -> Pack {
        self.click("Save it…").answer_with_file(name);
        Pack::in_argument(&self.path(name)).unwrap().unwrap()
    }

    fn tally(&mut self) -> String {
        self.wait_to_see(" stars, ")
            .labels()
            .into_iter()
            .find(|label| label.contains(" stars, "))
            .unwrap()
    }
}

#[test]
fn a_pack_takes_the_unsaved_changes_as_a_link_does_and_says_so() {
    let mut window = TestWindow::with_own_files(&[("a.ron", CHALLENGE)]);
    let editor = Request { in_designer: true, ..window.request("a.ron") };
    window.switch_to(editor.clone()).edit(|draft| draft.document.description = "Newer".into());
    let has_changes = |pack: Pack| pack.file.text().contains("Newer");
    window.click("‹ Gallery").open_pack_dialog().sees("With its unsaved changes");
    assert!(has_changes(window.save_pack("with.pack")));
    assert!(!has_changes(
        window.open_pack_dialog().click("With its unsaved changes").save_pack("without.pack")
    ));

    window.switch_to(editor).edit(|draft| draft.program = "m+".into()).click("‹ Gallery");
    window.open_pack_dialog().sees("so the pack gets the saved version");
}

#[test]
fn two_challenges_whose_files_have_one_name_go_into_one_pack() {
    let other = CHALLENGE.replace("One step.", "A stride.");
    let mut window =
        TestWindow::with_own_files(&[("1/untitled.ron", CHALLENGE), ("2/untitled.ron", &other)]);
    let pack = window.open_pack_dialog().sees("Two are called “Walk”").save_pack("two.pack");
    assert_eq!(*pack.stems(), ["untitled", "untitled-2"]);
}

#[test]
fn each_challenge_counts_once_and_a_pack_as_all_its_challenges() {
    let second =
        CHALLENGE.replace("Walk", "Stroll").replace("brief:", r#"requires: ["walk"], brief:"#);
    let demo = r#"(version: 1, name: "Demo", program: Armok("+"))"#;
    let mut window = TestWindow::with_own_files(&[
        ("walk.ron", CHALLENGE),
        ("b.ron", &second),
        ("demo.ron", demo),
    ]);
    let own = ["walk", "b", "demo"].map(|stem| {
        (
            stem.to_owned(),
            Loader::new(Reach::OwnFolder).open(&window.path(&format!("{stem}.ron"))).unwrap(),
        )
    });
    let first = ("first".to_owned(), Loader::new(Reach::OwnFolder).open_built_in(FIRST).unwrap());
    let pack = Pack::of("Mixed", &[&own[..], &[first]].concat(), Audience::Judges).unwrap().pack;
    own.iter().for_each(|(stem, _)| fs::remove_file(window.path(&format!("{stem}.ron"))).unwrap());

    window.switch_to(Request::new(Origin::BuiltIn(FIRST), Reach::OwnFolder));
    let alone = window.solve("+>>>>>").click("To the gallery").tally();
    window.switch_to(Request::for_link(pack.link(), Reach::OwnFolder));
    assert_eq!(window.wait_to_see("Best after: Walk").tally(), alone);
    window.sees("Mixed  1/3").sees("From links  1/3");

    window.click("Open Walk").solve("+>").click("To the gallery");
    let mut window = window.restarted();
    window.wait_to_see("2 of 3 challenges solved").sees("From links  2/3");
    assert!(!window.shows("Open Walk"));
}

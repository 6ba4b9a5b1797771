//! Saving, following files on disk, and never losing the user's text.

use super::*;

const SCENARIO: &str = "// mine\r\n(version: 1,  name: \"a\", /* odd */\r\n world: \"\\\"ground\\\"\", program: File(\"a.armok\"))\r\n";

fn scenario(in_workshop: bool) -> Desk {
    Desk::with_files(
        &[("a.ron", SCENARIO), ("a.armok", "+>\r\n"), ("ground.world", "{stone}")],
        in_workshop,
    )
}

#[test]
fn saving_changes_only_what_was_changed_and_keeps_line_ends() {
    let mut desk = scenario(true);
    assert_eq!(desk.save().sees("Saved.").text_of("a.ron"), SCENARIO);
    desk.tab(Tab::Program)
        .fill("Program text", "+\n>>\n")
        .tab(Tab::Scenario)
        .fill("Name", "b")
        .sees("unsaved");
    assert!(!desk.save().shows("unsaved"));
    assert_eq!(
        (desk.text_of("a.ron"), &*desk.text_of("a.armok")),
        (SCENARIO.replace("\"a\"", "\"b\""), "+\r\n>>\r\n")
    );
}

#[test]
fn the_run_follows_the_program_and_imports_and_outlives_a_broken_save() {
    let mut desk = scenario(false);
    desk.replace("a.armok", "+>>>");
    assert_eq!(desk.press(Key::End).turn(), 4);
    desk.replace("ground.world", "{stone, oops}");
    assert_eq!(desk.sees("ground.world:1:9").turn(), 4);
    desk.replace("ground.world", "mask (x == 3) {magma}");
    assert!(!desk.wait_to_see("died: magma").shows("is broken"));
}

#[test]
fn a_file_that_becomes_a_challenge_gets_the_challenge_screen() {
    let mut desk = scenario(false);
    let challenge = "challenge: (brief: \"Dig in.\", starter: Armok(\"+m\")), program:";
    desk.replace("a.ron", &SCENARIO.replace("program:", challenge));
    assert_eq!(desk.wait_to_see("Dig in.").project().draft.program, "+m");
}

#[test]
fn a_file_that_changed_on_disk_is_not_overwritten_unasked() {
    let mut desk = scenario(false);
    desk.fill("Program text", "+mine");
    desk.replace("a.armok", "+ // theirs");
    assert_eq!(desk.sees("has changed on disk").project().draft.program, "+mine");
    assert_eq!(desk.save().text_of("a.armok"), "+ // theirs");
    assert_eq!(desk.click("Overwrite it").text_of("a.armok"), "+mine");
}

#[test]
fn overwriting_touches_only_the_files_that_were_changed_here() {
    let mut desk = scenario(false);
    let theirs = SCENARIO.replace("\"a\"", "\"theirs\"");
    desk.fill("Program text", "+m").replace("a.ron", &theirs);
    desk.save().click("Overwrite it").wait_to_see("theirs");
    assert_eq!((desk.text_of("a.ron"), &*desk.text_of("a.armok")), (theirs, "+m"));
}

#[test]
fn unsaved_text_survives_a_crash_until_it_is_saved_or_discarded() {
    let mut desk = scenario(false);
    desk.fill("Program text", "broken m");
    let mut desk = desk.reopened();
    assert_eq!(desk.sees("from last time are back").project().draft.program, "broken m");
    desk.click("Discard them");
    assert_eq!(desk.reopened().project().draft.program, "+>\n");
}

#[test]
fn an_export_needs_no_other_file() {
    let mut desk = scenario(true);
    let elsewhere = TempDir::new().unwrap();
    let path = elsewhere.path().join("one.ron");
    desk.world().resource_mut::<Project>().export(&path).unwrap();
    assert!(std::fs::read_to_string(&path).unwrap().contains("/* odd */"));
    assert_eq!(Desk::open(Request::for_file(path, Reach::OwnFolder)).press(Key::End).turn(), 2);
}

#[test]
fn a_dropped_file_opens_and_is_remembered() {
    #[derive(Debug)]
    struct Dropped(PathBuf);

    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &std::path::Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|cause| cause.to_string())
        }
    }

    let mut desk = scenario(false);
    for (name, sign) in [("ground.world", "this is a world"), ("a.armok", "Finished in 2 turns")] {
        let dropped = std::sync::Arc::new(Dropped(desk.path(name)));
        desk.harness.input_mut().dropped_files.push(dropped);
        desk.wait_to_see(sign);
    }
    desk.click("‹ Gallery").wait_to_see("a.armok");
}

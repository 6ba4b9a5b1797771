//! Work that is in no file is kept, and can be found again.

use std::fs;

use super::*;

fn with_solution_file() -> TestWindow {
    let mut window = TestWindow::with_files(&[("a.ron", CHALLENGE), ("p.armok", "+")], false);
    window.switch_to(Request {
        program: Some(Origin::File(window.path("p.armok"))),
        ..window.request("a.ron")
    });
    window
}

#[test]
fn a_solution_file_that_changed_on_disk_is_not_overwritten_unasked() {
    let mut window = with_solution_file();
    window.fill("Program text", "+m").replace("p.armok", "+ // theirs").sees("has changed on disk");
    assert_eq!(window.save().text_of("p.armok"), "+ // theirs");
    assert_eq!(window.click("Overwrite it").text_of("p.armok"), "+m");
}

#[test]
fn a_change_to_the_challenge_does_not_stand_in_the_way_of_its_solution() {
    let mut window = with_solution_file();
    window.fill("Program text", "+m").replace("a.ron", &CHALLENGE.replace("One step", "A stride"));
    assert_eq!(window.sees("A stride").save().text_of("p.armok"), "+m");
}

#[test]
fn a_starter_file_is_guarded_too_however_often_the_window_is_reopened() {
    let challenge = CHALLENGE.replace(r#"starter: Armok("+")"#, r#"starter: File("s.armok")"#);
    let mut window = TestWindow::with_files(&[("a.ron", &challenge), ("s.armok", "+")], true);
    window.tab("Brief").fill("Starter text", "+m");
    fs::write(window.path("s.armok"), "+ // theirs").unwrap();
    let mut window = window.reopened();
    window.tab("Brief").fill("Starter text", "+mm");
    let mut window = window.reopened();
    assert_eq!(window.save().sees("s.armok has changed").text_of("s.armok"), "+ // theirs");
}

#[test]
fn every_new_scenario_with_changes_has_a_card_until_it_is_saved_or_discarded() {
    let mut window = TestWindow::in_folder(TempDir::new().unwrap(), None);
    for name in ["First", "Second"] {
        window.click("New Armok").tab("Scenario").fill("Name", name).click("‹ Gallery");
    }
    let mut window = window.restarted();
    window
        .wait_to_see("Open unsaved First")
        .click("Open unsaved First")
        .write_as("Save as…", "first");
    window.click("‹ Gallery").wait_to_see("Open First").wait_to_see("Open unsaved Second");
    assert!(!window.shows("unsaved First"));
    window.click("Open unsaved Second").click("Discard them").click("‹ Gallery");
    assert!(!window.wait_to_see("Open First").shows("Unsaved"));
}

#[test]
fn changes_to_a_file_that_is_gone_open_as_a_new_scenario() {
    let mut window = TestWindow::with("mine.armok", "+");
    window.fill("Program text", "+mm");
    fs::remove_file(window.path("mine.armok")).unwrap();
    let mut window = window.restarted();
    assert_eq!(window.wait_to_see("Open unsaved mine").click("Open unsaved mine").program(), "+mm");
}

#[test]
fn a_draft_and_its_stars_follow_a_folder_that_is_renamed() {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("old")).unwrap();
    fs::write(folder.path().join("old/a.ron"), CHALLENGE).unwrap();
    fs::write(folder.path().join("old/b.armok"), "+").unwrap();
    let mut window = TestWindow::in_folder(folder, None);
    window.switch_to(window.request("old/b.armok")).fill("Program text", "+d");
    window.switch_to(window.request("old/a.ron")).fill("Program text", "+><>").click("Run");
    window.wait_to_see("Solved!").press(Key::Enter).fill("Program text", "+m");

    for (from, to, draft, next) in [("old", "new", "+m", "+mm"), ("new", "old", "+mm", "+")] {
        window.click("‹ Gallery");
        fs::rename(window.path(from), window.path(to)).unwrap();
        assert_eq!(window.switch_to(window.request(&format!("{to}/b.armok"))).program(), "+d");
        assert_eq!(window.switch_to(window.request(&format!("{to}/a.ron"))).program(), draft);
        window.sees("best 4").fill("Program text", next);
    }
}

#[test]
fn a_write_that_failed_is_made_again() {
    let mut window =
        TestWindow::with_files(&[("a.armok", "+"), ("home", "a file is in the way")], false);
    window.fill("Program text", "+m").sees("are not being saved");
    fs::remove_file(window.path("home")).unwrap();
    window.wait().wait().wait().wait();
    assert_eq!(window.reopened().program(), "+m");
}

/// This is all that happens at Cmd+Q on macOS.
#[test]
fn the_last_keystroke_is_kept_when_the_world_is_cleared_with_no_exit() {
    let mut window =
        TestWindow::open(Request::new(Origin::new_scenario(Language::Armok), Reach::OwnFolder));
    window.edit(|draft| draft.document.name = "Just typed".into());
    window.world().clear_all();
    std::mem::forget(window.harness);
    TestWindow::in_folder(window.folder, None).wait_to_see("Open unsaved Just typed");
}

#[test]
fn two_versions_of_one_file_have_cards_that_differ() {
    let mut window = TestWindow::with("a.armok", "+");
    window.fill("Program text", "+m").click("‹ Gallery");
    let afresh = Some(workspace::StoreKey::fixed("none"));
    window
        .switch_to(Request { draft: afresh, ..window.request("a.armok") })
        .fill("Program text", "+d");
    window.restarted().wait_to_see("(older, 2)");
}

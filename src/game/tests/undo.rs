//! Each document has one undo history, and no other document's.

use super::*;

fn two_challenges() -> TestWindow {
    TestWindow::with_files(
        &[("a.ron", CHALLENGE), ("b.ron", &CHALLENGE.replace("Walk", "Other"))],
        false,
    )
}

#[test]
fn undo_never_brings_in_the_text_of_another_challenge() {
    let mut window = two_challenges();
    window.fill("Program text", "+ // a");
    window.switch_to(window.request("b.ron")).fill("Program text", "+ // b");
    assert_eq!(window.undo().undo().undo().program(), "+");
    assert_eq!(window.chord(Modifiers::COMMAND, Key::Y).program(), "+ // b");

    assert_eq!(window.switch_to(window.request("a.ron")).program(), "+ // a");
    assert_eq!(window.undo().program(), "+");
}

#[test]
fn undo_never_brings_in_the_world_or_the_name_of_another_scenario() {
    let new = || Request::new(Origin::new_scenario(Language::Armok), Reach::OwnFolder);
    let mut window = TestWindow::open(new());
    let template = window.project().draft().clone();
    window.tab("Terrain").fill("World text", "{grass}").tab("Scenario").fill("Name", "First");
    window
        .switch_to(new())
        .tab("Scenario")
        .fill("Name", "Second")
        .tab("Terrain")
        .fill("World text", "{dirt}");
    assert_eq!(window.undo().undo().undo().undo().project().draft(), &template);
}

#[test]
fn keys_and_buttons_share_a_history_that_outlasts_saving() {
    let mut window = TestWindow::with("a.ron", r#"(version: 1, name: "a", program: Armok("+"))"#);
    window.fill("Program text", "+m").save().fill("Program text", "+mm").save();
    assert_eq!(window.undo().program(), "+m");
    assert_eq!(window.click("Undo").program(), "+");
    assert_eq!(window.chord(Modifiers::COMMAND, Key::Y).program(), "+m");
    assert!(!window.click("Redo").project().is_unsaved());
    assert!(window.undo().undo().save().text_of("a.ron").contains(r#"Armok("+")"#));
}

#[test]
fn the_history_goes_along_to_the_file_of_save_as() {
    let mut window = TestWindow::with("a.armok", "+");
    window.fill("Program text", "+m").write_as("Save as…", "b");
    assert_eq!(window.undo().save().text_of("b.armok"), "+");
}

#[test]
fn undo_in_a_challenge_leaves_its_brief_as_the_file_has_it() {
    let mut window = two_challenges();
    window.fill("Program text", "+m").replace("a.ron", &CHALLENGE.replace("One step", "A stride"));
    assert_eq!(window.undo().program(), "+");
    assert!(window.click("Run").sees("A stride").project().is_untouched());
}

#[test]
fn a_field_that_is_no_part_of_the_document_undoes_only_itself() {
    let mut window = TestWindow::with("a.armok", "+");
    window.fill("Program text", "+m").tab("Trace").fill("Filter", "dies");
    assert_eq!(window.undo().program(), "+m");
}

#[test]
fn undo_ends_playing_by_hand_and_brings_the_actions_back() {
    let program = "@..*\n---\n---\n// mine\nw";
    let mut window = TestWindow::with("a.soko", program);
    window.click("Play by hand").press(Key::ArrowRight);
    assert!(!window.undo().shows("Arrows move"));
    assert_eq!(window.program(), program);
}

#[test]
fn undo_stops_at_a_new_scenario_as_it_was_restored() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window.click("moss:").stroke(&[(2, 0)]).tab("Terrain");
    let painted = window.document().world.clone().unwrap();
    window.fill("World text", &format!("{painted} <>"));
    for _ in 0..2 {
        window = window.restarted();
        window.wait_to_see("Open unsaved Untitled").click("Open unsaved Untitled").undo();
        assert_eq!(window.sees("last good version").cell_at(2, 0), "{moss}");
        assert!(!window.project().checked().buffer().can_undo() && window.project().is_unsaved());
    }
}

#[test]
fn quick_typing_is_one_step_and_a_pause_starts_the_next() {
    let mut window = TestWindow::with("a.armok", "+");
    window.fill("Program text", "+>").type_in("m").type_in("d").wait().wait().type_in("w");
    assert_eq!([(); 3].map(|()| window.undo().program().to_owned()), ["+>md", "+>", "+"]);
}

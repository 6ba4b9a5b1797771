//! Dialogs, pasting and the layout.

use super::*;

const SCENARIO: &str = r#"(version: 1, name: "a", program: Armok("+"), cases: [(name: "c")])"#;

#[test]
fn a_typed_name_gets_the_extension_of_what_is_written() {
    let mut window = TestWindow::with_files(&[("a.ron", SCENARIO)], true);
    window.write_as("Export as one", "one").write_as("Export the program", "a.ron.bak");
    window.write_as("Save as…", "two.armok");
    assert_eq!(
        ["one.ron", "two.armok.ron", "a.ron.bak.armok"].map(|name| window.text_of(name)),
        [SCENARIO, SCENARIO, "+"]
    );
}

#[test]
fn a_file_that_only_the_added_extension_leads_to_is_not_overwritten_unasked() {
    let mut window = TestWindow::with_files(&[("a.ron", SCENARIO), ("b.ron", "precious")], true);
    assert_eq!(
        window.write_as("Export as one", "b").sees("exists already").text_of("b.ron"),
        "precious"
    );
    assert_eq!(window.click("Overwrite it").text_of("b.ron"), SCENARIO);
}

#[test]
fn the_first_escape_closes_the_save_dialog() {
    let mut window = TestWindow::with("a.ron", SCENARIO);
    window.click("File").click("Save as…").wait().sees("File name");
    assert!(!window.press(Key::Escape).shows("File name"));
}

#[test]
fn pasted_line_ends_are_unified_and_a_single_line_keeps_none() {
    let mut window = TestWindow::with_files(&[("a.ron", SCENARIO)], true);
    window.tab("Scenario").fill("Name", "one\r\ntwo\r\n").fill("Description", "\u{feff}a\r\nb\rc");
    window.tab("Cases").fill("Input", "d\r\n").tab("Program").fill("Program text", "+\r\n>");
    let draft = window.project().draft();
    assert_eq!(
        [
            &draft.document.name,
            &draft.document.description,
            &draft.document.cases[0].input,
            &draft.program
        ],
        ["one two", "a\nb\nc", "d\n", "+\n>"]
    );
}

#[test]
fn the_front_tabs_are_as_they_were_left() {
    let mut window = TestWindow::with("a.armok", "+");
    assert!(!window.shows("Selected only"));
    window.tab("Trace").wait();
    window.reopened().sees("Selected only");
}

#[test]
fn a_tab_that_does_not_fit_is_in_a_menu() {
    let mut window = TestWindow::with("a.ron", CHALLENGE);
    window.resize([680.0, 600.0], harness::Input::Mouse).wait();
    window.click("More tabs").click("Profile").sees("Shade the program");
}

#[test]
fn a_small_screen_has_a_layout_of_its_own_that_is_not_kept() {
    let mut window = TestWindow::with("a.armok", "+>");
    window.tab("Trace").wait().harness.set_size(egui::vec2(390.0, 760.0));
    window.wait().wait();
    for label in ["The world", "Menu", "Speed", "Program"] {
        let rect = window.harness.get_by_label(label).rect();
        assert!(rect.left() >= 0.0 && rect.right() <= 390.0, "{label}: {rect}");
    }
    assert!(window.harness.get_by_label("The world").rect().width() > 360.0);
    assert!(!window.shows("Selected only"));
    window.reopened().sees("Selected only");
}

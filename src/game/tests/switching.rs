//! Nothing that belonged to one document stays for the next.

use super::*;

fn long_challenge(name: &str) -> String {
    let brief =
        format!("{name} begins.{}", format!("\\n\\n{}", "And it goes on. ".repeat(12)).repeat(39));
    CHALLENGE.replace("One step.", &brief)
}

#[test]
fn a_panel_starts_at_its_top_and_with_empty_fields() {
    let files = [("a.ron", &*long_challenge("This")), ("b.ron", &long_challenge("That"))];
    let mut window = TestWindow::with_files(&files, false);
    let top =
        |window: &mut TestWindow, text| window.harness.get_by_label_contains(text).rect().top();
    let at_first = top(&mut window, "This begins.");
    window.harness.get_by_label("Name of the solution").scroll_to_me();
    window.wait().wait().fill("Name of the solution", "Half a name");
    assert!(top(&mut window, "This begins.") < at_first);

    window.switch_to(window.request("b.ron"));
    assert_eq!(top(&mut window, "That begins."), at_first);
    assert_eq!(window.harness.get_by_label("Name of the solution").value().unwrap_or_default(), "");
}

#[test]
fn an_error_goes_with_the_next_file_and_on_the_way_to_the_gallery() {
    const ERROR: &str = "this is a scenario, and not a program";
    let mut window = TestWindow::with_files(&[("a.ron", CHALLENGE), ("p.armok", "+m")], false);
    let load = |window: &mut TestWindow, name| {
        let path = window.path(name);
        window.world().trigger(shell::Chosen(FilePurpose::LoadProgram, path));
        window.wait().shows(ERROR)
    };
    assert_eq!(
        ["a.ron", "p.armok", "a.ron"].map(|name| load(&mut window, name)),
        [true, false, true]
    );
    assert!(!window.click("‹ Gallery").shows(ERROR));
}

#[test]
fn the_form_for_workshops_keeps_only_what_it_shows() {
    let text = r#"(version: 1, name: "a", program: Armok("+"), rules: Fortress, workshops: [Trader, Mason])"#;
    let mut window = TestWindow::editing(text);
    window.tab("Scenario").click("Classic");
    assert_eq!(window.document().workshops.as_ref().map(Vec::len), Some(1));
    assert_eq!(window.project().problems().errors(), 0);

    let mut window = TestWindow::editing(&text.replace("Fortress", "Classic"));
    window.tab("Scenario").click("mason");
    assert_eq!(window.document().workshops.as_ref().map(Vec::len), Some(1));
}

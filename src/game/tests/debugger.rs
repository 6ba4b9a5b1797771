//! The debugger's panels, driven as a user would.

use super::*;

const CAT: &str = "->ww<w\n+>>mwmm<w>md<w";
const PACING: &str = "-><w\n+>>mm<w>md<w";
const YARD: &str = "@.A*.\n...*.\n---\n@:9,8\na:11,42\n---\n2[r]\nwwd";

#[test]
fn the_keys_move_through_the_run() {
    let mut window = TestWindow::with("a.armok", PACING);
    let turns = [Key::ArrowRight, Key::ArrowRight, Key::ArrowLeft, Key::End, Key::Home]
        .map(|key| window.press(key).turn());
    assert_eq!(turns, [1, 2, 1, 10_001, 0]);
    assert!(window.press(Key::Space).turn() > 1 && !window.press(Key::Space).motion().is_moving());
    window.press(Key::F1).sees("give the keys back to the run");
}

#[test]
fn an_endless_search_can_be_stopped() {
    let mut window = TestWindow::with("a.armok", PACING);
    window.tab("Stops").harness.get_by_label("Forwards").click();
    window.harness.run_steps(5);
    assert!(window.motion().is_moving());
    assert!(window.click("Stop").turn() > 0);
}

#[test]
fn a_line_number_sets_a_breakpoint_that_outlasts_other_changes() {
    let mut window = TestWindow::with("a.armok", PACING);
    assert_eq!(
        window.click("Line 1").press(Key::End).sees("about to do > at line 1, column 2").turn(),
        11
    );
    window.fill("Program text", &format!("// new\n{PACING}")).press(Key::Escape).press(Key::End);
    assert_eq!(
        window
            .sees("line 2, column 2")
            .press(Key::End)
            .chord(Modifiers::SHIFT, Key::ArrowLeft)
            .turn(),
        11
    );
}

#[test]
fn errors_show_as_they_are_typed_and_keep_the_text_from_running() {
    let mut window = TestWindow::with("a.armok", "+>");
    window
        .fill("Program text", "\n m+")
        .sees("Line 2, column 2: the order m comes before")
        .chord(Modifiers::COMMAND, Key::Enter);
    assert!(!window.motion().is_moving() && !window.project().is_applied());
    window.fill("Program text", "+><").click("Apply").wait_to_see("Finished in 3 turns");
}

#[test]
fn the_window_asks_for_input_and_output_leads_back_to_its_turn() {
    let mut window = TestWindow::with("a.armok", CAT);
    window.press(Key::End).sees("The program wants input");
    window.harness.event(egui::Event::Text("hi".into()));
    assert_eq!(window.wait().press(Key::Enter).run().output(), "hi\n");
    window.click("End the input").sees("traders").tab("Console").click("Codes");
    assert_eq!(window.click_in("104 105 10 ", [44.0, 6.0]).run().output(), "hi");
    assert_eq!(window.press(Key::ArrowLeft).run().output(), "h");
}

#[test]
fn an_edit_is_marked_undone_by_going_back_and_repeated_by_replay() {
    let mut window = TestWindow::with("a.armok", PACING);
    window
        .press(Key::ArrowRight)
        .click(">mm<w>md<w")
        .sees("routine 2")
        .click("Edit orders")
        .fill("New value", "<x")
        .sees("x is not an order");
    window.fill("New value", "<<").click("Change the run").sees("edited run: 1 edit");
    window.press(Key::Home).sees(">>mm<w>md<w").press(Key::End).sees("magma");
    assert!(!window.click("Undo edit").get::<Timeline>().is_edited());
    window
        .tab("Routines")
        .click("Add a dwarf")
        .fill("New value", "mm")
        .click("Change the run")
        .sees("3  mm");
    window.click("Playback").click("Exterminate").sees("died by extermination");
}

#[test]
fn the_trace_filters_and_a_click_goes_to_the_turn() {
    let mut window = TestWindow::with("a.armok", "+>>mm +><<");
    window.tab("Trace").fill("Filter", "MAGMA");
    assert!(!window.shows("walks right"));
    assert_eq!((window.click("dwarf 2 dies").turn(), window.selected()), (3, Some(SpawnOrder(1))));
}

#[test]
fn the_timeline_spans_the_whole_run_and_the_profile_counts_it() {
    let mut window = TestWindow::with("a.armok", "+>>mmmmmmm");
    let width = window.harness.get_by_label("Timeline").rect().width();
    assert_eq!(window.click_in("Timeline", [width * 0.7, 10.0]).turn(), 7);
    window.tab("Profile").sees("mine\u{a0}70%").sees("The whole run: 10 turns");
}

#[test]
fn a_click_in_the_world_selects_and_a_stack_can_be_edited() {
    let mut window = TestWindow::with("a.soko", YARD);
    window.sees("42 '*'").sees("2[ 1 of 2");
    window.world().resource_mut::<crate::game::stage::Lens>().centre = glam::dvec2(2.5, 0.5);
    assert_eq!(window.click("The world").sees("Crate A: [11, 42]").selected(), Some(SpawnOrder(1)));
    window.click("Edit stack a").fill("New value", "11, 7").click("Change the run");
    (0..4).for_each(|_| _ = window.press(Key::ArrowRight));
    assert_eq!(window.run().output(), "7");
}

#[test]
fn moves_made_by_hand_become_a_compact_action_string() {
    let mut window = TestWindow::with("a.soko", YARD);
    window.press(Key::ArrowRight).click("Play by hand");
    for key in [Key::ArrowRight, Key::W, Key::ArrowUp, Key::Backspace, Key::P, Key::Escape] {
        window.press(key);
    }
    assert_eq!((window.project().draft().program.lines().last(), window.turn()), (Some("2rwp"), 4));
}

#[test]
fn the_trace_has_the_present_turn_at_the_end_of_a_crowded_run() {
    let mut window = TestWindow::with("a.armok", &format!("+{}", "><".repeat(500)).repeat(100));
    window.press(Key::End).tab("Trace").wait_to_see("1,001 dwarf 1 dies");
    window.sees("1,000 dwarf 100 walks left");
}

#[test]
fn characters_that_the_font_lacks_show_their_codes() {
    let cases = r#"cases: [(name: "a", input: "中", output: "文")]"#;
    let mut window = TestWindow::with(
        "a.ron",
        &format!(r#"(version: 1, name: "é", program: Armok("+>>mwww"), {cases})"#),
    );
    window.press(Key::End).sees(r"expected \u{6587}").sees(r"actual   \u{4e2d}");
}

#[test]
fn macos_is_told_of_cmd() {
    let mut window = TestWindow::with("a.armok", "+");
    window.harness.ctx.set_os(egui::os::OperatingSystem::Mac);
    assert!(!window.press(Key::F1).sees("Cmd+S").shows("Ctrl"));
}

#[test]
fn the_profile_rounds_to_the_nearest_percent() {
    let mut window = TestWindow::with("a.armok", "+>>mmm");
    window.tab("Profile").sees("walk\u{a0}33%").sees("mine\u{a0}50%").sees("in vain\u{a0}17%");
}

#[test]
fn the_dwarves_columns_widen_for_a_long_number() {
    let case = r#"cases: [(name: "a", input: "😀")]"#;
    let scenario = format!(r#"(version: 1, name: "a", program: Armok("+>>mww +>"), {case})"#);
    let mut window = TestWindow::with("a.ron", &scenario);
    window.press(Key::End).tab("Dwarves").sees("dwarf tile   load  next orders");
    window.sees("1    3 128512  ").sees("2    2      0  ");
}

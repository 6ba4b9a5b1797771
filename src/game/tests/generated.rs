//! Generated inputs, listed solutions and packs in the window.

use super::*;
use crate::scenario::Pack;

const ECHO: &str = r#"(version: 1, name: "Echo", program: Armok("+>>mwww"),
    cases: [(name: "one", input: "a", output: "a")], challenge: (brief: "", starter: Armok("+")))"#;

fn generated() -> String {
    let case = r#"inputs: "[a-z]{1,2}", oracle: Reference, seeds: (from: 2, to: 9)"#;
    ECHO.replace("version: 1", "version: 2").replace(r#"input: "a", output: "a""#, case)
}

#[test]
fn a_listed_case_becomes_a_generated_one_and_the_file_follows_with_its_version() {
    let mut window = TestWindow::editing(ECHO);
    window.wait_to_see("only listed inputs").tab("Cases").click("the inputs").wait_for_judge();
    assert!(!window.sees("It has 10 inputs").sees("in 200 runs").shows("only listed inputs"));
    window
        .fill("Pattern", "x+")
        .sees("this repeat has no bound")
        .fill("Pattern", "xy")
        .wait_to_see(r#""xy" gives "x""#);
    assert!(
        window.save().text_of("a.ron").starts_with("(version: 2") && !window.project().is_unsaved()
    );
    window.click("the output").click("the inputs").save();
    assert!(
        window.text_of("a.ron").starts_with("(version: 1")
            && window.text_of("a.ron").contains(r#"input: "xy""#)
    );
}

#[test]
fn a_player_is_led_to_the_shortest_failing_input_and_is_told_of_the_record() {
    let mut window = TestWindow::with("a.ron", &generated());
    window.wait_to_see("record 7").solve("+>").click("one (8 seeds)").wait();
    let case = window.project().applied().case().unwrap().clone();
    assert_eq!(
        (case.input.len(), case.output.as_ref(), &window.run().setup().input),
        (1, Some(&case.input), &case.input)
    );
    window.solve("+>>mwww").wait_to_see("You match the record for turns (7)");
}

#[test]
fn a_trial_is_kept_as_a_wrong_solution_and_soundness_judges_it() {
    let mut window = TestWindow::editing(ECHO);
    for program in ["+>", "+><>>mwww"] {
        window.click("Play it").edit(|draft| draft.program = program.into());
        window.wait().click("Edit").click("Keep as a wrong solution");
    }
    window.wait_to_see("Wrong solution 1 fails").sees("Wrong solution 2 passes every case");
    window.click("Share").wait_to_see("This challenge is not sound");
}

#[test]
fn the_reference_lists_only_what_may_be_built() {
    let mut window =
        TestWindow::with("a.ron", &generated().replace("program", "workshops: [Trader], program"));
    assert!(!window.tab("Reference").sees("1: the trader").shows("2: the manager"));
}

#[test]
fn a_pack_is_made_of_own_files_and_opens_as_a_shelf_with_order_and_progress() {
    let second = generated().replace("Echo", "Second");
    let mut window = TestWindow::with_files(&[("a.ron", ECHO), ("b.ron", &second)], false);
    let request = window.request("b.ron");
    window
        .switch_to(request)
        .click("‹ Gallery")
        .wait_to_see("Open Echo")
        .wait_to_see("Open Second");
    window.click("Make a pack…").click("Save it…").answer_with_file("my.pack").sees("Wrote");
    let pack = Pack::in_argument(&window.path("my.pack")).unwrap().unwrap();

    let mut player = TestWindow::on_gallery();
    player.paste(&pack.link().address(None).unwrap()).wait_to_see("Open Echo").click("Open Echo");
    player.solve("+>>mwww").wait_to_see("Solved!").click("Next challenge");
    assert_eq!(player.document().name, "Second");
    player.click("‹ Gallery").wait_to_see("My pack  1/2");
    let mut later = player.restarted();
    later.wait_to_see("1 of 2 challenges solved").click("Open My pack").wait_to_see("Open Second");
}

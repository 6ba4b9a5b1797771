//! What the window says when a run is over.

use super::*;
use crate::{debug::Lookahead, game::playback::Speed};

fn challenge(starter: &str, rest: &str) -> TestWindow {
    let challenge = format!(r#"challenge: (brief: "Do it.", starter: {starter})"#);
    let text = format!(r#"(version: 1, name: "a", program: {starter}, {challenge}, {rest})"#);
    TestWindow::with("a.ron", &text)
}

fn culprits(window: &TestWindow) -> Vec<u32> {
    let incidents = window.get::<Lookahead>().incidents(window.get()).unwrap();
    incidents.events_by(window.run().turn()).filter_map(|event| event.instruction).collect()
}

#[test]
fn a_run_that_passes_tells_of_the_seed_that_fails_and_leads_to_its_turn() {
    let mut window = TestWindow::built_in("challenges/armok-02-rockfall.ron");
    window.solve("+m>>m>m>>>").sees("This run passes, but “any other morning” fails on seed");
    window
        .sees("dwarf 1 died by walking into a wall. The goal is that a dwarf ends on tile 7, but");
    window.sees("At least 1 dwarf dies by running out of orders");
    let failure = window.project().verdicts().failure.clone().unwrap();

    window.click("Show me").wait().sees("This case fails");
    assert_eq!(
        (&window.project().applied().case().unwrap().name, window.project().applied().seed()),
        (&failure.case, failure.seed)
    );
    assert_eq!(window.turn(), failure.turn.0);
    assert_eq!(culprits(&window), [window.turn() as u32 - 1]);
}

#[test]
fn the_first_wrong_character_is_named_with_its_code_and_its_order_is_marked() {
    let mut window =
        challenge(r#"Armok("+")"#, r#"cases: [(name: "a", input: "aP", output: "aX")]"#);
    window
        .solve("+>>mwwwww<<")
        .sees("Character 2 of the output is wrong: wanted X (code 88); got P (code 80).");
    assert_eq!(
        (window.click("Go to turn 8").sees("Wrong output").turn(), culprits(&window)),
        (8, vec![7])
    );
    assert!(culprits(window.press(Key::ArrowLeft)).is_empty());
    window
        .solve("+>>mwww")
        .sees("Character 2 of the output is missing: wanted X (code 88); got nothing.");
    assert_eq!(
        window.tab("Console").labels().iter().filter(|label| *label == "expected aX").count(),
        2
    );
}

#[test]
fn each_way_to_fail_has_its_sentence() {
    let armok = r#"Armok("+")"#;
    let sokolang = r#"Sokolang("@A*.*\n---\n---\nl")"#;
    for (starter, rest, program, sentence) in [
        (armok, "limits: (size: 2)", "+><", "The goal is that the size is at most 2, but it is 3."),
        (
            armok,
            "goals: [Rocks(x: 2, count: AtLeast(1))]",
            "+>",
            "tile 2 holds at least 1 rock, but it holds 0.",
        ),
        (
            armok,
            r#"cases: [(name: "a", max_turns: 2)]"#,
            "+><>",
            "has not finished in the 2 turns allowed.",
        ),
        (
            armok,
            r#"cases: [(name: "a", output: "")]"#,
            "+>>mwmw",
            "one too many: wanted nothing; got a control character (code 1).",
        ),
        (sokolang, "", "@A*.*\n---\na:4,1,0\n---\nrw", "division by zero"),
        (sokolang, "", "@A*.*\n---\n---\n@r", "After turn 1, nothing more can happen."),
    ] {
        challenge(starter, rest).solve(program).sees("This case fails").sees(sentence);
    }
    let mut window = challenge(sokolang, "");
    window.edit(|draft| draft.program = "@*\n---\n---\nr".into());
    window
        .wait()
        .click("Run")
        .wait_to_see("the starter's map zone is kept, but it has been changed.");
}

#[test]
fn a_walk_that_comes_back_to_its_state_is_paused_there_once_and_not_ended() {
    let mut window = TestWindow::with("a.soko", "@..\n###\n..*\n---\n---\nr");
    window.world().insert_resource(Speed::new(1000.0));
    window.press(Key::Space).wait_to_see("on turn 3, everything is just as it was on turn 2");
    assert_eq!((window.turn(), window.run().halt().is_none()), (3, true));
    assert!(window.press(Key::Space).wait().motion().is_playing());
}

#[test]
fn a_walk_that_only_looks_the_same_is_not_paused() {
    let circle = |program: &str, input: &str| {
        let case = format!(r#"cases: [(name: "a", input: "{input}", max_turns: 40)]"#);
        let mut window = challenge(&format!("Sokolang({program:?})"), &case);
        window.press(Key::End).tab("Profile");
        window.wait_until("the lookahead", |window| {
            let lookahead = window.get::<Lookahead>();
            lookahead.end().is_some() || lookahead.reach().0 >= 40
        });
        window
            .get::<Lookahead>()
            .incidents(window.get())
            .unwrap()
            .circle
            .map(|circle| circle.again.0)
    };
    assert_eq!(circle("@*\n---\n---\n5l r", ""), None);
    assert_eq!(circle("@*\n---\n---\n3[ll] r", ""), None);
    assert_eq!(circle("@*#*\n---\n@:0,0,0\n---\n@r w", ""), Some(5));
}

#[test]
fn a_long_run_gets_a_speed_that_suits_it_until_the_user_chooses_one() {
    let mut window = TestWindow::with("a.armok", &format!("+{}", "><".repeat(2300)));
    window.wait_to_see("250/s").press(Key::ArrowDown).sees("60/s");
    assert!(window.solve("+>").sees("Finished in 2").shows("60/s"));
}

#[test]
fn praise_goes_once_the_text_has_changed() {
    let mut window = TestWindow::with("a.ron", CHALLENGE);
    window.solve("+>").wait_to_see("Solved!").click("Keep improving").sees("Every case passes.");
    assert!(!window.fill("Program text", ">").shows("Every case passes."));
}

#[test]
fn an_error_names_its_turn_once() {
    let scenario = r#"(version: 1, name: "a", program: Sokolang("@**\n---\n@:1\n---\nrw"), cases: [(name: "a")])"#;
    TestWindow::with("a.ron", scenario).press(Key::End).sees("Player on turn 2: command 1");
}

#[test]
fn a_failing_seed_is_shown_while_the_others_are_still_being_judged() {
    // Only seed 3 has a wall in the way. The case before it has a million seeds to pass.
    let text = r#"(version: 1, name: "a", program: Armok("+>"),
        world: "if seed == 3 && x == 2 then {stone, wall} else {stone}",
        goals: [Dwarf(x: 2)],
        cases: [(name: "long", seeds: (from: 4, to: 1000003)), (name: "walled", seeds: (from: 3, to: 1000002))],
        challenge: (brief: "", starter: Armok("+")))"#;
    let mut window = TestWindow::with("a.ron", text);
    window.fill("Program text", "+>").click("Run").wait_to_see("“walled” fails on seed 3");
    assert!(window.is_judging() && window.project().verdicts().of_cases.keys().eq([&1]));
}

#[test]
fn an_error_outside_any_case_names_its_turn_once() {
    let mut window = TestWindow::with("a.soko", "@A*.*\n---\na:4,1,0\n---\nrw");
    window.press(Key::End).wait_to_see("Stopped by an error").sees("division by zero");
    let mentions = window.labels().join("\n").matches("on turn 2").count();
    assert_eq!(mentions, 1);
}

#[test]
fn a_removed_cases_failure_never_moves_to_the_next() {
    let cases = r#"cases: [(name: "a", output: "x"), (name: "b", seeds: (from: 1, to: 9))]"#;
    let mut window =
        TestWindow::editing(&format!(r#"(version: 1, name: "a", program: Armok("+"), {cases})"#));
    window.tab("Cases").wait_to_see("of the output is missing");
    window.edit(|draft| _ = draft.document.cases.remove(0));
    assert!(window.project().verdicts().of_cases.is_empty());
    assert!(!window.wait_to_see("passes 1 case").shows("is missing"));
}

#[test]
fn looking_at_a_case_after_a_solve_judges_nothing_anew() {
    let mut window = challenge(r#"Armok("+")"#, r#"cases: [(name: "first"), (name: "second")]"#);
    window.solve("+>").wait_to_see("Solved!").click("Keep improving");
    let revision = window.project().applied().revision();
    window.click("second").wait_to_see("Every case passes.").wait().wait();
    assert!(window.project().applied().revision() == revision && !window.shows("Solved!"));
}

#[test]
fn an_edited_run_is_not_held_to_its_cases_output() {
    let mut window =
        challenge(r#"Armok("+>>mwww<")"#, r#"cases: [(name: "a", input: "a", output: "a")]"#);
    window.command(Playback::Edit(crate::sim::Edit::Input("b".into())));
    window.command(Playback::GoTo(crate::sim::Turn(6))).wait().wait();
    assert_eq!((window.run().output(), window.shows("Wrong output")), ("b", false));
}

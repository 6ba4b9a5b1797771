//! The gallery and the challenge screen.

use super::*;
use crate::scenario::Measure;

const ECHO: &str = r#"(
    version: 1, name: "Echo", program: Armok("+>>mwww"), limits: (size: 12),
    cases: [(name: "shown", input: "\u{1}", output: "\u{1}"), (name: "secret", input: "b", output: "b", hidden: true)],
    challenge: (brief: "Say it back.", starter: Armok("+"), hints: ["One.", "Two."], par: (turns: 7)),
)"#;

fn best(window: &mut TestWindow) -> [Option<u64>; 3] {
    Measure::ALL.map(|measure| window.progress().scoreboard.score(measure))
}

#[test]
fn the_first_challenge_leads_from_the_gallery_to_the_next() {
    let mut window = TestWindow::in_folder(TempDir::new().unwrap(), None);
    window.wait_to_see("Open A Short Walk").click("Start");
    window.solve("+>>>>>").sees("Solved!").press(Key::Enter);
    assert_eq!(window.project().draft().document.name, "Rockfall");
    window.click("‹ Gallery").wait_to_see("Solved");
}

#[test]
fn a_hidden_case_shows_once_the_others_pass_and_stops_a_fixed_answer() {
    let mut window = TestWindow::with("a.ron", ECHO);
    assert!(!window.sees("And 1 hidden case").shows("secret"));
    assert!(!window.solve("+>>mwmw").shows("Solved!"));
    assert_eq!(window.click("secret").sees("expected b").run().setup().input, "b");
}

#[test]
fn each_measure_keeps_its_own_best_and_a_limit_keeps_nothing() {
    let mut window = TestWindow::with("a.ron", ECHO);
    assert_eq!(window.solve("+>>mwww<><><><>").run().output(), "\u{1}");
    assert_eq!(best(&mut window), [None; 3]);
    window.solve("+>>mwww<").click("Keep improving");
    window.solve("+>>mwww +").sees("beaten");
    assert_eq!(best(&mut window), [Some(7), Some(8), Some(1)]);
}

#[test]
fn an_edited_run_scores_nothing() {
    let mut window = TestWindow::with("a.ron", ECHO);
    window
        .click("none left")
        .click("Edit orders")
        .fill("New value", ">>mwww")
        .click("Change the run")
        .press(Key::End);
    assert_eq!(window.wait().wait().sees("scores nothing").run().output(), "\u{1}");
    assert_eq!((window.shows("Solved!"), best(&mut window)), (false, [None; 3]));
}

#[test]
fn hints_come_one_at_a_time_and_are_kept_with_the_draft() {
    let mut window = TestWindow::with("a.ron", ECHO);
    assert!(!window.click("Show hint 1 of 2").sees("One.").shows("Two."));
    window.fill("Program text", "+>> // so far");
    let mut window = window.reopened();
    assert_eq!(window.sees("Show hint 2 of 2").project().draft().program, "+>> // so far");
}

#[test]
fn endless_judging_can_be_cancelled_and_stays_so_until_the_next_run() {
    let endless = CHALLENGE.replace(
        "goals:",
        r#"cases: [(name: "a", seeds: (from: 1, to: 1000000), max_turns: 1000000000000)], goals:"#,
    );
    let mut window = TestWindow::with("a.ron", &endless);
    window.fill("Program text", "-><w +>>mm<w>md<w").click("Run").click("Cancel");
    assert!(!window.sees("judging was cancelled").is_judging());
    assert!(window.click("Run").is_judging());
}

#[test]
fn named_solutions_are_kept_and_loading_one_puts_the_draft_aside() {
    let mut window = TestWindow::with("a.ron", CHALLENGE);
    window.fill("Program text", "+>").fill("Name of the solution", "quick").press(Key::Enter);
    window.fill("Program text", "+><").fill("Name of the solution", "quick").click("Keep");
    assert_eq!(window.fill("Program text", "+m").click("quick").program(), "+>");

    let mut window = window.reopened();
    assert_eq!(window.click("Draft").program(), "+m");
    window.click("More for quick").click("Delete it");
    let kept = [("Draft", "+m"), ("quick 2", "+><")].map(|(name, text)| (name.into(), text.into()));
    assert_eq!(*window.progress().named(), kept.into());
    assert_eq!(window.reopened().click("Bring “quick” back").click("quick").program(), "+>");
}

#[test]
fn stored_solutions_open_and_merge_once() {
    let mut window = TestWindow::with_stored_data("1/home-with-solutions");
    let mut progress = window
        .wait_to_see("Continue")
        .click("Continue")
        .reach("the long way", harness::Input::Mouse)
        .progress();
    assert_eq!(window.program(), "+><>>>>>");
    let mut other = Progress::default();
    other.add_solution("the long way", "+");
    progress.merge(other.clone());
    progress.merge(other);
    assert_eq!(
        Vec::from_iter(progress.named().keys()),
        ["Draft", "the long way", "the long way 2"]
    );
}

#[test]
fn the_brief_stays_beside_the_reference_and_the_level_editor_asks_first() {
    let mut window = TestWindow::with("a.ron", CHALLENGE);
    window.tab("Reference").sees("63m").sees("One step.").click("Level editor");
    assert_eq!(window.click("Keep playing").program(), "+");
    assert_eq!(window.click("Level editor").click("Open the level editor").program(), "+>");
}

#[test]
fn the_card_of_scores_leaves_the_program_in_sight() {
    let mut window = TestWindow::with("a.ron", CHALLENGE);
    window.harness.set_size([1280.0, 800.0].into());
    window.solve("+>").sees("Solved!");
    let card = window.harness.ctx.memory(|memory| memory.area_rect("result")).unwrap();
    let program = window.harness.get_by_label("Program text").rect();
    assert!(!card.intersects(program), "{card} covers {program}");
}

//! The gallery and the challenge screen.

use super::*;
use crate::{
    game::{project::Judging, store::Progress},
    scenario::Measure,
};

const ECHO: &str = r#"(
    version: 1, name: "Echo", program: Armok("+>>mwww"), limits: (size: 12),
    cases: [(name: "shown", input: "\u{1}", output: "\u{1}"), (name: "secret", input: "b", output: "b", hidden: true)],
    challenge: (brief: "Say it back.", starter: Armok("+"), hints: ["One.", "Two."], par: (turns: 7)),
)"#;

fn solve<'a>(window: &'a mut TestWindow, program: &str) -> &'a mut TestWindow {
    window
        .fill("Program text", program)
        .chord(Modifiers::COMMAND, Key::Enter)
        .wait_to_see("Finished in");
    while window.world().resource::<Judging>().is_under_way() {
        window.wait();
    }
    window.wait().wait()
}

fn best(window: &mut TestWindow) -> [Option<u64>; 3] {
    let key = window.project().progress_key();
    let progress: Progress = window.world().resource::<Home>().read(&key);
    Measure::ALL.map(|measure| progress.score(measure))
}

#[test]
fn the_first_challenge_leads_from_the_gallery_to_the_next() {
    let mut window = TestWindow::in_folder(TempDir::new().unwrap(), None);
    window.wait_to_see("Open A Short Walk").click("Open A Short Walk");
    solve(&mut window, "+>>>>>").sees("Solved!").press(Key::Enter);
    assert_eq!(window.project().draft.document.name, "Rockfall");
    window.click("‹ Gallery").wait_to_see("Solved");
}

#[test]
fn a_hidden_case_shows_once_the_others_pass_and_stops_a_fixed_answer() {
    let mut window = TestWindow::with("a.ron", ECHO);
    assert!(!window.sees("And 1 hidden case").shows("secret"));
    assert!(!solve(&mut window, "+>>mwmw").shows("Solved!"));
    assert_eq!(window.click("secret").sees("expected b").run().setup().input, "b");
}

#[test]
fn each_measure_keeps_its_own_best_and_a_limit_keeps_nothing() {
    let mut window = TestWindow::with("a.ron", ECHO);
    assert_eq!(solve(&mut window, "+>>mwww<><><><>").run().output(), "\u{1}");
    assert_eq!(best(&mut window), [None; 3]);
    solve(&mut window, "+>>mwww<").click("Keep improving");
    solve(&mut window, "+>>mwww +").sees("beaten");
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
    assert_eq!(window.sees("Show hint 2 of 2").project().draft.program, "+>> // so far");
}

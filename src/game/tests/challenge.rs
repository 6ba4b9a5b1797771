//! The gallery and the challenge screen.

use super::*;
use crate::{
    game::{project::Trial, store::Progress},
    scenario::Measure,
};

const ECHO: &str = r#"(
    version: 1, name: "Echo", program: Armok("+>>mwww"), limits: (size: 12),
    cases: [(name: "shown", input: "\u{1}", output: "\u{1}"), (name: "secret", input: "b", output: "b", hidden: true)],
    challenge: (brief: "Say it back.", starter: Armok("+"), hints: ["One.", "Two."], par: (turns: 7)),
)"#;

fn solve<'a>(desk: &'a mut Desk, program: &str) -> &'a mut Desk {
    desk.fill("Program text", program)
        .chord(Modifiers::COMMAND, Key::Enter)
        .wait_to_see("Finished in");
    while desk.world().resource::<Trial>().is_under_way() {
        desk.wait();
    }
    desk.wait().wait()
}

fn best(desk: &mut Desk) -> [Option<u64>; 3] {
    let key = desk.project().progress_key();
    let progress: Progress = desk.world().resource::<Home>().read(&key);
    Measure::ALL.map(|measure| progress.score(measure))
}

#[test]
fn the_first_challenge_leads_from_the_gallery_to_the_next() {
    let mut desk = Desk::in_folder(TempDir::new().unwrap(), None);
    desk.wait_to_see("Open A Short Walk").click("Open A Short Walk");
    solve(&mut desk, "+>>>>>").sees("Solved!").press(Key::Enter);
    assert_eq!(desk.project().draft.document.name, "Rockfall");
    desk.click("‹ Gallery").wait_to_see("Solved");
}

#[test]
fn a_hidden_case_shows_once_the_others_pass_and_stops_a_fixed_answer() {
    let mut desk = Desk::with("a.ron", ECHO);
    assert!(!desk.sees("And 1 hidden case").shows("secret"));
    assert!(!solve(&mut desk, "+>>mwmw").shows("Solved!"));
    assert_eq!(desk.click("secret").sees("expected b").run().simulation().setup().input, "b");
}

#[test]
fn each_measure_keeps_its_own_best_and_a_limit_keeps_nothing() {
    let mut desk = Desk::with("a.ron", ECHO);
    assert_eq!(solve(&mut desk, "+>>mwww<><><><>").run().simulation().output(), "\u{1}");
    assert_eq!(best(&mut desk), [None; 3]);
    solve(&mut desk, "+>>mwww<").click("Keep improving");
    solve(&mut desk, "+>>mwww +").sees("beaten");
    assert_eq!(best(&mut desk), [Some(7), Some(8), Some(1)]);
}

#[test]
fn an_edited_run_scores_nothing() {
    let mut desk = Desk::with("a.ron", ECHO);
    desk.click("none left")
        .click("Edit orders")
        .fill("New value", ">>mwww")
        .click("Change the run")
        .press(Key::End);
    assert_eq!(desk.wait().wait().sees("scores nothing").run().simulation().output(), "\u{1}");
    assert_eq!((desk.shows("Solved!"), best(&mut desk)), (false, [None; 3]));
}

#[test]
fn hints_come_one_at_a_time_and_are_kept_with_the_draft() {
    let mut desk = Desk::with("a.ron", ECHO);
    assert!(!desk.click("Show hint 1 of 2").sees("One.").shows("Two."));
    desk.fill("Program text", "+>> // so far");
    let mut desk = desk.reopened();
    assert_eq!(desk.sees("Show hint 2 of 2").project().draft.program, "+>> // so far");
}

//! The top of the gallery, and what opens from it.

use super::*;
use crate::scenario::{Loader, Measure};

#[test]
fn start_becomes_continue_with_the_stars_and_leads_to_what_was_last_worked_on() {
    let mut window = TestWindow::on_gallery();
    let challenges = super::campaign::campaign();
    let stars_of = |path: &&str| {
        Measure::of(Loader::new(Reach::OwnFolder).open_built_in(path).unwrap().language()).len()
    };
    let (stars, count) = (challenges.iter().map(stars_of).sum::<usize>(), challenges.len());
    window
        .wait_to_see(&format!("0 of {stars} stars"))
        .click("Start")
        .solve("+>>>>>")
        .click("To the gallery");
    window.wait_to_see(&format!("3 of {stars} stars, 1 of {count} solved")).click("Continue");
    assert_eq!(window.project().draft().document.name, "Rockfall");

    let later = Origin::BuiltIn("challenges/sokolang-03-island.ron");
    window.switch_to(Request::new(later.clone(), Reach::OwnFolder)).fill("Program text", "rr");
    let mut window = window.restarted();
    assert_eq!(window.wait_to_see("Continue").click("Continue").project().request().origin, later);
}

#[test]
fn an_example_fills_the_window_until_the_debugger_is_asked_for() {
    let mut window = TestWindow::on_gallery();
    window.wait_to_see("Open Dig deeper!").click("Open Dig deeper!").sees("Restart");
    let world = window.harness.get_by_label("The world").rect();
    assert!(world.width() > 1500.0 && world.height() > 1200.0 && !window.shows("Program text"));
    let turn = window.turn();
    assert!(turn > 0 && window.click("Debugger").sees("Program text").turn() > turn);
}

#[test]
fn a_typed_text_is_played_in_either_language_and_passes_its_own_case() {
    for (who, text) in [("dwarves", "\"Hi\" \\#"), ("dwarves", "é€"), ("crates", "日本 \"#")] {
        let mut window = TestWindow::on_gallery();
        window.click(who).fill("Text to say", text).press(Key::Enter).sees("Share").sees("GIF");
        window.press(Key::End).wait_to_see("This case passes");
        assert_eq!(window.run().output(), text);
    }
    let mut window = TestWindow::on_gallery();
    window.fill("Text to say", &"a".repeat(1001)).click("Say it").sees("the limit is 1,000");
}

#[test]
fn a_text_to_say_is_still_there_after_a_restart() {
    let mut window = TestWindow::on_gallery();
    window.fill("Text to say", "Hi");
    let mut window = window.restarted();
    assert_eq!(window.click("Say it").press(Key::End).run().output(), "Hi");
}

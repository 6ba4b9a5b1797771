//! Playing the level editor's draft, and coming back.

use super::*;
use crate::game::stage::Lens;

#[test]
fn an_unsaved_draft_is_played_and_the_editor_comes_back_as_it_was() {
    let mut window = TestWindow::editing(CHALLENGE);
    window.click("moss:").stroke(&[(2, 0)]).world().resource_mut::<Lens>().zoom = 2.0;
    let draft = window.project().draft().clone();

    window.click("Play it").sees("One step.");
    assert_eq!(
        (window.project().mode(), window.program(), &*window.cell_at(2, 0)),
        (Mode::Solve, "+", "{moss}")
    );
    window.solve("+><>").wait_to_see("Solved!").click("To the editor");
    assert_eq!((window.project().draft(), window.get::<Lens>().zoom), (&draft, 2.0));
    assert_eq!(window.text_of("a.ron"), CHALLENGE);

    assert_eq!(window.stroke(&[(3, 0)]).cell_at(3, 0), "{moss}");
    assert!(window.undo().undo().project().is_untouched());
    assert_eq!(window.press(Key::T).click("Last try").program(), "+><>");
    assert!(!window.progress().is_solved());
}

#[test]
fn a_walk_by_hand_becomes_the_reference_and_its_scores_the_par() {
    let mut window = TestWindow::new_scenario(Language::Sokolang);
    window.wait_for_judge().click("Make it a challenge");
    let old = window.program().to_owned();
    window.click("Play it").click("Play by hand");
    for key in [Key::W, Key::ArrowRight, Key::ArrowRight, Key::W, Key::ArrowDown] {
        window.press(key);
    }
    window.wait_to_see("Solved!").click("Keep improving");
    window
        .click("Make it the reference")
        .wait_to_see("Take its scores as par?")
        .click("Take them as par");
    assert!(window.program().ends_with("w2rwd\n"), "{}", window.program());
    let par = window.project().challenge().unwrap().par;
    assert_eq!((par.turns, par.size), (Some(5), Some(8)));
    assert_eq!(window.undo().undo().program(), old);
}

#[test]
fn the_draft_is_kept_if_the_trial_is_left_some_other_way() {
    let mut window = TestWindow::editing(CHALLENGE);
    window.click("moss:").stroke(&[(2, 0)]).click("Play it");
    let editor = Request { in_designer: true, ..window.request("a.ron") };
    assert_eq!(window.switch_to(editor).cell_at(2, 0), "{moss}");
    assert!(window.undo().project().is_untouched());
    window.click("moss:").stroke(&[(3, 0)]).click("Play it");
    window.restarted().sees("Unsaved");
}

#[test]
fn a_draft_with_an_error_is_not_played() {
    let mut window = TestWindow::editing(CHALLENGE);
    window.tab("Program").fill("Program text", ">").click("Play it").sees("can't be played");
    assert_eq!(window.project().mode(), Mode::Design);
}

#[test]
fn a_change_in_the_frame_before_a_trial_is_played_and_then_applied() {
    let mut window = TestWindow::editing(CHALLENGE);
    window.edit(|draft| draft.document.world = Some("{moss}".into()));
    workspace::Trial::Begin.apply(window.world());
    assert_eq!(window.wait().cell_at(9, 9), "{moss}");
    assert_eq!(window.press(Key::T).cell_at(9, 9), "{moss}");
}

#[test]
fn a_solution_that_was_tried_outlasts_the_window_during_the_trial_and_after_it() {
    let mut window = TestWindow::editing(CHALLENGE);
    window.click("Play it").fill("Program text", "+><");
    let editor = Request { in_designer: true, ..window.request("a.ron") };
    let mut window = window.restarted();
    window.wait_to_see("Open unsaved Walk").switch_to(editor.clone());
    assert_eq!(window.click("Play it").program(), "+><");

    window.click("‹ Editor");
    let mut window = window.restarted();
    assert!(!window.wait_to_see("Open Walk").shows("Unsaved"));
    assert_eq!(window.switch_to(editor).click("Play it").click("Last try").program(), "+><");
}

#[test]
fn a_trial_of_what_is_no_challenge_offers_its_last_try_too() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window
        .click("Play it")
        .fill("Program text", "+m")
        .click("‹ Editor")
        .click("moss:")
        .stroke(&[(2, 0)]);
    assert_eq!(window.click("Play it").click("Last try").program(), "+m");
}

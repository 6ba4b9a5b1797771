//! Playing by hand.

use super::*;

#[test]
fn a_dwarfs_keys_replace_the_rest_of_his_routine_and_keep_its_comments() {
    let program = "+> // first\n+> // go\n<< // back\n";
    let mut window = TestWindow::with("a.armok", program);
    window.press(Key::ArrowRight).world().resource_mut::<Selection>().actor = Some(SpawnOrder(1));
    assert_eq!(
        window.click("Play by hand").sees("replaces his 2 marked orders").program(),
        program
    );
    window.type_in(">").press(Key::M).press(Key::D).press(Key::Backspace).press(Key::W);
    assert_eq!((window.program(), window.turn()), ("+> // first\n+>>mw // go\n // back\n", 4));
    assert_eq!(window.undo().program(), program);
}

#[test]
fn a_dead_dwarf_goes_on_from_before_the_fatal_order_and_takes_none_after_one() {
    let mut window = TestWindow::with("a.armok", "+><<m");
    assert_eq!(window.press(Key::End).click("Play by hand").turn(), 2);
    assert_eq!(window.press(Key::W).press(Key::M).sees("He has died by working").program(), "+><w");
    assert_eq!(window.press(Key::Backspace).press(Key::Backspace).press(Key::M).program(), "+>m");
}

#[test]
fn a_key_after_a_call_is_shown_on_the_turn_that_it_runs() {
    let mut window = TestWindow::with("a.armok", "-<> +>>mm<w>md<");
    window.press(Key::End).click("Play by hand").press(Key::W).press(Key::ArrowRight);
    assert_eq!((window.program(), window.turn()), ("-<> +>>mm<w>md<w>", 14));
}

#[test]
fn the_players_moves_keep_the_comments() {
    let mut window = TestWindow::with("a.soko", "@..*\n---\n---\n// go\nw\n// rest\nww");
    window.click("Play by hand").sees("replaces the marked actions").press(Key::ArrowRight);
    assert_eq!(window.program(), "@..*\n---\n---\n// go\nr\n// rest\n");
}

#[test]
fn a_win_by_hand_is_scored_at_once() {
    let mut window = TestWindow::with("a.ron", CHALLENGE);
    window.click("Play by hand").press(Key::ArrowRight).wait_to_see("Solved!");
    assert_eq!(window.progress().scoreboard.score(crate::scenario::Measure::Turns), Some(2));
}

#[test]
fn a_dwarf_who_has_solved_only_the_open_case_plays_on() {
    let cases =
        r#"cases: [(name: "near"), (name: "rich", goals: [Carried(count: Exactly(1))])], goals:"#;
    let mut window = TestWindow::with("a.ron", &CHALLENGE.replace("goals:", cases));
    window.click("Play by hand").press(Key::ArrowRight).wait_to_see("but not all of “rich”");
    assert!(!window.press(Key::ArrowRight).shows("but not all of"));
    window.press(Key::M).press(Key::ArrowLeft).wait_to_see("Solved!");
    assert_eq!(window.program(), "+>>m<");
}

#[test]
fn the_player_takes_the_letters_of_his_moves_too() {
    let mut window = TestWindow::with("a.soko", "@..\n..*\n---\n---\nw");
    assert!(window.click("Play by hand").press(Key::R).press(Key::D).program().ends_with("\nrd\n"));
}

#[test]
fn a_key_acts_on_the_turn_that_is_shown() {
    let mut window = TestWindow::with("a.armok", "+");
    window.click("Play by hand").type_in(">><").click("Step back").click("Step back");
    assert_eq!(window.sees("replaces his 2 marked orders").turn(), 1);
    assert_eq!((window.press(Key::M).turn(), window.program()), (2, "+>m"));
    assert_eq!(window.undo().program(), "+>><");

    let mut window = TestWindow::with("a.soko", "@...\n...*\n---\n---\nw");
    window.click("Play by hand").press(Key::R).press(Key::R).click("Step back").press(Key::D);
    assert!(window.program().ends_with("\nrd\n"), "{}", window.program());
}

#[test]
fn a_long_loop_goes_on_from_its_turn_and_a_longer_one_is_refused_in_words() {
    let mut window = TestWindow::with("a.soko", "@..*\n---\n---\n999999[rl]");
    window.command(Playback::GoTo(crate::sim::Turn(5000))).wait().click("Play by hand");
    assert_eq!(
        window.press(Key::W).wait_until("the key", |window| window.turn() > 5000).turn(),
        5001
    );
    assert!(window.program().ends_with("\n2500[rl]w\n"), "{}", window.program());

    window.undo().click("Step").command(Playback::GoTo(crate::sim::Turn(100_002))).wait();
    assert_eq!(window.click("Play by hand").sees("first 100,000 orders").turn(), 100_002);
    assert!(!window.get::<crate::debug::ManualPlay>().is_driving);
}

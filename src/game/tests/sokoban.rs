//! Sokoban levels in the window: shelves, keys, and moves that are copied and pasted.

use super::*;
use crate::workspace::LevelIn;

const LEVELS: &str = "Collection: Mine\n\nOne\n######\n#@$ .#\n#    #\n######\n\nBad\n5#|#-$.#|5#\n\nTwo\n5#|#.$@#|5#\n";

fn on_shelf() -> TestWindow {
    let mut window = TestWindow::on_gallery();
    std::fs::write(window.path("a.txt"), LEVELS).unwrap();
    let request = window.request("a.txt");
    window.switch_to(request).wait_to_see("Open One").wait_to_see("Open Two");
    window
}

fn actions(window: &TestWindow) -> &str {
    window.program().rsplit("---").next().unwrap().trim()
}

fn copied_moves(window: &mut TestWindow) -> Option<String> {
    window.harness.get_by_label("Copy moves").click();
    (0..4).find_map(|_| {
        window.harness.step();
        match window.harness.output().platform_output.commands.first()? {
            egui::OutputCommand::CopyText(text) => Some(text.clone()),
            _ => None,
        }
    })
}

#[test]
fn a_file_is_a_shelf_whose_levels_are_played_by_the_arrows_and_keep_their_progress() {
    let mut window = on_shelf();
    window.sees("no player").click("Open One").sees("The arrow keys play.");
    for key in [Key::ArrowUp, Key::ArrowDown, Key::Z, Key::ArrowLeft, Key::ArrowRight] {
        window.press(key);
    }
    assert_eq!((actions(&window), window.turn()), ("r", 1));
    window.press(Key::ArrowRight).press(Key::ArrowRight).wait_to_see("Solved!");
    assert_eq!(actions(&window), "2r");
    assert_eq!(window.click("Next challenge").document().name, "Two");
    window.click("‹ Gallery").sees("Mine  1/2");

    let mut window = window.restarted();
    window.wait_to_see("1 of 2 levels solved").click("Open Mine").wait_to_see("Mine  1/2");
}

#[test]
fn a_walk_that_is_half_done_goes_on_where_it_was_left() {
    let mut window = on_shelf();
    window.click("Open One").press(Key::ArrowDown).press(Key::ArrowRight).press(Key::ArrowLeft);
    window.click("‹ Gallery").wait_to_see("Begun").click("Open One").press(Key::ArrowUp);
    assert_eq!(actions(&window), "drlu");
    assert_eq!(actions(window.undo()), "drl");
    assert_eq!(actions(window.press(Key::Home).press(Key::ArrowRight)), "r");
}

#[test]
fn a_pasted_board_is_a_challenge_whose_moves_are_pasted_and_copied() {
    let mut window = TestWindow::on_gallery();
    window
        .paste("######\r\n#@$ .#\r\n#    #\r\n######\r\n")
        .paste("2(du)\r\n2R")
        .wait_to_see("Solved!");
    assert_eq!(copied_moves(window.click("Keep improving")).as_deref(), Some("duduRR"));
    window.restarted().wait_to_see("From links");
}

#[test]
fn stored_progress_in_a_level_is_found_by_its_board() {
    let mut window = TestWindow::with_stored_data("1/home-with-a-level");
    let level = Origin::Level(LevelIn::built_in().nth(1).unwrap());
    window.switch_to(Request::new(level, Reach::OwnFolder)).press(Key::End).wait_to_see("Solved!");
}

#[test]
fn playing_a_half_done_walk_stops_at_its_end_and_never_writes_its_repeats() {
    let mut window = on_shelf();
    window.click("Open One").press(Key::ArrowDown).press(Key::ArrowUp);
    assert_eq!(window.press(Key::Home).press(Key::End).turn(), 2);
    assert_eq!(window.press(Key::Space).wait().wait().turn(), 2);
    assert_eq!(window.command(Playback::GoTo(crate::sim::Turn(501))).wait().turn(), 2);
    assert_eq!(actions(window.press(Key::ArrowRight)), "dur");
}

#[test]
fn a_walk_that_was_replaced_comes_back_by_undo_and_goes_on() {
    let mut window = on_shelf();
    window.click("Open One").press(Key::ArrowDown).press(Key::ArrowRight);
    window.press(Key::Home).press(Key::ArrowRight).press(Key::Z);
    let is_back = (0..4).any(|_| actions(window.undo()) == "dr");
    assert!(is_back && window.turn() == 2);
    assert_eq!(actions(window.press(Key::ArrowLeft)), "drl");
    assert_eq!(actions(window.paste("dd").sees("move 2 is blocked")), "drl");
}

#[test]
fn a_level_of_a_pasted_collection_keeps_a_card_once_it_is_begun() {
    let mut window = TestWindow::on_gallery();
    window.paste(LEVELS).wait_to_see("Open One").click("Open One").press(Key::ArrowDown);
    let mut window = window.restarted();
    assert_eq!(actions(window.wait_to_see("From Mine.").click("Open One")), "d");
}

#[test]
fn a_move_after_a_step_back_is_played_from_there_and_says_what_it_replaced() {
    let mut window = on_shelf();
    window.click("Open One").press(Key::D).press(Key::R).press(Key::R);
    window.click("Step back").click("Step back").press(Key::U).sees("replaced 2 later moves");
    assert_eq!((actions(&window), window.turn()), ("du", 2));
    assert_eq!((window.undo().turn(), actions(&window)), (3, "d2r"));
}

#[test]
fn on_a_phone_a_walk_comes_back_and_a_win_is_taken_back() {
    let mut window = on_shelf();
    window.click("Open One");
    let mut window = window.on_phone(touch::UPRIGHT);
    window.tap("Move down").tap("Move up").tap("Start again").tap("Move right");
    assert_eq!(actions(window.sees("Undo brings your old walk back")), "r");
    assert_eq!(actions(window.tap("Undo")), "du");
    window.tap("Program text").tap("Move right").tap("Move right").wait_to_see("Solved!");
    window.tap("Keep improving").tap("Move left").press(Key::ArrowLeft).press(Key::ArrowLeft);
    assert_eq!((actions(&window), window.turn()), ("du2r", 4));
    assert_eq!((window.tap("Take back").turn(), actions(&window)), (3, "dur"));
}

#[test]
fn on_turn_0_the_walk_is_copied_once() {
    let mut window = on_shelf();
    assert_eq!(copied_moves(window.click("Open One")), None);
    window.sees("no moves to copy").press(Key::D).press(Key::U).press(Key::Home);
    assert_eq!(copied_moves(&mut window).as_deref(), Some("du"));
}

#[test]
fn a_board_is_opened_from_the_field_for_links() {
    let mut window = TestWindow::on_gallery();
    window.click("Link…").paste("#####\r\n#@$.#\r\n#####\r\n").press(Key::Enter);
    window.wait().press(Key::ArrowRight).wait_to_see("Solved!");
}

#[test]
fn ctrl_z_takes_single_moves_back_from_a_win_and_ctrl_y_plays_them_again() {
    let mut window = on_shelf();
    window.click("Open One").press(Key::D).press(Key::U).press(Key::R).press(Key::R);
    window.wait_to_see("Solved!").click("Keep improving");
    assert_eq!(actions(window.undo().undo().undo()), "d");
    assert_eq!(
        actions(window.chord(Modifiers::COMMAND, Key::Y).chord(Modifiers::COMMAND, Key::Y)),
        "dur"
    );
    assert_eq!(actions(window.press(Key::D).chord(Modifiers::COMMAND, Key::Y)), "durd");
}

#[test]
fn a_move_goes_on_from_the_end_of_what_has_just_been_typed() {
    let mut window = on_shelf();
    window.click("Open One").press(Key::D).fill("Program text", "drr").click("Move left");
    assert_eq!((actions(&window), window.turn()), ("d2rl", 4));
}

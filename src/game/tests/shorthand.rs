//! Writing, debugging and playing a program in shorthand.

use super::{touch::UPRIGHT, *};
use crate::{
    debug::{Stop, Stops},
    sim::Turn,
};

const STAR: &str = "{shorthand}\n{def fetch = 7m}\n+{to 3} m w 6[{fetch}] w";
const LOCKED: &str = r#"(version: 1, name: "a", program: Sokolang("@.*\n---\n---\n2r"),
    challenge: (brief: "a", starter: Sokolang("@.*\n---\n---\n"), editable: [Actions]))"#;

#[test]
fn a_typed_count_stays_and_the_program_can_be_spelled_out_and_back() {
    let mut window = TestWindow::with("a.armok", "{shorthand}\n+");
    window.click("Program text").chord(Modifiers::COMMAND, Key::End);
    for key in ["3", "m"] {
        window.type_in(key);
    }
    assert_eq!(window.chord(Modifiers::COMMAND, Key::ArrowUp).program(), "{shorthand}\n+4m");
    assert_eq!(window.click("Edit").click("Spell the shorthand out").program(), "+mmmm");
    assert_eq!(window.undo().program(), "{shorthand}\n+4m");
}

#[test]
fn counts_in_a_plain_file_have_two_cures() {
    let mut window = TestWindow::with("a.armok", "+2>3m");
    assert_eq!(window.click("Spell out every count").program(), "+>>mmm");
    window.undo().click("Write in shorthand").sees("size is 6. It was 3.");
    assert_eq!(window.program(), "{shorthand}\n+2>3m");
}

#[test]
fn a_challenge_with_a_locked_map_is_solved_in_shorthand_and_keeps_it() {
    let mut window = TestWindow::with("a.ron", LOCKED);
    window
        .click("Program text")
        .paste("{shorthand}\n{def go = 2r} {go}")
        .click("Write in shorthand");
    let text = "{shorthand}\n@.*\n---\n---\n{def go = 2r} {go}";
    assert_eq!(window.sees("Locked: the map and stacks").program(), text);
    window.click("Run").wait_to_see("Solved!");
    assert_eq!(window.reopened().program(), text);
}

#[test]
fn playing_by_hand_keeps_the_definitions_or_says_why_it_cannot() {
    let mut window = TestWindow::with("a.armok", STAR);
    window.command(Playback::GoTo(Turn(13))).click("Play by hand").press(Key::D);
    assert_eq!(window.program(), "{shorthand}\n{def fetch = 7m}\n+{to 3} m w 9md");

    let crew = "{shorthand}\n3[+>>m]";
    let mut window = TestWindow::with("a.armok", crew);
    assert_eq!(window.click("Play by hand").sees("Spell the shorthand out").program(), crew);
}

#[test]
fn the_profile_counts_all_that_is_written_in_one_place() {
    let mut window = TestWindow::with("a.armok", STAR);
    window.tab("Profile").wait_to_see("at line 3, column 15, with 42 turns");
}

#[test]
fn the_keypad_writes_names_and_a_finger_sees_their_values() {
    let mut window = TestWindow::with("a.armok", "{shorthand}\n+").on_phone(UPRIGHT);
    window.tap_out("{").tap("Key let").tap("Key name").tap_out("=2*2}{").tap("Key to");
    window.tap("Key name").tap("Key name").tap("Key name").tap_out("-1}3[m]");
    assert_eq!(window.program(), "{shorthand}\n+{let a=2*2}{to a-1}3[m]");
    (0..8).for_each(|_| _ = window.tap("Cursor left"));
    window.sees("a = 4, so {to a-1} = >>");
}

#[test]
fn the_profile_forgets_a_longer_program() {
    let mut window = TestWindow::with("a.armok", STAR);
    window.tab("Profile").wait_to_see("with 42 turns").click("Program text");
    window.chord(Modifiers::COMMAND, Key::A).paste("+>").chord(Modifiers::COMMAND, Key::Enter);
    window.wait_to_see("The whole run: 2 turns");
}

#[test]
fn the_keys_that_resize_take_a_count_or_a_stretch_and_no_name() {
    let mut window = TestWindow::with("a.armok", "{shorthand}{let add = 1}\n+2m");
    window.click("Program text").chord(Modifiers::COMMAND, Key::End);
    window
        .chord(Modifiers::COMMAND, Key::ArrowUp)
        .paste(">>")
        .chord(Modifiers::COMMAND, Key::ArrowUp);
    (0..13).for_each(|_| _ = window.press(Key::ArrowLeft));
    assert_eq!(
        window.chord(Modifiers::COMMAND, Key::ArrowUp).program(),
        "{shorthand}{let add = 1}\n+3m>>>"
    );
}

#[test]
fn a_breakpoint_outlives_spelling_out() {
    let mut window = TestWindow::with("a.armok", STAR);
    window.world().resource_mut::<Stops>().toggle(Stop::Instruction(4));
    window.click("Edit").click("Spell the shorthand out").chord(Modifiers::COMMAND, Key::Enter);
    assert!(!window.run().program().source().text().contains('{'));
    assert!(window.get::<Stops>().has(Stop::Instruction(4)));
}

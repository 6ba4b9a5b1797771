//! Writing and playing with the keypad.

use super::{
    touch::{SIDEWAYS, UPRIGHT},
    *,
};
use crate::game::widgets::on_screen;

fn on_phone(text: &str) -> TestWindow {
    TestWindow::with("a.ron", text).on_phone(UPRIGHT)
}

#[test]
fn it_writes_at_the_cursor_spells_counts_out_and_undoes() {
    let mut window = on_phone(CHALLENGE);
    assert_eq!(window.tap_out(">12m").program(), "+>mmmmmmmmmmmm");
    assert_eq!(window.tap("Undo the last").program(), "+>");
    assert_eq!(window.tap("Cursor left").tap_out("d").program(), "+d>");
    assert_eq!(window.tap("Delete the last").tap("Cursor right").tap_out("\n").program(), "+>\n");
    window.tap("Play").wait_to_see("Solved!");
}

#[test]
fn a_held_key_repeats_and_stops_when_it_is_let_go() {
    let mut window = on_phone(CHALLENGE);
    let key = window.place_of("Key m");
    assert_eq!(window.hold(key, 1).program(), "+m");
    // It is longer than a long press, which must not end it.
    assert_eq!(window.hold(key, 8).wait().program(), "+mmmmmmmm");
}

#[test]
fn presses_within_one_slow_frame_all_count() {
    let mut window = on_phone(CHALLENGE);
    for key in ["Key >", "Key m", "Key >"].map(|name| window.place_of(name)) {
        window.touch(egui::TouchPhase::Start, key).touch(egui::TouchPhase::End, key);
    }
    assert_eq!(window.wait().program(), "+>m>");
}

#[test]
fn a_tap_on_a_menu_does_not_reach_the_key_under_it() {
    let mut window = on_phone(CHALLENGE);
    let keys = window.controls().into_iter().filter(|control| control.name.starts_with("Key"));
    let keys = Vec::from_iter(keys.map(|key| key.rect.center()));
    window.tap("Menu").tap("Help").tap_at(keys[3]);
    assert_eq!(window.program(), "+");
}

#[test]
fn it_has_the_symbols_of_the_zone_that_the_cursor_is_in() {
    let mut window = TestWindow::with("a.soko", "@K*\n---\n---\nr").on_phone(SIDEWAYS);
    window.tap_out("@2[w]").tap("Cursor up").tap("Cursor up");
    (0..3).for_each(|_| _ = window.tap("Cursor right"));
    window.hold(window.place_of("Cursor up"), 5).tap_out("#A");
    assert!(window.program().starts_with("#A@K*\n"), "{}", window.program());

    let challenge = r#"(version: 1, name: "a", program: Sokolang("@K*\n---\n---\nr"),
        challenge: (brief: "a", starter: Sokolang("@K*\n---\n---\nr"), editable: [Stacks]))"#;
    let mut window = on_phone(challenge);
    assert_eq!(window.tap_out("k:1,-2\n@:0").program(), "@K*\n---\nk:1,-2\n@:0\n---\nr");
}

#[test]
fn the_same_pad_plays_by_hand() {
    let mut window = on_phone(CHALLENGE);
    window.tap("Play by hand").sees("Dwarf 1 obeys the keypad.").tap_out("m<");
    assert_eq!((window.program(), window.turn()), ("+m<", 2));
    assert_eq!(window.tap("Take back").program(), "+m");
    window.tap("Stop playing by hand").sees("Key + dwarf");
}

#[test]
fn a_mouse_has_it_in_a_challenge_and_may_put_it_away_for_good() {
    let mut window = TestWindow::with("a.ron", CHALLENGE);
    assert_eq!(window.click("Key > right").click("Key m mine").program(), "+>m");
    assert!(!window.click("Keypad").shows("Key > right"));
    assert!(!window.reopened().shows("Key > right"));
    assert!(!TestWindow::with("a.armok", "+").shows("Key > right"));
}

#[test]
fn the_systems_keyboard_is_for_fields_in_view_and_for_no_other_tap() {
    let mut window = TestWindow::on_gallery().on_phone(UPRIGHT);
    let field = window.fill("Text to say", "Zoë").place_of("Text to say");
    let opened = |window: &TestWindow, position| {
        on_screen::field_at(&window.controls(), position).map(|field| field.text.clone())
    };
    assert_eq!(opened(&window, field).as_deref(), Some("Zoë"));
    assert_eq!(opened(&window, window.place_of("Say it")), None);
    assert_eq!(opened(window.tap("Menu").tap("Help"), field), None);
}

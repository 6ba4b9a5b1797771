//! The program's editor: counts, the order at the cursor, and locked zones.

use super::*;
use crate::{game::stage::Lens, terrain::Tile};

#[test]
fn a_typed_count_is_spelled_out_as_one_step_to_undo_and_a_pasted_one_is_not() {
    let mut window = TestWindow::with("a.armok", "+");
    window.fill("Program text", "+>2>").type_in("6").type_in("3m").sees("size\u{a0}66");
    assert_eq!(window.program(), format!("+>2>{}", "m".repeat(63)));
    assert_eq!(window.undo().program(), "+>2>");
    assert_eq!(window.type_in("2d3<w // 2m").type_in("!").program(), "+>2>dd<<<w // 2m!");
}

#[test]
fn a_count_is_spelled_out_when_enter_comes_in_the_same_frame() {
    let mut window = TestWindow::with("a.armok", "+");
    window.fill("Program text", "+");
    let enter = egui::Event::Key {
        key: Key::Enter,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::NONE,
    };
    window.harness.input_mut().events.extend([
        egui::Event::Text("3".into()),
        egui::Event::Text("d".into()),
        enter,
    ]);
    assert_eq!(window.type_in("2m").program(), "+ddd\nmm");
}

#[test]
fn the_keys_lengthen_and_shorten_the_stretch_at_the_cursor() {
    let mut window = TestWindow::with("a.armok", "+");
    window.fill("Program text", "+mm>").press(Key::ArrowLeft);
    assert_eq!(window.chord(Modifiers::COMMAND, Key::ArrowUp).program(), "+mmm>");
    window
        .chord(Modifiers::COMMAND | Modifiers::SHIFT, Key::ArrowUp)
        .chord(Modifiers::COMMAND, Key::ArrowDown);
    window.type_in("d").click("Apply").press(Key::Home).sees("12m d>");
}

#[test]
fn the_size_follows_a_text_that_has_errors() {
    TestWindow::with("a.soko", "@*\n---\n---\nr")
        .fill("Program text", "@*\n---\n---\nrlx")
        .sees("size\u{a0}2");
}

#[test]
fn the_order_at_the_cursor_tells_its_turn_and_a_key_goes_there() {
    let mut window = TestWindow::with("a.armok", "+");
    window.fill("Program text", "+>> +>>").type_in("64m>m<");
    window.press(Key::ArrowLeft).wait_to_see("Turn 68: dwarf 2 is on tile 4 with A (code 65).");
    assert_eq!((window.turn(), window.get::<Lens>().interest), (0, Some(Tile::new(4, 0))));
    assert_eq!(window.press(Key::F8).wait().turn(), 68);
    assert!(window.project().is_applied());

    window
        .fill("Program text", "+<")
        .wait_to_see("Turn 1: dwarf 1 dies on tile 0, by walking into magma");
    window.type_in("m").wait_to_see("The run ends before it gets to the cursor.");
    assert_eq!(window.press(Key::Escape).get::<Lens>().interest, None);
}

#[test]
fn an_action_with_a_count_tells_where_all_its_turns_lead() {
    let mut window = TestWindow::with("a.soko", "@*\n---\n---\nr");
    window.fill("Program text", "@...*\n---\n@:72\n---\nw 3r");
    window.wait_to_see(
        "Turns 2 to 4: the player is at (3, 0), set to push, with H (code 72) on top.",
    );
}

#[test]
fn locked_zones_are_folded_and_outlast_selecting_all() {
    let mut window = TestWindow::built_in("challenges/sokolang-01-woods.ron");
    let starter = window.program().to_owned();
    assert!(!window.sees("Locked: the map and stacks").shows("Line 7"));
    window.sees("Line 8").solve("3r3d5r2u2r").sees("Solved!").click("Keep improving");
    assert_eq!(
        window.program(),
        format!("{}---\n3r3d5r2u2r", starter.rsplit_once("---").unwrap().0)
    );
    window.click("Locked").sees("@...");
}

#[test]
fn a_top_is_called_a_command_only_on_a_mark() {
    let mut window = TestWindow::with("a.soko", "@A*\n.b*\n---\n@:1\na:11,7\nb:20\n---\nr d");
    assert!(!window.shows("w runs"));
    window.press(Key::ArrowRight).sees("w runs: write number");
    assert_eq!(window.labels().iter().filter(|label| label.contains("w runs")).count(), 1);
}

//! The form for a scenario's own names.

use super::*;
use crate::terrain::Look;

fn with_a_painted_name() -> TestWindow {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window
        .click("Make a name of your own…")
        .tab("Paint")
        .click("thing 1:")
        .stroke(&[(2, 0)])
        .tab("Names");
    window
}

fn pixels(window: &TestWindow) -> Vec<[u8; 4]> {
    window.document().palette[0].look.as_ref().and_then(Look::pixels).unwrap()
}

#[test]
fn a_name_is_changed_in_the_world_too_unless_it_is_taken() {
    let mut window = with_a_painted_name();
    window.fill("Name", "vein").sees("is taken");
    assert_eq!(window.cell_at(2, 0), "{stone, thing 1}");
    window.fill("Name", "lost hat").press(Key::Enter);
    assert_eq!(window.cell_at(2, 0), "{stone, lost hat}");
    assert_eq!(window.click("Remove this name").document().palette.len(), 1);
}

#[test]
fn pixels_are_drawn_and_undone() {
    let mut window = with_a_painted_name();
    window.click("Clear all").click_in("Pixels", [30.0, 20.0]);
    let drawn: Vec<_> = (0..).zip(pixels(&window)).filter(|(_, pixel)| pixel[3] > 0).collect();
    assert_eq!(drawn, [(18, [0xff, 0xca, 0x3f, 0xff])]);
    assert_eq!(pixels(window.undo()), [[0; 4]; 256]);
}

#[test]
fn an_image_is_taken_into_the_scenario_and_a_bad_one_changes_nothing() {
    let mut window = with_a_painted_name();
    let file = std::fs::File::create(window.path("red.png")).unwrap();
    let mut encoder = png::Encoder::new(file, 1, 1);
    encoder.set_color(png::ColorType::Rgb);
    encoder.write_header().unwrap().write_image_data(&[200, 0, 0]).unwrap();
    std::fs::write(window.path("bad.png"), "text").unwrap();
    for name in ["red.png", "bad.png"] {
        let path = window.path(name);
        window.world().trigger(shell::Chosen(FilePurpose::LoadImage(0), path));
    }
    assert_eq!(pixels(window.wait().sees("as an image")), [[200, 0, 0, 255]; 256]);
}

#[test]
fn the_click_that_ends_a_renaming_counts_too() {
    let mut window = with_a_painted_name();
    window.fill("Name", "lamp");
    let clear = window.harness.get_by_label("Clear all").rect().center();
    let button = |pressed| egui::Event::PointerButton {
        pos: clear,
        button: egui::PointerButton::Primary,
        pressed,
        modifiers: Modifiers::NONE,
    };
    window.harness.hover_at(clear);
    window.wait().harness.input_mut().events.extend([button(true), button(false)]);
    assert_eq!(window.wait().cell_at(2, 0), "{stone, lamp}");
    assert_eq!(pixels(&window), [[0; 4]; 256]);
}

#[test]
fn a_name_counts_as_it_is_typed_wherever_the_next_click_goes() {
    let mut window = with_a_painted_name();
    window.fill("Name", "old").type_in(" ").type_in("hat");
    assert_eq!(window.document().palette[0].name, "old hat");
    assert_eq!(window.click("Play it").cell_at(2, 0), "{stone, old hat}");
}

//! Texts as the window shows them: letters, descriptions and names.

use super::*;

#[test]
fn vietnamese_is_shown_as_it_is_and_what_no_font_has_is_warned_of() {
    let mut window = TestWindow::on_gallery();
    assert!(!window.fill("Text to say", "Tiếng Việt, ỷ ặ ữ").shows("The fonts lack"));
    window.fill("Text to say", "Hi 日本").sees("The fonts lack 2 characters");
    window.fill("Text to say", "Việt").press(Key::Enter).press(Key::End).click("Debugger");
    assert!(window.sees("Việt").labels().iter().all(|label| !label.contains("\\u{")));
}

#[test]
fn no_built_in_card_cuts_its_description_within_a_sentence() {
    let mut window = TestWindow::on_gallery();
    window.resize([1280.0, 9000.0], harness::Input::Mouse);
    window.wait_until("the cards", |window| window.shows("Open The Great Organ"));
    let cut = window.harness.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
        egui::Shape::Text(text) if text.galley.elided && text.galley.rows.len() > 1 => {
            Some(text.galley.text())
        }
        _ => None,
    });
    assert_eq!(Vec::from_iter(cut), [""; 0]);
}

#[test]
fn a_swatch_names_its_workshop_with_the_right_article() {
    TestWindow::new_scenario(Language::Armok).sees(": an appraiser").sees(": a trader");
}

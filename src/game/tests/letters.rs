//! Texts as the window shows them: letters, descriptions and names.

use super::*;

#[test]
fn vietnamese_is_shown_as_it_is_and_what_no_font_has_is_warned_of() {
    let mut window = TestWindow::on_gallery();
    assert!(!window.fill("Text to say", "Tiếng Việt, ỷ ặ ữ").shows("The fonts lack"));
    for font in [egui::FontId::proportional(14.0), egui::FontId::monospace(14.0)] {
        // Each missing letter would be the same box, from one place of the font's texture.
        let place = |letter: char| {
            let lay_out = |fonts: &mut egui::epaint::FontsView| {
                fonts.layout_no_wrap(letter.into(), font.clone(), egui::Color32::WHITE)
            };
            window.harness.ctx.fonts_mut(lay_out).rows[0].glyphs[0].uv_rect.min
        };
        assert!(
            ('Ạ'..='ỹ').all(|letter| place(letter) != place('日') && place(letter) != place(' '))
        );
    }
    window.fill("Text to say", "Hi 日本").sees("The fonts lack 2 characters");
    window.fill("Text to say", "Việt").press(Key::Enter).press(Key::End).click("Debugger");
    assert!(window.sees("Việt").labels().iter().all(|label| !label.contains("\\u{")));
}

#[test]
fn no_built_in_card_cuts_its_description_within_a_sentence() {
    let mut window = TestWindow::on_gallery();
    // A card's picture keeps whole pixels, so its width in points depends on the scale.
    for scale in [1.0, 1.1, 1.25] {
        window.world().resource_mut::<workspace::Settings>().ui_scale = scale;
        window.resize([2400.0, 7000.0], harness::Input::Mouse).wait_to_see("Sort eight digits");
        window.harness.run_steps(100);
        let cut =
            window.harness.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
                egui::Shape::Text(text) if text.galley.elided && text.galley.rows.len() > 1 => {
                    Some(text.galley.text())
                }
                _ => None,
            });
        assert_eq!(Vec::from_iter(cut), [""; 0], "at {scale}");
    }
}

#[test]
fn a_swatch_names_its_workshop_with_the_right_article() {
    TestWindow::new_scenario(Language::Armok).sees(": an appraiser").sees(": a trader");
}

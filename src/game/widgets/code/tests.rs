//! A long text, in an editor that stands alone: a screen reader's tree of it would take too long.

use egui::{Event, Id, Key, Modifiers, Rect, Shape, pos2};

use super::*;
use crate::source::Diagnostics;

struct Editor {
    context: egui::Context,
    text: String,
    frames: u32,
    /// The rows of the text that the last frame had letters for.
    shown: Vec<String>,
    /// The numbers beside and under them, each with its place.
    numbers: Vec<(usize, Rect)>,
}

impl Editor {
    fn with(text: String) -> Self {
        let context = egui::Context::default();
        let mut editor = Self { context, text, frames: 0, shown: Vec::new(), numbers: Vec::new() };
        editor.frame(Vec::new());
        editor.context.memory_mut(|memory| memory.request_focus(Id::new("Text")));
        editor
    }

    fn frame(&mut self, events: Vec<Event>) {
        self.frames += 1;
        let screen_rect = Some(Rect::from_min_size(pos2(0.0, 0.0), vec2(400.0, 300.0)));
        let time = Some(self.frames.into());
        let input = egui::RawInput { screen_rect, events, time, ..Default::default() };
        let output = self.context.run_ui(input, |ui| {
            let problems = Diagnostics::default();
            Code::new("Text", Syntax::Program(Language::Armok), &problems).show(ui, &mut self.text);
        });
        let rows = output.shapes.iter().flat_map(|clipped| match &clipped.shape {
            Shape::Text(shape) if shape.galley.text() == self.text => &shape.galley.rows[..],
            _ => &[],
        });
        self.shown = rows.map(|row| row.text()).filter(|row| !row.trim().is_empty()).collect();
        let numbers = output.shapes.iter().filter_map(|clipped| match &clipped.shape {
            Shape::Text(shape) => {
                Some((shape.galley.text().parse().ok()?, shape.visual_bounding_rect()))
            }
            _ => None,
        });
        self.numbers = numbers.collect();
        output.drop_without_applying_deltas();
    }

    /// The frames after the event let the view follow the cursor.
    fn send(&mut self, event: Event) -> &mut Self {
        self.frame(vec![event]);
        (0..3).for_each(|_| self.frame(Vec::new()));
        self
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) -> &mut Self {
        self.send(Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers })
    }

    fn type_in(&mut self, text: &str) -> &mut Self {
        self.send(Event::Text(text.into()))
    }
}

#[test]
fn a_mebibyte_is_edited_at_both_ends_and_only_the_rows_in_view_are_laid_out() {
    let lines = "mmmmdd // größe\n".repeat(58_000);
    let mut editor = Editor::with(format!("{lines}<<"));
    assert!(editor.text.len() > 1_040_000);
    editor.press(Modifiers::CTRL, Key::End).type_in("w");
    editor.press(Modifiers::NONE, Key::ArrowUp).type_in(">");
    assert!(editor.shown.ends_with(&["mmm>mdd // größe".into(), "<<w".into()]));
    assert!(editor.shown.len() < 20);

    editor.press(Modifiers::CTRL, Key::Home).type_in("+");
    assert_eq!(editor.shown[0], "+mmmmdd // größe");
    assert_eq!(editor.text.replace('>', ""), format!("+{lines}<<w"));
    editor.press(Modifiers::COMMAND, Key::A).type_in("-");
    assert_eq!(editor.text, "-");
}

#[test]
fn one_line_of_a_mebibyte_wraps_and_a_letter_more_is_too_much() {
    let mut editor = Editor::with("m".repeat(LARGEST_TEXT - 1));
    editor.press(Modifiers::CTRL, Key::End).type_in("w");
    assert!(editor.shown.len() < 20 && editor.shown.iter().all(|row| row.len() < 50));
    assert!(editor.shown.last().unwrap().ends_with('w'));
    assert!(editor.type_in("w").shown.is_empty());
    assert_eq!(editor.text.len(), LARGEST_TEXT + 1);
}

#[test]
fn lines_of_dashes_make_no_map_of_armoks_text_and_a_wrapped_line_has_one_number() {
    let mut editor = Editor::with(format!("// {}\n---\n---", "dig ".repeat(30)));
    editor.press(Modifiers::CTRL, Key::Home);
    assert!(editor.shown.len() > 4 && editor.shown.iter().all(|row| row.len() < 50));
    let in_margin = editor.numbers.iter().filter(|(_, place)| place.right() < gutter::WIDTH);
    assert_eq!(Vec::from_iter(in_margin.map(|&(number, _)| number)), [1, 2, 3]);
}

#[test]
fn the_numbers_of_routines_side_by_side_keep_apart_and_the_last_is_shown() {
    let mut editor = Editor::with(format!("{}mmmm{}>", "-".repeat(120), "+>".repeat(10)));
    let numbers = &editor.press(Modifiers::CTRL, Key::Home).numbers;
    for wanted in [120, 130] {
        assert!(numbers.iter().any(|&(number, _)| number == wanted), "{wanted} is missing");
    }
    for (index, (number, place)) in numbers.iter().enumerate() {
        for (other, other_place) in &numbers[..index] {
            assert!(!place.intersects(*other_place), "{number} runs into {other}");
        }
    }
}

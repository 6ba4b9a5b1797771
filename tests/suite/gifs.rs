//! A GIF shows what was said: each character, all of the text, and the run up to its end.

use std::collections::HashSet;

use super::sandbox::Sandbox;

const ENDLESS: &str = "@.*\n---\n---\nl";
const WIDTH: usize = 768;

/// The last picture of a GIF of `text` at the default size, in bytes of RGBA.
fn last_picture(text: &str) -> Vec<u8> {
    let sandbox = Sandbox::new();
    let program = sandbox.run(&["say", "--lang=sokolang", "--", text]).out;
    sandbox.put("a.soko", program);
    sandbox.run(&["record", "a.soko", "-o", "a.gif", "--seconds=0.1"]).expect(0, "wrote");
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut gif = options.read_info(std::fs::File::open(sandbox.path("a.gif")).unwrap()).unwrap();
    let mut picture = gif.read_next_frame().unwrap().unwrap().buffer.to_vec();
    while let Some(frame) = gif.read_next_frame().unwrap() {
        let pairs = picture.chunks_mut(4).zip(frame.buffer.chunks(4));
        pairs.filter(|(_, new)| new[3] > 0).for_each(|(old, new)| old.copy_from_slice(new));
    }
    picture
}

/// Which pixels of the first line are lit. Colours may differ a little with the GIF's palette.
fn first_line(text: &str) -> Vec<bool> {
    last_picture(text).chunks(4).take(WIDTH * 40).map(|pixel| pixel[2] > 160).collect()
}

#[test]
fn each_character_has_a_picture_of_its_own() {
    let texts = ["?", "e", "ë", "é", "Ж", "Я", "λ", "€", "😀", "🚀", "日", "本", "\u{1b}"];
    assert_eq!(HashSet::from(texts.map(first_line)).len(), texts.len());
}

#[test]
fn the_start_of_the_longest_text_is_in_the_last_picture() {
    for filler in ["word ", "x", "я\n", "日"] {
        let rest = String::from_iter(filler.chars().cycle().take(999));
        assert!(first_line(&format!("A{rest}")) != first_line(&format!("B{rest}")), "{filler}");
    }
}

#[test]
fn a_long_run_is_recorded_to_its_end_unless_there_is_a_limit() {
    let sandbox = Sandbox::new();
    sandbox.put("a.armok", sandbox.run(&["say", "a😀b"]).out);
    let whole = sandbox.run(&["run", "a.armok", "--json"]).json();
    assert!(whole["turns"].as_u64().unwrap() > 100_000);
    assert_eq!(record(&sandbox, &["a.armok"], "", 0), whole);
    assert_eq!(record(&sandbox, &["a.armok", "--max-turns=100001"], "", 1)["turns"], 100_001);
}

#[test]
fn input_that_is_read_late_in_a_long_run_is_recorded() {
    let sandbox = Sandbox::with("a.armok", format!("+>>mw{}ww", "d".repeat(100_000)));
    assert_eq!(record(&sandbox, &["a.armok"], "ë", 0)["output"], "ë");
}

#[test]
fn an_endless_run_is_recorded_for_100_000_turns() {
    let sandbox = Sandbox::with("a.soko", ENDLESS);
    let cut = sandbox.run(&["run", "a.soko", "--json", "--max-turns=100000"]).json();
    assert_eq!(record(&sandbox, &["a.soko"], "", 1), cut);
}

/// The report of a small recording, which has to exit with `status`.
fn record(sandbox: &Sandbox, words: &[&str], input: &str, status: i32) -> serde_json::Value {
    let options = ["record", "-o", "a.gif", "--json", "--size=64x64", "--seconds=0.1"];
    sandbox.feed(&[&options, words].concat(), input).expect(status, "wrote").json()
}

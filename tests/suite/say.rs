//! What `cratefort say` prints is run, and has to write the text in time.

use proptest::{collection::vec, prelude::*};

use super::{
    random::config,
    sandbox::{Sandbox, report},
};

/// Checks the program for `text`, and gives its turns.
fn turns_to_say(text: &str, language: &str) -> u64 {
    let sandbox = Sandbox::new();
    let program = sandbox.run(&["say", "--lang", language, "--", text]).expect(0, "// Writes").out;
    sandbox.feed(&["check", "-"], &program).expect(0, "0 errors, 0 warnings");
    let end = report("program", &program, "", u64::MAX);
    assert_eq!([&end["language"], &end["end"], &end["output"]], [language, "finished", text]);
    for dwarf in end["dwarves"].as_array().into_iter().flatten() {
        assert_eq!(dwarf["death"]["cause"], "melancholy");
    }
    end["turns"].as_u64().unwrap()
}

fn assert_in_time(text: &str) {
    let highest = text.bytes().max().unwrap_or(0);
    let turns = turns_to_say(text, "armok");
    assert!(turns <= u64::from(highest) + 2 * text.len() as u64 + 10, "{turns} for {text:?}");
}

fn text_of(characters: impl Strategy<Value = char>, most: usize) -> impl Strategy<Value = String> {
    vec(characters, 0..most).prop_map(String::from_iter)
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn ascii_is_written_in_time(text in text_of(prop::char::range('\u{1}', '\u{7f}'), 60)) {
        assert_in_time(&text);
    }

    #[test]
    fn any_text_is_written_in_both_languages(
        text in text_of(
            prop_oneof![
                9 => prop::char::range('\u{1}', '\u{ff}'),
                2 => prop::char::range('\u{100}', '\u{2100}'),
            ],
            12,
        ),
    ) {
        turns_to_say(&text, "armok");
        turns_to_say(&text, "sokolang");
    }

    #[test]
    fn a_text_with_more_characters_than_sellers_is_written(
        text in text_of(
            prop_oneof![
                4 => prop::char::range('\u{1}', '\u{3}'),
                4 => prop::char::range('\u{1}', '\u{ff}'),
                1 => prop::char::range('\u{100}', '\u{500}'),
            ],
            200,
        ),
    ) {
        turns_to_say(&text, "armok");
    }
}

#[test]
fn a_few_high_characters_are_mined_at_the_same_time() {
    // The codes add up to more than 27,000.
    assert!(turns_to_say("Hello Zoë — €5 ✓", "armok") < 11_500);
    let program = Sandbox::new().run(&["say", "Hello Zoë — €5 ✓"]).out;
    assert!(program.lines().filter(|line| line.starts_with('+')).count() > 3);
    let far_apart = format!("€{}", "word ".repeat(49)).repeat(4);
    assert!(turns_to_say(&far_apart, "armok") < 14_000);
}

#[test]
fn the_costliest_texts_fit_in_a_file() {
    let after_the_highest = format!("\u{10ffff}{}", "a".repeat(999));
    for text in [after_the_highest, "\u{36b0}".repeat(1000), "\u{1d4c}".repeat(1000)] {
        turns_to_say(&text, "armok");
    }
}

#[test]
fn the_greeting_takes_122_turns() {
    assert_eq!(turns_to_say("Hello World!", "armok"), 122);
}

#[test]
fn the_longest_texts_and_codes_at_the_edge_of_a_pile_are_written_in_time() {
    assert_in_time("");
    assert_in_time(&"\u{7f}".repeat(1000));
    assert_in_time(&"\u{1}".repeat(1000));
    for code in [1, 62, 63, 64, 65, 126, 127] {
        assert_in_time(&char::from(code).to_string());
        assert_in_time(&char::from(code).to_string().repeat(5));
    }
}

#[test]
fn text_that_looks_like_code_and_the_highest_code_are_written() {
    for text in ["", "-m +\n---\n@\n--- !! //", "\u{1b}[2J\r\n\u{feff}", "a\u{10ffff}日本😀"] {
        turns_to_say(text, "armok");
        turns_to_say(text, "sokolang");
    }
    Sandbox::new().run(&["say", "-5 degrees"]).expect(0, "Writes \"-5 degrees\"");
}

#[test]
fn too_much_is_refused_with_its_limit() {
    let sandbox = Sandbox::new();
    let said = sandbox.run(&["say", &"a".repeat(1001)]).expect(2, "the limit is 1,000");
    assert_eq!(said.out, "");
    sandbox.run(&["say", &"😀".repeat(109)]).expect(2, "the limit is 14,000,000");
    turns_to_say(&"😀".repeat(1000), "sokolang");
}

//! Hover, completion, definitions, colours and the outline.

use super::editor::{Editor, edited};
use crate::analysis::file::{Completion, Symbol};

const MINE: &str = r##"(
    version: 1, name: "😀 Mine", // é
    palette: [(name: "rich ore", meaning: Minable(8))],
    worlds: {"floor": "{stone}"},
    world: r#"let deep = x > 3, ore = (let deep = hash in deep % 2 == 0)
in "floor" <> mask (deep && ore) {rich ore} <> "cave""#,
    program: Armok("-<>\n-mmmm\n+>>mm<w>md<w>md<w"),
    goals: [Rocks(x: 2, count: AtLeast(1))],
    cases: [(name: "first"), (name: "second")],
)"##;

fn hover(editor: &Editor, name: &str, place: &str) -> String {
    let hover = editor.cursor(name, place).hover();
    hover
        .map(|hover| format!("{}\n{}", hover.title, hover.paragraphs.join("\n")))
        .unwrap_or_default()
}

#[test]
fn a_hover_tells_what_is_there() {
    let mut editor = Editor::with("a.ron", MINE);
    editor.write("a.soko", "@A.*\n---\n@:13,72\n---\n// r\n2r");
    for (name, place, told) in [
        (
            "a.ron",
            "+>>m|m<w",
            "Turn 4: dwarf 3 is on tile 3 with 2 rocks. That is in the first of 2 cases.",
        ),
        ("a.ron", "-m|mmm", "m, number 2 of 4"),
        ("a.ron", r"\n|-mmmm", "routine 2"),
        ("a.ron", "(de|ep &&", "deep: bool"),
        ("a.ron", "in de|ep %", "deep: int"),
        ("a.ron", "{rich o|re}", "mining leaves 8 rocks"),
        ("a.ron", "ma|sk", "where `a` holds"),
        ("a.ron", "pale|tte", "More names"),
        ("a.ron", "(na|me: \"first", "no other case"),
        ("a.ron", "AtL|east", "or more"),
        ("a.ron", "Rocks(|x", "The pile on tile `x`"),
        ("a.soko", "@:1|3", "As a command, read"),
        ("a.soko", ",|72", "As a character, `H` (code 72)."),
        ("a.soko", "2|r", "Turns 1 to 2: the player is at (2, 0)"),
        ("a.soko", "@A.|*", "A mark."),
    ] {
        let said = hover(&editor, name, place);
        assert!(said.contains(told), "at {place} it says {said}");
    }
    assert_eq!(hover(&editor, "a.soko", "// |r") + &hover(&editor, "a.ron", "Mi|ne\""), "");
}

/// What is offered at the `|`.
fn offers(editor: &mut Editor, name: &str, text: &str) -> Vec<Completion> {
    editor.write(name, &text.replace('|', ""));
    editor.cursor(name, text).completions()
}

#[test]
fn a_completion_gives_the_text_that_is_meant() {
    let mut editor = Editor::start(&[("worlds/lake.world", "{water}")]);
    for (name, text, label, completed) in [
        ("a.armok", "+>>5m|<", "5m", "+>>mmmmm<"),
        ("a.ron", r#"(version: 1, name: "😀", program: Armok("+\n3>|"))"#, "3>", r#""+\n>>>""#),
        ("a.ron", "(version: 1, ca|", "cases", "1, cases: "),
        ("a.ron", "(|)", "version", "(version: )"),
        ("a.ron", "(version: 1, cases: [Case(goals: [Op|", "Open", "[Open(x: 4)"),
        ("a.ron", "(version: 1, goals: [Deaths(cause: |", "Madness", "cause: Madness"),
        ("a.ron", "(version: 1, palette: [(look: Sprite(\"ge|\"))])", "gems", "(\"gems\")"),
        ("a.ron", &MINE.replace("{stone}", "{stone, ri|}"), "rich ore", "{stone, rich ore}"),
        ("a.ron", &MINE.replace("\"cave\"", "\"|\""), "floor", "<> \"floor\"\"#"),
        ("a.world", "\"l|", "lake", "\"lake"),
        ("a.world", "let depth = y in de|", "depth", "in depth"),
    ] {
        let offers = offers(&mut editor, name, text);
        let offer = offers.iter().find(|offer| offer.label == label).expect(text);
        let result = edited(&text.replace('|', ""), offer.replaced, &offer.text);
        assert!(result.contains(completed), "{text} has become {result}");
    }
    for (name, text) in
        [("a.armok", "+ // 5m|"), ("a.ron", "(version: 1, // |\n)"), ("a.world", "x // |")]
    {
        assert!(offers(&mut editor, name, text).is_empty(), "{text}");
    }
}

#[test]
fn a_definition_is_found_for_each_kind_of_name() {
    let editor = Editor::with("a.ron", MINE);
    for (place, starts) in [
        ("(de|ep &&", &["deep = x"][..]),
        ("in de|ep %", &["deep = hash"]),
        ("in \"fl|oor", &["{stone}"]),
        ("{ri|ch ore}", &["\"rich ore\", meaning"]),
        ("md<|w>md", &["-<>"]),
        ("md<w|\"", &["-mmmm"]),
        ("mm<|w", &[]),
    ] {
        let places = editor.cursor("a.ron", place).definitions();
        let found = Vec::from_iter(places.iter().map(|(file, span)| &file.text()[span.start()..]));
        assert!(
            found.len() == starts.len()
                && found.iter().zip(starts).all(|(rest, start)| rest.starts_with(start)),
            "{place}: {found:?}"
        );
    }
}

#[test]
fn a_named_file_is_a_definition_only_if_it_exists_within_reach() {
    let mut editor =
        Editor::start(&[("in/p.soko", ""), ("in/p.png", ""), ("in/p.ron", ""), ("p.soko", "")]);
    for (field, count) in [
        (r#"program: File("p|.soko")"#, 1),
        (r#"palette: [(look: Image("p|.png"))]"#, 1),
        (r#"challenge: (requires: ["p|"])"#, 1),
        (r#"name: "p|.soko""#, 0),
        (r#"program: File("missing|.soko")"#, 0),
        (r#"program: File("../p|.soko")"#, 0),
    ] {
        editor.write("in/a.ron", &format!("(version: 1, {})", field.replace('|', "")));
        assert_eq!(editor.cursor("in/a.ron", field).definitions().len(), count, "{field}");
    }
}

#[test]
fn a_program_is_found_in_each_field_that_can_hold_one() {
    let program = r#"Sokolang("@*\n---\n---\nr")"#;
    for field in [
        "program: P",
        "cases: [(oracle: P)]",
        "challenge: (starter: P)",
        "challenge: (not_solved_by: [P])",
    ] {
        let editor =
            Editor::with("a.ron", &format!("(version: 1, {})", field.replace('P', program)));
        assert!(hover(&editor, "a.ron", "@|*").contains("A mark."), "{field}");
    }
}

#[test]
fn a_structs_name_hides_no_case_from_the_outline() {
    let text = r#"Scenario(version: 1, cases: [Case(name: "a")], world: Some("let b = x in b"))"#;
    let outline = Editor::with("a.ron", text).texts["a.ron"].outline();
    let children = outline.iter().flat_map(|field| &field.children);
    assert_eq!(Vec::from_iter(children.map(|child| &child.name)), ["a", "b"]);
}

fn assert_nested(symbol: &Symbol) {
    for inner in symbol.children.iter().map(|child| child.span).chain([symbol.head]) {
        assert!(
            symbol.span.touches(inner.start()) && symbol.span.touches(inner.end()),
            "{}",
            symbol.name
        );
    }
    symbol.children.iter().for_each(assert_nested);
}

#[test]
fn a_scenario_gets_sound_answers_after_each_key_that_types_it() {
    let mut editor = Editor::start(&[]);
    for (end, _) in MINE.char_indices() {
        let typed = &MINE[..end];
        for offer in offers(&mut editor, "a.ron", &format!("{typed}|")) {
            assert_eq!(offer.replaced.end(), end, "{typed}");
        }
        let text = &editor.texts["a.ron"];
        let mut coloured = 0;
        for (span, _) in text.highlights() {
            assert!(span.start() >= coloured && !typed[span.range()].contains('\n'), "{typed}");
            coloured = span.end();
        }
        text.outline().iter().for_each(assert_nested);
    }
}

//! Errors, their fixes, and verdicts.

use super::*;
use crate::suite::sandbox::{Sandbox, scenario};

const ECHO: &str = r#"(version: 1, name: "😀", program: File("sub/echo.armok"),
    cases: [(name: "one", input: "a", output: "a"), (name: "two", input: "b", output: "b")],
    challenge: (brief: "", starter: Armok("+"), par: (turns: 7, size: 6)))"#;

#[test]
fn a_place_inside_a_string_is_right_after_escapes_emoji_and_crlf() {
    let text = "\u{feff}(version: 1, name: \"😀\", world: \"/* \\u{e9}😀 */ {stone}\\n <> {wal}\",\r\n  program: Armok(\"!!日!! +\\t3m\"))";
    Client::with("a.ron", text)
        .has_marks("a.ron", &["3m — Armok has no counts", "wal — there is no terrain"]);
}

#[test]
fn each_fix_cures_its_problem() {
    let world = |text| scenario(&format!(r#"program: Armok("+"), world: "{text}""#));
    let rows = [
        ("a.armok", "+>>3m".into(), "+>>mmm"),
        ("a.armok", "+> word".into(), "+> !!word!!"),
        ("a.world", "{stoen}".into(), "{stone}"),
        ("a.world", "stone".into(), "{stone}"),
        ("a.world", "{dwarf}".into(), "{robot: dwarf}"),
        ("a.world", "\"caev\"".into(), "\"cave\""),
        ("a.world", "let deep = y in deep + deeep".into(), "deep + deep"),
        ("a.world", "let spare = 1 in x".into(), "let _spare"),
        ("a.world", "x > 1 & y > 1".into(), "1 && y"),
        ("a.world", "!(x > 1)".into(), "not (x"),
        ("a.world", "x = 1".into(), "x == 1"),
        ("a.world", "perlin 1 2 1 0.5".into(), "2 1.0 0.5"),
        ("a.ron", scenario(r#"program: Armok("+"), sed: 3"#), "seed: 3"),
        ("a.ron", scenario(r#"program: Armok("+"), rules: Fortres"#), "Fortress"),
        ("a.ron", scenario(r#"program: Armok("+") seed: 3"#), ", seed"),
        ("a.ron", scenario(r#"program: Armok("+"), workshops: []"#), "version: 2"),
        ("a.ron", world(r#"\"caev\""#), r#""\"cave\"""#),
        ("a.ron", world(r#"“cave\""#), r#""\"cave\"""#),
    ];
    let mut client = Client::start(&[]);
    for (name, text, cured) in rows {
        client.write(name, &text);
        let fixes = client.ask_about("codeAction", name, json!({"range": everywhere()}));
        let edit = &fixes[0]["edit"]["changes"][client.uri(name)][0];
        assert!(!edit.is_null(), "{text} has no fix: {:?}", client.marks(name));
        let fixed = edited(&text, edit);
        assert!(fixed.contains(cured), "{text} has become {fixed}");
        Sandbox::with(name, &fixed).run(&["check", name]).expect(0, "0 errors, 0 warnings");
    }
}

#[test]
fn what_only_the_start_of_a_run_shows_is_told_too() {
    let text = scenario(r#"program: Sokolang("---\n---\nr"), world: "{stone}""#);
    let marks = Client::with("a.ron", &text).marks("a.ron");
    let message = marks[0].split(" — ").nth(1).unwrap().lines().next().unwrap();
    Sandbox::with("a.ron", &text).run(&["check", "a.ron"]).expect(2, message);
}

#[test]
fn another_programs_ron_is_left_alone() {
    for text in [
        "(name: \"app\", version: \"1.0\")",
        "(version: 1, width: 3",
        "Config(program: 1, name: 2)",
        "[1, 2]",
        "(version:\"1.0\")",
        "(version: 1.5)",
        "(name: \"x\", program: \"a.wgsl\")",
        "(name: \"q\", challenge: 5, reward: 3)",
    ] {
        let mut client = Client::with("a.ron", text);
        assert!(client.ask_about("semanticTokens/full", "a.ron", json!({})).is_null());
        assert!(client.lenses("a.ron").is_empty() && client.published.is_empty(), "{text}");
    }
    Client::with("a.ron", "(version: 1, name: \"\", progam: 3)")
        .has_marks("a.ron", &["progam — unknown field"]);
}

#[test]
fn a_failure_is_marked_in_the_scenario_and_in_the_program_that_it_names() {
    let mut client = Client::start(&[("echo.ron", ECHO), ("sub/echo.armok", "+>>mwww")]);
    client.write("sub/echo.armok", "+>>mwwmW");
    client.has_marks("sub/echo.armok", &["W — The case “one” fails."]);
    client.write("echo.ron", ECHO);
    client.has_marks("echo.ron", &["\"a\" — The case “one” fails.", "\"b\" — The case “two”"]);
    assert_eq!(client.lenses("sub/echo.armok")[0]["title"], "✖ 2 of 2 cases failed · in echo.ron");

    client.write("sub/echo.armok", "+>>> mwww");
    client.has_marks("sub/echo.armok", &["> — The case “one” fails. On turn 3, dwarf 1 died"]);
    client.tell(
        "textDocument/didClose",
        json!({"textDocument": {"uri": client.uri("sub/echo.armok")}}),
    );
    let title = "✔ 2 cases passed · ★ turns 7 (par 7) · ☆ size 7 (par 6) · dwarves 1";
    assert_eq!(client.has_marks("echo.ron", &[]).lenses("echo.ron")[0]["title"], title);
    assert_eq!(client.published[&client.uri("sub/echo.armok")]["diagnostics"], json!([]));
}

#[test]
fn a_generated_case_names_its_input_and_a_listed_solution_is_judged() {
    let text = r#"(version: 2, name: "", program: Armok("+>>mwww"),
        cases: [(name: "any", inputs: "[ab]", output: "a", seeds: (from: 1, to: 2))],
        challenge: (brief: "", starter: Armok("+"), also_solved_by: [Armok("+")]))"#;
    let marks = Client::with("a.ron", text).marks("a.ron");
    assert!(
        marks[0].contains("with the input \"b\"") && marks[2].contains("further solution 1 fails"),
        "{marks:#?}"
    );
}

#[test]
fn a_bare_program_fails_nothing_and_its_lens_says_what_it_writes() {
    let mut client = Client::with("a.soko", "@*.\n*..\n---\n@:11,42\n---\nrw");
    let title = string(&client.has_marks("a.soko", &[]).lenses("a.soko")[0]["title"]);
    assert!(title.contains("size 4 · writes \"42\""), "{title}");
}

#[test]
fn an_imported_world_has_its_scenarios_names_and_is_followed_unsaved_and_on_disk() {
    let text = scenario(r#"program: Armok("+"), palette: [(name: "ore")], world: "\"mine\"""#);
    let mut client = Client::start(&[("a.ron", &text)]);
    client.write("a.ron", &text);
    client.has_marks("a.ron", &["mine — there is no world named"]);
    client.write("worlds/mine.world", "{ore} <> {oer}");
    client.has_marks("a.ron", &[]).has_marks("worlds/mine.world", &["oer — there is no"]);

    client.tell(
        "textDocument/didClose",
        json!({"textDocument": {"uri": client.uri("worlds/mine.world")}}),
    );
    client.has_marks("a.ron", &["mine — there is no world named"]).save("mine.world", "{ore}");
    let uri = client.uri("a.ron");
    client.wait_for(|message| {
        message["params"]["uri"] == uri && message["params"]["diagnostics"] == json!([])
    });
}

#[test]
fn no_file_outside_is_read_or_led_to_even_if_it_is_open() {
    let mut client = Client::start(&[("secret.armok", "+")]);
    client.write("secret.armok", "+");
    client.write("in/a.ron", &scenario(r#"program: File("../secret.armok")"#));
    client.has_marks("in/a.ron", &["\"../secret.armok\" — `../secret.armok` is outside"]);
    assert_eq!(client.ask_at("definition", "in/a.ron", "sec|ret"), json!([]));
}

#[cfg(target_os = "linux")]
#[test]
fn a_lens_that_can_open_no_window_says_why() {
    let mut client = Client::with("a.armok", "+>");
    let lens = client.lenses("a.armok").remove(0);
    assert!(client.ask("workspace/executeCommand", lens)["error"].is_null());
    let shown = client.wait_for(|message| message["method"] == "window/showMessage");
    let cause = if cfg!(feature = "gui") { "display" } else { "no window" };
    assert!(string(&shown["params"]["message"]).contains(cause), "{shown}");
}

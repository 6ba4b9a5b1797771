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
fn a_fix_is_an_edit_of_its_document() {
    let text = "+ !!😀!! >>3m";
    let mut client = Client::with("a.armok", text);
    let fixes = client.ask_about("codeAction", "a.armok", json!({"range": everywhere()}));
    assert_eq!(fixes[0]["title"], "Change `3m` to `mmm`");
    let edit = &fixes[0]["edit"]["changes"][client.uri("a.armok")][0];
    assert_eq!(edited(text, edit), "+ !!😀!! >>mmm");
}

#[test]
fn another_programs_ron_gets_no_answer() {
    let mut client = Client::with("a.ron", "(name: \"app\", version: \"1.0\")");
    assert!(client.ask_about("semanticTokens/full", "a.ron", json!({})).is_null());
    assert!(client.lenses("a.ron").is_empty() && client.published.is_empty());
}

#[test]
fn a_file_is_missed_as_soon_as_the_editor_tells_of_its_deletion() {
    let mut client = Client::start(&[("sub/echo.armok", "+>>mwww")]);
    client.write("sub/echo.armok", "+>>mwww");
    client.write("echo.ron", ECHO);
    client.has_marks("echo.ron", &[]);
    std::fs::remove_file(client.path("sub/echo.armok")).unwrap();
    client.tell("workspace/didChangeWatchedFiles", json!({"changes": []}));
    assert!(client.marks("echo.ron")[0].contains("echo.armok is no longer on disk"));
}

#[test]
fn what_only_the_start_of_a_run_shows_is_told_too() {
    let text = scenario(r#"program: Sokolang("---\n---\nr"), world: "{stone}""#);
    let marks = Client::with("a.ron", &text).marks("a.ron");
    let message = marks[0].split(" — ").nth(1).unwrap().lines().next().unwrap();
    Sandbox::with("a.ron", &text).run(&["check", "a.ron"]).expect(2, message);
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

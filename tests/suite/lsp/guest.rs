//! The server among other programs' files, beside costly ones, and in an editor that is impatient.

use super::*;
use crate::suite::sandbox::scenario;

const ENDLESS: &str =
    r#"program: Armok("-><w +>>mm<w>md<w d"), cases: [(name: "a", max_turns: 1000000000000)]"#;

fn is_refresh(message: &Value) -> bool {
    message["method"] == "workspace/codeLens/refresh"
}

#[test]
fn a_lens_goes_when_its_program_breaks_or_is_deleted() {
    let mut client = Client::start(&[("p.armok", "+")]);
    client.write("a.ron", &scenario(r#"program: File("p.armok")"#));
    client.wait_for(is_refresh);
    for text in [Some("m+ // broken"), Some("+>"), None] {
        match text {
            Some(text) => client.save("p.armok", text),
            None => std::fs::remove_file(client.path("p.armok")).unwrap(),
        }
        client.wait_for(is_refresh);
        assert_eq!(client.lenses("a.ron").len(), usize::from(text == Some("+>")), "{text:?}");
    }
}

#[test]
fn another_programs_files_get_no_mark_no_colour_and_no_offer() {
    for (name, text, place) in [
        ("window.ron", "(\n    \n    width: 800,\n)", "(\n    |"),
        ("list.ron", "[(1, 2), ]", "), |"),
        ("enemy.ron", "Goblin(\n)", "(|"),
        ("tiled.world", r#"{"maps": [{"fileName": "a.tmx"}], "type": "wor"#, "[{|"),
        ("gazebo.world", "<?xml version='1.0'?><sdf/>", "<s|"),
    ] {
        let mut client = Client::with(name, text);
        assert_eq!(client.ask_at("completion", name, place)["items"], json!([]), "{name}");
        assert!(client.ask_about("semanticTokens/full", name, json!({})).is_null());
        assert!(client.published.is_empty(), "{name}");
    }
    let offers = Client::with("new.ron", "(\n    ver\n)").ask_at("completion", "new.ron", "ver|");
    assert!(offers.to_string().contains("version"));
}

#[test]
fn half_an_emoji_moves_no_mark() {
    let mut client = Client::start(&[]);
    let document = r#"{"uri": "untitled:1", "version": 1, "languageId": "armok", "text": "!!\ude00\\ud83d\ud83d\ude00\ud83d!!m+"}"#;
    client.send(format!(
        r#"{{"method": "textDocument/didOpen", "params": {{"textDocument": {document}}}}}"#
    ));
    let marked = client.wait_for(|message| message["params"]["diagnostics"][0].is_object());
    assert_eq!(marked["params"]["diagnostics"][0]["range"]["start"]["character"], 14);
}

#[cfg(unix)]
#[test]
fn a_file_that_is_open_by_two_paths_is_marked_in_each_for_its_own_text() {
    let fields = r#"palette: [(name: "ore")], world: "\"real\"", program: Armok("+")"#;
    let mut client = Client::start(&[("real.world", ""), ("a.ron", &scenario(fields))]);
    std::os::unix::fs::symlink("real.world", client.path("alias.world")).unwrap();
    for name in ["real.world", "alias.world"] {
        client.write(name, "{ore} <> {grss}");
    }
    client.has_marks("real.world", &["grss"]).has_marks("alias.world", &["grss"]);
    client.write("real.world", "{stone} <> {ore}");
    client.has_marks("real.world", &[]);
    assert!(client.marks("alias.world").iter().any(|mark| mark.starts_with("grss")));
}

#[test]
fn a_scenario_that_has_never_been_saved_is_told_to_be() {
    let mut client = Client::start(&[]);
    let text = scenario(r#"world: "\"lawn\"", program: File("p.armok")"#);
    let document = json!({"uri": "untitled:1", "version": 1, "languageId": "ron", "text": text});
    client.tell("textDocument/didOpen", json!({"textDocument": document}));
    let marked = client.wait_for(|message| message["params"]["diagnostics"][1].is_object());
    let messages = each(&marked["params"]["diagnostics"], |mark| string(&mark["message"]));
    assert!(
        messages.iter().all(|message| message.contains("save this file first")),
        "{messages:?}"
    );
}

#[test]
fn a_slow_file_holds_up_neither_another_files_lenses_nor_the_shutdown() {
    let mut client = Client::with("slow.ron", &scenario(ENDLESS));
    let slow = client.begin_to_ask(
        "textDocument/codeLens",
        json!({"textDocument": {"uri": client.uri("slow.ron")}}),
    );
    client.write("quick.armok", "+");
    assert_eq!(client.lenses("quick.armok").len(), 1);
    client.begin_to_ask("shutdown", json!(null));
    // Had it been waited for, it would have the lens that says "too long".
    let answer = client.wait_for(|message| message["id"] == slow && message["method"].is_null());
    assert_eq!(answer["result"], json!([]));
}

#[test]
fn a_long_program_gets_only_so_many_colours_hints_and_symbols() {
    let mut client = Client::with("a.armok", &format!("+{}", "-md".repeat(200_000)));
    let mut count = |method, key: &str| {
        let answer = client.ask_about(method, "a.armok", json!({"range": everywhere()}));
        answer.pointer(key).unwrap().as_array().unwrap().len()
    };
    assert_eq!(
        [
            count("semanticTokens/full", "/data") / 5,
            count("inlayHint", ""),
            count("documentSymbol", "")
        ],
        [250_000, 10_000, 10_000]
    );
}

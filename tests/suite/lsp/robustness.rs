//! Nothing that a client sends, and no program, hangs or ends the server.

use proptest::{
    strategy::{Strategy, ValueTree},
    test_runner::TestRunner,
};

use super::*;
use crate::suite::sandbox::{files, scenario};

#[test]
fn bad_messages_are_refused_and_the_next_good_one_is_answered() {
    let mut client = Client::with("a.armok", "+>");
    for (body, code) in [("{", -32700), ("[1]", -32600), (r#"{"id": 900, "method": 1}"#, -32600)] {
        client.send(body);
        client.wait_for(|message| message["error"]["code"] == code);
    }
    client.send_bytes(b"\xff\xfe junk\r\n\r\nContent-Length: 99999999999999\r\n\r\n{}");
    client.tell("textDocument/didChange", json!(7));
    client.tell("$/cancelRequest", json!({}));
    let uri = json!({"uri": client.uri("a.armok")});
    for (method, params, code) in [
        ("nonsense", json!({}), -32601),
        ("initialize", json!({}), -32600),
        ("textDocument/hover", json!({"textDocument": uri, "position": -1}), -32602),
        (
            "workspace/executeCommand",
            json!({"command": "cratefort.watch", "arguments": [{"file": "/", "run": {"program": 0}}]}),
            -32803,
        ),
    ] {
        assert_eq!(client.ask(method, params)["error"]["code"], code, "{method}");
    }
    assert!(client.ask_about("hover", "closed.armok", json!({})).is_null());
    assert!(client.ask_at("hover", "a.armok", "+|>").is_object());

    client.ask("shutdown", json!(null));
    client.tell("exit", json!(null));
    assert_eq!(client.server.wait().unwrap().code(), Some(0));
}

#[test]
fn the_end_of_the_input_ends_it() {
    let mut client = Client::with("a.armok", "-><w +>>mm<w>md<w");
    client.send_bytes(b"Content-Length: 50\r\n\r\n{");
    drop(client.server.stdin.take());
    assert_eq!(client.server.wait().unwrap().code(), Some(1));
}

#[test]
fn an_endless_run_is_no_failure_and_gives_way_to_a_newer_text() {
    let endless = scenario(
        r#"program: Armok("-><w +>>mm<w>md<w d"), cases: [(name: "a", max_turns: 1000000000000)]"#,
    );
    let mut client = Client::with("a.ron", &endless);
    let said = string(&client.ask_at("hover", "a.ron", "w |d")["contents"]["value"]);
    assert!(said.contains("has not got to") || said.contains("too long"), "{said}");
    assert!(
        string(&client.has_marks("a.ron", &[]).lenses("a.ron")[0]["title"]).contains("too long")
    );

    client.write("a.ron", &format!("{endless} "));
    let stale = client.begin_to_ask(
        "textDocument/codeLens",
        json!({"textDocument": {"uri": client.uri("a.ron")}}),
    );
    client.write("a.ron", &endless.replace("md<w d", ""));
    let answer = client.wait_for(|message| message["id"] == stale && message["method"].is_null());
    assert!(answer["result"].is_array(), "an edit cancels nothing: {answer}");
    assert!(string(&client.lenses("a.ron")[0]["title"]).contains("passed"));
}

#[test]
fn a_file_with_no_path_and_a_change_of_a_part_are_understood() {
    let mut client = Client::start(&[]);
    let document =
        json!({"uri": "untitled:1", "version": 1, "languageId": "armok", "text": "!!😀!!+m"});
    client.tell("textDocument/didOpen", json!({"textDocument": document}));
    let at = json!({"line": 0, "character": 7});
    let change = json!({"range": {"start": at, "end": at}, "text": "2"});
    client.tell(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": [change]}),
    );
    client.wait_for(|message| message["params"]["diagnostics"][0]["range"]["start"] == at);
}

#[test]
fn every_question_about_a_damaged_file_is_answered() {
    let mut random = TestRunner::deterministic();
    let mut below = |most: usize| (0..=most).new_tree(&mut random).unwrap().current();
    let mut client = Client::start(&[]);
    let pieces = [
        "\"", "r#\"", "\\", "\\\n", "😀", "(", ")", "{", "'", "\r", "\0", "/*", "let ", "---\n",
        ":", "",
    ];
    for path in files("scenarios", "ron").iter().step_by(3).chain(&files("assets/worlds", "world"))
    {
        let name = format!("a.{}", path.extension().unwrap().display());
        let mut text = std::fs::read_to_string(path).unwrap();
        for _ in 0..6 {
            let mut at = 0;
            for _ in 0..3 {
                at = text.floor_char_boundary(below(text.len()));
                let params = json!({"position": position_in(&text, at), "range": everywhere()});
                client.write(&name, &text);
                for method in "hover definition completion codeAction inlayHint documentSymbol semanticTokens/full".split(' ') {
                    client.ask_about(method, &name, params.clone());
                }
            }
            text.replace_range(
                at..text.floor_char_boundary(at + below(9)),
                pieces[below(pieces.len() - 1)],
            );
        }
    }
}

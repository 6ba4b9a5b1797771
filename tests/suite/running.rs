//! `run`, `world`, `record`, `new` and `completions`.

use std::{
    io::{Read, Write},
    process::Stdio,
};

use serde_json::json;

use super::sandbox::{Sandbox, scenario};

/// Copies its input to its output, through a manager's tail call.
pub const CAT: &str = "->ww<w +>>mwmm<w>md<w";
const ECHO: &str = "+>>mwww";

#[test]
fn output_alone_goes_to_stdout_and_the_status_tells_the_end() {
    let sandbox = Sandbox::with("a.armok", ECHO);
    let said = sandbox.run(&["run", "a.armok", "--input", "é"]);
    assert_eq!((said.status, &*said.out, &*said.err), (0, "é", "finished in 7 turns\n"));
    sandbox.run(&["run", "a.armok", "--input=x", "--max-turns=6"]).expect(1, "turn limit");
    sandbox.run(&["run", "missing.armok"]).expect(2, "can't read missing.armok");
    sandbox.run(&["run", "a.armok", "--max-turns", "many"]).expect(2, "--max-turns");
}

#[test]
fn flags_win_over_the_case_and_the_case_over_the_scenario() {
    let world = "if x < 4 then {stone} else if seed == 1 then {vein} else if seed == -2 then {rubble} else {wall}";
    let cases = "(name: \"first\", input: \"a\"), (name: \"second\", input: \"b\", seed: 3)";
    let sandbox = Sandbox::with(
        "a.ron",
        scenario(&format!("seed: 1, world: {world:?}, program: Armok({ECHO:?}), cases: [{cases}]")),
    );
    let result = |flags: &[&str]| {
        let report = sandbox.run(&[&["run", "a.ron", "--json"], flags].concat()).json();
        json!([report["output"], report["tiles"][1]["rocks"]])
    };
    assert_eq!(result(&[]), json!(["a", 255]));
    assert_eq!(result(&["--case", "second"]), json!(["b", 63]));
    assert_eq!(result(&["--case", "second", "--seed", "-2", "--input", "c"]), json!(["c", 15]));
    sandbox.run(&["run", "a.ron", "--case", "secnod"]).expect(2, "did you mean `second`?");
}

#[test]
fn the_content_decides_the_language_and_lang_overrides_it() {
    let sandbox = Sandbox::new();
    let program = "@*\n---\n---\nr";
    assert_eq!(sandbox.feed(&["run", "-", "--json"], program).json()["language"], "sokolang");
    assert_eq!(
        sandbox.feed(&["run", "-", "--json", "--lang", "armok"], program).json()["language"],
        "armok"
    );
}

#[test]
fn output_streams_and_stdin_is_read_only_when_asked_for() {
    let sandbox = Sandbox::with("cat.armok", CAT);
    sandbox.put("quiet.armok", "+>");
    let start = |name| {
        sandbox
            .command(&["run", name])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    };
    let mut quiet = start("quiet.armok");
    let _still_open = quiet.stdin.take();
    assert!(quiet.wait().unwrap().success());

    let mut cat = start("cat.armok");
    let mut answer = [0; 2];
    cat.stdin.as_mut().unwrap().write_all(b"hi").unwrap();
    cat.stdout.as_mut().unwrap().read_exact(&mut answer).unwrap();
    assert_eq!(&answer, b"hi");
    assert!(cat.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let sandbox = Sandbox::with("a.armok", CAT);
    let mut child =
        sandbox.put("big", "x".repeat(1 << 20)).command(&["run", "a.armok", "--input-file", "big"]);
    let mut child = child.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 4]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
}

#[test]
fn the_trace_has_a_line_for_each_event() {
    let sandbox = Sandbox::with("a.armok", "+>>m");
    sandbox
        .run(&["run", "a.armok", "--trace"])
        .expect(0, "dwarf 1 on tile 3 breaks the wall, carries 1");
    let said = sandbox.run(&["run", "a.armok", "--trace=json"]);
    let events = said
        .err
        .lines()
        .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
        .map(|event| event["event"].clone());
    assert_eq!(Vec::from_iter(events), ["walked", "walked", "mined", "died", "end"]);
}

#[test]
fn world_shows_values_counts_and_pictures() {
    let sandbox = Sandbox::new();
    let rows = |expression| {
        sandbox
            .run(&[
                "world", "-e", expression, "--json", "--at", "-1,0", "--size", "2x1", "--entity",
                "gold",
            ])
            .json()["rows"][0]
            .clone()
    };
    assert_eq!(rows("if x < 0 then -7 / 2 else hash"), json!([-4, 634_073_162]));
    assert_eq!(rows("(if x < 0 then -1.0 else 0.0) / 0.0"), json!(["-inf", "nan"]));
    assert_eq!(rows("{dirt, gold}")[0], json!({"terrain": "dirt", "entity": "gold", "robots": []}));
    sandbox
        .run(&["world", "-e", "mask (x < 3) {tree}", "--stats", "--at=0,0", "--size=10x7"])
        .expect(0, "21");
    sandbox.run(&["world", "-e", "\"forest\"", "--png", "a.png", "--size=5x3"]).expect(0, "");
    let picture =
        png::Decoder::new(std::io::Cursor::new(std::fs::read(sandbox.path("a.png")).unwrap()))
            .read_info()
            .unwrap();
    assert_eq!(picture.info().size(), (80, 48));
}

#[test]
fn record_speeds_a_long_run_up_and_every_frame_decodes() {
    let sandbox = Sandbox::with("a.armok", CAT);
    sandbox
        .run(&[
            "record",
            "a.armok",
            "-o",
            "a.gif",
            "--input",
            &"x".repeat(900),
            "--seconds",
            "1",
            "--size",
            "128x96",
        ])
        .expect(0, "wrote a.gif");
    let mut decoder = gif::DecodeOptions::new()
        .read_info(std::fs::File::open(sandbox.path("a.gif")).unwrap())
        .unwrap();
    let delays: Vec<_> =
        std::iter::from_fn(|| decoder.read_next_frame().unwrap().map(|frame| frame.delay))
            .collect();
    assert_eq!((decoder.width(), decoder.height(), delays.iter().sum::<u16>()), (128, 96, 100));
}

#[test]
fn new_writes_a_scenario_that_passes_and_never_overwrites() {
    let sandbox = Sandbox::new();
    for language in ["armok", "sokolang"] {
        sandbox.run(&["new", language, "--lang", language]).expect(0, "wrote");
    }
    sandbox.run(&["test", "."]).expect(0, "2 passed, 0 failed");
    sandbox.put("mine.ron", "precious").run(&["new", "mine"]).expect(2, "already exists");
    assert_eq!(sandbox.text("mine.ron"), "precious");
}

#[test]
fn completions_know_the_options() {
    Sandbox::new().run(&["completions", "bash"]).expect(0, "--shard");
}

#[test]
fn an_input_file_is_read_as_its_byte_order_mark_says() {
    let sandbox = Sandbox::with("a.armok", CAT);
    let marked = "\u{feff}é\r\n";
    for bytes in [
        marked.into(),
        Vec::from_iter(marked.encode_utf16().flat_map(u16::to_le_bytes)),
        Vec::from_iter(marked.encode_utf16().flat_map(u16::to_be_bytes)),
    ] {
        assert_eq!(
            sandbox.put("in", bytes).run(&["run", "a.armok", "--input-file", "in"]).out,
            "é\r\n"
        );
    }
}

#[test]
fn world_and_check_take_names_from_the_command_line() {
    let sandbox = Sandbox::with("a.world", "{loam, old stump}");
    let names = ["--terrain=loam", "--entity=old stump"];
    sandbox.run(&["check", "a.world"]).expect(2, "loam");
    sandbox.run(&[&["check", "a.world"], &names[..]].concat()).expect(0, "0 errors");
    let world = sandbox.run(&[&["world", "a.world", "--json"], &names[..]].concat()).json();
    assert_eq!(
        world["rows"][0][0],
        json!({"terrain": "loam", "entity": "old stump", "robots": []})
    );
}

#[test]
fn text_pictures_keep_to_the_colours_that_the_terminal_has() {
    let sandbox = Sandbox::new();
    let codes = |terminal: &str, colours: &str| {
        let mut command = sandbox.command(&["world", "-e", "{grass}"]);
        command.env("CLICOLOR_FORCE", "1").env("TERM", terminal).env("COLORTERM", colours);
        command.env_remove("NO_COLOR").env_remove("WT_SESSION");
        let text = super::sandbox::finish(command, b"").out;
        ["\u{1b}[", "38;5;", "38;2;"].map(|code| text.contains(code))
    };
    assert_eq!(codes("xterm", ""), [true, false, false]);
    assert_eq!(codes("xterm-256color", ""), [true, true, false]);
    assert_eq!(codes("xterm-256color", "truecolor"), [true, false, true]);
}

//! No report, GIF or picture destroys anything, and a bad path is refused before the work.

use super::sandbox::{Sandbox, scenario};

const ENDLESS: &str =
    r#"program: Armok("-><w +>>mm<w>md<w"), cases: [(name: "a", max_turns: 9000000000000)]"#;

/// Each command that writes a file, with the path left for the caller to add.
const WRITERS: [&[&str]; 3] = [
    &["test", "a.ron", "--junit"],
    &["record", "a.ron", "--size=64x64", "-o"],
    &["world", "a.ron", "--size=2x2", "--png"],
];

#[test]
fn no_output_takes_the_name_of_a_scenario_program_or_world() {
    let sandbox = Sandbox::with("a.ron", scenario(ENDLESS));
    for name in ["b.ron", "b.RON", "b.armok", "b.df", "b.soko", "b.world"] {
        sandbox.put(name, "precious");
        for writer in WRITERS {
            sandbox.run(&[writer, &[name]].concat()).expect(2, "that is the name of a");
            assert_eq!(sandbox.text(name), "precious");
        }
    }
}

#[test]
fn no_output_replaces_a_file_that_is_read_whatever_it_is_called() {
    let sandbox = Sandbox::with("a.ron", scenario(r#"program: File("code.txt")"#));
    sandbox.put("code.txt", "+>").put("input.txt", "a");
    std::fs::hard_link(sandbox.path("code.txt"), sandbox.path("twin")).unwrap();
    for name in ["code.txt", "./code.txt", "twin"] {
        for writer in WRITERS {
            sandbox.run(&[writer, &[name]].concat()).expect(2, "this command reads that file");
        }
    }
    sandbox
        .run(&["record", "a.ron", "--input-file", "input.txt", "-o", "input.txt"])
        .expect(2, "this command reads that file");
    assert_eq!([sandbox.text("code.txt"), sandbox.text("input.txt")], ["+>", "a"]);
}

#[cfg(unix)]
#[test]
fn no_output_reaches_a_scenario_through_a_link() {
    let sandbox = Sandbox::with("a.ron", scenario(ENDLESS));
    std::os::unix::fs::symlink("b.ron", sandbox.put("b.ron", "precious").path("out")).unwrap();
    for writer in WRITERS {
        sandbox.run(&[writer, &["out"]].concat()).expect(2, "the name of a scenario");
    }
}

#[test]
fn a_bad_path_is_refused_before_an_endless_run_starts() {
    let sandbox = Sandbox::with("a.ron", scenario(ENDLESS));
    sandbox.put("folder/file", "");
    for path in ["folder", "new/", "folder/file/out", ""] {
        for writer in WRITERS {
            assert_eq!(sandbox.run(&[writer, &[path]].concat()).status, 2, "{writer:?} {path}");
        }
    }
    assert_eq!(sandbox.names(), ["a.ron", "folder"]);
}

#[test]
fn missing_folders_are_made() {
    let sandbox = Sandbox::with("a.ron", scenario(r#"program: Armok("+")"#));
    for writer in WRITERS {
        let path = format!("{}/deep/out", writer[0]);
        sandbox.run(&[writer, &[&path]].concat()).expect(0, "");
        assert!(sandbox.path(&path).metadata().unwrap().len() > 0);
    }
}

#[test]
fn a_dash_is_standard_output() {
    let sandbox = Sandbox::with("a.armok", "+>");
    let bytes = |arguments: &[&str]| sandbox.command(arguments).output().unwrap().stdout;
    for words in [&["record", "a.armok", "--size=64x64", "-o"][..], &["world", "-e", "x", "--png"]]
    {
        sandbox.run(&[words, &["file"]].concat()).expect(0, "wrote file");
        assert!(bytes(&[words, &["-"]].concat()) == std::fs::read(sandbox.path("file")).unwrap());
        sandbox.run(&[words, &["-", "--json"]].concat()).expect(2, "both print to stdout");
    }
    let said = sandbox.run(&["test", "a.armok", "--junit", "-"]);
    assert!(roxmltree::Document::parse(&said.out).is_ok() && said.err.contains("1 passed"));
    sandbox.run(&["test", "a.armok", "--junit", "-", "--json"]).expect(2, "both print to stdout");
    sandbox.feed(&["test", "-"], bytes(&["new", "-"])).expect(0, "1 passed");
    sandbox.run(&["import", "a.armok", "-o", "-"]).expect(2, "name a folder");
    assert_eq!(sandbox.names(), ["a.armok", "file"]);
}

#[test]
fn a_test_that_cannot_start_still_leaves_its_reports() {
    let sandbox = Sandbox::with("a.armok", "+");
    sandbox.put("bad.armok", ">+").put("empty/notes.txt", "");
    for (words, cause) in [
        (&["a.armok", "--program", "bad.armok"][..], "comes before any"),
        (&["a.armok", "--program", "gone.armok"], "read gone.armok"),
        (&["a.armok", "--filter", "nothing"], "matches the filter"),
        (&["empty"], "found no scenario"),
    ] {
        let said = sandbox
            .put("a.xml", "old")
            .run(&[&["test", "--json", "--junit", "a.xml"], words].concat());
        let report = said.expect(2, cause).json();
        assert!(report["broken"][0]["errors"][0]["message"].as_str().unwrap().contains(cause));
        assert!(sandbox.text("a.xml").contains(cause));
    }
}

#[test]
fn a_gif_lasts_no_longer_than_it_may() {
    let sandbox = Sandbox::with("a.armok", format!("+{}", "><".repeat(100)));
    for (seconds, hundredths) in [("0.1", 10), ("1", 100), ("1.15", 115), ("7.33", 730)] {
        sandbox
            .run(&["record", "a.armok", "-o", "a.gif", "--size=64x64", "--seconds", seconds])
            .expect(0, "wrote");
        let mut gif =
            gif::Decoder::new(std::fs::File::open(sandbox.path("a.gif")).unwrap()).unwrap();
        let delays = std::iter::from_fn(|| gif.read_next_frame().unwrap().map(|frame| frame.delay));
        assert_eq!(delays.sum::<u16>(), hundredths);
    }
}

#[test]
fn standard_input_drops_a_byte_order_mark() {
    let sandbox = Sandbox::with("a.armok", "+>>mwww");
    for input in [&b"\xef\xbb\xbfA"[..], b"\xff\xfeA\0"] {
        assert_eq!(sandbox.feed(&["run", "a.armok"], input).out, "A");
    }
}

#[cfg(unix)]
#[test]
fn a_pipe_is_refused_with_the_way_to_use_it() {
    let sandbox = Sandbox::with("a.armok", "+");
    sandbox.run_after("mkfifo pipe", &["run", "pipe"]).expect(2, "give `-`");
    sandbox.run(&["test", "a.armok", "--junit", "pipe"]).expect(2, "`-` for stdout");
}

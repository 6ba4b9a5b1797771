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

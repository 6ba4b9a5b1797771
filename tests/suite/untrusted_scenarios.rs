//! A downloaded scenario is safe to open.

use super::sandbox::{Sandbox, scenario};

/// A scenario in the folder `in`, with a secret of each kind just outside it.
fn downloaded(fields: &str) -> Sandbox {
    let sandbox = Sandbox::with("in/a.ron", scenario(fields));
    sandbox.put("secret.armok", "+>").put("secret.world", "{stone}");
    sandbox
}

#[test]
fn paths_stay_inside_the_folder_unless_the_user_allows_it() {
    for fields in [
        r#"program: File("../secret.armok")"#,
        r#"program: File("..\\secret.armok")"#,
        r#"program: Armok("+"), world: "\"../secret\"""#,
        r#"program: Armok("+"), challenge: (brief: "", starter: File("../secret.armok"))"#,
    ] {
        let sandbox = downloaded(fields);
        sandbox.run(&["run", "in/a.ron"]).expect(2, "is outside the folder");
        sandbox.run(&["run", "in/a.ron", "--allow-outside"]).expect(0, "finished");
    }
    downloaded(r#"program: Armok("+"), palette: [(name: "a", look: Image("../a.png"))]"#)
        .run(&["run", "in/a.ron"])
        .expect(2, "is outside the folder");
}

#[test]
fn an_absolute_path_is_refused() {
    let sandbox = downloaded("");
    sandbox
        .put("in/a.ron", scenario(&format!("program: File({:?})", sandbox.path("secret.armok"))));
    sandbox.run(&["run", "in/a.ron"]).expect(2, "is outside the folder");
}

#[cfg(unix)]
#[test]
fn links_that_lead_outside_are_refused() {
    for (link, target, fields) in [
        ("in/link.armok", "../secret.armok", r#"program: File("link.armok")"#),
        ("in/worlds", "..", r#"program: Armok("+"), world: "\"secret\"""#),
    ] {
        let sandbox = downloaded(fields);
        std::os::unix::fs::symlink(target, sandbox.path(link)).unwrap();
        sandbox.run(&["run", "in/a.ron"]).expect(2, "is outside the folder");
    }
}

#[cfg(unix)]
#[test]
fn a_pipe_in_place_of_a_file_is_refused_unopened() {
    let sandbox = downloaded(r#"program: File("pipe.armok")"#);
    sandbox.run_after("mkfifo in/pipe.armok", &["run", "in/a.ron"]).expect(2, "a device or pipe");
    sandbox.run(&["check", "in/pipe.armok"]).expect(2, "a device or pipe");
}

#[test]
fn text_from_a_file_stays_text_in_the_terminal() {
    let sandbox = Sandbox::with(
        "a.ron",
        "(version: 1, name: \"\u{1b}]0;x\u{7}\", world: \"{\u{1b}[2J\u{202e}}\", program: File(\"\u{1b}[1m\"))",
    );
    for command in ["check", "test", "run"] {
        let said = sandbox.run(&[command, "a.ron"]).expect(2, "a.ron:1:");
        assert!(!(said.out + &said.err).contains(['\u{1b}', '\u{7}', '\u{202e}']));
    }
}

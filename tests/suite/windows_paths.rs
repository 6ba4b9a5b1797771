//! Paths as Windows writes them. `.ci/windows` runs these under Wine.

use super::sandbox::{Sandbox, scenario};

/// `my cases\a.ron`, with CRLF, whose program is in a folder below it and whose case is out of date.
fn checkout() -> Sandbox {
    let fields = "program: File(\"code\\\\a.armok\"),\r\ncases: [(name: \"a\", turns: 9)],\r\n";
    let sandbox = Sandbox::with("my cases/a.ron", scenario(fields));
    sandbox.put("my cases/code/a.armok", "+>\r\n");
    sandbox
}

/// The ways to name a file of the sandbox.
fn spellings(sandbox: &Sandbox, relative: &str) -> [String; 8] {
    let absolute = sandbox.path(relative).display().to_string();
    let (drive, from_root) = absolute.split_at(2);
    assert!(drive.ends_with(':'), "{absolute} has no drive letter");
    [
        relative.to_owned(),
        format!(r".\{relative}"),
        format!("{drive}{relative}"),
        from_root.to_owned(),
        absolute.replace('\\', "/"),
        absolute.to_lowercase(),
        format!(r"\\?\{absolute}"),
        absolute,
    ]
}

#[test]
fn every_spelling_finds_a_scenario_and_the_files_beside_it() {
    let sandbox = checkout();
    for file in spellings(&sandbox, r"my cases\a.ron") {
        sandbox.run(&["run", &file]).expect(0, "finished in 2 turns");
    }
    for folder in spellings(&sandbox, r"my cases\") {
        sandbox.run(&["test", &folder]).expect(1, "0 passed, 1 failed");
    }
}

#[test]
fn blessing_changes_only_the_value_under_every_spelling() {
    let sandbox = checkout();
    let before = sandbox.text("my cases/a.ron");
    for file in spellings(&sandbox, r"my cases\a.ron") {
        sandbox.put("my cases/a.ron", &before);
        sandbox.run(&["test", "--bless", &file]).expect(0, "1 blessed");
        assert_eq!(sandbox.text("my cases/a.ron"), before.replace("turns: 9", "turns: 2"));
    }
}

#[test]
fn a_file_that_is_named_in_two_ways_is_tested_once() {
    let sandbox = checkout();
    sandbox.run(&["test", r"my cases\a.ron", "MY CASES/a.ron"]).expect(1, "0 passed, 1 failed");
}

#[test]
fn no_spelling_leads_out_of_a_scenarios_folder() {
    let sandbox = Sandbox::with("secret.armok", "+>");
    let [_, _, outside @ ..] = spellings(&sandbox, "secret.armok");
    for path in outside {
        sandbox.put("in/a.ron", scenario(&format!("program: File({path:?})")));
        sandbox.run(&["run", r"in\a.ron"]).expect(2, "is outside the folder");
    }
}

#[test]
fn no_spelling_lets_a_report_replace_its_scenario() {
    let sandbox = checkout();
    let before = sandbox.text("my cases/a.ron");
    for file in spellings(&sandbox, r"my cases\A.RON") {
        assert_eq!(sandbox.run(&["test", "my cases", "--junit", &file]).status, 2, "{file}");
        assert_eq!(sandbox.text("my cases/a.ron"), before);
    }
}

#[test]
fn a_reports_class_names_are_the_same_as_elsewhere() {
    let sandbox = checkout();
    sandbox.run(&["test", r".\my cases", "--junit", r"out\junit.xml"]).expect(1, "1 failed");
    assert!(sandbox.text("out/junit.xml").contains(r#"classname="my cases.a""#));
}

#[test]
fn a_device_in_place_of_a_program_is_refused_unread() {
    for device in ["CON", "nul"] {
        let sandbox = Sandbox::with("a.ron", scenario(&format!("program: File({device:?})")));
        sandbox.run(&["run", "a.ron"]).expect(2, device);
    }
}

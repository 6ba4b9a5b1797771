//! `test --bless` writes what it should, loses nothing, and says what it has left alone.

use std::{fs, process::Stdio};

use super::sandbox::{Sandbox, scenario};

const ECHO: &str = r#"program: Armok("+>>mwww")"#;

fn unblessed(names: &[&str]) -> String {
    let cases =
        names.iter().map(|name| format!(r#"(name: "{name}", input: "{name}", output: ""),"#));
    scenario(&format!("{ECHO}, cases: [{}]", String::from_iter(cases)))
}

#[test]
fn blessings_at_the_same_time_are_all_kept() {
    let names = ["W", "X", "Y", "Z"];
    let sandbox = Sandbox::new();
    for _ in 0..10 {
        sandbox.put("a.ron", unblessed(&names));
        let start = |name| {
            sandbox
                .command(&["test", "a.ron", "--bless", "--filter", name])
                .stdout(Stdio::null())
                .spawn()
                .unwrap()
        };
        assert_eq!(names.map(start).map(|mut child| child.wait().unwrap().success()), [true; 4]);
        sandbox.run(&["test", "a.ron"]).expect(0, "4 passed");
    }
    assert_eq!(sandbox.names(), ["a.ron"]);
}

#[test]
fn a_file_that_cannot_be_written_spoils_neither_the_others_nor_the_reports() {
    let sandbox = Sandbox::with("a.ron", unblessed(&["a"]));
    sandbox.put("b.ron", unblessed(&["b"]));
    let mut permissions = fs::metadata(sandbox.path("a.ron")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.path("a.ron"), permissions).unwrap();
    let said = sandbox.run(&["test", ".", "--bless", "--junit", "a.xml"]);
    said.expect(2, "it is read-only").expect(2, "0 passed, 1 failed, 1 blessed, 1 broken file");
    assert_eq!(sandbox.text("a.ron"), unblessed(&["a"]));
    assert!(sandbox.text("b.ron").contains(r#"output: "b""#));
    assert!(sandbox.text("a.xml").contains("read-only"));
}

#[test]
fn a_case_that_is_left_alone_has_its_reason() {
    let by_seed =
        r#"world: "if x == 2 && seed == 1 then {magma} else {stone}", program: Armok("+>>")"#;
    for (program, case, reason) in [
        (by_seed, "seeds: (from: 0, to: 1), turns: 9", "its seeds give different results"),
        (ECHO, "goals: [Dwarf(x: 9)]", "it misses a goal or limit"),
        (r#"program: Armok("-")"#, r#"output: "a""#, "the program has no dwarf"),
    ] {
        let text = scenario(&format!(r#"{program}, cases: [(name: "a", {case})]"#));
        let sandbox = Sandbox::with("a.ron", &text);
        sandbox
            .run(&["test", "a.ron", "--bless"])
            .expect(1, &format!("`a.ron › a` is left alone: {reason}"));
        assert_eq!(sandbox.text("a.ron"), text);
    }
}

#[test]
fn a_long_output_is_blessed_whole_unless_no_file_could_hold_it() {
    let writer = |count: usize| {
        let stack = "11,1000000000000000000,".repeat(count);
        let program = format!("@A*\n..*\n---\na:{stack}0\n---\nr{count}wdr");
        scenario(&format!(r#"program: Sokolang({program:?}), cases: [(name: "a", output: "")]"#))
    };
    let sandbox = Sandbox::with("a.ron", writer(10_000));
    sandbox.run(&["test", "a.ron", "--bless"]).expect(0, "1 blessed");
    sandbox.run(&["test", "a.ron"]).expect(0, "1 passed");
    sandbox
        .put("a.ron", writer(500_000))
        .run(&["test", "a.ron", "--bless"])
        .expect(2, "limit of 16 MiB");
    assert!(sandbox.text("a.ron") == writer(500_000));
}

#[test]
fn an_output_of_several_lines_is_written_as_several_lines() {
    let text = "one \n\t\"two\"\r\n\nthree\n";
    let sandbox = Sandbox::new();
    sandbox.put("p.armok", sandbox.run(&["say", text]).out);
    sandbox.put("a.ron", scenario(r#"program: File("p.armok"), cases: [(name: "a", output: "")]"#));
    sandbox.run(&["test", "a.ron", "--bless"]).expect(0, "1 blessed");
    let blessed = sandbox.text("a.ron");
    assert!(blessed.contains("output: \"one\\x20\n\\t\\\"two\\\"\\r\n\nthree\n\""), "{blessed}");
    sandbox
        .put("a.ron", blessed.replace('\n', "\r\n"))
        .run(&["test", "a.ron"])
        .expect(0, "1 passed");
}

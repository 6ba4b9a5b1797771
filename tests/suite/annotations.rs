//! On GitHub, `test` and `check` mark the lines that fail.

use super::sandbox::{Said, Sandbox, finish, scenario};

/// Runs in the folder `in`, as a step with a `working-directory` does.
fn on_github(sandbox: &Sandbox, arguments: &[&str]) -> Said {
    let mut command = sandbox.command(arguments);
    command.current_dir(sandbox.path("in"));
    command.env("GITHUB_ACTIONS", "true").env("GITHUB_WORKSPACE", sandbox.path(""));
    finish(command, b"")
}

fn marks(said: &Said) -> Vec<&str> {
    let lines = said.out.lines().chain(said.err.lines());
    lines.filter(|line| line.trim_start().starts_with("::")).collect()
}

/// Each mark up to its column.
fn places(said: &Said) -> Vec<&str> {
    marks(said).into_iter().map(|mark| mark.split(",col=").next().unwrap()).collect()
}

#[test]
fn a_failed_case_is_marked_at_what_it_asks_for() {
    let text = r#"(version: 1, name: "a", program: Armok("+>"), cases: [
        (name: "passes"),
        (name: "output",
            output: "x"),
        (name: "turns",
            turns: 9),
        (name: "goal", goals: [Dwarf(x: 2),
            Dwarf(x: 5)]),
        (name: "limit",
            limits: (size: 1)),
        (name: "unfinished", max_turns: 1),
    ])"#;

    let said =
        on_github(&Sandbox::with("in/a.ron", text), &["test", "a.ron"]).expect(1, "5 failed");
    let wanted = [4, 6, 8, 10, 11].map(|line| format!("::error file=in/a.ron,line={line}"));
    assert_eq!(places(&said), wanted);
    assert!(marks(&said)[0].contains(",col=21,title=a.ron › output::  expected "));
    assert!(marks(&said)[0].contains("%0A  watch it "));
}

#[test]
fn what_all_cases_share_is_marked_where_it_stands() {
    for (fields, line) in [
        ("program: Armok(\"+>\"),\nlimits: (size: 1), cases: [(name: \"a\")]", 2),
        ("\n\nprogram: Armok(\"-\")", 3),
    ] {
        let said = on_github(&Sandbox::with("in/a.ron", scenario(fields)), &["test", "a.ron"]);
        assert_eq!(places(&said)[0], format!("::error file=in/a.ron,line={line}"));
    }
}

#[test]
fn errors_and_warnings_are_marked_in_the_file_that_has_them() {
    let sandbox = Sandbox::with("in/a.ron", scenario(r#"program: Armok("+"), world: "\"sub/w\"""#));
    sandbox.put("in/sub/w.world", "\n{gras}").put("in/b.armok", "-m");
    for command in ["check", "test"] {
        let said = on_github(&sandbox, &[command, "a.ron"]).expect(2, "did you mean");
        assert_eq!(places(&said), ["::error file=in/sub/w.world,line=2"]);
    }
    let said = on_github(&sandbox, &["check", "b.armok"]).expect(0, "1 warning");
    assert_eq!(places(&said), ["::warning file=in/b.armok,line=1"]);
    let said = on_github(&sandbox, &["test", "b.armok", "--program", "gone.armok"]);
    assert!(marks(&said)[0].starts_with("::error title=Cratefort::can't read gone.armok"));
}

#[test]
fn no_text_of_a_scenario_becomes_a_command() {
    let case = r#"(name: "a,b::c%0A\n::stop", output: "\r\n::error::x ##[y]")"#;
    let text = scenario(&format!(r#"program: Armok("+"), cases: [{case}]"#));
    let said = on_github(&Sandbox::with("in/a,b.ron", text), &["test", "."]);
    let [mark] = marks(&said)[..] else { panic!("{said:?}") };
    assert!(mark.starts_with("::error file=in/a%2Cb.ron,line=1,"));
    assert!(mark.contains(r"a%2Cb%3A%3Ac%250A\n%3A%3Astop::"));
    assert!(!mark.contains("##["));
}

#[test]
fn reports_stay_as_they_are_and_nothing_is_marked_elsewhere() {
    let text = scenario(r#"program: Armok("+"), cases: [(name: "a", turns: 9)]"#);
    let sandbox = Sandbox::with("in/a.ron", text);
    assert!(marks(&sandbox.run(&["test", "in"]).expect(1, "1 failed")).is_empty());
    let said = on_github(&sandbox, &["test", ".", "--json"]);
    assert_eq!((said.json()["failed"].as_u64(), marks(&said).len()), (Some(1), 1));
    assert!(marks(&on_github(&sandbox, &["test", ".", "--bless"]).expect(0, "blessed")).is_empty());
}

#[test]
fn the_ten_marks_that_are_shown_go_to_failing_cases_first() {
    let alike = String::from_iter((0..20).map(|n| format!("(name: \"{n}\", turns: 9),")));
    let cases = format!("cases: [{alike}\n(name: \"other\", output: \"a\")]");
    let sandbox = Sandbox::with("in/z.ron", scenario(&format!("program: Armok(\"+\"), {cases}")));
    for n in 0..12 {
        sandbox.put(&format!("in/{n}.ron"), "(");
    }
    let said = on_github(&sandbox, &["test", "."]);
    let mut wanted = ["::error file=in/z.ron,line=1"; 10];
    wanted[1] = "::error file=in/z.ron,line=2";
    assert_eq!(places(&said), wanted);
    assert_eq!(marks(&on_github(&sandbox, &["check", "."])).len(), 10);
}

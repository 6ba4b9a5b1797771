//! Saving scores, and comparing with them.

use serde_json::json;

use super::sandbox::{Sandbox, finish, repository};

fn with_program(program: &str) -> String {
    format!(
        r#"(version: 1, name: "a", program: Armok("{program}"), cases: [(name: "one"), (name: "<two>")])"#
    )
}

/// With a baseline of 10 turns and a size of 10, and a program that has 11.
fn slowed() -> Sandbox {
    let sandbox = Sandbox::with("a.ron", with_program("+><><><><>"));
    sandbox.run(&["test", ".", "--save-baseline=b.json"]).expect(0, "");
    sandbox.put("a.ron", with_program("+><><><><><"));
    sandbox
}

#[test]
fn a_case_fails_only_past_the_tolerance() {
    let sandbox = slowed();
    let test = |tolerance| sandbox.run(&["test", "a.ron", "--baseline=b.json", tolerance]);
    test("--tolerance=9.9").expect(1, "turns 10 → 11 (+10.0%)").expect(1, "0 passed, 2 failed");
    test("--tolerance=10").expect(0, "turns 10 → 11 (+10.0%)");
    sandbox.put("a.ron", with_program("+><><"));
    test("--quiet").expect(0, "turns 10 → 5 (-50.0%)");
    sandbox
        .put("new.ron", with_program("+"))
        .run(&["test", "new.ron", "--baseline=b.json"])
        .expect(0, "has none of these cases");
}

#[test]
fn every_report_has_the_change() {
    let sandbox = slowed();
    let mut command =
        sandbox.command(&["test", "a.ron", "--baseline=b.json", "--json", "--junit=r.xml"]);
    command.env("GITHUB_ACTIONS", "true").env("GITHUB_STEP_SUMMARY", "summary.md");
    let case = &finish(command, b"").expect(1, "::error file=a.ron").json()["cases"][0];
    assert_eq!(
        (&case["status"], &case["changes"][0]),
        (&json!("failed"), &json!({"measure": "turns", "before": 10, "now": 11, "fails": true}))
    );
    assert!(
        sandbox.text("r.xml").contains("<failure message=\"worse than the baseline: turns 10 → 11")
    );
    assert!(sandbox.text("summary.md").contains("&#60;two&#62; | turns 10 → 11 (+10.0%)"));
}

#[test]
fn shards_add_up_to_the_whole_in_one_file_or_in_several() {
    let sandbox = slowed();
    for (shard, file) in
        [("1/1", "whole"), ("1/2", "both"), ("2/2", "both"), ("1/2", "first"), ("2/2", "second")]
    {
        sandbox.run(&["test", "a.ron", "--shard", shard, "--save-baseline", file]).expect(0, "");
    }
    assert_eq!(sandbox.text("both"), sandbox.text("whole"));
    sandbox.put("a.ron", with_program("+><><><><><>"));
    sandbox.run(&["test", "a.ron", "--baseline=first", "--baseline=second"]).expect(1, "2 failed");
}

#[test]
fn saving_loses_neither_a_failing_case_nor_another_kind_of_file() {
    let sandbox = slowed();
    let before = sandbox.text("b.json");
    sandbox.run(&["test", "a.ron", "--baseline=b.json", "--save-baseline=b.json"]).expect(1, "");
    sandbox
        .put("c.json", "{}")
        .run(&["test", "a.ron", "--save-baseline=c.json"])
        .expect(2, "c.json:1:");
    assert_eq!((sandbox.text("b.json"), &*sandbox.text("c.json")), (before, "{}"));
}

#[test]
fn a_baseline_of_format_1_still_opens() {
    let path = repository().join("tests/stored/1/baseline.json");
    slowed()
        .run(&["test", "a.ron", "--baseline", path.to_str().unwrap()])
        .expect(1, "size 10 → 11");
}

#[test]
fn new_and_gone_cases_are_listed_in_every_report() {
    let sandbox = slowed();
    std::fs::rename(sandbox.path("a.ron"), sandbox.path("c.ron")).unwrap();
    let mut command = sandbox.command(&["test", ".", "--baseline=b.json", "--quiet", "--markdown"]);
    command.env("GITHUB_ACTIONS", "true").env("GITHUB_STEP_SUMMARY", "summary.md");
    let said = finish(command, b"").expect(0, "GONE a.ron › one").expect(0, "2 new, 2 gone");
    let rows = said.out.replace("&#92;", "/");
    assert!(rows.contains("| ./c.ron | passed | 11 | 11 | 1 | 2 cases new |"), "{rows}");
    assert!(rows.contains("| a.ron | not run |  |  |  | 2 cases gone |"), "{rows}");
    assert!(sandbox.text("summary.md").contains("| a.ron › one | gone |"));
    sandbox
        .run(&["test", ".", "--save-baseline=b.json"])
        .expect(0, "dropped a.ron › one, which is gone");
}

#[test]
fn each_link_and_each_scenario_of_a_pack_has_a_key_of_its_own() {
    let sandbox = slowed();
    let slow = sandbox.run(&["share", "a.ron"]).out;
    let quick = sandbox.put("b.ron", with_program("+")).run(&["share", "b.ron"]).out;
    sandbox.run(&["pack", ".", "-o", "p.pack"]).expect(0, "");
    let test =
        |option| sandbox.run(&["test", slow.trim(), quick.trim(), "p.pack", "--json", option]);
    test("--save-baseline=l.json").expect(0, "scores of 8 cases");
    let report = test("--baseline=l.json").expect(0, "").json();
    assert!(report["cases"].as_array().unwrap().iter().all(|case| case["changes"] == json!([])));

    sandbox.run(&["pack", "b.ron", "-o", "p.pack"]).expect(0, "");
    let gone = |path| {
        sandbox.run(&["test", path, "--json", "--baseline=l.json"]).json()["baseline"]["gone"]
            .clone()
    };
    assert_eq!(gone("p.pack")[0], json!({"file": "p.pack/a.ron", "name": "<two>"}));
    assert_eq!(gone("p.pack/b.ron"), json!([]));
}

#[test]
fn a_stored_baseline_still_holds_for_a_link_and_for_another_spelling() {
    let sandbox = slowed();
    let link = sandbox.run(&["share", "a.ron"]).out;
    let path = repository().join("tests/stored/1/baseline-of-a-link.json");
    for argument in [link.trim(), "a.ron"] {
        sandbox
            .run(&["test", argument, "--baseline", path.to_str().unwrap()])
            .expect(1, "size 10 → 11");
    }
}

#[test]
fn a_blessed_case_is_held_to_the_baseline_and_saved() {
    let sandbox = slowed();
    let bless = |program| {
        sandbox
            .put("a.ron", with_program(program).replace(r#""one")"#, r#""one", output: "old")"#));
        sandbox.run(&[
            "test",
            "a.ron",
            "--bless",
            "--baseline=b.json",
            "--save-baseline=b.json",
            "--filter=one",
        ])
    };
    bless("+><><><><><")
        .expect(1, "BLESSED a.ron › one turns 10 → 11")
        .expect(1, "0 passed, 1 failed");
    bless("+><").expect(0, "1 blessed");
    assert!(
        sandbox.text("b.json").contains(r#""turns": 3"#) && !sandbox.text("a.ron").contains("old")
    );
}

#[test]
fn two_uses_of_one_file_or_of_standard_input_are_refused_before_the_run() {
    let sandbox = slowed();
    sandbox
        .run(&["test", "a.ron", "--save-baseline=j.json", "--junit=./j.json"])
        .expect(2, "nothing was changed");
    assert!(!sandbox.path("j.json").exists());
    sandbox.feed(&["test", "-", "--program=-"], with_program("+")).expect(2, "`-` is given twice");
}

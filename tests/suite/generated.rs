//! Scenario format 2: generated inputs, oracles, workshops and listed solutions.

use serde_json::{Value, json};

use super::sandbox::{Sandbox, repository};

const ECHO: &str = "+>>mwww";
pub const ANY_LETTER: &str =
    r#"cases: [(name: "any", inputs: "[a-z]{1,3}", oracle: Reference, seeds: (from: 1, to: 60))]"#;

pub fn echo(fields: &str) -> String {
    format!(r#"(version: 2, name: "Echo", program: Armok("{ECHO}"), {fields})"#)
}

pub fn challenge(lists: &str) -> String {
    echo(&format!(
        r#"{ANY_LETTER}, challenge: (brief: "", starter: Armok("+"), par: (turns: 7), {lists})"#
    ))
}

fn stored(name: &str) -> String {
    repository().join("tests/stored").join(name).to_str().unwrap().into()
}

#[test]
fn a_failure_names_the_shortest_input_and_run_gives_the_same() {
    let sandbox = Sandbox::with("a.ron", echo(ANY_LETTER));
    sandbox.put("mute.armok", "+");
    let report = sandbox
        .run(&["test", "a.ron", "--program=mute.armok", "--seeds=2..30", "--json"])
        .expect(1, "")
        .json();
    let case = &report["cases"][0];
    assert_eq!((&case["seed"], case["input"].as_str().unwrap().len()), (&json!(4), 1));
    assert_eq!(
        (&case["expected_output"], case["failing_seeds"].as_array().unwrap().len()),
        (&case["input"], 29)
    );
    assert_eq!(sandbox.run(&["run", "a.ron", "--seed=4"]).out, case["input"]);
    let link = sandbox.run(&["share", "a.ron", "--seed=4"]).out;
    assert_eq!(sandbox.run(&["run", link.trim()]).out, case["input"]);
}

#[test]
fn a_stand_in_never_becomes_its_own_oracle() {
    let sandbox = Sandbox::with("mute.armok", "+");
    let said = sandbox.feed(&["test", "-", "--program=mute.armok", "--json"], echo(ANY_LETTER));
    let command = said.expect(1, "").json()["cases"][0]["explanation"]["command"].to_string();
    let link = command.split([' ', '\'', '"', '\\']).find(|word| word.contains("#v1.")).unwrap();
    sandbox.run(&["test", link]).expect(1, "1 failed");
}

#[test]
fn an_oracle_in_the_other_language_runs_bare_and_its_file_goes_into_a_link() {
    let scenario = r#"(version: 2, name: "a", world: "{grass}", program: Sokolang("@*\n---\n---\nr"), cases: [(name: "a", input: "x", oracle: File("o.armok"))])"#;
    let sandbox = Sandbox::with("a.ron", scenario);
    let link = sandbox.put("o.armok", ECHO).run(&["share", "a.ron"]).out;
    assert_eq!(
        sandbox.run(&["test", link.trim(), "--json"]).expect(1, "").json()["cases"][0]["expected_output"],
        "x"
    );
}

#[test]
fn an_oracle_that_does_not_finish_breaks_the_scenario_and_is_never_blessed_away() {
    let text = echo(r#"cases: [(name: "a", oracle: Armok("+><><><><><"), max_turns: 9)]"#);
    let sandbox = Sandbox::with("a.ron", &text);
    for more in ["--quiet", "--timeout=60", "--bless"] {
        sandbox
            .run(&["test", "a.ron", more])
            .expect(2, "the oracle has not finished after 9 turns")
            .expect(2, "a.ron:1:");
    }
    sandbox.put("b.armok", ECHO).run(&["judge", "a.ron", "b.armok"]).expect(2, "the oracle");
    let text = echo(ANY_LETTER);
    sandbox
        .put("a.ron", &text)
        .put("b.armok", "+")
        .run(&["test", "a.ron", "--bless", "--program=b.armok"])
        .expect(1, "from an oracle");
    assert_eq!(sandbox.text("a.ron"), text);
}

#[test]
fn fields_that_make_no_sense_are_errors() {
    for (text, words) in [
        (echo(r#"cases: [(name: "a", input: "", inputs: "a")]"#), "`input` or `inputs`"),
        (echo(r#"cases: [(name: "a", output: "", oracle: Reference)]"#), "`output` or `oracle`"),
        (echo(r#"cases: [(name: "a", inputs: "\\d+")]"#), "a.ron:1:87"),
        (echo("workshops: []").replace("version: 2", "version: 1"), "write `version: 2`"),
        (challenge(r#"not_solved_by: [Sokolang("@*\n---\n---\nr")]"#), "is in Sokolang"),
    ] {
        Sandbox::with("a.ron", text).run(&["check", "a.ron"]).expect(2, words);
    }
}

#[test]
fn a_workshop_that_is_not_allowed_is_madness_unless_it_is_ready_built() {
    let sandbox = Sandbox::with("a.ron", echo("workshops: [Manager]"));
    sandbox.run(&["run", "a.ron", "--input=a", "--json"]).expect(0, "madness");
    let world =
        r##"workshops: [], world: r#"overlay ["cave", mask (x == 3 && y == 0) {trader}]"#"##;
    sandbox.put("a.ron", echo(world).replace(ECHO, "+>>ww"));
    assert_eq!(sandbox.run(&["run", "a.ron", "--input=a"]).out, "a");
}

#[test]
fn a_listed_solution_that_does_the_opposite_fails_in_every_report_but_not_with_a_program() {
    for lists in [r#"also_solved_by: [Armok("+")]"#, r#"not_solved_by: [Armok("+><>>mwww")]"#] {
        let sandbox = Sandbox::with("a.ron", challenge(lists));
        sandbox.run(&["test", "a.ron", "--junit=r.xml"]).expect(1, "solution 1");
        assert!(sandbox.text("r.xml").contains("<failure"));
        assert_eq!(
            sandbox.run(&["test", "a.ron", "--json"]).json()["solutions"][0]["status"],
            "failed"
        );
        sandbox
            .put("b.armok", ECHO)
            .run(&["test", "a.ron", "--program=b.armok"])
            .expect(0, " 0 failed");
        assert!(cratefort::Scenario::parse("a.ron", challenge(lists)).unwrap().test().is_err());
    }
}

#[test]
fn the_record_is_the_best_of_all_the_right_solutions() {
    let text = challenge(r#"also_solved_by: [Armok("+>>mwww")], not_solved_by: [Armok("+")]"#)
        .replacen(ECHO, "+><>>mwww", 1);
    let sandbox = Sandbox::with("a.ron", text);
    sandbox.put("b.armok", "+><><>>mwww");
    sandbox
        .run(&["test", "a.ron"])
        .expect(0, "☆ turns 9 (par 7, record 7)")
        .expect(0, "0 failed\n");
    sandbox.run(&["test", "a.ron", "--program=b.armok"]).expect(0, "★ size 11 (no par, record 7)");
}

#[test]
fn a_scenario_of_format_2_with_every_field_still_opens() {
    Sandbox::new().run(&["test", &stored("2/every-field.ron")]).expect(0, "2 passed, 0 failed");
}

#[test]
fn each_seed_still_gives_the_input_that_it_did() {
    let pinned: Value =
        serde_json::from_slice(&std::fs::read(stored("2/inputs.json")).unwrap()).unwrap();
    let mut cases = Vec::new();
    let mut wanted = Vec::new();
    for (pattern, inputs) in pinned.as_object().unwrap() {
        for (seed, input) in inputs.as_object().unwrap() {
            cases.push(format!(
                r##"(name: "{}", inputs: r#"{pattern}"#, seed: {seed})"##,
                cases.len()
            ));
            wanted.push(input);
        }
    }
    let sandbox = Sandbox::with("a.ron", echo(&format!("cases: [{}]", cases.join(","))));
    let report = sandbox.run(&["test", "a.ron", "--json"]).json();
    assert!(wanted.len() > 50);
    assert_eq!(
        Vec::from_iter(report["cases"].as_array().unwrap().iter().map(|case| &case["input"])),
        wanted
    );
}

//! `cratefort test`, and the library's way into it.

use std::collections::BTreeSet;

use serde_json::{Value, json};

use super::{
    running::CAT,
    sandbox::{Sandbox, scenario},
};

fn echoes(cases: &str) -> String {
    scenario(&format!("program: Armok({CAT:?}), cases: [{cases}]"))
}

fn numbered(count: usize) -> String {
    // The first are the slowest, so that they would come last if order followed time.
    echoes(&String::from_iter(
        (0..count)
            .map(|n| format!("(name: \"c{n}\", input: \"{}\"),", "x".repeat(20 * (count - n)))),
    ))
}

fn column(report: &Value, key: &str) -> Vec<Value> {
    report["cases"].as_array().unwrap().iter().map(|case| case[key].clone()).collect()
}

#[test]
fn cases_are_reported_in_their_order_however_many_run_at_once() {
    let sandbox = Sandbox::with("a.ron", numbered(30));
    let names = Vec::from_iter((0..30).map(|n| json!(format!("c{n}"))));
    assert_eq!(column(&sandbox.run(&["test", ".", "--json", "--jobs", "8"]).json(), "name"), names);
}

#[test]
fn shards_are_even_and_together_hold_every_case_once() {
    let sandbox = Sandbox::with("a.ron", numbered(10));
    let shards = ["1/3", "2/3", "3/3"].map(|shard| {
        column(&sandbox.run(&["test", ".", "--json", "--shard", shard]).json(), "name")
    });
    assert_eq!(shards.each_ref().map(Vec::len), [4, 3, 3]);
    assert_eq!(shards.concat().iter().map(Value::to_string).collect::<BTreeSet<_>>().len(), 10);
    sandbox.run(&["test", ".", "--shard", "0/3"]).expect(2, "I from 1");
    sandbox.run(&["test", ".", "--filter", "c7"]).expect(0, "1 passed");
}

#[test]
fn a_broken_file_is_reported_and_the_rest_still_run() {
    let sandbox = Sandbox::with("b.ron", numbered(1));
    sandbox
        .put("a.ron", "(version: 1,")
        .run(&["test", "."])
        .expect(2, "a.ron:1:")
        .expect(2, "1 passed");
    Sandbox::new().run(&["test", "."]).expect(2, "no scenario");
}

#[test]
fn an_endless_program_fails_at_its_turn_limit() {
    let sandbox = Sandbox::with(
        "a.ron",
        scenario(
            "program: Sokolang(\"@.*\\n---\\n---\\nl\"), cases: [(name: \"a\", max_turns: 50)]",
        ),
    );
    sandbox.run(&["test", "a.ron"]).expect(1, "0 of 1 after turn 50");
}

#[test]
fn a_range_of_seeds_names_those_that_fail() {
    let world = "if x == 2 && seed % 4 == 1 then {magma} else {stone}";
    let case = "(name: \"a\", seeds: (from: -3, to: 8), goals: [Dwarf(x: 3)])";
    let sandbox = Sandbox::with(
        "a.ron",
        scenario(&format!("world: {world:?}, program: Armok(\"+>>\"), cases: [{case}]")),
    );
    assert_eq!(
        column(&sandbox.run(&["test", "a.ron", "--json"]).json(), "failing_seeds"),
        [json!([-3, 1, 5])]
    );
    sandbox.run(&["test", "a.ron"]).expect(1, "cratefort play a.ron --case a --seed -3");
}

#[test]
fn each_goal_and_limit_can_pass_and_can_fail() {
    let cave = "Armok(\"+>>mwm\")";
    let yard = "Sokolang(\"@A*.\\n.*\\n---\\na:4,5\\n---\\nrd\")";
    for (program, right, wrong) in [
        (
            cave,
            "goals: [Rocks(x: 4, count: Exactly(62))]",
            "goals: [Rocks(x: 4, count: AtLeast(63))]",
        ),
        (cave, "goals: [Workshop(kind: Trader)]", "goals: [Workshop(kind: Trader, x: 2)]"),
        (cave, "goals: [Open(x: 4)]", "goals: [Open(x: 5)]"),
        (
            cave,
            "goals: [Deaths(cause: Melancholy, count: Exactly(1))]",
            "goals: [Deaths(cause: Magma, count: AtLeast(1))]",
        ),
        (cave, "goals: [Carried(count: AtMost(1))]", "goals: [Carried(count: AtMost(0))]"),
        (cave, "limits: (turns: 6)", "limits: (turns: 5)"),
        (cave, "limits: (size: 6)", "limits: (size: 5)"),
        (cave, "limits: (dwarves: 1)", "limits: (dwarves: 0)"),
        (
            yard,
            "goals: [Stack(name: 'a', values: [4, 5])]",
            "goals: [Stack(name: 'a', values: [5, 4])]",
        ),
        (
            yard,
            "goals: [Crate(letter: 'A', x: 2, y: 0)]",
            "goals: [Crate(letter: 'A', x: 1, y: 0)]",
        ),
        (yard, "goals: [Player(x: 1, y: -1)]", "goals: [Player(x: 1, y: 0)]"),
        (yard, "limits: (size: 4)", "limits: (size: 3)"),
    ] {
        let passes = |demand| {
            cratefort::Scenario::parse("a.ron", scenario(&format!("program: {program}, {demand}")))
                .unwrap()
                .test()
                .is_ok()
        };
        assert_eq!((passes(right), passes(wrong)), (true, false), "{right}");
    }
}

#[test]
fn another_program_is_held_to_the_challenges_fixed_zones() {
    let challenge =
        "challenge: (brief: \"\", starter: Sokolang(\"@.*\\n---\\n---\\n\"), editable: [Actions])";
    let sandbox = Sandbox::with(
        "a.ron",
        scenario(&format!("program: Sokolang(\"@.*\\n---\\n---\\nr\"), {challenge}")),
    );
    sandbox
        .put("fair.soko", "// mine\n  @.*\n---\n---\n2r")
        .run(&["test", "a.ron", "--program", "fair.soko"])
        .expect(0, "1 passed");
    sandbox
        .put("cheat.soko", "@*\n---\n---\nr")
        .run(&["test", "a.ron", "--program", "cheat.soko"])
        .expect(1, "the map zone stays");
}

#[test]
fn bless_changes_only_the_wrong_results() {
    let text = |output, turns| {
        format!(
            "// top\r\n(version: 1, name: \"a\",\r\n  program: Armok(\"+>>mwww\"), /* why */\r\n  cases: [(name: \"a\", input: \"é\",   output: {output}, // so\r\n turns: {turns})])"
        )
    };
    let sandbox = Sandbox::with("a.ron", text("\"no\"", 1));
    sandbox.run(&["test", "a.ron", "--bless"]).expect(0, "blessed");
    assert_eq!(sandbox.text("a.ron"), text("\"é\"", 7));
    assert_eq!(sandbox.names(), ["a.ron"]);
}

#[test]
fn reports_stay_well_formed_and_harmless_whatever_is_written() {
    let nasty = r"\u{1b}[31m]]><&\u{1}\n::error::x\n##[group]";
    let sandbox = Sandbox::with(
        "a.ron",
        echoes(&format!("(name: \"{nasty}\", input: \"{nasty}\", output: \"\")")),
    );
    let said = sandbox.run(&["test", "a.ron", "--junit", "out.xml"]).expect(1, "1 failed");
    let log = said.out + &said.err;
    let xml = sandbox.text("out.xml");
    assert!(
        !log.contains(['\u{1b}', '\u{1}'])
            && !log.contains("##[")
            && log.lines().all(|line| !line.trim_start().starts_with("::")),
        "{log}"
    );
    let document = roxmltree::Document::parse(&xml).unwrap();
    assert_eq!(document.descendants().filter(|node| node.has_tag_name("failure")).count(), 1);
    assert_eq!(
        column(&sandbox.run(&["test", "a.ron", "--json"]).json(), "output"),
        ["\u{1b}[31m]]><&\u{1}\n::error::x\n##[group]"]
    );
}

#[test]
fn the_junit_report_is_as_its_readers_need_it() {
    let sandbox = Sandbox::with("v1.2/a.ron", numbered(1));
    sandbox.run(&["test", "v1.2", "--junit", "out.xml"]).expect(0, "1 passed");
    let xml = sandbox.text("out.xml");
    let document = roxmltree::Document::parse(&xml).unwrap();
    let find = |tag| document.descendants().find(|node| node.has_tag_name(tag)).unwrap();
    assert!(find("testsuite").attribute("time").unwrap().parse::<f64>().is_ok());
    assert_eq!(find("testcase").attribute("classname"), Some("v1_2.a"));
}

#[test]
fn a_printed_name_works_as_a_filter() {
    let sandbox = Sandbox::with("a.ron", numbered(3));
    sandbox
        .run(&["test", "a.ron", "--filter", "a.ron › c1"])
        .expect(0, "1 passed, 0 failed, 2 skipped");
}

#[test]
fn a_starter_that_wins_and_a_missed_par_are_warnings_that_change_no_status() {
    let challenge = "(version: 1, name: \"a\", program: Armok(\"+>\"), goals: [Dwarf(x: 2)],\n\
        cases: [(name: \"one\"), (name: \"many\", seeds: (from: 1, to: 5))],\n\
        challenge: (brief: \"\",\nstarter: Armok(\"+>\"),\npar: (turns: 1, size: 9)))";
    let sandbox = Sandbox::new();
    sandbox.put("a.ron", challenge).put("other.armok", "+><>");
    let said = sandbox.run(&["test", "a.ron"]).expect(0, "2 passed, 0 failed, 2 warnings");
    for words in [
        "starter already passes",
        "a.ron:4:10",
        "par for turns is 1, but the reference scores 2",
        "a.ron:5:14",
    ] {
        assert!(said.err.contains(words), "{}", said.err);
    }
    let warnings = |arguments: &[&str]| {
        let report = sandbox.run(&[&["test", "a.ron", "--json"], arguments].concat()).json();
        report["warnings"].as_array().unwrap().len()
    };
    assert_eq!(warnings(&[]), 2);
    assert_eq!(warnings(&["--program", "other.armok"]), 0);

    // This starter wins on the first case alone.
    let harder = challenge.replace("(name: \"many\"", "(name: \"many\", limits: (size: 2)");
    sandbox.put(
        "a.ron",
        harder
            .replace("starter: Armok(\"+>", "starter: Armok(\"+><>")
            .replace("turns: 1", "turns: 2"),
    );
    assert_eq!(warnings(&[]), 0);
}

#[test]
fn a_failing_seed_is_told_before_the_many_others_are_run() {
    use std::{io::BufRead, process::Stdio};

    let fields = r#"program: Armok("+>"), goals: [Dwarf(x: 2)],
        world: "if seed == 3 && x == 2 then {stone, wall} else {stone}",
        cases: [(name: "a", seeds: (from: 1, to: 1000000))]"#;
    let sandbox = Sandbox::with("a.ron", scenario(fields));
    let mut command = sandbox.command(&["test", "a.ron"]);
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let first = std::io::BufReader::new(child.stderr.take().unwrap()).lines().next();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(first.unwrap().unwrap(), " FAILING a.ron › a (seed 3 fails; trying the others)");
}

//! No program, world or file keeps a command busy for longer than its job is worth.
//!
//! Each of these would take hours, or more memory than it may have, if its cost were not bounded.

use std::{fmt::Write, io::BufRead, process::Stdio};

use super::{
    limits::capped,
    sandbox::{Sandbox, scenario},
};

/// One dwarf calls a routine that breeds another in each round, and so do they.
const BREEDER: &str = concat!(
    "+>>mmwmm<w>",
    "mmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmmm",
    "<<dddddddddddddddddddddddddddddddddddddddddddd>>dddd>ddw<w ->w<w -<<w -w"
);
const WALKER: &str = r#"Sokolang("@.#*\n---\n---\nrl")"#;
const NEVER: &str = "max_turns: 1000000000000000";

/// A world whose cells take twice as long with each doubling.
fn costly_world(doublings: usize) -> String {
    let bindings =
        (0..doublings).map(|n| format!(", a{} = imap (x*2) y a{n} + imap (x*2+1) y a{n}", n + 1));
    format!(
        "let a0 = x + y{} in if a{doublings} == 7 then {{stone}} else {{grass}}",
        String::from_iter(bindings)
    )
}

#[test]
fn a_timeout_fails_the_slow_case_and_no_other() {
    let cases = format!(
        r#"cases: [(name: "slow", {NEVER}), (name: "quick", max_turns: 5, end: TurnLimit)]"#
    );
    let sandbox = Sandbox::with("a.ron", scenario(&format!("program: {WALKER}, {cases}")));
    // A busy machine may hold up even the quick case, which then gets more time.
    let mut reports = ["0.25", "2", "16"].into_iter().map(|seconds| {
        sandbox.run(&["test", "a.ron", "--timeout", seconds, "-j1", "--json"]).json()
    });
    let report = reports.find(|report| report["cases"][1]["timed_out"] == false).unwrap();
    let [slow, quick] = [0, 1].map(|index| &report["cases"][index]);
    assert_eq!(
        [&slow["status"], &slow["end"], &quick["status"]],
        ["failed", "timed_out", "passed"]
    );
    assert_eq!(slow["timed_out"], true);
    sandbox
        .run(&["test", "a.ron", "--timeout", "1", "--filter", "slow"])
        .expect(1, "a.ron › slow (timed out after 1 s)");
    for seconds in ["0", "-1", "nan", "soon"] {
        sandbox.run(&["test", "a.ron", "--timeout", seconds]).expect(2, "above 0");
    }
    sandbox
        .run(&["test", "a.ron", "--timeout", "1e300", "--filter", "quick"])
        .expect(0, "1 passed");
}

#[test]
fn a_timeout_stops_whatever_takes_the_time() {
    let skipped = format!("{}@r{}{}l", "2[".repeat(999), "+w".repeat(2_000_000), "]".repeat(999));
    let explorer = r#"Sokolang("*@\n---\n---\nr")"#;
    let endless = format!(r#"cases: [(name: "a", {NEVER})]"#);
    let seeds = r#"(name: "a", seeds: (from: 1, to: 1000000), max_turns: 100000, end: TurnLimit)"#;
    for fields in [
        format!("rules: Fortress, program: Armok({BREEDER:?}), {endless}"),
        format!(r#"program: Sokolang("@.#*\n---\n---\n{skipped}"), {endless}"#),
        format!("world: {:?}, program: {explorer}, {endless}", costly_world(16)),
        format!("program: {WALKER}, cases: [{seeds}]"),
    ] {
        let sandbox = Sandbox::with("a.ron", scenario(&fields));
        sandbox
            .run(&["test", "a.ron", "--timeout", "0.2", "--bless"])
            .expect(1, "time limit of 0.2 s")
            .expect(1, "left alone: it ran out of time");
    }
}

#[test]
fn a_slow_case_is_named_while_it_runs() {
    let sandbox = Sandbox::with(
        "a.ron",
        scenario(&format!(r#"program: {WALKER}, cases: [(name: "a", {NEVER})]"#)),
    );
    let mut command = sandbox.command(&["test", "a.ron", "--timeout", "200"]);
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let first = std::io::BufReader::new(child.stderr.take().unwrap()).lines().next();
    child.kill().and_then(|()| child.wait()).unwrap();
    assert_eq!(first.unwrap().unwrap(), "    SLOW a.ron › a (still running after 2 s)");
}

#[test]
fn failing_fast_waits_for_no_other_case() {
    // One thread is stuck in `a`, so the other has finished `b` by the time that `c` fails.
    let cases = format!(
        r#"(name: "a", {NEVER}), (name: "b", max_turns: 1, end: TurnLimit), (name: "c", max_turns: 1), (name: "d", {NEVER}), (name: "e", max_turns: 1)"#
    );
    let sandbox = Sandbox::with("a.ron", scenario(&format!("program: {WALKER}, cases: [{cases}]")));
    sandbox
        .run(&["test", "a.ron", "--fail-fast", "-j2"])
        .expect(1, "1 passed, 1 failed, 3 skipped");
    // With a thread for each case, the endless case after the failure is given up too.
    sandbox.run(&["test", "a.ron", "--fail-fast", "-j5"]).expect(1, "1 failed");
    sandbox
        .put("b.ron", "(")
        .run(&["test", ".", "--fail-fast"])
        .expect(2, "5 skipped, 1 broken file");
}

#[test]
fn a_starter_and_an_explanation_have_budgets() {
    let challenge =
        format!(r#"challenge: (brief: "", starter: {WALKER}, editable: [Map, Actions])"#);
    let text = format!(
        r#"program: Sokolang("@*\n---\n---\nr"), cases: [(name: "a", {NEVER})], {challenge}"#
    );
    Sandbox::with("a.ron", scenario(&text))
        .run(&["test", "a.ron"])
        .expect(0, "the starter takes too long to judge");
    let text = format!(r#"program: {WALKER}, cases: [(name: "a", max_turns: 70000000)]"#);
    Sandbox::with("a.ron", scenario(&text))
        .run(&["test", "a.ron"])
        .expect(1, "too long to replay")
        .expect(1, "the turn limit");
}

#[test]
fn a_costly_world_is_refused_only_where_much_of_it_is_needed() {
    let text = |side: u32| {
        let area = format!("area: (x: 0, y: 0, width: {side}, height: {side})");
        scenario(&format!(
            r#"program: Sokolang("@*\n---\n---\nr"), {area}, world: {:?}"#,
            costly_world(14)
        ))
    };
    let sandbox = Sandbox::with("large.ron", text(2048));
    for command in ["check", "run", "test"] {
        sandbox
            .run(&[command, "large.ron"])
            .expect(2, "the area takes more than the limit of 4,000,000,000 steps");
    }
    sandbox.put("small.ron", text(4)).run(&["test", "small.ron"]).expect(0, "1 passed");
    sandbox
        .run(&["record", "small.ron", "-o", "a.gif", "--size=4096x4096"])
        .expect(2, "the GIF shows takes more than the limit");
    sandbox.run(&["world", "small.ron", "--size=999x999"]).expect(2, "more than the limit");
    assert_eq!(sandbox.names(), ["large.ron", "small.ron"]);
}

#[test]
fn tests_of_coordinates_cost_only_where_they_can_hold() {
    let mut world = String::from("if x < 0");
    for row in 0..2000 {
        let columns = (0..50).map(|run| format!("x == {}", run * 40 + row % 40));
        write!(world, " || y == -{row} && ({})", Vec::from_iter(columns).join(" || ")).unwrap();
    }
    let world = world + " then {stone, mark} else {grass}";
    let area = "area: (x: 0, y: 0, width: 2000, height: 2000)";
    let program = r#"program: Sokolang("@\n---\n---\nw"), cases: [(name: "a", max_turns: 1)]"#;
    let sandbox = Sandbox::with("a.ron", scenario(&format!("{program}, {area}, world: {world:?}")));
    sandbox.run(&["test", "a.ron"]).expect(1, "0 of 99999 after turn 1");
}

#[test]
fn reversing_a_stack_costs_no_more_for_a_deep_one() {
    let sandbox = Sandbox::with(
        "a.soko",
        format!("@A*\n..*\n---\na:{}22\n---\n@r w", "22,".repeat(3_000_000)),
    );
    let report = sandbox.run(&["run", "a.soko", "--max-turns=3000000", "--json"]).json();
    assert_eq!(report["stacks"]["a"], serde_json::json!([22, 22]));
}

#[test]
fn goals_cost_no_more_for_many_dwarves_crates_or_cases() {
    let goals = String::from_iter(
        (0..100_000).map(|x| format!("Dwarf(x: {x}), Carried(count: Exactly(0)),")),
    );
    let sandbox = Sandbox::with(
        "a.ron",
        scenario(&format!(r#"program: Armok("{}"), goals: [{goals}]"#, "+".repeat(300_000))),
    );
    capped(&sandbox, &["test", "a.ron"]).expect(1, "and 99,979 more");

    let goals = "Crate(letter: 'a', x: 0, y: 9),".repeat(200_000);
    let program = format!(r#"Sokolang("*@{}\n---\n---\nl")"#, "a".repeat(200_000));
    sandbox.put("a.ron", scenario(&format!("program: {program}, goals: [{goals}]")));
    capped(&sandbox, &["test", "a.ron"]).expect(1, "got at (2, 0)");

    let many = |count| {
        let cases = String::from_iter((0..count).map(|n| format!("(name: \"{n}\"),")));
        scenario(&format!(
            r#"program: Armok("+"), goals: [{}], cases: [{cases}]"#,
            "Dwarf(x: 1),".repeat(count)
        ))
    };
    capped(sandbox.put("a.ron", many(4000)), &["test", "a.ron", "-q"]).expect(0, "4000 passed");
    capped(sandbox.put("a.ron", many(10_001)), &["test", "a.ron"])
        .expect(2, "limit of 100,000,000");
}

#[test]
fn a_long_name_is_cut_where_a_report_repeats_it() {
    let name = format!("{}x{}", " ".repeat(2_000_000), ":".repeat(2_000_000));
    let cases = String::from_iter((0..1000).map(|n| format!("(name: \"{n}\"),")));
    let text = format!(
        r#"(version: 1, name: "{name}", program: Armok("+"), cases: [{cases} (name: "{name}", turns: 9)])"#
    );
    let sandbox = Sandbox::with("a.ron", text);
    let said = capped(&sandbox, &["test", "a.ron", "--junit", "a.xml", "-q"]).expect(1, "#1001");
    assert!(said.out.len() < 5000);
    assert_eq!(capped(&sandbox, &["test", "a.ron", "--json"]).json()["cases"][1000]["name"], name);
}

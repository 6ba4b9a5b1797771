//! A weak challenge says so, in every command.

use super::{
    generated::{ANY_LETTER, challenge, echo},
    sandbox::Sandbox,
};

fn with_cases(cases: &str) -> String {
    challenge("").replace(ANY_LETTER, &format!("cases: [{cases}]"))
}

#[test]
fn test_pack_and_judge_show_the_same_findings() {
    let generated = |pattern, from, to| {
        with_cases(&format!(
            r#"(name: "c", inputs: "{pattern}", oracle: Reference, seeds: (from: {from}, to: {to}))"#
        ))
    };
    for (text, finding) in [
        (
            generated("a[a-z]", 1, 26),
            r#"warning: the oracle of “c” answers "a" on all its 26 seeds"#,
        ),
        (
            generated("END|[0-9]{1,6}", 1, 200),
            "warning: no seed of “c” draws the choice `END` of its pattern",
        ),
        (
            generated("[0-9]{1,4}", 5001, 5100),
            "warning: no seed of “c” draws its shortest inputs, of 1 character",
        ),
        (
            generated("[a-z]{1,40}", 3, 9),
            "warning: no seed of “c” draws its longest inputs, of 40 characters",
        ),
        (with_cases(r#"(name: "c")"#), "warning: “c” checks nothing"),
        (with_cases(r#"(name: "c", input: "a", output: "a")"#), "note: it has only listed inputs"),
        (challenge("").replace("turns: 7", "turns: 6"), "warning: the par for turns is 6"),
        (
            challenge("").replace(r#"Armok("+")"#, r#"Armok("+>>mwww")"#),
            "warning: the starter already passes",
        ),
        (challenge(r#"not_solved_by: [Armok("+>>mwww")]"#), "wrong solution 1 passes every case"),
    ] {
        let sandbox = Sandbox::with("club/a.ron", text);
        sandbox.put("kim.armok", "+");
        for command in [
            &["test", "club"][..],
            &["pack", "club", "-o", "p.pack"],
            &["judge", "club", "kim.armok"],
        ] {
            let said = sandbox.run(command);
            assert!(
                (said.out + &said.err).contains(finding),
                "{command:?}: {finding}: {}",
                said.err
            );
        }
    }
}

#[test]
fn what_another_case_tries_is_no_finding() {
    let cases = r#"(name: "end", input: "END", output: "E"),
        (name: "same", inputs: "a[a-z]", oracle: Reference, seeds: (from: 1, to: 26)),
        (name: "one", inputs: "END|[0-9]{1,6}", oracle: Reference, seed: 5),
        (name: "more", inputs: "END|[0-9]{1,6}", oracle: Reference, seeds: (from: 1, to: 9))"#;
    assert_eq!(
        Sandbox::with("a.ron", with_cases(cases)).run(&["test", "a.ron"]).expect(0, "4 passed").err,
        ""
    );
}

#[test]
fn other_seeds_that_miss_the_short_inputs_draw_a_warning_for_any_program() {
    let sandbox = Sandbox::with("a.ron", echo(ANY_LETTER));
    sandbox.put("kim.armok", "+>>mwww");
    let test = |seeds| sandbox.run(&["test", "a.ron", "--program=kim.armok", "--seeds", seeds]);
    test("5001..5100").expect(0, "draws its shortest inputs");
    assert_eq!(test("1..9").err, "");
}

#[test]
fn to_run_out_of_time_is_not_the_failure_that_a_wrong_solution_owes() {
    let text = r#"(version: 2, name: "a", program: Sokolang("@.*\n---\n---\nrr"), cases: [(name: "a", max_turns: 999999999999)],
        challenge: (brief: "", starter: Sokolang("@.*\n---\n---\n"), not_solved_by: [Sokolang("@.*\n---\n---\nrl")]))"#;
    let said = Sandbox::with("a.ron", text).run(&["test", "a.ron", "--timeout=0.5"]);
    said.expect(1, "wrong solution 1 runs out of time").expect(1, "does not show that it fails");
}

#[test]
fn a_bare_program_that_needs_the_fortress_rules_says_so_and_can_have_them() {
    let sandbox = Sandbox::with("a.armok", "+>>mmmmmmmm w");
    sandbox.run(&["test", "a.armok"]).expect(0, "build the `stockpile`").expect(0, "1 warning");
    assert_eq!(sandbox.run(&["test", "a.armok", "--rules=fortress"]).err, "");
    let link = sandbox.run(&["share", "a.armok", "--rules=fortress"]).out;
    sandbox.run(&["run", link.trim(), "--json"]).expect(0, r#""workshop":"stockpile""#);
    sandbox.put("b.ron", echo("workshops: [Trader]").replace("mwww", "mmw"));
    let said = sandbox
        .run(&["run", "b.ron"])
        .expect(0, "the manager, which the scenario's `workshops` leaves out");
    assert!(!said.err.contains("fortress"));
}

#[test]
fn another_programs_file_is_passed_over_only_in_a_folder() {
    let sandbox = Sandbox::with("game/a.ron", echo(ANY_LETTER));
    sandbox
        .put("game/window.ron", "(width: 800, height: 600)")
        .put("game/map.world", r#"{"maps": []}"#);
    for command in ["test", "check"] {
        sandbox.run(&[command, "game"]).expect(0, "window.ron, which is another program's");
        sandbox.run(&[command, "game", "game/window.ron"]).expect(2, "window.ron:1:");
    }
    sandbox.put("game/b.ron", r#"(version: 1, name: "b", programme: File("b"))"#);
    sandbox.run(&["test", "game"]).expect(2, "1 broken file");
}

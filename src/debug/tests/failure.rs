//! Why a case fails.

use super::*;
use crate::{
    platform::{Deadline, Steps, Work},
    scenario::{Judge, Mismatch},
};

/// The failure of the first case, as the window finds it and as a report does.
fn failures(program: &str, fields: &str) -> [Option<Failure>; 2] {
    let scenario = load(&scenario(program, fields));
    let case = &scenario.cases()[0];
    let verdict = Judge::of_case(&scenario, case).verdict();
    let mut search = FailureSearch::new(&scenario, case, &verdict);
    [
        Failure::of(&scenario, case, &verdict, &Steps(|| search.step()).finish()),
        Failure::in_full(&scenario, case, &verdict, Deadline::NEVER),
    ]
}

#[test]
fn a_case_that_passes_has_no_failure() {
    assert!(matches!(failures("+>", ""), [None, None]));
}

#[test]
fn each_way_to_fail_has_its_sentence() {
    let locked = r#"challenge: (brief: "Do it.", starter: Sokolang("@A*.*\n---\n---\nl"))"#;
    for (program, fields, sentence) in [
        ("+><", "limits: (size: 2)", "The goal is that the size is at most 2, but it is 3."),
        (
            "+>",
            "goals: [Rocks(x: 2, count: AtLeast(1))]",
            "tile 2 holds at least 1 rock, but it holds 0.",
        ),
        (
            "+<",
            "goals: [Dwarf(x: 2)]",
            "On turn 1, dwarf 1 died by walking into magma. The goal is that a dwarf ends on tile 2",
        ),
        ("+><>", r#"cases: [(name: "a", max_turns: 2)]"#, "not finished in the 2 turns allowed."),
        (
            "+>>mwmw",
            r#"cases: [(name: "a", output: "")]"#,
            "one too many: wanted nothing; got a control character (code 1).",
        ),
        ("@A*.*\n---\na:4,1,0\n---\nrw", "", "division by zero"),
        ("@A*.*\n---\n---\n@r", "", "After turn 1, nothing more can happen."),
        ("@..\n###\n..*\n---\n---\nr", "", "on turn 3, everything is just as it was on turn 2"),
        ("@*\n---\n---\nr", locked, "the starter's map zone is kept, but it has been changed."),
    ] {
        let [failure, _] = failures(program, fields);
        let told = failure.unwrap().to_string();
        assert!(told.contains(sentence), "{told}");
    }
}

#[test]
fn the_window_and_the_reports_blame_the_same_writing_for_a_wrong_character() {
    // The second input takes several batches, and its wrong character starts with the right byte.
    for agreed in [1, 20_000] {
        let start = "é".repeat(agreed);
        let texts = format!(r#"input: "{start}èa", output: "{start}éa""#);
        let cases = format!(r#"cases: [(name: "a", {texts}, max_turns: 1000000)]"#);
        let [in_window, in_report] = failures(CAT, &cases).map(Option::unwrap);
        assert_eq!(
            in_report.mismatch,
            Some(Mismatch { agreed, wanted: Some('é'), got: Some('è') })
        );
        assert_eq!(in_window.wrong_output, in_report.wrong_output);
        let event = in_report.wrong_output.unwrap();
        assert_eq!((event.text(), in_window.turn), (Some("è"), event.turn));
    }
}

#[test]
fn a_missing_character_is_blamed_on_no_writing_and_a_report_has_the_last_turns() {
    let [_, failure] = failures("+>>mwww", r#"cases: [(name: "a", input: "a", output: "ab")]"#);
    let failure = failure.unwrap();
    assert_eq!((failure.turn, failure.wrong_output), (Turn(7), None));
    let ending = failure.ending.unwrap();
    assert!(ending.last_events.iter().map(|event| event.turn.0).eq(3..=7));
    assert_eq!(ending.run().output(), "a");
}

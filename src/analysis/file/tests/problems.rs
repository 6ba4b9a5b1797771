//! Errors, their fixes, and verdicts.

use super::editor::{Editor, edited, scenario};

#[test]
fn each_fix_cures_its_problem() {
    let world = |text| scenario(&format!(r#"program: Armok("+"), world: "{text}""#));
    let rows = [
        ("a.armok", "+>>3m".into(), "+>>mmm"),
        ("a.armok", "+> word".into(), "+> !!word!!"),
        ("a.world", "{stoen}".into(), "{stone}"),
        ("a.world", "stone".into(), "{stone}"),
        ("a.world", "{dwarf}".into(), "{robot: dwarf}"),
        ("a.world", "\"caev\"".into(), "\"cave\""),
        ("a.world", "let deep = y in deep + deeep".into(), "deep + deep"),
        ("a.world", "let spare = 1 in x".into(), "let _spare"),
        ("a.world", "x > 1 & y > 1".into(), "1 && y"),
        ("a.world", "!(x > 1)".into(), "not (x"),
        ("a.world", "x = 1".into(), "x == 1"),
        ("a.world", "perlin 1 2 1 0.5".into(), "2 1.0 0.5"),
        ("a.ron", scenario(r#"program: Armok("+"), sed: 3"#), "seed: 3"),
        ("a.ron", scenario(r#"program: Armok("+"), rules: Fortres"#), "Fortress"),
        ("a.ron", scenario(r#"program: Armok("+") seed: 3"#), ", seed"),
        ("a.ron", scenario(r#"program: Armok("+"), workshops: []"#), "version: 2"),
        ("a.ron", world(r#"\"caev\""#), r#""\"cave\"""#),
        ("a.ron", world(r#"“cave\""#), r#""\"cave\"""#),
    ];
    for (name, text, cured) in rows {
        let editor = Editor::with(name, &text);
        let fix =
            editor.problems(name).iter().find_map(|problem| editor.texts[name].fix_of(problem));
        let (span, new) = fix.expect(&text);
        let fixed = edited(&text, span, &new);
        assert!(fixed.contains(cured), "{text} has become {fixed}");
        assert_eq!(Editor::with(name, &fixed).marks(name), [""; 0], "{fixed}");
    }
}

#[test]
fn another_programs_ron_is_left_alone() {
    for text in [
        "(name: \"app\", version: \"1.0\")",
        "(version: 1, width: 3",
        "Config(program: 1, name: 2)",
        "[1, 2]",
        "(version:\"1.0\")",
        "(version: 1.5)",
        "(name: \"x\", program: \"a.wgsl\")",
        "(name: \"q\", challenge: 5, reward: 3)",
    ] {
        let editor = Editor::with("a.ron", text);
        assert!(editor.texts["a.ron"].is_foreign && editor.marks("a.ron").is_empty(), "{text}");
    }
    let misspelt = Editor::with("a.ron", "(version: 1, name: \"\", progam: 3)");
    assert_eq!(misspelt.marks("a.ron"), ["progam — unknown field `progam`"]);
}

#[test]
fn a_generated_case_names_its_input_and_a_listed_solution_is_judged() {
    let text = r#"(version: 2, name: "", program: Armok("+>>mwww"),
        cases: [(name: "any", inputs: "[ab]", output: "a", seeds: (from: 1, to: 2))],
        challenge: (brief: "", starter: Armok("+"), also_solved_by: [Armok("+")]))"#;
    let marks = Editor::with("a.ron", text).marks("a.ron");
    assert!(
        marks[0].contains("with the input \"b\"") && marks[2].contains("further solution 1 fails"),
        "{marks:#?}"
    );
}

#[test]
fn a_bare_program_fails_nothing_and_its_summary_says_what_it_writes() {
    let editor = Editor::with("a.soko", "@*.\n*..\n---\n@:11,42\n---\nrw");
    assert_eq!(editor.marks("a.soko"), [""; 0]);
    let title = &editor.titles("a.soko")[0];
    assert!(title.contains("size 4 · writes \"42\""), "{title}");
}

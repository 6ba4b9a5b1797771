//! Shorthand works wherever a program can stand, and a program runs as its expansion does.

use cratefort::Scenario;
use proptest::{collection::vec, prelude::*, sample::select};

use super::{
    contests::results,
    generated::echo,
    random::{self, config},
    sandbox::{Sandbox, report, repository, scenario},
};

const ECHO: &str = "{shorthand}\n{let trader = 3}\n+ {to trader} m 3w";

/// A part of an Armok program, which a plain model spells out.
#[derive(Clone, Debug)]
enum Part {
    Symbol(char, usize),
    /// An order, as often as the last routine's number.
    ByLabel(char),
    To(i64),
    Group(usize, Vec<Part>),
    Piece(usize, Vec<Part>),
}

fn parts() -> impl Strategy<Value = Vec<Part>> {
    let order = || select(&['>', '>', '<', 'm', 'm', 'd', 'w'][..]);
    let leaf = prop_oneof![
        8 => (order(), 0..4_usize).prop_map(|(order, count)| Part::Symbol(order, count)),
        1 => (0..3_usize).prop_map(|count| Part::Symbol('+', count)),
        1 => order().prop_map(Part::ByLabel),
        3 => (1..4_i64).prop_map(Part::To),
    ];
    let part = leaf.prop_recursive(3, 24, 4, |inner| {
        (any::<bool>(), 0..4_usize, vec(inner, 0..4)).prop_map(|(is_piece, count, parts)| {
            if is_piece { Part::Piece(count, parts) } else { Part::Group(count, parts) }
        })
    });
    vec(part, 1..10)
}

/// A piece is a group whose count is its parameter.
fn written(parts: &[Part], definitions: &mut Vec<String>) -> String {
    let one = |part: &Part| match part {
        Part::Symbol(symbol, count) => format!("{count}{symbol} "),
        Part::ByLabel(order) => format!("{{last}}{order} // {{\n"),
        Part::To(tile) => format!("{{to {tile}}}"),
        Part::Group(count, parts) => format!("{count}[{}]", written(parts, definitions)),
        Part::Piece(count, parts) => {
            let body = written(parts, definitions);
            let name = format!("p{}", definitions.len());
            definitions.push(format!("{{def {name}(n) = {{n - 1}}[{body}]}}\n"));
            format!("{{{name}({count} + 1)}}")
        }
    };
    parts.iter().map(one).collect()
}

fn spell_out(parts: &[Part], label: usize, plain: &mut String) {
    for part in parts {
        match part {
            Part::Symbol(symbol, count) => plain.extend(std::iter::repeat_n(symbol, *count)),
            Part::ByLabel(order) => plain.extend(std::iter::repeat_n(order, label)),
            Part::To(goal) => {
                let own = plain.rsplit('+').next().unwrap();
                let tile = 1 + own.matches('>').count() as i64 - own.matches('<').count() as i64;
                *plain +=
                    &if *goal < tile { "<" } else { ">" }.repeat(goal.abs_diff(tile) as usize);
            }
            Part::Group(count, parts) | Part::Piece(count, parts) => {
                (0..*count).for_each(|_| spell_out(parts, label, plain));
            }
        }
    }
}

proptest! {
    #![proptest_config(config(150))]

    #[test]
    fn armok_is_spelled_out_as_a_plain_model_does_it_and_runs_alike(parts in parts()) {
        let mut definitions = Vec::new();
        let body = written(&parts, &mut definitions);
        let text = format!("{{shorthand}}\n+{body}\n-{{last:}}\n{}", definitions.concat());
        let plain_with = |label| {
            let mut plain = String::from("+");
            spell_out(&parts, label, &mut plain);
            plain + "-"
        };
        let plain = plain_with(plain_with(0).matches(['+', '-']).count());
        let expanded = Sandbox::with("a.armok", &text).run(&["expand", "a.armok"]).expect(0, "").out;
        prop_assert_eq!(&expanded.replace("// {", "").split_whitespace().collect::<String>(), &plain);
        prop_assert_eq!(report("a.armok", &text, "ab", 300), report("a.armok", &plain, "ab", 300));
    }

    #[test]
    fn sokolang_runs_alike_with_its_numbers_and_actions_in_braces(plain in random::sokolang()) {
        let (zones, actions) = plain.rsplit_once("---\n").unwrap();
        let actions = actions.replace("rw", "{rw}").replace('2', "{two}").replace('3', "{last}");
        let text = format!(
            "{{shorthand}}\n{{def rw =\n// a move\nr\nw}} {{let two = last - 1}}\n{}z:{{0}},1,{{last:}}1\n---\n{actions}",
            zones.replace(",20,", ",{two * 10},"),
        );
        let plain = plain.replacen("---\n@", "---\nz:0,1,1\n@", 1);
        let [mut ours, mut theirs] = [text, plain].map(|text| report("a.soko", &text, "7\n", 150));
        // An error names its place.
        [&mut ours, &mut theirs].into_iter().for_each(|report| _ = report["error"].take());
        prop_assert_eq!(ours, theirs);
    }
}

#[test]
fn it_runs_from_a_file_standard_input_a_scenario_an_oracle_a_link_and_a_pack() {
    let cases = format!(
        r#"cases: [(name: "c", inputs: "[a-z]", oracle: Armok({ECHO:?}), seeds: (from: 1, to: 3))]"#
    );
    let inline =
        scenario(&format!("program: Armok({ECHO:?}), {cases}")).replace("version: 1", "version: 2");
    let sandbox = Sandbox::with("club/a.ron", inline);
    sandbox.put("notes.txt", ECHO).run(&["run", "notes.txt", "--input=x"]).expect(0, "x");
    assert_eq!(sandbox.feed(&["run", "-", "--input=x"], ECHO).expect(0, "").out, "x");
    sandbox.run(&["pack", "club", "-o", "a.pack"]).expect(0, "");
    sandbox.run(&["test", "club", "a.pack"]).expect(0, "2 passed");
    for shared in ["notes.txt", "a.pack/a.ron"] {
        let link = sandbox.run(&["share", shared]).expect(0, "").out;
        assert_eq!(sandbox.run(&["expand", link.trim()]).expect(0, "").out, "+ >> m www");
    }
    let mut run = Scenario::parse("unnamed", ECHO).unwrap().start_with("x").unwrap();
    run.finish(100);
    assert_eq!(run.output(), "x");
}

#[test]
fn an_entry_in_shorthand_is_no_exported_progress_and_is_scored_as_it_spells_out() {
    let sandbox = Sandbox::with("a.ron", echo(r#"cases: [(name: "c", input: "a", output: "a")]"#));
    sandbox.put("ada.txt", ECHO).put("bo.armok", "+>>mwww");
    assert_eq!(
        results(&sandbox, &["a.ron", "ada.txt", "bo.armok"]),
        ["a ada passed 1", "a bo passed 1"]
    );
}

#[test]
fn locked_zones_are_compared_as_they_spell_out() {
    let plain = r#"Sokolang("@*\n---\n@:7\n---\nr")"#;
    let challenge = format!(
        r#"program: {plain}, challenge: (brief: "a", starter: {plain}, editable: [Actions])"#
    );
    let sandbox = Sandbox::with("a.ron", scenario(&challenge));
    let test = |value: i64| {
        sandbox.put(
            "b.soko",
            format!("{{shorthand}}\n@*\n---\n@:{{top:}}{{n}}\n---\n{{let n = {value}}} {{top}}r"),
        );
        sandbox.run(&["test", "a.ron", "--program", "b.soko"])
    };
    test(7).expect(0, "1 passed");
    test(8).expect(1, "the stacks zone stays as in the starter");
}

#[test]
fn errors_traces_and_failures_point_at_the_text_as_written() {
    let sandbox =
        Sandbox::with("a.soko", "{shorthand}\n{def work = l w}\n*@.*\n---\n@:1\n---\n\n  {work}");
    sandbox.run(&["run", "a.soko"]).expect(1, "a.soko:8:3");
    sandbox.put("a.armok", ECHO);
    let trace = sandbox.run(&["run", "a.armok", "--input=x", "--trace=json"]).err;
    let events = trace.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let places = events.take(6).map(|event| format!("{}:{}", event["line"], event["column"]));
    assert_eq!(Vec::from_iter(places), ["3:3", "3:3", "3:15", "3:17", "3:17", "3:17"]);
    sandbox.put(
        "a.ron",
        scenario(r#"program: File("a.armok"), cases: [(name: "c", input: "a", output: "b")]"#),
    );
    sandbox.run(&["test", "a.ron"]).expect(1, "a.armok:3:17");
}

#[test]
fn a_plain_program_comes_out_unchanged_and_its_counts_draw_a_warning_that_offers_shorthand() {
    let plain = "\u{feff}// é\r\n+48m {to 3}\r\n";
    let said = Sandbox::with("a.armok", plain).run(&["expand", "a.armok"]);
    assert_eq!(
        said.expect(0, "make `{shorthand}` the first line").expect(0, "ignores brackets").out,
        plain
    );
}

#[test]
fn the_programs_of_a_scenario_or_a_pack_share_the_limit() {
    let large = r#"Armok("{shorthand}\n+ 9000000m")"#;
    let solutions = format!(
        r#"program: {large}, challenge: (brief: "a", starter: Armok("+"), also_solved_by: [{large}])"#
    );
    let sandbox = Sandbox::with("a.ron", scenario(&solutions));
    sandbox.run(&["check", "a.ron"]).expect(2, "limit of 16 MiB");
    for name in ["club/a.ron", "club/b.ron"] {
        sandbox.put(name, scenario(r#"program: Armok("{shorthand}\n+ -9000000m")"#));
    }
    sandbox.run(&["pack", "club", "-o", "a.pack"]).expect(2, "limit of 16 MiB");
}

#[test]
fn stored_programs_still_spell_out_to_the_same() {
    for (name, output) in [("shorthand.armok", "*"), ("shorthand.soko", "Hi-3")] {
        let path = repository().join("tests/stored/1").join(name);
        let plain =
            std::fs::read_to_string(path.with_file_name(name.replace("shorthand", "spelled-out")))
                .unwrap();
        let (sandbox, path) = (Sandbox::new(), path.to_str().unwrap());
        assert_eq!(sandbox.run(&["run", path]).expect(0, "").out, output);
        assert!(sandbox.run(&["expand", path]).out.split_whitespace().eq(plain.split_whitespace()));
    }
}

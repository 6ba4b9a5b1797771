//! The commands say what has happened: once, by its name, and with a way to watch it.

use super::sandbox::{Sandbox, scenario};

fn wrong_on_all(count: usize) -> String {
    let cases = (0..count).map(|n| format!(r#"(name: "c{n}", input: "a", output: "{n}"),"#));
    scenario(&format!(
        r#"program: Armok("+>>mwww"), cases: [(name: "right"), {} (name: "other", turns: 1)]"#,
        String::from_iter(cases)
    ))
}

#[test]
fn the_same_failure_is_told_once() {
    let sandbox = Sandbox::with("a.ron", wrong_on_all(40));
    let said = sandbox
        .run(&["test", "a.ron", "--junit", "a.xml"])
        .expect(1, "39 more fail in the same way");
    let told: Vec<_> = said.out.lines().filter(|line| line.starts_with("--- FAIL")).collect();
    assert_eq!(told, ["--- FAIL a.ron › c0", "--- FAIL a.ron › other"]);
    assert!(said.out.contains(r#"a.ron › c1 (expected: the output is "1"; got "a")"#));
    assert_eq!(sandbox.text("a.xml").matches("watch it").count(), 41);
}

#[test]
fn quiet_leaves_out_only_what_passes() {
    let sandbox = Sandbox::with("a.ron", wrong_on_all(2));
    let [loud, quiet] =
        [&["test", "a.ron"][..], &["test", "a.ron", "--quiet"]].map(|words| sandbox.run(words).out);
    assert_eq!(loud.strip_prefix("    PASS a.ron › right (5 turns)\n"), Some(&*quiet));
}

#[test]
fn run_names_each_death_but_melancholy() {
    let run = |text: &str, rules| {
        Sandbox::with("a.armok", text).run(&["run", "a.armok", "--rules", rules]).err
    };
    assert_eq!(run("+>", "classic"), "finished in 2 turns\n");
    assert_eq!(
        run("+ +< +>>mmmmmmmmw", "classic"),
        "died: dwarf 2 on tile 0, turn 1: magma (he walked into it)\n\
         died: dwarf 3 on tile 3, turn 11: madness (his load builds no workshop); \
         8 rocks would build the stockpile under the fortress rules\n\
         finished in 11 turns\n"
    );
    assert!(!run("+>>mmmmmmmmmmmw", "fortress").contains("fortress"));
    let crowd = run(&("+<".repeat(1000) + "+>>>"), "classic");
    assert!(
        crowd.contains("and 992 dwarves more: magma") && crowd.contains("and 1 dwarf more: wall"),
        "{crowd}"
    );
}

#[test]
fn a_command_is_traced_with_its_operands_and_its_result() {
    let sandbox = Sandbox::with("a.soko", "@A*\n..*\n---\na:2,35,5,9,4,7,0\n---\nr3w");
    let said = sandbox.run(&["run", "a.soko", "--trace"]);
    said.expect(1, "runs 2 (subtract) on 35 - 5, pushes 30\n")
        .expect(1, "runs 30 (test) on 9, which is true\n")
        .expect(1, "runs 4 (divide) on 7 / 0\n");
    sandbox
        .run(&["run", "a.soko", "--trace=json"])
        .expect(1, r#""code":2,"operands":[35,5],"result":30"#);
}

#[test]
fn a_world_is_drawn_with_its_map() {
    let sandbox = Sandbox::with(
        "a.ron",
        scenario(r#"world: "{grass}", program: Sokolang("@A*#\n---\n---\nr")"#),
    );
    let row = |more: &[&str]| {
        sandbox.run(&[&["world", "a.ron", "--at=0,0", "--size=3x1"], more].concat()).out
    };
    assert!(row(&[]).starts_with("@A*\n"), "{}", row(&[]));
    assert!(!row(&["--no-map"]).contains(['@', 'A', '*']));
    assert!(!row(&["--json"]).contains("crate"));
    assert_ne!(row(&["--png", "-"]), row(&["--png", "-", "--no-map"]));
}

#[test]
fn no_picture_holds_a_command() {
    let palette =
        r#"palette: [(name: "c", glyph: ':'), (name: "h", glyph: '#'), (name: "b", glyph: '[')]"#;
    let world = "if y == 0 then (if x < 2 then {blank} else {c}) else if x == 2 then {b} else {h}";
    let sandbox = Sandbox::with(
        "a.ron",
        scenario(&format!(r#"{palette}, world: {world:?}, program: Armok("+")"#)),
    );
    let picture = sandbox.run(&["world", "a.ron", "--at=0,0", "--size=5x2"]).out;
    assert!(picture.starts_with("  :∶:\n##⁅##\n"), "{picture}");
    let heat = sandbox.run(&[
        "world",
        "-e",
        "if x < 8 then 1 else if x == 8 then 0 else 8",
        "--at=0,0",
        "--size=10x1",
    ]);
    assert!(heat.out.starts_with(":∶::"), "{}", heat.out);
}

/// What the `watch it` command of the only failure gives, with `run` in the place of `play`.
#[cfg(unix)]
fn follow_advice(sandbox: &Sandbox, said: &super::sandbox::Said) -> String {
    let command =
        said.out.lines().find_map(|line| line.strip_prefix("  watch it   cratefort play"));
    let script = format!("\"$0\" run{}", command.unwrap_or_else(|| panic!("{said:?}")));
    let shell = sandbox.command_of("sh", &["-c", &script, super::sandbox::BINARY]);
    super::sandbox::finish(shell, b"").expect(0, "finished").out
}

#[cfg(unix)]
#[test]
fn the_command_to_watch_a_failure_works_for_every_name() {
    let long = "n".repeat(200_000);
    let text = |name: &str| {
        let cases =
            format!(r##"(name: "#2", input: "n"), (name: {name:?}, input: "y", output: "")"##);
        scenario(&format!(r#"program: Armok("+>>mwww"), cases: [{cases}]"#))
    };
    for name in ["", "--", "--seed", "it's $(x)", "a\nb\n", "\0", "::a", "##[a]", "a\u{a0}b", &long]
    {
        let sandbox = Sandbox::with("a.ron", text(name));
        assert_eq!(follow_advice(&sandbox, &sandbox.run(&["test", "a.ron"])), "y", "{name:?}");
    }
    for file in ["-a.ron", "a b's.ron", "a\n%s\u{1b}.ron", "##[a].ron"] {
        let sandbox = Sandbox::with(file, text("a"));
        assert_eq!(follow_advice(&sandbox, &sandbox.run(&["test", "--", file])), "y", "{file:?}");
    }
}

#[cfg(unix)]
#[test]
fn the_command_to_watch_a_failure_works_for_every_source() {
    let challenge = r#"challenge: (brief: "", starter: Armok("+"))"#;
    let text = scenario(&format!(
        r#"program: Armok("+>>mwww"), cases: [(name: "a", input: "a", output: "")], {challenge}"#
    ));
    let sandbox = Sandbox::with("a.ron", &text);
    let other = "+ > > m w w m w, as I say here at great length";
    let plain = text.replace(challenge, "");
    sandbox.put("other", other).put("own.armok", "+>>mwwmmw");
    let link = sandbox.run(&["share", "a.ron", "--input=x", "--program=own.armok"]).out;
    sandbox.put("link.txt", &link).run(&["pack", "a.ron", "-o", "p.pack"]).expect(0, "");
    let pack = sandbox.text("p.pack");
    for (arguments, input, output) in [
        (&["test", "-"][..], &*plain, "a"),
        (&["test", "-", "--program=own.armok"], &*pack, "c"),
        (&["test", "p.pack"], "", "a"),
        (&["test", link.trim()], "", "c"),
        (&["test", "link.txt"], "", "c"),
        (&["test", "a.ron", "--program", link.trim()], "", "c"),
        (&["test", "a.ron", "--program", "other", "--lang", "armok"], "", "b"),
        (&["test", "a.ron", "--program", "-", "--lang", "armok"], other, "b"),
    ] {
        assert_eq!(
            follow_advice(&sandbox, &sandbox.feed(arguments, input)),
            output,
            "{arguments:?}"
        );
    }
}

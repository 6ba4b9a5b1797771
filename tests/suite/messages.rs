//! What is said about bad input and failing cases. Each snapshot shows the source above it.

use super::sandbox::Sandbox;

fn said(command: &str, name: &str, text: &str) -> String {
    let said = Sandbox::with(name, text).run(&[command, name]).with_posix_quotes();
    format!(
        "{text}\n======== cratefort {command} {name}: status {}\n{}{}",
        said.status, said.out, said.err
    )
}

macro_rules! messages {
    ($($test:ident: $command:literal $name:literal $text:expr;)*) => {$(
        #[test]
        fn $test() {
            insta::with_settings!({prepend_module_to_snapshot => false, omit_expression => true}, {
                insta::assert_snapshot!(said($command, $name, $text));
            });
        }
    )*};
}

messages! {
    armok_stray_order_and_prose: "check" "a.armok" "m\n+>> hello world\n";
    sokolang_every_error_at_once: "check" "a.soko" "@.1\n\t*@\n---\na:1,x\nA:2\n---\n3[r // go\nq+";
    sokolang_lost_line_breaks: "check" "a.soko" "#@*# --- @:1 --- r";
    sokolang_stack_without_crate: "check" "a.soko" "@*\n---\nz:1\n---\nr";
    sokolang_failing_command: "run" "a.soko" "@**\n---\n@:4,7,0\n---\nrw";
    world_unused_let: "check" "a.world" "let spare = 1 in x";
    world_names_and_types: "check" "a.world" "let n = 2.0 in\nif n > 1 then {gras} else nn";
    world_run_time_error: "world" "a.world" "100 / (x - 3)";
    world_import_cycle: "check" "a.world" "\"a\"";
    scenario_unknown_field: "check" "a.ron" "(\n    version: 1,\n    name: \"a\",\n    progam: Armok(\"+\"),\n)";
    scenario_curly_quotes: "check" "a.ron" "(version: 1, name: “a”, program: Armok(\"+\"))";
    scenario_from_the_future: "check" "a.ron" "(version: 3, title: \"a\")";
    scenario_errors_inside_strings: "check" "a.ron" "(\n    version: 1,\n    name: \"a\",\n    world: \"overlay [\\\"cave\\\", {vien}]\",\n    program: Armok(r#\"\n        w +>\n    \"#),\n)";
    scenario_prerequisites: "check" "a.ron" "(version: 1, name: \"a\", program: Armok(\"+\"),\n challenge: (brief: \"\", starter: Armok(\"+\"), requires: [\"a\", \"nowhere\"]))";
    scenario_backslash_read_as_an_escape: "check" "a.ron" r#"(version: 1, name: "a", program: File("progs\next.armok"))"#;
    scenario_backslash_that_is_no_escape: "check" "a.ron" r#"(version: 1, name: "a", program: File("progs\dig.armok"))"#;
    scenario_wrong_shapes: "check" "a.ron" "(version: 1, name: \"a\", program: Armok(\"+\"),\n area: (0, 0, 4, 1),\n limits: 5,\n rules: \"Fortress\",\n cases: [(name: \"c\", seeds: (3, 9), goals: [Rocks(x: 1, count: 3)])])";
    scenario_wrong_struct_name: "check" "a.ron" "Puzzle(version: 1, name: \"a\", program: Armok(\"+\"))";
    scenario_struct_name_left_out: "check" "a.ron" "#![enable(explicit_struct_names)]\n(version: 1, name: \"a\", program: Armok(\"+\"))";
    scenario_missing_field: "check" "a.ron" "(version: 1, name: \"a\", program: Armok(\"+\"), cases: [\n(input: \"q\"),\n])";
    scenario_continued_line: "check" "a.ron" "(version: 1, name: \"a\", program: Armok(\"+\"),\n world: \"if x > 0 \\\n    then {stone} \\\n    else {stoen}\")";
    world_overflow: "world" "a.world" "hash * hash * hash";
    failing_armok_case: "test" "a.ron" "(version: 1, name: \"a\", program: Armok(\"+>>mw\\n wmw wdw <<<\"),\n cases: [(name: \"two words\", input: \"a \", output: \"b \\n\")])";
    failing_sokolang_case: "test" "a.ron" "(version: 1, name: \"a\", program: Sokolang(\"@A*\\n.*\\n---\\na:11,42\\n---\\nrwd\"),\n cases: [(name: \"n\", output: \"43\", goals: [Player(x: 0, y: 0)])])";
}

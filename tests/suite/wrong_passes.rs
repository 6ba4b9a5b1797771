//! Nothing is green for the wrong reason.

use super::sandbox::{Sandbox, scenario};

const ECHO: &str = r#"program: Armok("+>>mwww"), cases: [(name: "echo", input: "a", output: "a")]"#;

#[test]
fn a_program_with_no_dwarf_fails_and_is_never_blessed() {
    for program in ["", "// to do", "->>m"] {
        let sandbox = Sandbox::with("a.armok", program);
        sandbox.run(&["test", "a.armok"]).expect(1, "the program has a dwarf");
        sandbox.put("a.ron", scenario(ECHO));
        sandbox.run(&["test", "a.ron", "--bless", "--program", "a.armok"]).expect(1, "1 failed");
        assert_eq!(sandbox.text("a.ron"), scenario(ECHO));
    }
}

#[test]
fn text_that_is_no_program_is_not_taken_for_armok() {
    for text in
        ["just a note", "# Title\n- one\n- two\n+ three", "{\"a\": -1, \"b\": \"+\"}", "1 + 2 = 3"]
    {
        let sandbox = Sandbox::with("a.txt", text);
        for command in ["test", "run", "check"] {
            sandbox.run(&[command, "a.txt"]).expect(2, "a.txt:");
        }
    }
    Sandbox::with("a.txt", "#####\n#+$ #\n#####\n").run(&["test", "a.txt"]).expect(2, "Sokoban");
    Sandbox::with("a.txt", "// dig\n+>>m\n").run(&["test", "a.txt"]).expect(0, "1 passed");
}

#[test]
fn test_shows_the_warnings_of_loading() {
    let sandbox = Sandbox::with("a.armok", "+>> hello world");
    sandbox.run(&["test", "a.armok"]).expect(0, "this word hides").expect(0, "1 warning");
    assert_eq!(sandbox.run(&["test", "a.armok", "--json"]).json()["warnings"][0]["column"], 11);
}

#[test]
fn a_world_that_is_named_twice_is_warned_of() {
    let fields =
        r#"worlds: {"g": "{bedrock}", "\u{67}": "{stone}"}, world: "\"g\"", program: Armok("+")"#;
    Sandbox::with("a.ron", scenario(fields))
        .run(&["check", "a.ron"])
        .expect(0, "a.ron:1:37")
        .expect(0, "named again");
}

#[cfg(unix)]
#[test]
fn linked_folders_are_followed_and_each_real_file_runs_once() {
    let sandbox = Sandbox::with("suite/good.ron", scenario(ECHO));
    sandbox.put("common/bad.ron", scenario(&ECHO.replace("output: \"a\"", "output: \"z\"")));
    for (link, target) in
        [("one", "../common"), ("two", "../common"), ("loop", "."), ("twin.ron", "good.ron")]
    {
        std::os::unix::fs::symlink(target, sandbox.path("suite").join(link)).unwrap();
    }
    sandbox.run(&["test", "suite", "common"]).expect(1, "1 passed, 1 failed");
    std::os::unix::fs::symlink("nowhere", sandbox.path("suite/gone.ron")).unwrap();
    sandbox.run(&["test", "suite"]).expect(2, "1 broken file");
}

#[test]
fn a_goal_about_any_tile_covers_the_area_and_the_reached_tiles() {
    let passes = |x: i32, program: &str| {
        let world = format!("{{stone}} <> mask (x == {x}) {{stone, manager}}");
        let area = "area: (x: 0, y: 0, width: 5, height: 1)";
        let goal = "goals: [Workshop(kind: Manager)]";
        let text =
            scenario(&format!("world: {world:?}, {area}, {goal}, program: Armok({program:?})"));
        cratefort::Scenario::parse("a.ron", text).unwrap().test().is_ok()
    };
    assert!(passes(4, "+"));
    assert!(!passes(4, "+>>>w"), "he has removed it");
    assert!(!passes(6, "+"));
    assert!(passes(6, "+>>>>>"));
}

#[test]
fn blessing_another_program_says_that_the_own_one_fails() {
    let sandbox = Sandbox::with("a.ron", scenario(ECHO));
    sandbox.put("b.armok", "+>>mwwmw");
    sandbox
        .run(&["test", "a.ron", "--bless", "--program", "b.armok"])
        .expect(0, "own program of a.ron fails");
}

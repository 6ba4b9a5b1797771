//! Sokoban's rules, and `cratefort import`.

use std::fs;

use super::sandbox::{Sandbox, repository};

/// How the program with this map and these actions ends under Sokoban's rules, and on which turn.
fn ending(map: &str, actions: &str) -> (String, u64) {
    let sandbox = Sandbox::with("a.soko", format!("{map}\n---\n---\n{actions}"));
    let report =
        sandbox.run(&["run", "a.soko", "--rules=sokoban", "--max-turns=9", "--json"]).json();
    (report["end"].as_str().unwrap().to_owned(), report["turns"].as_u64().unwrap())
}

#[test]
fn the_rules_differ_from_sokolangs_in_five_ways() {
    let unsolved = ("turn_limit".to_owned(), 9);
    let solved_on = |turn| ("finished".to_owned(), turn);
    assert_eq!(ending("@A*", "r"), solved_on(1));
    assert_eq!(ending("@AA*", "r"), unsolved, "one crate at a time");
    assert_eq!(ending("A*.\n.@.\n...", "@[upr]w"), unsolved, "no pulling");
    assert_eq!(ending(".@A*", "pr"), solved_on(2), "`p` only waits");
    assert_eq!(ending("@*A", "r"), unsolved, "only crates cover marks");
    assert_eq!(ending(".+A.\n....", "drrul"), solved_on(5), "the player may start on a mark");
    assert_eq!(ending("@.&..\n.....", "wrrdrrul"), solved_on(8), "a solved level needs a push");

    let sandbox = Sandbox::with("a.soko", "@&*\n---\n---\nr");
    sandbox.run(&["run", "a.soko"]).expect(2, "a.soko:1:2").expect(2, "rules: Sokoban");
}

#[test]
fn the_bundled_levels_are_imported_with_their_solutions() {
    let shelf = repository().join("assets/sokoban/shelf.sok");
    let sandbox = Sandbox::new();
    sandbox
        .run(&["import", shelf.to_str().unwrap(), "-o", "new/out"])
        .expect(0, "8 challenges to new/out, 8 with");
    assert_eq!(
        sandbox.names_in("new/out"),
        Vec::from_iter((1..=8).map(|number| format!("shelf-00{number}.ron")))
    );
    sandbox.run(&["test", "new"]).expect(0, "8 passed, 0 failed\n");
    sandbox.run(&["check", "new"]).expect(0, "0 errors, 0 warnings");
    assert_eq!(sandbox.run(&["run", "new/out/shelf-003.ron", "--json"]).json()["turns"], 29);
}

#[test]
fn a_level_keeps_its_credit_and_takes_the_first_game_that_solves_it() {
    let levels = b"Author: Ren\xe9\r\n\r\n../../up\r\n\r\n######\r\n#@$ .#\r\n######\r\n\r\n\
        Begun\r\nR\r\n\r\nHuge\r\n9999999R\r\n\r\nDone\r\n2Rl\r\n\r\nNone\r\n\r\n5#|#@$.#|5#\r\nL\r\n";
    let sandbox = Sandbox::with("a.txt", levels);
    sandbox
        .run(&["import", "a.txt", "-o", "out"])
        .expect(0, "1 with a solution")
        .expect(0, "a.txt:13:1")
        .expect(0, "no saved game solves");
    assert_eq!(sandbox.names_in("."), ["a.txt", "out"]);
    let first = fs::read_to_string(sandbox.path("out/a-001.ron")).unwrap();
    for words in ["name: \"../../up\"", "by René", "rules: Sokoban", "par: (turns: 2, size: 1)"] {
        assert!(first.contains(words), "{first}");
    }
    sandbox.run(&["test", "out"]).expect(1, "1 passed, 1 failed");
}

#[test]
fn a_bad_level_or_a_taken_name_is_reported_and_the_rest_is_written() {
    let sandbox = Sandbox::with("a.xsb", "5#|#@$.#|5#\n\n5#|#-$.#|5#\n\n5#|#.$@#|5#\n");
    sandbox.put("out/a-003.ron", "mine");
    let said = sandbox.run(&["import", "a.xsb", "-o", "out"]);
    said.expect(2, "a.xsb:3:1")
        .expect(2, "a-003.ron already exists")
        .expect(2, "2 levels left out");
    assert_eq!(sandbox.names_in("out"), ["a-001.ron", "a-003.ron"]);
    assert_eq!(fs::read_to_string(sandbox.path("out/a-003.ron")).unwrap(), "mine");
    sandbox
        .put("b.sok", "notes")
        .run(&["import", "b.sok", "-o", "other"])
        .expect(2, "no Sokoban level");
    assert!(!sandbox.path("other").exists());
}

#[test]
fn a_second_import_completes_the_first_and_overwrites_only_what_is_empty() {
    let sandbox = Sandbox::with("a.sok", "5#|#@$.#|5#\n\n".repeat(5));
    let import = || sandbox.run(&["import", "a.sok", "-o", "out"]);
    import().expect(0, "wrote 5 challenges");
    let whole = sandbox.text("out/a-001.ron");
    sandbox.put("out/a-001.ron", "").put("out/.cratefort-batch-left", "(").put("out/.mine", "");
    fs::remove_file(sandbox.path("out/a-002.ron")).unwrap();
    import().expect(0, "wrote 2 challenges to out, 0 with a solution; 3 already there\n");
    assert_eq!(sandbox.text("out/a-001.ron"), whole);
    assert_eq!(sandbox.names_in("out")[..3], [".mine", "a-001.ron", "a-002.ron"]);

    for edited in [&whole[..20], &whole.replace("Level 1", "Level X")] {
        sandbox.put("out/a-001.ron", edited);
        import().expect(2, "a-001.ron already exists").expect(2, "4 already there; 1 level left");
        assert_eq!(sandbox.text("out/a-001.ron"), edited);
    }
}

#[cfg(unix)]
#[test]
fn an_import_writes_through_no_link() {
    let sandbox = Sandbox::with("a.sok", "5#|#@$.#|5#\n\n".repeat(2));
    sandbox.put("empty", "");
    for (target, link) in [("empty", "a-001.ron"), ("missing", "a-002.ron")] {
        std::os::unix::fs::symlink(target, sandbox.path(link)).unwrap();
    }
    sandbox.run(&["import", "a.sok", "-o", "."]).expect(2, "2 levels left out");
    assert!(sandbox.text("empty").is_empty() && !sandbox.path("missing").exists());
}

#[test]
fn a_stray_byte_draws_a_warning_and_garbles_no_credit() {
    let levels = b"5#|#@$.#|5#\nAuthor: Zo\xc3\xab\nTitle: caf\xe9\n";
    let sandbox = Sandbox::with("a.sok", levels);
    sandbox.run(&["import", "a.sok", "-o", "."]).expect(0, "a.sok:3:11").expect(0, "0xE9");
    let level = sandbox.text("a-001.ron");
    assert!(level.contains("by Zoë") && level.contains("name: \"café\""), "{level}");
}

#[test]
fn slc_is_imported_in_its_declared_encoding_and_known_by_its_content() {
    let levels = b"<?xml version='1.0' encoding='ISO-8859-2'?>\r\n<SokobanLevels><Title>Odd jobs</Title>\r\n\
        <LevelCollection Copyright='Pawe\xb3'>\r\n\
        <Level Id='Six sides'><L> # # # #</L><L># @ $ . #</L><L> # # # #</L></Level>\r\n\
        <Level Id='Nuts &amp; bolts'><L>#####</L><L>#@$.#</L><L>#####</L></Level>\r\n\
        </LevelCollection></SokobanLevels>";
    for name in ["a.SLC", "a.xml"] {
        let sandbox = Sandbox::with(name, levels);
        sandbox
            .run(&["import", name, "-o", "out"])
            .expect(2, &format!("{name}:4:1"))
            .expect(2, "Hexoban");
        let level = sandbox.text("out/a-002.ron");
        assert!(
            level.contains("name: \"Nuts & bolts\"") && level.contains("From Odd jobs, by Paweł."),
            "{level}"
        );
        sandbox.run(&["run", name]).expect(2, "2 Sokoban levels").expect(2, "cratefort import");
    }
    Sandbox::with("a.hsb", " # # # #\n# @ $ . #\n # # # #")
        .run(&["run", "a.hsb"])
        .expect(2, "Hexoban");
}

#[test]
fn other_commands_say_what_a_collection_is() {
    for name in ["a.sok", "a.xsb", "a.txt"] {
        let sandbox = Sandbox::with(name, "+ a note\n\n5#|#pb.#|5#\n\n5#|#.bp#|5#\n");
        for command in ["run", "test", "check"] {
            sandbox
                .run(&[command, name])
                .expect(2, "2 Sokoban levels")
                .expect(2, "cratefort import");
        }
    }
}

#[test]
fn a_stored_level_of_format_1_still_opens() {
    let path = repository().join("tests/stored/1/sokoban.ron");
    Sandbox::new().run(&["test", path.to_str().unwrap()]).expect(0, "(16 turns)");
}

//! Packs, and judging entrants.

use serde_json::json;

use super::{
    generated::challenge,
    sandbox::{Sandbox, repository, scenario},
};

/// Two challenges, of which `a` comes after `b`.
pub fn club() -> Sandbox {
    let sandbox = Sandbox::with(
        "club/a.ron",
        challenge(r#"requires: ["b"], also_solved_by: [File("secret.armok")]"#),
    );
    let hidden = r#"cases: [(name: "secret", input: "q", output: "q", hidden: true), "#;
    sandbox.put("club/secret.armok", "+><>>mwww");
    sandbox.put(
        "club/b.ron",
        format!(
            "// secret\n{}",
            challenge("").replace("Echo", "Other").replace("cases: [", hidden)
        ),
    );
    sandbox
}

/// Each result as `challenge entrant status rank`.
pub fn results(sandbox: &Sandbox, arguments: &[&str]) -> Vec<String> {
    let report = sandbox.run(&[&["judge", "--json"], arguments].concat()).expect(0, "").json();
    let line = |row: &serde_json::Value| {
        ["challenge", "entrant", "status", "rank"]
            .map(|key| row[key].to_string())
            .join(" ")
            .replace('"', "")
    };
    report["results"].as_array().unwrap().iter().map(line).collect()
}

#[test]
fn a_pack_and_its_link_need_no_other_file_and_keep_their_order() {
    let sandbox = club();
    sandbox.run(&["pack", "club", "-o", "c.pack"]).expect(0, "2 scenarios");
    let link = sandbox.run(&["share", "c.pack"]).out;
    let elsewhere = Sandbox::with("c.pack", sandbox.text("c.pack").replace('\n', "\r\n"));
    for pack in ["c.pack", link.trim()] {
        elsewhere.run(&["check", pack]).expect(0, "0 errors, 0 warnings");
        let report = elsewhere.run(&["test", pack, "--json"]).expect(0, "").json();
        assert_eq!(
            (&report["passed"], &report["cases"][0]["scenario"]),
            (&json!(3), &json!("Other"))
        );
        elsewhere.run(&["run", pack]).expect(2, "this is a pack");
    }
    sandbox.run(&["pack", "club", "-o", "club/a.ron"]).expect(2, "not the name of a pack");
    sandbox.run(&["pack", "c.pack", "-o", "c.pack", "--for-players"]).expect(2, "would replace");
}

#[test]
fn the_players_copy_gives_nothing_away_and_the_reference_still_passes_it() {
    let sandbox = club();
    sandbox.run(&["pack", "club", "-o", "p.pack", "--for-players"]).expect(0, "no solution");
    let text = sandbox.text("p.pack");
    assert!(
        ["secret", "mwww", "oracle", "inputs", "version: 2"]
            .iter()
            .all(|word| !text.contains(word)),
        "{text}"
    );
    sandbox.run(&["test", "p.pack", "--program=club/secret.armok"]).expect(0, "20 passed");
}

#[test]
fn an_error_in_a_pack_points_into_its_file() {
    let pack = "Pack(version: 1, name: \"a\", scenarios: [\n(file: \"a\", text: r#\"(version: 1, name: \"a\",\nprogram: Armok(\"m+\"))\"#)])";
    Sandbox::with("a.pack", pack).run(&["check", "a.pack"]).expect(2, "a.pack:3:17");
    Sandbox::with("a.pack", "Pack(version: 2, more: 1)")
        .run(&["test", "a.pack"])
        .expect(2, "newer Cratefort");
}

#[test]
fn a_challenge_out_of_its_folder_loads_with_a_warning() {
    Sandbox::with("a.ron", challenge(r#"requires: ["b"]"#))
        .run(&["test", "a.ron"])
        .expect(0, "1 warning");
}

#[test]
fn equals_share_a_rank_and_no_bad_entry_stops_the_others() {
    let sandbox = club();
    sandbox
        .put("p.armok", "+>>mwww")
        .put("q/a.armok", "+>>mwww")
        .put("r.armok", "+><>>mwww")
        .put("wrong.armok", "+");
    sandbox
        .put("junk.armok", "m+")
        .put("empty/notes.txt", "")
        .put("huge.armok", "+".repeat(17 << 20));
    sandbox.put("copy.txt", sandbox.run(&["share", "club/a.ron"]).out);
    let entries = [
        "club/a.ron",
        "r.armok",
        "q",
        "p.armok",
        "wrong.armok",
        "junk.armok",
        "empty",
        "huge.armok",
        "copy.txt",
        "club/a.ron",
        "gone",
    ];
    let mut found = results(&sandbox, &entries);
    let mut rest = found.split_off(4);
    rest.sort();
    assert_eq!(found, ["a p passed 1", "a q passed 1", "a r passed 3", "a wrong failed null"]);
    assert_eq!(
        rest,
        [
            "a a unreadable null",
            "a copy unreadable null",
            "a empty missing null",
            "a gone unreadable null",
            "a huge unreadable null",
            "a junk unreadable null"
        ]
    );
}

#[test]
fn an_endless_entry_times_out() {
    let scenario = r#"(version: 1, name: "a", program: Sokolang("@*\n---\n---\nr"), cases: [(name: "a", max_turns: 999999999999)])"#;
    let sandbox = Sandbox::with("a.ron", scenario);
    sandbox.put("b.soko", "@.*\n---\n---\nrl");
    assert_eq!(results(&sandbox, &["a.ron", "b.soko", "--timeout=0.2"]), ["a b timed_out null"]);
}

#[test]
fn a_link_and_exported_progress_count_for_their_own_challenge_and_no_claim_is_believed() {
    let sandbox = club();
    sandbox
        .put("link.txt", sandbox.run(&["share", "club/b.ron", "--program=club/secret.armok"]).out);
    let best = |program| json!({"Turns": {"score": 1, "program": program}});
    let entry =
        |path, program| json!({"best": best(program), "file": {"path": path, "content": 0}});
    let progress = json!({"x": entry(r"C:\a.ron", "+><><>>mwww"), "y": entry("/b.ron", "+")});
    sandbox
        .put("saved.json", json!({"version": 1, "progress": progress, "drafts": {}}).to_string());
    assert_eq!(
        results(&sandbox, &["club", "link.txt", "saved.json"]),
        ["a saved passed 1", "a link missing null", "b link passed 1", "b saved failed null"]
    );
    sandbox.run(&["judge", "club/a.ron", "saved.json"]).expect(0, "saved    11 ★");
}

#[cfg(unix)]
#[test]
fn names_stay_text_and_no_link_leads_out_of_an_entry() {
    let sandbox = club();
    let name = "<b>|[x](y)\u{1b}[31m\n::error.armok";
    sandbox.put(name, "+>>mwww").put("thief/x", "");
    std::os::unix::fs::symlink("../club/secret.armok", sandbox.path("thief/a.armok")).unwrap();
    let markdown = sandbox.run(&["judge", "club/a.ron", name, "--markdown"]).out;
    assert!(markdown.contains("&#60;b&#62;&#124;") && !markdown.contains(['<', '[', '\u{1b}']));
    assert!(!sandbox.run(&["judge", "club/a.ron", name]).out.contains("\n::"));
    assert_eq!(results(&sandbox, &["club/a.ron", "thief"]), ["a thief unreadable null"]);
}

#[test]
fn a_pack_of_format_1_still_opens() {
    let path = repository().join("tests/stored/1/two-challenges.pack");
    Sandbox::new().run(&["test", path.to_str().unwrap()]).expect(0, "4 passed, 0 failed");
}

#[test]
fn what_would_spoil_a_contest_draws_a_warning() {
    let sandbox = club();
    sandbox.put("e/A.armok.txt", "+>>mwww").put("e/second.armok", "+>>mwww");
    sandbox
        .run(&["judge", "club", "e"])
        .expect(0, "second.armok has the name of no challenge; it passes b")
        .expect(0, "passed");
    sandbox.run(&["pack", "club", "-o", "p.pack", "--for-players"]).expect(0, "");
    sandbox.run(&["judge", "p.pack", "e", "--seeds=7..9"]).expect(0, "--seeds changes nothing");
    sandbox.put("club/b.ron", sandbox.text("club/b.ron").replace("+>>mwww", "+>"));
    sandbox.run(&["judge", "club", "e"]).expect(0, "the reference fails “secret” (wrong output)");
    sandbox.run(&["pack", "club", "-o", "p.pack"]).expect(0, "the reference fails");
}

#[test]
fn a_filter_picks_one_challenge_of_a_pack_in_both_languages() {
    let sandbox = club();
    sandbox.put("club/c.ron", r#"(version: 1, name: "c", program: Sokolang("@*\n---\n---\nr"))"#);
    sandbox.run(&["pack", "club", "-o", "c.pack"]).expect(0, "");
    sandbox
        .run(&["test", "c.pack", "--program=club/secret.armok", "--filter=Echo"])
        .expect(0, "1 passed");
}

#[test]
fn a_packs_address_is_fetched_by_no_command_but_a_solution_in_it_counts() {
    let challenge = scenario(
        r#"program: Armok("+>>mwww"), cases: [(name: "a", input: "a", output: "a")],
        challenge: (brief: "Echo.", starter: Armok("+"))"#,
    );
    let sandbox = Sandbox::with("club/echo.ron", challenge);
    let address = "https://example.org/#v1/pack/spring/echo";
    for command in ["run", "test", "check", "share", "world", "expand"] {
        sandbox.run(&[command, address]).expect(2, "open the whole link in a browser");
    }
    let solution = format!("{address}&program=07azyy0vL-cCAA");
    sandbox.run(&["test", "club", "--program", &solution]).expect(0, "1 passed");
    sandbox.put("ada.txt", &solution).put("bob.txt", address);
    let said = sandbox.run(&["judge", "club", "ada.txt", "bob.txt"]);
    assert!(said.out.contains("1     ada") && said.err.contains("no solution"), "{said:?}");
}

#[test]
fn a_world_that_breaks_under_an_entry_is_named_as_the_cause() {
    let challenge = scenario(
        r#"program: Armok("+>"), world: "mask (1 / (x - 3) == 9) {wall}", goals: [Dwarf(x: 2)],
        challenge: (brief: "Walk.", starter: Armok("+"))"#,
    );
    let sandbox = Sandbox::with("a.ron", challenge);
    let said = sandbox.put("ada.armok", "+>><").run(&["judge", "a.ron", "ada.armok"]);
    said.expect(0, "a fault in the scenario");
}

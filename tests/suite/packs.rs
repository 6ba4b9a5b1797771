//! Packs in a terminal, what the players' copy lacks, and what a pack may cost.

use super::{
    contests::club,
    generated::{ANY_LETTER, challenge, echo},
    sandbox::Sandbox,
};

fn pack_of(members: impl Iterator<Item = (String, String)>) -> String {
    let members = members.map(|(file, text)| format!("(file: {file:?}, text: {text:?})"));
    format!(r#"Pack(version: 1, name: "p", scenarios: [{}])"#, Vec::from_iter(members).join(", "))
}

#[test]
fn one_scenario_of_a_pack_stands_wherever_a_file_can() {
    let sandbox = club();
    sandbox.run(&["pack", "club", "-o", "c.pack"]).expect(0, "");
    sandbox.put("link.txt", sandbox.run(&["share", "c.pack"]).out).put("kim.armok", "+>>mwww");
    for (arguments, words) in [
        (&["run", "c.pack/b.ron"][..], "q"),
        (&["run", "link.txt/b.ron"], "q"),
        (&["run", "kim.armok", "--input=z", "--program=c.pack/a.ron"], "z"),
        (&["test", "c.pack/b.ron"], "2 passed"),
        (&["test", "c.pack/b.ron", "c.pack"], "3 passed"),
        (&["check", "c.pack/a.ron"], "0 errors"),
        (&["world", "c.pack/a.ron", "--stats"], "magma"),
        (&["share", "c.pack/a.ron"], "#v1."),
        (&["judge", "c.pack/a.ron", "kim.armok"], "passed"),
        (&["record", "c.pack/a.ron", "-o", "a.gif", "--size=64x64"], "wrote a.gif"),
    ] {
        sandbox.run(arguments).expect(0, words);
    }
    sandbox.run(&["run", "c.pack/c.ron"]).expect(2, "c.pack has no scenario `c.ron`");
    sandbox.run(&["pack", "c.pack/a.ron", "-o", "c.pack"]).expect(2, "would replace");
}

#[test]
fn unpacking_replaces_no_file_and_then_writes_none() {
    let sandbox = club();
    sandbox.run(&["pack", "club", "-o", "c.pack"]).expect(0, "");
    sandbox.put("out/a.ron", "").run(&["unpack", "c.pack", "-o", "out"]).expect(2, "differs");
    assert!(!sandbox.path("out/b.ron").exists() && sandbox.text("out/a.ron").is_empty());
    sandbox.run(&["unpack", "c.pack", "-o", "new"]).expect(0, "wrote 2 scenarios");
    sandbox
        .feed(&["unpack", "-", "-o", "new"], sandbox.text("c.pack"))
        .expect(0, "2 already there");
    sandbox.run(&["test", "new"]).expect(0, "3 passed");
    sandbox.run(&["unpack", "club/a.ron", "-o", "x"]).expect(2, "is no pack");
}

#[test]
fn no_name_in_a_pack_leads_out_of_the_folder_or_hides_another() {
    let members = ["../a", "..-a", "/b", ""].map(|file| (file.to_owned(), echo("")));
    let sandbox = Sandbox::with("p.pack", pack_of(members.into_iter()));
    sandbox.run(&["unpack", "p.pack", "-o", "out"]).expect(0, "wrote 4 scenarios");
    assert_eq!(sandbox.names(), ["out", "p.pack"]);
    assert!(
        ["..-a", "..-a-2", "-b", "untitled"]
            .iter()
            .all(|stem| sandbox.path(&format!("out/{stem}.ron")).exists())
    );
}

#[test]
fn the_players_copy_says_what_it_lacks_and_never_claims_too_much() {
    let sandbox = Sandbox::with("club/plain.ron", echo(ANY_LETTER));
    let pack = || sandbox.run(&["pack", "club", "--for-players", "-o", "-"]);
    pack().expect(2, "there is no challenge");
    sandbox.put("club/a.ron", challenge("").replace("Reference,", "Reference, hidden: true,"));
    let said = pack()
        .expect(0, "leaves it out")
        .expect(0, "all its cases are hidden")
        .expect(0, "wrote 1 scenario");
    assert!(!said.out.contains("mwww"));
    sandbox
        .put("club/a.ron", challenge("").replace(r#"Armok("+")"#, r#"Armok("+>>mwww // Go on.")"#));
    pack().expect(0, "with a starter that is a solution").expect(0, "// Go on.");
}

#[cfg(unix)]
#[test]
fn a_pack_never_replaces_the_file_on_its_standard_input() {
    let sandbox = club();
    sandbox.run(&["pack", "club", "-o", "c.pack"]).expect(0, "");
    sandbox
        .run_after("exec < c.pack", &["pack", "-", "--for-players", "-o", "c.pack"])
        .expect(2, "would replace");
    assert!(sandbox.text("c.pack").contains("mwww"));
}

#[test]
fn the_patterns_of_a_pack_share_a_budget_and_unpacking_gets_round_it() {
    let costly = echo(r#"cases: [(name: "c", inputs: "[a-z]{1,1000}")]"#);
    let sandbox = Sandbox::with(
        "p.pack",
        pack_of((0..60).map(|index| (format!("s{index}"), costly.clone()))),
    );
    for command in ["test", "check", "share"] {
        sandbox.run(&[command, "p.pack"]).expect(2, "limit of 20,000,000 steps");
    }
    sandbox.run(&["test", "p.pack/s59.ron"]).expect(0, "1 passed");
    sandbox.run(&["unpack", "p.pack", "-o", "out"]).expect(0, "wrote 60");
    sandbox.run(&["pack", "out", "-o", "again.pack"]).expect(2, "split it");
}

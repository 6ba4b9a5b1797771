//! What entrants hand in, and what `judge` makes of it.

use serde_json::json;

use super::{
    contests::{club, results},
    generated::echo,
    sandbox::Sandbox,
};

const ECHO: &str = "+>>mwww";
const NEXT: &str = "+>>mwwmw";

/// `a` wants the same letter, and `b` the next.
fn two_tasks() -> Sandbox {
    let task = |name, output| {
        let cases = format!(r#"cases: [(name: "c", input: "a", output: "{output}")]"#);
        echo(&cases).replace("Echo", name).replace(ECHO, if output == "a" { ECHO } else { NEXT })
    };
    let sandbox = Sandbox::with("club/a.ron", task("Same", "a"));
    sandbox.put("club/b.ron", task("Next", "b"));
    sandbox
}

#[test]
fn a_lone_program_fails_no_challenge_that_it_was_not_meant_for() {
    let sandbox = two_tasks();
    sandbox.put("ada.armok", NEXT).put("cy.armok", "+");
    assert_eq!(
        results(&sandbox, &["club", "ada.armok", "cy.armok"]),
        ["a ada missing null", "a cy missing null", "b ada passed 1", "b cy missing null"]
    );
    sandbox.run(&["judge", "club", "cy.armok"]).expect(0, "cy.armok does not say which challenge");
    assert_eq!(results(&sandbox, &["club/a.ron", "cy.armok"]), ["a cy failed null"]);
}

#[test]
fn two_entrants_never_share_a_name_or_a_letter() {
    let sandbox = two_tasks();
    let entries = ["ada.armok", "ada.df", "ada.armok.txt", "x/ADA.df", "x/Ada.txt"];
    for entry in entries {
        sandbox.put(entry, ECHO);
    }
    let report = sandbox
        .run(&[&["judge", "club", "--json", "--feedback=out"], &entries[..]].concat())
        .json();
    let totals = report["totals"].as_array().unwrap();
    let names = Vec::from_iter(totals.iter().map(|total| total["entrant"].as_str().unwrap()));
    assert_eq!(names, ["ADA", "Ada", "ada.armok", "ada.armok (2)", "ada.df"]);
    assert!(totals.iter().all(|total| total["solved"] == 1));
    assert!(sandbox.text("out/Ada (2).txt").starts_with("Results for Ada\n"));
}

#[test]
fn what_can_not_be_used_is_named_with_its_cause() {
    let sandbox = two_tasks();
    let link = sandbox.put("p.armok", "+").run(&["share", "club/a.ron", "--program=p.armok"]).out;
    sandbox.put("club/a.ron", sandbox.text("club/a.ron").replace("Same", "Retitled"));
    sandbox
        .put("kim/all.zip", "PK\x03\x04")
        .put("kim/old.txt", link)
        .put("kim/b.docx", "PK\x03\x04");
    sandbox.put("kim/c.soko", "@*\n---\n---\nr").put("lee.zip", "PK\x03\x04");
    let said = sandbox.run(&["judge", "club", "kim", "lee.zip", "club"]);
    for words in [
        "all.zip is not used: this is a zip archive",
        "old.txt is for “Same”, which is the name of no challenge",
        "b.docx is not used: this is a zip archive or a word processor's file",
        "c.soko is not used: no challenge is in Sokolang",
        "club is not used: this is the folder of the challenges",
    ] {
        assert!(said.err.contains(words), "{words}: {}", said.err);
    }
    said.expect(0, "unreadable: this is a zip archive");
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_is_followed_only_to_what_is_nobody_elses() {
    let sandbox = club();
    sandbox.put("in/ada.armok", ECHO).put("mail/cy.armok", ECHO).put("club/a.armok", ECHO);
    for (link, target) in [
        ("zed.armok", "../club/secret.armok"),
        ("twin.armok", "ada.armok"),
        ("cy.armok", "../mail/cy.armok"),
        ("up", ".."),
        ("all", "../club"),
    ] {
        std::os::unix::fs::symlink(target, sandbox.path("in").join(link)).unwrap();
    }
    let entries = [
        "in/ada.armok",
        "in/zed.armok",
        "in/twin.armok",
        "in/cy.armok",
        "in/all/",
        "in/all/a.armok",
    ];
    let found = results(&sandbox, &[&["club/a.ron"], &entries[..]].concat());
    assert_eq!(found[..2], ["a ada passed 1", "a cy passed 1"]);
    assert!(
        found.len() == 6 && found[2..].iter().all(|row| row.contains("unreadable")),
        "{found:?}"
    );
    assert_eq!(results(&sandbox, &["club/a.ron", "in/up/"]), ["a up unreadable null"]);
}

#[test]
fn bulk_downloads_become_entrants() {
    let sandbox = two_tasks();
    let link = |stem: &str, program| {
        sandbox
            .put("p.armok", program)
            .run(&["share", &format!("club/{stem}.ron"), "--program=p.armok"])
            .out
            .trim()
            .replace('&', "&amp;")
    };
    let (to_a, to_b) = (link("a", ECHO), link("b", NEXT));
    let page = format!(
        r#"<!DOCTYPE html><html><body><p><a href="{to_a}">{to_a}</a></p><p>{to_b}</p></body></html>"#
    );
    sandbox
        .put("moodle/Ada King_1_assignsubmission_file/a.armok", ECHO)
        .put("moodle/Ada King_2_assignsubmission_onlinetext/onlinetext.html", page)
        .put("canvas/leebo_LATE_7_100_a-1.armok", ECHO)
        .put("canvas/leebo_LATE_7_101_b.armok", "+");
    assert_eq!(
        results(&sandbox, &["club", "--bulk", "moodle", "canvas"]),
        [
            "a Ada King (1) passed 1",
            "a Ada King (2) passed 1",
            "a leebo passed 1",
            "b Ada King (2) passed 1",
            "b leebo failed null",
            "b Ada King (1) missing null"
        ]
    );
    sandbox.run(&["judge", "club", "moodle"]).expect(0, "add --bulk");
    sandbox.run(&["judge", "club", "--bulk", "club"]).expect(2, "named as Moodle or Canvas would");
}

#[test]
fn of_several_programs_the_best_by_the_chosen_measure_counts() {
    let sandbox = two_tasks();
    sandbox.put("kim/a.armok", "+>>mwww-dddddd").put("kim/a (1).armok", "+><>>mwww");
    let scores = |measure| {
        let row = &sandbox
            .run(&["judge", "club/a.ron", "kim", "--json", "--rank-by", measure])
            .json()["results"][0];
        json!([row["turns"], row["size"]])
    };
    assert_eq!([scores("turns"), scores("size")], [json!([7, 14]), json!([9, 9])]);
}

#[test]
fn an_endless_program_does_not_use_up_the_time_of_the_one_beside_it() {
    let scenario = r#"(version: 1, name: "a", program: Sokolang("@*\n---\n---\nr"), cases: [(name: "a", max_turns: 999999999999)])"#;
    let sandbox = Sandbox::with("a.ron", scenario);
    sandbox.put("kim/a.soko", "@.*\n---\n---\nrl").put("kim/a (1).soko", "@.*\n---\n---\nr r");
    assert_eq!(results(&sandbox, &["a.ron", "kim", "--timeout=2"]), ["a kim passed 1"]);
}

#[test]
fn further_seeds_are_run_as_well_as_the_own_ones() {
    let fields = r#"world: "overlay [\"cave\", mask (seed % 10 == 1 && x == 0) {stone}]", goals: [Deaths(cause: Magma, count: Exactly(0))]"#;
    let cases = |from| format!(r#"cases: [(name: "c", seeds: (from: {from}, to: {from}))]"#);
    let sandbox = Sandbox::with("left.armok", "+<");
    for (own, further, status) in
        [(1, "11..11", "passed 1"), (1, "2..2", "failed null"), (2, "1..1", "failed null")]
    {
        sandbox.put("a.ron", echo(&format!("{fields}, {}", cases(own))));
        assert_eq!(
            results(&sandbox, &["a.ron", "left.armok", "--seeds", further]),
            [format!("a left {status}")]
        );
    }
}

#[test]
fn feedback_says_why_and_replaces_nothing_else() {
    let sandbox = club();
    sandbox.put("in/kim/a.armok", ECHO).put("in/kim/b.armok", NEXT).put("in/lee.txt", ECHO);
    sandbox.run(&["judge", "club", "in/kim", "--feedback=out"]).expect(0, "feedback for 1 entrant");
    let letter = sandbox.text("out/kim.txt");
    for words in [
        "Echo (a): passed, with turns 7, size 7, dwarves 1. Its rank is 1.",
        "It fails the case “any” on seed 1:\n    input ",
        "    why       Character 1 of the output is wrong",
        "It fails a hidden case:\n    input     \"q\"\n    why       wrong output\n",
    ] {
        assert!(letter.contains(words), "{words}: {letter}");
    }
    sandbox.run(&["judge", "club", "in/kim", "--feedback=out"]).expect(0, "wrote feedback");
    sandbox
        .run(&["judge", "club", "in/lee.txt", "--feedback=in"])
        .expect(2, "among the files that are judged");
    sandbox.run(&["judge", "club", "in/kim", "--feedback=in/kim/new"]).expect(2, "among the files");
    sandbox
        .put("out/kim.txt", "mine")
        .run(&["judge", "club", "in/kim", "--feedback=out"])
        .expect(2, "is no feedback");
    assert_eq!([sandbox.text("in/lee.txt"), sandbox.text("out/kim.txt")], [ECHO, "mine"]);
}

#[test]
fn links_that_unpack_to_too_much_and_an_endless_oracle_are_refused() {
    let sandbox = two_tasks();
    let link = sandbox
        .put("big.armok", "+".to_owned() + &"><".repeat(3 << 20))
        .run(&["share", "big.armok"])
        .out;
    sandbox.put("kim.txt", link).run(&["judge", "club", "kim.txt"]).expect(0, "limit of 4 MiB");
    let endless =
        r#"cases: [(name: "c", max_turns: 999999999999, oracle: Sokolang("@.*\n---\n---\nrl"))]"#;
    sandbox.put("a.ron", echo(endless));
    sandbox
        .run(&["judge", "a.ron", "kim.txt", "--timeout=0.2"])
        .expect(2, "the oracle alone takes longer");
}

#[test]
fn links_are_read_from_a_page_and_from_a_mail_that_has_broken_them() {
    let sandbox = two_tasks();
    let link = |stem: &str, program| {
        let file = format!("club/{stem}.ron");
        let said = sandbox.put("p.armok", program).run(&[
            "share",
            &file,
            "--program=p.armok",
            "--site=https://example.org/",
        ]);
        said.out.trim().to_owned()
    };
    let (to_a, to_b) = (link("a", ECHO), link("b", NEXT));
    let broken = |link: &str| {
        Vec::from_iter(link.as_bytes().chunks(72).map(String::from_utf8_lossy)).join("\n")
    };
    for (text, solved) in [
        (format!("<html><body><p>{}</p></body></html>", to_a.replace('&', "&amp;")), 1),
        (format!("<p>{to_a}<br>{to_b}<br></p>"), 2),
        (format!("Here they are:\n{}\n\n{}\n", broken(&to_a), broken(&to_b)), 2),
        (format!("[first]({to_a}) and [second]({to_b})."), 2),
    ] {
        let said = sandbox.put("kim.html", &text).run(&["judge", "club", "kim.html", "--json"]);
        assert_eq!(
            (&said.json()["totals"][0]["solved"], &*said.err),
            (&json!(solved), ""),
            "{text}"
        );
    }
    sandbox.put("lee/a.armok", format!("{ECHO} // {to_b}"));
    sandbox.run(&["judge", "club", "lee"]).expect(0, "a.armok has a link in its program");
}

#[test]
fn notes_in_a_challenges_folder_are_no_attempt_and_twins_are_each_named() {
    let sandbox = two_tasks();
    sandbox
        .put("kim/b/README.txt", "I could not do this one")
        .put("kim/one.armok", "+")
        .put("kim/two.armok", "+");
    assert_eq!(results(&sandbox, &["club", "kim"]), ["a kim missing null", "b kim missing null"]);
    let said = sandbox.run(&["judge", "club", "kim"]);
    assert!(
        ["README.txt", "one.armok", "two.armok"].iter().all(|name| said.err.contains(name)),
        "{}",
        said.err
    );
}

#[test]
fn what_may_skew_a_ranking_draws_a_warning() {
    let sandbox = club();
    sandbox
        .put("ada.armok", ECHO)
        .put("Ada (1).armok", ECHO)
        .put("ada.b.armok", ECHO)
        .put("club/demo.ron", echo(""));
    let said = sandbox.run(&["judge", "club", "ada.armok", "Ada (1).armok", "ada.b.armok"]);
    assert_eq!(said.err.matches("may be one person").count(), 1);
    said.expect(0, "`demo` is no challenge, but counts")
        .expect(0, "`a` and `demo` have the same title");
    sandbox.run(&["pack", "club", "-o", "p.pack"]).expect(0, "have the same title");
}

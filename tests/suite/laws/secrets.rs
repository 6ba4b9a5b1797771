//! What goes to players has no solution, hidden case or comment in it.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use proptest::{collection::vec, prelude::*, sample::select};

use crate::suite::{random::config, sandbox::Sandbox};

/// All the author's programs start so, and no entrant's does.
const SOLUTION: &str = "+><>>mwww";
const SECRET: &str = "SECRET";
/// Each challenge's hidden case has this input, which is all that feedback may tell of it.
const HIDDEN_INPUT: &str = "q";

/// A `watch it` line has to have this, which is of no use without the case.
const HIDDEN_SEED: &str = "515151";

/// Each has its secret, and a world that the solution passes on.
const WORLDS: &[&str] = &[
    "",
    r#"world: "// SECRET\n\"cave\" /* SECRET */","#,
    r#"world: "overlay [\"cave\", mask (y == 9) { /* SECRET */ stone, entity: /* SECRET */ wall, // SECRET\n}]","#,
    r#"worlds: {"own": "\"cave\" // SECRET", "SECRET": "{stone}"}, world: "\"own\"","#,
    r#"world: "\"near\"","#,
];
const PROGRAMS: &[&str] = &[r#"Armok("+><>>mwww // SECRET")"#, r#"File("SECRET.armok")"#];
const VISIBLE_CASES: &[&str] = &[
    r#"input: "a", output: "a" /* SECRET */"#,
    r#"input: "b", oracle: Reference"#,
    r#"inputs: "[a-p]", oracle: File("SECRET.armok"), seeds: (from: 1, to: 16)"#,
    r#"inputs: "[a-p]", oracle: Armok("+><>>mwww// SECRET"), seeds: (from: 1, to: 16)"#,
];
const HIDDEN_CASES: &[&str] = &[
    r#"input: "q", output: "q", limits: (turns: 424242)"#,
    r#"input: "q", oracle: Reference, seeds: (from: 515151, to: 515152)"#,
    r#"input: "q", output: "SECRET""#,
];
/// The last is right on all but the third hidden case.
const ENTRIES: &[&str] = &["+", "+>>mwwmw", "+>>mwmw", "+>>mwww"];

fn challenge() -> impl Strategy<Value = String> {
    let program = || select(PROGRAMS);
    let cases = (vec(select(VISIBLE_CASES), 1..3), select(HIDDEN_CASES), any::<bool>());
    (select(WORLDS), program(), cases, program()).prop_map(|(world, program, cases, further)| {
        let (visible, hidden, is_hidden_first) = cases;
        let named = |(index, fields)| format!(r#"(name: "seen {index}", {fields})"#);
        let mut cases = Vec::from_iter(visible.into_iter().enumerate().map(named));
        let place = if is_hidden_first { 0 } else { cases.len() };
        cases.insert(place, format!(r#"(name: "SECRET", hidden: true, {hidden})"#));
        format!(
            r#"// SECRET
            (version: 2, name: "Echo", {world} program: {program}, cases: [{}], challenge: (
                brief: "Echo.", starter: Armok("+"), // SECRET
                also_solved_by: [{further}], not_solved_by: [Armok("+> // SECRET")],
            ))"#,
            cases.join(", ")
        )
    })
}

/// `text`, and all that the links in it unpack to.
fn unpacked(text: &str) -> String {
    let starts = text.split("#v1.").skip(1).chain(text.split("&program=").skip(1));
    let unpack = |rest: &str| {
        let packed =
            rest.split(|c: char| !c.is_alphanumeric() && !"-_".contains(c)).next().unwrap();
        let bytes = miniz_oxide::inflate::decompress_to_vec(
            &BASE64_URL_SAFE_NO_PAD.decode(packed).unwrap(),
        );
        String::from_utf8(bytes.unwrap()).unwrap()
    };
    starts.map(unpack).chain([text.to_owned()]).collect()
}

#[track_caller]
fn assert_safe(text: &str, others: &[&str]) {
    let text = unpacked(text);
    for secret in [SOLUTION, SECRET, "424242"].iter().chain(others) {
        assert!(!text.contains(secret), "{secret} is in {text}");
    }
}

proptest! {
    #![proptest_config(config(30))]

    #[test]
    fn no_secret_reaches_a_player(challenge in challenge(), entry in select(ENTRIES), source in 0..6_usize) {
        let hidden_input = format!("{HIDDEN_INPUT:?}");
        let sandbox = Sandbox::with("club/a.ron", challenge);
        sandbox.put("club/SECRET.armok", SOLUTION).put("club/near.world", "/* SECRET */ \"cave\"");
        sandbox.put("kim.armok", entry).put("rival.armok", "+>>mwww><");

        let copy = sandbox.run(&["pack", "club", "--for-players", "-o", "-"]).expect(0, "no solution").out;
        assert_safe(&copy, &[&hidden_input, HIDDEN_SEED]);
        sandbox.feed(&["test", "-", "--program=rival.armok"], &copy).expect(0, " 0 failed");

        let judge = ["judge", "club", "kim.armok", "rival.armok", "--markdown", "--feedback=out"];
        assert_safe(&sandbox.run(&judge).expect(0, "kim").out, &[&hidden_input, HIDDEN_SEED, "mwww"]);
        let letter = sandbox.text("out/kim.txt");
        assert_safe(&letter, &["rival", HIDDEN_SEED, "mwww"]);
        prop_assert!(letter.matches(&hidden_input).count() <= 1, "{}", letter);

        sandbox.run(&["pack", "club", "-o", "full.pack"]).expect(0, "their solutions");
        let [of_pack, of_solution] = [&["share", "full.pack"][..], &["share", "club/a.ron", "--program=kim.armok"]]
            .map(|arguments| sandbox.run(arguments).out.trim().to_owned());
        let pack = sandbox.text("full.pack");
        let (arguments, input): (&[&str], &str) = match source {
            0 => (&["full.pack", "--program=kim.armok"], ""),
            1 => (&[&of_pack, "--program=kim.armok"], ""),
            2 => (&["-", "--program=kim.armok"], &pack),
            3 => (&["club", "--program=-", "--lang=armok"], entry),
            4 => (&["club", "--program", &of_solution], ""),
            _ => (&[&of_pack], ""),
        };
        let report = sandbox.feed(&[&["test", "--json"], arguments].concat(), input).json();
        for case in report["cases"].as_array().unwrap() {
            let command = case["explanation"]["command"].as_str();
            prop_assert_eq!(command.is_some(), case["status"] == "failed");
            assert_safe(command.unwrap_or_default(), &[&hidden_input]);
        }
    }
}

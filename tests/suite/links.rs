//! Links at the command line.

use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use miniz_oxide::{deflate::compress_to_vec, inflate::decompress_to_vec};

use super::sandbox::{Sandbox, finish, repository, scenario};

const ECHO: &str = "+>>mwww";

/// A link as somebody else's program would make it.
fn link_to(text: impl AsRef<[u8]>) -> String {
    format!("#v1.{}", BASE64_URL_SAFE_NO_PAD.encode(compress_to_vec(text.as_ref(), 1)))
}

fn text_in(link: &str) -> String {
    let packed = BASE64_URL_SAFE_NO_PAD.decode(link.strip_prefix("#v1.").unwrap()).unwrap();
    String::from_utf8(decompress_to_vec(&packed).unwrap()).unwrap()
}

fn share(sandbox: &Sandbox, arguments: &[&str]) -> String {
    sandbox.run(&[&["share"], arguments].concat()).expect(0, "#v1.").out.trim_end().to_owned()
}

#[test]
fn a_link_of_format_1_with_every_option_still_opens() {
    let link = std::fs::read_to_string(repository().join("tests/stored/1/scenario.link")).unwrap();
    let report = Sandbox::new().run(&["run", link.trim(), "--json"]).expect(0, "").json();
    assert_eq!((report["output"].as_str(), report["turns"].as_u64()), (Some("é"), Some(7)));
    Sandbox::new().run(&["test", link.trim()]).expect(0, "<link> › two words (7 seeds");
}

#[test]
fn a_shared_scenario_takes_its_files_and_comments_along() {
    let text = scenario(r#"/* mine */ world: "\"ground\"", program: File("a.armok")"#);
    let sandbox = Sandbox::with("a.ron", text);
    sandbox.put("a.armok", "+>>>>\r\n").put("ground.world", "mask (x == 4) {magma}");
    let link = share(&sandbox, &["a.ron"]);
    assert!(text_in(&link).contains("/* mine */"));
    assert_eq!(
        Sandbox::new().run(&["run", &link, "--json"]),
        sandbox.run(&["run", "a.ron", "--json"])
    );
}

#[test]
fn a_bare_program_stays_bare_unless_its_language_would_be_lost() {
    let prose = "+ now a dwarf digs a little";
    let sandbox = Sandbox::with("a.armok", ECHO);
    assert_eq!(text_in(&share(&sandbox, &["a.armok"])), ECHO);
    let link = share(sandbox.put("b.armok", prose), &["b.armok"]);
    let report = |file: &str| sandbox.run(&["run", file, "--json"]).json();
    assert_eq!(report(&link), report("b.armok"));
}

#[test]
fn the_site_comes_from_the_flag_or_else_the_environment() {
    let sandbox = Sandbox::with("a.armok", "+");
    let shared = |arguments: &[&str]| {
        let mut command = sandbox.command(&[&["share", "a.armok"], arguments].concat());
        command.env("CRATEFORT_SITE", "https://example.org/a/#old");
        finish(command, b"").out
    };
    let link = share(&sandbox, &["a.armok"]);
    assert_eq!(shared(&[]), format!("https://example.org/a/{link}\n"));
    assert_eq!(shared(&["--site", "file:///b.html"]), format!("file:///b.html{link}\n"));
}

#[test]
fn every_command_takes_a_link_and_its_flags_win() {
    let cases =
        r#"cases: [(name: "a", input: "a", output: "a"), (name: "b c", input: "b", output: "x")]"#;
    let link = format!(
        "https://example.org/{}",
        link_to(scenario(&format!("program: Armok({ECHO:?}), {cases}")))
    );
    let sandbox = Sandbox::with("a.armok", "+");
    let output = |options: &str, flags: &[&str]| {
        sandbox.run(&[&["run", &format!("{link}{options}")], flags].concat()).out
    };
    let outputs = [
        output("&turn=1&embed", &[]),
        output("&case=b%20c", &[]),
        output("&case=b%20c&input=+", &[]),
        output("&input=c", &["--input", "d"]),
    ];
    assert_eq!(outputs, ["a", "b", "+", "d"]);
    sandbox.run(&["run", "a.armok", "--program", &link, "--input", "e"]).expect(0, "e");
    sandbox.run(&["check", &link]).expect(0, "0 errors");
    sandbox.run(&["check", &format!("{link}&case=z")]).expect(2, "no case named `z`");
    sandbox
        .run(&["test", &link, "--bless"])
        .with_posix_quotes()
        .expect(1, "nothing is blessed")
        .expect(1, "play '#v1.");
    sandbox.run(&["world", &link, "--stats"]).expect(0, "magma");
    sandbox.run(&["record", &link, "-o", "a.gif", "--size=64x64"]).expect(0, "wrote a.gif");
    assert_eq!(sandbox.names(), ["a.armok", "a.gif"]);
}

#[test]
fn a_link_can_name_no_file_and_a_files_name_is_never_a_link() {
    let sandbox = Sandbox::with("a.armok", "+");
    sandbox.put("mine.world", "{stone}").put("a#v1.armok", "+>");
    for (fields, message) in [
        (r#"program: File("a.armok")"#, "a link can name no file"),
        (r#"program: Armok("+"), world: "\"mine\"""#, "no world named `mine`"),
        (r#"program: Armok("+"), palette: [(name: "p", look: Image("a.armok"))]"#, "no file"),
    ] {
        sandbox
            .run(&["run", &link_to(scenario(fields)), "--allow-outside"])
            .expect(2, message)
            .expect(2, "<link>:1:");
    }
    sandbox.run(&["run", "a#v1.armok"]).expect(0, "2 turns");
}

#[test]
fn a_link_unpacks_up_to_the_limit_of_a_file() {
    let spaces = |count| {
        format!("#v1.{}", BASE64_URL_SAFE_NO_PAD.encode(compress_to_vec(&vec![b' '; count], 6)))
    };
    Sandbox::new().run(&["run", &spaces(16 << 20)]).expect(0, "finished");
    for count in [(16 << 20) + 1, 20 << 20] {
        Sandbox::new().run(&["run", &spaces(count)]).expect(2, "limit of 16 MiB");
    }
}

#[test]
fn a_wrong_program_fails_however_its_link_has_travelled() {
    let case = r#"cases: [(name: "a", input: "a", output: "a")]"#;
    let right = link_to(scenario(&format!("program: Armok({ECHO:?}), {case}")));
    let wrong = &link_to("+>")["#v1.".len()..];
    let sandbox = Sandbox::new();
    for separator in ["&", "&amp;", "&#38;", "%26", "%26amp%3B", r"\u0026"] {
        let link = format!("(https://example.org/{right}{separator}program={wrong}).");
        sandbox.run(&["test", &link]).expect(1, "1 failed");
    }
    sandbox.run(&["test", &format!("{right}?program={wrong}")]).expect(2, "no plain `&`");
    sandbox.run(&["test", &format!("{right}&porgram={wrong}")]).expect(0, "`porgram` is unknown");
}

#[test]
fn a_file_or_standard_input_that_holds_a_link_is_that_link() {
    let link = format!("https://example.org/{}&input=A\r\n", link_to(ECHO));
    let sandbox = Sandbox::with("mine.armok", &link);
    assert_eq!(sandbox.run(&["run", "mine.armok"]).out, "A");
    assert_eq!(sandbox.feed(&["run", "-"], &link).out, "A");
    assert!(share(&sandbox, &["mine.armok"]).ends_with("&input=A"));
    sandbox.run(&["check", "mine.armok", "--deny-warnings"]).expect(0, "0 errors");
    sandbox
        .put("cut.txt", &link[..28])
        .run(&["run", "cut.txt"])
        .expect(2, "cut short")
        .expect(2, "cut.txt:1:");
    sandbox
        .put("a.txt", &link)
        .run(&["test", "a.txt", "--junit", "a.txt"])
        .expect(2, "reads that file");
    assert!(cratefort::Scenario::load(sandbox.path("a.txt")).unwrap().test().is_ok());
}

#[test]
fn a_challenge_with_no_solution_is_nobodys_program() {
    let challenge = scenario(
        r#"program: Armok("+>"), goals: [Dwarf(x: 2)], challenge: (brief: "", starter: Armok("+"))"#,
    );
    let sandbox = Sandbox::with("a.ron", &challenge);
    sandbox.put("mine.txt", link_to(&challenge)).put("mine.armok", "+><>");
    for command in ["test", "run", "share"] {
        sandbox.run(&[command, "a.ron", "--program", "mine.txt"]).expect(2, "no solution");
    }
    let solved = share(&sandbox, &["a.ron", "--program", "mine.armok"]);
    sandbox.run(&["test", "a.ron", "--program", &solved]).expect(0, "4 turns");
}

#[test]
fn a_link_ends_in_a_letter_or_digit() {
    let sandbox = Sandbox::with("a.armok", ECHO);
    assert!(share(&sandbox, &["a.armok", "--input", ""]).ends_with("&input=&end"));
    assert!(share(&sandbox, &["a.armok", "--input", "a_"]).ends_with("&input=a%5F"));
}

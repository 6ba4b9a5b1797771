//! A verdict is about the files as they are now, and about each scenario that names them.

use std::fs;

use super::*;
use crate::suite::sandbox::scenario;

const ECHO: &str = "+>>mwww";

fn expecting(output: &str) -> String {
    scenario(&format!(
        r#"program: File("p.armok"), cases: [(name: "c", input: "a", output: "{output}")]"#
    ))
}

impl Client {
    /// The first symbol of each lens at the top of a file.
    fn signs(&mut self, name: &str) -> String {
        let titles = self.lenses(name).into_iter().map(|lens| string(&lens["title"]));
        titles
            .filter(|title| !title.contains("watch it"))
            .flat_map(|title| title.chars().next())
            .collect()
    }

    /// As an editor says that a file on disk has changed.
    fn notice_disk(&mut self) -> &mut Self {
        self.tell("workspace/didChangeWatchedFiles", json!({"changes": []}));
        self
    }
}

#[test]
fn a_program_that_is_deleted_while_it_is_open_is_missed() {
    let mut client = Client::with("a.ron", &expecting("a"));
    client.write("p.armok", ECHO);
    assert_eq!(client.signs("a.ron"), "✔", "one that has never been saved counts");
    client.save("p.armok", ECHO);
    assert_eq!(client.notice_disk().signs("a.ron"), "✔");
    fs::remove_file(client.path("p.armok")).unwrap();
    assert_eq!(client.notice_disk().signs("a.ron"), "");
    assert!(client.marks("a.ron")[0].contains("p.armok is no longer on disk"));
    client.save("p.armok", ECHO);
    assert_eq!(client.notice_disk().signs("a.ron"), "✔");
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_that_is_turned_elsewhere_is_followed() {
    let mut client = Client::start(&[("good.armok", ECHO), ("bad.armok", "+")]);
    client.write("a.ron", &expecting("a"));
    for (target, sign) in [("good.armok", "✔"), ("bad.armok", "✖"), ("good.armok", "✔")] {
        std::os::unix::fs::symlink(target, client.path("next")).unwrap();
        fs::rename(client.path("next"), client.path("p.armok")).unwrap();
        assert_eq!(client.notice_disk().signs("a.ron"), sign);
    }
}

#[cfg(unix)]
#[test]
fn opening_a_file_by_a_second_path_does_not_hide_the_edits_in_the_first() {
    let mut client = Client::start(&[("p.armok", ECHO)]);
    std::os::unix::fs::symlink("p.armok", client.path("alias.armok")).unwrap();
    for (name, text) in [
        ("a.ron", &*expecting("a")),
        ("alias.armok", ECHO),
        ("alias.armok", "+"),
        ("p.armok", ECHO),
    ] {
        client.write(name, text);
    }
    assert_eq!(client.signs("a.ron"), "✖");
}

#[test]
fn opening_one_scenario_keeps_the_failure_of_another() {
    let mut client = Client::start(&[("a.ron", &expecting("a")), ("b.ron", &expecting("z"))]);
    client.write("p.armok", ECHO);
    assert_eq!(client.signs("p.armok"), "✔✖");
    client.write("a.ron", &expecting("a"));
    assert_eq!(client.signs("p.armok"), "✔✖");
}

#[test]
fn a_scenario_with_a_syntax_error_keeps_its_files_and_is_marked() {
    let text = scenario(r#"palette: [(name: "ore")], world: "\"land\"", program: File("p.armok")"#);
    let mut client = Client::start(&[("a.ron", text.trim_end().strip_suffix(')').unwrap())]);
    client.write("p.armok", ECHO);
    client.write("land.world", "{stone} <> {ore}");
    assert_eq!(client.has_marks("land.world", &[]).signs("p.armok"), "");
    assert!(client.published[&client.uri("a.ron")]["diagnostics"][0].is_object());
}

#[test]
fn scenarios_that_are_not_followed_or_not_found_are_mentioned() {
    for (count, text, warning) in [
        (9, &*expecting("a"), "9 closed scenarios name this file, and only 8"),
        (501, "(width: 800)", "only 500 `.ron` files are searched"),
    ] {
        let mut client = Client::with("p.armok", ECHO);
        (0..count).for_each(|number| client.save(&format!("{number}.ron"), text));
        assert!(client.notice_disk().marks("p.armok")[0].contains(warning));
        fs::remove_file(client.path("0.ron")).unwrap();
        client.notice_disk().has_marks("p.armok", &[]);
    }
}

#[test]
fn a_case_that_takes_too_long_is_counted_beside_one_that_fails() {
    let cases = r#"cases: [(name: "a", max_turns: 3), (name: "b", max_turns: 1000000000000)]"#;
    let text = scenario(&format!(r#"program: Armok("-><w +>>mm<w>md<w d"), {cases}"#));
    let title = string(&Client::with("a.ron", &text).lenses("a.ron")[0]["title"]);
    assert_eq!(title, "✖ 1 of 2 cases failed, and 1 took too long to judge");
}

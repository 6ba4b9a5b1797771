//! A verdict is about the files as they are now, and about each scenario that names them.

use std::fs;

use super::editor::{Editor, scenario};

const ECHO: &str = "+>>mwww";

fn expecting(output: &str) -> String {
    scenario(&format!(
        r#"program: File("p.armok"), cases: [(name: "c", input: "a", output: "{output}")]"#
    ))
}

impl Editor {
    /// The first symbol of each verdict at the top of a file.
    fn signs(&self, name: &str) -> String {
        let verdicts = self.titles(name).into_iter().filter(|title| !title.contains("watch it"));
        verdicts.flat_map(|title| title.chars().next()).collect()
    }
}

#[test]
fn a_program_that_is_deleted_while_it_is_open_is_missed() {
    let mut editor = Editor::with("a.ron", &expecting("a"));
    editor.write("p.armok", ECHO);
    assert_eq!(editor.signs("a.ron"), "✔", "one that has never been saved counts");
    editor.save("p.armok", ECHO);
    assert_eq!(editor.notice_disk().signs("a.ron"), "✔");
    fs::remove_file(editor.path("p.armok")).unwrap();
    assert_eq!(editor.notice_disk().signs("a.ron"), "");
    assert!(editor.marks("a.ron")[0].contains("p.armok is no longer on disk"));
    editor.save("p.armok", ECHO);
    assert_eq!(editor.notice_disk().signs("a.ron"), "✔");
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_that_is_turned_elsewhere_is_followed() {
    let mut editor = Editor::start(&[("good.armok", ECHO), ("bad.armok", "+")]);
    editor.write("a.ron", &expecting("a"));
    for (target, sign) in [("good.armok", "✔"), ("bad.armok", "✖"), ("good.armok", "✔")] {
        std::os::unix::fs::symlink(target, editor.path("next")).unwrap();
        fs::rename(editor.path("next"), editor.path("p.armok")).unwrap();
        assert_eq!(editor.notice_disk().signs("a.ron"), sign);
    }
}

#[cfg(unix)]
#[test]
fn opening_a_file_by_a_second_path_does_not_hide_the_edits_in_the_first() {
    let mut editor = Editor::start(&[("p.armok", ECHO)]);
    std::os::unix::fs::symlink("p.armok", editor.path("alias.armok")).unwrap();
    for (name, text) in [
        ("a.ron", &*expecting("a")),
        ("alias.armok", ECHO),
        ("alias.armok", "+"),
        ("p.armok", ECHO),
    ] {
        editor.write(name, text);
    }
    assert_eq!(editor.signs("a.ron"), "✖");
}

#[test]
fn opening_one_scenario_keeps_the_failure_of_another() {
    let mut editor = Editor::start(&[("a.ron", &expecting("a")), ("b.ron", &expecting("z"))]);
    editor.write("p.armok", ECHO);
    assert_eq!(editor.signs("p.armok"), "✔✖");
    editor.write("a.ron", &expecting("a"));
    assert_eq!(editor.signs("p.armok"), "✔✖");
}

#[test]
fn a_scenario_with_a_syntax_error_keeps_its_files_and_is_marked() {
    let text = scenario(r#"palette: [(name: "ore")], world: "\"land\"", program: File("p.armok")"#);
    let mut editor = Editor::start(&[("a.ron", text.trim_end().strip_suffix(')').unwrap())]);
    editor.write("p.armok", ECHO);
    editor.write("land.world", "{stone} <> {ore}");
    assert_eq!(editor.marks("land.world"), [""; 0]);
    assert_eq!(editor.signs("p.armok"), "");
    assert!(editor.marks("a.ron")[0].contains("the file ends before the scenario does"));
}

#[test]
fn scenarios_that_are_not_followed_or_not_found_are_mentioned() {
    for (count, text, warning) in [
        (9, &*expecting("a"), "9 closed scenarios name this file, and only 8"),
        (501, "(width: 800)", "only 500 `.ron` files are searched"),
    ] {
        let mut editor = Editor::with("p.armok", ECHO);
        (0..count).for_each(|number| editor.save(&format!("{number}.ron"), text));
        assert!(editor.notice_disk().marks("p.armok")[0].contains(warning));
        fs::remove_file(editor.path("0.ron")).unwrap();
        assert_eq!(editor.notice_disk().marks("p.armok"), [""; 0]);
    }
}

#[test]
fn a_case_that_takes_too_long_is_counted_beside_one_that_fails() {
    let cases = r#"cases: [(name: "a", max_turns: 3), (name: "b", max_turns: 1000000000000)]"#;
    let text = scenario(&format!(r#"program: Armok("-><w +>>mm<w>md<w d"), {cases}"#));
    let title = &Editor::with("a.ron", &text).titles("a.ron")[0];
    assert_eq!(title, "✖ 1 of 2 cases failed, and 1 took too long to judge");
}

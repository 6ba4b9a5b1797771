//! Files as people save them give the clean file's result.

use super::sandbox::Sandbox;

const ARMOK: &str = "// café\n+>>mw\n// a comment must not swallow the next line\nww\n";
const SOKOLANG: &str = "// café\n#####\n#@A*#\n#.* #\n#####\n---\na:10,2,72,233\n---\nrw\nd\n";
const WORLD: &str =
    "// café\nlet n = hash % 3 in\nif n == 0 then {grass, copper ore}\nelse {dirt}\n";

fn scenario() -> String {
    format!(
        "// café\n(\n  version: 1,\n  name: \"é\",\n  world: r#\"{WORLD}\"#,\n  program: Sokolang(r#\"{SOKOLANG}\"#),\n)\n"
    )
}

fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    vec![
        ("a byte-order mark", marked.clone().into()),
        ("UTF-16 LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16 BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("UTF-16 with no mark", text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(text).0.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("trailing spaces", text.replace('\n', "  \n").into()),
        ("blank lines around", format!("\n\n{text}\n \n").into()),
        ("no final newline", text.trim_end().into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("indented", format!("    {}", text.replace('\n', "\n    ")).into()),
    ]
}

fn result(command: &str, name: &str, bytes: &[u8]) -> String {
    let input: &[&str] = if command == "run" { &["--input", "z"] } else { &[] };
    let said = Sandbox::with(name, bytes).run(&[&[command, name, "--json"], input].concat());
    format!("{} {}", said.status, if said.status == 0 { said.out } else { said.err })
}

#[test]
fn every_form_of_every_format_gives_the_clean_result() {
    for (command, extension, text) in [
        ("run", "armok", ARMOK),
        ("run", "soko", SOKOLANG),
        ("world", "world", WORLD),
        ("run", "ron", &scenario()),
    ] {
        let clean = result(command, &format!("a.{extension}"), text.as_bytes());
        assert!(clean.starts_with("0 {"), "{clean}");
        for (form, bytes) in forms(text) {
            assert_eq!(
                result(command, &format!("a.{extension}"), &bytes),
                clean,
                "{extension} with {form}"
            );
        }
        assert_eq!(
            result(
                command,
                &format!("my föld er/ça va.{}", extension.to_uppercase()),
                text.as_bytes()
            ),
            clean
        );
    }
}

#[test]
fn sokolang_forgives_how_people_type_it() {
    let clean = result("run", "a.soko", SOKOLANG.as_bytes());
    for (from, to) in [
        ("---", "--------"),
        ("---", "—"),
        ("a:10,2,72,233", "a : 10, 2 ,72 , 233,"),
        ("a:", "A:"),
        ("rw\nd", "RW D"),
    ] {
        assert_eq!(result("run", "a.soko", SOKOLANG.replace(from, to).as_bytes()), clean, "{to}");
    }
}

#[test]
fn where_the_meaning_is_in_doubt_the_cause_is_named() {
    for (name, text, cause) in [
        ("a.soko", SOKOLANG.replace("#.", "#\t"), "a tab in the map"),
        ("a.soko", SOKOLANG[9..].replace('\n', " "), "line breaks lost"),
        ("a.armok", "// mine +>>mww".into(), "line breaks lost"),
        ("a.soko", SOKOLANG.replace("a:", "a:1\na:"), "twice"),
        ("a.world", "“cave”".into(), "curly quote"),
        ("a.ron", scenario().replace("\"é\"", "“é”"), "curly quote"),
    ] {
        let said = Sandbox::with(name, text).run(&["check", name]);
        assert!((said.out.clone() + &said.err).contains(cause), "{cause}: {said:?}");
    }
}

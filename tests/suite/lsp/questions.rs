//! Hover, completion, definitions, hints, colours and the outline.

use super::*;

const MINE: &str = r##"(
    version: 1, name: "😀 Mine", // é
    palette: [(name: "rich ore", meaning: Minable(8))],
    worlds: {"floor": "{stone}"},
    world: r#"let deep = x > 3, ore = (let deep = hash in deep % 2 == 0)
in "floor" <> mask (deep && ore) {rich ore} <> "cave""#,
    program: Armok("-<>\n-mmmm\n+>>mm<w>md<w>md<w"),
    goals: [Rocks(x: 2, count: AtLeast(1))],
    cases: [(name: "first"), (name: "second")],
)"##;

fn hover(client: &mut Client, name: &str, place: &str) -> String {
    string(&client.ask_at("hover", name, place)["contents"]["value"])
}

#[test]
fn a_hover_on_a_binding_has_its_type_and_a_map() {
    let said = hover(&mut Client::with("a.ron", MINE), "a.ron", "(de|ep &&");
    assert!(said.contains("deep: bool") && said.contains("\n........@@@@@@@@"), "{said}");
}

#[test]
fn a_completion_is_an_edit_of_its_document() {
    let text = r#"(version: 1, name: "😀", program: Armok("+\n3>"))"#;
    let offer = &Client::with("a.ron", text).ask_at("completion", "a.ron", "3>|")["items"][0];
    assert_eq!(offer["label"], "3>");
    assert_eq!(edited(text, &offer["textEdit"]), text.replace("3>", ">>>"));
}

#[test]
fn a_definition_leads_to_a_range_to_a_closed_file_or_to_a_built_in_world() {
    let mut client = Client::with("a.ron", MINE);
    let binding = &client.ask_at("definition", "a.ron", "(de|ep &&")[0];
    assert!(MINE[range_in(MINE, &binding["range"]).start..].starts_with("deep = x"));
    let built_in = &client.ask_at("definition", "a.ron", "ca|ve\"")[0];
    assert!(string(&built_in["uri"]).ends_with("/cave.world"));

    client.save("p.soko", "@*\n---\n---\nr");
    client.write("b.ron", r#"(version: 1, name: "", program: File("p.soko"))"#);
    assert_eq!(client.ask_at("definition", "b.ron", "p.s|oko")[0]["uri"], client.uri("p.soko"));
}

#[test]
fn a_users_name_stays_text_in_a_hover() {
    let name = "``` [a(b) <img>";
    let mut client = Client::with("a.ron", &MINE.replace("rich ore", name));
    assert!(hover(&mut client, "a.ron", "{``|`").starts_with(&format!("````text\n{name}\n````")));
}

#[test]
fn hints_colours_and_the_outline_reach_into_a_scenario() {
    let mut client = Client::with("a.ron", MINE);
    let hints =
        each(&client.ask_about("inlayHint", "a.ron", json!({"range": everywhere()})), |hint| {
            let end =
                range_in(MINE, &json!({"start": hint["position"], "end": hint["position"]})).end;
            format!("{}{}", &MINE[end - 2..end], string(&hint["label"]))
        });
    assert_eq!(hints, ["\"-#1", "n-#2", "mm×4", "n+#3"]);

    let numbers =
        each(&client.ask_about("semanticTokens/full", "a.ron", json!({}))["data"], |number| {
            number.as_u64().unwrap()
        });
    let (mut line, mut column, mut types) = (0, 0, std::collections::HashMap::new());
    for &[down, right, length, kind, _] in numbers.as_chunks().0 {
        (line, column) = (line + down, if down == 0 { column + right } else { right });
        let range = json!({"start": {"line": line, "character": column}, "end": {"line": line, "character": column + length}});
        types.insert(&MINE[range_in(MINE, &range)], kind);
    }
    let pieces = ["// é", "let", "deep", "mmmm", "d", "w", "8", "hash", "{rich ore}", "palette"];
    assert_eq!(pieces.map(|piece| types[piece]), [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);

    let outline = each(&client.ask_about("documentSymbol", "a.ron", json!({})), |symbol| {
        format!(
            "{}({})",
            string(&symbol["name"]),
            each(&symbol["children"], |child| string(&child["name"])).join(", ")
        )
    });
    let wanted = "version() name() palette(rich ore) worlds() world(deep, ore, deep) \
        program(Routine 1, Routine 2, Dwarf 3) goals() cases(first, second)";
    assert_eq!(outline.join(" "), wanted);
}

#[test]
fn a_hover_on_work_names_the_workshop_or_shows_the_stacks() {
    let mut client = Client::with("a.armok", "+>>mmmmdd<w w\n-<>");
    assert!(hover(&mut client, "a.armok", "<|w").contains("He builds the manager"));
    let said = hover(&mut client, "a.armok", "w |w");
    assert!(said.contains("manager, whose pile is 2. That calls routine 2: `-<>`"), "{said}");

    client.write("a.soko", "{shorthand}{def two = 1,2}\n@A*\n---\n@:4\na:{two}, 700\n---\nw");
    let said = hover(&mut client, "a.soko", "\n|w");
    assert!(said.contains("`@:4`") && said.contains("`a:1,2,700`"), "{said}");
    assert!(hover(&mut client, "a.soko", "7|00").contains("Number 3 from the top"));
}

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
fn a_hover_tells_what_is_there() {
    let mut client = Client::with("a.ron", MINE);
    client.write("a.soko", "@A.*\n---\n@:13,72\n---\n// r\n2r");
    for (name, place, told) in [
        (
            "a.ron",
            "+>>m|m<w",
            "Turn 4: dwarf 3 is on tile 3 with 2 rocks. That is in the first of 2 cases.",
        ),
        ("a.ron", "-m|mmm", "m, number 2 of 4"),
        ("a.ron", r"\n|-mmmm", "routine 2"),
        ("a.ron", "(de|ep &&", "deep: bool"),
        ("a.ron", "(de|ep &&", "\n........@@@@@@@@"),
        ("a.ron", "in de|ep %", "deep: int"),
        ("a.ron", "{rich o|re}", "mining leaves 8 rocks"),
        ("a.ron", "ma|sk", "where `a` holds"),
        ("a.ron", "pale|tte", "More names"),
        ("a.ron", "(na|me: \"first", "no other case"),
        ("a.ron", "AtL|east", "or more"),
        ("a.ron", "Rocks(|x", "The pile on tile `x`"),
        ("a.soko", "@:1|3", "As a command, read"),
        ("a.soko", ",|72", "As a character, `H` (code 72)."),
        ("a.soko", "2|r", "Turns 1 to 2: the player is at (2, 0)"),
        ("a.soko", "@A.|*", "A mark."),
    ] {
        let said = hover(&mut client, name, place);
        assert!(said.contains(told), "at {place} it says {said}");
    }
    assert_eq!(hover(&mut client, "a.soko", "// |r") + &hover(&mut client, "a.ron", "Mi|ne\""), "");
}

#[test]
fn a_users_name_stays_text_in_a_hover() {
    let name = "``` [a(b) <img>";
    let mut client = Client::with("a.ron", &MINE.replace("rich ore", name));
    assert!(hover(&mut client, "a.ron", "{``|`").starts_with(&format!("````text\n{name}\n````")));
}

/// The labels that are offered at the `|`.
fn offers(client: &mut Client, name: &str, text: &str) -> Vec<String> {
    client.write(name, &text.replace('|', ""));
    each(&client.ask_at("completion", name, text)["items"], |item| string(&item["label"]))
}

#[test]
fn a_completion_gives_the_text_that_is_meant() {
    let mut client = Client::start(&[("worlds/lake.world", "{water}")]);
    for (name, text, label, completed) in [
        ("a.armok", "+>>5m|<", "5m", "+>>mmmmm<"),
        ("a.ron", r#"(version: 1, name: "😀", program: Armok("+\n3>|"))"#, "3>", r#""+\n>>>""#),
        ("a.ron", "(version: 1, ca|", "cases", "1, cases: "),
        ("a.ron", "(|)", "version", "(version: )"),
        ("a.ron", "(version: 1, cases: [Case(goals: [Op|", "Open", "[Open(x: 4)"),
        ("a.ron", "(version: 1, goals: [Deaths(cause: |", "Madness", "cause: Madness"),
        ("a.ron", "(version: 1, palette: [(look: Sprite(\"ge|\"))])", "gems", "(\"gems\")"),
        ("a.ron", &MINE.replace("{stone}", "{stone, ri|}"), "rich ore", "{stone, rich ore}"),
        ("a.ron", &MINE.replace("\"cave\"", "\"|\""), "floor", "<> \"floor\"\"#"),
        ("a.world", "\"l|", "lake", "\"lake"),
        ("a.world", "let depth = y in de|", "depth", "in depth"),
    ] {
        let index =
            offers(&mut client, name, text).iter().position(|offer| offer == label).expect(text);
        let offer = &client.ask_at("completion", name, text)["items"][index];
        let result = edited(&text.replace('|', ""), &offer["textEdit"]);
        assert!(result.contains(completed), "{text} has become {result}");
    }
    for (name, text) in
        [("a.armok", "+ // 5m|"), ("a.ron", "(version: 1, // |\n)"), ("a.world", "x // |")]
    {
        assert_eq!(offers(&mut client, name, text), [""; 0]);
    }
}

#[test]
fn a_definition_is_found_for_each_kind_of_name() {
    let mut client = Client::with("a.ron", MINE);
    for (place, starts) in [
        ("(de|ep &&", &["deep = x"][..]),
        ("in de|ep %", &["deep = hash"]),
        ("in \"fl|oor", &["{stone}"]),
        ("{ri|ch ore}", &["\"rich ore\", meaning"]),
        ("md<|w>md", &["-<>"]),
        ("md<w|\"", &["-mmmm"]),
        ("mm<|w", &[]),
    ] {
        let found = each(&client.ask_at("definition", "a.ron", place), |location| {
            &MINE[range_in(MINE, &location["range"]).start..]
        });
        assert!(
            found.len() == starts.len()
                && found.iter().zip(starts).all(|(rest, start)| rest.starts_with(start)),
            "{place}: {found:?}"
        );
    }
    assert!(
        string(&client.ask_at("definition", "a.ron", "ca|ve\"")[0]["uri"]).ends_with("/cave.world")
    );

    client.save("p.soko", "@*\n---\n---\nr");
    client.write("b.ron", r#"(version: 1, name: "", program: File("p.soko"))"#);
    assert_eq!(client.ask_at("definition", "b.ron", "p.s|oko")[0]["uri"], client.uri("p.soko"));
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

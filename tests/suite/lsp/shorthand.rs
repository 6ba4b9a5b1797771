//! Shorthand's names, and the changes into and out of it.

use super::*;

const SCENARIO: &str = r#"(version: 1, name: "😀", program: Armok(
    "{shorthand}\n{let tile = 3} {def go(n) = {to n} 5m} // \"tile\"\n+{go(tile)} {tile - 1}d"))"#;

/// The text of `name` after all the changes of an edit.
fn applied(client: &Client, name: &str, edit: &Value) -> String {
    let text = client.text_of(name);
    let mut changes = each(&edit["changes"][client.uri(name)], Value::clone);
    changes.sort_by_key(|change| range_in(&text, &change["range"]).start);
    changes.iter().rev().fold(text, |text, change| edited(&text, change))
}

fn position_of(client: &Client, name: &str, place: &str) -> Value {
    let text = client.text_of(name);
    position_in(&text, text.find(place).unwrap())
}

#[test]
fn a_hover_gives_a_value_or_an_expansion() {
    let mut client = Client::with("a.ron", SCENARIO);
    for (place, told) in [
        ("{ti|le - 1}", "tile = 3, so {tile - 1} = 2"),
        ("{g|o(tile)}", "{go(tile)} = >> 5m"),
        ("{g|o(tile)}", "Turns 1 to 7: dwarf 1 is on tile 3 with 5 rocks"),
        ("def g|o", "{def go(n) = {to n} 5m}"),
        ("to |n", "n is a parameter"),
    ] {
        let said = string(&client.ask_at("hover", "a.ron", place)["contents"]["value"]);
        assert!(said.contains(told), "{place}: {said}");
    }
}

#[test]
fn names_are_completed_inside_braces_and_lead_to_their_definitions() {
    let mut client = Client::with("a.ron", SCENARIO);
    let mut offers = |place| {
        each(&client.ask_at("completion", "a.ron", place)["items"], |it| string(&it["label"]))
            .join(" ")
    };
    assert_eq!(offers("{ti|le - 1}"), "tile go let def to at");
    assert_eq!(offers("{to n|}"), "tile go n");
    assert_eq!(offers("5m|"), "");
    let definition = &client.ask_at("definition", "a.ron", "(ti|le)")[0];
    assert!(SCENARIO[range_in(SCENARIO, &definition["range"]).start..].starts_with("tile = 3"));
}

#[test]
fn renaming_changes_each_use_and_no_comment_and_refuses_a_name_that_is_taken() {
    let mut client = Client::with("a.ron", SCENARIO);
    let (uri, position) = (client.uri("a.ron"), position_of(&client, "a.ron", "tile)"));
    let mut rename = |new: &str| {
        client.ask(
            "textDocument/rename",
            json!({"textDocument": {"uri": uri}, "position": position, "newName": new}),
        )
    };
    for refused in ["go", "n", "to", "2x", "a b", ""] {
        assert!(rename(refused)["error"].is_object(), "{refused}");
    }
    let edit = rename("spot")["result"].clone();
    let wanted = SCENARIO.replace("tile", "spot").replace(r#"\"spot"#, r#"\"tile"#);
    assert_eq!(applied(&client, "a.ron", &edit), wanted);
}

#[test]
fn actions_lead_into_shorthand_and_out_of_it() {
    let after = |name: &str, text: &str, place: &str, title: &str| {
        let mut client = Client::with(name, text);
        client.marks(name);
        let position = position_of(&client, name, place);
        let actions = client.ask_about(
            "codeAction",
            name,
            json!({"range": {"start": position, "end": position}}),
        );
        let action = actions.as_array().unwrap().iter().find(|action| action["title"] == title);
        applied(&client, name, &action.expect(title)["edit"])
    };
    assert_eq!(after("a.armok", "+2>3m", "3m", "Write in shorthand"), "{shorthand}\n+2>3m");
    assert_eq!(after("a.armok", "+2>3m", "3m", "Spell out every count"), "+>>mmm");
    let spelled = after("a.ron", SCENARIO, "5m", "Spell the shorthand out");
    assert!(spelled.ends_with("// \\\"tile\\\"\n+>> mmmmm dd\"))"), "{spelled}");
}

//! Two windows on one document, and a data folder that can't be written.

use super::client::{Client, Desk};

const CHALLENGE: &str =
    r#"(version: 1, name: "a", program: Armok("+>"), challenge: (brief: "", starter: Armok("+")))"#;

fn program(client: &Client) -> String {
    client.project().unwrap().draft().program.clone()
}

#[test]
fn each_keeps_its_work_even_if_one_could_write_it_only_later() {
    for (name, text) in [("a.armok", "+"), ("a.ron", CHALLENGE)] {
        let desk = Desk::with(&[(name, text)]);
        let [mut first, mut second] = [desk.client(), desk.client()];
        first.open(desk.request(name));
        second.open(desk.request(name));
        desk.set_writable(false);
        first.type_in("+m");
        desk.set_writable(true);
        second.type_in("+d");
        drop((second, first));

        let mut later = desk.client();
        let cards = later.cards();
        let opened = program(later.open(desk.request(name)));
        let mut found: Vec<_> =
            cards.into_iter().map(|card| program(later.open(card))).chain([opened]).collect();
        found.sort();
        found.dedup();
        assert_eq!(found, ["+d", "+m"]);
    }
}

#[test]
fn going_on_with_a_draft_leaves_no_card_of_its_older_self() {
    let desk = Desk::with(&[("a.armok", "+")]);
    for (text, is_writable) in [("+m", true), ("+mm", false), ("+mmm", true)] {
        let mut client = desk.client();
        desk.set_writable(is_writable);
        client.open(desk.request("a.armok")).type_in(text);
        desk.set_writable(true);
        assert_eq!(client.poll().frame().cards().len(), 1, "{text}");
    }
}

#[test]
fn a_solution_gets_a_card_while_its_file_is_no_challenge() {
    for text in
        ["(", &CHALLENGE.replace("+>", "m+"), r#"(version: 1, name: "a", program: Armok("+"))"#]
    {
        let desk = Desk::with(&[("a.ron", CHALLENGE)]);
        desk.client().open(desk.request("a.ron")).type_in("+m");
        std::fs::write(desk.path("a.ron"), text).unwrap();
        let mut later = desk.client();
        let card = later.cards().remove(0);
        assert_eq!(program(later.open(card)), "+m", "{text}");
    }
}

//! Two windows on one document, and a data folder that can't be written.

use super::client::{Client, Desk};
use crate::{lang::Language, source::Reach, workspace::*};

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

#[test]
fn work_that_another_window_discards_is_put_back_by_the_one_that_has_it_open() {
    let desk = Desk::with(&[]);
    let [mut first, mut second] = [desk.client(), desk.client()];
    first.open(Request::new(Origin::new_scenario(Language::Armok), Reach::OwnFolder)).type_in("+m");
    assert_eq!(first.poll().notices(), "");
    let card = second.cards().remove(0);
    assert!(second.open(card).command(Control::Revert).frame().cards().is_empty());

    assert!(first.poll().notices().contains("Another window has discarded"));
    let cards = second.cards();
    assert_eq!((cards.len(), second.open(cards[0].clone()).program()), (1, "+m"));
    assert_eq!(first.type_in("+mm").cards().len(), 1);
}

#[test]
fn the_work_that_was_discarded_last_can_be_brought_back_in_any_window() {
    let desk = Desk::with(&[]);
    let new = Request::new(Origin::new_scenario(Language::Armok), Reach::OwnFolder);
    desk.client().open(new).type_in("+m").command(Control::Revert).frame();
    let mut later = desk.client();
    assert!(later.cards().is_empty());
    KeptDraft::bring_back(later.store());
    let card = later.cards().remove(0);
    assert_eq!(later.open(card).program(), "+m");
    assert_eq!(KeptDraft::last_discarded(later.store()), None);
}

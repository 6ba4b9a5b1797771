//! The programs of trials are offered again, whatever becomes of their level.

use super::client::{Client, Desk};
use crate::{lang::Language, source::Reach, workspace::*};

const PLAIN: &str = r#"(version: 1, name: "a", program: Armok("+>"))"#;
const CHALLENGE: &str =
    r#"(version: 1, name: "a", program: Armok("+>"), challenge: (brief: "", starter: Armok("+")))"#;

fn change_level(client: &mut Client) -> &mut Client {
    client.with_project(|project, _| {
        project.edit(Burst::next(), |_, draft| draft.document.description += "!")
    });
    client.frame()
}

fn last_try(client: &Client) -> &str {
    &client.progress().named()["Last try"]
}

#[test]
fn the_last_try_is_offered_on_a_level_that_has_changed_however_its_trial_was_left() {
    for (text, is_ended) in [(PLAIN, true), (PLAIN, false), (CHALLENGE, true), (CHALLENGE, false)] {
        let desk = Desk::with(&[("a.ron", text)]);
        let mut client = desk.client();
        for program in ["+m", "+d"] {
            client.open(desk.in_editor("a.ron")).command(Trial::Begin).type_in(program);
            if is_ended {
                client.command(Trial::End);
            }
            client = desk.client();
            change_level(client.open(desk.in_editor("a.ron"))).command(Trial::Begin);
            assert_eq!(last_try(&client), program, "{text} {is_ended}");
        }
        assert_eq!(Vec::from_iter(client.progress().unnamed()), ["+m"]);
        assert_eq!(client.cards().len(), 1, "only the level has a card");
    }
}

#[test]
fn a_template_keeps_a_card_for_its_tries_until_it_is_discarded() {
    let desk = Desk::with(&[]);
    let new = || Request::new(Origin::new_scenario(Language::Armok), Reach::OwnFolder);
    let mut client = desk.client();
    assert!(
        client.open(new()).command(Trial::Begin).command(Trial::End).close().cards().is_empty()
    );

    client.open(new()).command(Trial::Begin).type_in("+m").command(Trial::End).close();
    let card = client.cards().remove(0);
    assert_eq!(last_try(client.open(card).command(Trial::Begin)), "+m");
    assert!(client.command(Trial::End).command(Control::Revert).close().cards().is_empty());
}

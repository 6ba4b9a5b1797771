//! No key waits for an oracle or for a long run.

use super::client::{Client, Desk};
use crate::{debug::Timeline, scenario::Case, workspace::*};

/// It calls itself for ever.
const ENDLESS: &str = "-><w +>>mm<w>md<w";

fn with_oracle(oracle: &str) -> Desk {
    let text = format!(
        r#"(version: 2, name: "a", program: Armok("+>>mwww"),
        cases: [(name: "echo", input: "q", oracle: Armok("{oracle}"), max_turns: 1000000000000)])"#
    );
    Desk::with(&[("a.ron", &text)])
}

fn watched(client: &Client) -> &Case {
    client.project().unwrap().applied().case().unwrap()
}

#[test]
fn the_oracle_is_asked_by_a_frame_and_never_by_a_key() {
    let desk = with_oracle("+>>mwww");
    let mut client = desk.client();
    client.open(desk.in_editor("a.ron"));
    for program in ["+>", "+>>"] {
        client.with_project(|project, commands| {
            project.set_program(Burst::next(), program);
            project.apply(commands)
        });
        assert_eq!(watched(&client).output, None);
        client.until(|client| watched(client).output.is_some());
        let expected = client.world().resource::<Timeline>().case.clone().unwrap().output;
        assert_eq!(expected.as_deref(), Some("q"));
    }
}

#[test]
fn an_oracle_that_never_ends_holds_up_no_frame() {
    let desk = with_oracle(ENDLESS);
    let mut client = desk.client();
    client.open(desk.request("a.ron")).type_in("+>").command(Control::Step).frame();
    assert_eq!((client.run().turn().0, &watched(&client).output), (1, &None));
}

#[test]
fn a_new_case_is_there_at_once_and_takes_its_output_in_the_same_step_to_undo() {
    let desk = Desk::with(&[("a.armok", "+>>mwww")]);
    let mut client = desk.client();
    let output =
        |client: &Client| client.project().unwrap().draft().document.cases[0].output.clone();
    assert_eq!(
        output(client.open(desk.in_editor("a.armok")).command(AddCase("k".into()))),
        Some("".into())
    );
    client.until(|client| client.notices().contains("The new case expects \"k\"."));
    assert_eq!(output(&client), Some("k".into()));
    assert!(client.command(Control::Undo).project().unwrap().is_untouched());
}

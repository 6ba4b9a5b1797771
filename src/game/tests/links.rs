//! Sharing what is open as a link, and opening one.

use super::*;
use crate::{
    scenario::{Link, Measure},
    sim::Turn,
};

impl TestWindow {
    /// Clicks these in turn, and gives the last text that was copied meanwhile.
    fn copied_by(&mut self, labels: &[&str]) -> String {
        let mut copied = None;
        for label in labels {
            self.harness.get_by_label(label).click_accesskit();
            for _ in 0..6 {
                self.harness.step();
                for command in &self.harness.output().platform_output.commands {
                    if let egui::OutputCommand::CopyText(text) = command {
                        copied = Some(text.clone());
                    }
                }
            }
        }
        copied.expect("something is copied")
    }

    fn visiting(address: &str) -> Self {
        let mut window = Self::on_gallery();
        window.paste(address);
        window
    }
}

fn address(text: &str, program: Option<&str>) -> String {
    Link { text: text.into(), program: program.map(String::from), ..default() }
        .address(None)
        .unwrap()
}

#[test]
fn a_link_has_the_text_in_the_editor_the_turn_and_the_typed_input() {
    let mut window = TestWindow::with("a.armok", "+");
    window.fill("Program text", "+>>mwww<<").click("Apply").wait_to_see("wants input");
    window.command(Playback::Answer(Some("é&".into()))).command(Playback::GoTo(Turn(7))).wait();
    let shared = window.copied_by(&["Share"]);

    let mut visitor = TestWindow::visiting(&shared);
    assert_eq!((visitor.wait().turn(), visitor.run().output()), (7, "é"));
    assert_eq!(visitor.program(), "+>>mwww<<");
    assert!(!window.copied_by(&["Paused on turn 7"]).contains('&'));
}

#[test]
fn no_link_leads_to_a_turn_of_an_edited_run_or_to_a_text_with_errors() {
    let mut window = TestWindow::with("a.armok", "+>><<");
    window.press(Key::ArrowRight).click("Playback").click("Exterminate");
    assert!(!window.copied_by(&["Share"]).contains("turn"));
    window.click("Done").fill("Program text", "m+").click("Share").sees("a text with errors");
}

#[test]
fn a_challenge_goes_with_or_without_the_solution_and_keeps_its_authors_own() {
    let mut window = TestWindow::with("a.ron", CHALLENGE);
    window.fill("Program text", "+><>");
    assert_eq!(window.copied_by(&["Share"]), address(CHALLENGE, None));
    assert_eq!(
        window.copied_by(&["With the solution in the editor"]),
        address(CHALLENGE, Some("+><>"))
    );
}

#[test]
fn a_linked_challenge_keeps_progress_which_a_linked_solution_leaves_alone() {
    let mut window = TestWindow::visiting(&address(CHALLENGE, None));
    let own = window
        .solve("+><>")
        .click("To the gallery")
        .wait_to_see("Open Walk")
        .click("Open Walk")
        .progress();
    assert_eq!((window.program(), own.scoreboard.score(Measure::Turns)), ("+><>", Some(4)));

    let mut window = window.restarted();
    window.paste(&address(CHALLENGE, Some("+>"))).wait_to_see("Finished in 2").wait_for_judge();
    assert!(window.project().verdicts().have_passed());
    assert_eq!(window.fill("Program text", "+m").undo().progress(), own);
    assert_eq!(window.click("Solve it myself").program(), "+><>");
}

#[test]
fn a_link_to_one_of_the_campaign_opens_that_very_challenge() {
    let subject = Origin::BuiltIn("challenges/armok-01-a-short-walk.ron");
    let shared =
        TestWindow::open(Request::new(subject.clone(), Reach::OwnFolder)).copied_by(&["Share"]);
    assert_eq!(TestWindow::visiting(&shared).project().request().origin, subject);
}

#[test]
fn changes_to_a_linked_program_are_kept_and_an_embedded_view_ignores_them() {
    let link = address("+>", None);
    let mut window = TestWindow::visiting(&link);
    window.click("Debugger").fill("Program text", "+mm");
    let mut window = window.restarted();
    window.wait_to_see("Open unsaved Shared program").paste(&format!("{link}&embed"));
    assert_eq!(window.program(), "+>");
    assert!(!window.sees("Restart").shows("Program text"));
    assert_eq!(window.click("Open in Cratefort").wait().sees("Debugger").program(), "+mm");
}

#[test]
fn a_broken_link_leaves_what_is_open_and_one_in_an_editor_is_text() {
    let mut window = TestWindow::with("a.armok", "+>");
    assert_eq!(window.paste("#v1.0wY").sees("The link is cut short.").program(), "+>");
    let comment = format!("// {}", address("+", None));
    assert_eq!(window.fill("Program text", &comment).program(), comment);
    window.click("File").click("Open a link…").paste(&address("+<", None));
    assert_eq!(window.program(), "+<");
}

#[test]
fn a_link_keeps_an_input_that_was_ended_and_an_embedded_view_one_that_was_typed() {
    let program = "+>>mwww<<<";
    let mut window = TestWindow::with("a.armok", program);
    window.press(Key::End).click("End the input").wait();
    let turn = window.turn();
    let shared = window.copied_by(&["Share", &format!("Paused on turn {turn}")]);
    assert_eq!(TestWindow::visiting(&shared).wait().turn(), turn);

    let mut embedded = TestWindow::visiting(&format!("{}&embed", address(program, None)));
    embedded.wait_to_see("wants input").command(Playback::Answer(Some("é".into())));
    embedded
        .command(Playback::GoTo(Turn(7)))
        .wait()
        .click("Open in Cratefort")
        .wait()
        .sees("Debugger");
    assert_eq!((embedded.turn(), embedded.run().output()), (7, "é"));
}

//! What the level editor says of a challenge, and what it asks before one is given away.

use super::*;
use crate::workspace::Settings;

#[test]
fn the_panel_follows_the_reference_the_starter_and_the_par() {
    let with_par = CHALLENGE.replace("brief:", "par: (turns: 1), brief:");
    let mut window = TestWindow::editing(&with_par);
    window.wait_to_see("The reference passes 1 case.").sees("The starter runs, and does not win.");
    window.sees("The par for turns is 1, but the reference scores 2.");
    window.click("Take the reference's scores as par").wait_to_see("The reference meets par");
    window.tab("Brief").fill("Starter text", "+>").wait_to_see("The starter already passes");
    window.fill("Starter text", "// none").wait_to_see("The starter can't start: it has no dwarf.");
    window.tab("Paint").click("magma:").stroke(&[(2, 0)]).click("bedrock:").stroke(&[(2, 0)]);
    assert_eq!(
        window.wait_to_see("The reference fails. On turn 1").click("Show that run").turn(),
        1
    );
}

#[test]
fn a_new_challenge_is_sound_in_both_languages() {
    for language in [Language::Armok, Language::Sokolang] {
        let mut window = TestWindow::new_scenario(language);
        window
            .wait_for_judge()
            .click("Make it a challenge")
            .wait_to_see("The starter runs, and does not win.");
        assert!(window.click("Play it").run().halt().is_none());
    }
}

#[test]
fn export_and_share_ask_before_they_give_away_a_challenge_that_fails() {
    let mut window = TestWindow::editing(&CHALLENGE.replace("+>", "+>>"));
    window.click("Share").wait_to_see("This challenge is not sound").click("Not yet");
    assert!(!window.shows("The link is copied"));
    window.click("Share").click("Share it anyway").sees("The link is copied").click("Done");
    window
        .click("File")
        .click("Export as one scenario file…")
        .sees("Export it anyway")
        .click("Not yet");

    window
        .tab("Program")
        .fill("Program text", "+>")
        .click("Share")
        .wait_to_see("The link is copied");
}

#[test]
fn an_export_gets_no_card_of_its_own() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window.write_as("Save as…", "mine.ron").write_as("Export as one scenario file…", "copy.ron");
    assert_eq!(window.text_of("copy.ron"), window.text_of("mine.ron"));
    let settings = window.get::<Settings>();
    assert_eq!((settings.authored.len(), &settings.authored), (1, &settings.recent));
}

#[test]
fn save_tells_of_an_error_before_it_asks_for_a_name() {
    let mut window = TestWindow::new_scenario(Language::Armok);
    window.tab("Terrain").fill("World text", "{nothing}").save().sees("while it has an error");
    assert!(!window.shows("Cancel"));
}

#[test]
fn a_case_that_checks_nothing_is_pointed_out() {
    let idle = CHALLENGE.replace("goals: [Dwarf(x: 2)]", r#"cases: [(name: "a")]"#);
    let mut window = TestWindow::editing(&idle);
    window.sees("“a” checks nothing").tab("Cases").click("Check it");
    assert!(!window.shows("checks nothing"));
}

#[test]
fn an_author_who_only_plays_an_unsound_challenge_is_asked_too() {
    let mut window = TestWindow::with("a.ron", &CHALLENGE.replace("+>", "+>>"));
    window.click("Share").wait_to_see("This challenge is not sound").sees("The reference fails");
}

#[test]
fn the_panel_and_both_dialogs_show_the_same_finding() {
    let text = r#"(version: 2, name: "Weak", program: Armok("+>>mwww"),
        cases: [(name: "any", inputs: "a[a-z]", oracle: Reference, seeds: (from: 1, to: 26))],
        challenge: (brief: "b", starter: Armok("+")))"#;
    let finding = r#"The oracle of “any” answers "a" on all its 26 seeds."#;
    TestWindow::editing(text).wait_to_see(finding);
    let mut window = TestWindow::with("a.ron", text);
    window.click("Share").wait_to_see("This challenge is not sound").sees(finding).click("Not yet");
    window.click("‹ Gallery").wait_to_see("Open Weak").click("Make a pack…").wait_to_see(finding);
}

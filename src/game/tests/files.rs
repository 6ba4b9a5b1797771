//! Saving, following files on disk, and never losing the user's text.

use super::*;

const SCENARIO: &str = "// mine\r\n(version: 1,  name: \"a\", /* odd */\r\n world: \"\\\"ground\\\"\", program: File(\"a.armok\"))\r\n";

fn scenario(in_designer: bool) -> TestWindow {
    TestWindow::with_files(
        &[("a.ron", SCENARIO), ("a.armok", "+>\r\n"), ("ground.world", "{stone}")],
        in_designer,
    )
}

#[test]
fn saving_changes_only_what_was_changed_and_keeps_line_ends() {
    let mut window = scenario(true);
    assert_eq!(window.save().sees("Saved.").text_of("a.ron"), SCENARIO);
    window
        .tab("Program")
        .fill("Program text", "+\n>>\n")
        .tab("Scenario")
        .fill("Name", "b")
        .sees("unsaved");
    assert!(!window.save().shows("unsaved"));
    assert_eq!(
        (window.text_of("a.ron"), &*window.text_of("a.armok")),
        (SCENARIO.replace("\"a\"", "\"b\""), "+\r\n>>\r\n")
    );
}

#[test]
fn the_run_follows_the_program_and_imports_and_outlives_a_broken_save() {
    let mut window = scenario(false);
    window.replace("a.armok", "+>>>");
    assert_eq!(window.press(Key::End).turn(), 4);
    window.replace("ground.world", "{stone, oops}");
    assert_eq!(window.sees("ground.world:1:9").turn(), 4);
    window.replace("ground.world", "mask (x == 3) {magma}");
    assert!(!window.wait_to_see("walking into magma").shows("is broken"));
}

#[test]
fn a_file_that_becomes_a_challenge_gets_the_challenge_screen() {
    let mut window = scenario(false);
    let challenge = "challenge: (brief: \"Dig in.\", starter: Armok(\"+m\")), program:";
    window.replace("a.ron", &SCENARIO.replace("program:", challenge));
    assert_eq!(window.wait_to_see("Dig in.").project().draft().program, "+m");
}

#[test]
fn a_file_that_changed_on_disk_is_not_overwritten_unasked() {
    let mut window = scenario(false);
    window.fill("Program text", "+mine");
    window.replace("a.armok", "+ // theirs");
    assert_eq!(window.sees("has changed on disk").project().draft().program, "+mine");
    assert_eq!(window.save().text_of("a.armok"), "+ // theirs");
    assert_eq!(window.click("Overwrite it").text_of("a.armok"), "+mine");
}

#[test]
fn overwriting_touches_only_the_files_that_were_changed_here() {
    let mut window = scenario(false);
    let theirs = SCENARIO.replace("\"a\"", "\"theirs\"");
    window.fill("Program text", "+m").replace("a.ron", &theirs);
    window.save().click("Overwrite it").wait_to_see("theirs");
    assert_eq!((window.text_of("a.ron"), &*window.text_of("a.armok")), (theirs, "+m"));
}

#[test]
fn unsaved_text_survives_a_crash_until_it_is_saved_or_discarded() {
    let mut window = scenario(false);
    window.fill("Program text", "broken m");
    let mut window = window.reopened();
    assert_eq!(window.sees("from last time are back").project().draft().program, "broken m");
    window.click("Discard them");
    assert_eq!(window.reopened().project().draft().program, "+>\n");
}

#[test]
fn an_export_needs_no_other_file() {
    let mut window = scenario(true);
    let elsewhere = TempDir::new().unwrap();
    let path = elsewhere.path().join("one.ron");
    window.world().resource_mut::<Project>().export(&path).unwrap();
    assert!(std::fs::read_to_string(&path).unwrap().contains("/* odd */"));
    assert_eq!(
        TestWindow::open(Request::for_file(path, Reach::OwnFolder)).press(Key::End).turn(),
        2
    );
}

#[test]
fn a_dropped_file_opens_and_is_remembered() {
    #[derive(Debug)]
    struct Dropped(PathBuf);

    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &std::path::Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|cause| cause.to_string())
        }
    }

    let mut window = scenario(false);
    for (name, sign) in [("ground.world", "this is a world"), ("a.armok", "Finished in 2 turns")] {
        let dropped = std::sync::Arc::new(Dropped(window.path(name)));
        window.harness.input_mut().dropped_files.push(dropped);
        window.wait_to_see(sign);
    }
    window.click("‹ Gallery").wait_to_see("a.armok");
}

#[test]
fn brainfuck_is_compiled_and_played_with_no_file_to_save_over() {
    let files = [("a.armok", "+"), ("star.BF", "++++++[>+++++++<-]>.")];
    let mut window = TestWindow::with_files(&files, false);
    for language in [None, Some(Language::Sokolang)] {
        let request = Request::for_argument(&window.path("star.BF"), language, Reach::OwnFolder);
        window.switch_to(request.unwrap()).press(Key::End).wait_to_see("Finished in");
        assert_eq!(window.project().language(), language.unwrap_or(Language::Armok));
        assert_eq!(window.project().request().origin.path(), None);
        assert_eq!(window.document().name, "star");
        assert_eq!(window.run().output(), "*");
    }
}

#[test]
fn brainfuck_plays_fast_if_it_is_endless_or_reads() {
    for language in [Language::Armok, Language::Sokolang] {
        for (text, is_fast) in [("+[]", true), (",[.,]", true), ("++++++[>+++++++<-]>.", false)] {
            let mut window = TestWindow::with_files(&[("a.armok", "+"), ("a.b", text)], false);
            let path = window.path("a.b");
            window
                .switch_to(Request::for_argument(&path, Some(language), Reach::OwnFolder).unwrap());
            window.command(Playback::Pause).wait_until("a speed", |window| !window.shows("4/s"));
            assert_eq!(window.shows("100,000/s"), is_fast, "{text} in {language}");
        }
    }
}

#[test]
fn an_export_has_the_program_as_it_was_edited_in_the_debugger() {
    let mut window = TestWindow::with("a.ron", r#"(version: 1, name: "a", program: Armok("+"))"#);
    window.fill("Program text", "+>>").write_as("Export as one", "b");
    assert_eq!(window.text_of("b.ron"), r#"(version: 1, name: "a", program: Armok("+>>"))"#);
}

#[test]
fn a_file_that_was_saved_with_an_error_opens_again_to_be_mended() {
    let scenario = r#"(version: 1, name: "a", world: "{stone}", program: Armok("+>"))"#;
    for (name, text, tab, field, bad, good) in [
        ("a.ron", scenario, "Terrain", "World text", "{nothing}", "{moss}"),
        ("a.armok", "+>", "Program", "Program text", "m+", "+m"),
    ] {
        let mut window = TestWindow::with_files(&[(name, text)], true);
        window.tab(tab).fill(field, bad).save().sees("with an error in it");
        let mut window = window.restarted();
        window.wait_to_see("Has an error").click("Open a").sees("can't run until this is mended");
        window.tab(tab).fill(field, good).save().press(Key::Escape).press(Key::End);
        assert!(
            window.text_of(name).contains(good) && window.turn() == 2 && !window.shows("mended")
        );
    }
}

#[test]
fn an_error_about_one_file_goes_when_another_is_opened() {
    let mut window = TestWindow::with_files(&[("a.armok", "+"), ("b.ron", "(")], false);
    window.switch_to(window.request("b.ron")).sees("b.ron:1");
    assert!(!window.switch_to(window.request("a.armok")).shows("b.ron"));
}

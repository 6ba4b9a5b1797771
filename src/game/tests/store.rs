//! The window opens what earlier releases have stored, and goes on when nothing can be stored.

use super::*;
use crate::{scenario::Measure, workspace::Settings};

#[test]
fn a_data_folder_that_can_not_be_written_is_reported_and_play_goes_on() {
    let mut window =
        TestWindow::with_files(&[("a.armok", "+>"), ("home", "a file is in the way")], false);
    assert_eq!(window.sees("are not being saved").press(egui::Key::End).turn(), 2);
}

#[test]
fn a_data_folder_of_format_1_still_opens() {
    let mut window = TestWindow::with_stored_data("1/home");
    window.switch_to(Request::new(
        Origin::BuiltIn("challenges/armok-01-a-short-walk.ron"),
        Reach::OwnFolder,
    ));
    assert!(window.project().draft().program.contains("+>>>>>"));
    assert_eq!(window.progress().scoreboard.score(Measure::Turns), Some(6));
    let settings = window.world().resource::<Settings>();
    assert_eq!((settings.ui_scale, settings.recent.len(), settings.authored.len()), (1.25, 1, 1));
    let mut window = window.restarted();
    window.wait_to_see("Open unsaved Two marks").click("Open unsaved Two marks");
    assert!(
        window.project().draft().document.name.contains("Two marks")
            && window.project().draft().starter.contains("#@.A*.#")
    );
}

#[test]
fn a_data_folder_with_links_and_a_layout_still_opens_and_so_does_its_export() {
    let mut merged = TestWindow::on_gallery();
    merged.merge(&stored("1/exported-progress.json"));
    for mut window in [merged, TestWindow::with_stored_data("1/home-with-links")] {
        window.wait_to_see("Open unsaved Linked walk").click("Open unsaved Linked walk");
        assert_eq!((window.program(), window.project().mode()), ("+><>m", Mode::Solve));
        window.click("‹ Gallery").wait_to_see("Open Linked walk").click("Open Linked walk");
        assert_eq!(window.program(), "+><");
        let moved = window.replace("moved.ron", CHALLENGE).request("moved.ron");
        assert_eq!(window.switch_to(moved).progress().scoreboard.score(Measure::Turns), Some(2));
    }
    let mut window = TestWindow::with_stored_data("1/home-with-links");
    assert_eq!(window.get::<Settings>().window_size, Some([820.0, 600.0]));
    // That layout has the Reference in front of the Challenge.
    assert!(!window.wait_to_see("Open Linked walk").click("Open Linked walk").shows("One step."));
}

#[test]
fn a_data_folder_with_a_pack_from_a_link_still_opens() {
    let mut window = TestWindow::with_stored_data("1/home-with-a-pack");
    window
        .wait_to_see("Open Two challenges")
        .click("Open Two challenges")
        .wait_to_see("Open Markup");
}

#[test]
fn a_data_folder_with_the_drafts_of_solutions_still_opens() {
    let mut window = TestWindow::with_stored_data("1/home-with-drafts-of-solutions");
    assert_eq!(window.get::<Settings>().text_to_say, "Kept text");
    window.wait_to_see("Open unsaved Untitled").click("Open unsaved Untitled");
    assert_eq!(window.sees("last good version").program(), "m+");
    window.click("‹ Gallery").wait_to_see("Continue").click("Continue");
    assert_eq!(window.click("Bring “Idea” back").program(), "+>>");
    assert_eq!(window.progress().named()["Idea"], "+>>");
}

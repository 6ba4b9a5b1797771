//! The diagram in the Profile panel.

use super::*;
use crate::{
    platform::Work,
    scene::{Diagram, Drawing, Outline},
    sim::{Budget, SpawnOrder, Turn},
};

const CREW: &str = "{shorthand}\n+>> 198m +> 199d";

#[test]
fn a_click_goes_to_a_turn_and_a_dwarf_and_the_zoom_follows_the_run() {
    let mut window = TestWindow::with("a.armok", CREW);
    window.command(Playback::GoTo(Turn::START)).tab("Profile");
    window
        .wait_to_see("Diagram of turns 0 to 201")
        .click_in("Diagram of turns 0 to 201", [40.0, 90.0]);
    assert!((20..180).contains(&window.turn()));
    assert_eq!(window.selected(), Some(SpawnOrder(1)));

    window.command(Playback::GoTo(Turn(100))).click("Zoom in").wait_to_see("turns 75 to 125");
    window.click("Zoom in").click("Zoom in").wait_to_see("turns 96 to 104");
    window.command(Playback::GoTo(Turn(150))).wait_to_see("turns 148 to 156");
    window
        .click("Program text")
        .paste("+")
        .chord(Modifiers::COMMAND, Key::Enter)
        .wait_to_see("Diagram of turns 0 to");
}

#[test]
fn the_saved_picture_is_that_of_the_command() {
    let mut window = TestWindow::with("a.armok", CREW);
    window.tab("Profile").wait_to_see("Diagram of turns").click("Save picture…");
    window.answer_with_file("a.png").wait_until("the file", |window| window.path("a.png").exists());
    let outline = Outline {
        setup: window.run().setup().clone(),
        edits: Vec::new(),
        start: Turn::START,
        last_turn: Turn::NEVER,
        budget: Budget::orders(1000),
        size: Diagram::DEFAULT_SIZE,
        scale: Diagram::DEFAULT_SCALE,
    };
    let picture = Drawing::new(outline).unwrap().finish().unwrap().picture;
    assert!(std::fs::read(window.path("a.png")).unwrap() == picture.png());
}
